package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.PointRoi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.Progress;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** A volume's pit is the fovea of whatever is measured on it. */
class VolumeFoveaTest {
  private static final Scan MACULA = Scan.of(160, 80, 64).aimed(-3, -4, 0).noisy(3, 1);
  private static final Point2 PIT = MACULA.field("").pixel(new Vector3(0, 0, 1));

  private static @TempDir Path folder;
  private static Path macula;

  @BeforeAll
  static void writeVolume() {
    SimulatedOct oct = new SimulatedOct(SimulatedEye.load());
    macula = SimulatedOct.save(oct.structure(MACULA), MACULA, folder.resolve("macula.tif"));
  }

  @Test
  void aRegistrationHasItAndItsReportAChart() throws IOException {
    MatchResult match =
        ImageMatcher.match(
            ImageInput.of(macula),
            ImageInput.of(Path.of("test-images/oct/left.tif")),
            MatchSettings.defaults(),
            Output.to(folder.resolve("pair")),
            Progress.NONE);
    RetinaMeasurer measurer =
        RetinaMeasurer.on(match.mapper(), "macula.tif", MeasureSettings.defaults());
    assertEquals(0, distanceMm(measurer), 0.06);
    String report = Files.readString(folder.resolve("pair/report.html"));
    // The closed form is 221.
    assertTrue(
        report.matches(
            "(?s).*Thickness by sector.*macula.tif: .*<td>center</td><td[^>]*>2(19|2[0-3])<.*"));
  }

  @Test
  void theEnFaceImageAndTheThicknessMapHoldItUntilTheyAreFlipped() {
    Path front = folder.resolve("front.tif");
    Path thickness = folder.resolve("thickness.tif");
    EnFaceResult result =
        VolumeProjector.project(
            VolumeInput.of(macula),
            EnFaceSettings.defaults(),
            Output.to(front),
            Output.NONE,
            Output.to(thickness),
            Progress.NONE);
    ImagePlus opened = IJ.openImage(thickness.toString());
    for (ImageInput input :
        List.of(
            ImageInput.of(front),
            ImageInput.of(thickness),
            ImageInput.of(opened),
            ImageInput.of(result.image()))) {
      assertEquals(0, distanceMm(RetinaMeasurer.on(input, MeasureSettings.defaults())), 0.06);
    }
    opened.getProcessor().flipVertical();
    double stale = distanceMm(RetinaMeasurer.on(ImageInput.of(opened), MeasureSettings.defaults()));
    assertTrue(Double.isNaN(stale) || stale > 1, stale + " mm");
  }

  /** From the true pit to the measurer's fovea; NaN if it has none. */
  private static double distanceMm(RetinaMeasurer measurer) {
    return measurer
        .measure(List.of(new PointRoi(PIT.x, PIT.y)))
        .table()
        .getValue("fovea_nearest_mm", 0);
  }
}
