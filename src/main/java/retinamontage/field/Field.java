package retinamontage.field;

import ij.ImagePlus;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import retinamontage.alignment.PreparedField;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.MemoryCache;
import retinamontage.core.Progress;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.image.Picture;
import retinamontage.io.ImageSignature;
import retinamontage.io.image.NewImages;
import retinamontage.io.image.SourceImage;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.table.LandmarkList;
import retinamontage.landmarks.FieldTexture;
import retinamontage.mask.FieldMask;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.report.FieldPreview;
import retinamontage.surface.Point2;

/** An input that has been read and checked, with its field of view found. */
public final class Field {
  /** A click in the outer half of the last pixel may be stored as the width or the height. */
  private static final double FRAME_MARGIN_PX = 1;

  /** Two pairs fix the rotation and the magnification; only a third can contradict them. */
  private static final int MIN_LANDMARKS = 3;

  public final Source input;

  /** The name in the results, which no other field has. */
  public final String name;

  public final SourceImage source;
  public final LandmarkList landmarks;

  /** The landmarks as given, which may be no more than marks of the fovea and the disc. */
  public final LandmarkList marks;

  public final FieldMask mask;
  public final FieldGeometry geometry;
  public final CameraChoice camera;
  final SpotSearch search;

  /** The volume whose en-face image this is, if any. */
  public final Optional<ProjectedVolume> volume;

  /** The infrared image over that en-face image, if it is searched in its place. */
  final Optional<Picture> infrared;

  /** One pixel with the picture's type, channels and lookup tables, which spares reading it. */
  public final Picture format;

  public final ImageSignature signature;

  private final Modality modality;
  private final MemoryCache cache;
  private final List<Finding> pixelNotes;

  public Field(Source input, Side side, Settings run, Progress progress) {
    this(input, side, run, MemoryCache.UNLIMITED, progress);
  }

  Field(Source input, Side side, Settings run, MemoryCache cache, Progress progress) {
    this.input = input;
    this.cache = cache;
    volume =
        input.origin.isVolume()
            ? Optional.of(new ProjectedVolume(input.origin, input.settings(), progress))
            : Optional.empty();
    SourceImage read = volume.isPresent() ? volume.get().enFace : input.origin.image.get();
    Picture picture = read.picture();
    signature = ImageSignature.of(picture);
    source = volume.isPresent() ? read : read.heldIn(cache, rereader(input, picture.checksum()));
    name = source.name();
    marks =
        volume.isPresent()
            ? input.readLandmarks(volume.get(), side)
            : input.readLandmarks(source, side);
    format = picture.blank(1, 1).withLookupTables(picture.lookupTables());
    pixelNotes = input.pixels().notes(source, name);

    checkOnImage(marks, name, picture.width(), picture.height());
    boolean areAnatomy =
        !marks.isEmpty()
            && marks.labels.stream().allMatch(label -> EyeLandmark.named(label).isPresent());
    landmarks =
        areAnatomy
            ? LandmarkList.of(Collections.emptyList(), marks.origin).withNotes(marks.findings())
            : marks;

    camera =
        CameraChoice.of(
            source,
            volume.isPresent()
                ? FieldMask.wholeFrame(picture)
                : input
                    .origin
                    .keyFrame
                    .map(key -> FieldMask.within(picture, key.outline()))
                    .orElseGet(() -> FieldMask.find(picture)),
            StatedOptics.of(input, side, run));
    mask = input.pixels().restrict(camera.mask, source);
    modality =
        volume.isPresent()
            ? Modality.OCT
            : input.origin.sweep.map(Modality::of).orElse(Modality.of(picture, mask));
    FieldGeometry stated =
        camera.geometry.requirePossible(name, side == Side.MOVING ? "moving-" : "");
    geometry =
        volume
            .map(scan -> scan.laidOut(stated))
            .orElse(input.origin.sweep.map(stated::filmedIn).orElse(stated));
    infrared = volume.flatMap(scan -> scan.infrared);
    search =
        new SpotSearch(
            () -> infrared.orElseGet(this::shown),
            camera.geometry.isWideField() ? input.pixels().restrict(camera.outlined, source) : mask,
            geometry);
  }

  Field(Field read, String name) {
    this(read, name, read.camera, read.mask, read.geometry, read.infrared);
  }

  /** The same volume with that geometry, and searched by its own en-face image. */
  Field(Field read, FieldGeometry geometry) {
    this(read, read.name, read.camera, read.mask, geometry, Optional.empty());
  }

  /** The same field as another camera took it. */
  Field(Field read, CameraChoice camera) {
    this(
        read,
        read.name,
        camera,
        read.input.pixels().restrict(camera.mask, read.source),
        camera.geometry,
        read.infrared);
  }

  private Field(
      Field read,
      String name,
      CameraChoice camera,
      FieldMask mask,
      FieldGeometry geometry,
      Optional<Picture> infrared) {
    this.infrared = infrared;
    this.name = name;
    this.camera = camera;
    input = read.input;
    search = read.search;
    volume = read.volume;
    source = read.source;
    landmarks = read.landmarks;
    marks = read.marks;
    this.mask = mask;
    this.geometry = geometry;
    format = read.format;
    modality = read.modality;
    signature = read.signature;
    cache = read.cache;
    pixelNotes = name.equals(read.name) ? read.pixelNotes : input.pixels().notes(source, name);
  }

  private static Supplier<Picture> rereader(Source input, long checksum) {
    return () -> {
      Picture again = input.origin.image.get().picture();
      if (again.checksum() != checksum) {
        throw new InputException(
            input.origin.name + " has changed since it was read. Start again.");
      }
      return again;
    };
  }

  public static void checkOnImage(LandmarkList landmarks, String image, int width, int height) {
    for (int i = 0; i < landmarks.points.size(); i++) {
      Point2 point = landmarks.points.get(i);
      if (!isWithin(point.x, width) || !isWithin(point.y, height)) {
        throw InputException.format(
            "Landmark %d in %s, at (%.1f, %.1f), lies off %s, which has %d x %d pixels. Check"
                + " that the landmarks belong to this image and are in pixels.",
            i + 1, landmarks.origin, point.x, point.y, image, width, height);
      }
    }
  }

  private static boolean isWithin(double coordinate, int length) {
    return coordinate >= -FRAME_MARGIN_PX && coordinate <= length - 1 + FRAME_MARGIN_PX;
  }

  /**
   * A new image with the shape of its pixels as its calibration, and its field as its selection.
   */
  public ImagePlus outlined() {
    ImagePlus image = NewImages.toImagePlus(name, source.picture());
    image.getCalibration().pixelHeight = geometry.pixelAspect();
    FloatPolygon rim = new FloatPolygon();
    geometry.boundary().forEach(corner -> rim.addPoint(corner.x + 0.5, corner.y + 0.5));
    image.setRoi(new PolygonRoi(rim, Roi.POLYGON));
    return image;
  }

  public FieldPreview preview(int longerSidePx) {
    return new FieldPreview(name, shown(), geometry.pixelAspect(), longerSidePx);
  }

  /**
   * The field with its vessels enhanced and its landmarks found, which takes a while. A blank or
   * tiny one is left to the user's landmarks.
   *
   * @throws InputException if it has none either
   */
  PreparedField prepared(Settings settings, boolean mayChange) {
    try {
      if (!settings.has(Options.GEOMETRY_ONLY)) {
        return new PreparedField(name, geometry, landmarks.points, texture(mayChange));
      }
    } catch (InputException blank) {
      // A wrong channel is the user's to mend.
      input.pixels().channelOf(source);
      if (landmarks.isEmpty()) {
        throw blank;
      }
    }
    checkEnoughLandmarks();
    return new PreparedField(name, geometry, landmarks.points, null);
  }

  public FieldTexture texture(boolean mayChange) {
    return new FieldTexture(
        name, () -> infrared.orElseGet(this::searched), mask, geometry, mayChange, cache);
  }

  /** A picture that is made from this field's, in the same cache. */
  public Supplier<Picture> held(Supplier<Picture> maker) {
    Picture made = maker.get();
    return cache.hold(made, made.bytes(), maker);
  }

  public Modality modality() {
    return modality;
  }

  /** The one channel that shows the vessels. */
  public Picture searched() {
    return input.pixels().searched(source);
  }

  /** What previews show: a colour photograph as it is, else the channel in use. */
  public Picture shown() {
    Picture picture = source.picture();
    return format.isRgb() ? picture : picture.only(input.pixels().channelOf(source));
  }

  boolean hasSamePixels(Field other) {
    if (!signature.matches(other.signature)) {
      return false;
    }
    Picture mine = source.picture();
    Picture theirs = other.source.picture();
    boolean same = mine.width() == theirs.width() && mine.channelCount() == theirs.channelCount();
    for (int channel = 0; same && channel < mine.channelCount(); channel++) {
      same = Objects.deepEquals(mine.array(channel), theirs.array(channel));
    }
    return same;
  }

  /** What the user should know about how this image was taken in. */
  public List<Finding> notes() {
    List<Finding> notes = new ArrayList<>();
    BiConsumer<String, String> note = (kind, text) -> notes.add(Finding.notice(kind, text, name));
    input.notes().forEach(text -> note.accept("manifest", text));
    if (!name.equals(source.name())) {
      note.accept(
          "renamed",
          "The name " + source.name() + " is taken, so the results call it " + name + ".");
    }
    if (volume.isPresent()) {
      notes.addAll(volume.get().findings(name, geometry.statedAspect().isPresent()));
      infrared.ifPresent(
          used ->
              note.accept(
                  "infrared", "The vessels of " + name + " are matched by its infrared image."));
    } else if (geometry.outline().shape() == FieldOutline.Shape.FRAME
        && !geometry.isWideField()
        && !geometry.isFlat()) {
      note.accept(
          "no outline",
          "No field outline was found in " + name + ", so its whole frame is the field.");
    }
    camera.note(name).ifPresent(text -> note.accept("camera " + camera.description(), text));
    source
        .acquisition()
        .unusedCalibrationNote(name)
        .ifPresent(text -> note.accept("calibration", text));
    source.acquisition().resampledNote(name).ifPresent(text -> note.accept("resampled", text));
    landmarks.findings().forEach(finding -> note.accept(finding.kind, finding.text));
    if (geometry.outline().roundingAspect() != 1
        && !geometry.statedAspect().isPresent()
        && geometry.pixelAspect() == geometry.outline().roundingAspect()) {
      note.accept(
          "ellipse",
          String.format(
              Locale.ROOT,
              "The field of %s is an ellipse, so it is taken for a resized photograph whose pixels are %.2f times as high as wide.",
              name,
              geometry.pixelAspect()));
    }
    notes.addAll(pixelNotes);
    return notes;
  }

  void checkEnoughLandmarks() {

    if (landmarks.isEmpty()) {
      throw new InputException(
          source.name()
              + " has no landmarks, which the geometry-only and paired options need. Click vessel"
              + " crossings with Fiji's multi-point tool, or name a landmark file.");
    }
    if (landmarks.points.size() < MIN_LANDMARKS) {
      throw InputException.format(
          "There are too few landmarks in %s: %d, and a fit needs %d. Click more vessel"
              + " crossings that both images show.",
          landmarks.origin, landmarks.points.size(), MIN_LANDMARKS);
    }
  }
}
