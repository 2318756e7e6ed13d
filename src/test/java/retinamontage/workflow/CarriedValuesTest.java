package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.image.ImageFiles;
import retinamontage.surface.Point2;

/** Carrying an image makes no value that the input cannot have, and loses no label. */
class CarriedValuesTest {
  private static final PointMapper MAPPER =
      PointMapper.read(Path.of("src/test/resources/retinamontage/io/registration-1.json"));
  private static final RegistrationApplier TO_CENTER =
      RegistrationApplier.between(MAPPER, "left.jpg", "center.jpg");
  private static final int SIZE = 800;
  private static final int LABELS = 12;
  private static final int SIDE_PX = 20;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "32, 1, 16777217, II",
    "32, 2, -2000000000, MM",
    "64, 1, 9007199254740993, MM",
    "64, 2, -72057594037927937, II",
    "64, 3, 4715268809856909312, II"
  })
  void labelsThatAFloatWouldMergeKeepTheirBits(int bits, int kind, long first, String order)
      throws IOException {
    Path carried = carried(bits, kind, order, label -> first + label);
    byte[] file = Files.readAllBytes(carried);
    ByteBuffer pixels = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int start = file.length - SIZE * SIZE * bits / 8;
    for (int label = 0; label < LABELS; label++) {
      int at = start + target(label) * bits / 8;
      assertEquals(first + label, bits == 32 ? pixels.getInt(at) : pixels.getLong(at));
    }
    double value = kind == 3 ? Double.longBitsToDouble(first) : (double) first;
    assertEquals((float) value, ImageFiles.read(carried).picture().get(0, target(0)));
  }

  @ParameterizedTest
  @CsvSource({"64, 2, -3, -3, 1", "16, 3, 25600, 1024, 1", "16, 3, 46080, -0.25, -0.000244140625"})
  void smallerOnesBecomeFloats(int bits, int kind, long first, float value, float step)
      throws IOException {
    Picture carried = ImageFiles.read(carried(bits, kind, "II", label -> first + label)).picture();
    for (int label = 0; label < LABELS; label++) {
      assertEquals(value + label * step, carried.get(0, target(label)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100})
  void countsStayWithinTheirRange(int least) {
    Random random = new Random(1);
    FloatProcessor counts = new FloatProcessor(SIZE, SIZE);
    for (int i = 0; i < SIZE * SIZE; i++) {
      counts.setf(i, least + Math.max(0, random.nextInt(12) - 6));
    }
    ImageProcessor warped =
        TO_CENTER.warp(new ImagePlus("counts", counts), Output.NONE, Progress.NONE).getProcessor();
    int between = 0;
    for (float value : (float[]) warped.getPixels()) {
      assertTrue(value == 0 || (value >= least && value <= least + 5), () -> "found " + value);
      between += value % 1 == 0 ? 0 : 1;
    }
    assertTrue(between > 10_000);
    assertEquals(0, warped.getf(SIZE - 1, SIZE / 2));
  }

  @Test
  void wideLabelsKeepTheirBitsInAnOmeTiff() throws IOException {
    carried(32, 1, "MM", label -> 16_777_217 + label);
    Path ome = folder.resolve("carried.ome.tif");
    TO_CENTER.apply(folder.resolve("labels.tif"), Output.to(ome), Progress.NONE);
    ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(ome)).order(ByteOrder.LITTLE_ENDIAN);
    assertEquals(16_777_219, file.getInt(file.limit() - 4 * (SIZE * SIZE - target(2))));
    assertEquals(16_777_218f, ImageFiles.read(ome).picture().get(0, target(1)));
  }

  @Test
  void labelsWithWatershedLinesBetweenThemAreTakenForLabels() {
    FloatProcessor cells = new FloatProcessor(SIZE, SIZE);
    for (int i = 0; i < SIZE * SIZE; i++) {
      cells.setf(i, i % SIDE_PX == 0 ? 0 : 100 * (1 + i % SIZE / SIDE_PX));
    }
    ImagePlus warped = TO_CENTER.warp(new ImagePlus("cells", cells), Output.NONE, Progress.NONE);
    for (float value : (float[]) warped.getProcessor().getPixels()) {
      assertEquals(0, value % 100);
    }
  }

  /** The pixel of the target on which the middle of a label falls. */
  private static int target(int label) {
    Point2 at = MAPPER.map(new Point2(460 + SIDE_PX * label, 410), "left.jpg", "center.jpg");
    return (int) at.y * SIZE + (int) at.x;
  }

  /** Carries a row of squares, in a TIFF file of that sample format and byte order. */
  private Path carried(int bits, int kind, String order, IntToLongFunction bitsOfLabel)
      throws IOException {
    int start = 100;
    ByteBuffer tiff = ByteBuffer.allocate(start + SIZE * SIZE * bits / 8);
    tiff.order(order.equals("II") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    tiff.putShort((short) (0x101 * order.charAt(0))).putShort((short) 42).putInt(8);
    tiff.putShort((short) 5);
    for (int[] tag :
        new int[][] {{256, SIZE}, {257, SIZE}, {258, bits}, {273, start}, {339, kind}}) {
      tiff.putShort((short) tag[0]).putShort((short) 4).putInt(1).putInt(tag[1]);
    }
    for (int y = 400; y < 400 + SIDE_PX; y++) {
      tiff.position(start + (y * SIZE + 450) * bits / 8);
      for (int x = 0; x < LABELS * SIDE_PX; x++) {
        long sample = bitsOfLabel.applyAsLong(x / SIDE_PX);
        switch (bits) {
          case 16 -> tiff.putShort((short) sample);
          case 32 -> tiff.putInt((int) sample);
          default -> tiff.putLong(sample);
        }
      }
    }
    Path output = folder.resolve("carried.tif");
    TO_CENTER.apply(
        Files.write(folder.resolve("labels.tif"), tiff.array()), Output.to(output), Progress.NONE);
    return output;
  }
}
