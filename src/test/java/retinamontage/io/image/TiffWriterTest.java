package retinamontage.io.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.io.TiffDecoder;
import ij.measure.Calibration;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import retinamontage.image.Picture;
import retinamontage.image.TiledPicture;

class TiffWriterTest {
  @TempDir Path folder;

  static List<Picture> pictures() {
    byte[] bytes = {1, 2, (byte) 200};
    return List.of(
        Picture.ofBytes(3, 1, bytes),
        Picture.ofRgb(1, 3, bytes, new byte[] {4, 5, 6}, new byte[] {7, 8, 9}),
        Picture.ofShorts(1, 2, new short[] {1, (short) 60_000}, new short[] {3, 4}),
        Picture.ofFloats(2, 1, new float[] {-1.5f, Float.NaN}));
  }

  @ParameterizedTest
  @MethodSource("pictures")
  void imageJAndOurReaderGetTheSameStack(Picture picture) throws IOException {
    Calibration scale = new Calibration();
    scale.pixelWidth = 4.321;
    scale.pixelHeight = 0.004;
    scale.pixelDepth = 3.1;
    scale.setUnit("µm");
    Path file = folder.resolve("stack.tif");
    try (OutputStream out = Files.newOutputStream(file)) {
      TiffWriter.writeStack(3, slice -> picture, List.of("a", "bé", "c"), scale, out);
    }
    ImagePlus opened = new Opener().openTiff(folder + "/", "stack.tif");
    assertEquals("bé", opened.getStack().getSliceLabel(opened.getStackIndex(1, 2, 1)));
    for (Slices read : List.of(ImagePluses.toSlices(opened), ImageFiles.open(file))) {
      try (read) {
        assertEquals(3, read.count);
        assertEquals(picture.isRgb(), read.read(2).isRgb());
        for (int channel = 0; channel < picture.channelCount(); channel++) {
          assertTrue(Objects.deepEquals(picture.array(channel), read.read(2).array(channel)));
        }
        Calibration found = read.calibration();
        assertEquals("µm", found.getUnit());
        assertArrayEquals(
            new double[] {4.321, 0.004, 3.1},
            new double[] {found.pixelWidth, found.pixelHeight, found.pixelDepth},
            1e-7);
      }
    }
  }

  @Test
  void aStackPastFourGigabytesListsOnePageAndStatesAll() throws IOException {
    Picture slice = Picture.ofBytes(1000, 1000, new byte[1_000_000]);
    TiffLayout layout =
        new TiffLayout(
            TiledPicture.of(slice),
            null,
            5000,
            false,
            List.of(),
            new Calibration(),
            ImageProperties.NONE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    layout.writeHeader(out);
    layout.writeLaterPages(out);
    FileInfo[] pages =
        new TiffDecoder(new ByteArrayInputStream(out.toByteArray()), "big.tif").getTiffInfo();
    assertEquals(1, pages.length);
    assertEquals(5000, pages[0].nImages);
    assertEquals(out.size(), pages[0].getOffset());
  }
}
