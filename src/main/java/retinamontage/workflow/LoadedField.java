package retinamontage.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.alignment.PreparedField;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.image.Picture;
import retinamontage.io.image.SourceImage;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.table.LandmarkList;
import retinamontage.landmarks.FieldTexture;
import retinamontage.mask.FieldMask;
import retinamontage.report.FieldPreview;
import retinamontage.surface.Point2;

/** An input that has been read and checked, with its field of view found. */
final class LoadedField {
  /** A click in the outer half of the last pixel may be stored as the width or the height. */
  private static final double FRAME_MARGIN_PX = 1;

  /** Two pairs fix the turn and the magnification; only a third can contradict them. */
  private static final int MIN_LANDMARKS = 3;

  private final String name;
  private final SourceImage source;
  private final LandmarkList landmarks;
  private final FieldMask mask;
  private final FieldGeometry geometry;
  private final PixelChoice pixels;

  /** The volume whose en-face image this is, if any. */
  private final @Nullable ProjectedVolume volume;

  private LoadedField(
      String name,
      SourceImage source,
      LandmarkList landmarks,
      FieldMask mask,
      FieldGeometry geometry,
      PixelChoice pixels,
      @Nullable ProjectedVolume volume) {
    this.volume = volume;
    this.mask = mask;
    this.name = name;
    this.source = source;
    this.landmarks = landmarks;
    this.geometry = geometry;
    this.pixels = pixels;
  }

  static LoadedField load(ImageInput input, Side side, Optics optics, Progress progress) {
    ProjectedVolume volume = input.origin().isVolume() ? input.origin().project(progress) : null;
    SourceImage source = volume == null ? input.readImage() : volume.enFace();
    LandmarkList landmarks =
        volume == null ? input.readLandmarks(source, side) : input.readLandmarks(volume, side);
    checkOnImage(landmarks, source.name(), source.picture().width(), source.picture().height());
    FieldMask field =
        volume == null ? FieldMask.find(source.picture()) : FieldMask.wholeFrame(source.picture());
    FieldMask mask = input.pixels().restrict(field, source);
    return new LoadedField(
        source.name(),
        source,
        landmarks,
        mask,
        optics.geometry(source, mask.outline()),
        input.pixels(),
        volume);
  }

  /** The images under names that tell them apart. */
  static List<LoadedField> distinctlyNamed(List<LoadedField> images) {
    List<String> names = new ArrayList<>();
    images.forEach(image -> names.add(image.name));
    List<LoadedField> named = new ArrayList<>();
    for (String name : FieldNames.distinct(names)) {
      LoadedField image = images.get(named.size());
      named.add(
          new LoadedField(
              name,
              image.source,
              image.landmarks,
              image.mask,
              image.geometry,
              image.pixels,
              image.volume));
    }
    return named;
  }

  static void checkOnImage(LandmarkList landmarks, String image, int width, int height) {
    for (int i = 0; i < landmarks.points().size(); i++) {
      Point2 point = landmarks.points().get(i);
      if (!isWithin(point.x, width) || !isWithin(point.y, height)) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "Landmark %d in %s, at (%.1f, %.1f), lies off %s, which has %d x %d pixels. Check"
                    + " that the landmarks belong to this image and are in pixels.",
                i + 1,
                landmarks.origin(),
                point.x,
                point.y,
                image,
                width,
                height));
      }
    }
  }

  private static boolean isWithin(double coordinate, int length) {
    return coordinate >= -FRAME_MARGIN_PX && coordinate <= length - 1 + FRAME_MARGIN_PX;
  }

  String name() {
    return name;
  }

  SourceImage source() {
    return source;
  }

  FieldPreview preview(int longerSidePx) {
    return new FieldPreview(name, shown(), geometry.pixelAspect(), longerSidePx);
  }

  Optional<ProjectedVolume> volume() {
    return Optional.ofNullable(volume);
  }

  LandmarkList landmarks() {
    return landmarks;
  }

  FieldMask mask() {
    return mask;
  }

  /**
   * The field with its vessels enhanced and its landmarks found, which takes a while. A blank or
   * tiny one is left to the user's landmarks.
   *
   * @throws InputException if it has none either
   */
  PreparedField prepared(boolean geometryOnly) {
    try {
      if (!geometryOnly) {
        return new PreparedField(name, geometry, landmarks.points(), texture());
      }
    } catch (InputException blank) {
      // A wrong channel is the user's to mend.
      pixels.channelOf(source);
      if (landmarks.isEmpty()) {
        throw blank;
      }
    }
    checkEnoughLandmarks();
    return new PreparedField(name, geometry, landmarks.points(), null);
  }

  FieldTexture texture() {
    return new FieldTexture(name, pixels.searched(source), 0, mask, geometry);
  }

  /** What previews show: a colour photograph as it is, else the channel in use. */
  Picture shown() {
    Picture picture = source.picture();
    return picture.isRgb() ? picture : picture.only(pixels.channelOf(source));
  }

  boolean hasSamePixels(LoadedField other) {
    Picture mine = source.picture();
    Picture theirs = other.source.picture();
    boolean same = mine.width() == theirs.width() && mine.channelCount() == theirs.channelCount();
    for (int channel = 0; same && channel < mine.channelCount(); channel++) {
      same = Objects.deepEquals(mine.array(channel), theirs.array(channel));
    }
    return same;
  }

  /** What the user should know about how this image was taken in. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!name.equals(source.name())) {
      notes.add("The name " + source.name() + " is taken, so the results call it " + name + ".");
    }
    if (volume != null) {
      notes.addAll(volume.notes(name));
    } else if (geometry.outline().shape() == FieldOutline.Shape.FRAME) {
      notes.add("No field outline was found in " + name + ", so its whole frame is the field.");
    }
    source.acquisition().unusedCalibrationNote(name).ifPresent(notes::add);
    notes.addAll(landmarks.notes());
    if (geometry.outline().roundingAspect() != 1
        && geometry.pixelAspect() == geometry.outline().roundingAspect()) {
      notes.add(
          String.format(
              Locale.ROOT,
              "The field of %s is an ellipse, so it is taken for a resized photograph whose pixels are %.2f times as high as wide.",
              name,
              geometry.pixelAspect()));
    }
    notes.addAll(pixels.notes(source, name));
    return notes;
  }

  void checkEnoughLandmarks() {

    if (landmarks.isEmpty()) {
      throw new InputException(
          source.name()
              + " has no landmarks, which the geometry-only and paired options need. Click vessel"
              + " crossings with Fiji's multi-point tool, or name a landmark file.");
    }
    if (landmarks.points().size() < MIN_LANDMARKS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "There are too few landmarks in %s: %d, and a fit needs %d. Click more vessel"
                  + " crossings that both images show.",
              landmarks.origin(),
              landmarks.points().size(),
              MIN_LANDMARKS));
    }
  }
}
