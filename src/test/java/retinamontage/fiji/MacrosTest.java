package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import ij.IJ;
import ij.ImageStack;
import ij.gui.OvalRoi;
import ij.io.RoiEncoder;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.scijava.module.Module;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.SourceVolume;
import retinamontage.simulation.TrueLesions;
import retinamontage.surface.Point2;
import retinamontage.workflow.PointMapper;

/** Runs every file in macros/. Those for ImageJ's interpreter are skipped without a display. */
class MacrosTest {
  private static final Path MACROS = Path.of("macros");
  private static final Path IMAGES = Path.of("test-images").toAbsolutePath();
  private static final Path CENTER = IMAGES.resolve("center.jpg");
  private static final Path LEFT = IMAGES.resolve("left.jpg");

  private static final Pattern DIALOG =
      Pattern.compile("(getDirectory|File\\.openDialog)\\(\"[^\"]*\"\\)");

  private static final Map<String, Check> CHECKS =
      Map.of(
          "Align_Series.ijm",
          MacrosTest::alignSeries,
          "Batch_Montage.ijm",
          MacrosTest::batch,
          "Lesion_Growth.ijm",
          MacrosTest::lesionGrowth,
          "Match_Pair.ijm",
          MacrosTest::matchPair,
          "Match_Visits.bsh",
          MacrosTest::matchVisits,
          "Measure_On_Retina.ijm",
          MacrosTest::measure,
          "Stitch_Montage.ijm",
          MacrosTest::stitch,
          "Stitch_OCT.ijm",
          MacrosTest::stitchOct,
          "Stitch_Video.ijm",
          MacrosTest::stitchVideo);

  @TempDir Path temporary;

  private interface Check {
    void run(Example example, Path folder) throws IOException;
  }

  private record Example(Path file, boolean batchMode, boolean asks) {
    String interpret(Path... arguments) throws IOException {
      List<String> values = Stream.of(arguments).map(Path::toString).toList();
      String macro = Files.readString(file);
      if (!asks) {
        return interpret(macro, String.join("|", values));
      }
      // Each dialog gives the next path, and a folder's ends with a slash.
      Iterator<String> answers = values.iterator();
      String answered =
          DIALOG
              .matcher(macro)
              .replaceAll(
                  dialog ->
                      Matcher.quoteReplacement(
                          '"'
                              + answers.next()
                              + (dialog.group().startsWith("getDirectory") ? "/\"" : "\"")));
      assertFalse(answers.hasNext(), "The macro asks for fewer paths than it takes");
      return interpret(answered, "");
    }

    String interpret(String macro, String argument) {
      String log =
          MacrosTest.interpret((batchMode ? "setBatchMode(true); " : "") + macro, argument);
      assertFalse(log.contains(MacroBridge.ERROR_MARK), log);
      return log;
    }
  }

  @Test
  void everyFileHasACheck() throws IOException {
    try (Stream<Path> files = Files.list(MACROS)) {
      Set<String> names =
          files.map(file -> file.getFileName().toString()).collect(Collectors.toSet());
      assertEquals(new TreeSet<>(CHECKS.keySet()), new TreeSet<>(names));
    }
  }

  static Stream<Example> examples() {
    return CHECKS.keySet().stream()
        .sorted()
        .map(MACROS::resolve)
        .flatMap(
            file ->
                Stream.of(
                    new Example(file, false, false),
                    new Example(file, true, false),
                    new Example(file, false, true)))
        .filter(
            example ->
                !(example.batchMode || example.asks) || example.file.toString().endsWith(".ijm"));
  }

  @ParameterizedTest
  @MethodSource("examples")
  void theExampleWorks(Example example) throws IOException {
    Path folder = Files.createDirectory(temporary.resolve("my eyes [1]"));
    CHECKS.get(example.file.getFileName().toString()).run(example, folder);
  }

  @ParameterizedTest
  @CsvSource({"neighbours=5, is unknown", "axiallength=long, a number", "fixed=typo, typo"})
  void aWrongOptionStopsTheMacro(String option, String cause) {
    String log =
        interpret("run('Match Retinal Landmarks...', '" + option + "'); print('Went on');", "");
    assertTrue(log.contains(cause), log);
    assertFalse(log.contains("Went on"), log);
  }

  private static void lesionGrowth(Example example, Path folder) throws IOException {
    Path study = Files.createDirectories(folder.resolve("study"));
    Files.writeString(
        study.resolve("study.csv"),
        """
        eye,file,years,outlines
        P1,~/visit-1.jpg,0,~/lesions/visit-1.roi
        P1,~/visit-3.jpg,2,~/lesions/visit-3.roi
        """
            .replace("~", IMAGES.resolve("series").toString()));
    assertTrue(example.interpret(study, folder.resolve("out")).contains("lesions.csv: 2"));
    Map<String, String> last =
        TrueLesions.rows(Files.readString(folder.resolve("out/lesions.csv"))).get(1);
    assertEquals(20, Double.parseDouble(last.get("change_percent")), 1);
  }

  private static void alignSeries(Example example, Path folder) throws IOException {
    String log =
        example.interpret(
            IMAGES.resolve("series/visits.csv"), IMAGES.resolve("series/lesions"), folder);
    assertEquals(20, numberAfter("Change in percent: ", log), 1);
    assertEquals(3, ImageFiles.sliceCount(folder.resolve("aligned.tif")));
  }

  private static Example given(String macro) {
    return new Example(MACROS.resolve(macro), true, false);
  }

  @Test
  void aBatchTakesAManifest() throws IOException {
    Path manifest =
        Files.writeString(
            temporary.resolve("study.csv"), "eye,file\ngood," + CENTER + "\ngood," + LEFT + "\n");
    String log = given("Batch_Montage.ijm").interpret(manifest, temporary.resolve("out"));
    assertTrue(log.contains("Done: 1 of 1 eyes"), log);
    assertTrueToTheTestImages(temporary.resolve("out/good"));
  }

  @Test
  void aMontageIsMeasuredThroughItsRegistration() throws IOException {
    Path fields = Files.createDirectory(temporary.resolve("fields"));
    Files.copy(CENTER, fields.resolve("center.jpg"));
    Files.copy(LEFT, fields.resolve("left.jpg"));
    Path out = temporary.resolve("out");
    given("Stitch_Montage.ijm").interpret(fields, out);
    Path roi = temporary.resolve("lesion.roi");
    assertTrue(RoiEncoder.save(new OvalRoi(450, 300, 200, 200), roi.toString()));
    String log =
        given("Measure_On_Retina.ijm")
            .interpret(out.resolve("montage.tif"), roi, out.resolve("registration.json"));
    double flatAreaMm2 = Math.PI * Math.pow(100 * 45 * 0.3 / 768, 2);
    assertEquals(flatAreaMm2, numberAfter("total area: ", log), flatAreaMm2 / 4);
  }

  @Test
  void foldersOfBScansAreStitchedAtTheGivenSize() throws IOException {
    for (String name : List.of("left", "right")) {
      Path scans = Files.createDirectories(temporary.resolve("volumes").resolve(name));
      ImageStack stack = IJ.openImage(IMAGES.resolve("oct/" + name + ".tif").toString()).getStack();
      for (int slice = 1; slice <= stack.size(); slice++) {
        ImageIO.write(
            stack.getProcessor(slice).getBufferedImage(),
            "png",
            scans.resolve(slice + ".png").toFile());
      }
    }
    Path out = temporary.resolve("out");
    String log =
        given("Stitch_OCT.ijm").interpret(temporary.resolve("volumes"), out, Path.of("6x6x2mm"));
    assertTrue(log.contains("Both fields are joined"), log);
    try (SourceVolume fused = SourceVolume.open(out.resolve("volume.tif"))) {
      assertEquals(2000.0 / 64, fused.spacing().depthUm.orElseThrow(), 1e-3);
    }
  }

  private static void batch(Example example, Path folder) throws IOException {
    Path eye = Files.createDirectories(folder.resolve("study/good"));
    Files.copy(CENTER, eye.resolve("center.jpg"));
    Files.copy(LEFT, eye.resolve("left.jpg"));
    Files.writeString(Files.createDirectory(eye.resolveSibling("bad")).resolve("a.jpg"), "text");
    String log = example.interpret(folder.resolve("study"), folder.resolve("out"));
    assertTrue(log.contains("Look at bad\nDone: 1 of 2 eyes"), log);
    assertTrueToTheTestImages(folder.resolve("out/good"));
  }

  private static void stitch(Example example, Path folder) throws IOException {
    String log = example.interpret(IMAGES, folder);
    int rows = Files.readAllLines(folder.resolve("correspondences.csv")).size() - 1;
    assertEquals(rows, numberAfter("Pairs: ", log));
    assertTrue(log.contains("All 5 fields"), log);
    assertTrue(ImageFiles.read(folder.resolve("montage.tif")).picture().width() > 1200);
    assertTrueToTheTestImages(folder);
  }

  private static void stitchVideo(Example example, Path folder) throws IOException {
    String log = example.interpret(IMAGES.resolve("video/sweep.avi"), folder);
    assertTrue(log.contains("Of the 36 frames of sweep.avi"), log);
    assertTrue(ImageFiles.read(folder.resolve("montage.tif")).picture().width() > 280);
  }

  private static void stitchOct(Example example, Path folder) throws IOException {
    String log = example.interpret(IMAGES.resolve("oct"), folder);
    assertTrue(log.contains("Both fields are joined"), log);
    assertTrue(ImageFiles.sliceCount(folder.resolve("volume.tif")) >= 160);
  }

  private static void matchPair(Example example, Path folder) throws IOException {
    String log = example.interpret(CENTER, LEFT, folder);
    int rows = Files.readAllLines(folder.resolve("correspondences.csv")).size() - 1;
    assertEquals(rows, numberAfter("Pairs: ", log));
    assertTrueToTheTestImages(folder);
  }

  private static void matchVisits(Example example, Path folder) throws IOException {
    try (HeadlessFiji fiji = new HeadlessFiji()) {
      Module script =
          fiji.beanShell(
              example.file,
              Map.of(
                  "baseline", CENTER.toFile(),
                  "followUp", LEFT.toFile(),
                  "folder", folder.toFile()));
      int rows = Files.readAllLines(folder.resolve("correspondences.csv")).size() - 1;
      assertEquals(rows, script.getOutput("pairs"));
      double residualPx = (Double) script.getOutput("meanResidualPx");
      assertTrue(residualPx > 0 && residualPx < 1, residualPx + " px");
    }
    assertTrueToTheTestImages(folder);
  }

  /**
   * The photograph states no scale. Its field of 45 degrees is 1400 px wide, and a degree covers
   * about 0.3 mm of retina.
   */
  private static void measure(Example example, Path folder) throws IOException {
    Path roi = folder.resolve("lesion.roi");
    Path photograph = IMAGES.resolve("source/retina.jpg");
    assertTrue(RoiEncoder.save(new OvalRoi(5, 5, 1400, 1400), roi.toString()));
    String selected = "open('" + photograph + "'); makeOval(5, 5, 1400, 1400); ";
    String log =
        example.asks
            ? example.interpret(selected + Files.readString(example.file), "")
            : example.interpret(photograph, roi);
    double flatAreaMm2 = Math.PI * Math.pow(22.5 * 0.3, 2);
    assertEquals(1, numberAfter("ROIs: ", log));
    assertEquals(flatAreaMm2, numberAfter("total area: ", log), flatAreaMm2 / 10);
  }

  /**
   * Feature 93 of truth.csv must be carried from the left field to its place in the central one.
   */
  private static void assertTrueToTheTestImages(Path results) throws IOException {
    Point2 mapped =
        PointMapper.read(results.resolve("registration.json"))
            .map(truth("93,left.jpg,"), "left.jpg", "center.jpg");
    assertEquals(0, mapped.distanceTo(truth("93,center.jpg,")), 1);
  }

  private static Point2 truth(String rowStart) throws IOException {
    List<String> rows = Files.readAllLines(IMAGES.resolve("truth.csv"));
    String[] cells =
        rows.stream().filter(row -> row.startsWith(rowStart)).findAny().orElseThrow().split(",");
    return new Point2(Double.parseDouble(cells[3]), Double.parseDouble(cells[4]));
  }

  private static String interpret(String macro, String argument) {
    assumeFalse(GraphicsEnvironment.isHeadless(), "ImageJ's interpreter needs a display");
    MacroBridge.install();
    return MacroBridge.interpret(macro, argument);
  }

  private static double numberAfter(String label, String log) {
    Matcher number = Pattern.compile(Pattern.quote(label) + "([\\d.]+)").matcher(log);
    assertTrue(number.find(), log);
    return Double.parseDouble(number.group(1));
  }
}
