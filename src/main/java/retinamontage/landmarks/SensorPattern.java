package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retinamontage.image.Raster;
import retinamontage.math.Quantiles;

/**
 * The fixed pattern of a sensor, as two of its images show it at the same pixels. A retina that has
 * not moved agrees better in coarse detail than in fine, where noise is stronger. A pattern over a
 * retina that has moved does the reverse.
 *
 * <p>It lies everywhere, so it cannot be masked. In each band that it rules, each image instead
 * gives up so much of the other that the two no longer correlate in place (symmetric whitening).
 * That leaves how they correlate under any other motion.
 */
final class SensorPattern {
  /** The bands are an octave wide, and end at the scale that vessel maps take for lighting. */
  private static final double[] SIGMAS_PX = {1, 2, 4, 8};

  /** The finest band correlates this much better than a coarser one; chance gives half of it. */
  private static final double MIN_LEAD = 0.1;

  /** Above this in every band, one image is a copy of the other, with its noise. */
  private static final double MAX_MOVED_CORRELATION = 0.75;

  private SensorPattern() {}

  /** The number of bands, from the finest, that a pattern rules; 0 if there is none. */
  static int ruledBands(Raster one, Raster other) {
    List<Raster> ofOne = bands(one, SIGMAS_PX.length);
    List<Raster> ofOther = bands(other, SIGMAS_PX.length);
    double[] correlations = new double[SIGMAS_PX.length];
    Arrays.setAll(correlations, band -> correlation(ofOne.get(band), ofOther.get(band)));
    int least = 0;
    for (int band = 1; band < correlations.length; band++) {
      least = correlations[band] < correlations[least] ? band : least;
    }
    boolean rules =
        correlations[0] > Math.max(0, correlations[least]) + MIN_LEAD
            && correlations[least] < MAX_MOVED_CORRELATION;
    return rules ? least + 1 : 0;
  }

  /** What to take from one image: its stripes, and its share of the other in so many bands. */
  static Raster in(
      Raster own, Raster ownStripes, Raster other, Raster otherStripes, int bandCount) {
    Raster pattern = new Raster(own.width, own.height);
    for (int y = 0; y < pattern.height; y++) {
      Raster.addScaled(pattern.row(y), ownStripes.row(y), 1);
    }
    List<Raster> ofOwn = bands(minus(own, pattern), bandCount);
    List<Raster> ofOther = bands(minus(other, otherStripes), bandCount);
    for (int band = 0; band < bandCount; band++) {
      double correlation = Math.max(0, correlation(ofOwn.get(band), ofOther.get(band)));
      double share = correlation / (1 + Math.sqrt(1 - correlation * correlation));
      double gain = size(ofOwn.get(band)) / (size(ofOther.get(band)) + Float.MIN_NORMAL);
      for (int y = 0; y < pattern.height; y++) {
        Raster.addScaled(pattern.row(y), ofOther.get(band).row(y), (float) (share * gain));
      }
    }
    return pattern;
  }

  /** The offsets of whole columns and rows, which each have an amplifier of their own. */
  static Raster stripes(Raster image) {
    Raster detail = minus(image, smoothed(image, SIGMAS_PX[SIGMAS_PX.length - 1]));
    float[] columns = new float[image.width];
    float[] column = new float[image.height];
    for (int x = 0; x < image.width; x++) {
      for (int y = 0; y < image.height; y++) {
        column[y] = detail.row(y)[x];
      }
      columns[x] = Quantiles.median(column, column.length);
    }
    Raster stripes = new Raster(image.width, image.height);
    for (int y = 0; y < image.height; y++) {
      Raster.addScaled(detail.row(y), columns, -1);
      Arrays.fill(stripes.row(y), Quantiles.median(detail.row(y), image.width));
      Raster.addScaled(stripes.row(y), columns, 1);
    }
    return stripes;
  }

  private static List<Raster> bands(Raster image, int count) {
    List<Raster> bands = new ArrayList<>();
    Raster finer = image;
    for (int band = 0; band < count; band++) {
      Raster coarser = smoothed(image, SIGMAS_PX[band]);
      bands.add(minus(finer, coarser));
      finer = coarser;
    }
    return bands;
  }

  private static Raster smoothed(Raster image, double sigmaPx) {
    Raster ones = new Raster(image.width, image.height);
    for (int y = 0; y < ones.height; y++) {
      Arrays.fill(ones.row(y), 1);
    }
    return Raster.blurredRatio(image, ones, sigmaPx);
  }

  static Raster minus(Raster one, Raster other) {
    Raster difference = new Raster(one.width, one.height);
    for (int y = 0; y < one.height; y++) {
      Raster.addScaled(difference.row(y), one.row(y), 1);
      Raster.addScaled(difference.row(y), other.row(y), -1);
    }
    return difference;
  }

  /** The correlation as the signs tell it (Sheppard's formula), which no strong edge sways. */
  private static double correlation(Raster one, Raster other) {
    double signs = 0;
    int count = 0;
    for (int y = 0; y < one.height; y++) {
      float[] first = one.row(y);
      float[] second = other.row(y);
      for (int x = 0; x < first.length; x++) {
        // Where both are flat, as in the surround, they tell nothing.
        if (first[x] != second[x]) {
          signs += Math.signum(first[x] * second[x]);
          count++;
        }
      }
    }
    return Math.sin(Math.PI / 2 * signs / Math.max(1, count));
  }

  private static double size(Raster band) {
    double sum = 0;
    for (int y = 0; y < band.height; y++) {
      for (float value : band.row(y)) {
        sum += Math.abs(value);
      }
    }
    return sum;
  }
}
