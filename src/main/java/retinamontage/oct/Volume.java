package retinamontage.oct;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import retinamontage.core.Parallel;
import retinamontage.image.Picture;

/** Parallel B-scans of one size, with the vitreous at the top. Several threads may read at once. */
public final class Volume {
  /** Just under the largest float, which a conversion may have rounded. */
  private static final float NO_DATA = 3e38f;

  public final String name;
  public final int bScans;
  private final IntFunction<Picture> reader;
  public final int aScans;

  /** The voxels in an A-scan. */
  public final int depth;

  final Picture.Depth sampleType;

  /** A volume whose reader gives B-scans of one size and type; only their first channel counts. */
  public Volume(String name, int bScans, IntFunction<Picture> reader) {
    Picture first = reader.apply(0);
    this.name = name;
    this.bScans = bScans;
    this.reader = reader;
    aScans = first.width();
    depth = first.height();
    sampleType = first.depth();
  }

  /** A B-scan, with NaN for the largest float, by which devices mark voxels without data. */
  public Picture bScan(int y) {
    Picture bScan = reader.apply(y);
    if (sampleType == Picture.Depth.FLOAT) {
      for (float voxel : (float[]) bScan.array(0)) {
        if (voxel > NO_DATA) {
          return mapped(bScan, value -> value > NO_DATA ? Double.NaN : value);
        }
      }
    }
    return bScan;
  }

  static Picture mapped(Picture bScan, DoubleUnaryOperator change) {
    float[] voxels = new float[bScan.width() * bScan.height()];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = (float) change.applyAsDouble(bScan.get(0, i));
    }
    return Picture.ofFloats(bScan.width(), bScan.height(), voxels);
  }

  /** This volume with each B-scan changed as it is read. */
  Volume map(UnaryOperator<Picture> change) {
    return new Volume(name, bScans, y -> change.apply(bScan(y)));
  }

  /** At most so many B-scans, evenly spread and held in memory. */
  Volume sampled(int count) {
    int taken = Math.min(count, bScans);
    return new Volume(
        name, taken, Parallel.map(taken, i -> bScan((2 * i + 1) * bScans / (2 * taken)))::get);
  }

  public boolean hasSizeOf(Volume other) {
    return aScans == other.aScans && bScans == other.bScans && depth == other.depth;
  }

  /** The size as messages give it. */
  public String size() {
    return bScans + " B-scans of " + aScans + " x " + depth + " pixels";
  }
}
