package retinamontage.montage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import retinamontage.image.SamplingGrid;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** Tells dust and reflections from the retina: they stay on their pixels when the aim changes. */
final class CameraSpots {
  /** A vessel that happens to cross those pixels follows only part of the spot's outline. */
  private static final double MIN_CLOSURE = 0.4;

  /** What a further field shows with this share of its contrast is the fovea, say, or the disc. */
  private static final double MAX_RETINA_SHARE = 0.6;

  /** A reflection adds light, so its contrast varies by this factor with what lies under it. */
  private static final double MAX_CONTRAST_RATIO = 2.2;

  /** Among more fields than these, some would have a likeness by chance. */
  private static final int MAX_WITNESSES = 6;

  private final List<Layer> layers;
  private final float[][] logs;
  private final SphereImage canvas;

  CameraSpots(List<Layer> layers, float[][] logs, SphereImage canvas) {
    this.layers = layers;
    this.logs = logs;
    this.canvas = canvas;
  }

  /** Whether a field that is aimed elsewhere has the spot at the same pixels. */
  boolean includes(Spot spot) {
    Point2 pixel = layers.get(spot.field()).warp.at(spot.centerPx());
    Point2[] places = new Point2[layers.size()];
    Arrays.setAll(places, field -> layers.get(field).field.place.mapTo(canvas, pixel));
    double apartPx = 2 * spot.core.radiusCells * spot.pair.grid.stepX;
    IntFunction<IntStream> aimedElsewhere =
        from ->
            IntStream.range(0, places.length)
                .filter(field -> places[field].distanceTo(places[from]) > apartPx);
    return aimedElsewhere
        .apply(spot.field())
        .limit(MAX_WITNESSES)
        .anyMatch(other -> isRepeatedIn(other, spot, aimedElsewhere.apply(other)));
  }

  /**
   * Whether that field has the spot's outline, and no further field shows it to be the retina's.
   */
  private boolean isRepeatedIn(int other, Spot spot, IntStream further) {
    Layer own = layers.get(spot.field());
    Point2[] places = new Point2[spot.crossings.length];
    Arrays.setAll(
        places,
        i ->
            layers
                .get(other)
                .field
                .place
                .mapTo(canvas, own.warp.at(spot.pair.grid.node(spot.crossings[i]))));
    double share = stepShare(other, places, spot, 0.5);
    return Math.abs(Math.log(share)) < Math.log(MAX_CONTRAST_RATIO)
        && stepShare(other, places, spot, Spot.OPEN_SHARE) > MIN_CLOSURE * share
        && further.noneMatch(
            field -> stepShare(field, places, spot, 0.5) > MAX_RETINA_SHARE * share);
  }

  /**
   * A quantile of a field's steps between pairs of places, over the spot's; NaN if it lacks any.
   */
  private double stepShare(int field, Point2[] places, Spot spot, double quantile) {
    SamplingGrid grid = layers.get(field).grid;
    float[] values = new float[places.length];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          grid.surrounds(places[i])
              ? grid.interpolate(logs[field], places[i].x, places[i].y)
              : Float.NaN;
      if (Float.isNaN(values[i])) {
        return Double.NaN;
      }
    }
    return Spot.quantileOfSteps(values, Math.signum(spot.contrast), quantile) / spot.edge;
  }
}
