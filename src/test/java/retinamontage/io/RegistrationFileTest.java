package retinamontage.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import retinamontage.core.InputException;
import retinamontage.eye.Projection;
import retinamontage.registration.Capture;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;

/** Users keep their registrations: the sample and the points that it maps must never change. */
class RegistrationFileTest {
  private static final Path SAMPLE =
      Path.of("src/test/resources/retinamontage/io/registration-1.json");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "617, 425.5, 243.0701, 427.7136",
    "500, 400, 130.6764, 409.7518",
    "-300, 900, -550.5667, 1013.4782"
  })
  void versionOneMapsAsItAlwaysDid(double x, double y, double mappedX, double mappedY) {
    Registration sample = RegistrationFile.read(SAMPLE);
    Point2 mapped = sample.field("left.jpg").mapTo(sample.field("center.jpg"), new Point2(x, y));
    assertEquals(0, mapped.distanceTo(new Point2(mappedX, mappedY)), 1e-3);
  }

  @Test
  void versionTwoTurnsTheRetinaAndIsWrittenAsVersionTwo() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Path two = SAMPLE.resolveSibling("registration-2.json");
    RegistrationFile.toJson(RegistrationFile.read(two), List.of(), Map.of()).writeTo(out);
    assertEquals(
        2,
        JsonParser.parseString(out.toString(UTF_8))
            .getAsJsonObject()
            .get("formatVersion")
            .getAsInt());
    for (Path file : List.of(two, Files.write(folder.resolve("r.json"), out.toByteArray()))) {
      Registration read = RegistrationFile.read(file);
      // A quarter of a circle from the centre, and half a radian more.
      Point2 mapped =
          read.field("steered.dcm").mapTo(read.field("ahead.dcm"), new Point2(999.5, 399.5));
      assertEquals(499.5 + 500 * Math.tan(Math.PI / 4 + 0.25), mapped.x, 1e-3);
      assertFalse(read.field("ahead.dcm").geometry().contains(new Point2(10, 10)));
    }
  }

  @Test
  void versionThreeHasAnAddedVisitThatPlaysNoPartInTheScale() throws IOException {
    Registration sample = RegistrationFile.read(SAMPLE.resolveSibling("registration-3.json"));
    assertEquals(1, sample.eyeFrame().orElseThrow().fieldCount());
    assertEquals("day 10", sample.layers().of("left.jpg").capture.visitName());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RegistrationFile.toJson(sample, List.of(), Map.of()).writeTo(out);
    assertEquals(
        3,
        JsonParser.parseString(out.toString(UTF_8))
            .getAsJsonObject()
            .get("formatVersion")
            .getAsInt());
  }

  @Test
  void writingLosesNothingThatWasRead() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RegistrationFile.toJson(
            RegistrationFile.read(SAMPLE),
            List.of(),
            Map.of("geometryOnly", false, "paired", false, "neighbors", 7, "dimension", 2))
        .writeTo(out);
    JsonObject written =
        JsonParser.parseString(inMillionths(out.toString(UTF_8))).getAsJsonObject();
    written.remove("montage");
    for (String unknown : List.of("doubts", "notices", "errorBounds")) {
      assertEquals("[]", written.remove(unknown).toString());
    }
    assertEquals(JsonParser.parseString(inMillionths(Files.readString(SAMPLE))), written);
  }

  @Test
  void visitsAndModalitiesAreKept() throws IOException {
    Registration layered =
        RegistrationFile.read(SAMPLE)
            .withCaptures(
                Map.of(
                    "center.jpg", new Capture(2, "month 6", "Red/free", 1.5e7),
                    "left.jpg", new Capture(1, "", "colour", Double.NaN)));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RegistrationFile.toJson(layered, List.of(), Map.of()).writeTo(out);
    Registration read =
        RegistrationFile.read(Files.write(folder.resolve("r.json"), out.toByteArray()));
    assertEquals(
        List.of("visit-1-colour 1 NaN [left.jpg]", "visit-2-red-free month 6 1.5E7 [center.jpg]"),
        read.layers().all().stream()
            .map(
                layer ->
                    "%s %s %s %s"
                        .formatted(
                            layer.name,
                            layer.capture.visitName(),
                            layer.capture.elapsedSeconds,
                            layer.fields))
            .toList());
    assertEquals("montage", read.image("visit-1-colour").name());
    assertEquals(1, RegistrationFile.read(SAMPLE).layers().all().size());
  }

  @ParameterizedTest
  @EnumSource(Projection.class)
  void theCanvasIsKept(Projection projection) throws IOException {
    Registration laidOut = RegistrationFile.read(SAMPLE).laidOut(projection, 0.4, false);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RegistrationFile.toJson(laidOut, List.of(), Map.of()).writeTo(out);
    Registration read =
        RegistrationFile.read(Files.write(folder.resolve("r.json"), out.toByteArray()));
    Point2 pixel = new Point2(200, 300);
    Point2 onMontage = laidOut.field("left.jpg").mapTo(laidOut.canvas(), pixel);
    Point2 back = read.image("montage").mapTo(read.image("left.jpg"), onMontage);
    assertEquals(0, back.distanceTo(pixel), 1e-3);
    assertEquals(laidOut.canvas().width(), read.canvas().width());
  }

  @ParameterizedTest
  @CsvSource({
    "'\"formatVersion\": 1', '\"formatVersion\": 4', newer version",
    "radiusPx, radius, radiusPx",
    "left.jpg, center.jpg, two images of one name",
    "'\"columns\": 3', '\"columns\": 2', full grid",
    "'\"axialLengthMm\": 24.0', '\"axialLengthMm\": -1', axialLengthMm"
  })
  void damageIsNamed(String from, String to, String cause) throws IOException {
    Path file =
        Files.writeString(folder.resolve("r.json"), Files.readString(SAMPLE).replace(from, to));
    String message =
        assertThrows(InputException.class, () -> RegistrationFile.read(file)).getMessage();
    assertTrue(message.contains(cause) && message.contains("r.json"), message);
  }

  /** A rotation may come back with a change in its last digits. */
  private static String inMillionths(String json) {
    return Pattern.compile("-?\\d+\\.\\d+([eE]-\\d+)?")
        .matcher(json)
        .replaceAll(number -> Long.toString(Math.round(1e6 * Double.parseDouble(number.group()))));
  }
}
