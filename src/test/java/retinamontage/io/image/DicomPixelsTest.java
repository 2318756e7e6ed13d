package retinamontage.io.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static retinamontage.io.image.ImageSamples.HEIGHT;
import static retinamontage.io.image.ImageSamples.WIDTH;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.core.InputException;
import retinamontage.image.Picture;

/**
 * DICOM's forms of pixels. Where DCMTK and OpenJPEG are installed, they write some of the files.
 */
class DicomPixelsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"11, 0", "15, 4"})
  void onlyTheStoredBitsCountAndTheirSign(int highBit, int shift) throws IOException {
    ByteBuffer cells = ByteBuffer.allocate(2 * WIDTH * HEIGHT).order(ByteOrder.LITTLE_ENDIAN);
    int overlay = shift == 0 ? 0x4000 : 1;
    IntStream.of(-1024, -160, 2047)
        .forEach(value -> cells.putShort((short) ((value & 0xfff) << shift | overlay)));
    DicomSample sample = DicomSample.explicit().number(0x0028_0100, 16).number(0x0028_0101, 12);
    Picture picture =
        read(sample.number(0x0028_0102, highBit).number(0x0028_0103, 1).pixels(cells.array()));
    assertArrayEquals(
        new float[] {-1024, -160, 2047}, Arrays.copyOf((float[]) picture.array(0), 3));
  }

  @Test
  void aJpegFrameSaidToBeRgbIsRightWhicheverItHolds() throws IOException {
    BufferedImage red = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    IntStream.range(0, WIDTH * HEIGHT).forEach(i -> red.setRGB(i % WIDTH, i / WIDTH, 0xbd2d1a));
    ByteArrayOutputStream unconverted = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(unconverted)) {
      writer.setOutput(out);
      writer.write(new IIOImage(red.getRaster(), null, null));
    }
    for (byte[] jpeg : List.of(unconverted.toByteArray(), ImageSamples.encode(red, "jpeg"))) {
      assertIsFundusRed(read(DicomSample.jpeg().rgb().frames(jpeg)));
    }
  }

  @ParameterizedTest
  @CsvSource({"YBR_FULL, 56 5e c9", "YBR_FULL_422, 56 56 5e c9"})
  void lumaAndChromaBecomeRgb(String photometric, String bytes) throws IOException {
    byte[] samples = HexFormat.of().parseHex(bytes.replace(" ", "").repeat(WIDTH * HEIGHT));
    assertIsFundusRed(
        read(DicomSample.explicit().rgb().text(0x0028_0004, "CS", photometric).pixels(samples)));
  }

  @ParameterizedTest
  @CsvSource({
    "4.80, JPEG-LS",
    "4.201, high-throughput",
    "4.102, video",
    "1.99, Deflate",
    "9.9, private"
  })
  void otherCompressionsAreRefusedByName(String ending, String name) {
    String message =
        assertThrows(InputException.class, () -> read(DicomSample.compressed(ending).deepFrames(1)))
            .getMessage();
    assertTrue(message.contains(name), message);
    assertFalse(message.contains(DicomSample.PATIENT), message);
  }

  @ParameterizedTest
  @CsvSource({"4.90", "4.57", "5"})
  void aFrameThatEndsEarlyIsNotFilledIn(String ending) {
    BufferedImage scene = ImageSamples.scene(BufferedImage.TYPE_3BYTE_BGR);
    byte[] whole =
        switch (ending) {
          case "5" -> CodecSamples.rle(scene);
          case "4.57" -> CodecSamples.losslessJpeg(scene);
          default -> CodecSamples.jpeg2000(scene, true);
        };
    byte[] file =
        DicomSample.compressed(ending).rgb().frames(Arrays.copyOf(whole, whole.length - 10));
    String message = assertThrows(InputException.class, () -> read(file)).getMessage();
    assertTrue(message.contains("damaged"), message);
  }

  @Test
  void tilePartsBeyondTheirStatedNumberAreRead() throws Exception {
    Path packed = convert("rgb.ppm", "opj_compress -i IN -o OUT -n 3 -TP R", "out.j2k");
    ByteBuffer stream = ByteBuffer.wrap(Files.readAllBytes(packed));
    int parts = 0;
    for (int at = 0; at < stream.capacity() - 12; at++) {
      if (stream.getInt(at) == 0xff90_000a) {
        stream.put(at + 11, (byte) 2);
        parts++;
      }
    }
    assertEquals(3, parts);
    assertClose(folder.resolve("rgb.ppm"), Files.write(packed, stream.array()), 0);
  }

  @ParameterizedTest
  @CsvSource({
    "+e1",
    "+el +sv 2",
    "+el +sv 3",
    "+el +sv 4",
    "+el +sv 5",
    "+el +sv 6",
    "+el +sv 7",
    "+el +pt 2"
  })
  void losslessJpegIsWhatDcmtkDecodes(String options) throws Exception {
    ByteBuffer noise = ByteBuffer.allocate(3 * WIDTH * HEIGHT);
    new Random(1).nextBytes(noise.array());
    DicomSample deep =
        DicomSample.explicit().number(0x0028_0002, 1).text(0x0028_0004, "CS", "MONOCHROME2");
    for (DicomSample sample :
        List.of(bits(deep, 16), bits(DicomSample.explicit().rgb().number(0x0028_0006, 0), 8))) {
      Files.write(
          folder.resolve("in.dcm"),
          sample.pixels(Arrays.copyOf(noise.array(), (sample == deep ? 2 : 3) * WIDTH * HEIGHT)));
      Path packed = convert("in.dcm", "dcmcjpeg " + options + " IN OUT", "packed.dcm");
      assertClose(convert("packed.dcm", "dcmdjpeg IN OUT", "plain.dcm"), packed, 0);
      assertClose(folder.resolve("in.dcm"), convert("in.dcm", "dcmcrle IN OUT", "rle.dcm"), 0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"-t 16,13 -d 5,3|0", "-M 63 -SOP -EPH -PLT|0", "-p RPCL -r 9,3|0", "-I -r 4|3"})
  void jpeg2000IsWhatOpenJpegDecodes(String options, int levels) throws Exception {
    Path packed = convert("rgb.ppm", "opj_compress -i IN -o OUT -n 2 " + options, "packed.jp2");
    assertClose(convert("packed.jp2", "opj_decompress -i IN -o OUT", "plain.ppm"), packed, levels);
  }

  private static DicomSample bits(DicomSample sample, int bits) {
    sample.text(0x0008_0016, "UI", "1.2.840.10008.5.1.4.1.1.7").text(0x0008_0018, "UI", "1.2.3");
    return sample
        .number(0x0028_0100, bits)
        .number(0x0028_0101, bits)
        .number(0x0028_0102, bits - 1)
        .number(0x0028_0103, 0);
  }

  private Path convert(String input, String command, String output) throws Exception {
    Files.write(folder.resolve("rgb.ppm"), ImageSamples.lossless().get("rgb.ppm"));
    String[] words = command.replace("IN", input).replace("OUT", output).split(" ");
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, words[0]))),
        words[0] + " is not installed");
    Process process =
        new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true).start();
    String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), log);
    return folder.resolve(output);
  }

  private static void assertClose(Path expected, Path actual, int levels) {
    Picture want = ImageFiles.read(expected).picture();
    Picture got = ImageFiles.read(actual).picture();
    assertEquals(want.channelCount(), got.channelCount());
    for (int i = 0; i < want.channelCount() * WIDTH * HEIGHT; i++) {
      int channel = i % want.channelCount();
      assertEquals(
          want.get(channel, i / want.channelCount()),
          got.get(channel, i / want.channelCount()),
          levels);
    }
  }

  private static void assertIsFundusRed(Picture picture) {
    assertArrayEquals(
        new float[] {189, 45, 26},
        new float[] {picture.get(0, 99), picture.get(1, 99), picture.get(2, 99)},
        3);
  }

  private Picture read(byte[] file) throws IOException {
    return ImageFiles.read(Files.write(folder.resolve("image.dcm"), file)).picture();
  }
}
