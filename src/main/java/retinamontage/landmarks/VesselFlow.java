package retinamontage.landmarks;

import java.util.function.ToDoubleFunction;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.surface.Point2;

/** How much vessel there is at each pixel of a window on a thumbnail, and which way it runs. */
final class VesselFlow {
  private static final double BLUR_PX = 1.5;

  /** Rings that meet hardly any vessel say little, so this share of the usual is added to them. */
  static final double EMPTY_SHARE = 0.3;

  private final Raster usable;
  private final Raster amount;
  private final Raster cosine;
  private final Raster sine;
  private final double usual;

  VesselFlow(VesselLines lines, ToDoubleFunction<VesselLines.Piece> weight, Thumbnail window) {
    SamplingGrid grid = window.grid;
    Raster amounts = new Raster(grid.width, grid.height);
    Raster cosines = new Raster(grid.width, grid.height);
    Raster sines = new Raster(grid.width, grid.height);
    for (VesselLines.Piece piece : lines.pieces) {
      Point2 at = grid.fromSource(new Point2(piece.x, piece.y));
      if (at.x > 0 && at.y > 0 && at.x < grid.width - 1 && at.y < grid.height - 1) {
        double own = weight.applyAsDouble(piece);
        amounts.spread(at.x, at.y, own);
        cosines.spread(at.x, at.y, own * piece.cosine);
        sines.spread(at.x, at.y, own * piece.sine);
      }
    }
    usable = window.usable;
    amount = amounts.blurred(BLUR_PX);
    cosine = cosines.blurred(BLUR_PX);
    sine = sines.blurred(BLUR_PX);
    usual = amounts.sum() / (usable.sum() + 1) + Float.MIN_NORMAL;
  }

  /** From −1 where the vessels circle a point to 1 where they all run towards it. */
  double convergence(Point2 center, double... radiiPx) {
    double radial = 0;
    double all = 0;
    for (double radiusPx : radiiPx) {
      for (Point2 ray : Rays.ALL) {
        double x = center.x + radiusPx * ray.x;
        double y = center.y + radiusPx * ray.y;
        radial +=
            cosine.at(x, y) * (ray.x * ray.x - ray.y * ray.y) + sine.at(x, y) * 2 * ray.x * ray.y;
        all += amount.at(x, y) + EMPTY_SHARE * usual;
      }
    }
    return radial / all;
  }

  /** The logarithm of the vessels' density on rings about a point, over that of the window. */
  double logDensity(Point2 center, double... radiiPx) {
    double sum = usual;
    double seen = 1;
    for (double radiusPx : radiiPx) {
      for (Point2 ray : Rays.ALL) {
        double x = center.x + radiusPx * ray.x;
        double y = center.y + radiusPx * ray.y;
        sum += amount.at(x, y);
        seen += usable.at(x, y);
      }
    }
    return Math.log(sum / seen / usual + EMPTY_SHARE);
  }
}
