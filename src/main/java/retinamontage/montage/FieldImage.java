package retinamontage.montage;

import retinamontage.image.Picture;
import retinamontage.mask.FieldMask;
import retinamontage.registration.PlacedField;

/** A registered field with its pixels. */
public final class FieldImage {
  final PlacedField place;
  final Picture picture;
  final FieldMask mask;

  public FieldImage(PlacedField place, Picture picture, FieldMask mask) {
    this.place = place;
    this.picture = picture;
    this.mask = mask;
  }
}
