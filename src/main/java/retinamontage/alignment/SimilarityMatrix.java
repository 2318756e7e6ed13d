package retinamontage.alignment;

import java.util.Arrays;
import retinamontage.core.Parallel;
import retinamontage.landmarks.Descriptors;
import retinamontage.matching.Appearance;

/** Tells the matcher how alike the landmarks of two fields look. */
final class SimilarityMatrix implements Appearance {
  /** True partners that are not among this many look-alikes are left to growth. */
  private static final int SHORTLIST_LENGTH = 4;

  /** With this slope a logistic curve follows the normal distribution, but has the heavier tail. */
  private static final double LOGISTIC_SLOPE = 1.7;

  /**
   * Each similarity, in standard deviations above what unrelated points give the fixed landmark.
   */
  private final float[][] scores;

  /**
   * A table of all pairs.
   *
   * @param outliers points of the moving image, nearly all unrelated to any one fixed landmark
   */
  SimilarityMatrix(Descriptors fixed, Descriptors moving, Descriptors outliers) {
    scores = new float[fixed.size()][];
    Parallel.forEach(
        scores.length,
        landmark -> {
          float[] row = fixed.similarities(landmark, moving);
          standardize(row, outliers.equals(moving) ? row : fixed.similarities(landmark, outliers));
          scores[landmark] = row;
        });
  }

  private static void standardize(float[] row, float[] sample) {
    float sum = 0;
    float squares = 0;
    for (float similarity : sample) {
      sum += similarity;
      squares += similarity * similarity;
    }
    float mean = sum / sample.length;
    float variance = squares / sample.length - mean * mean;
    float scale = variance > 0 ? (float) (1 / Math.sqrt(variance)) : 0;
    for (int index = 0; index < row.length; index++) {
      row[index] = variance > 0 ? (row[index] - mean) * scale : 0;
    }
  }

  @Override
  public double chance(int fixed, int moving) {
    return 1 / (1 + Math.exp(LOGISTIC_SLOPE * scores[fixed][moving]));
  }

  @Override
  public int[] shortlist(int fixed) {
    return largest(scores[fixed], SHORTLIST_LENGTH);
  }

  /** The same chances, with the candidates left to the forms of the simplices. */
  Appearance withoutShortlists() {
    return (fixed, moving) -> chance(fixed, moving);
  }

  /** The indices of the largest values, the largest first. */
  static int[] largest(float[] values, int count) {
    int[] indices = new int[count + 1];
    int held = 0;
    float bar = Float.NEGATIVE_INFINITY;
    for (int index = 0; index < values.length; index++) {
      if (values[index] <= bar) {
        continue;
      }
      int slot = held;
      for (; slot > 0 && values[indices[slot - 1]] < values[index]; slot--) {
        indices[slot] = indices[slot - 1];
      }
      indices[slot] = index;
      held = Math.min(count, held + 1);
      bar = held == count ? values[indices[held - 1]] : bar;
    }
    return Arrays.copyOf(indices, held);
  }
}
