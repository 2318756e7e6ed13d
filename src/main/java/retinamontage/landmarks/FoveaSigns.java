package retinamontage.landmarks;

import java.util.DoubleSummaryStatistics;
import retinamontage.image.Raster;
import retinamontage.surface.Point2;

/** What a place itself shows of a fovea: a small pit, in a zone that vessels approach and spare. */
final class FoveaSigns {
  /** The window has so many pixels from the disc to the fovea: about 8 to a millimetre. */
  static final double SPAN_PX = 40;

  /** A place is out of view unless this much of its surroundings is in view. */
  private static final double MARGIN_PX = 4;

  /** A rise of so many times the usual unevenness counts half as much as any can. */
  private static final double HALF_RISE = 2;

  private final Thumbnail window;

  /** All vessels, and the same with more weight for the sure and large ones. */
  private final VesselFlow vessels;

  private final VesselFlow large;

  /** The brightness without exudates and reflexes; the same with red; and without vessels too. */
  private final Raster fine;

  private final Raster tone;
  private final Raster floor;

  /** The last of these under a wide blur, and how much the two usually differ. */
  private final Raster ground;

  private final double unevenness;

  FoveaSigns(Thumbnail window, Thumbnail withRed, VesselLines lines) {
    this.window = window;
    vessels = new VesselFlow(lines, piece -> piece.weight, window);
    large = new VesselFlow(lines, piece -> piece.weight * piece.weight * piece.strength, window);
    fine = window.without(-1, 3).brightness(1.5);
    tone = withRed.without(-1, 3).brightness(2);
    Thumbnail bare = window.without(lines.darkness, 1).without(-1, 2);
    floor = bare.brightness(1.8);
    ground = bare.brightness(7);
    double sum =
        floor
            .with(ground, (one, other) -> Math.abs(one - other))
            .with(window.usable, (gap, seen) -> gap * seen)
            .sum();
    unevenness = sum / (window.usable.sum() + 1) + Float.MIN_NORMAL;
  }

  boolean isInView(Point2 at) {
    boolean seen = window.shows(at);
    for (int i = 0; seen && i < Rays.COUNT; i += 3) {
      seen = window.shows(at.plus(Rays.ALL[i].times(MARGIN_PX)));
    }
    return seen;
  }

  /** Those of a place in view. The weights are fitted with those of {@link FoveaSearch}. */
  double logOdds(Point2 at) {
    DoubleSummaryStatistics near = rises(fine, at, 5);
    return 8.3 * near.getAverage()
        + 3.5 * near.getMin()
        + 4.7 * rises(fine, at, 10).getMin()
        // Blood is as dark as the macula in green, but not in red.
        - 5.3 * rises(floor, at, 16).getAverage()
        + 3.6 * rises(tone, at, 16).getAverage()
        // Naevi and haemorrhages are deeper than their walls are round.
        - 5.6 * levelled(ground.at(at.x, at.y) - floor.at(at.x, at.y))
        - 4.8 * vessels.logDensity(at, 5, 7)
        + 2.8 * large.logDensity(at, 16, 22)
        + 0.7 * large.convergence(at, 8, 12, 16);
  }

  /** From a place to the points of a ring about it; 0 where they are out of view. */
  private DoubleSummaryStatistics rises(Raster image, Point2 at, double radiusPx) {
    double bottom = image.at(at.x, at.y);
    DoubleSummaryStatistics rises = new DoubleSummaryStatistics();
    for (Point2 ray : Rays.ALL) {
      Point2 on = at.plus(ray.times(radiusPx));
      rises.accept(window.shows(on) ? levelled(image.at(on.x, on.y) - bottom) : 0);
    }
    return rises;
  }

  /** Between −1 and 1, so that no spot wins by its darkness alone. */
  private double levelled(double difference) {
    return difference / (Math.abs(difference) + HALF_RISE * unevenness);
  }
}
