package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.io.roi.RoiWriter;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedStudy;
import retinamontage.simulation.SimulatedStudy.Kind;
import retinamontage.simulation.TrueLesions;
import retinamontage.surface.Point2;

/** Two lesions that grow and merge, from their masks and ROIs to their tables. */
class LesionsCommandTest {
  private static final int SIZE_PX = 512;
  private static final SimulatedStudy STUDY = new SimulatedStudy(SIZE_PX);

  @TempDir static Path shared;
  @TempDir Path folder;

  @BeforeAll
  static void alignTheVisits() throws IOException {
    StringBuilder manifest = new StringBuilder("file,date\n");
    for (int visit = 0; visit < SimulatedStudy.VISITS; visit++) {
      Path image = STUDY.write(shared, visit, Kind.COLOUR, 0);
      manifest.append(image.getFileName() + "," + SimulatedStudy.date(visit) + "\n");
    }
    Files.writeString(shared.resolve("visits.csv"), manifest);
    Run run = Run.of(shared, "align ~/visits.csv -o ~/out --crop --field-of-view 45");
    assertEquals(0, run.status(), run.err());
  }

  @Test
  void eachOfTwoLesionsKeepsItsGrowthThroughTheirMerging() throws IOException {
    for (int visit = 0; visit < SimulatedStudy.VISITS; visit++) {
      save(TrueLesions.mask(STUDY.shot(visit, Kind.COLOUR, 0), SIZE_PX, visit), visit, "_mask");
    }
    Run run = measure("-o ~/growth.csv");
    assertEquals(0, run.status(), run.err());
    List<Map<String, String>> rows = rows(Files.readString(folder.resolve("growth-lesions.csv")));
    TrueLesions.assertGrowth(rows);
    assertEquals(
        List.of("present", "present", "merged", "present", "present", "merged"),
        column(rows, "state"));
    assertEquals(List.of("", "", "2", "", "", "1"), column(rows, "merged_with"));
    List<Map<String, String>> totals = rows(Files.readString(folder.resolve("growth.csv")));
    assertEquals(
        number(totals.get(2), "area_mm2"),
        number(rows.get(2), "area_mm2") + number(rows.get(5), "area_mm2"),
        1e-3);
    double circleMm = 2 * Math.sqrt(Math.PI * number(rows.get(0), "area_mm2"));
    assertEquals(1, number(rows.get(0), "perimeter_mm") / circleMm, 0.015);
    // The neck takes a ninth of the first lesion's edge.
    circleMm = 2 * Math.sqrt(Math.PI * number(rows.get(2), "area_mm2"));
    assertEquals(0.9, number(rows.get(2), "perimeter_mm") / circleMm, 0.03);
    assertTrue(Files.size(folder.resolve("growth-outlines.png")) > 50_000, "shows the retina");
  }

  @Test
  void aMaskOfAnotherSizeIsNamedAndTheOtherVisitsAreKept() throws IOException {
    for (int visit = 0; visit < SimulatedStudy.VISITS; visit++) {
      int sizePx = visit == 1 ? 256 : SIZE_PX;
      save(TrueLesions.mask(STUDY.shot(visit, Kind.COLOUR, 0), sizePx, visit), visit, "");
    }
    Run run = measure("");
    assertEquals(4, run.status(), run.err());
    assertTrue(
        run.err().contains("v2c1.png has 256 x 256 pixels, but v2c1.png has 512"), run.err());
    assertEquals(List.of("1", "3"), column(rows(run.out()), "frame"));
  }

  @Test
  void aLesionThatAppearsAndSplitsIsFollowedAtTheTimesGiven() throws IOException {
    Run run =
        onStack(
            "--no-lesion 1 --times 0,6mo,2y --lesions",
            on(2, new Roi(200, 200, 60, 20)),
            on(3, new Roi(195, 200, 20, 20)),
            on(3, new Roi(250, 200, 20, 20)),
            on(3, new Roi(100, 100, 10, 10)));
    assertEquals(0, run.status(), run.err());
    List<Map<String, String>> rows = rows(run.out());
    assertEquals(
        List.of("absent", "new", "split", "absent", "absent", "new"), column(rows, "state"));
    assertEquals(List.of("0", "0.5", "2"), column(rows, "years").subList(0, 3));
    assertEquals("", rows.get(1).get("change_percent"));
    double areaMm2 = number(rows.get(1), "area_mm2");
    assertEquals(2 * areaMm2, number(rows.get(1), "growth_mm2_per_year"), 1e-5);
    assertEquals(2 / 3.0, number(rows.get(2), "area_mm2") / areaMm2, 0.01);
  }

  @Test
  void theTimesSetTheOrderAndAnIslandIsNoLesion() throws IOException {
    Roi ring = new ShapeRoi(new Roi(200, 200, 40, 40)).not(new ShapeRoi(new Roi(210, 210, 20, 20)));
    Roi twoSpots = new ShapeRoi(ring).or(new ShapeRoi(new Roi(300, 200, 10, 10)));
    Run run =
        onStack(
            "--times 2022-01-01,,2021-01-01 --lesions",
            on(1, new Roi(200, 200, 40, 40)),
            on(3, twoSpots));
    List<Map<String, String>> rows = rows(run.out());
    assertEquals(List.of("3", "1", "3", "1"), column(rows, "frame"));
    assertEquals(100 / 3.0, number(rows.get(1), "change_percent"), 0.5);
    assertEquals(-100, number(rows.get(3), "change_percent"));
  }

  @Test
  void aLesionWhereAnotherVisitShowsNothingIsNotCalledNewOrGone() throws IOException {
    for (int visit = 0; visit < 2; visit++) {
      ByteProcessor mask = TrueLesions.mask(STUDY.shot(visit, Kind.COLOUR, 0), SIZE_PX, visit);
      mask.setValue(255);
      mask.fill(new Roi(4, 4, 8 * visit + 1, 8 * visit + 1));
      mask.set(4, 4, 0);
      save(mask, visit, "");
    }
    Run run = measure("--lesions");
    assertEquals(List.of("not imaged", "present"), column(rows(run.out()), "state").subList(4, 6));
    assertTrue(run.err().contains("totals cannot be compared"), run.err());
  }

  @Test
  void aStackOfMasksGivesEachFrameItsLesions() throws IOException {
    ImagePlus aligned = IJ.openImage(shared.resolve("out/aligned.tif").toString());
    ImagePlus masks = IJ.createImage("", "8-bit black", aligned.getWidth(), aligned.getHeight(), 3);
    for (int frame = 2; frame <= 3; frame++) {
      ImageProcessor slice = masks.getStack().getProcessor(frame);
      slice.setValue(1);
      slice.fill(new Roi(220, 220, 10 * frame, 20));
    }
    IJ.saveAsTiff(masks, folder.resolve("masks.tif").toString());
    Run run = Run.of(folder, "measure " + shared + "/out/aligned.tif ~/masks.tif --series");
    List<Map<String, String>> rows = rows(run.out());
    assertEquals(0, number(rows.get(0), "area_mm2"));
    assertEquals(1.5, number(rows.get(2), "area_mm2") / number(rows.get(1), "area_mm2"), 0.01);
    assertFalse(run.out().contains("Infinity"));
  }

  @Test
  void twoClicksOnTheFirstVisitGiveOutlinesOnAllThatGrowAndMerge() throws IOException {
    Map<String, String> frame = rows(Files.readString(shared.resolve("out/frames.csv"))).get(0);
    Point2 corner = new Point2(number(frame, "left_px"), number(frame, "top_px"));
    Shot first = STUDY.shot(0, Kind.COLOUR, 0);
    Roi fovea = RoiWriter.pointRoi(List.of(first.pixel(SimulatedStudy.center(0)).minus(corner)));
    Roi clicks =
        RoiWriter.pointRoi(
            Stream.of(0, 1).map(i -> first.pixel(SimulatedStudy.center(i)).minus(corner)).toList());
    fovea.setName("fovea");
    Run run = onStack("--propose ~/proposed.zip", on(1, clicks), fovea);
    assertEquals(0, run.status(), run.err());
    run =
        Run.of(folder, "measure " + shared + "/out/aligned.tif ~/proposed.zip --series --lesions");
    List<Map<String, String>> rows = rows(run.out());
    assertEquals(List.of("", "", "2", "", "", "1"), column(rows, "merged_with"));
    assertEquals(50.6, number(rows.get(1), "change_percent"), 8);
    assertEquals("given", rows.get(0).get("fovea_from"));
    assertEquals(0, number(rows.get(0), "fovea_distance_mm"), 0.05);
  }

  @Test
  void overlappingOutlinesCountOnceAndAStrayFileIsNamed() throws IOException {
    Run run =
        onStack(
            "--lesions",
            on(1, new Roi(200, 200, 30, 20)),
            on(2, new Roi(200, 200, 20, 20)),
            on(2, new Roi(210, 200, 20, 20)));
    assertEquals(List.of("present", "present"), column(rows(run.out()), "state"));
    assertEquals(0, number(rows(run.out()).get(1), "change_percent"), 0.5);
    for (int visit = 0; visit < SimulatedStudy.VISITS; visit++) {
      save(new ByteProcessor(SIZE_PX, SIZE_PX), visit, visit == 1 ? "-old" : "");
    }
    run = measure("-o ~/blank.csv");
    assertEquals(4, run.status(), run.err());
    assertTrue(run.err().contains("v2c1-old.png is left out"), run.err());
  }

  @Test
  void aLesionThatTheRimCutsOffIsNotInTheField() throws IOException {
    for (int visit = 0; visit < 2; visit++) {
      Shot shot = STUDY.shot(visit, Kind.COLOUR, 0);
      ByteProcessor mask = new ByteProcessor(SIZE_PX, SIZE_PX);
      for (int x = 0; x < 80; x++) {
        for (int y = 240; y < 270; y++) {
          mask.set(x, y, shot.relativeRadius(new Point2(x, y)) < 0.99 ? 1 : 0);
        }
      }
      save(mask, visit, "");
    }
    assertEquals(List.of("false", "false"), column(rows(measure("--lesions").out()), "in_field"));
  }

  @Test
  void aVisitThatJoinsNoOtherIsNamedAndTheRestIsKept() throws IOException {
    Path results = Files.createDirectories(folder.resolve("results"));
    Files.copy(shared.resolve("out/registration.json"), results.resolve("registration.json"));
    String frames = Files.readString(shared.resolve("out/frames.csv"));
    String last = frames.lines().toList().get(3);
    Files.writeString(
        results.resolve("frames.csv"),
        frames
            + last.replaceFirst("^3,[^,]*", "4,blink.png").replaceFirst(",$", ",No match.")
            + "\n");
    onStack(
        "",
        Stream.of(1, 3, 4).map(frame -> on(frame, new Roi(200, 200, 9, 9))).toArray(Roi[]::new));
    Run run = Run.of(folder, "measure ~/results/registration.json ~/rois.zip --series -o ~/g.csv");
    assertEquals(4, run.status(), run.err());
    assertTrue(run.err().contains("blink.png is left out. It is not placed"), run.err());
    assertEquals(
        List.of("1", "3"), column(rows(Files.readString(folder.resolve("g.csv"))), "frame"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--times 0,1y | 3 visits and 2 times",
        "--times 0,1,2 | with its unit",
        "--times 0,1y,2021-03-01 | the same kind",
        "--times 03/04/2021,,1y | year-month-day",
        "--no-lesion 2 | but has outlines",
        "--no-lesion 4 | no visit",
        "--lesions | only one has"
      })
  void badInputIsRefused(String options, String cause) throws IOException {
    Run run = onStack(options, on(2, new Roi(200, 200, 60, 20)));
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().contains(cause), run.err());
  }

  private void save(ImageProcessor mask, int visit, String suffix) throws IOException {
    String name = SimulatedStudy.name(visit, Kind.COLOUR, 0).replace(".png", suffix + ".png");
    Path masks = Files.createDirectories(folder.resolve("masks"));
    ImageIO.write(mask.getBufferedImage(), "png", masks.resolve(name).toFile());
  }

  private Run measure(String options) {
    return Run.of(
        folder, "measure " + shared + "/out/registration.json ~/masks --series " + options);
  }

  private Run onStack(String options, Roi... rois) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("rois.zip"))) {
      RoiWriter.writeZip(List.of(rois), out);
    }
    return Run.of(folder, "measure " + shared + "/out/aligned.tif ~/rois.zip --series " + options);
  }

  private static Roi on(int frame, Roi roi) {
    roi.setPosition(frame);
    return roi;
  }

  private static List<Map<String, String>> rows(String csv) throws IOException {
    return TrueLesions.rows(csv);
  }

  private static List<String> column(List<Map<String, String>> rows, String name) {
    return rows.stream().map(row -> row.get(name)).toList();
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
