package retinamontage.mask;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.process.ByteProcessor;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import retinamontage.image.Picture;
import retinamontage.surface.Point2;

class BurntMarksTest {
  private static final int SIZE_PX = 400;

  @Test
  void vesselsOnCoarsePixelsAreNoMarksButABarAmongThemIs() {
    ByteProcessor angiogram = angiogram();
    assertEquals(0, markedPixels(find(angiogram)));

    angiogram.setValue(255);
    angiogram.fillRect(100, 301, 200, 4);
    Predicate<Point2> marks = find(angiogram);
    assertTrue(marks.test(new Point2(200, 301)));
    assertTrue(markedPixels(marks) < 200 * 16);
  }

  /** Vessels one pixel wide, of which the brighter are the rarer. */
  private static ByteProcessor angiogram() {
    Random random = new Random(1);
    ByteProcessor image = new ByteProcessor(SIZE_PX, SIZE_PX);
    for (int pixel = 0; pixel < SIZE_PX * SIZE_PX; pixel++) {
      image.set(pixel, 40 + random.nextInt(4));
    }
    for (int vessel = 0; vessel < 600; vessel++) {
      int x = random.nextInt(SIZE_PX);
      int y = random.nextInt(SIZE_PX);
      image.setValue(42 + 130 / (1 + vessel / 25.0));
      image.drawLine(x, y, x + random.nextInt(61) - 30, y + random.nextInt(61) - 30);
    }
    return image;
  }

  private static Predicate<Point2> find(ByteProcessor image) {
    Picture picture = Picture.ofBytes(SIZE_PX, SIZE_PX, (byte[]) image.getPixels());
    return BurntMarks.find(FieldMask.find(picture), picture);
  }

  private static long markedPixels(Predicate<Point2> marks) {
    return IntStream.range(0, SIZE_PX * SIZE_PX)
        .filter(pixel -> marks.test(new Point2(pixel % SIZE_PX, pixel / SIZE_PX)))
        .count();
  }
}
