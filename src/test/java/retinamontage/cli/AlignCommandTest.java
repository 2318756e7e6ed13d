package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.Wand;
import ij.measure.ResultsTable;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.io.image.ImageFiles;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedVisits;
import retinamontage.simulation.SmallFields;
import retinamontage.surface.Point2;
import retinamontage.workflow.GrowthMeasurer;
import retinamontage.workflow.MeasureSettings;

/** A series from the command line: its files, its measurement, and its batch. */
class AlignCommandTest {
  private static final String VISITS = "test-images/series/";

  @TempDir static Path shared;
  @TempDir Path folder;

  @BeforeAll
  static void alignTheVisits() {
    Run run = Run.of(shared, "align " + VISITS + "visits.csv -o ~/out --crop");
    assertEquals(0, run.status(), run.err());
  }

  @Test
  void aGrowingLesionKeepsItsGrowthAndAStillOneShowsNone() throws IOException {
    Run run =
        Run.of(
            shared,
            "measure ~/out/registration.json " + VISITS + "lesions --series -o ~/growth.csv");
    assertEquals(0, run.status(), run.err());
    String table = Files.readString(shared.resolve("growth.csv"));
    assertEquals(0, number(table, 2, "change_percent"), 1);
    assertEquals(20, number(table, 3, "change_percent"), 1);
    double areaMm2 = number(table, 1, "area_mm2");
    assertEquals(0.1 * areaMm2, number(table, 3, "growth_mm2_per_year"), 0.005 * areaMm2);
    assertEquals(
        (Math.sqrt(1.2) - 1) * Math.sqrt(areaMm2) / 2,
        number(table, 3, "sqrt_growth_mm_per_year"),
        0.004);
    assertEquals(760, ImageFiles.read(shared.resolve("growth.png")).picture().width());
  }

  @Test
  void theStackShowsTheGrowthAndItsRoisMeasureIt() throws IOException {
    ImagePlus stack = IJ.openImage(shared.resolve("out/aligned.tif").toString());
    assertEquals(
        List.of(3, 1, "mm"),
        List.of(stack.getNFrames(), stack.getNSlices(), stack.getCalibration().getUnit()));
    assertEquals(365 * 86_400, stack.getCalibration().frameInterval);
    assertTrue(stack.getWidth() < 560, "cropped");
    String frames = Files.readString(shared.resolve("out/frames.csv"));
    Point2 center =
        SimulatedVisits.SHOTS
            .get(0)
            .pixel(SimulatedVisits.CENTER)
            .minus(new Point2(number(frames, 1, "left_px"), number(frames, 1, "top_px")));
    List<Roi> rois = new ArrayList<>();
    for (int frame : new int[] {3, 1}) {
      ImageProcessor green =
          ((ColorProcessor) stack.getStack().getProcessor(frame)).getChannel(2, null);
      Wand wand = new Wand(green);
      wand.autoOutline(
          (int) center.x, (int) center.y, 0.75 * green.get((int) center.x, (int) center.y), 255.0);
      rois.add(new PolygonRoi(wand.xpoints, wand.ypoints, wand.npoints, Roi.TRACED_ROI));
      rois.get(rois.size() - 1).setPosition(1, 1, frame);
    }
    assertEquals(
        1.2,
        rois.get(0).getContainedPoints().length / (double) rois.get(1).getContainedPoints().length,
        0.015);
    ResultsTable table =
        GrowthMeasurer.on(shared.resolve("out/registration.json"), MeasureSettings.defaults())
            .measure(rois)
            .table();
    assertEquals(20, table.getValue("change_percent", 1), 1.5);
  }

  @Test
  void theChangeIsStrongestWhereTheLesionGrew() throws IOException {
    ImagePlus change = IJ.openImage(shared.resolve("out/change.tif").toString());
    ImagePlus stack = IJ.openImage(shared.resolve("out/aligned.tif").toString());
    assertArrayEquals(stack.getDimensions(), change.getDimensions());
    String frames = Files.readString(shared.resolve("out/frames.csv"));
    Point2 corner = new Point2(number(frames, 1, "left_px"), number(frames, 1, "top_px"));
    Point2 center = SimulatedVisits.SHOTS.get(0).pixel(SimulatedVisits.CENTER).minus(corner);
    Point2 edge = SimulatedVisits.outline(0).get(0).minus(corner);
    Point2 grown = center.plus(edge.minus(center).times(1.05));
    ImageProcessor last = change.getStack().getProcessor(3);
    float onGrowth = last.getf((int) Math.round(grown.x), (int) Math.round(grown.y));
    assertTrue(onGrowth > 0.3, "on the growth " + onGrowth);
    assertEquals(0, last.getf((int) center.x, (int) center.y), 0.05);
    assertTrue(Float.isNaN(last.getf(0, 0)));
    assertEquals(0, change.getStack().getProcessor(1).getStats().max);
    assertEquals(0, change.getStack().getProcessor(2).getStats().max, onGrowth / 2);
  }

  @Test
  void theReportFlickersWithoutAScriptAndNamesNoDate() throws IOException {
    String page =
        Files.readString(shared.resolve("out/report.html")).replaceAll("base64,[^\"]*", "");
    assertTrue(page.contains("class=\"flicker\"") && page.contains("at 730 days"));
    assertFalse(page.contains("2021-03"));
  }

  @Test
  void aFolderIsSortedByNumberAndABlackFrameStaysEmpty() throws IOException {
    SmallFields.write(SimulatedEye.load(), 1, folder.resolve("in"), "10.png", "2.png");
    ImageIO.write(
        new BufferedImage(256, 256, BufferedImage.TYPE_BYTE_GRAY),
        "png",
        folder.resolve("in/1.png").toFile());
    Run run = Run.of(folder, "align ~/in -o ~/out");
    assertEquals(4, run.status(), run.err());
    assertTrue(run.err().contains("1.png is left out"), run.err());
    ImageStack stack = IJ.openImage(folder.resolve("out/aligned.tif").toString()).getStack();
    assertEquals(
        List.of("1.png (not placed)", "2.png", "10.png"),
        Arrays.asList(stack.getSliceLabels()).subList(0, 3));
    assertEquals(0, stack.getProcessor(1).getStats().max);
    assertArrayEquals(
        (int[]) IJ.openImage(folder.resolve("in/2.png").toString()).getProcessor().getPixels(),
        (int[]) stack.getPixels(2));
  }

  @Test
  void aBatchAlignsInTheManifestsOrderAndResumesUntilATimeChanges() throws IOException {
    SmallFields.write(SimulatedEye.load(), 2, folder, "a.png", "b.png");
    Files.writeString(folder.resolve("study.csv"), "eye,file,months\nP1,b.png,0\nP1,a.png,12\n");
    String batch = "batch ~/study.csv -o ~/out --series";
    assertEquals(0, Run.of(folder, batch).status());
    String frames = Files.readString(folder.resolve("out/P1/frames.csv"));
    assertTrue(frames.contains("1,b.png,0,") && frames.contains("2,a.png,31557600,"), frames);
    assertTrue(Run.of(folder, batch).err().contains("1 kept"));
    String index = Files.readString(folder.resolve("out/index.html"));
    assertTrue(index.contains("Batch of series") && index.contains("2 of 2 frames"), index);
    assertFalse(index.replace("Retina Montage", "").matches("(?is).*montage.*"), index);
    Files.writeString(folder.resolve("study.csv"), "eye,file,months\nP1,b.png,0\nP1,a.png,6\n");
    assertTrue(Run.of(folder, batch + " --merge").err().contains("pending"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "align test-images/left.jpg -o ~/out | | two frames or more",
        "align ~/m.csv -o ~/out | file,time;a.png,3 | time is not clear",
        "align ~/m.csv -o ~/out | file,days;a.png,\"1,095\" | time is not clear",
        "align ~/m.csv -o ~/out | file,days;a.png,1.095;b.png,\"0,5\";c.png,0.5 | thousands",
        "align ~/m.csv -o ~/out | file,date;a.png,2021-02-30 | no day of the calendar",
        "align ~/m.csv -o ~/out | file,time;a.png,2021-02-03;b.png,3 s | the same kind",
        "align ~/m.csv -o ~/out | eye,file;P1,a.png;P2,b.png | one eye",
        "batch test-images -o ~/out --crop | | series option",
        "batch test-images -o ~/out --series --scale 2 | | no effect",
        "measure src/test/resources/retinamontage/io/registration-1.json ~ --series | | no list of frames"
      })
  void badInputIsRefused(String line, String manifest, String cause) throws IOException {
    Files.writeString(folder.resolve("m.csv"), String.valueOf(manifest).replace(';', '\n'));
    Run run = Run.of(folder, line);
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().contains(cause), run.err());
  }

  private static double number(String table, int row, String column) {
    List<String> lines = table.lines().toList();
    return Double.parseDouble(
        lines.get(row).split(",")[List.of(lines.get(0).split(",")).indexOf(column)]);
  }

  @Test
  void aFirstFrameOfAnotherEyeStaysEmptyAndIsNamed() throws IOException {
    SmallFields.write(SimulatedEye.drawn(1), 1, folder.resolve("in"), "1.png");
    SmallFields.write(SimulatedEye.load(), 1, folder.resolve("in"), "2.png", "3.png");

    Run run = Run.of(folder, "align ~/in -o ~/out");

    assertEquals(4, run.status(), run.err());
    assertTrue(run.err().contains("1.png is left out"), run.err());
    ImageStack stack = IJ.openImage(folder.resolve("out/aligned.tif").toString()).getStack();
    assertEquals(
        List.of("1.png (not placed)", "2.png", "3.png"),
        Arrays.asList(stack.getSliceLabels()).subList(0, 3));
    assertEquals(0, stack.getProcessor(1).getStats().max);
  }

  @Test
  void theRegistrationKeepsOnlyTheElapsedTimes() throws IOException {
    assertEquals(
        List.of(0.0, 365.0, 730.0),
        Pattern.compile("\"timeSeconds\": \"(.*)\"")
            .matcher(Files.readString(shared.resolve("out/registration.json")))
            .results()
            .map(time -> Double.parseDouble(time.group(1)) / 86_400)
            .toList());
  }
}
