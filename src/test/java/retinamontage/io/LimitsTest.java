package retinamontage.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.io.RoiDecoder;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.io.image.DicomSample;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.ImageSamples;
import retinamontage.io.roi.LandmarkFiles;
import retinamontage.io.roi.RoiSamples;

class LimitsTest {
  private static final String PIXEL_LIMIT = "the limit is 400,000,000";

  @TempDir Path folder;

  private final Map<Path, String> expected = new LinkedHashMap<>();

  /** Reads each file, and prints one line for it. */
  public static void main(String[] files) {
    for (String file : files) {
      try {
        if (file.matches(".*\\.(csv|zip|roi)")) {
          LandmarkFiles.read(Path.of(file));
        } else {
          ImageFiles.read(Path.of(file));
        }
        System.out.println(file + " was read");
      } catch (InputException refusal) {
        System.out.println(refusal.getMessage());
      }
    }
  }

  @Test
  void oversizedFilesAreRefusedInASmallHeap() throws IOException, InterruptedException {
    for (int side : new int[] {60_000, 10_000}) {
      String cause = side == 60_000 ? PIXEL_LIMIT : "MB of memory";
      expect(side + ".jpg", jpeg(side), cause);
      expect(side + ".png", png(side), cause);
      expect(side + ".tif", tiff(side), cause);
      expect(side + ".pgm", ("P5 " + side + " " + side + " 255 .").getBytes(ISO_8859_1), cause);
      DicomSample dicom = DicomSample.explicit().number(0x0028_0010, side);
      expect(side + ".dcm", dicom.number(0x0028_0011, side).pixels(new byte[2]), cause);
    }
    // Some JDKs refuse the header themselves, so the cause varies.
    expect("large.bmp", bmp(10_000), ". ");
    expect(
        "frames.dcm",
        DicomSample.explicit().text(0x0028_0008, "IS", "2000000000").pixels(new byte[2]),
        "100,000 slices");
    expect(
        "unpacks.zip", RoiSamples.zipEntries(new byte[Limits.MAX_ROI_BYTES + 1]), "when unpacked");
    expect("count.roi", roiClaiming(1 << 30), "truncated");
    expect(
        "rows.csv",
        "1,2\n".repeat(Limits.MAX_LANDMARKS + 1).getBytes(ISO_8859_1),
        "100,000 landmarks");
    try (RandomAccessFile table =
        new RandomAccessFile(expect("long.csv", new byte[1], "33,554,432 bytes").toFile(), "rw")) {
      table.setLength(Limits.MAX_TABLE_BYTES + 1L);
    }
    expect("ordinary.jpg", ImageSamples.jpeg(), "was read");

    List<String> lines = readInSmallHeap();
    assertEquals(expected.size(), lines.size(), lines.toString());
    int line = 0;
    for (Map.Entry<Path, String> file : expected.entrySet()) {
      String message = lines.get(line++);
      assertTrue(
          message.startsWith(file.getKey().toString()) && message.contains(file.getValue()),
          message);
    }
  }

  @Test
  void jsonDepthCountsBracketsOutsideStrings() {
    String deepest = "[".repeat(Limits.MAX_JSON_DEPTH);
    assertDoesNotThrow(() -> Limits.checkJsonDepth("a.json", deepest + "\"\\\"[{\""));
    assertThrows(InputException.class, () -> Limits.checkJsonDepth("a.json", deepest + "{"));
  }

  private List<String> readInSmallHeap() throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-XX:+ExitOnOutOfMemoryError",
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path"),
                LimitsTest.class.getName()));
    expected.keySet().forEach(path -> command.add(path.toString()));
    Process java =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> lines = java.inputReader().lines().toList();
    assertEquals(0, java.waitFor(), lines.toString());
    return lines;
  }

  private Path expect(String name, byte[] content, String cause) throws IOException {
    Path path = Files.write(folder.resolve(name), content);
    expected.put(path, cause);
    return path;
  }

  private static byte[] jpeg(int side) {
    byte[] bytes = ImageSamples.jpeg();
    int frame = new String(bytes, ISO_8859_1).indexOf("\377\300");
    return ByteBuffer.wrap(bytes)
        .putChar(frame + 5, (char) side)
        .putChar(frame + 7, (char) side)
        .array();
  }

  private static byte[] png(int side) {
    ByteBuffer png = ByteBuffer.wrap(ImageSamples.deep().get("deep.png"));
    png.putInt(16, side).putInt(20, side);
    CRC32 checksum = new CRC32();
    checksum.update(png.array(), 12, 17);
    return png.putInt(29, (int) checksum.getValue()).array();
  }

  private static byte[] tiff(int side) {
    ByteBuffer tiff = ByteBuffer.wrap(ImageSamples.omeTiff(1, ""));
    int directory = tiff.getInt(4);
    return tiff.putInt(directory + 10, side).putInt(directory + 22, side).array();
  }

  private static byte[] bmp(int side) {
    ByteBuffer bmp = ByteBuffer.wrap(ImageSamples.lossless().get("rgb.bmp"));
    return bmp.order(ByteOrder.LITTLE_ENDIAN).putInt(18, side).putInt(22, side).array();
  }

  private static byte[] roiClaiming(int points) {
    ByteBuffer roi = ByteBuffer.wrap(RoiSamples.encode(RoiSamples.points()));
    return roi.putShort(RoiDecoder.N_COORDINATES, (short) 0)
        .putInt(RoiDecoder.SIZE, points)
        .array();
  }
}
