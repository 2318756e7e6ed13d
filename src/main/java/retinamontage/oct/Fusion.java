package retinamontage.oct;

import java.util.ArrayList;
import java.util.List;
import retinamontage.core.Parallel;
import retinamontage.image.Picture;
import retinamontage.registration.DepthShift;
import retinamontage.registration.SphereImage;

/**
 * Blends volumes into the B-scans of a target, one at a time. Asked in order, it reads each source
 * B-scan once, and holds only those that the current one crosses. It is for one thread.
 */
public final class Fusion {
  /** The A-scans that one task fuses; their voxels at one depth fill a cache line or more. */
  private static final int TASK_COLUMNS = 64;

  private final List<FusionSource> sources;
  private final SphereImage target;
  private final DepthShift targetShift;
  private final int maxSourceDepth;

  /** A fusion in the pixel type of the first source. */
  public Fusion(List<FusionSource> sources, SphereImage target, DepthShift targetShift) {
    this.sources = new ArrayList<>(sources);
    this.target = target;
    this.targetShift = targetShift;
    maxSourceDepth = sources.stream().mapToInt(source -> source.volume.depth).max().orElse(0);
  }

  /** The B-scan along a row of the target. */
  public Picture bScan(int y) {
    sources.forEach(source -> source.moveTo(target, y));
    Picture bScan =
        Picture.blank(
            target.width(), targetShift.depth, sources.get(0).volume.sampleType, 1, false);
    Parallel.forEach(
        (target.width() + TASK_COLUMNS - 1) / TASK_COLUMNS,
        task -> fill(bScan, task * TASK_COLUMNS, y));
    return bScan;
  }

  private void fill(Picture bScan, int left, int y) {
    int width = Math.min(TASK_COLUMNS, target.width() - left);
    float[][] aScans = new float[width][targetShift.depth];
    AScanBlend blend = new AScanBlend(targetShift, maxSourceDepth);
    for (int i = 0; i < width; i++) {
      blend.start(left + i, y);
      for (FusionSource source : sources) {
        source.addTo(blend, left + i);
      }
      blend.finish(aScans[i]);
    }
    float[] run = new float[width];
    for (int z = 0; z < targetShift.depth; z++) {
      for (int i = 0; i < width; i++) {
        run[i] = aScans[i][z];
      }
      bScan.set(0, z * target.width() + left, run, width);
    }
  }
}
