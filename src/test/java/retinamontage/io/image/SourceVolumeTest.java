package retinamontage.io.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.report.Preview;

class SourceVolumeTest {
  @TempDir Path folder;

  @Test
  void dicomGivesAllThreeDistances() throws IOException {
    DicomSample sample = DicomSample.explicit().text(0x0028_0030, "DS", "0.004\\0.012");
    Path file =
        Files.write(folder.resolve("a.dcm"), sample.text(0x0018_0050, "DS", "0.05").deepFrames(5));
    try (SourceVolume source = SourceVolume.open(file)) {
      assertEquals(5, source.volume.bScans);
      assertEquals(12, source.spacing().aScanUm.orElseThrow(), 1e-9);
      assertEquals(50, source.spacing().bScanUm.orElseThrow(), 1e-9);
      assertEquals(4, source.spacing().depthUm.orElseThrow(), 1e-9);
    }
  }

  @Test
  void aCompressionThatCannotBeDecodedIsNamed() throws IOException {
    DicomSample sample = DicomSample.explicit().text(0x0002_0010, "UI", "1.2.840.10008.1.2.4.80");
    Path file = Files.write(folder.resolve("packed.dcm"), sample.deepFrames(5));
    String message = assertThrows(InputException.class, () -> SourceVolume.open(file)).getMessage();
    assertTrue(message.contains("packed.dcm") && message.contains("JPEG-LS"), message);
  }

  @Test
  void channelsAreNotGuessedAt() {
    ImagePlus stack = ImageSamples.hyperstack(2, 3);
    String message = assertThrows(InputException.class, () -> SourceVolume.of(stack)).getMessage();
    assertTrue(message.contains("Split the channels"), message);
  }

  @Test
  void theEmptyPartOfAnEnFaceMontageDoesNotFlattenItsContrast() {
    float[] pixels = new float[400 * 400];
    Arrays.fill(pixels, 0, 50_000, 120);
    Arrays.fill(pixels, 50_000, 100_000, 180);
    assertArrayEquals(
        new float[] {120, 180}, Preview.greyRange(Picture.ofFloats(400, 400, pixels)));
  }
}
