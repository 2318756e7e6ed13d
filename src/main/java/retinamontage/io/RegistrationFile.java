package retinamontage.io;

import static retinamontage.io.JsonMembers.require;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import retinamontage.core.Choices;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.eye.AxialLength;
import retinamontage.eye.BScanRows;
import retinamontage.eye.Camera;
import retinamontage.eye.CameraKind;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.LensProfile;
import retinamontage.eye.PixelCalibration;
import retinamontage.eye.Projection;
import retinamontage.eye.ScaleBasis;
import retinamontage.registration.Capture;
import retinamontage.registration.ClicksAlone;
import retinamontage.registration.Correspondence;
import retinamontage.registration.DepthFrame;
import retinamontage.registration.DepthShift;
import retinamontage.registration.ErrorGrid;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.MatchQuality;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SeamGrid;
import retinamontage.surface.Point2;

/**
 * Reads and writes {@code registration.json}, whose members {@linkplain retinamontage.io the
 * package} describes. Each object's writer stands above its reader. Unknown members are passed
 * over.
 */
public final class RegistrationFile {
  /** Raise it only for a change that would make an older reader map points wrongly. */
  private static final int FORMAT_VERSION = 3;

  /** Version 2 takes the eye's scale from all fields, also from those that were added later. */
  private static final int VERSION_OF_ONE_FIT = 2;

  /**
   * Version 1 knows only the camera that each outline suggests, and a montage in the reference's
   * view. It is written if that will do.
   */
  private static final int VERSION_OF_USUAL_CAMERAS = 1;

  static final String DEPTHS = "depths";
  private static final String CAPTURE = "capture";
  private static final String B_SCAN_ROWS = "bScanRows";
  private static final String GUESS = "guessedFieldDegrees";

  /** From which the fits of version 0.2 started on wide-field images. */
  private static final double UNRECORDED_GUESS_DEGREES = 220;

  /** Over 250 kB, twice a fine correction grid, for each of the most fields that are allowed. */
  private static final long MAX_BYTES = 256 << 20;

  /** The file's bytes, its text and its tree are in memory together. */
  private static final int MEMORY_PER_FILE_BYTE = 8;

  private static final String ADVICE =
      "Choose the registration.json in an output folder, or a TIFF that was made with it.";

  private RegistrationFile() {}

  /** The registration in the file, or an {@link InputException} that says what is wrong with it. */
  public static Registration read(Path file) {

    try {
      return read(JsonMembers.parse(file, text(file)), file);
    } catch (JsonParseException e) {
      String fault = e.getCause() == null ? e.getMessage() : "it is not complete JSON";
      throw new InputException(
          file + " is damaged or not a registration: " + fault + ". " + ADVICE, e);
    }
  }

  /** The registration in a document from that origin, or a {@link JsonParseException}. */
  public static Registration read(JsonMembers document, Object origin) {
    document.requireVersion(origin, FORMAT_VERSION, "Update Retina Montage.");
    return registration(document);
  }

  private static String text(Path file) {
    if (!Files.isRegularFile(file)) {
      String fault = Files.exists(file) ? " is not a file. " : " does not exist. ";
      throw new InputException(file + fault + ADVICE);
    }
    try {
      long size = Files.size(file);
      Limits.check(file.toString(), size, MAX_BYTES, "bytes", ADVICE);
      Limits.checkMemory(file.toString(), size * MEMORY_PER_FILE_BYTE);
      return TextEncoding.decode(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new InputException(file + " cannot be read. Check its permissions.", e);
    }
  }

  /**
   * The registration with a record of the overlaps that the fit used, and of the settings:
   * booleans, numbers and text.
   */
  public static JsonBuilder toJson(
      Registration registration, List<PairMatch> links, Map<String, ?> settings) {
    JsonBuilder options = new JsonBuilder();
    settings.forEach(
        (name, value) ->
            options.put(
                name,
                value instanceof Boolean || value instanceof Number
                    ? value
                    : String.valueOf(value)));
    JsonBuilder document =
        new JsonBuilder()
            .put("formatVersion", version(registration))
            .put("doubts", registration.doubts())
            .put("notices", PairMatch.noticesOf(links))
            .put("settings", options)
            .put("eye", new JsonBuilder().put("axialLengthMm", registration.eye().axialLengthMm));
    if (!links.isEmpty()) {
      document.put("overlaps", links, RegistrationFile::overlap);
    }
    return document
        .put(
            "fields",
            registration.fields(),
            field -> fieldJson(field, registration.layers().captureOf(field.name())))
        .put(
            "frame",
            registration.eyeFrame().map(frame -> FrameJson.of(frame, registration.fields().size())))
        .put("montage", canvasJson(registration.canvas()))
        .put("errorBounds", registration.errorGrids(), RegistrationFile::errorGridJson)
        .put(DEPTHS, registration.depths().map(RegistrationFile::depthsJson));
  }

  private static boolean hasUsualCamera(FieldGeometry field) {
    return field.kind() == FieldGeometry.usualKind(field.outline());
  }

  private static int version(Registration registration) {
    int fields = registration.fields().size();
    if (registration.eyeFrame().filter(frame -> frame.fieldCount() < fields).isPresent()) {
      return FORMAT_VERSION;
    }
    return registration.canvas().view.isOfReference()
            && registration.fields().stream()
                .map(PlacedField::geometry)
                .allMatch(
                    field ->
                        hasUsualCamera(field)
                            && field.bScanRows().areEven()
                            && !field.bScanRows().areBottomUp())
        ? VERSION_OF_USUAL_CAMERAS
        : VERSION_OF_ONE_FIT;
  }

  private static Registration registration(JsonMembers document) {
    List<PlacedField> fields = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Map<String, Capture> captures = new HashMap<>();
    for (JsonMembers field : document.objects("fields")) {
      require(names.add(field.text("name")), "fields", "has two images of one name");
      fields.add(field(field));
      if (field.has(CAPTURE)) {
        captures.put(field.text("name"), capture(field.object(CAPTURE)));
      }
    }
    require(!fields.isEmpty(), "fields", "is empty");
    Eye eye = new Eye(document.object("eye").positive("axialLengthMm"));
    Registration placed =
        document.has("montage")
            ? new Registration(eye, fields, canvas(document.object("montage"), eye, fields.get(0)))
            : new Registration(eye, fields);
    if (document.has("frame")) {
      placed = placed.withEyeFrame(FrameJson.frame(document.object("frame"), placed));
    }
    List<ErrorGrid> grids = new ArrayList<>();
    if (document.has("errorBounds")) {
      document.objects("errorBounds").forEach(grid -> grids.add(errorGrid(grid, names)));
    }
    List<Finding> doubts = new ArrayList<>();
    if (document.has("doubts")) {
      document.texts("doubts").forEach(text -> doubts.add(Finding.doubt("stored", text)));
    }
    Registration lateral = placed.withErrorGrids(grids).with(doubts).withCaptures(captures);
    return document.has(DEPTHS)
        ? lateral.withDepths(depths(document.object(DEPTHS), fields))
        : lateral;
  }

  /** For the user's information: it is never read. */
  private static JsonBuilder overlap(PairMatch link) {
    Optional<MatchQuality> quality = link.quality();
    return new JsonBuilder()
        .put("imageA", link.registration().fields().get(0).name())
        .put("imageB", link.registration().fields().get(1).name())
        .put("pairs", link.correspondences().stream().filter(Correspondence::agrees).count())
        .put("overlapShare", quality.map(MatchQuality::overlapShare))
        .put("agreeingShare", quality.map(MatchQuality::agreeingShare))
        .put("errorPx", quality.map(MatchQuality::errorPx).filter(error -> !error.isNaN()));
  }

  private static JsonBuilder canvasJson(MontageCanvas canvas) {
    return new JsonBuilder()
        .put("projection", canvas.projection.label())
        .put("scale", canvas.scale)
        .put("view", FrameJson.of(canvas.view))
        .put("origin", canvas.origin)
        .put("width", canvas.width())
        .put("height", canvas.height());
  }

  private static MontageCanvas canvas(JsonMembers canvas, Eye eye, PlacedField reference) {
    return new MontageCanvas(
        eye,
        reference,
        canvas.choice("projection", Projection.class),
        canvas.positive("scale"),
        FrameJson.view(canvas),
        canvas.point("origin"),
        canvas.count("width"),
        canvas.count("height"));
  }

  private static JsonBuilder captureJson(Capture capture) {
    return new JsonBuilder()
        .put("visit", capture.visit)
        .put("visitLabel", capture.visitLabel.isEmpty() ? null : capture.visitLabel)
        .put("modality", capture.modality)
        .put(
            "elapsedSeconds", Double.isNaN(capture.elapsedSeconds) ? null : capture.elapsedSeconds);
  }

  private static Capture capture(JsonMembers capture) {
    return new Capture(
        capture.count("visit"),
        capture.has("visitLabel") ? capture.text("visitLabel") : "",
        capture.text("modality"),
        capture.has("elapsedSeconds") ? capture.number("elapsedSeconds") : Double.NaN);
  }

  private static JsonBuilder fieldJson(PlacedField field, Capture capture) {
    FieldGeometry geometry = field.geometry();

    return new JsonBuilder()
        .put("name", field.name())
        .put(CAPTURE, capture.equals(Capture.UNKNOWN) ? null : captureJson(capture))
        .put("width", geometry.width())
        .put("height", geometry.height())
        .put("statedFieldDegrees", geometry.statedFieldDegrees())
        .put("pixelSizeMm", geometry.pixelSizeMm())
        .put("spacingLengthMm", geometry.spacingLengthMm())
        .put(
            GUESS,
            geometry.isWideField() && !geometry.statesScale()
                ? geometry.fieldDegrees(new Eye(Eye.DEFAULT_AXIAL_LENGTH_MM))
                : null)
        .put("centerPixelDegrees", geometry.centerPixelDegrees())
        .put("calibration", geometry.calibration().map(RegistrationFile::calibrationJson))
        .put("statedAspect", geometry.statedAspect())
        .put(B_SCAN_ROWS, geometry.bScanRows().areEven() ? null : geometry.bScanRows().rows())
        .put("outline", outlineJson(geometry.outline()))
        .put("camera", cameraJson(geometry, field.camera()))
        .put("rotationRadians", field.rotation())
        .put(
            "correction",
            field.correction().columns() > 0 ? correctionJson(field.correction()) : null);
  }

  private static PlacedField field(JsonMembers field) {

    FieldGeometry geometry = geometry(field);
    return new PlacedField(
        field.text("name"),
        geometry,
        camera(geometry.kind(), field.object("camera")),
        field.rotation("rotationRadians"),
        field.has("correction") ? correction(field.object("correction")) : LocalCorrection.NONE);
  }

  private static JsonBuilder outlineJson(FieldOutline outline) {
    return new JsonBuilder()
        .put("shape", Choices.label(outline.shape()))
        .put("center", outline.center())
        .put("halfWidthPx", outline.halfWidthPx())
        .put("halfHeightPx", outline.halfHeightPx())
        .put("reachesPx", outline.reachesPx().length == 0 ? null : outline.reachesPx());
  }

  private static FieldGeometry geometry(JsonMembers field) {
    JsonMembers outline = field.object("outline");

    FieldGeometry geometry =
        new FieldGeometry(
                field.count("width"),
                field.count("height"),
                new FieldOutline(
                        outline.choice("shape", FieldOutline.Shape.class),
                        outline.point("center"),
                        outline.positive("halfWidthPx"),
                        outline.positive("halfHeightPx"))
                    .reaching(
                        outline.has("reachesPx") ? outline.floats("reachesPx") : new float[0]),
                field.optionalPositive("statedFieldDegrees"),
                field.has("pixelSizeMm") ? field.positivePoint("pixelSizeMm") : null)
            .withSpacingLengthMm(spacingLengthMm(field))
            .withLayout(field.optionalPositive("statedAspect"), bScanRows(field));
    JsonMembers camera = field.object("camera");
    if (camera.has("kind")) {
      geometry =
          geometry.withCamera(
              camera.choice("kind", CameraKind.class),
              field.has("centerPixelDegrees") ? field.positivePoint("centerPixelDegrees") : null);
    }
    if (field.has(GUESS)) {
      geometry = geometry.withGuessedFieldDegrees(field.optionalPositive(GUESS));
    } else if (geometry.isWideField() && ScaleBasis.of(geometry) == ScaleBasis.NONE) {
      geometry = geometry.withGuessedFieldDegrees(OptionalDouble.of(UNRECORDED_GUESS_DEGREES));
    }
    return field.has("calibration")
        ? geometry.withCalibration(calibration(field.object("calibration")))
        : geometry;
  }

  private static OptionalDouble spacingLengthMm(JsonMembers field) {
    OptionalDouble lengthMm = field.optionalPositive("spacingLengthMm");
    require(
        lengthMm.orElse(AxialLength.MIN_MM) >= AxialLength.MIN_MM,
        "spacingLengthMm",
        "is no eye's length");
    return lengthMm;
  }

  private static BScanRows bScanRows(JsonMembers field) {
    if (!field.has(B_SCAN_ROWS)) {
      return field.object("camera").number("aspect") < 0 ? BScanRows.BOTTOM_UP : BScanRows.EVEN;
    }
    double[] rows = field.numbers(B_SCAN_ROWS);
    require(
        rows.length > 1 && IntStream.range(1, rows.length).allMatch(i -> rows[i] > rows[i - 1]),
        B_SCAN_ROWS,
        "does not rise");
    return new BScanRows(rows);
  }

  private static JsonBuilder calibrationJson(PixelCalibration scale) {
    return new JsonBuilder()
        .put("pixelSize", scale.pixelSize)
        .put("unitX", scale.unitX)
        .put("unitY", scale.unitY)
        .put("originPx", scale.originPx)
        .put("yAxis", scale.invertY ? "up" : "down");
  }

  private static PixelCalibration calibration(JsonMembers scale) {
    Point2 size = scale.point("pixelSize");
    require(size.x != 0 && size.y != 0, "pixelSize", "is zero");
    return new PixelCalibration(
        size,
        scale.text("unitX"),
        scale.text("unitY"),
        scale.point("originPx"),
        scale.text("yAxis").equals("up"));
  }

  private static JsonBuilder cameraJson(FieldGeometry field, Camera camera) {
    return new JsonBuilder()
        .put("kind", hasUsualCamera(field) ? null : field.kind().label())
        .put("center", camera.center())
        .put("radiusPx", camera.radiusPx())
        .put("aspect", camera.aspect())
        .put("skew", camera.skew())
        .put("slopeRadians", camera.lens().slopeRadians())
        .put("k1", camera.lens().k1())
        .put("k2", camera.lens().k2())
        .put("magnification", camera.magnification());
  }

  private static Camera camera(CameraKind kind, JsonMembers camera) {
    LensProfile lens =
        new LensProfile(camera.positive("slopeRadians"), camera.number("k1"), camera.number("k2"));
    require(lens.isRising(), "camera", "has a lens profile that turns back");
    return new Camera(
        kind,
        camera.point("center"),
        camera.positive("radiusPx"),
        camera.number("aspect") < 0 ? camera.number("aspect") : camera.positive("aspect"),
        camera.number("skew"),
        lens,
        camera.positive("magnification"));
  }

  private static JsonBuilder correctionJson(LocalCorrection grid) {
    return new JsonBuilder()
        .put("origin", grid.origin())
        .put("stepPx", grid.stepPx())
        .put("columns", grid.columns())
        .put("shiftsX", grid.shiftsX())
        .put("shiftsY", grid.shiftsY());
  }

  private static LocalCorrection correction(JsonMembers grid) {
    int columns = grid.count("columns");
    float[] shiftsX = grid.floats("shiftsX");
    float[] shiftsY = grid.floats("shiftsY");
    require(
        shiftsX.length == shiftsY.length && shiftsX.length % columns == 0,
        "correction",
        "is not a full grid");
    return new LocalCorrection(
        grid.point("origin"), grid.positive("stepPx"), columns, shiftsX, shiftsY);
  }

  private static JsonBuilder errorGridJson(ErrorGrid grid) {
    return new JsonBuilder()
        .put("imageA", grid.imageA)
        .put("imageB", grid.imageB)
        .put("origin", grid.nodes.origin)
        .put("stepPx", new Point2(grid.nodes.stepX, grid.nodes.stepY))
        .put("columns", grid.nodes.width)
        .put("unitRadians", grid.unitRadians)
        .put("growth", grid.growth)
        .put("clicksAlone", grid.clicksAlone().map(RegistrationFile::clicksJson))
        .put("codes", grid.codes());
  }

  private static JsonBuilder clicksJson(ClicksAlone clicks) {
    return new JsonBuilder()
        .put("pairs", clicks.pairs)
        .put("boundPx", Double.isFinite(clicks.boundPx) ? clicks.boundPx : null);
  }

  private static ErrorGrid errorGrid(JsonMembers grid, Set<String> names) {
    String imageA = grid.text("imageA");
    String imageB = grid.text("imageB");
    require(
        names.contains(imageA) && names.contains(imageB), "errorBounds", "names an unknown image");
    int columns = grid.count("columns");
    byte[] codes = grid.bytes("codes");
    Point2 stepPx = grid.positivePoint("stepPx");
    requireGrid("errorBounds", columns, codes.length);
    ErrorGrid read =
        new ErrorGrid(
            imageA,
            imageB,
            grid.point("origin"),
            stepPx,
            columns,
            codes,
            grid.positive("unitRadians"),
            grid.positive("growth"));
    if (!grid.has("clicksAlone")) {
      return read;
    }
    JsonMembers clicks = grid.object("clicksAlone");
    return read.onClicksAlone(
        (int) clicks.number("pairs"),
        clicks.has("boundPx") ? clicks.positive("boundPx") : Double.POSITIVE_INFINITY);
  }

  private static JsonBuilder depthsJson(DepthFrame frame) {
    return new JsonBuilder()
        .put("depth", frame.depth)
        .put("voxelDepthUm", frame.voxelDepthUm)
        .put(
            "volumes",
            frame.shifts.entrySet(),
            each -> shiftJson(each.getKey(), each.getValue(), frame.storedAs(each.getKey())));
  }

  private static JsonBuilder shiftJson(String name, DepthShift shift, int[] storedAs) {
    return new JsonBuilder()
        .put("name", name)
        .put("depth", shift.depth)
        .put("scale", shift.scale)
        .put("offsetVoxels", shift.offsetVoxels)
        .put("tiltPerAScan", shift.tiltPerAScan)
        .put("tiltPerBScan", shift.tiltPerBScan)
        .put("seam", seamJson(shift.seam))
        .put(
            "storedAs",
            storedAs.length == 0 ? null : Arrays.stream(storedAs).asDoubleStream().toArray());
  }

  /** The frame, which must have a shift for each of the fields. */
  private static DepthFrame depths(JsonMembers frame, List<PlacedField> fields) {
    Map<String, DepthShift> shifts = new LinkedHashMap<>();
    Map<String, int[]> orders = new LinkedHashMap<>();
    for (JsonMembers volume : frame.objects("volumes")) {
      double[] stated = volume.has("storedAs") ? volume.numbers("storedAs") : new double[0];
      int[] order = Arrays.stream(stated).mapToInt(slice -> (int) slice).toArray();
      require(
          Arrays.stream(order).allMatch(slice -> Math.abs(slice) > 0),
          "storedAs",
          "names no slice");
      orders.put(volume.text("name"), order);
      shifts.put(
          volume.text("name"),
          new DepthShift(
              volume.count("depth"),
              volume.positive("scale"),
              volume.number("offsetVoxels"),
              volume.number("tiltPerAScan"),
              volume.number("tiltPerBScan"),
              seam(volume.object("seam"))));
    }
    for (PlacedField field : fields) {
      require(shifts.containsKey(field.name()), "volumes", "lacks one of the fields");
    }
    return new DepthFrame(frame.count("depth"), frame.optionalPositive("voxelDepthUm"), shifts)
        .withStoredOrders(name -> orders.getOrDefault(name, new int[0]));
  }

  private static JsonBuilder seamJson(SeamGrid grid) {
    return new JsonBuilder()
        .put("stepX", grid.nodes.stepX)
        .put("stepY", grid.nodes.stepY)
        .put("columns", grid.nodes.width)
        .put("shifts", grid.shifts());
  }

  private static SeamGrid seam(JsonMembers grid) {
    int columns = grid.count("columns");
    float[] shifts = grid.floats("shifts");
    requireGrid("seam", columns, shifts.length);
    return new SeamGrid(grid.positive("stepX"), grid.positive("stepY"), columns, shifts);
  }

  private static void requireGrid(String name, int columns, int nodes) {
    require(columns > 1 && nodes > columns && nodes % columns == 0, name, "is not a full grid");
  }
}
