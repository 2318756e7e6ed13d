package retinamontage.mask;

/**
 * Follows burnt-in text from the surround into the field. Such text sits at the same position in
 * every shot, so landmarks on it would match an image to any other.
 */
final class FieldText {
  /** The minimum contrast of a cell that a stroke crosses, as a share of the picture's range. */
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
    int purest = grid.pixelsOf(marks[0])[0];
    float purestContrast = 0;
    for (int mark = 0; mark < Math.min(marks.length, INK_SAMPLE_CELLS); mark++) {
      for (int pixel : grid.pixelsOf(marks[mark])) {
        float contrast = surround.pixelContrast(pixel);
        if (contrast > purestContrast) {
          purest = pixel;
          purestContrast = contrast;
        }
      }
    }
    ink = new float[samples.channelCount()];
    for (int channel = 0; channel < ink.length; channel++) {
      ink[channel] = samples.pixel(channel, purest);
    }
    tolerance = INK_TOLERANCE * purestContrast;
  }

  /** The cells on or beside text that starts outside the cells of {@code field}. */
  static FieldCells find(FieldSamples samples, FieldSurround surround, FieldCells field) {
    FieldCells marks = surround.cellsAbove(MIN_CONTRAST * samples.range(), field.complement());
    return marks.count() == 0
        ? marks
        : new FieldText(samples, surround, marks.toArray()).follow(marks);
  }

  private FieldCells follow(FieldCells marks) {
    FieldCells text = FieldCells.empty(grid);
    FieldCells seen = text;
    FieldCells pending = marks;
    while (pending.count() > 0) {
      FieldCells inked = pending.filter(this::holdsInk);
      text = text.plus(inked);
      if (text.count() > MAX_SHARE * grid.size()) {
        return FieldCells.empty(grid);
      }
      seen = seen.plus(pending);
      pending = inked.dilated(GAP_CELLS).minus(seen);
    }
    return text.dilated(1);
  }

  private boolean holdsInk(int cell) {
    for (int pixel : grid.pixelsOf(cell)) {
      if (isInk(pixel)) {
        return true;
      }
    }
    return false;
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
