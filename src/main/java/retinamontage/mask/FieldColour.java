package retinamontage.mask;

import java.util.Arrays;
import retinamontage.image.Picture;

/** Tells a colour photograph from a grey picture that is stored as RGB. */
public final class FieldColour {
  private static final int SAMPLES_ACROSS = 32;

  /**
   * Compression leaves a grey picture's channels closer than this share, and a picture in one
   * channel leaves less in the others. Haze and glare leave a photograph far more colour.
   */
  private static final double MIN_COLOUR_SHARE = 0.03;

  /** Rounding alone parts the 8-bit channels of a grey picture so far, however dark it is. */
  private static final double ROUNDING_LEVELS = 3;

  /** Colour in a fifth of the field is enough, as shadow and glare may take the rest. */
  private static final int COLOUR_VOTE = 4;

  private FieldColour() {}

  public static boolean isIn(Picture picture, FieldMask mask) {
    int votes = 0;
    double rounding = picture.depth() == Picture.Depth.BYTE ? ROUNDING_LEVELS : 0;
    float[] levels = new float[3];
    for (int i = 0; picture.channelCount() == 3 && i < SAMPLES_ACROSS * SAMPLES_ACROSS; i++) {
      int x = (int) ((i % SAMPLES_ACROSS + 0.5) * picture.width() / SAMPLES_ACROSS);
      int y = (int) ((Math.floorDiv(i, SAMPLES_ACROSS) + 0.5) * picture.height() / SAMPLES_ACROSS);
      for (int channel = 0; channel < levels.length; channel++) {
        levels[channel] = picture.get(channel, y * picture.width() + x);
      }
      Arrays.sort(levels);
      if (mask.contains(x, y) && levels[2] > 0) {
        double least = MIN_COLOUR_SHARE * levels[2];
        votes +=
            levels[2] - levels[0] > Math.max(least, rounding) && levels[1] > least
                ? COLOUR_VOTE
                : -1;
      }
    }
    return votes > 0;
  }
}
