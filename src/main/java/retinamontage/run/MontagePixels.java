package retinamontage.run;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.field.Modality;
import retinamontage.image.LookupTable;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.TiledPicture;
import retinamontage.io.Limits;
import retinamontage.io.ResultFile;
import retinamontage.io.image.Polarity;
import retinamontage.io.image.SourceImage;
import retinamontage.measure.WarpedCalibration;
import retinamontage.montage.Composite;
import retinamontage.montage.FieldImage;
import retinamontage.montage.Renderer;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.EyeLayer;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.report.Html;
import retinamontage.report.SlideCopy;
import retinamontage.report.SourceReport;
import retinamontage.surface.Point2;

/**
 * The pixels of one layer's montage. A large one, and single fields, are rendered when they are
 * asked for.
 */
public final class MontagePixels {
  /** Below this, nothing of a field is left once its rim is masked. */
  private static final int MIN_FIELD_PX = 16;

  /** Up to this size, rendering once for all files is worth the memory. */
  private static final long MAX_HELD_BYTES = 128 << 20;

  private static final long MAX_HELD_BYTES_OF_ALL = 256 << 20;

  private static final int OVERVIEW_PX = 2000;

  private final RegisteredFields registered;
  public final EyeLayer layer;
  final List<PlacedField> places = new ArrayList<>();
  private final Renderer renderer;

  /** That of all layers' fields, for showing each by itself; made when it is first needed. */
  private @Nullable Renderer ofEveryField;

  private final List<LookupTable> lookupTables;
  private final List<Finding> colourNotes = new ArrayList<>();
  final Composite composite;

  /** The whole montage, if it is small or is needed in one piece. */
  final Optional<Picture> held;

  /** Whether its windows would not fit in memory, so that only its files are made. */
  private final boolean filesOnly;

  /** The montage, if it is held, or else a reduced copy. */
  private @Nullable Picture overview;

  /**
   * Plans the montage, and renders it if it is to be held.
   *
   * @throws InputException beforehand, if the scale is too small or too large
   */
  MontagePixels(RegisteredFields registered, EyeLayer layer, Progress progress) {
    this.registered = registered;
    this.layer = layer;
    layer.fields.forEach(name -> places.add(registered.registration.field(name)));
    Settings settings = registered.settings;
    MontageCanvas canvas = registered.registration.canvas();
    List<FieldImage> fields = fields(places, colourNotes);
    int layerCount = registered.registration.layers().all().size();
    lookupTables = sharedLookupTables();
    long pixels = canvas.frame().area();
    boolean fits =
        pixels <= Limits.MAX_PIXELS
            && Limits.fits(bytes(fields, true).applyAsDouble((double) pixels) * layerCount);
    filesOnly = !fits && settings.has(Options.PYRAMID);
    boolean holds =
        registered.read.images.stream().anyMatch(image -> image.volume.isPresent())
            || (settings.has(Options.SHOWN) && !filesOnly && isOfReference())
            || (fits
                && pixels * Renderer.bytesPerPixel(fields)
                    <= Math.min(MAX_HELD_BYTES, MAX_HELD_BYTES_OF_ALL / layerCount));
    Limits.checkMontage(canvas, bytes(fields, holds), maxPixels(settings, holds));
    progress.step("Rendering", 0);
    renderer = new Renderer(fields, canvas, settings.get(Options.INTERPOLATION));
    composite = renderer.compose(settings.get(Options.BLENDING), progress);
    held = holds ? Optional.of(rendered().whole(progress)) : Optional.empty();
  }

  /** Whether it is the layer that {@code montage.tif} shows. */
  boolean isOfReference() {
    return layer.fields.contains(registered.names().get(0));
  }

  private static long maxPixels(Settings settings, boolean holds) {
    boolean needsPlainTiff =
        holds
            || Stream.of(Options.STACK, Options.SOURCE_MAP, Options.EXPORT_TILES)
                .anyMatch(settings::has);
    return settings.has(Options.PYRAMID) && !needsPlainTiff
        ? Limits.MAX_PYRAMID_PIXELS
        : Limits.MAX_PIXELS;
  }

  /** The memory for a montage of so many pixels. */
  private DoubleUnaryOperator bytes(List<FieldImage> fields, boolean holds) {
    Settings settings = registered.settings;
    long fixed = Renderer.workingBytes(fields, registered.registration.canvas());
    double perPixel = bytesPerPixel(fields, settings, holds);
    boolean copies = settings.has(Options.PNG) || settings.has(Options.JPEG);
    return pixels ->
        fixed + pixels * perPixel + (copies ? SlideCopy.workingBytes((long) pixels) : 0);
  }

  /** A picture with its pixel type, channels and lookup tables. */
  Picture format() {
    return composite.pixels.format.withLookupTables(lookupTables);
  }

  private TiledPicture rendered() {
    return composite.pixels.withLookupTables(lookupTables);
  }

  /** The montage, whose parts are rendered as they are read unless it is held. */
  TiledPicture tiles(String step, Progress progress) {
    return held.map(TiledPicture::of).orElseGet(() -> rendered().reporting(step, progress));
  }

  /** The montage in one piece, unless it is too large and a pyramid stands for it. */
  public Optional<Picture> montage() {
    return held.isPresent() ? held : whole(rendered());
  }

  /** Likewise the source map, if it is wanted. */
  public Optional<Picture> sourceMap() {
    return registered.settings.has(Options.SOURCE_MAP)
        ? whole(composite.sources)
        : Optional.empty();
  }

  /** Likewise whether there is a stack of the fields in one piece. */
  public boolean hasStack() {
    return registered.settings.has(Options.STACK) && !filesOnly;
  }

  private Optional<Picture> whole(TiledPicture picture) {
    if (filesOnly) {
      return Optional.empty();
    }
    int bytes = picture.format.channelCount() * picture.format.depth().bytes();
    Limits.checkImage("The montage", picture.width, picture.height, bytes);
    return Optional.of(picture.whole(Progress.NONE));
  }

  /** A picture of the montage from which previews can be made. */
  public synchronized Picture overview(Progress progress) {
    if (overview == null) {
      TiledPicture large = rendered();
      overview = held.orElseGet(() -> large.reduced(large.reductionTo(OVERVIEW_PX), progress));
    }
    return overview;
  }

  /**
   * The fields that cover a spot, each with its own pixel there, and first the one that is shown.
   *
   * @param share how far across and down the montage the spot lies, from 0 to 1
   */
  public Map<String, Point2> fieldsAt(Point2 share) {
    MontageCanvas canvas = registered.registration.canvas();
    Point2 spot = new Point2(share.x * canvas.width() - 0.5, share.y * canvas.height() - 0.5);
    List<PlacedField> ordered = new ArrayList<>(places);
    Collections.rotate(ordered, 1 - Math.max(1, composite.sourceNear(spot)));
    Map<String, Point2> covering = new LinkedHashMap<>();
    for (PlacedField field : ordered) {
      Point2 pixel = canvas.mapTo(field, spot);
      if (registered.image(field).mask.contains(pixel.x, pixel.y)) {
        covering.put(field.name(), pixel);
      }
    }
    return covering;
  }

  /** The report's section on where each place comes from, and on what is left out. */
  Html sourcesReport(Progress progress) {
    return sources().draw(overview(progress), renderer);
  }

  /** A sentence for each overlap whose fields may be from different visits. */
  List<Finding> doubts() {
    return sources().doubts();
  }

  SourceReport sources() {
    return new SourceReport(layer.fields, composite);
  }

  /** The fields in one polarity: where only some are shown inverted, they count as they look. */
  private List<FieldImage> fields(List<PlacedField> chosen, List<Finding> notes) {
    boolean allInverted = formats(chosen).allMatch(Polarity::isShownInverted);
    List<Field> images = Lists.map(chosen, registered::image);
    List<FieldImage> fields = new ArrayList<>();
    for (PlacedField field : chosen) {
      checkLargeEnough(field, registered.registration.canvas());
      Field image = registered.image(field);
      Supplier<Picture> picture = () -> VolumeSet.pictureOf(image, images);
      boolean inverts = !allInverted && Polarity.isShownInverted(image.format);
      if (inverts) {
        picture = () -> Polarity.inverted(VolumeSet.pictureOf(image, images), 0);
        notes.add(
            Finding.notice(
                "inverted",
                field.name()
                    + " has an inverting lookup table, unlike other fields, so its values are inverted in the montage.",
                field.name()));
      }
      Picture format = image.format;
      if (inverts || image.volume.isPresent()) {
        picture = image.held(picture);
        format = picture.get().blank(1, 1);
      }
      fields.add(
          new FieldImage(
              field,
              picture,
              format,
              image.mask,
              registered.settings.get(Options.EDITS).edits.strokes));
    }
    return fields;
  }

  private List<LookupTable> sharedLookupTables() {
    Set<List<LookupTable>> tables =
        formats(places).map(Picture::lookupTables).collect(Collectors.toSet());
    if (tables.size() == 1) {
      return tables.iterator().next();
    }
    colourNotes.add(
        Finding.notice(
            "lookup tables", "The fields differ in their lookup tables, so the montage has none."));
    return Collections.emptyList();
  }

  private Stream<Picture> formats(List<PlacedField> chosen) {
    return chosen.stream().map(field -> registered.image(field).format);
  }

  private static void checkLargeEnough(PlacedField field, MontageCanvas canvas) {
    PixelBox box = PixelBox.around(field.outlineOn(canvas), 0);
    if (Math.min(box.width, box.height) < MIN_FIELD_PX) {
      throw new InputException(
          "At the scale "
              + canvas.scale
              + ", only a few pixels would be left of "
              + field.name()
              + ". Give a larger scale.");
    }
  }

  /** All that is in memory at once. Files take one field at a time, but ImageJ takes copies. */
  private static double bytesPerPixel(List<FieldImage> fields, Settings settings, boolean holds) {
    int own = Renderer.bytesPerPixel(fields);
    boolean shown = holds && settings.has(Options.SHOWN);
    // ImageJ holds RGB in four bytes.
    int copy = shown ? (own == 3 ? Integer.BYTES : own) : 0;
    double bytes = holds ? own + copy : 0;
    bytes += settings.has(Options.STACK) ? own + (double) copy * fields.size() : 0;
    bytes += settings.has(Options.EXPORT_TILES) ? own : 0;
    return bytes + (shown && settings.has(Options.SOURCE_MAP) ? Short.BYTES : 0);
  }

  private synchronized Renderer ofEveryField() {
    List<PlacedField> all = registered.registration.fields();
    if (ofEveryField == null) {
      ofEveryField =
          all.equals(places)
              ? renderer
              : new Renderer(
                  fields(all, new ArrayList<>()),
                  registered.registration.canvas(),
                  registered.settings.get(Options.INTERPOLATION));
    }
    return ofEveryField;
  }

  private TiledPicture alone(int field) {
    boolean alike =
        formats(registered.registration.fields())
            .allMatch(format -> format.lookupTables().equals(lookupTables));
    return ofEveryField()
        .field(field)
        .withLookupTables(alike ? lookupTables : Collections.emptyList());
  }

  /** The whole canvas with one field on it, of whichever layer. */
  public Picture slice(int field, Progress progress) {
    return alone(field).whole(progress);
  }

  PixelBox tileBox(int field) {
    return ofEveryField().box(field);
  }

  Picture tile(int field, Progress progress) {
    progress.checkCancelled();
    return alone(field).read(tileBox(field));
  }

  /** The size of a pixel at the projection's centre, in the reference's unit or else in mm. */
  public Calibration calibration() {
    if (registered.scale().isInPixels()) {
      return new Calibration();
    }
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

  boolean isScaleAssumed() {
    return !registered.scale().basis.isStated();
  }

  /** What is to be said of this layer's colours. */
  List<Finding> colourNotes() {
    List<Finding> notes = new ArrayList<>(colourNotes);
    for (int i = 0; i < places.size(); i++) {
      boolean grey = registered.image(places.get(i)).modality() != Modality.COLOUR;
      if (composite.isRecoloured(i)) {
        notes.add(
            Finding.notice(
                "tint",
                places.get(i).name()
                    + (grey ? " is grey" : " has odd colours, as from swapped channels")
                    + ", and takes its tint from the fields around it.",
                places.get(i).name()));
      }
    }
    return notes;
  }

  /** What is to be said of the montage, besides its colours. */
  List<Finding> notes() {
    List<Finding> notes = new ArrayList<>();
    if (registered.scale().isInPixels()) {
      notes.add(
          Finding.notice(
              "no scale",
              "The montage stays in pixels, and can have no scale bar. "
                  + registered.scale().missingSentence()));
    }
    if (composite.pixels.frame().area() > Limits.MAX_PIXELS
        || (filesOnly && registered.settings.has(Options.SHOWN))) {
      notes.add(
          Finding.notice(
              "too large",
              "The montage is too large to open in one piece. Open "
                  + ResultFile.PYRAMID.fileName()
                  + " with Bio-Formats or QuPath."));
    }
    if (registered.settings.has(Options.SOURCE_MAP)) {
      List<String> key = new ArrayList<>();
      layer.fields.forEach(name -> key.add((key.size() + 1) + " is " + name));
      notes.add(Finding.notice("source map", "In the source map, " + String.join(", ", key) + "."));
    }
    return notes;
  }
}
