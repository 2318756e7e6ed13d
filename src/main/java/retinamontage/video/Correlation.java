package retinamontage.video;

import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.surface.Point2;

/** Finds the shift between two coarse planes by their cross-correlation, at half their size. */
final class Correlation {
  /** The most cells along a side of a plane. */
  static final int SIDE = 128;

  private static final int HALF = SIDE / 2;

  private Correlation() {}

  /** The shift from a place on the first plane to the same on the second, good to a cell. */
  static Point2 shift(Raster one, Raster other) {
    // Two real planes share one complex transform.
    double[][][] both = {halved(one), halved(other)};
    both = transformed(both, TransformType.FORWARD);
    double[][][] product = new double[2][HALF][HALF];
    for (int y = 0; y < HALF; y++) {
      multiply(both, y, product[0][y], product[1][y]);
    }
    double[][] scores = transformed(product, TransformType.INVERSE)[0];
    int bestX = 0;
    int bestY = 0;
    for (int y = 0; y < HALF; y++) {
      for (int x = 0; x < HALF; x++) {
        if (scores[y][x] > scores[bestY][bestX]) {
          bestX = x;
          bestY = y;
        }
      }
    }
    return new Point2(signed(bestX), signed(bestY)).times(2);
  }

  private static int signed(int index) {
    return index < HALF / 2 ? index : index - HALF;
  }

  private static double[][] halved(Raster plane) {
    Raster small =
        TentFilter.resample(
            plane, new SamplingGrid(Point2.ORIGIN, 2, 2, plane.width / 2, plane.height / 2));
    double[][] values = new double[HALF][HALF];
    for (int y = 0; y < small.height; y++) {
      float[] row = small.row(y);
      for (int x = 0; x < row.length; x++) {
        values[y][x] = row[x];
      }
    }
    return values;
  }

  /** One row of the conjugate of the first plane's spectrum times that of the second. */
  private static void multiply(double[][][] both, int y, double[] real, double[] imaginary) {
    for (int x = 0; x < HALF; x++) {
      double mirroredReal = both[0][-y & (HALF - 1)][-x & (HALF - 1)];
      double mirroredImaginary = both[1][-y & (HALF - 1)][-x & (HALF - 1)];
      double oneReal = both[0][y][x] + mirroredReal;
      double oneImaginary = both[1][y][x] - mirroredImaginary;
      double otherReal = both[1][y][x] + mirroredImaginary;
      double otherImaginary = mirroredReal - both[0][y][x];
      real[x] = oneReal * otherReal + oneImaginary * otherImaginary;
      imaginary[x] = oneReal * otherImaginary - oneImaginary * otherReal;
    }
  }

  /** The transform of the real and the imaginary plane, transposed. It spoils them. */
  private static double[][][] transformed(double[][][] planes, TransformType type) {
    transformRows(planes, type);
    double[][][] turned = new double[2][HALF][HALF];
    for (int y = 0; y < HALF; y++) {
      for (int x = 0; x < HALF; x++) {
        turned[0][x][y] = planes[0][y][x];
        turned[1][x][y] = planes[1][y][x];
      }
    }
    transformRows(turned, type);
    return turned;
  }

  private static void transformRows(double[][][] planes, TransformType type) {
    for (int y = 0; y < HALF; y++) {
      FastFourierTransformer.transformInPlace(
          new double[][] {planes[0][y], planes[1][y]}, DftNormalization.STANDARD, type);
    }
  }
}
