package retinamontage.oct;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;

/** A volume seen from the front: one pixel for each A-scan, and one row for each B-scan. */
public final class EnFace {
  /** One row for each B-scan, without gaps. */
  private final float[][] rows;

  private EnFace(float[][] rows) {
    this.rows = rows;
  }

  /**
   * Reads the volume once, and projects a slab. Blank B-scans, and A-scans that miss the slab, are
   * filled in from their neighbours.
   *
   * @param surfaces those of the volume, or of its structural twin
   * @throws InputException if the slab holds no voxel at all
   */
  public static EnFace project(
      Volume volume,
      Surfaces surfaces,
      Slab slab,
      Statistic statistic,
      OptionalDouble voxelDepthUm,
      Progress progress) {
    double voxelUm = slab.requireVoxelUm(voxelDepthUm, volume.name);
    float[][] rows = new float[volume.bScans][volume.aScans];
    BScanLoop.run(
        volume.bScans,
        "Projecting " + volume.name,
        progress,
        y -> {
          double[] tops = new double[volume.aScans];
          double[] bottoms = new double[volume.aScans];
          Arrays.setAll(tops, x -> slab.top(surfaces, x, y, voxelUm));
          Arrays.setAll(bottoms, x -> slab.bottom(surfaces, x, y, voxelUm));
          rows[y] = projectRow(volume.bScan(y), tops, bottoms, statistic);
        });
    BitSet missing = surfaces.blank();
    for (int y = 0; y < rows.length; y++) {
      if (!fillGaps(rows[y])) {
        missing.set(y);
      }
    }
    if (missing.cardinality() == rows.length) {
      throw InputException.format(
          "The slab %s holds no voxel of %s. Give its upper bound first, and keep both within the B-scans.",
          slab, volume.name);
    }
    fillRows(rows, missing);
    return new EnFace(rows);
  }

  /** The image with each B-scan brought to the brightness of those around it. */
  public EnFace withoutStripes() {
    return new EnFace(Stripes.removeFrom(rows));
  }

  /** The image in 32 bits, with the volume's own values. */
  public Picture picture() {
    int width = rows[0].length;
    float[] pixels = new float[width * rows.length];
    for (int y = 0; y < rows.length; y++) {
      System.arraycopy(rows[y], 0, pixels, y * width, width);
    }
    return Picture.ofFloats(width, rows.length, pixels);
  }

  /** A voxel at a bound counts in part, so that no contour lines show in the mean. */
  private static float[] projectRow(
      Picture bScan, double[] tops, double[] bottoms, Statistic statistic) {
    int width = bScan.width();
    float[] voxels = new float[width];
    double[] sums = new double[width];
    double[] weights = new double[width];
    float[] row = new float[width];
    Arrays.fill(row, Float.NaN);
    int first = (int) Math.max(0, Arrays.stream(tops).min().orElse(0));
    int last = (int) Math.min(bScan.height() - 1, Arrays.stream(bottoms).max().orElse(0) + 1);
    for (int z = first; z <= last; z++) {
      bScan.readRow(0, z, voxels);
      for (int x = 0; x < width; x++) {
        if (z > tops[x] - 1 && z < bottoms[x] + 1 && Float.isFinite(voxels[x])) {
          double weight = Math.max(0, Math.min(z, bottoms[x]) - Math.max(z, tops[x]) + 1);
          sums[x] += weight * voxels[x];
          weights[x] += weight;
          row[x] = weight < 0.5 || row[x] > voxels[x] ? row[x] : voxels[x];
        }
      }
    }
    for (int x = 0; statistic == Statistic.MEAN && x < width; x++) {
      row[x] = (float) (sums[x] / weights[x]);
    }
    return row;
  }

  /** Repeats the nearest number to the left, or else the right, and tells if there is any. */
  private static boolean fillGaps(float[] row) {
    for (int x = 1; x < row.length; x++) {
      row[x] = Float.isNaN(row[x]) ? row[x - 1] : row[x];
    }
    for (int x = row.length - 2; x >= 0; x--) {
      row[x] = Float.isNaN(row[x]) ? row[x + 1] : row[x];
    }
    return !Float.isNaN(row[0]);
  }

  private static void fillRows(float[][] rows, BitSet missing) {
    for (int y = missing.nextSetBit(0); y >= 0; y = missing.nextSetBit(y + 1)) {
      int before = missing.previousClearBit(y);
      int after = missing.nextClearBit(y);
      float[] upper = rows[before < 0 ? after : before];
      float[] lower = rows[after >= rows.length ? before : after];
      float share = (float) (y - before) / (after - before);
      for (int x = 0; x < upper.length; x++) {
        rows[y][x] = upper[x] + share * (lower[x] - upper[x]);
      }
    }
  }
}
