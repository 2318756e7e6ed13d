package retinamontage.oct;

import java.util.BitSet;

/** The depth, in voxels, of the retina's inner surface and its pigment epithelium in a volume. */
public final class Surfaces {
  private final int aScans;
  private final float[][] inner;
  private final float[][] epithelium;
  private final BitSet blank;
  private final double thicknessVoxels;

  /** Surfaces from one row of evenly spread columns for each B-scan. */
  Surfaces(
      int aScans, float[][] inner, float[][] epithelium, BitSet blank, double thicknessVoxels) {
    this.aScans = aScans;
    this.inner = inner;
    this.epithelium = epithelium;
    this.blank = blank;
    this.thicknessVoxels = thicknessVoxels;
  }

  /** The inner limiting membrane. It means nothing in a blank B-scan. */
  public double inner(double x, int y) {
    return along(inner[y], x);
  }

  /** The middle of the pigment epithelium. It means nothing in a blank B-scan. */
  public double epithelium(double x, int y) {
    return along(epithelium[y], x);
  }

  /** The B-scans that show no retina, as during a blink. */
  public BitSet blank() {
    return (BitSet) blank.clone();
  }

  boolean isBlank(int y) {
    return blank.get(y);
  }

  /** The median distance between the surfaces. */
  public double thicknessVoxels() {
    return thicknessVoxels;
  }

  private double along(float[] columns, double x) {
    double position = (x + 0.5) * columns.length / aScans - 0.5;
    int left = (int) Math.max(0, Math.min(columns.length - 2, position));
    int right = Math.min(left + 1, columns.length - 1);
    return columns[left] + (position - left) * (columns[right] - columns[left]);
  }
}
