package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Line;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.io.image.DicomSample;
import retinamontage.io.image.ImageFiles;

/** What a DICOM header says of its pixels' places reaches the commands' results. */
class DicomCasesTest {
  @TempDir Path folder;

  private Run run(int status, String line) {
    Run run = Run.of(folder, line);
    assertEquals(status, run.status(), run.err());
    return run;
  }

  private static double[] column(Run run, int index) {
    return run.out()
        .lines()
        .skip(1)
        .mapToDouble(row -> Double.parseDouble(row.split(",")[index]))
        .toArray();
  }

  @Test
  void unevenBScansMapByTheirPositions() throws IOException {
    ImageStack whole = IJ.openImage("test-images/oct/left.tif").getStack();
    int[] rows = IntStream.range(0, 78).filter(y -> y % 3 == 0 || (y > 24 && y < 54)).toArray();
    ByteBuffer voxels = ByteBuffer.allocate(rows.length * 160 * 64);
    Arrays.stream(rows).forEach(y -> voxels.put((byte[]) whole.getPixels(y + 1)));
    DicomSample scan = DicomSample.explicit().number(0x0028_0010, 64).number(0x0028_0011, 160);
    scan.text(0x0028_0030, "DS", "0.015625\\0.0375")
        .perFrame(rows.length, (i, frame) -> frame.planeAt(0.075 * rows[i]));
    Files.write(folder.resolve("uneven.dcm"), scan.pixels(voxels.array()));
    assertTrue(
        run(0, "match test-images/oct/left.tif ~/uneven.dcm -o ~/out").err().contains("unevenly"));

    Files.writeString(folder.resolve("p.csv"), "x,y\n80,0\n80,4\n80,20\n80,43\n");
    String map = "map-points ~/out/registration.json ~/p.csv ";
    Run there = run(0, map + "--from uneven.dcm --to left.tif");
    assertArrayEquals(new double[] {0, 12, rows[20], rows[43]}, column(there, 1), 0.7);
    Files.writeString(folder.resolve("p.csv"), there.out());
    assertArrayEquals(
        new double[] {0, 4, 20, 43},
        column(run(0, map + "--from left.tif --to uneven.dcm"), 1),
        0.01);
    assertTrue(
        Files.readString(folder.resolve("out/registration.json"))
            .matches("(?s).*\"formatVersion\": ?2.*"));
  }

  @Test
  void aPartOfAFileIsCarriedLikeAFile() throws IOException {
    ImageStack stack = IJ.openImage("test-images/oct/left.tif").getStack();
    ImageStack right = IJ.openImage("test-images/oct/right.tif").getStack();
    IntStream.rangeClosed(1, right.size()).forEach(i -> stack.addSlice(right.getProcessor(i)));
    ImagePlus both = new ImagePlus("both", stack);
    both.setDimensions(1, right.size(), 2);
    IJ.saveAsTiff(both, folder.resolve("both.tif").toString());
    assertTrue(run(0, "montage ~/both.tif --spacing 6x6mm -o ~/out").err().contains("Both fields"));
    run(0, "apply ~/out/registration.json ~/both.tif#2 --from both.tif#2 --to montage -o ~/a.tif");
    assertEquals(
        ImageFiles.sliceCount(folder.resolve("out/volume.tif")),
        ImageFiles.sliceCount(folder.resolve("a.tif")));
  }

  /** As a segmentation or a flow volume is, which another program made of the device's file. */
  @Test
  void aTwinWithoutPlacesIsInTheOrderOfItsScansFile() throws IOException {
    ImagePlus twin = IJ.openImage("test-images/oct/left.tif");
    ImageStack upright = twin.getStack();
    ImageStack stored = new ImageStack(160, 64);
    ByteBuffer voxels = ByteBuffer.allocate(upright.size() * 160 * 64);
    for (int slice = upright.size(); slice > 0; slice--) {
      stored.addSlice(upright.getProcessor(slice));
      voxels.put((byte[]) upright.getPixels(slice));
    }
    twin.setStack(stored);
    IJ.saveAsTiff(twin, folder.resolve("twin.tif").toString());
    DicomSample scan = DicomSample.explicit().number(0x0028_0010, 64).number(0x0028_0011, 160);
    scan.text(0x0028_0030, "DS", "0.015625\\0.0375")
        .perFrame(stored.size(), (i, frame) -> frame.planeAt(-0.075 * i));
    Files.write(folder.resolve("up.dcm"), scan.pixels(voxels.array()));

    run(0, "project ~/up.dcm -o ~/own.tif");
    run(0, "project ~/twin.tif --structure ~/up.dcm -o ~/flow.tif");
    run(0, "project ~/up.dcm --structure ~/twin.tif -o ~/swapped.tif");
    assertArrayEquals(pixels("own.tif"), pixels("flow.tif"));
    assertArrayEquals(pixels("own.tif"), pixels("swapped.tif"));

    run(0, "montage ~/up.dcm test-images/oct/right.tif -o ~/out");
    String apply = "apply ~/out/registration.json --from up.dcm --to montage ";
    run(0, apply + "~/up.dcm -o ~/a.tif");
    assertTrue(run(0, apply + "~/twin.tif -o ~/b.tif").err().contains("order of the file up.dcm"));
    assertArrayEquals(pixels("a.tif"), pixels("b.tif"));
  }

  private Object[] pixels(String file) {
    return IJ.openImage(folder.resolve(file).toString()).getStack().getImageArray();
  }

  /** A scanner's image, whose outline tells nothing of its pixels' shape. */
  private String measure(DicomSample header) throws IOException {
    byte[] pixels = new byte[200 * 100];
    Arrays.fill(pixels, (byte) 100);
    Files.write(
        folder.resolve("a.dcm"),
        header.number(0x0028_0010, 100).number(0x0028_0011, 200).pixels(pixels));
    assertTrue(RoiEncoder.save(new Line(100, 40, 100, 60), folder.resolve("line.roi").toString()));
    return "measure ~/a.dcm ~/line.roi";
  }

  @ParameterizedTest
  @CsvSource({"0x00280034, IS, 2\\1", "0x00181164, DS, 0.01\\0.005"})
  void tallPixelsMeasureTall(int tag, String type, String sides) throws IOException {
    String field = " --field-of-view 30";
    double squareMm = column(run(0, measure(DicomSample.explicit()) + field), 3)[0];
    double tallMm =
        column(run(0, measure(DicomSample.explicit().text(tag, type, sides)) + field), 3)[0];
    assertEquals(2, tallMm / squareMm, 0.01);
  }

  @ParameterizedTest
  @CsvSource({"1.4, 1.2", "1.2, 1.4"})
  void aStereographicImageIsMeasuredByItsCentrePixelsAngles(float across, float down)
      throws IOException {
    DicomSample header =
        DicomSample.explicit()
            .text(0x0008_0016, "UI", "1.2.840.10008.5.1.4.1.1.77.1.5.5")
            .real(0x0022_1019, 26)
            .real(0x0022_1528, across)
            .real(0x0022_1529, down);
    // The line runs 10 px to either side of the centre, on a sphere of half the axial length.
    double expectedMm = 13 * 2 * 2 * Math.atan(10 * Math.toRadians(down) / 2);
    assertEquals(expectedMm, column(run(0, measure(header)), 3)[0], 0.005);
  }

  @Test
  void aProjectionByPointsIsNotTakenForAnOrdinaryCamera() throws IOException {
    String line =
        measure(DicomSample.explicit().text(0x0008_0016, "UI", "1.2.840.10008.5.1.4.1.1.77.1.5.6"));
    assertTrue(run(2, line).err().contains("3-D coordinates"));
    assertTrue(run(0, line + " --field-of-view 200").err().contains("wide-field"));
  }
}
