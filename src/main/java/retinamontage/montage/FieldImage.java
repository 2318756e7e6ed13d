package retinamontage.montage;

import java.util.List;
import java.util.function.Supplier;
import retinamontage.image.Picture;
import retinamontage.mask.FieldMask;
import retinamontage.registration.BrushStroke;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/** A registered field with its pixels, which are fetched only while they are needed. */
public final class FieldImage {
  final PlacedField place;
  final Supplier<Picture> picture;

  /** A picture with the pixel type and the channels. */
  final Picture format;

  final FieldMask mask;

  /** All that a user has painted, on this field and on others. */
  private final List<BrushStroke> strokes;

  public FieldImage(
      PlacedField place,
      Supplier<Picture> picture,
      Picture format,
      FieldMask mask,
      List<BrushStroke> strokes) {
    this.strokes = strokes;
    this.place = place;
    this.picture = picture;
    this.format = format;
    this.mask =
        isPainted()
            ? mask.restrictedTo(pixel -> rank(pixel, BrushStroke.Kind.NOT_RETINA) == 0)
            : mask;
  }

  boolean isPainted() {
    return strokes.stream().anyMatch(stroke -> stroke.image.equals(place.name()));
  }

  /** The number from 1 of the stroke that lies on top at a pixel, if it is of that kind; else 0. */
  int rank(Point2 pixel, BrushStroke.Kind kind) {
    int index = BrushStroke.topmost(strokes, place.name(), pixel);
    return index >= 0 && strokes.get(index).kind == kind ? index + 1 : 0;
  }
}
