package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.macro.Interpreter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.module.Module;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.io.image.NewImages;
import retinamontage.registration.Correspondence;
import retinamontage.registration.Edits;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SmallFields;
import retinamontage.surface.Point2;
import retinamontage.workflow.FieldFiles;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;

class StitchRetinalMontageTest {
  @AutoClose private static final HeadlessFiji FIJI = new HeadlessFiji();

  @Test
  void openImagesAreStitchedWithoutAnotherEyeOrAnEarlierMontage() {
    ImagePlus[] open = {
      new ImagePlus("test-images/left.jpg"),
      NewImages.toImagePlus("other-eye", SimulatedEye.drawn(1).render(Shot.of(400))),
      new ImagePlus("test-images/top.jpg"),
      new ImagePlus("test-images/center.jpg")
    };
    Windows.showResult(open[2]);
    Module module = FIJI.macro(StitchRetinalMontage.class, "scale=0.5 stack", open);
    assertEquals(4, module.getOutput("status"), module.getOutput("message").toString());
    ImagePlus montage = (ImagePlus) module.getOutput("montage");
    assertEquals("mm", montage.getCalibration().getUnit());
    assertEquals(
        Set.of("left.jpg", "center.jpg"),
        Arrays.stream(montage.getOverlay().toArray())
            .map(Roi::getName)
            .collect(Collectors.toSet()));
  }

  @ParameterizedTest
  @CsvSource({
    "scale=1, Open Sample Images",
    "images=a.jpg|b.jpg, neither an open image nor a file",
    "input=test-images exporttiles, without an output folder",
    "input=test-images review, needs a display"
  })
  void badOptionsAreNamed(String options, String cause) {
    Module module = FIJI.macro(StitchRetinalMontage.class, options);
    assertEquals(2, module.getOutput("status"));
    assertTrue(module.getOutput("message").toString().contains(cause));
    assertNull(module.getOutput("montage"));
  }

  @Test
  void theSubfoldersOfAFolderAreVisits(@TempDir Path folder) throws IOException {
    SimulatedEye eye = SimulatedEye.load();
    SmallFields.write(eye, 1, folder.resolve("in/2021-03-01"), "a.png");
    SmallFields.write(eye, 2, folder.resolve("in/2021-03-02"), "b.png");
    Module module =
        FIJI.macro(
            StitchRetinalMontage.class,
            "visits input=[" + folder.resolve("in") + "] output=[" + folder.resolve("out") + "]");
    assertEquals(0, module.getOutput("status"), module.getOutput("message").toString());
    assertEquals(
        "visit-2-colour,layers/visit-2-colour.tif,2,colour,86400,b.png",
        Files.readAllLines(folder.resolve("out/layers.csv")).get(2));
  }

  @Test
  void theSampleImagesOpen() {
    Interpreter.batchMode = true;
    try {
      new OpenSampleImages().execute(Progress.NONE);
      List<Integer> widths = Windows.openImages().stream().map(ImagePlus::getWidth).toList();
      assertEquals(List.of(800, 800, 800, 800, 800), widths);
    } finally {
      Windows.openImages().forEach(Interpreter::removeBatchModeImage);
      WindowManager.setTempCurrentImage(null);
      Interpreter.batchMode = false;
    }
  }

  @Test
  void editedPairsAreFittedAgain() {
    MontageResult first =
        ImageStitcher.stitch(
            FieldFiles.inputs(
                List.of(Path.of("test-images/right.jpg"), Path.of("test-images/center.jpg"))),
            MontageSettings.defaults().withCoordinatesOnly(true),
            Output.NONE,
            Progress.NONE);
    List<Correspondence> rows = first.pairs();
    rows.subList(0, 2).clear();
    Correspondence pair = rows.get(0);
    Correspondence.End end =
        new Correspondence.End(
            pair.b().image(), pair.b().landmark(), pair.b().pixel().plus(new Point2(30, 0)));
    rows.set(0, pair.edited(pair.a(), end, 30));
    MontageResult second = refit(first, rows);
    first
        .pairs()
        .subList(0, 3)
        .forEach(gone -> assertEquals(Optional.empty(), Edits.find(second.pairs(), gone)));
    assertEquals(
        1, second.pairs().stream().filter(row -> !row.agrees() && !row.isCarried()).count());
    Point2 spot = new Point2(200, 400);
    Point2 before = first.mapper().map(spot, "right.jpg", "center.jpg");
    assertEquals(0, second.mapper().map(spot, "right.jpg", "center.jpg").distanceTo(before), 0.5);

    rows.subList(1, rows.size()).clear();
    assertThrows(NoMatchException.class, () -> refit(first, rows));
  }

  private static MontageResult refit(MontageResult result, List<Correspondence> rows) {
    return ImageStitcher.refit(result, rows, Output.NONE, Progress.NONE);
  }
}
