package retinamontage.oct;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

class FovealPitTest {
  private static final SimulatedOct OCT = new SimulatedOct(SimulatedEye.load());
  private static final Scan SCAN = Scan.of(128, 49, 120);

  @ParameterizedTest
  @CsvSource({"25, 0, 0", "49, 4, -3", "128, -5, 2"})
  void findsThePitWithin60MicrometresThoughTheEyeMoves(int bScans, double right, double down) {
    Scan scan = Scan.of(128, bScans, 120).aimed(right, down, 5).sunk(0, 20, -10).pulsing(8);
    Point2 miss =
        pit(OCT.structure(scan)).orElseThrow().minus(scan.field("").pixel(new Vector3(0, 0, 1)));
    assertEquals(0, Math.hypot(miss.x / 128, miss.y / bScans) * Scan.SIDE_MM, 0.06);
  }

  @ParameterizedTest
  @CsvSource({"49, 15", "49, 9", "9, 0"})
  void findsNoneOffTheMaculaAtTheEdgeOrBetweenSparseBScans(int bScans, double rightDegrees) {
    assertEquals(
        Optional.empty(), pit(OCT.structure(Scan.of(128, bScans, 120).aimed(rightDegrees, 0, 0))));
  }

  @Test
  void aCupWithoutAnEpitheliumIsNoPit() {
    Volume volume = OCT.structure(SCAN);
    Volume disc =
        new Volume(
            "disc",
            SCAN.bScans(),
            y -> {
              byte[] voxels = (byte[]) volume.bScan(y).array(0);
              for (int i = 0; i < voxels.length; i++) {
                double below = i / 128 - SimulatedOct.inner(SCAN, i % 128, y);
                if (below > 0 && Math.hypot((i % 128 - 64) / 128.0, (y - 24) / 49.0) < 0.12) {
                  voxels[i] = (byte) Math.max(30, 170 - below);
                }
              }
              return Picture.ofBytes(128, 120, voxels);
            });
    assertEquals(Optional.empty(), pit(disc));
  }

  private static Optional<Point2> pit(Volume volume) {
    return FovealPit.find(SurfaceFinder.trace(volume, Progress.NONE).surfaces, Spacing.UNKNOWN);
  }
}
