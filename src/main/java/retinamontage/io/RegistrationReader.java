package retinamontage.io;

import static retinamontage.io.JsonMembers.require;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import retinamontage.core.InputException;
import retinamontage.eye.Camera;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.LensProfile;
import retinamontage.eye.PixelCalibration;
import retinamontage.eye.Projection;
import retinamontage.eye.Rotation;
import retinamontage.registration.ErrorGrid;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** Reads {@code registration.json}. Members that it does not know are passed over. */
public final class RegistrationReader {
  /** Over 250 kB, twice a fine correction grid, for each of the most fields that are allowed. */
  private static final long MAX_BYTES = 256 << 20;

  /** The file's bytes, its text and its tree are in memory together. */
  private static final int MEMORY_PER_FILE_BYTE = 8;

  private static final String ADVICE = "Choose the registration.json in an output folder.";

  private RegistrationReader() {}

  /** The registration in the file, or an {@link InputException} that says what is wrong with it. */
  public static Registration read(Path file) {
    String text = text(file);
    Limits.checkJsonDepth(file.toString(), text);
    try {
      JsonMembers document = new JsonMembers(JsonParser.parseString(text), "the content");
      int version = document.count("formatVersion");
      if (version > RegistrationWriter.FORMAT_VERSION) {
        throw new InputException(
            file + " is from a newer version (format " + version + "). Update Retina Montage.");
      }
      return registration(document);
    } catch (JsonParseException e) {
      String fault = e.getCause() == null ? e.getMessage() : "it is not complete JSON";
      throw new InputException(
          file + " is damaged or not a registration: " + fault + ". " + ADVICE, e);
    }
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

  private static Registration registration(JsonMembers document) {
    List<PlacedField> fields = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (JsonMembers field : document.objects("fields")) {
      require(names.add(field.text("name")), "fields", "has two images of one name");
      fields.add(field(field));
    }
    require(!fields.isEmpty(), "fields", "is empty");
    Eye eye = new Eye(document.object("eye").positive("axialLengthMm"));
    Registration placed =
        document.has("montage")
            ? new Registration(eye, fields, canvas(document.object("montage"), eye, fields.get(0)))
            : new Registration(eye, fields);
    List<ErrorGrid> grids = new ArrayList<>();
    if (document.has("errorBounds")) {
      document.objects("errorBounds").forEach(grid -> grids.add(errorGrid(grid, names)));
    }
    Registration lateral =
        placed
            .withErrorGrids(grids)
            .withDoubts(
                document.has("doubts") ? document.texts("doubts") : Collections.emptyList());
    return document.has(DepthMembers.NAME)
        ? lateral.withDepths(DepthMembers.read(document.object(DepthMembers.NAME), fields))
        : lateral;
  }

  private static MontageCanvas canvas(JsonMembers canvas, Eye eye, PlacedField reference) {
    return new MontageCanvas(
        eye,
        reference,
        canvas.choice("projection", Projection.class),
        canvas.positive("scale"),
        canvas.point("origin"),
        canvas.count("width"),
        canvas.count("height"));
  }

  private static PlacedField field(JsonMembers field) {
    double[] turn = field.numbers("rotationRadians", 3);
    return new PlacedField(
        field.text("name"),
        geometry(field),
        camera(field.object("camera")),
        Rotation.about(new Vector3(turn[0], turn[1], turn[2])),
        field.has("correction") ? correction(field.object("correction")) : LocalCorrection.NONE);
  }

  private static FieldGeometry geometry(JsonMembers field) {
    JsonMembers outline = field.object("outline");
    Point2 pixelSizeMm = field.has("pixelSizeMm") ? field.point("pixelSizeMm") : null;
    require(
        pixelSizeMm == null || (pixelSizeMm.x > 0 && pixelSizeMm.y > 0),
        "pixelSizeMm",
        "is not above zero");
    FieldGeometry geometry =
        new FieldGeometry(
            field.count("width"),
            field.count("height"),
            new FieldOutline(
                outline.choice("shape", FieldOutline.Shape.class),
                outline.point("center"),
                outline.positive("halfWidthPx"),
                outline.positive("halfHeightPx")),
            field.has("statedFieldDegrees")
                ? OptionalDouble.of(field.positive("statedFieldDegrees"))
                : OptionalDouble.empty(),
            pixelSizeMm);
    return field.has("calibration")
        ? geometry.withCalibration(calibration(field.object("calibration")))
        : geometry;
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

  private static Camera camera(JsonMembers camera) {
    LensProfile lens =
        new LensProfile(camera.positive("slopeRadians"), camera.number("k1"), camera.number("k2"));
    require(lens.isRising(), "camera", "has a lens profile that turns back");
    return new Camera(
        camera.point("center"),
        camera.positive("radiusPx"),
        camera.positive("aspect"),
        camera.number("skew"),
        lens,
        camera.positive("magnification"));
  }

  private static LocalCorrection correction(JsonMembers grid) {
    int columns = grid.count("columns");
    float[] shiftsX = floats(grid, "shiftsX");
    float[] shiftsY = floats(grid, "shiftsY");
    require(
        shiftsX.length == shiftsY.length && shiftsX.length % columns == 0,
        "correction",
        "is not a full grid");
    return new LocalCorrection(
        grid.point("origin"), grid.positive("stepPx"), columns, shiftsX, shiftsY);
  }

  private static ErrorGrid errorGrid(JsonMembers grid, Set<String> names) {
    String imageA = grid.text("imageA");
    String imageB = grid.text("imageB");
    require(
        names.contains(imageA) && names.contains(imageB), "errorBounds", "names an unknown image");
    int columns = grid.count("columns");
    byte[] codes = bytes(grid, "codes");
    Point2 stepPx = grid.point("stepPx");
    require(stepPx.x > 0 && stepPx.y > 0, "stepPx", "is not above zero");
    require(
        columns > 1 && codes.length > columns && codes.length % columns == 0,
        "errorBounds",
        "is not a full grid");
    return new ErrorGrid(
        imageA,
        imageB,
        grid.point("origin"),
        stepPx,
        columns,
        codes,
        grid.positive("unitRadians"),
        grid.positive("growth"));
  }

  private static byte[] bytes(JsonMembers grid, String name) {
    try {
      return Base64.getDecoder().decode(grid.text(name));
    } catch (IllegalArgumentException e) {
      throw new JsonParseException("\"" + name + "\" is not Base64");
    }
  }

  static float[] floats(JsonMembers grid, String name) {
    byte[] bytes = bytes(grid, name);
    require(bytes.length % Float.BYTES == 0, name, "is cut short");
    float[] values = new float[bytes.length / Float.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values);
    for (float value : values) {
      require(Float.isFinite(value), name, "holds a value that is not a number");
    }
    return values;
  }
}
