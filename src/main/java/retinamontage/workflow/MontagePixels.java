package retinamontage.workflow;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.FieldGeometry;
import retinamontage.image.LookupTable;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.io.Limits;
import retinamontage.io.image.Polarity;
import retinamontage.io.image.SourceImage;
import retinamontage.montage.Blending;
import retinamontage.montage.FieldImage;
import retinamontage.montage.Renderer;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.workflow.MontageSettings.Extra;

/** The pixels of a montage. Single fields are rendered when they are asked for. */
final class MontagePixels {
  /** Below this, nothing of a field is left once its rim is masked. */
  private static final int MIN_FIELD_PX = 16;

  private final RegisteredFields registered;
  private final Renderer renderer;
  private final List<LookupTable> lookupTables;
  private final List<String> colourNotes = new ArrayList<>();
  final Picture montage;
  final Optional<Picture> sourceMap;

  /**
   * Renders the montage and, if it is wanted, the source map.
   *
   * @throws InputException beforehand, if the scale is too small or too large for the memory
   */
  MontagePixels(RegisteredFields registered, Progress progress) {
    this.registered = registered;
    Settings settings = registered.settings;
    MontageCanvas canvas = registered.registration.canvas();
    List<FieldImage> fields = fields(canvas);
    lookupTables = sharedLookupTables();
    Limits.checkMontage(
        canvas, bytesPerPixel(fields, settings), Renderer.workingBytes(fields, canvas));
    progress.step("Rendering", 0);
    renderer = new Renderer(fields, canvas, settings.interpolation());
    montage = renderer.montage(settings.blending(), progress).withLookupTables(lookupTables);
    sourceMap =
        settings.has(Extra.SOURCE_MAP)
            ? Optional.of(renderer.sourceMap(progress.quiet()))
            : Optional.empty();
  }

  /** The fields in one polarity: where only some are shown inverted, they count as they look. */
  private List<FieldImage> fields(MontageCanvas canvas) {
    boolean allInverted = pictures().allMatch(Polarity::isShownInverted);
    List<FieldImage> fields = new ArrayList<>();
    for (PlacedField field : registered.registration.fields()) {
      checkLargeEnough(field, canvas);
      LoadedField image = registered.image(field);
      Picture picture = registered.volumes.pictureOf(image);
      if (!allInverted && Polarity.isShownInverted(picture)) {
        picture = Polarity.inverted(picture, 0);
        colourNotes.add(
            field.name()
                + " has an inverting lookup table, unlike other fields, so its values are inverted in the montage.");
      }
      fields.add(new FieldImage(field, picture, image.mask));
    }
    return fields;
  }

  private List<LookupTable> sharedLookupTables() {
    Set<List<LookupTable>> tables =
        pictures().map(Picture::lookupTables).collect(Collectors.toSet());
    if (tables.size() == 1) {
      return tables.iterator().next();
    }
    colourNotes.add("The fields differ in their lookup tables, so the montage has none.");
    return Collections.emptyList();
  }

  private Stream<Picture> pictures() {
    return registered.registration.fields().stream()
        .map(field -> registered.volumes.pictureOf(registered.image(field)));
  }

  private static void checkLargeEnough(PlacedField field, MontageCanvas canvas) {
    PixelBox box = PixelBox.around(field.outlineOn(canvas), 0);
    if (Math.min(box.width, box.height) < MIN_FIELD_PX) {
      throw new InputException(
          "At the scale "
              + canvas.scale()
              + ", only a few pixels would be left of "
              + field.name()
              + ". Give a larger scale.");
    }
  }

  /** All that is in memory at once. Files take one field at a time, but ImageJ takes copies. */
  private static double bytesPerPixel(List<FieldImage> fields, Settings settings) {
    int own = Renderer.bytesPerPixel(fields);
    // ImageJ holds RGB in four bytes.
    int copy = settings.shown ? (own == 3 ? Integer.BYTES : own) : 0;
    double bytes = own + copy;
    bytes += settings.has(Extra.STACK) ? own + (double) copy * fields.size() : 0;
    bytes += settings.has(Extra.TILES) ? own : 0;
    return bytes + (settings.has(Extra.SOURCE_MAP) ? Short.BYTES : 0);
  }

  /** The whole canvas with one field on it. */
  Picture slice(int field, Progress progress) {
    return renderer
        .field(field, registered.registration.canvas().frame(), progress)
        .withLookupTables(lookupTables);
  }

  PixelBox tileBox(int field) {
    return renderer.box(field);
  }

  Picture tile(int field, Progress progress) {
    return renderer.field(field, tileBox(field), progress).withLookupTables(lookupTables);
  }

  /** The size of a pixel at the projection's centre, in the reference's unit or else in mm. */
  Calibration calibration() {
    PlacedField reference = registered.registration.fields().get(0);
    SourceImage source = registered.image(reference).source;
    Calibration lateral =
        WarpedCalibration.of(
            source.calibration(),
            source.acquisition(),
            reference,
            registered.registration.canvas());
    Calibration calibration = new Calibration();
    calibration.pixelWidth = lateral.pixelWidth;
    calibration.pixelHeight = lateral.pixelHeight;
    calibration.setUnit(lateral.getXUnit());
    return calibration;
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(colourNotes);
    Registration registration = registered.registration;
    FieldGeometry scaled = registration.field(registered.scale().image).geometry();
    if (!scaled.statesScale()) {
      notes.add(
          String.format(
              Locale.ROOT,
              "The montage's calibration assumes a field of view of %.0f degrees.",
              scaled.fieldDegrees(registration.eye())));
    }
    for (PlacedField field : registered.registration.fields()) {
      boolean grey =
          registered.image(field).source.picture().channelCount() < montage.channelCount();
      if (grey && registered.settings.blending() == Blending.MULTIBAND) {
        notes.add(field.name() + " is grey, and takes its tint from the fields around it.");
      }
    }
    if (sourceMap.isPresent()) {
      List<String> key = new ArrayList<>();
      registered.names().forEach(name -> key.add((key.size() + 1) + " is " + name));
      notes.add("In the source map, " + String.join(", ", key) + ".");
    }
    return notes;
  }
}
