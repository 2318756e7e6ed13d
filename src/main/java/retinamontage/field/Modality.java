package retinamontage.field;

import java.util.Arrays;
import retinamontage.image.Picture;
import retinamontage.mask.FieldMask;
import retinamontage.video.Sweep;

/** The kind of picture that a field is by itself. {@link Modalities} tells grey ones apart. */
public enum Modality {
  COLOUR,

  /** Infrared, autofluorescence, red-free light or an angiogram, even if it is stored as RGB. */
  GREY,

  /** The en-face image of a volume. */
  OCT;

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

  /** That of all frames of a video. */
  static Modality of(Sweep sweep) {
    return sweep.isInColour() ? COLOUR : GREY;
  }

  /** That of a 2-D image. */
  static Modality of(Picture picture, FieldMask mask) {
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
    return votes > 0 ? COLOUR : GREY;
  }
}
