package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.Line;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.io.roi.LandmarkFiles;
import retinamontage.surface.Point2;
import retinamontage.workflow.PointMapper;

/** Calibrations count alike in every command. */
class CalibratedInputsTest {
  private static final List<Point2> PIXELS =
      List.of(new Point2(616.8, 426.1), new Point2(558.1, 629.3), new Point2(436.4, 298.7));
  private static final String IN_MM =
      "mm/registration.json ~/p.csv --from left.tif --to center.tif";

  @TempDir static Path folder;

  @BeforeAll
  static void matchCalibratedImages() {
    match("mm", 0.0125, 0);
    match("um", 2, 0);
    match("cm", 0.00125, 100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mm | X,Y       | 0.0125  | 0
          mm | x,y       | 0.0125  | 0
          mm | x_um,y_um | 12.5    | 0
          mm | X,Y       | 1       | 0
          um | x_mm,y_mm | 0.002   | 0
          cm | X,Y       | 0.00125 | 100
          """)
  void calibratedTablesGiveWhatPixelsGive(String unit, String header, double size, int origin)
      throws IOException {
    table(header, p -> p.minus(new Point2(origin, origin)).times(size));
    String line = unit + "/registration.json ~/p.csv --from left.tif --to center.tif";
    assertMapped(unit, Run.of(folder, "map-points ~/" + line).out());
    assertEquals(0, Run.of(folder, "apply ~/" + line + " --overwrite -o ~/q.csv").status());
    assertMapped(unit, Files.readString(folder.resolve("q.csv")));
  }

  @ParameterizedTest
  @CsvSource({"0.0125,(mm)", "12.5,(µm)"})
  void aRegistrationWithOnlyPixelSizesServesToo(double size, String unit) throws IOException {
    String json = Files.readString(folder.resolve("mm/registration.json"));
    Files.createDirectories(folder.resolve("old-mm"));
    Files.writeString(
        folder.resolve("old-mm/registration.json"), json.replace("\"calibration\"", "\"other\""));
    table("X,Y", p -> p.times(size));
    Run run = Run.of(folder, "map-points ~/old-" + IN_MM);
    assertMapped("mm", run.out());
    assertTrue(run.err().contains(unit), run.err());
  }

  @Test
  void whereBothUnitsFitOnlyThePlainHeaderMeansPixels() throws IOException {
    String line = "map-points ~/" + IN_MM.replace("mm/", "um/");
    table("x,y", p -> p);
    Run plain = Run.of(folder, line);
    assertMapped("um", plain.out());
    assertTrue(plain.err().contains("taken for pixels"), plain.err());
    table("X,Y", p -> p);
    Run results = Run.of(folder, line);
    assertEquals(2, results.status());
    assertTrue(results.err().contains("x_px,y_px"), results.err());
  }

  @ParameterizedTest
  @CsvSource({"0.025,mm", "25,micron", "0.0025,cm", "0.000025,m"})
  void everyMetricUnitGivesTheSameLength(double size, String unit) {
    Run run = measure(size, unit);
    assertEquals(2.5, Double.parseDouble(run.out().split("\n")[1].split(",")[3]), 0.02);
    assertFalse(run.err().contains("not used"), run.err());
  }

  @ParameterizedTest
  @CsvSource({
    "0.001,inch,print or scan",
    "0.00847458,cm,print or scan",
    "0.00105833,cm,print or scan",
    "1,mm,exactly 1",
    "0.5,mm,larger than an eye",
    "0.1,degree,known unit"
  })
  void aCalibrationThatIsNotUsedIsMentioned(double size, String unit, String reason) {
    Run run = measure(size, unit);
    assertEquals(2, run.status());
    assertTrue(run.err().contains("was not used") && run.err().contains(reason), run.err());
  }

  private static Run measure(double size, String unit) {
    save(new ImagePlus("", new ByteProcessor(400, 400)), "one.tif", size, unit, 0);
    RoiEncoder.save(new Line(150, 200, 250, 200), folder.resolve("line.roi").toString());
    return Run.of(folder, "measure ~/one.tif ~/line.roi");
  }

  private static void match(String unit, double size, int origin) {
    for (String name : List.of("center", "left")) {
      save(new ImagePlus("test-images/" + name + ".jpg"), name + ".tif", size, unit, origin);
    }
    assertEquals(0, Run.of(folder, "match ~/center.tif ~/left.tif -o ~/" + unit).status());
  }

  private static void save(ImagePlus image, String name, double size, String unit, int origin) {
    Calibration scale = image.getCalibration();
    scale.pixelWidth = scale.pixelHeight = size;
    scale.xOrigin = scale.yOrigin = origin;
    scale.setUnit(unit);
    assertTrue(new FileSaver(image).saveAsTiff(folder.resolve(name).toString()));
  }

  private static void table(String header, UnaryOperator<Point2> fromPixels) throws IOException {
    StringBuilder text = new StringBuilder(header);
    PIXELS.stream().map(fromPixels).forEach(p -> text.append("\n" + p.x + "," + p.y));
    Files.writeString(folder.resolve("p.csv"), text);
  }

  private static void assertMapped(String unit, String csv) throws IOException {
    List<Point2> expected =
        PointMapper.read(folder.resolve(unit + "/registration.json"))
            .map(PIXELS, "left.tif", "center.tif");
    List<Point2> mapped =
        LandmarkFiles.read(Files.writeString(folder.resolve("out.csv"), csv)).points;
    assertEquals(expected.size(), mapped.size());
    for (int i = 0; i < mapped.size(); i++) {
      assertEquals(0, expected.get(i).distanceTo(mapped.get(i)), 0.01);
    }
  }
}
