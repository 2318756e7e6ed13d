package retinamontage.field;

import retinamontage.image.Picture;
import retinamontage.mask.FieldColour;
import retinamontage.mask.FieldMask;
import retinamontage.video.Sweep;

/** The kind of picture that a field is by itself. {@link Modalities} tells grey ones apart. */
public enum Modality {
  COLOUR,

  /** Infrared, autofluorescence, red-free light or an angiogram, even if it is stored as RGB. */
  GREY,

  /** The en-face image of a volume. */
  OCT;

  /** That of all frames of a video. */
  static Modality of(Sweep sweep) {
    return sweep.isInColour() ? COLOUR : GREY;
  }

  /** That of a 2-D image. */
  static Modality of(Picture picture, FieldMask mask) {
    return FieldColour.isIn(picture, mask) ? COLOUR : GREY;
  }
}
