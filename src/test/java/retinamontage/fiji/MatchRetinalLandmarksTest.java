package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.measure.ResultsTable;
import ij.process.FloatPolygon;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.module.Module;
import retinamontage.core.InputException;

class MatchRetinalLandmarksTest {
  private static final int SHARED_LANDMARKS = 10;

  @AutoClose private static final HeadlessFiji FIJI = new HeadlessFiji();

  private final ImagePlus fixed = open("center");
  private final ImagePlus moving = open("left");

  @Test
  void selectionsAreMatchedAndKept() {
    Roi selection = fixed.getRoi();
    assertMatched(match());
    assertSame(selection, fixed.getRoi());
    assertEquals(
        List.of("triangulation of the pairs", "unmatched landmarks", "matched pairs"),
        Arrays.stream(moving.getOverlay().toArray()).map(Roi::getName).toList());
  }

  @Test
  void ovalsInTheOverlayCountAndSurviveTwoRuns() {
    FloatPolygon points = fixed.getRoi().getFloatPolygon();
    Overlay ovals = new Overlay();
    for (int i = 0; i < points.npoints; i++) {
      ovals.add(new OvalRoi(points.xpoints[i] - 4.5, points.ypoints[i] - 4.5, 10.0, 10.0));
    }
    List<Roi> own = List.of(ovals.toArray());
    fixed.deleteRoi();
    fixed.setOverlay(ovals);
    assertMatched(match());
    int size = fixed.getOverlay().size();
    assertMatched(match());
    assertEquals(size, fixed.getOverlay().size());
    assertEquals(own, List.of(fixed.getOverlay().toArray()).subList(0, own.size()));
  }

  @Test
  void aMacroTakesLandmarksFromAFileAndSaves(@TempDir Path folder) {
    moving.deleteRoi();
    Path output = folder.resolve("some folder");
    assertMatched(
        macro(
            "moving=left.jpg movinglandmarks=test-images/left.roi geometryonly output=["
                + output
                + "]"));
    assertTrue(Files.exists(output.resolve("registration.json")));
  }

  @ParameterizedTest
  @CsvSource({
    "geometryonly, 2, \"moving\" is missing",
    "moving=center.jpg, 2, same image",
    "moving=left.jpg roimanager, 2, ROI Manager is not open",
    "moving=left.jpg roimanager fixedlandmarks=a movinglandmarks=b, 2, no effect",
    "moving=left.jpg overwrite, 2, no effect",
    "moving=left.jpg paired neighbors=5, 2, no effect",
    "moving=left.jpg fieldofview=-3, 2, field of view",
    "moving=left.jpg paired, 3, partner order"
  })
  void aFailureHasAStatusAndDrawsNothing(String options, int status, String cause) {
    Module module = macro(options);
    String message = (String) module.getOutput("message");
    assertEquals(status, module.getOutput("status"), message);
    assertTrue(message.contains(cause), message);
    assertNull(fixed.getOverlay());
  }

  @Test
  void managedRoisBelongToTheirNamesakeElseToTheImageTheyWereDrawnOn() {
    Roi drawn = (Roi) fixed.getRoi().clone();
    drawn.setName("0240-0310");
    Roi renamed = (Roi) fixed.getRoi().clone();
    renamed.setName("left-2");
    Roi outlier = new PointRoi(1, 1);
    outlier.setName("leftover");
    List<ImagePlus> both = List.of(fixed, moving);
    ManagedRois rois = new ManagedRois(List.of(outlier, renamed, drawn), both);
    assertEquals(List.of("0240-0310"), rois.of(fixed).stream().map(Roi::getName).toList());
    assertEquals(List.of("left-2"), rois.of(moving).stream().map(Roi::getName).toList());
    assertTrue(rois.notes().get(0).contains("1, such as \"leftover\""), rois.notes().toString());
    assertEquals(List.of(), new ManagedRois(List.of(renamed, drawn), both).notes());
    assertThrows(InputException.class, () -> new ManagedRois(List.of(drawn), both).of(moving));
  }

  private Module match() {
    return FIJI.script(
        MatchRetinalLandmarks.class, "fixed", fixed, "moving", moving, "geometryonly", true);
  }

  private Module macro(String options) {
    return FIJI.macro(MatchRetinalLandmarks.class, "fixed=center.jpg " + options, fixed, moving);
  }

  private static void assertMatched(Module module) {
    assertEquals("", module.getOutput("message"));
    assertEquals(SHARED_LANDMARKS, ((ResultsTable) module.getOutput("table")).size());
  }

  private static ImagePlus open(String name) {
    ImagePlus image =
        new ImagePlus(Path.of("test-images", name + ".jpg").toAbsolutePath().toString());
    image.setRoi(RoiDecoder.open("test-images/" + name + ".roi"));
    return image;
  }
}
