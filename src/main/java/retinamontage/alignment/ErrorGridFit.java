package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import retinamontage.complex.AffineWeights;
import retinamontage.eye.WorkingSize;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.math.SymmetricMatrix;
import retinamontage.registration.ErrorBounds;
import retinamontage.registration.ErrorGrid;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/**
 * Works out one link's {@link ErrorGrid}. Evidence bounds the nodes where it lies, and a chamfer
 * distance transform lets the bound grow from there. Lengths are working pixels of field A. The
 * constants are set for the coverage in docs/accuracy.md.
 */
final class ErrorGridFit {
  /** The distance between nodes, which is that between patches. */
  private static final double STEP_PX = CorrectionGrid.STEP_PX;

  /** A round Gaussian error stays within this many deviations 19 times in 20. */
  private static final double DEVIATIONS_95 = 2.45;

  /** Patches are pooled under a Gaussian of this many nodes, so two vessels can fix a spot. */
  private static final double POOLING_NODES = 1;

  /**
   * A patch starts to count at the first correlation, which chance reaches, and fully at the
   * second.
   */
  private static final double CHANCE_CORRELATION = 0.4;

  private static final double SURE_CORRELATION = 0.6;

  /** The pooled certainty that verifies a node in its weakest direction; 1 is the most there is. */
  private static final double MIN_CERTAINTY = 0.025;

  /** The bound under a certainty of 1 and without residuals. */
  private static final double CERTAIN_PX = 0.55;

  /**
   * The correction has absorbed part of each patch's error, so residuals understate it by this.
   * Flat tiles have none.
   */
  private static final double RESIDUAL_FACTOR = 2;

  /**
   * Where both fields show the retina and nothing verifies it, tissue may have moved this steeply.
   */
  private static final double UNVERIFIED_GROWTH = 0.15;

  /** Where clear detail finds no partner, something has moved, and perhaps along a sharp edge. */
  private static final double CONTRADICTED_GROWTH = 1;

  /** The pooled share of unmatched patches from which a node counts as contradicted. */
  private static final double CONTRADICTED_SHARE = 0.3;

  /** Where only the eye model places a point, its error grows by this share of the distance. */
  private static final double MODEL_GROWTH = 0.02;

  /** What the eye model leaves, 19 times in 20, without a correction from the pixels. */
  private static final double MODEL_PX = 2;

  /** The usual error of a click counts as this many degrees of freedom beside the residuals. */
  private static final double PRIOR_DEGREES = 2;

  /** A detected pair in the table stands for the patches within this distance. */
  private static final double DETECTED_REACH_PX = 32;

  /** In sharp images of one modality, the finest patches agree this often against the coarse. */
  private static final double MIN_FINE_AGREEMENT = 0.8;

  private final PlacedField a;
  private final PlacedField b;
  private final SamplingGrid lattice;
  private final int columns;
  private final int rows;

  /** One at the nodes that both fields show. */
  private final Raster shared;

  private final double[] boundsPx;

  /** What the bound gains over one pixel of the way, at each node. */
  private final double[] growths;

  private double growthOutside = MODEL_GROWTH;

  private ErrorGridFit(List<PlacedField> fields, SamplingGrid lattice) {
    a = fields.get(0);
    b = fields.get(1);
    this.lattice = lattice;
    columns = (int) Math.ceil(lattice.width / STEP_PX) + 1;
    rows = (int) Math.ceil(lattice.height / STEP_PX) + 1;
    shared = new Raster(columns, rows);
    boundsPx = new double[columns * rows];
    growths = new double[boundsPx.length];
    Arrays.fill(boundsPx, Double.POSITIVE_INFINITY);
    Arrays.fill(growths, UNVERIFIED_GROWTH);
    for (int node = 0; node < boundsPx.length; node++) {
      Point2 pixel = lattice.toSource(position(node));
      if (a.geometry().contains(pixel) && b.geometry().contains(a.mapTo(b, pixel))) {
        shared.row(node / columns)[node % columns] = 1;
      }
    }
  }

  /**
   * The bound from the last round's patches, which lie on the lattice, and from the user's pairs.
   * Where the finest detail differs, as between modalities, the patches at half size still verify.
   */
  static ErrorGridFit ofPatches(
      List<PlacedField> fields,
      SamplingGrid lattice,
      Comparison fine,
      Comparison coarse,
      List<TiePoint> clicks) {
    ErrorGridFit fit = new ErrorGridFit(fields, lattice);
    fit.addPatches(fine, 1);
    if (fine.agreeingShare() < MIN_FINE_AGREEMENT * coarse.agreeingShare()) {
      Arrays.fill(fit.growths, UNVERIFIED_GROWTH);
      fit.addPatches(coarse, 2);
    }
    clicks.forEach(click -> fit.addClick(click));
    fit.grow(true);
    return fit;
  }

  /** The bound from a table of pairs alone: the user's, and any that were detected earlier. */
  static ErrorGridFit ofPairs(
      List<PlacedField> fields, List<TiePoint> clicks, List<TiePoint> detected) {
    ErrorGridFit fit = new ErrorGridFit(fields, WorkingSize.grid(fields.get(0).geometry(), 1));
    if (detected.isEmpty()) {
      fit.addModelOf(clicks);
    } else {
      clicks.forEach(click -> fit.addClick(click));
      detected.forEach(tie -> fit.addSpot(tie, MODEL_PX, DETECTED_REACH_PX));
      fit.grow(true);
    }
    return fit;
  }

  /** The share of the overlap whose bound is too wide to count as verified. */
  double unverifiedShare() {
    int count = 0;
    for (int node = 0; node < boundsPx.length; node++) {
      count += isShared(node) && boundsPx[node] > ErrorBounds.MAX_VERIFIED_UNITS ? 1 : 0;
    }
    return count / Math.max(1, shared.sum());
  }

  ErrorGrid toGrid() {
    grow(false);
    List<Point2> nodes = new ArrayList<>();
    for (int node = 0; node < boundsPx.length; node++) {
      if (isShared(node)) {
        nodes.add(position(node).times(1 / STEP_PX));
      }
    }
    Point2 least = nodes.isEmpty() ? Point2.ORIGIN : Point2.least(nodes);
    Point2 most = nodes.isEmpty() ? Point2.ORIGIN : Point2.most(nodes);
    int left = Math.max(0, (int) least.x - 1);
    int top = Math.max(0, (int) least.y - 1);
    int width = Math.min(columns, (int) most.x + 2) - left;
    byte[] codes = new byte[width * (Math.min(rows, (int) most.y + 2) - top)];
    for (int node = 0; node < codes.length; node++) {
      codes[node] =
          ErrorGrid.encode(boundsPx[(top + node / width) * columns + left + node % width]);
    }
    Point2 first = new Point2(left, top).times(STEP_PX);
    Point2 origin = lattice.toSource(first);
    Point2 stepPx = lattice.toSource(first.plus(new Point2(STEP_PX, STEP_PX))).minus(origin);
    double unitRadians = a.camera().radiansPerPixel() * stepPx.x / STEP_PX;
    return new ErrorGrid(
        a.name(), b.name(), origin, stepPx, width, codes, unitRadians, growthOutside);
  }

  /**
   * Pools the patches' certainties as matrices, so a straight vessel verifies only across itself.
   */
  private void addPatches(Comparison comparison, int coarsening) {
    Raster xx = new Raster(columns, rows);
    Raster xy = new Raster(columns, rows);
    Raster yy = new Raster(columns, rows);
    Raster squares = new Raster(columns, rows);
    Raster unmatched = new Raster(columns, rows);
    for (PatchTie patch : comparison.ties) {
      double weight =
          Math.min(
              1,
              (patch.correlation - CHANCE_CORRELATION) / (SURE_CORRELATION - CHANCE_CORRELATION));
      SymmetricMatrix certainty = patch.certainty.map(value -> value * Math.max(0, weight));
      Point2 alongX = certainty.times(new Point2(1, 0));
      Point2 gap = gap(patch.tie);
      spread(xx, patch.tie.a, alongX.x);
      spread(xy, patch.tie.a, alongX.y);
      spread(yy, patch.tie.a, certainty.times(new Point2(0, 1)).y);
      spread(squares, patch.tie.a, gap.dot(certainty.times(gap)));
    }
    comparison.unmatched.forEach(pixel -> spread(unmatched, pixel, 1));
    double[] area = pooled(shared, coarsening);
    Arrays.setAll(area, node -> area[node] / (coarsening * coarsening));
    double[][] sums =
        Stream.of(xx, xy, yy, squares, unmatched)
            .map(sum -> pooled(sum, coarsening))
            .toArray(double[][]::new);
    for (int node = 0; node < boundsPx.length; node++) {
      SymmetricMatrix certainty = new SymmetricMatrix(sums[0][node], sums[1][node], sums[2][node]);
      if (sums[4][node] > CONTRADICTED_SHARE * area[node]) {
        growths[node] = CONTRADICTED_GROWTH;
      } else if (isShared(node) && certainty.minEigenvalue() >= MIN_CERTAINTY * area[node]) {
        double residualPx =
            Math.sqrt(sums[3][node] / (certainty.maxEigenvalue() + certainty.minEigenvalue()));
        boundsPx[node] =
            Math.min(
                boundsPx[node],
                Math.hypot(
                    coarsening * CERTAIN_PX * Math.sqrt(area[node] / certainty.minEigenvalue()),
                    DEVIATIONS_95
                        * (a.geometry().isFlat() && b.geometry().isFlat() ? 1 : RESIDUAL_FACTOR)
                        * residualPx));
      }
    }
  }

  private void spread(Raster sums, Point2 pixel, double value) {
    Point2 position = lattice.fromSource(pixel);
    sums.spread(position.x / STEP_PX, position.y / STEP_PX, value);
  }

  private double[] pooled(Raster sums, int coarsening) {
    Raster blurred = sums.blurred(POOLING_NODES * coarsening);
    double[] values = new double[boundsPx.length];
    Arrays.setAll(values, node -> blurred.row(node / columns)[node % columns]);
    return values;
  }

  private void addClick(TiePoint click) {
    addSpot(click, DEVIATIONS_95 * errorPx(click), STEP_PX);
  }

  private void addSpot(TiePoint tie, double ownErrorPx, double reachPx) {
    Point2 spot = lattice.fromSource(tie.a);
    double boundPx = ownErrorPx + gap(tie).length();
    for (int node = 0; node < boundsPx.length; node++) {
      if (isShared(node) && position(node).distanceTo(spot) <= reachPx) {
        boundsPx[node] = Math.min(boundsPx[node], boundPx);
      }
    }
  }

  /**
   * The confidence region of a least-squares similarity through the clicks, plus the eye model's
   * own error. No pixels were compared, so tissue that has moved between the clicks goes unseen.
   */
  private void addModelOf(List<TiePoint> clicks) {
    List<Point2> spots = new ArrayList<>();
    double squares = 0;
    for (TiePoint click : clicks) {
      Point2 spot = lattice.fromSource(click.a);
      if (spots.stream().noneMatch(earlier -> earlier.distanceTo(spot) < errorPx(click))) {
        spots.add(spot);
        squares += gap(click).dot(gap(click));
      }
    }
    if (spots.size() < 2) {
      return;
    }
    squares += PRIOR_DEGREES * Math.pow(errorPx(clicks.get(0)), 2);
    double clickPx = DEVIATIONS_95 * Math.sqrt(squares / (PRIOR_DEGREES + 2 * spots.size() - 4));
    Point2 mean = AffineWeights.barycenter(spots);
    double scatter = spots.stream().mapToDouble(spot -> Math.pow(spot.distanceTo(mean), 2)).sum();
    growthOutside += clickPx / Math.sqrt(scatter);
    for (int node = 0; node < boundsPx.length; node++) {
      if (isShared(node)) {
        Point2 position = position(node);
        double leverage = 1.0 / spots.size() + Math.pow(position.distanceTo(mean), 2) / scatter;
        double nearestPx = Double.POSITIVE_INFINITY;
        for (Point2 spot : spots) {
          nearestPx = Math.min(nearestPx, spot.distanceTo(position));
        }
        boundsPx[node] =
            Math.hypot(clickPx * Math.sqrt(leverage), MODEL_PX + MODEL_GROWTH * nearestPx);
      }
    }
  }

  /**
   * Lowers the nodes inside or outside the overlap to a neighbour's bound plus the way from there.
   */
  private void grow(boolean inside) {
    for (int sweep = 0; sweep < 2; sweep++) {
      int back = sweep == 0 ? -1 : 1;
      for (int count = 0; count < boundsPx.length; count++) {
        int node = sweep == 0 ? count : boundsPx.length - 1 - count;
        if (isShared(node) == inside) {
          double gainPx = STEP_PX * (inside ? growths[node] : growthOutside);
          lower(node, back, 0, gainPx);
          lower(node, 0, back, gainPx);
          lower(node, -1, back, gainPx * Math.sqrt(2));
          lower(node, 1, back, gainPx * Math.sqrt(2));
        }
      }
    }
  }

  private void lower(int node, int right, int down, double gainPx) {
    int column = node % columns + right;
    int row = node / columns + down;
    if (column >= 0 && column < columns && row >= 0 && row < rows) {
      boundsPx[node] = Math.min(boundsPx[node], boundsPx[row * columns + column] + gainPx);
    }
  }

  private boolean isShared(int node) {
    return shared.row(node / columns)[node % columns] > 0;
  }

  private Point2 position(int node) {
    return new Point2(node % columns, Math.floorDiv(node, columns)).times(STEP_PX);
  }

  private Point2 gap(TiePoint tie) {
    return lattice.fromSource(b.mapTo(a, tie.b)).minus(lattice.fromSource(tie.a));
  }

  /** A tie's expected error is in pixels midway between the two fields'. */
  private double errorPx(TiePoint tie) {
    return tie.errorPx
        * Math.sqrt(b.camera().radiansPerPixel() / a.camera().radiansPerPixel())
        / lattice.stepPx();
  }
}
