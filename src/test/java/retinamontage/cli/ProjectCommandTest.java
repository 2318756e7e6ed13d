package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ByteProcessor;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.oct.Volume;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;

class ProjectCommandTest {
  private static final Scan SCAN = Scan.of(48, 12, 80).blinking(4, 5);

  private static @TempDir Path folder;

  @BeforeAll
  static void writeVolumes() throws IOException {
    SimulatedOct oct = new SimulatedOct(SimulatedEye.load());
    Volume volume = oct.structure(SCAN);
    byte[] whole = Files.readAllBytes(SimulatedOct.save(volume, SCAN, folder.resolve("oct.tif")));
    Files.write(folder.resolve("cut.tif"), Arrays.copyOf(whole, whole.length / 2));
    SimulatedOct.save(oct.flow(SCAN), SCAN, folder.resolve("flow.tif"));
    SimulatedOct.save(oct.structure(Scan.of(48, 3, 80)), SCAN, folder.resolve("short.tif"));
    for (String name : new String[] {"scans", "gap", "unequal", "stray", "twice", "broken"}) {
      Path scans = Files.createDirectory(folder.resolve(name));
      for (int y = 0; y < volume.bScans; y++) {
        ByteProcessor bScan = new ByteProcessor(48, 80, (byte[]) volume.bScan(y).array(0));
        ImageIO.write(bScan.getBufferedImage(), "png", scans.resolve(y + 1 + ".png").toFile());
      }
    }
    Files.delete(folder.resolve("gap/7.png"));
    ImageIO.write(grey(50), "png", folder.resolve("unequal/11.png").toFile());
    Files.copy(folder.resolve("scans/1.png"), folder.resolve("stray/fundus.png"));
    Files.copy(folder.resolve("scans/1.png"), folder.resolve("twice/01.png"));
    Path broken = folder.resolve("broken/9.png");
    Files.write(broken, Arrays.copyOf(Files.readAllBytes(broken), 900));
    Files.createDirectory(folder.resolve("empty"));
    writePages(folder.resolve("pages.tif"), 48, 48, 50, 48);
  }

  private static BufferedImage grey(int width) {
    return new BufferedImage(width, 80, BufferedImage.TYPE_BYTE_GRAY);
  }

  private static void writePages(Path file, int... widths) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int width : widths) {
        writer.writeToSequence(new IIOImage(grey(width), null, null), null);
      }
      writer.endWriteSequence();
    }
  }

  @Test
  void aFolderInNaturalOrderGivesTheImageOfTheStack() {
    Run stack = Run.of(folder, "project ~/oct.tif -o ~/stack.tif");
    Run scans = Run.of(folder, "project ~/scans -o ~/scans.tif");
    assertTrue(stack.err().contains("blank B-scans, as from a blink: 5 to 6"), stack.err());
    assertFalse(stack.err().contains("as close as"), stack.err());
    assertTrue(scans.err().contains("taken to lie as close as its A-scans"), scans.err());
    ImagePlus image = open("stack.tif");
    assertArrayEquals(new int[] {48, 12, 1, 1, 1}, image.getDimensions());
    assertEquals(0.125, image.getCalibration().pixelWidth, 1e-6);
    assertEquals(0.5, image.getCalibration().pixelHeight, 1e-6);
    assertArrayEquals(pixels(image), pixels(open("scans.tif")));
  }

  @Test
  void theSpacingOptionGoesBeforeTheCalibration() {
    Run.of(folder, "project ~/oct.tif -o ~/spaced.tif --spacing 10,40");
    assertEquals(0.04, open("spaced.tif").getCalibration().pixelHeight, 1e-6);
  }

  @Test
  void angiographyUsesTheSurfacesOfItsTwin() {
    String line = "project ~/flow.tif --structure ~/oct.tif --statistic max --slab ";
    Run.of(folder, line + "inner -o ~/inner.tif");
    Run.of(folder, line + "outer -o ~/outer.tif");
    assertTrue(open("inner.tif").getStatistics().max > 3 * open("outer.tif").getStatistics().max);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ~/gap                               | gap has a gap in its numbering, from 6.png to 8.png
          ~/unequal                           | 11.png has 50 x 80 pixels of 8 bits, but 1.png has 48
          ~/pages.tif                         | pages.tif differs in size from the first
          ~/stray                             | fundus.png is not named like the B-scans
          ~/twice                             | one number twice: 01.png and 1.png
          ~/broken                            | 9.png
          ~/cut.tif                           | cut.tif
          ~/empty                             | empty holds no images
          ~/scans/3.png                       | 3.png holds a single image
          ~/flow.tif --structure ~/short.tif  | twin short.tif has 3 B-scans
          ~/scans --slab rpe:rpe+20um         | depth of a voxel in scans is unknown
          ~/scans --spacing 0.015,0.015       | micrometres
          ~/scans --statistic median          | one of mean, max
          """)
  void badInputIsNamed(String arguments, String message) {
    Run run = Run.of(folder, "project -o ~/never.tif " + arguments);
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().contains(message), run.err());
    assertFalse(Files.exists(folder.resolve("never.tif")));
  }

  @Test
  void aBScanIsNeverReplaced() {
    Run run = Run.of(folder, "project ~/scans -o ~/scans/2.png --overwrite");
    assertTrue(run.err().contains("is an input"), run.err());
  }

  private static ImagePlus open(String name) {
    return IJ.openImage(folder.resolve(name).toString());
  }

  private static float[] pixels(ImagePlus image) {
    return (float[]) image.getProcessor().getPixels();
  }
}
