package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import retinamontage.eye.Camera;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.Rotation;
import retinamontage.eye.WorkingSize;
import retinamontage.landmarks.FieldTexture;
import retinamontage.registration.Edits;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/** One image, prepared for matching by its pixels, by the user's landmarks, or by both. */
public final class PreparedField {
  public final String name;
  final FieldGeometry geometry;
  final List<Point2> landmarks;
  final Edits edits;
  private final @Nullable FieldTexture texture;

  /** The landmarks are the user's. A field without a texture is placed by them alone. */
  public PreparedField(
      String name, FieldGeometry geometry, List<Point2> landmarks, @Nullable FieldTexture texture) {
    this(name, geometry, landmarks, texture, Edits.NONE);
  }

  private PreparedField(
      String name,
      FieldGeometry geometry,
      List<Point2> landmarks,
      @Nullable FieldTexture texture,
      Edits edits) {
    this.edits = edits;
    this.name = name;
    this.geometry = geometry;
    this.landmarks = Collections.unmodifiableList(new ArrayList<>(landmarks));
    this.texture = texture;
  }

  /** The field under its nominal camera, looking straight ahead. */
  PlacedField unplaced(Eye eye) {
    return new PlacedField(
        name, geometry, geometry.nominalCamera(eye), Rotation.IDENTITY, LocalCorrection.NONE);
  }

  PreparedField withLandmarks(List<Point2> others) {
    return new PreparedField(name, geometry, others, texture, edits);
  }

  /** The field with the user's edits, which all fields of a registration must share. */
  public PreparedField withEdits(Edits all) {
    return new PreparedField(name, geometry, landmarks, texture, all);
  }

  boolean hasPixels() {
    return texture != null;
  }

  FieldTexture texture() {
    return Objects.requireNonNull(texture);
  }

  PreparedField without(Predicate<Point2> marks) {
    return with(texture().without(marks));
  }

  /** The field at half the working size; empty if it is too small for that. */
  Optional<PreparedField> halved() {
    return texture().halved().map(this::with);
  }

  private PreparedField with(FieldTexture other) {
    return new PreparedField(name, geometry, landmarks, other, edits);
  }

  /** The field without a sensor's pattern; empty if the other shares none. */
  Optional<PreparedField> withoutPatternOf(PreparedField other) {
    return texture().withoutPatternOf(other.texture()).map(this::with);
  }

  /** The other field's vessel map laid over this one's, at half the working size. */
  Warp warp(PreparedField other, UnaryOperator<Point2> mapping) {
    return new Warp(texture().coarse(), other.texture().coarse(), mapping);
  }

  /**
   * A number that depends on what the field shows, and not on any name or order. Unlike a hash of
   * the pixels, it hardly changes with a decoder's last bit.
   */
  double rank() {
    return hasPixels() ? texture().contrast() : landmarks.stream().mapToInt(Point2::hashCode).sum();
  }

  /** The angle that a working pixel spans when the field is placed that way. */
  double radiansPerWorkingPixel(PlacedField placed) {
    return placed.camera().radiansPerPixel()
        * Math.sqrt(Math.abs(placed.camera().aspect()))
        * workingStepPx();
  }

  /** The size of a working pixel in the image's pixels. */
  private double workingStepPx() {
    return (texture == null ? WorkingSize.grid(geometry, 1) : texture.grid(1)).stepPx();
  }

  /** The same where it shows the other field's centre, if its scale depends on the place. */
  double radiansPerWorkingPixel(PlacedField placed, PlacedField other) {
    Camera camera = placed.camera();
    Point2 pixel =
        other.geometry().isWideField()
            ? camera.center()
            : other.mapTo(placed, other.camera().center());
    return radiansPerWorkingPixel(placed)
        * (camera.radiansPerPixel(pixel) / camera.radiansPerPixel());
  }
}
