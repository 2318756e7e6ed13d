package retinamontage.video;

import java.util.Arrays;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/**
 * The contrast of a frame's retina at two standard sizes, without its shading and its reflections.
 * Frames are rated and followed by it.
 */
final class Look {
  /** The fine plane's cells across an aperture, in which a main vessel is about three wide. */
  private static final double FINE_CELLS = 192;

  /** Vessels and reflections end within so many coarse cells of their middles. */
  private static final int DETAIL_REACH = 2;

  private static final int SPOT_REACH = 4;

  /** Dust sparkles within so many of the rim, and moves with the lens. */
  private static final double RIM_CELLS = 2.5;

  /** A reflection adds this share of the green about it to the blue, which the retina lacks. */
  private static final double MIN_SPOT_SHARE = 0.2;

  /** With more blue for its red than this, footage is grey, and colour tells nothing. */
  private static final double MAX_BLUE_OF_RED = 0.9;

  /** Contrast is cut at this multiple of its mean, so that no speck outvotes the vessels. */
  private static final float MAX_CONTRAST_MULTIPLE = 5;

  /** Cells read for a median. A prime, so that they do not line up. */
  private static final int STRIDE = 53;

  /** Vessels fill more than 3 % of a field. Noise reaches 3.2 times its median size there. */
  private static final double VESSEL_QUANTILE = 0.97;

  private static final double NOISE_MULTIPLE = 3.2;

  /** A plane of contrast, which is 0 where it is not known. */
  static final class Plane {
    final Raster contrast;

    /** From the plane's cells to the frame's pixels. */
    final Pose toFrame;

    Plane(Raster contrast, SamplingGrid grid) {
      this.contrast = contrast;
      toFrame = Pose.taking(Point2.ORIGIN, grid.origin, grid.stepX, 0);
    }
  }

  final Aperture aperture;
  final Plane fine;
  final Plane coarse;
  final boolean hasColour;

  /** Takes a picture that may be a crop, whose top left pixel lies at that place of the frame. */
  Look(Picture picture, Point2 corner, Aperture aperture) {
    this.aperture = aperture;
    PixelBox box = aperture.box();
    double stepPx =
        Math.max(
            2 * aperture.radiusPx() / FINE_CELLS,
            Math.max(box.width, box.height) / (2.0 * Correlation.SIDE - 4));
    SamplingGrid grid = grid(box, Point2.ORIGIN, stepPx);
    SamplingGrid half = grid(box, Point2.ORIGIN, 2 * stepPx);
    Raster green =
        TentFilter.resample(picture.only(picture.isRgb() ? 1 : 0), grid(box, corner, stepPx));
    Raster halved = TentFilter.resample(green, half.on(grid));
    Raster known = inside(half);
    hasColour = hasColour(picture, corner);
    if (hasColour) {
      clearSpots(
          known, TentFilter.resample(picture.only(2), grid(box, corner, 2 * stepPx)), halved);
    }
    Raster shading = TentFilter.resample(shading(halved), grid.on(half));
    Raster contrast = contrast(green, shading, TentFilter.resample(known, grid.on(half)));
    fine = new Plane(contrast, grid);
    coarse = new Plane(TentFilter.resample(contrast, half.on(grid)), half);
  }

  private static SamplingGrid grid(PixelBox box, Point2 corner, double stepPx) {
    return new SamplingGrid(
        new Point2(box.left, box.top).minus(corner),
        stepPx,
        stepPx,
        (int) (box.width / stepPx) + 1,
        (int) (box.height / stepPx) + 1);
  }

  private boolean hasColour(Picture picture, Point2 corner) {
    double excess = 0;
    for (Point2 point : aperture.lattice(aperture.radiusPx() / 3, 1)) {
      int at = ((int) (point.y - corner.y)) * picture.width() + (int) (point.x - corner.x);
      excess += picture.isRgb() ? MAX_BLUE_OF_RED * picture.get(0, at) - picture.get(2, at) : 0;
    }
    return excess > 0;
  }

  private Raster inside(SamplingGrid grid) {
    Raster inside = new Raster(grid.width, grid.height);
    for (int y = 0; y < grid.height; y++) {
      double[] span = aperture.span(grid.origin.y + y * grid.stepY, RIM_CELLS * grid.stepX);
      int from = (int) Math.max(0, Math.ceil((span[0] - grid.origin.x) / grid.stepX));
      int to = (int) Math.min(grid.width, (span[1] - grid.origin.x) / grid.stepX + 1);
      if (from < to) {
        Arrays.fill(inside.row(y), from, to, 1);
      }
    }
    return inside;
  }

  /**
   * The light without its details: a closing, then an opening. Unlike a blur, that leaves no line
   * along the edge of a shadow or of the lens, and no halo about a reflection.
   */
  private static Raster shading(Raster light) {
    return light.maxima(DETAIL_REACH).minima(2 * DETAIL_REACH).maxima(DETAIL_REACH);
  }

  /** Takes reflections, and the cells beside them, from what is known. */
  private static void clearSpots(Raster known, Raster blue, Raster green) {
    Raster level = blue.minima(SPOT_REACH).maxima(SPOT_REACH);
    for (int y = 1; y < known.height - 1; y++) {
      clearSpots(known, y, blue.row(y), level.row(y), green.row(y));
    }
  }

  private static void clearSpots(Raster known, int y, float[] blue, float[] level, float[] green) {
    for (int x = 1; x < blue.length - 1; x++) {
      if (blue[x] - level[x] > MIN_SPOT_SHARE * green[x] + 1) {
        for (int row = y - 1; row <= y + 1; row++) {
          Arrays.fill(known.row(row), x - 1, x + 2, 0);
        }
      }
    }
  }

  private static Raster contrast(Raster values, Raster shading, Raster known) {
    float[] sample = new float[values.width * values.height / STRIDE + 1];
    int count = 0;
    for (int y = 0; y < values.height; y++) {
      divide(values.row(y), shading.row(y), known.row(y));
      for (int x = 7 * y % STRIDE; x < values.width && count < sample.length; x += STRIDE) {
        sample[count] = values.row(y)[x];
        count += sample[count] == 0 ? 0 : 1;
      }
    }
    // Noise lifts the closing, and so shifts all contrast by one amount.
    float usual = count == 0 ? 0 : Quantiles.median(sample, count);
    float size = 0;
    for (int i = 0; i < count; i++) {
      size += Math.abs(sample[i] - usual) / count;
    }
    for (int y = 0; y < values.height; y++) {
      clip(values.row(y), usual, MAX_CONTRAST_MULTIPLE * size);
    }
    return values;
  }

  private static void divide(float[] row, float[] shading, float[] known) {
    for (int x = 0; x < row.length; x++) {
      row[x] = known[x] > 0.99f && shading[x] > 0 ? row[x] / shading[x] : 0;
    }
  }

  /** Only what is unknown stays exactly 0. */
  private static void clip(float[] row, float usual, float most) {
    for (int x = 0; x < row.length; x++) {
      row[x] = row[x] == 0 ? 0 : Math.max(-most, Math.min(most, row[x] - usual)) + 1e-6f;
    }
  }

  /**
   * The contrast of the finest vessels, less that of the noise. It also depends on what a frame
   * shows, so it compares only frames of one place.
   */
  double sharpness() {
    Raster plane = fine.contrast;
    float[] sizes = new float[plane.width * plane.height / 9];
    int count = 0;
    for (int y = 2; y < plane.height - 2; y += 3) {
      count = addCurvatures(plane, y, sizes, count);
    }
    if (count == 0) {
      return 0;
    }
    double vessels = Quantiles.of(sizes, count, VESSEL_QUANTILE);
    // The sizes are sorted now. Where no vessel stands out, frames still differ by their grain.
    double noise = Math.min(NOISE_MULTIPLE * sizes[count / 2], 0.95 * vessels);
    return Math.sqrt(vessels * vessels - noise * noise);
  }

  private static int addCurvatures(Raster plane, int y, float[] sizes, int filled) {
    float[] above = plane.row(y - 2);
    float[] row = plane.row(y);
    float[] below = plane.row(y + 2);
    int count = filled;
    for (int x = 2; x < row.length - 2; x += 4) {
      if (above[x] * below[x] != 0 && row[x - 2] * row[x + 2] != 0) {
        float middle = row[x - 1] + row[x + 1] + plane.row(y - 1)[x] + plane.row(y + 1)[x];
        float around = above[x] + below[x] + row[x - 2] + row[x + 2];
        sizes[count++] = Math.abs(2 * row[x] + middle - 1.5f * around);
      }
    }
    return count;
  }

  /**
   * How much stronger its dark lines are than its bright ones: about 1 on skin, lids and noise.
   * Grey footage may be an angiogram, and has the greater of the ratio and its inverse.
   */
  double vesselness() {
    double[] darkAndBright = {Double.MIN_NORMAL, Double.MIN_NORMAL};
    Raster smooth = coarse.contrast.blurred(1);
    for (int y = 1; y < smooth.height - 1; y++) {
      addLines(smooth, y, darkAndBright);
    }
    double ratio = darkAndBright[0] / darkAndBright[1];
    return hasColour ? ratio : Math.max(ratio, 1 / ratio);
  }

  /** A line's strength is the difference in size between the eigenvalues of the Hessian. */
  private static void addLines(Raster plane, int y, double[] darkAndBright) {
    float[] above = plane.row(y - 1);
    float[] row = plane.row(y);
    float[] below = plane.row(y + 1);
    for (int x = 1; x < row.length - 1; x++) {
      if (row[x] != 0) {
        float across = row[x - 1] + row[x + 1] - 2 * row[x];
        float down = above[x] + below[x] - 2 * row[x];
        float twist = (above[x - 1] + below[x + 1] - above[x + 1] - below[x - 1]) / 2;
        double spread = Math.sqrt((across - down) * (across - down) + twist * twist);
        double sum = Math.abs(across + down);
        double line = sum < spread ? sum : spread;
        darkAndBright[across + down > 0 ? 0 : 1] += line * line * line;
      }
    }
  }
}
