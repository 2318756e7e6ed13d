package retinamontage.io;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import retinamontage.core.Choices;
import retinamontage.eye.Camera;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.PixelCalibration;
import retinamontage.registration.Correspondence;
import retinamontage.registration.ErrorGrid;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.MatchQuality;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** Writes {@code registration.json}, whose members docs/output-files.md describes. */
public final class RegistrationWriter {
  /** Raise it only for a change that would make an older reader map points wrongly. */
  static final int FORMAT_VERSION = 1;

  private final JsonWriter json;

  private RegistrationWriter(Writer text) {
    json = new JsonWriter(text);
    json.setIndent("  ");
  }

  /**
   * Writes the registration with a record of the overlaps that the fit used, and of the settings:
   * booleans, numbers and text.
   */
  public static void write(
      Registration registration, List<PairMatch> links, Map<String, ?> settings, OutputStream out)
      throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    new RegistrationWriter(text).document(registration, links, settings);
    text.write('\n');
    text.flush();
  }

  private void document(Registration registration, List<PairMatch> links, Map<String, ?> settings)
      throws IOException {
    json.beginObject();
    json.name("formatVersion").value(FORMAT_VERSION);
    sentences("doubts", registration.doubts());
    sentences("notices", PairMatch.noticesOf(links));
    settings(settings);
    json.name("eye").beginObject();
    json.name("axialLengthMm").value(registration.eye().axialLengthMm());
    json.endObject();
    if (!links.isEmpty()) {
      json.name("overlaps").beginArray();
      for (PairMatch link : links) {
        overlap(link);
      }
      json.endArray();
    }
    json.name("fields").beginArray();
    for (PlacedField field : registration.fields()) {
      field(field);
    }
    json.endArray();
    canvas(registration.canvas());
    json.name("errorBounds").beginArray();
    for (ErrorGrid grid : registration.errorGrids()) {
      errorGrid(grid);
    }
    json.endArray();
    if (registration.depths().isPresent()) {
      DepthMembers.write(registration.depths().get(), json);
    }
    json.endObject();
  }

  private void sentences(String name, List<String> sentences) throws IOException {
    json.name(name).beginArray();
    for (String sentence : sentences) {
      json.value(sentence);
    }
    json.endArray();
  }

  private void canvas(MontageCanvas canvas) throws IOException {
    json.name("montage").beginObject();
    json.name("projection").value(canvas.projection().label());
    json.name("scale").value(canvas.scale());
    numbers("origin", canvas.origin().x, canvas.origin().y);
    json.name("width").value(canvas.width());
    json.name("height").value(canvas.height());
    json.endObject();
  }

  private void settings(Map<String, ?> settings) throws IOException {
    json.name("settings").beginObject();
    for (Map.Entry<String, ?> setting : settings.entrySet()) {
      Object value = setting.getValue();
      json.name(setting.getKey());
      if (value instanceof Boolean) {
        json.value((Boolean) value);
      } else if (value instanceof Number) {
        json.value((Number) value);
      } else {
        json.value(String.valueOf(value));
      }
    }
    json.endObject();
  }

  private void overlap(PairMatch link) throws IOException {
    json.beginObject();
    json.name("imageA").value(link.registration().fields().get(0).name());
    json.name("imageB").value(link.registration().fields().get(1).name());
    json.name("pairs")
        .value(link.correspondences().stream().filter(Correspondence::agrees).count());
    if (link.quality().isPresent()) {
      MatchQuality quality = link.quality().get();
      json.name("overlapShare").value(quality.overlapShare());
      json.name("agreeingShare").value(quality.agreeingShare());
      if (!Double.isNaN(quality.errorPx())) {
        json.name("errorPx").value(quality.errorPx());
      }
    }
    json.endObject();
  }

  private void field(PlacedField field) throws IOException {
    json.beginObject();
    json.name("name").value(field.name());
    geometry(field.geometry());
    camera(field.camera());
    Vector3 turn = field.rotation().vectorRadians();
    numbers("rotationRadians", turn.x, turn.y, turn.z);
    if (field.correction().columns() > 0) {
      correction(field.correction());
    }
    json.endObject();
  }

  private void geometry(FieldGeometry geometry) throws IOException {
    json.name("width").value(geometry.width());
    json.name("height").value(geometry.height());
    if (geometry.statedFieldDegrees().isPresent()) {
      json.name("statedFieldDegrees").value(geometry.statedFieldDegrees().getAsDouble());
    }
    Point2 pixelSizeMm = geometry.pixelSizeMm();
    if (pixelSizeMm != null) {
      numbers("pixelSizeMm", pixelSizeMm.x, pixelSizeMm.y);
    }
    if (geometry.calibration().isPresent()) {
      calibration(geometry.calibration().get());
    }
    FieldOutline outline = geometry.outline();
    json.name("outline").beginObject();
    json.name("shape").value(Choices.label(outline.shape()));
    numbers("center", outline.center().x, outline.center().y);
    json.name("halfWidthPx").value(outline.halfWidthPx());
    json.name("halfHeightPx").value(outline.halfHeightPx());
    json.endObject();
  }

  private void calibration(PixelCalibration scale) throws IOException {
    json.name("calibration").beginObject();
    numbers("pixelSize", scale.pixelSize.x, scale.pixelSize.y);
    json.name("unitX").value(scale.unitX);
    json.name("unitY").value(scale.unitY);
    numbers("originPx", scale.originPx.x, scale.originPx.y);
    json.name("yAxis").value(scale.invertY ? "up" : "down");
    json.endObject();
  }

  private void camera(Camera camera) throws IOException {
    json.name("camera").beginObject();
    numbers("center", camera.center().x, camera.center().y);
    json.name("radiusPx").value(camera.radiusPx());
    json.name("aspect").value(camera.aspect());
    json.name("skew").value(camera.skew());
    json.name("slopeRadians").value(camera.lens().slopeRadians());
    json.name("k1").value(camera.lens().k1());
    json.name("k2").value(camera.lens().k2());
    json.name("magnification").value(camera.magnification());
    json.endObject();
  }

  private void correction(LocalCorrection correction) throws IOException {
    json.name("correction").beginObject();
    numbers("origin", correction.origin().x, correction.origin().y);
    json.name("stepPx").value(correction.stepPx());
    json.name("columns").value(correction.columns());
    json.name("shiftsX").value(base64(correction.shiftsX()));
    json.name("shiftsY").value(base64(correction.shiftsY()));
    json.endObject();
  }

  private void errorGrid(ErrorGrid grid) throws IOException {
    json.beginObject();
    json.name("imageA").value(grid.imageA());
    json.name("imageB").value(grid.imageB());
    numbers("origin", grid.origin().x, grid.origin().y);
    numbers("stepPx", grid.stepPx().x, grid.stepPx().y);
    json.name("columns").value(grid.columns());
    json.name("unitRadians").value(grid.unitRadians());
    json.name("growth").value(grid.growth());
    json.name("codes").value(Base64.getEncoder().encodeToString(grid.codes()));
    json.endObject();
  }

  private void numbers(String name, double... values) throws IOException {
    json.name(name).jsonValue(Arrays.toString(values));
  }

  static String base64(float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
    return Base64.getEncoder().encodeToString(bytes.array());
  }
}
