package retinamontage.oct;

import java.util.function.IntFunction;
import retinamontage.image.Picture;

/** Parallel B-scans of one size, with the vitreous at the top. Several threads may read at once. */
public final class Volume {
  private final String name;
  private final int bScans;
  private final IntFunction<Picture> reader;
  private final int aScans;
  private final int depth;
  private final Picture.Depth sampleType;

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

  public String name() {
    return name;
  }

  public int aScans() {
    return aScans;
  }

  public int bScans() {
    return bScans;
  }

  /** The voxels in an A-scan. */
  public int depth() {
    return depth;
  }

  Picture.Depth sampleType() {
    return sampleType;
  }

  public Picture bScan(int y) {
    return reader.apply(y);
  }

  public boolean hasSizeOf(Volume other) {
    return aScans == other.aScans && bScans == other.bScans && depth == other.depth;
  }

  /** The size as messages give it. */
  public String size() {
    return bScans + " B-scans of " + aScans + " x " + depth + " pixels";
  }
}
