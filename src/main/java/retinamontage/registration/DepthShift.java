package retinamontage.registration;

/**
 * Where a volume's voxels lie in the depth of the fused volume: at scale · z + shift(x, y). A-scans
 * stay upright, because a tilt in OCT is a difference of path lengths, and no rotation of the beam.
 */
public final class DepthShift {
  public final int depth;
  public final double scale;
  public final double offsetVoxels;
  public final double tiltPerAScan;
  public final double tiltPerBScan;
  public final SeamGrid seam;

  /**
   * A shift with all its parameters.
   *
   * @param depth the voxels in an A-scan of the volume
   * @param scale the depth of its voxels over that of the fused volume's
   * @param offsetVoxels the shift of the first A-scan of the first B-scan
   */
  public DepthShift(
      int depth,
      double scale,
      double offsetVoxels,
      double tiltPerAScan,
      double tiltPerBScan,
      SeamGrid seam) {
    this.depth = depth;
    this.scale = scale;
    this.offsetVoxels = offsetVoxels;
    this.tiltPerAScan = tiltPerAScan;
    this.tiltPerBScan = tiltPerBScan;
    this.seam = seam;
  }

  /** That of a volume which is not moved, such as the fused one. */
  public static DepthShift none(int depth) {
    return new DepthShift(depth, 1, 0, 0, 0, SeamGrid.NONE);
  }

  /** The fused depth of the first voxel of an A-scan. */
  public double at(double x, double y) {
    return offsetVoxels + tiltPerAScan * x + tiltPerBScan * y + seam.at(x, y);
  }

  public DepthShift withSeam(SeamGrid newSeam) {
    return new DepthShift(depth, scale, offsetVoxels, tiltPerAScan, tiltPerBScan, newSeam);
  }

  public DepthShift loweredBy(double voxels) {
    return new DepthShift(depth, scale, offsetVoxels + voxels, tiltPerAScan, tiltPerBScan, seam);
  }
}
