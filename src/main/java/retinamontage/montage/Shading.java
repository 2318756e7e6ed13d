package retinamontage.montage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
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
  private static final int LEVEL_ROUNDS = 2;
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
    shading.fit();
    Raster values = new Raster(difference.width, difference.height);
    Equation cell = new Equation(1);
    for (int y = 0; y < values.height; y++) {
      for (int x = 0; x < values.width; x++) {
        shading.addTerms(cell, 0, x, y, 1);
        values.row(y)[x] = (float) cell.predicted(shading.coefficients);
      }
    }
    return values;
  }

  private void fit() {
    List<Equation> levels = new ArrayList<>();
    List<Equation> slopes = new ArrayList<>();
    for (int y = 0; y < difference.height; y += STRIDE_CELLS) {
      for (int x = 0; x < difference.width; x += STRIDE_CELLS) {
        addIfKnown(levels, x, y);
        addIfKnown(slopes, x, y, x + 2 * STRIDE_CELLS, y);
        addIfKnown(slopes, x, y, x, y + 2 * STRIDE_CELLS);
      }
    }
    if (levels.isEmpty()) {
      return;
    }
    for (double cutoff : SLOPE_CUTOFFS) {
      solve(weighted(priors(), slopes, biweight(cutoff, 1)));
    }
    float[] residuals = new float[levels.size()];
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = (float) levels.get(i).residual(coefficients);
    }
    double exposure = Quantiles.median(residuals, residuals.length);
    for (int knot = spline.first; knot < spline.end(); knot++) {
      coefficients[knot] += exposure;
    }
    DoubleUnaryOperator ofSlope = biweight(SLOPE_CUTOFFS[SLOPE_CUTOFFS.length - 1], 1);
    for (int round = 0; round < LEVEL_ROUNDS; round++) {
      solve(
          weighted(
              weighted(priors(), slopes, ofSlope), levels, biweight(LEVEL_CUTOFF, LEVEL_WEIGHT)));
    }
  }

  /** The value at the first cell, less that at the second if there is one. */
  private void addIfKnown(List<Equation> equations, int... cells) {
    Equation equation = new Equation(cells.length / 2);
    for (int end = 0; end < cells.length / 2; end++) {
      int x = cells[2 * end];
      int y = cells[2 * end + 1];
      if (x >= difference.width || y >= difference.height || Float.isNaN(difference.row(y)[x])) {
        return;
      }
      int sign = end == 0 ? 1 : -1;
      addTerms(equation, end, x, y, sign);
      equation.target += sign * difference.row(y)[x];
    }
    equations.add(equation);
  }

  private void addTerms(Equation equation, int end, int x, int y, int sign) {
    spline.write(equation, 2 * end * SPAN * SPAN, x, y, sign);
    rim.write(equation, (2 * end + 1) * SPAN * SPAN, x, y, sign * (1 - nearness.row(y)[x]));
  }

  /** Tukey's weight, which unlike Cauchy's leaves a lesion no pull at all. */
  private static DoubleUnaryOperator biweight(double cutoff, double fullWeight) {
    return residual ->
        fullWeight * Math.pow(Math.max(0, 1 - residual * residual / (cutoff * cutoff)), 2);
  }

  private LeastSquares weighted(
      LeastSquares system, List<Equation> equations, DoubleUnaryOperator weight) {
    for (Equation equation : equations) {
      system.add(
          equation.unknowns,
          equation.factors,
          equation.target,
          weight.applyAsDouble(equation.residual(coefficients)));
    }
    return system;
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

  private static final class Equation {
    final int[] unknowns;
    final double[] factors;
    double target;

    Equation(int cellCount) {
      unknowns = new int[2 * SPAN * SPAN * cellCount];
      factors = new double[unknowns.length];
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
