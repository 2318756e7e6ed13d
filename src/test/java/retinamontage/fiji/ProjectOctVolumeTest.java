package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.module.Module;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;

class ProjectOctVolumeTest {
  @Test
  void slicesTimePointsAndVirtualStacksGiveOneImage(@TempDir Path folder) {
    Scan scan = Scan.of(48, 12, 80);
    SimulatedOct oct = new SimulatedOct(SimulatedEye.load());
    String file = SimulatedOct.save(oct.structure(scan), scan, folder.resolve("v.tif")).toString();
    ImagePlus slices = IJ.openImage(file);
    ImagePlus frames = IJ.openImage(file);
    frames.setDimensions(1, 1, 12);
    ImagePlus virtual = IJ.openVirtual(file);
    assertTrue(virtual.getStack().isVirtual());
    try (HeadlessFiji fiji = new HeadlessFiji()) {
      float[] expected =
          pixels(fiji.macro(ProjectOctVolume.class, "volume=v.tif drawsurfaces", slices));
      assertEquals(2 * 12, slices.getOverlay().size());
      assertArrayEquals(expected, pixels(fiji.script(ProjectOctVolume.class, "volume", frames)));
      assertArrayEquals(expected, pixels(fiji.script(ProjectOctVolume.class, "volume", virtual)));
      assertArrayEquals(
          expected,
          pixels(fiji.script(ProjectOctVolume.class, "volume", frames, "structure", file)));
      Module typo = fiji.script(ProjectOctVolume.class, "volume", frames, "structure", "typo");
      assertEquals(2, typo.getOutput("status"));
    }
  }

  private static float[] pixels(Module module) {
    assertEquals("", module.getOutput("message"));
    return (float[]) ((ImagePlus) module.getOutput("enface")).getProcessor().getPixels();
  }
}
