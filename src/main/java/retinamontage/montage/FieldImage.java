package retinamontage.montage;

import java.util.function.Supplier;
import retinamontage.image.Picture;
import retinamontage.mask.FieldMask;
import retinamontage.registration.PlacedField;

/** A registered field with its pixels, which are fetched only while they are needed. */
public final class FieldImage {
  final PlacedField place;
  final Supplier<Picture> picture;

  /** A picture with the pixel type and the channels. */
  final Picture format;

  final FieldMask mask;

  public FieldImage(PlacedField place, Supplier<Picture> picture, Picture format, FieldMask mask) {
    this.place = place;
    this.picture = picture;
    this.format = format;
    this.mask = mask;
  }
}
