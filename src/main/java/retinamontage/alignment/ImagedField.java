package retinamontage.alignment;

import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import retinamontage.eye.WorkingSize;
import retinamontage.landmarks.FieldTexture;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/** One image, prepared for matching by its pixels, by the user's landmarks, or by both. */
public final class ImagedField {
  final SourceField source;
  private final @Nullable FieldTexture texture;

  /** A field; one without a texture is placed by its landmarks alone. */
  public ImagedField(SourceField source, @Nullable FieldTexture texture) {
    this.source = source;
    this.texture = texture;
  }

  String name() {
    return source.name();
  }

  boolean hasPixels() {
    return texture != null;
  }

  FieldTexture texture() {
    return Objects.requireNonNull(texture);
  }

  ImagedField without(Predicate<Point2> marks) {
    return new ImagedField(source, texture().without(marks));
  }

  /** The other field's vessel map laid over this one's, at half the working size. */
  Warp warp(ImagedField other, UnaryOperator<Point2> mapping) {
    return new Warp(texture().coarse(), other.texture().coarse(), mapping);
  }

  /** A number that depends on what the field shows, and not on any name or order. */
  int contentHash() {
    return hasPixels()
        ? texture().features(1).landmarks().hashCode()
        : source.landmarks().stream().mapToInt(Point2::hashCode).sum();
  }

  /** The angle that a working pixel spans when the field is placed that way. */
  double radiansPerWorkingPixel(PlacedField placed) {
    return placed.camera().radiansPerPixel()
        * Math.sqrt(placed.camera().aspect())
        * WorkingSize.grid(source.geometry(), 1).stepPx();
  }
}
