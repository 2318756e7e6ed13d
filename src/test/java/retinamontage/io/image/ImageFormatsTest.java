package retinamontage.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.InputFile;

/** One decoder and one entry are all that a format needs. */
class ImageFormatsTest {
  private static final ImageFormats WITH_TOY =
      ImageFormats.ALL.with(ImageFormat.readable("TOY", "toy", "TOY!", ToyDecoder::new));
  private static final String TWO_SLICES = "TOY!\2\1\2abcd";

  @TempDir Path folder;

  /** After the signature: a byte each for width, height and slices, then 8-bit pixels. */
  private static final class ToyDecoder implements SliceDecoder {
    private final InputFile file;
    private final byte[] size;

    ToyDecoder(InputFile file) throws IOException {
      this.file = file;
      size = file.read(4, 3).array();
      file.require(7, size[0] * size[1] * size[2]);
    }

    @Override
    public int count() {
      return size[2];
    }

    @Override
    public Picture read(int slice) throws IOException {
      int pixels = size[0] * size[1];
      return Picture.ofBytes(size[0], size[1], file.read(7 + slice * pixels, pixels).array());
    }
  }

  @Test
  void aNewFormatOpensByItsContent() throws IOException {
    Path file = write("misnamed.png", TWO_SLICES);
    try (Slices slices = ImageFiles.open(file, WITH_TOY, false)) {
      assertEquals(2, slices.count());
      assertArrayEquals(new byte[] {'c', 'd'}, (byte[]) slices.read(1).array(0));
    }
    assertRefused(
        "is not a JPEG, DICOM, PNG, TIFF, JPEG 2000, GIF, BMP, PGM, Heidelberg .vol, Heidelberg XML or Cirrus .img image",
        file,
        ImageFormats.ALL);
  }

  @Test
  void messagesListItAndNameItsDamage() throws IOException {
    assertRefused(".img or TOY image", write("notes.toy", "x,y"), WITH_TOY);
    assertRefused("truncated", write("cut.toy", TWO_SLICES.substring(0, 9)), WITH_TOY);
  }

  @Test
  void aScanFindsItByExtensionOrSignature() throws IOException {
    List<Path> toys = List.of(write("damaged.TOY", "?"), write("nameless", TWO_SLICES));
    write("notes", "BMI and P2 values");
    assertEquals(toys, new FolderScan(folder, WITH_TOY).images());
    assertEquals(List.of(), new FolderScan(folder, WITH_TOY).unusable());
    assertEquals(List.of(), new FolderScan(folder).images());
  }

  @Test
  void aFormatWithoutASignatureIsKnownByATest() throws IOException {
    ImageFormats formats =
        ImageFormats.ALL.with(
            ImageFormat.readable("cube", "cube", ImageFormats.NO_SIGNATURE, ToyDecoder::new)
                .orElse(file -> file.name().endsWith(".cube")));
    try (Slices slices = ImageFiles.open(write("a.cube", "....\1\1\3abc"), formats, false)) {
      assertEquals(3, slices.count());
    }
  }

  @Test
  void aRefusedFormatIsNamedInAScan() throws IOException {
    write("a", "TOY!");
    ImageFormats formats =
        ImageFormats.ALL.with(ImageFormat.refused("a toy", "toy", "TOY!", "Play."));
    String fault = new FolderScan(folder, formats).unusable().get(0).fault().orElseThrow();
    assertTrue(fault.endsWith("is a toy, which cannot be read. Play."), fault);
  }

  private static void assertRefused(String cause, Path file, ImageFormats formats) {
    String message =
        assertThrows(InputException.class, () -> ImageFiles.open(file, formats, false))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content, ISO_8859_1);
  }
}
