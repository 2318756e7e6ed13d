package retinamontage.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import retinamontage.surface.Point2;

/** Each fast filter against its definition. */
class FiltersTest {
  private static final int WIDTH = 23;
  private static final int HEIGHT = 17;

  private final Random random = new Random(1);
  private final float[] values = new float[WIDTH * HEIGHT];
  private final RowMaker rows = (y, row) -> System.arraycopy(values, y * WIDTH, row, 0, WIDTH);

  FiltersTest() {
    for (int pixel = 0; pixel < values.length; pixel++) {
      values[pixel] = random.nextFloat(-1, 1);
    }
  }

  @Test
  void aTentWeighsThePixelsUnderItOnAnyGridAndFromAnySource() {
    for (int trial = 0; trial < 200; trial++) {
      SamplingGrid grid =
          new SamplingGrid(
              new Point2(random.nextDouble(-15, 35), random.nextDouble(-15, 30)),
              random.nextDouble(-5, 5),
              random.nextDouble(-5, 5),
              random.nextInt(1, 9),
              random.nextInt(1, 9));
      Raster[] results = {
        TentFilter.resample(Picture.ofFloats(WIDTH, HEIGHT, values), grid),
        TentFilter.resample(Raster.of(WIDTH, HEIGHT, rows), grid),
        TentFilter.resample(WIDTH, HEIGHT, rows, grid)
      };
      for (int node = 0; node < grid.size(); node++) {
        double sum = 0;
        double weights = 0;
        for (int pixel = 0; pixel < values.length; pixel++) {
          double weight =
              tent(pixel % WIDTH, grid.node(node).x, grid.stepX, WIDTH)
                  * tent(pixel / WIDTH, grid.node(node).y, grid.stepY, HEIGHT);
          sum += weight * values[pixel];
          weights += weight;
        }
        for (Raster result : results) {
          assertEquals(sum / weights, result.row(node / grid.width)[node % grid.width], 1e-5);
        }
      }
    }
  }

  private static double tent(int pixel, double node, double step, int length) {
    double center = Math.max(0, Math.min(length - 1, node));
    return Math.max(0, Math.max(1, Math.abs(step)) - Math.abs(pixel - center));
  }

  @Test
  void aLineReadsWhatItsPointsDoOnTheRasterAndOffIt() {
    Raster raster = Raster.of(WIDTH, HEIGHT, rows);
    for (int trial = 0; trial < 200; trial++) {
      Point2 from = new Point2(random.nextDouble(-2, 25), random.nextDouble(-2, 19));
      Point2 to = new Point2(random.nextDouble(-2, 25), random.nextDouble(-2, 19));
      float[] expected = new float[20];
      for (int i = 0; i < 16; i++) {
        Point2 point = from.plus(to.minus(from).times(i / 16.0));
        expected[2 + i] = raster.at(point.x, point.y);
      }
      float[] read = new float[20];
      raster.readLine(from, to, read, 2, 18);
      assertArrayEquals(expected, read, 1e-3f);
    }
  }

  @Test
  void aPlaneThatIsMadeRowByRowBlursAsAWholeOneDoes() {
    Raster whole = Raster.of(WIDTH, HEIGHT, rows).blurred(1.2);
    Raster streamed = Raster.blurred(WIDTH, HEIGHT, rows, 1.2);
    for (int y = 0; y < HEIGHT; y++) {
      assertArrayEquals(whole.row(y), streamed.row(y));
    }
  }

  @Test
  void extremesSkipMissingValuesAndKeepThem() {
    random.ints(60, 0, values.length).forEach(pixel -> values[pixel] = Float.NaN);
    Raster maxima = Raster.of(WIDTH, HEIGHT, rows).maxima(2);
    Raster minima = Raster.of(WIDTH, HEIGHT, rows).minima(2);
    for (int pixel = 0; pixel < values.length; pixel++) {
      float most = values[pixel];
      float least = values[pixel];
      for (int other = 0; other < values.length; other++) {
        if (Math.abs(other % WIDTH - pixel % WIDTH) <= 2
            && Math.abs(other / WIDTH - pixel / WIDTH) <= 2
            && !Float.isNaN(values[other])) {
          most = Math.max(most, values[other]);
          least = Math.min(least, values[other]);
        }
      }
      assertEquals(most, maxima.row(pixel / WIDTH)[pixel % WIDTH]);
      assertEquals(least, minima.row(pixel / WIDTH)[pixel % WIDTH]);
    }
  }
}
