package retinamontage.registration;

import retinamontage.landmarks.FieldTexture;

/** One image to be registered with the help of its pixels. It may have no given landmarks. */
public final class ImagedField {
  final SourceField source;
  final FieldTexture texture;

  public ImagedField(SourceField source, FieldTexture texture) {
    this.source = source;
    this.texture = texture;
  }

  String name() {
    return source.name();
  }

  /** The angle that a working pixel spans when the field is placed that way. */
  double radiansPerWorkingPixel(PlacedField placed) {
    return placed.camera().radiansPerPixel()
        * Math.sqrt(placed.camera().aspect())
        * texture.fine(1).lattice().stepPx();
  }
}
