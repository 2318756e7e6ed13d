package retinamontage.oct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;

class SurfaceFinderTest {
  private static final SimulatedOct OCT = new SimulatedOct(SimulatedEye.load());
  private static final Scan SCAN = Scan.of(128, 21, 200).sunk(0, 30, -20);

  @ParameterizedTest
  @ValueSource(ints = {80, 200, 600})
  void followsATiltedRetinaWithAPitAtAnyResolution(int depth) {
    Scan scan = Scan.of(128, 21, depth).sunk(0, 0.15 * depth, -0.1 * depth);
    assertFound(scan, OCT.structure(scan));
  }

  @Test
  void followsAnEyeThatJumpsBetweenBScans() {
    Scan scan = SCAN.pulsing(25).noisy(20, 1);
    assertFound(scan, OCT.structure(scan));
  }

  @Test
  void passesOverBlackPaddingAboveAGreyBackground() {
    assertFound(SCAN, altered((voxels, y) -> Arrays.fill(voxels, 0, 20 * 128, (byte) 0)));
  }

  @Test
  void passesOverABrightLineAtTheTopAndADetachedHyaloid() {
    assertFound(
        SCAN,
        altered(
            (voxels, y) -> {
              Arrays.fill(voxels, 0, 2 * 128, (byte) 255);
              Arrays.fill(voxels, 25 * 128, 27 * 128, (byte) 120);
            }));
  }

  @Test
  void bridgesAShadowThroughAllLayers() {
    assertFound(
        SCAN,
        altered(
            (voxels, y) -> {
              for (int z = 0; z < 200; z++) {
                System.arraycopy(voxels, z % 10 * 128, voxels, z * 128 + 20, 6);
              }
            }));
  }

  @Test
  void findsBlinks() {
    Surfaces surfaces = SurfaceFinder.find(OCT.structure(SCAN.blinking(0, 7, 8)), Progress.NONE);
    assertEquals("{0, 7, 8}", surfaces.blank().toString());
  }

  @Test
  void refusesNoiseAndFlatGrey() {
    Scan shut = SCAN.blinking(IntStream.range(0, 21).boxed().toArray(Integer[]::new));
    for (Scan scan : new Scan[] {shut, shut.noisy(0, 0)}) {
      Volume volume = OCT.structure(scan);
      assertThrows(InputException.class, () -> SurfaceFinder.find(volume, Progress.NONE));
    }
  }

  private static Volume altered(ObjIntConsumer<byte[]> change) {
    Volume volume = OCT.structure(SCAN);
    return new Volume(
        "altered",
        volume.bScans(),
        y -> {
          Picture bScan = volume.bScan(y);
          change.accept((byte[]) bScan.array(0), y);
          return bScan;
        });
  }

  private static void assertFound(Scan scan, Volume volume) {
    Surfaces surfaces = SurfaceFinder.find(volume, Progress.NONE);
    assertTrue(surfaces.blank().isEmpty());
    double tolerance = 1 + 0.025 * scan.depth();
    double sum = 0;
    for (int y = 0; y < scan.bScans(); y++) {
      for (int x = 0; x < scan.aScans(); x++) {
        double inner = surfaces.inner(x, y) - SimulatedOct.inner(scan, x, y);
        double outer = surfaces.epithelium(x, y) - SimulatedOct.epithelium(scan, x, y);
        assertEquals(0, inner, tolerance, "inner surface at " + x + ", " + y);
        assertEquals(0, outer, tolerance, "epithelium at " + x + ", " + y);
        sum += (Math.abs(inner) + Math.abs(outer)) / 2;
      }
    }
    assertEquals(0, sum / scan.aScans() / scan.bScans(), tolerance / 4);
  }
}
