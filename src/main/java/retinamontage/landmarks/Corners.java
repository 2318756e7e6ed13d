package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import retinamontage.image.Raster;
import retinamontage.surface.Point2;

/**
 * Finds where edges run in two directions, which on a retina is at crossings, branches and bends of
 * vessels: the peaks of the structure tensor's smaller eigenvalue (J. Shi and C. Tomasi, "Good
 * features to track", CVPR 1994, 593–600). Gradients enter the tensor by their length, not its
 * square, so that a bright lesion does not outshine them.
 */
final class Corners {
  /** The tensor is averaged over about a vessel's width. */
  private static final double SIGMA_PX = 2;

  /** Corners keep this share of their mean spacing from each other, which spreads them out. */
  private static final double MIN_SPACING_SHARE = 0.45;

  /** Nearer than this to the edge of the field, a vessel's end looks like a corner. */
  private static final int MARGIN_PX = 3;

  private Corners() {}

  /** Up to {@code count} corners in the image's pixels, the strongest first. */
  static List<Point2> find(VesselMap map, Gradients gradients, int count) {
    double spacingPx = Math.sqrt(map.areaPx() / count);
    List<Peak> peaks = peaks(response(gradients), map.usable());
    peaks.sort(Comparator.comparingDouble(peak -> -peak.height));
    List<Point2> corners = new ArrayList<>();
    for (Peak peak : peaks) {
      if (corners.size() < count && isApart(peak.place, corners, MIN_SPACING_SHARE * spacingPx)) {
        corners.add(peak.place);
      }
    }
    corners.replaceAll(map.grid()::toSource);
    return corners;
  }

  private static boolean isApart(Point2 place, List<Point2> others, double distance) {
    for (Point2 other : others) {
      if (Math.abs(other.x - place.x) <= distance && other.distanceTo(place) <= distance) {
        return false;
      }
    }
    return true;
  }

  private static Raster response(Gradients gradients) {
    Raster response = gradients.strength.blurred(SIGMA_PX);
    Raster cosine = gradients.cosine.blurred(SIGMA_PX);
    Raster sine = gradients.sine.blurred(SIGMA_PX);
    for (int y = 0; y < response.height; y++) {
      subtractLength(response.row(y), cosine.row(y), sine.row(y));
    }
    return response;
  }

  private static void subtractLength(float[] row, float[] cosines, float[] sines) {
    for (int x = 0; x < row.length; x++) {
      row[x] -= (float) Math.sqrt(cosines[x] * cosines[x] + sines[x] * sines[x]);
    }
  }

  private static List<Peak> peaks(Raster response, Raster usable) {
    List<Peak> peaks = new ArrayList<>();
    for (int y = MARGIN_PX; y < response.height - MARGIN_PX; y++) {
      addPeaks(response, usable, y, peaks);
    }
    return peaks;
  }

  private static void addPeaks(Raster response, Raster usable, int y, List<Peak> peaks) {
    float[] above = response.row(y - 1);
    float[] row = response.row(y);
    float[] below = response.row(y + 1);
    for (int x = MARGIN_PX; x < row.length - MARGIN_PX; x++) {
      float height = row[x];
      if (height > row[x - 1]
          && height > row[x + 1]
          && exceeds(height, above, x)
          && exceeds(height, below, x)
          && isClearOfEdge(usable, x, y)) {
        peaks.add(
            new Peak(
                x + vertex(row[x - 1], height, row[x + 1]),
                y + vertex(above[x], height, below[x]),
                height));
      }
    }
  }

  private static boolean exceeds(float height, float[] row, int x) {
    return height > row[x - 1] && height > row[x] && height > row[x + 1];
  }

  private static boolean isClearOfEdge(Raster usable, int x, int y) {
    return usable.row(y)[x - MARGIN_PX]
            * usable.row(y)[x + MARGIN_PX]
            * usable.row(y - MARGIN_PX)[x]
            * usable.row(y + MARGIN_PX)[x]
        > 0.5;
  }

  /** Where the parabola through three equally spaced values peaks, from the middle one. */
  private static double vertex(double before, double middle, double after) {
    return (before - after) / (2 * (before - 2 * middle + after));
  }

  private static final class Peak {
    final Point2 place;
    final float height;

    Peak(double x, double y, float height) {
      place = new Point2(x, y);
      this.height = height;
    }
  }
}
