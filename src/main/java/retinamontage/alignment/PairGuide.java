package retinamontage.alignment;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import retinamontage.eye.Eye;
import retinamontage.image.Raster;
import retinamontage.landmarks.VesselMap;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/** Leads from a spot of one field to the same spot of another, while the user edits their pairs. */
public final class PairGuide {
  /** In working pixels: half a patch, and how far a fit, or a guess from pairs, may be off. */
  private static final int RADIUS_PX = 20;

  private static final int REACH_PX = 24;

  /** Among so many shifts, chance reaches nearly this. */
  private static final double MIN_CORRELATION = 0.55;

  private final PreparedField from;
  private final PreparedField to;
  private final List<PlacedField> placed;

  private PairGuide(PreparedField from, PreparedField to, List<PlacedField> placed) {
    this.from = from;
    this.to = to;
    this.placed = placed;
  }

  /**
   * Goes by the fit, unless the edits reject that; else by two or more edited pairs.
   *
   * @param fitted the two fields as a fit has placed them, or fewer if it has not
   */
  public static Optional<PairGuide> of(
      PreparedField from, PreparedField to, List<PlacedField> fitted, Eye eye) {
    List<TiePoint> pairs = LandmarkLists.given(from, to, eye).edited();
    boolean fitHolds =
        fitted.size() == 2
            && (pairs.size() < 2
                || RulingPairs.mostlyHold(pairs, fitted, RulingPairs.MAX_DEVIATIONS));
    return Optional.ofNullable(
            fitHolds ? fitted : PairFit.rough(from.unplaced(eye), to.unplaced(eye), pairs))
        .map(two -> new PairGuide(from, to, two));
  }

  public Point2 map(Point2 pixel) {
    return placed.get(0).mapTo(placed.get(1), pixel);
  }

  /** The spot near {@link #map}'s whose vessels look like the pixel's, if one clearly does. */
  public Optional<Point2> correlate(Point2 pixel) {
    if (!from.hasPixels() || !to.hasPixels()) {
      return Optional.empty();
    }
    VesselMap own = from.texture().maps(1).fine();
    VesselMap other = to.texture().maps(1).fine();
    Point2 center = own.grid().fromSource(pixel);
    UnaryOperator<Point2> carried = offset -> map(own.grid().toSource(center.plus(offset)));
    Raster patch = sampled(own, RADIUS_PX, center::plus);
    Raster window =
        sampled(
            other, RADIUS_PX + REACH_PX, offset -> other.grid().fromSource(carried.apply(offset)));
    int side = 2 * REACH_PX + 1;
    float[] correlations = new float[side * side];
    for (int shift = 0; shift < correlations.length; shift++) {
      correlations[shift] = correlation(patch, window, shift % side, shift / side);
    }
    PatchSurface surface = new PatchSurface(center, REACH_PX, correlations, 1);
    return Optional.ofNullable(
            surface.peak(PatchSurface.polarity(Collections.singletonList(surface))))
        .filter(peak -> peak.correlation >= MIN_CORRELATION && PatchTie.isSpot(peak.certainty))
        .map(peak -> carried.apply(peak.shift));
  }

  private static Raster sampled(VesselMap map, int radiusPx, UnaryOperator<Point2> atOffset) {
    Raster square = new Raster(2 * radiusPx + 1, 2 * radiusPx + 1);
    for (int y = 0; y < square.height; y++) {
      for (int x = 0; x < square.width; x++) {
        Point2 at = atOffset.apply(new Point2(x - radiusPx, y - radiusPx));
        square.row(y)[x] = map.values().at(at.x, at.y);
      }
    }
    return square;
  }

  private static float correlation(Raster patch, Raster window, int left, int top) {
    double products = 0;
    double ownSquares = Float.MIN_NORMAL;
    double otherSquares = Float.MIN_NORMAL;
    for (int y = 0; y < patch.height; y++) {
      float[] own = patch.row(y);
      float[] other = window.row(top + y);
      for (int x = 0; x < own.length; x++) {
        products += own[x] * other[left + x];
        ownSquares += own[x] * own[x];
        otherSquares += other[left + x] * other[left + x];
      }
    }
    return (float) (products / Math.sqrt(ownSquares * otherSquares));
  }
}
