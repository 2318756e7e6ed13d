package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.module.Module;
import retinamontage.core.Progress;
import retinamontage.simulation.DeviceExports;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.workflow.EnFaceResult;
import retinamontage.workflow.EnFaceSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.VolumeInput;
import retinamontage.workflow.VolumeProjector;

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

  @Test
  void aDevicesFileOpensWithItsOrderAndItsLayers(@TempDir Path folder) throws IOException {
    DeviceExports raster = DeviceExports.raster(SimulatedEye.load(), Scan.of(48, 12, 80), 60);
    Path file = Files.write(folder.resolve("a.vol"), raster.vol());
    EnFaceResult expected =
        VolumeProjector.project(
            VolumeInput.of(file), EnFaceSettings.defaults(), Output.NONE, Progress.NONE);
    try (HeadlessFiji fiji = new HeadlessFiji()) {
      ImagePlus stack =
          (ImagePlus) fiji.script(OpenOctFile.class, "file", file.toFile()).getOutput("scan");
      Object pixels = expected.image().getProcessor().getPixels();
      assertArrayEquals(
          (float[]) pixels, pixels(fiji.script(ProjectOctVolume.class, "volume", stack)));
      String options = "volume=[%s] thickness output=[%s]".formatted(file, folder.resolve("a.tif"));
      assertArrayEquals((float[]) pixels, pixels(fiji.macro(ProjectOctVolume.class, options)));
      assertArrayEquals(
          (float[]) expected.thickness().getProcessor().getPixels(),
          (float[])
              IJ.openImage(folder.resolve("a-thickness.tif").toString())
                  .getProcessor()
                  .getPixels());
    }
  }

  private static float[] pixels(Module module) {
    assertEquals("", module.getOutput("message"));
    return (float[]) ((ImagePlus) module.getOutput("enface")).getProcessor().getPixels();
  }
}
