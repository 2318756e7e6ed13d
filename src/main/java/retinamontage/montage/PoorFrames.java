package retinamontage.montage;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import retinamontage.core.Parallel;
import retinamontage.math.Quantiles;

/** Finds the frames that would spoil an average, by comparing each with the mean of the others. */
public final class PoorFrames {
  /** Detail is what a Gaussian of this many samples removes: the vessels. */
  private static final double DETAIL_SIGMA_PX = 2;

  /** A frame is poor below this share of the median frame's contrast of detail, or its likeness. */
  private static final double MIN_SHARE_OF_USUAL = 0.7;

  /** Or if it has less than half of its light, and so far more noise. */
  private static final double MAX_DIMMING = Math.log(2);

  private PoorFrames() {}

  /** Why each poor frame is poor, in a few words, by its index. */
  public static SortedMap<Integer, String> among(int count, IntFunction<FrameSample> samples) {
    float[] light = new float[count];
    List<float[]> details =
        Parallel.map(
            count,
            frame -> {
              FrameSample sample = samples.apply(frame);
              float[] detail = sample.blurred(DETAIL_SIGMA_PX).values;
              light[frame] =
                  (float)
                      IntStream.range(0, detail.length)
                          .mapToDouble(i -> detail[i])
                          .filter(Double::isFinite)
                          .average()
                          .orElse(Double.NEGATIVE_INFINITY);
              for (int i = 0; i < detail.length; i++) {
                detail[i] = sample.values[i] - detail[i];
              }
              return detail;
            });
    float[] contrast = new float[count];
    float[] likeness = new float[count];
    compare(details, contrast, likeness);
    double minLight = Quantiles.median(light.clone(), count) - MAX_DIMMING;
    double minContrast = MIN_SHARE_OF_USUAL * Quantiles.median(contrast.clone(), count);
    double minLikeness = MIN_SHARE_OF_USUAL * Quantiles.median(likeness.clone(), count);
    SortedMap<Integer, String> poor = new TreeMap<>();
    for (int frame = 0; frame < count; frame++) {
      if (light[frame] < minLight) {
        poor.put(frame, Float.isInfinite(light[frame]) ? "outside the reference" : "dark");
      } else if (contrast[frame] < minContrast) {
        poor.put(frame, "blurred or faint");
      } else if (likeness[frame] < minLikeness) {
        poor.put(frame, "unlike the others");
      }
    }
    // Where most frames contradict each other, there is no usual one to judge by.
    return minLikeness > 0 && poor.size() < count ? poor : new TreeMap<>();
  }

  /** Each frame's root mean square against the mean of the others', and their correlation. */
  private static void compare(List<float[]> details, float[] contrasts, float[] correlations) {
    float[] sums = new float[details.get(0).length];
    int[] counts = new int[sums.length];
    for (float[] detail : details) {
      for (int i = 0; i < sums.length; i++) {
        if (!Float.isNaN(detail[i])) {
          sums[i] += detail[i];
          counts[i]++;
        }
      }
    }
    for (int frame = 0; frame < contrasts.length; frame++) {
      float[] detail = details.get(frame);
      double products = 0;
      double ownSquares = Float.MIN_NORMAL;
      double otherSquares = Float.MIN_NORMAL;
      for (int i = 0; i < sums.length; i++) {
        if (!Float.isNaN(detail[i]) && counts[i] > 1) {
          double others = (sums[i] - detail[i]) / (counts[i] - 1);
          products += detail[i] * others;
          ownSquares += detail[i] * detail[i];
          otherSquares += others * others;
        }
      }
      contrasts[frame] = (float) Math.sqrt(ownSquares / otherSquares);
      correlations[frame] = (float) (products / Math.sqrt(ownSquares * otherSquares));
    }
  }
}
