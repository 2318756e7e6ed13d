package retinamontage.montage;

import java.util.BitSet;
import retinamontage.core.Progress;
import retinamontage.image.FloodFill;
import retinamontage.image.Picture;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * Warps a label mask so that its small regions survive. Nearest-neighbour sampling steps over a
 * region that is thinner than a target pixel; such a region is given the pixel on which it falls.
 */
public final class ThinLabels {
  /** Regions are numbered in a float picture, which holds whole numbers up to this exactly. */
  private static final int MAX_REGIONS = 1 << 24;

  /** The bytes needed for each pixel of the source and of the target, beside the pictures. */
  public static final int WORKING_BYTES = 2 * Float.BYTES;

  private final SphereImage from;
  private final SphereImage to;
  private final Picture source;
  private final Picture warped;

  /** For each source pixel the number of its connected region, from 1; 0 for the background. */
  private final float[] regions;

  private int regionCount;
  private int lostCount;

  /** Warps a mask of labels on the pixels of {@code from}, with 0 for none. */
  public ThinLabels(Picture mask, SphereImage from, SphereImage to, Progress progress) {
    this.from = from;
    this.to = to;
    source = mask;
    regions = new float[mask.width() * mask.height()];
    Warper warper = new Warper(from, to, Interpolation.NEAREST);
    warped = warper.warp(mask, progress);
    numberRegions();
    Picture numbers = Picture.ofFloats(mask.width(), mask.height(), regions);
    placeMissed((float[]) warper.warp(numbers, progress).array(0), Labels.looksLikeMask(mask));
  }

  public Picture warped() {
    return warped;
  }

  /** The regions that fall within the target's frame, and have no pixel there. */
  public int lostCount() {
    return lostCount;
  }

  private void numberRegions() {
    FloodFill fill = FloodFill.overCorners(from.width(), from.height());
    for (int pixel = 0; pixel < regions.length && regionCount < MAX_REGIONS; pixel++) {
      if (!fill.hasTaken(pixel) && !isBackground(pixel)) {
        int seed = pixel;
        regionCount++;
        for (int member : fill.take(seed, other -> areEqual(seed, other))) {
          regions[member] = (float) regionCount;
        }
      }
    }
  }

  /**
   * Gives each missed region the first pixel under it that is not the last of another.
   *
   * @param isMask false if the picture may be a photograph, whose pixels stay as they were sampled
   */
  private void placeMissed(float[] targetRegions, boolean isMask) {
    int[] areas = new int[regionCount + 1];
    for (float region : targetRegions) {
      areas[(int) region]++;
    }
    BitSet lost = new BitSet();
    for (int pixel = 0; pixel < regions.length; pixel++) {
      int region = (int) regions[pixel];
      int target = region == 0 || areas[region] > 0 ? -1 : targetOf(pixel);
      if (target >= 0) {
        int owner = (int) targetRegions[target];
        boolean free = isMask && (owner == 0 || areas[owner] > 1);
        lost.set(region, !free);
        if (free) {
          areas[owner]--;
          areas[region]++;
          targetRegions[target] = regions[pixel];
          copy(pixel, target);
        }
      }
    }
    lostCount = lost.cardinality();
  }

  /** The index of the target's pixel on which a source pixel falls; -1 if it is off the frame. */
  private int targetOf(int pixel) {
    int row = pixel / from.width();
    Point2 mapped = from.mapTo(to, new Point2(pixel % from.width(), row));
    double x = Math.rint(mapped.x);
    double y = Math.rint(mapped.y);
    return isOn(to, x, y) ? ((int) y) * to.width() + (int) x : -1;
  }

  private void copy(int pixel, int target) {
    for (int channel = 0; channel < source.channelCount(); channel++) {
      warped.set(channel, target, new float[] {source.get(channel, pixel)}, 1);
    }
  }

  private static boolean isOn(SphereImage image, double x, double y) {
    return x >= 0 && y >= 0 && x < image.width() && y < image.height();
  }

  private boolean isBackground(int pixel) {
    for (int channel = 0; channel < source.channelCount(); channel++) {
      if (Math.abs(source.get(channel, pixel)) > 0) {
        return false;
      }
    }
    return true;
  }

  private boolean areEqual(int pixel, int other) {
    for (int channel = 0; channel < source.channelCount(); channel++) {
      if (source.get(channel, pixel) != source.get(channel, other)) {
        return false;
      }
    }
    return true;
  }
}
