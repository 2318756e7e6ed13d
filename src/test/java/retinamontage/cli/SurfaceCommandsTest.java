package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.image.Picture;
import retinamontage.io.image.TiffWriter;
import retinamontage.oct.Volume;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;

class SurfaceCommandsTest {
  private static final Scan SCAN = Scan.of(64, 12, 80).noisy(3, 1).blinking(4);
  private static final double VOXEL_UM = 1000.0 / 80;
  private static @TempDir Path folder;
  private static Volume control;

  @BeforeAll
  static void projectTheControl() {
    control = new SimulatedOct(SimulatedEye.load()).structure(SCAN);
    SimulatedOct.save(control, SCAN, folder.resolve("control.tif"));
    Run run = Run.of(folder, "project ~/control.tif -o ~/c.tif --surfaces --thickness ~/um.tif");
    assertEquals(0, run.status(), run.err());
    assertFalse(run.err().contains("seem to be"), run.err());
  }

  @Test
  void surfacesAndThicknessAreTheSimulatedOnes() {
    ImageStack surfaces = open("c-surfaces.tif").getStack();
    ImageProcessor thickness = open("um.tif").getProcessor();
    for (int y : new int[] {0, 6, 11}) {
      for (int x = 0; x < 64; x += 9) {
        double inner = SimulatedOct.inner(SCAN, x, y);
        double outer = SimulatedOct.epithelium(SCAN, x, y);
        assertEquals(inner, surfaces.getVoxel(x, y, 0), 2);
        assertEquals(outer, surfaces.getVoxel(x, y, 1), 2);
        assertEquals((outer - inner) * VOXEL_UM, thickness.getf(x, y), 2 * VOXEL_UM);
      }
    }
    assertEquals(Float.NaN, thickness.getf(9, 4));
  }

  @Test
  void blackOnWhiteGivesTheControlsResults() {
    assertNoted("white", bScan -> bScan.inverted(255), "black on white");
    assertArrayEquals(pixels("c.tif"), pixels("white-en-face.tif"));
    assertArrayEquals(pixels("c-surfaces.tif"), pixels("white-en-face-surfaces.tif"));
  }

  @Test
  void upsideDownIsTurnedOverAndItsSurfacesAreInItsOwnVoxels() {
    assertNoted(
        "turned", bScan -> floats(i -> bScan.get(0, (79 - i / 64) * 64 + i % 64)), "upside down");
    assertArrayEquals(pixels("c.tif"), pixels("turned-en-face.tif"));
    assertEquals(79 - pixels("c-surfaces.tif")[9], pixels("turned-en-face-surfaces.tif")[9], 1e-4);
  }

  @Test
  void linearSamplesWithGapsGiveTheControlsSurfaces() {
    assertNoted(
        "linear",
        bScan ->
            floats(
                i ->
                    i < 64 * 5 || i % 64 == 0
                        ? Float.MAX_VALUE
                        : Math.pow(bScan.get(0, i) / 255, 4)),
        "Projected");
    assertArrayEquals(pixels("c-surfaces.tif"), pixels("linear-en-face-surfaces.tif"), 1.5f);
    assertTrue(open("linear-en-face.tif").getStatistics().max < 1);
  }

  @Test
  void nothingIsWrittenIfAMapCannotBe() {
    save("plain", bScan -> bScan, new Calibration());
    Run unknown = Run.of(folder, "project ~/plain.tif -o ~/no.tif --surfaces --thickness");
    Run twice = Run.of(folder, "project ~/control.tif -o ~/no.tif --surfaces ~/no.tif");
    assertTrue(unknown.err().contains("needs the depth of a voxel"), unknown.err());
    assertTrue(twice.err().contains("named for two results"), twice.err());
    assertFalse(
        Files.exists(folder.resolve("no.tif")) || Files.exists(folder.resolve("no-surfaces.tif")));
  }

  private static void assertNoted(String name, UnaryOperator<Picture> change, String note) {
    save(name, change, SimulatedOct.calibration(SCAN));
    Run run = Run.of(folder, "project ~/%1$s.tif -o ~/%1$s-en-face.tif --surfaces".formatted(name));
    assertTrue(run.err().contains(note), run.err());
  }

  private static Picture floats(IntToDoubleFunction voxel) {
    float[] voxels = new float[64 * 80];
    for (int i = 0; i < voxels.length; i++) {
      voxels[i] = (float) voxel.applyAsDouble(i);
    }
    return Picture.ofFloats(64, 80, voxels);
  }

  private static ImagePlus open(String name) {
    return IJ.openImage(folder.resolve(name).toString());
  }

  /** Those of the last slice. */
  private static float[] pixels(String name) {
    ImageStack stack = open(name).getStack();
    return (float[]) stack.getPixels(stack.size());
  }

  private static void save(String name, UnaryOperator<Picture> change, Calibration scale) {
    try (OutputStream out = Files.newOutputStream(folder.resolve(name + ".tif"))) {
      TiffWriter.writeStack(12, y -> change.apply(control.bScan(y)), List.of(), scale, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
