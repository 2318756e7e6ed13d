package retinamontage.oct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.Finding;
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

  @ParameterizedTest
  @ValueSource(ints = {5, 70})
  void followsADruseThatOneBScanAloneShows(int bScans) {
    Scan scan = Scan.of(128, bScans, 200).noisy(4, 1);
    Volume healthy = OCT.structure(scan);
    IntUnaryOperator lift = x -> Math.max(0, 10 - (x - 30) * (x - 30) / 5);
    Volume diseased =
        new Volume(
            "druse",
            bScans,
            y -> {
              byte[] voxels = (byte[]) healthy.bScan(y).array(0);
              for (int x = 0; y == 2 && x < 128; x++) {
                int floor = (int) SimulatedOct.epithelium(scan, x, y) + 3;
                int by = lift.applyAsInt(x);
                byte deposit = (byte) (0.7 * (voxels[(floor - 3) * 128 + x] & 0xff));
                for (int z = floor - 30; z <= floor; z++) {
                  voxels[z * 128 + x] = z + by > floor ? deposit : voxels[(z + by) * 128 + x];
                }
              }
              return Picture.ofBytes(128, 200, voxels);
            });
    Surfaces surfaces = SurfaceFinder.trace(diseased, Progress.NONE).surfaces;
    assertEquals(SimulatedOct.epithelium(scan, 30, 2) - 10, surfaces.epithelium(30, 2), 2.5);
    assertEquals(SimulatedOct.epithelium(scan, 30, 3), surfaces.epithelium(30, 3), 2.5);
  }

  @Test
  void followsARetinaThatFallsByFiveTimesItsThickness() {
    Volume level = OCT.structure(Scan.of(128, 3, 100).noisy(4, 1));
    Volume steep =
        new Volume(
            "steep",
            3,
            y -> {
              byte[] from = (byte[]) level.bScan(y).array(0);
              byte[] voxels = new byte[128 * 260];
              for (int i = 0; i < voxels.length; i++) {
                int z = i / 128 - 5 * Math.min(i % 128, 127 - i % 128) / 2;
                voxels[i] = from[(z < 0 || z >= 100 ? Math.floorMod(z, 10) : z) * 128 + i % 128];
              }
              return Picture.ofBytes(128, 260, voxels);
            });
    Surfaces expected = SurfaceFinder.trace(level, Progress.NONE).surfaces;
    Surfaces found = SurfaceFinder.trace(steep, Progress.NONE).surfaces;
    for (int x = 8; x < 60; x += 8) {
      assertEquals(expected.inner(x, 1) + 2.5 * x, found.inner(x, 1), 4);
      assertEquals(expected.epithelium(x, 1) + 2.5 * x, found.epithelium(x, 1), 4);
    }
  }

  @Test
  void passesUnderAThickNerveFibreLayerThatOutshinesTheEpitheliumInASingleBScan() {
    Scan scan = Scan.of(256, 3, 200).noisy(6, 1).sunk(35, 0, 0);
    Picture bScan = OCT.structure(scan).bScan(0);
    // The two humps of a circle round the disc, up to two thirds of the retina under them.
    IntUnaryOperator fibres = x -> (int) (20 - 20 * Math.cos(4 * Math.PI * x / 256));
    for (int x = 0; x < 256; x++) {
      int inner = (int) SimulatedOct.inner(scan, x, 0);
      for (int z = inner - fibres.applyAsInt(x); z < inner + 5; z++) {
        ((byte[]) bScan.array(0))[z * 256 + x] = (byte) 250;
      }
    }
    Surfaces found =
        SurfaceFinder.trace(new Volume("circle", 1, y -> bScan), Progress.NONE).surfaces;
    for (int x = 0; x < 256; x++) {
      assertEquals(SimulatedOct.inner(scan, x, 0) - fibres.applyAsInt(x), found.inner(x, 0), 4);
      assertEquals(SimulatedOct.epithelium(scan, x, 0), found.epithelium(x, 0), 4, "at " + x);
    }
  }

  @Test
  void givesNoValueWhereTheRetinaFoldsOverAtTheTop() {
    Scan scan = Scan.of(128, 3, 200).noisy(4, 1);
    byte[] level = (byte[]) OCT.structure(scan).bScan(0).array(0);
    IntUnaryOperator rise = x -> 3 * Math.max(0, x - 64);
    byte[] voxels = new byte[level.length];
    for (int i = 0; i < voxels.length; i++) {
      int x = i % 128;
      int direct = Math.min(199, rise.applyAsInt(x) + i / 128);
      int folded = Math.max(0, rise.applyAsInt(x) - i / 128);
      voxels[i] =
          (byte)
              (i < 4 * 128
                  ? 0
                  : Math.max(level[direct * 128 + x] & 0xff, level[folded * 128 + x] & 0xff));
    }
    Surfaces found =
        SurfaceFinder.trace(
                new Volume("folded", 1, y -> Picture.ofBytes(128, 200, voxels)), Progress.NONE)
            .surfaces;
    Picture outer = found.map((inner, epithelium) -> epithelium);
    for (int x = 0; x < 128; x++) {
      double room = SimulatedOct.inner(scan, x, 0) - rise.applyAsInt(x);
      if (Math.abs(room) > 10) {
        double expected = SimulatedOct.epithelium(scan, x, 0) - rise.applyAsInt(x);
        assertEquals(room > 0 ? expected : Double.NaN, outer.get(0, x), 5, "at " + x);
      }
    }
    assertTrue(found.notes("folded").get(0).text.contains("cut off or folded over"));

    for (int strayVoxels : new int[] {3, 40}) {
      Surfaces taken = found.withLayers(y -> bruch(x -> found.epithelium(x, y) + strayVoxels));
      assertEquals(
          found.epithelium(20, 0) + (strayVoxels == 3 ? 3 : 0), taken.epithelium(20, 0), 0.01);
      assertEquals(strayVoxels == 40, taken.notes("folded").toString().contains("have strayed"));
    }
  }

  /** A device's layers, of which only Bruch's membrane is known. */
  private static Picture bruch(IntToDoubleFunction depth) {
    float[] rows = new float[Surfaces.LAYERS * 128];
    Arrays.fill(rows, Float.NaN);
    for (int x = 0; x < 128; x++) {
      rows[2 * 128 + x] = (float) depth.applyAsDouble(x);
    }
    return Picture.ofFloats(128, Surfaces.LAYERS, rows);
  }

  @Test
  void givesNoValueWhereTheLightPassesIntoTheScleraUnlessTheDeviceHasOne() {
    Volume atrophic =
        altered(
            (voxels, y) -> {
              for (int x = 20; x < 50; x++) {
                int top = (int) SimulatedOct.epithelium(SCAN, x, y) - 10;
                for (int z = top; z < Math.min(200, top + 50); z++) {
                  voxels[z * 128 + x] = (byte) (z < top + 10 ? 70 : 170 - (z - top) / 2);
                }
              }
            });
    Surfaces found = SurfaceFinder.trace(atrophic, Progress.NONE).surfaces;
    Picture outer = found.map((inner, epithelium) -> epithelium);
    for (int x = 0; x < 128; x++) {
      if (Math.abs(Math.abs(x - 35) - 15) > 5) {
        double expected = x > 20 && x < 50 ? Double.NaN : SimulatedOct.epithelium(SCAN, x, 3);
        assertEquals(expected, outer.get(0, 3 * 128 + x), 4, "at " + x);
      }
    }
    assertTrue(found.notes("scan").toString().contains("No pigment epithelium shows"));
    assertTrue(found.withLayers(y -> bruch(x -> SimulatedOct.epithelium(SCAN, x, y))).shows(35, 3));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 50, 100})
  void tracesLinearVoxelsAsTheShownOnesOverAnyNoiseFloor(int floor) {
    Volume shown = OCT.structure(SCAN).map(bScan -> Volume.mapped(bScan, level -> level + floor));
    Volume linear = shown.map(bScan -> Volume.mapped(bScan, level -> Math.pow(level / 500, 4)));
    assertSame(shown, BScanStyle.compressed(shown));
    Surfaces expected = SurfaceFinder.trace(shown, Progress.NONE).surfaces;
    Surfaces found = SurfaceFinder.trace(linear, Progress.NONE).surfaces;
    assertEquals(expected.thicknessVoxels, found.thicknessVoxels, 0.01);
    assertNotSame(linear, BScanStyle.compressed(linear));
    assertFound(SCAN, linear);
  }

  @Test
  void tellsOfEvenOneAScanThatHasNoValue() {
    int count = Profiles.columnCount(128);
    float[][] inner = new float[400][count];
    float[][] outer = new float[400][count];
    BitSet[] cutOff = new BitSet[400];
    Arrays.setAll(cutOff, y -> new BitSet());
    cutOff[7].set(3);
    List<Finding> notes =
        new Surfaces(128, inner, outer, new BitSet(), cutOff, cutOff, List.of()).notes("scan");
    assertTrue(notes.toString().contains("at 1 % of the A-scans"), notes.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 40})
  void warnsOfADevicesLineThatLeavesTheRetina(int voxelsBelow) {
    Surfaces traced = SurfaceFinder.trace(OCT.structure(SCAN), Progress.NONE).surfaces;
    Surfaces taken =
        traced.withLayers(
            y ->
                bruch(
                    x -> x < 32 ? SimulatedOct.epithelium(SCAN, x, y) + voxelsBelow : Double.NaN));
    assertEquals(
        voxelsBelow == 40,
        taken.notes("scan").toString().contains("At 25 % of the A-scans they lie far"));
  }

  @Test
  void findsBlinks() {
    Surfaces surfaces =
        SurfaceFinder.trace(OCT.structure(SCAN.blinking(0, 7, 8)), Progress.NONE).surfaces;
    assertEquals("{0, 7, 8}", surfaces.blank().toString());
  }

  @Test
  void refusesNoiseAndFlatGrey() {
    Scan shut = SCAN.blinking(IntStream.range(0, 21).boxed().toArray(Integer[]::new));
    for (Scan scan : new Scan[] {shut, shut.noisy(0, 0)}) {
      Volume volume = OCT.structure(scan);
      assertThrows(InputException.class, () -> SurfaceFinder.trace(volume, Progress.NONE));
    }
  }

  private static Volume altered(ObjIntConsumer<byte[]> change) {
    Volume volume = OCT.structure(SCAN);
    return new Volume(
        "altered",
        volume.bScans,
        y -> {
          Picture bScan = volume.bScan(y);
          change.accept((byte[]) bScan.array(0), y);
          return bScan;
        });
  }

  private static void assertFound(Scan scan, Volume volume) {
    Surfaces surfaces = SurfaceFinder.trace(volume, Progress.NONE).surfaces;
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
