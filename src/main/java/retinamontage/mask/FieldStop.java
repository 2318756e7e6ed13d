package retinamontage.mask;

import java.util.Optional;
import retinamontage.eye.FieldOutline;
import retinamontage.image.Picture;

/** Follows the round opening of a lens or a camera through the frames of a video. */
public final class FieldStop {
  private FieldStop() {}

  /** The opening anywhere in the frame. */
  public static Optional<FieldOutline> find(Picture frame) {
    FieldSamples samples = new FieldSamples(frame);
    return FieldMask.findRound(samples)
        .map(FieldMask::outline)
        .map(found -> FieldLens.near(samples, found).orElse(found));
  }

  /** The opening close to where it was, which takes a fraction of the time. */
  public static Optional<FieldOutline> near(Picture frame, FieldOutline earlier) {
    return FieldLens.near(new FieldSamples(frame), earlier);
  }
}
