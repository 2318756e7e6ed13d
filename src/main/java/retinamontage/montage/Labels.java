package retinamontage.montage;

import retinamontage.image.Picture;

/** Tells a label mask from a photograph, so that no labels are made up between the real ones. */
public final class Labels {
  /**
   * In a mask, a change of value is followed at once by a change to a third value only where three
   * regions meet, or across a line of background, which is not counted. In a photograph that is the
   * case for a fifth of the changes or more.
   */
  private static final double MAX_RAMP_SHARE = 0.05;

  private Labels() {}

  /** Whether the picture consists of even regions with sharp edges. A blank one does. */
  public static boolean looksLikeMask(Picture picture) {
    float[] row = new float[picture.width()];
    long changes = 0;
    long ramps = 0;
    for (int channel = 0; channel < picture.channelCount(); channel++) {
      for (int y = 0; y < picture.height(); y++) {
        picture.readRow(channel, y, row);
        for (int x = 1; x < row.length - 1; x++) {
          if (differ(row[x - 1], row[x])) {
            changes++;
            ramps +=
                row[x] != 0 && differ(row[x], row[x + 1]) && differ(row[x - 1], row[x + 1]) ? 1 : 0;
          }
        }
      }
    }
    return ramps <= MAX_RAMP_SHARE * changes;
  }

  private static boolean differ(float one, float other) {
    return Float.compare(one, other) != 0;
  }
}
