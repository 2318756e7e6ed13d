package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Roi;
import ij.io.FileSaver;
import ij.io.RoiEncoder;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.InputException;
import retinamontage.eye.BScanRows;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.roi.RoiFiles;
import retinamontage.io.roi.RoiWriter;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.simulation.SmallFields;
import retinamontage.workflow.PointMapper;

/** What the program's own images know of their registration and of their rows. */
class HeldRegistrationTest {
  private static @TempDir Path folder;

  @BeforeAll
  static void register() throws IOException {
    SmallFields.write(SimulatedEye.load(), 1, folder.resolve("eye"), "a.png", "b.png");
    RoiEncoder.save(new OvalRoi(40, 90, 40, 40), folder.resolve("spot.roi").toString());
    Files.writeString(folder.resolve("points.csv"), "x,y\n100,120\n");
    run("montage ~/eye -o ~/m --field-of-view 45 --pyramid --stack --source-map");
    run("match ~/eye/a.png ~/eye/b.png -o ~/p --field-of-view 45 --warped");
    run("align ~/eye -o ~/s --field-of-view 45 --reference a.png --average");
    run("align ~/eye -o ~/c --field-of-view 45 --reference a.png --crop");
    run("apply ~/m/montage.tif ~/eye/b.png --from b.png --to a.png -o ~/m/b.tif");
  }

  @ParameterizedTest
  @CsvSource({
    "m, montage.tif, montage",
    "m, montage.ome.tif, montage",
    "m, montage-stack.tif, montage",
    "m, b.tif, a.png",
    "p, warped.tif, a.png",
    "s, aligned.tif, a.png",
    "s, average.tif, a.png"
  })
  void underAnyNameAnImageMeasuresAndMapsAsItsRegistrationDoes(
      String results, String file, String on) throws IOException {
    String copy =
        "~/"
            + Files.copy(folder.resolve(results).resolve(file), folder.resolve("copy-" + file))
                .getFileName();
    String json = "~/" + results + "/registration.json";
    assertEquals(
        run("measure " + json + " ~/spot.roi --on " + on), run("measure " + copy + " ~/spot.roi"));
    String points = " ~/points.csv --from b.png --to " + on + " --errors";
    assertEquals(run("map-points " + json + points), run("map-points " + copy + points));
  }

  @Test
  void aNewRegistrationWarnsOfAnInputThatHoldsOne() {
    String log = Run.of(folder, "match ~/m/montage.tif ~/eye/b.png -o ~/again").err();
    assertTrue(log.contains("montage.tif is the result of an earlier registration"), log);
    assertFalse(log.contains("b.png is the result"), log);
  }

  @Test
  void imageJKeepsItThroughDuplicateAndSaveAsButACropIsRefused() {
    ImagePlus montage = IJ.openImage(folder.resolve("m/montage.tif").toString());
    new FileSaver(montage.duplicate()).saveAsTiff(folder.resolve("saved.tif").toString());
    assertEquals(run("measure ~/m/montage.tif ~/spot.roi"), run("measure ~/saved.tif ~/spot.roi"));
    montage.setRoi(10, 10, 200, 200);

    montage.setProcessor(montage.getProcessor().crop());
    new FileSaver(montage).saveAsTiff(folder.resolve("cropped.tif").toString());
    Run refused = Run.of(folder, "measure ~/cropped.tif ~/spot.roi");
    assertEquals(2, refused.status());
    assertTrue(refused.err().contains("cropped or resized"), refused.err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "m/montage.tif",
        "m/montage-stack.tif",
        "m/montage-sources.tif",
        "m/b.tif",
        "p/warped.tif",
        "s/aligned.tif"
      })
  void aCopyThatWasFlippedOrTurnedIsRefusedAndOneInOtherTonesIsNot(String file) {
    List<Consumer<ImageProcessor>> turns =
        List.of(
            ImageProcessor::flipHorizontal,
            ImageProcessor::flipVertical,
            pixels -> pixels.rotate(180),
            pixels -> pixels.rotate(-7));
    for (Consumer<ImageProcessor> turn : turns) {
      ImagePlus turned = edited(file, turn);
      assertThrows(InputException.class, () -> PointMapper.heldBy(turned));
      Run refused = Run.of(folder, "measure ~/edited.tif ~/spot.roi");
      assertEquals(2, refused.status());
      assertTrue(refused.err().contains("flipped or turned"), refused.err());
    }
    List<Consumer<ImageProcessor>> tones =
        List.of(
            ImageProcessor::invert,
            ImageProcessor::findEdges,
            pixels -> pixels.gamma(0.5),
            pixels -> pixels.blurGaussian(3),
            pixels -> pixels.noise(30));
    for (Consumer<ImageProcessor> tone : tones) {
      assertTrue(PointMapper.heldBy(edited(file, tone)).isPresent());
    }
    run("measure ~/edited.tif ~/spot.roi");
  }

  /** The image with each slice changed, which is also saved as edited.tif. */
  private static ImagePlus edited(String file, Consumer<ImageProcessor> change) {
    ImagePlus image = IJ.openImage(folder.resolve(file).toString());
    for (int slice = 1; slice <= image.getStackSize(); slice++) {
      change.accept(image.getStack().getProcessor(slice));
    }
    new FileSaver(image).saveAsTiff(folder.resolve("edited.tif").toString());
    return image;
  }

  @Test
  void aFlippedMontageIsNotCarriedByItsRegistrationFileEither() {
    edited("m/montage.tif", ImageProcessor::flipHorizontal);
    Run refused =
        Run.of(
            folder,
            "apply ~/m/registration.json ~/edited.tif --from montage --to a.png -o ~/back.tif");
    assertTrue(refused.err().contains("flipped or turned"), refused.err());
  }

  @Test
  void aCroppedSeriesMeasuresItsVisitsFromTheStackAlone() throws IOException {
    List<Roi> outlines = List.of(new OvalRoi(60, 60, 30, 30), new OvalRoi(55, 55, 40, 40));
    outlines.get(0).setPosition(1);
    outlines.get(1).setPosition(2);
    try (var out = Files.newOutputStream(folder.resolve("visits.zip"))) {
      RoiWriter.as(RoiWriter.ZIP, outlines, BScanRows.EVEN).writeTo(out);
    }
    Files.copy(folder.resolve("c/aligned.tif"), folder.resolve("visits.tif"));
    assertEquals(
        run("measure ~/c/registration.json ~/visits.zip --series"),
        run("measure ~/visits.tif ~/visits.zip --series"));

    String corner = Files.readString(folder.resolve("c/frames.csv"));
    int left = (int) Double.parseDouble(cell(corner, "left_px"));
    int top = (int) Double.parseDouble(cell(corner, "top_px"));
    assertTrue(left + top > 10);
    RoiEncoder.save(
        new OvalRoi(40 + left, 90 + top, 40, 40), folder.resolve("moved.roi").toString());
    assertEquals(
        Double.parseDouble(
            cell(run("measure ~/c/registration.json ~/moved.roi --on a.png"), "area_mm2")),
        Double.parseDouble(cell(run("measure ~/visits.tif ~/spot.roi"), "area_mm2")),
        1e-4);
  }

  @Test
  void aTiffWithoutOneIsNamed() {
    new FileSaver(IJ.createImage("plain", 20, 20, 1, 8))
        .saveAsTiff(folder.resolve("plain.tif").toString());
    Run refused = Run.of(folder, "map-points ~/plain.tif ~/points.csv --from a.png --to b.png");
    assertEquals(2, refused.status());
    assertTrue(refused.err().contains("holds no registration"), refused.err());
  }

  @ParameterizedTest
  @CsvSource({"down, superior", "up, inferior", "auto, ''"})
  void anEnFaceImageKnowsWhichWayItsRowsRun(String direction, String above) throws IOException {
    Scan scan = Scan.of(48, 48, 80);
    SimulatedOct.save(
        new SimulatedOct(SimulatedEye.load()).structure(scan),
        scan,
        folder.resolve(direction + ".tif"));
    RoiEncoder.save(new OvalRoi(22, 14, 4, 4), folder.resolve("above.roi").toString());
    run(
        "project ~/"
            + direction
            + ".tif --spacing 6x6x2mm --direction "
            + direction
            + " -o ~/front-"
            + direction
            + ".tif");
    String table =
        run("measure ~/front-" + direction + ".tif ~/above.roi --fovea 24,24 --laterality OD");
    for (String sector : List.of("superior", "inferior")) {
      String area = cell(table, "etdrs_inner_" + sector + "_mm2");
      assertEquals(above.isEmpty(), area.isEmpty());
      assertEquals(sector.equals(above), !area.isEmpty() && Double.parseDouble(area) > 0.1);
    }
    assertFalse(cell(table, "etdrs_inner_nasal_mm2").isEmpty());

    Path grid = folder.resolve(direction + ".zip");
    run("measure ~/front-" + direction + ".tif --fovea 24,24 --grid ~/" + grid.getFileName());
    assertEquals(
        List.of("ETDRS inner top", "ETDRS outer top"),
        RoiFiles.read(grid).stream()
            .filter(sector -> sector.getBounds().getMaxY() < 24)
            .map(Roi::getName)
            .toList());
  }

  @Test
  void anEnFaceImageThatWasFlippedNoLongerClaimsItsTop() throws IOException {
    Scan scan = Scan.of(48, 48, 80);
    SimulatedOct.save(
        new SimulatedOct(SimulatedEye.load()).structure(scan), scan, folder.resolve("v.tif"));
    run("project ~/v.tif --spacing 6x6x2mm --direction up -o ~/mirrored.tif");
    edited("mirrored.tif", ImageProcessor::smooth);
    assertTrue(
        ImageFiles.read(folder.resolve("edited.tif")).acquisition().bScanRows().areBottomUp());
    edited("mirrored.tif", ImageProcessor::flipVertical);
    assertTrue(
        ImageFiles.read(folder.resolve("edited.tif")).acquisition().bScanRows().mayRunEitherWay());
  }

  @Test
  void theDoubtOnASideFollowsTheSideThatIsMeasuredBy() {
    String doubt = "The right eye is stated";
    run(
        "montage ~/eye -o ~/od --field-of-view 45 --laterality OD --fovea a.png:128,128 --disc a.png:40,120");
    String measure = "measure ~/od/montage.tif ~/spot.roi";
    assertEquals(2, Run.of(folder, measure).err().split(doubt, -1).length);
    Run corrected = Run.of(folder, measure + " --laterality OS");
    assertEquals("OS", cell(corrected.out(), "laterality"));
    assertFalse(corrected.err().contains(doubt), corrected.err());
  }

  private static String cell(String csv, String column) {
    List<String[]> rows = csv.lines().map(line -> line.split(",", -1)).toList();
    return rows.get(1)[Arrays.asList(rows.get(0)).indexOf(column)];
  }

  private static String run(String line) {
    Run run = Run.of(folder, line);
    assertEquals(0, run.status(), run.err());
    return run.out();
  }
}
