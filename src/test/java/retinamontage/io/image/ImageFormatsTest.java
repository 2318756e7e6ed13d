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

/** What follows from a format's one entry. */
class ImageFormatsTest {
  private static final String PGM = "P5 2 1 255 cd";

  @TempDir Path folder;

  @Test
  void aFileOpensByItsContent() throws IOException {
    Picture read = ImageFiles.read(write("misnamed.png", PGM)).picture();
    assertArrayEquals(new byte[] {'c', 'd'}, (byte[]) read.array(0));
  }

  @Test
  void messagesListTheFormatsAndNameDamage() throws IOException {
    assertRefused(
        "is not a JPEG, DICOM, PNG, TIFF, JPEG 2000, GIF, BMP, PGM, Heidelberg .vol, Heidelberg XML or Cirrus .img image",
        write("notes.pgm", "x,y"));
    assertRefused("truncated", write("cut.pgm", PGM.substring(0, 12)));
  }

  @Test
  void aScanFindsAnImageByExtensionOrSignature() throws IOException {
    List<Path> images = List.of(write("damaged.PGM", "?"), write("nameless", PGM));
    write("notes", "BMI and P2 values");
    assertEquals(images, new FolderScan(folder).images());
    assertEquals(List.of(), new FolderScan(folder).unusable());
  }

  @Test
  void aRefusedFormatIsNamedInAScan() throws IOException {
    write("a", "8BPS");
    String fault = new FolderScan(folder).unusable().get(0).fault().orElseThrow();
    assertTrue(fault.contains("is a Photoshop image, which cannot be read."), fault);
  }

  private static void assertRefused(String cause, Path file) {
    String message = assertThrows(InputException.class, () -> ImageFiles.open(file)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content, ISO_8859_1);
  }
}
