package retinamontage.image;

import java.util.Arrays;
import java.util.function.IntFunction;

/** A plane that is made row by row, so that it need not leave the processor's cache. */
public interface RowMaker {
  /** Sets every value of the row. */
  void fill(int y, float[] row);

  /** The rows on demand, of which that many neighbours are valid at once. */
  default IntFunction<float[]> keeping(int count, int width) {
    float[][] kept = new float[count][width];
    int[] keptRows = new int[count];
    Arrays.fill(keptRows, -1);
    return y -> {
      int slot = y % count;
      if (keptRows[slot] != y) {
        keptRows[slot] = y;
        fill(y, kept[slot]);
      }
      return kept[slot];
    };
  }
}
