package retinamontage.oct;

import java.util.Arrays;
import retinamontage.image.Picture;
import retinamontage.registration.DepthShift;

/**
 * The working space for one fused A-scan after another. Each source's neighbouring A-scans are
 * mixed first, and the mixture is then moved in depth, which together is trilinear interpolation.
 */
final class AScanBlend {
  private final DepthShift target;
  private final float[] sums;
  private final float[] weights;
  private final float[] aScan;

  /** One source's mixture, with its first and last voxel repeated at the ends, and one to spare. */
  private final float[] mixture;

  /** The weight that the mixture lacks at voxels without data, laid out like it. */
  private final float[] missing;

  private boolean anyMissing;
  private double targetShift;
  private int sourceDepth;
  private float sourceWeight;

  AScanBlend(DepthShift target, int maxSourceDepth) {
    this.target = target;
    sums = new float[target.depth];
    weights = new float[target.depth];
    aScan = new float[maxSourceDepth];
    mixture = new float[maxSourceDepth + 3];
    missing = new float[mixture.length];
  }

  void start(int x, int y) {
    targetShift = target.at(x, y);
    Arrays.fill(sums, 0);
    Arrays.fill(weights, 0);
  }

  void startSource(int depth) {
    sourceDepth = depth;
    sourceWeight = 0;
    Arrays.fill(mixture, 0);
    if (anyMissing) {
      Arrays.fill(missing, 0);
      anyMissing = false;
    }
  }

  /** Adds a row of a B-scan that is transposed so that its rows are A-scans. */
  void mix(Picture transposed, int row, float weight) {
    if (weight > 0) {
      transposed.readRow(0, row, aScan);
      for (int z = 0; transposed.depth() == Picture.Depth.FLOAT && z < sourceDepth; z++) {
        if (Float.isNaN(aScan[z])) {
          aScan[z] = 0;
          missing[z] += weight;
          anyMissing = true;
        }
      }
      for (int z = 0; z < sourceDepth; z++) {
        mixture[z] += weight * aScan[z];
      }
      sourceWeight += weight;
    }
  }

  /** Adds the mixture, whose voxel z lies at the fused depth scale · z + shift. */
  void endSource(double scale, double shift, boolean nearest) {
    pad(mixture);
    if (anyMissing) {
      pad(missing);
    }
    double stride = target.scale / scale;
    double start = (targetShift - shift) / scale + 1;
    int first = (int) Math.max(0, Math.ceil((0.5 - start) / stride));
    int end = (int) Math.min(sums.length, Math.ceil((sourceDepth + 0.5 - start) / stride));
    for (int z = first; z < end; z++) {
      double position = nearest ? Math.floor(start + z * stride + 0.5) : start + z * stride;
      sums[z] += at(mixture, position);
      weights[z] += anyMissing ? sourceWeight - at(missing, position) : sourceWeight;
    }
  }

  private void pad(float[] values) {
    System.arraycopy(values, 0, values, 1, sourceDepth);
    values[sourceDepth + 1] = values[sourceDepth];
  }

  private static float at(float[] values, double position) {
    int above = (int) position;
    return values[above] + (float) (position - above) * (values[above + 1] - values[above]);
  }

  /** Writes the fused A-scan, which is 0 where no source reaches. */
  void finish(float[] fused) {
    for (int z = 0; z < sums.length; z++) {
      fused[z] = weights[z] > 0 ? sums[z] / weights[z] : 0;
    }
  }
}
