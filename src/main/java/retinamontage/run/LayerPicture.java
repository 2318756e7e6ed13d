package retinamontage.run;

import retinamontage.image.Picture;
import retinamontage.registration.EyeLayer;

/** One rendered layer, for showing. All layers of a result lie on its one canvas. */
public final class LayerPicture {
  /** Such as {@code visit-2-colour}. */
  public final String name;

  /** The visit's label, or else its number. */
  public final String visit;

  public final String modality;

  /** Since the eye's earliest field; NaN if unknown. */
  public final double elapsedSeconds;

  /** The whole canvas, or a reduced copy of a large one. */
  public final Picture picture;

  LayerPicture(EyeLayer layer, Picture picture) {
    name = layer.name;
    visit = layer.capture.visitName();
    modality = layer.capture.modality;
    elapsedSeconds = layer.capture.elapsedSeconds;
    this.picture = picture;
  }
}
