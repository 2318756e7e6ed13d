package retinamontage.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.interpolation.randomaccess.NLinearInterpolatorFactory;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import retinamontage.surface.Point2;

class InterpolationTest {
  private final float[] values = {3, -1, 4, 1, 5, 9, 2, -6, 5, 3, 5, 8};
  private final Picture picture = Picture.ofFloats(4, 3, values);

  @Test
  void picturesRastersAndGridsAgreeWithImglib2() {
    var expected =
        Views.interpolate(
            Views.extendBorder(ArrayImgs.floats(values, 4, 3)), new NLinearInterpolatorFactory<>());
    Raster raster = TentFilter.resample(picture, new SamplingGrid(Point2.ORIGIN, 1, 1, 4, 3));
    SamplingGrid grid = new SamplingGrid(new Point2(10, -20), 2, 5, 4, 3);
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      float x = random.nextFloat(3);
      float y = random.nextFloat(2);
      float[][] read = new float[1][1];
      new Resampler(picture, Resampler.Kernel.LINEAR)
          .read(new float[] {x}, new float[] {y}, 1, read);
      assertEquals(expected.getAt(x, y).get(), read[0][0], 1e-5);
      assertEquals(expected.getAt(x, y).get(), raster.at(x, y), 1e-5);
      double u = 3.0 * x - 3;
      double v = 3.0 * y - 2;
      assertEquals(
          expected.getAt(u, v).get(), grid.interpolate(values, 10 + 2 * u, 5 * v - 20), 1e-5);
    }
  }

  @Test
  void aRunOfAnAffineFieldIsExact() {
    VectorField field =
        VectorField.of(
            SamplingGrid.around(new PixelBox(6, 9, 4, 1), 4),
            at -> new Point2(2 * at.x + at.y, -at.x));
    float[] xs = new float[4];
    float[] ys = new float[4];
    field.readRun(6, 9, 4, xs, ys);
    assertArrayEquals(new float[] {21, 23, 25, 27}, xs);
    assertArrayEquals(new float[] {-6, -7, -8, -9}, ys);
  }

  @Test
  void aReductionSkipsMissingSamples() {
    Picture holed = Picture.ofFloats(2, 2, new float[] {Float.NaN, 2, Float.NaN, 6});
    assertArrayEquals(
        new float[] {4, Float.NaN}, Resampler.meansOfFour(holed, 0, new int[] {0, 1, 0, 0}, 0, 1));
  }
}
