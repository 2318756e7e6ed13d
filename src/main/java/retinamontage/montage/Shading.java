package retinamontage.montage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import retinamontage.image.Raster;
import retinamontage.math.LeastSquares;
import retinamontage.math.Quantiles;

/**
 * The smooth part of the logarithmic difference between two frames: exposure, vignetting, the
 * shadow of a narrow pupil and the glow of a rim. It is a penalised spline that is first fitted to
 * the slopes alone, as in Retinex (B. K. P. Horn, "Determining lightness from an image", Computer
 * Graphics and Image Processing 3(4), 1974). A lesion's edge is an outlier among those and its
 * inside has none, so a lesion of any size stays out of the fit.
 */
public final class Shading {
  /** The spline's knots are about a millimetre apart. Those of the rim's glow are far apart. */
  private static final int KNOT_CELLS = 20;

  private static final int RIM_KNOT_CELLS = 128;

  /** The glow reaches about this far from the edge of what both frames show. */
  private static final double RIM_SIGMA_CELLS = 8;

  /** Equations are set up at every so many cells, and a slope spans two such steps. */
  private static final int STRIDE_CELLS = 4;

  /** The residuals, in logarithms, beyond which an equation has no weight in each round. */
  private static final double[] SLOPE_CUTOFFS = {0.3, 0.16, 0.12, 0.12};

  /** Slopes add up to a slow drift, which the values then correct wherever they are near. */
  private static final double LEVEL_CUTOFF = 0.12;

  private static final double LEVEL_WEIGHT = 0.15;
  private static final int LEVEL_ROUNDS = 3;
  private static final double BENDING_WEIGHT = 0.1;

  /** Keeps every coefficient determined on any overlap. */
  private static final double PRIOR_WEIGHT = 1e-5;

  private static final double RIM_PRIOR_WEIGHT = 1e-3;

  /** A quadratic B-spline has this many terms along each axis at a point. */
  private static final int SPAN = 3;

  private final Raster difference;
  private final Raster nearness;
  private final Knots spline;
  private final Knots rim;
  private final List<Equation> levels = new ArrayList<>();
  private final List<Equation[]> slopes = new ArrayList<>();
  private double[] coefficients;

  private Shading(Raster difference) {
    this.difference = difference;
    nearness = difference.map(value -> Double.isNaN(value) ? 0 : 1).blurred(RIM_SIGMA_CELLS);
    rim = new Knots(difference, RIM_KNOT_CELLS, 0);
    spline = new Knots(difference, KNOT_CELLS, rim.end());
    coefficients = new double[spline.end()];
  }

  /** The shading in every cell of a difference that is free of vessels, and NaN where unknown. */
  public static Raster of(Raster difference) {
    Shading shading = new Shading(difference);
    shading.collect();
    if (!shading.levels.isEmpty()) {
      shading.fit();
    }
    Raster values = new Raster(difference.width, difference.height);
    Equation cell = new Equation(0);
    for (int y = 0; y < values.height; y++) {
      for (int x = 0; x < values.width; x++) {
        shading.writeTerms(cell, x, y);
        values.row(y)[x] = (float) cell.predicted(shading.coefficients);
      }
    }
    return values;
  }

  /** Sets up the values that are known, and the slopes between them. */
  private void collect() {
    Map<Integer, Equation> byCell = new HashMap<>();
    int span = 2 * STRIDE_CELLS;
    for (int y = 0; y < difference.height; y += STRIDE_CELLS) {
      for (int x = 0; x < difference.width; x += STRIDE_CELLS) {
        if (!Float.isNaN(difference.row(y)[x])) {
          int cell = y * difference.width + x;
          Equation value = valueAt(x, y);
          byCell.put(cell, value);
          levels.add(value);
          Stream.of(x < span ? -1 : cell - span, cell - span * difference.width)
              .map(byCell::get)
              .filter(Objects::nonNull)
              .forEach(other -> slopes.add(new Equation[] {value, other}));
        }
      }
    }
  }

  private void fit() {
    for (double cutoff : SLOPE_CUTOFFS) {
      LeastSquares system = priors();
      slopes.forEach(ends -> addSlope(system, ends, cutoff, 1));
      solve(system);
    }
    float[] residuals = new float[levels.size()];
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = (float) levels.get(i).residual(coefficients);
    }
    double exposure = Quantiles.median(residuals, residuals.length);
    for (int knot = spline.first; knot < spline.end(); knot++) {
      coefficients[knot] += exposure;
    }
    for (int round = 0; round < LEVEL_ROUNDS; round++) {
      // The slopes on a lesion's soft flank are no outliers, but its values are.
      LeastSquares system = priors();
      for (Equation[] ends : slopes) {
        addSlope(system, ends, LEVEL_CUTOFF, Math.min(nearLevel(ends[0]), nearLevel(ends[1])));
      }
      for (Equation level : levels) {
        system.add(level.unknowns, level.factors, level.target, LEVEL_WEIGHT * nearLevel(level));
      }
      solve(system);
    }
  }

  private Equation valueAt(int x, int y) {
    Equation value = new Equation(difference.row(y)[x]);
    writeTerms(value, x, y);
    return value;
  }

  private void writeTerms(Equation value, int x, int y) {
    spline.write(value, 0, x, y, 1);
    rim.write(value, SPAN * SPAN, x, y, 1 - nearness.row(y)[x]);
  }

  private double nearLevel(Equation value) {
    return biweight(value.residual(coefficients), LEVEL_CUTOFF);
  }

  private void addSlope(LeastSquares system, Equation[] ends, double cutoff, double weight) {
    int terms = ends[0].unknowns.length;
    int[] unknowns = Arrays.copyOf(ends[0].unknowns, 2 * terms);
    double[] factors = Arrays.copyOf(ends[0].factors, 2 * terms);
    for (int term = 0; term < terms; term++) {
      unknowns[terms + term] = ends[1].unknowns[term];
      factors[terms + term] = -ends[1].factors[term];
    }
    double residual = ends[0].residual(coefficients) - ends[1].residual(coefficients);
    system.add(
        unknowns, factors, ends[0].target - ends[1].target, weight * biweight(residual, cutoff));
  }

  /** Tukey's weight, which unlike Cauchy's leaves a lesion no pull at all. */
  private static double biweight(double residual, double cutoff) {
    double root = Math.max(0, 1 - residual * residual / (cutoff * cutoff));
    return root * root;
  }

  private LeastSquares priors() {
    LeastSquares system = new LeastSquares(coefficients.length);
    for (int knot = 0; knot < spline.first; knot++) {
      system.addPrior(knot, 0, RIM_PRIOR_WEIGHT);
    }
    double[] bend = {1, -2, 1};
    double[] twist = {1, -1, -1, 1};
    int down = spline.columns;
    for (int knot = spline.first; knot < spline.end(); knot++) {
      int column = (knot - spline.first) % down;
      system.addPrior(knot, coefficients[knot], PRIOR_WEIGHT);
      if (column + 2 < down) {
        system.add(new int[] {knot, knot + 1, knot + 2}, bend, 0, BENDING_WEIGHT);
      }
      if (knot + 2 * down < spline.end()) {
        system.add(new int[] {knot, knot + down, knot + 2 * down}, bend, 0, BENDING_WEIGHT);
      }
      if (column + 1 < down && knot + down < spline.end()) {
        int[] square = {knot, knot + 1, knot + down, knot + down + 1};
        system.add(square, twist, 0, 2 * BENDING_WEIGHT);
      }
    }
    return system;
  }

  private void solve(LeastSquares system) {
    coefficients =
        system.solve().orElseThrow(() -> new ArithmeticException("The shading has no solution"));
  }

  /** The coefficients of one spline, as a run of the unknowns. */
  private static final class Knots {
    final int first;
    final int columns;
    private final int rows;
    private final int spacingCells;

    Knots(Raster cells, int spacingCells, int first) {
      this.spacingCells = spacingCells;
      this.first = first;
      columns = (cells.width - 1) / spacingCells + SPAN;
      rows = (cells.height - 1) / spacingCells + SPAN;
    }

    int end() {
      return first + columns * rows;
    }

    void write(Equation equation, int start, int x, int y, double factor) {
      int corner = first + y / spacingCells * columns + x / spacingCells;
      for (int row = 0, term = start; row < SPAN; row++) {
        double ofRow = factor * basis(row, y);
        for (int column = 0; column < SPAN; column++, term++) {
          equation.unknowns[term] = corner + row * columns + column;
          equation.factors[term] = ofRow * basis(column, x);
        }
      }
    }

    private double basis(int term, int cell) {
      double share = cell % spacingCells / (double) spacingCells;
      double side = term == 0 ? 1 - share : share;
      return term == 1 ? 0.5 + share * (1 - share) : side * side / 2;
    }
  }

  /** The value of one cell, as a sum over the coefficients. */
  private static final class Equation {
    final int[] unknowns = new int[2 * SPAN * SPAN];
    final double[] factors = new double[unknowns.length];
    final double target;

    Equation(double target) {
      this.target = target;
    }

    double predicted(double[] coefficients) {
      double sum = 0;
      for (int term = 0; term < unknowns.length; term++) {
        sum += factors[term] * coefficients[unknowns[term]];
      }
      return sum;
    }

    double residual(double[] coefficients) {
      return target - predicted(coefficients);
    }
  }
}
