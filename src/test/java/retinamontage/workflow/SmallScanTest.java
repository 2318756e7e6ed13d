package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.Progress;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.surface.Point2;

class SmallScanTest {
  /** Enlarged to the working size of a photograph, such scans show little but their noise. */
  @Test
  void smallNoisyScansAreMatched(@TempDir Path folder) {
    SimulatedOct oct = new SimulatedOct(SimulatedEye.load());
    Scan fixed = Scan.of(160, 80, 64).aimed(-10, 9, 0).noisy(10, 1);
    Scan moving = fixed.aimed(-2, 8, 4).noisy(10, 2);
    MatchResult result =
        ImageMatcher.match(
            ImageInput.of(SimulatedOct.save(oct.structure(fixed), fixed, folder.resolve("a.tif"))),
            ImageInput.of(
                SimulatedOct.save(oct.structure(moving), moving, folder.resolve("b.tif"))),
            MatchSettings.defaults(),
            Output.NONE,
            Progress.NONE);
    Point2 spot = new Point2(45, 40);
    assertEquals(
        0, result.mapper().map(spot, "b.tif", "a.tif").distanceTo(moving.mapTo(fixed, spot)), 0.7);
  }
}
