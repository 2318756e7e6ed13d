package retinamontage.landmarks;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Follows burnt-in text from the surround into the field. Such text sits at the same place in every
 * shot, so landmarks on it would match an image to any other.
 */
final class FieldText {
  /** The least contrast of a cell that a stroke crosses, as a share of the picture's range. */
  private static final double MIN_CONTRAST = 0.4;

  /** How far compression moves a stroke's core from the ink, as a share of the ink's contrast. */
  private static final double INK_TOLERANCE = 0.1;

  /** The widest gap between letters, words or lines: about 3 % of the frame. */
  private static final int GAP_CELLS = 10;

  /** Ink that covers more of the frame than this is no text, but retina of the same colour. */
  private static final double MAX_SHARE = 0.06;

  /** Cells searched for the ink's colour; a few letters hold this many. */
  private static final int INK_SAMPLE_CELLS = 200;

  private final FieldSamples samples;
  private final FieldGrid grid;
  private final float[] ink;
  private final double tolerance;

  private FieldText(FieldSamples samples, FieldSurround surround, int[] marks) {
    this.samples = samples;
    grid = samples.grid;
    int purest =
        Arrays.stream(marks)
            .limit(INK_SAMPLE_CELLS)
            .flatMap(grid::pixelsOf)
            .reduce((a, b) -> surround.pixelContrast(b) > surround.pixelContrast(a) ? b : a)
            .orElseThrow(IllegalStateException::new);
    ink = new float[samples.channelCount()];
    for (int channel = 0; channel < ink.length; channel++) {
      ink[channel] = samples.pixel(channel, purest);
    }
    tolerance = INK_TOLERANCE * surround.pixelContrast(purest);
  }

  /** The cells on or beside text that starts in cells for which {@code inSurround} holds. */
  static boolean[] find(FieldSamples samples, FieldSurround surround, IntPredicate inSurround) {
    boolean[] bright = surround.cellsAbove(MIN_CONTRAST * samples.range());
    int[] marks =
        IntStream.range(0, bright.length)
            .filter(cell -> bright[cell] && inSurround.test(cell))
            .toArray();
    return marks.length == 0
        ? new boolean[bright.length]
        : new FieldText(samples, surround, marks).follow(marks);
  }

  private boolean[] follow(int[] marks) {
    boolean[] text = new boolean[grid.size()];
    boolean[] seen = new boolean[grid.size()];
    Deque<Integer> pending = new ArrayDeque<>();
    for (int mark : marks) {
      seen[mark] = true;
      pending.add(mark);
    }
    int inked = 0;
    while (!pending.isEmpty()) {
      int cell = pending.remove();
      if (grid.pixelsOf(cell).anyMatch(this::isInk)) {
        if (++inked > MAX_SHARE * grid.size()) {
          return new boolean[grid.size()];
        }
        grid.forEachAround(cell, 1, beside -> text[beside] = true);
        grid.forEachAround(
            cell,
            GAP_CELLS,
            near -> {
              if (!seen[near]) {
                seen[near] = true;
                pending.add(near);
              }
            });
      }
    }
    return text;
  }

  private boolean isInk(int pixel) {
    for (int channel = 0; channel < ink.length; channel++) {
      if (Math.abs(samples.pixel(channel, pixel) - ink[channel]) > tolerance) {
        return false;
      }
    }
    return true;
  }
}
