package retinamontage.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retinamontage.image.Picture;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.surface.Point2;

/**
 * A key frame averaged with its neighbours. A reflection adds light to a place in some of them
 * only, so each pixel is the mean of the views that agree with a low quantile of all. What lies on
 * the retina is in every view, and stays.
 */
final class Average {
  /** Reflections may be in two thirds of the views, and dust in one third. */
  private static final int QUANTILE_DIVISOR = 3;

  /** Views agree within this share of the light, the noise of a phone in dim light. */
  private static final float TOLERANCE_SHARE = 0.15f;

  /** A blur takes the contrast of details up to this share of the aperture's radius. */
  private static final double DETAIL_SHARE = 0.03;

  final Crop crop;

  /** The frames that are in it besides the key frame. */
  final List<Frame> neighbours = new ArrayList<>();

  Average(Crop key, List<Crop> others) {
    List<View> views = new ArrayList<>();
    views.add(View.of(key));
    Look look = key.look();
    for (Crop other : others) {
      View.of(key, look, other)
          .ifPresent(
              view -> {
                views.add(view);
                neighbours.add(other.frame);
              });
    }
    crop = views.size() == 1 ? key : new Crop(key, new Mixer(key, views).mixed());
  }

  /** Works row by row, on the views' samples under their common lighting. */
  private static final class Mixer {
    private final Crop key;
    private final List<View> views;
    private final int width;
    private final int channels;

    /** For each channel and view, and for each view: the rows of nodes, at full width. */
    private final Raster[][] gains;

    private final Raster[] feathers;

    /** Of the present row: for each view its channels, its light and its weight. */
    private final float[][][] samples;

    private final float[][] lights;
    private final float[][] weights;
    private final float[] scratch;

    Mixer(Crop key, List<View> views) {
      this.key = key;
      this.views = views;
      width = key.box.width;
      channels = key.pixels.channelCount();
      gains = new Raster[channels][];
      Arrays.setAll(
          gains,
          channel ->
              Arrays.stream(View.gains(views, channel)).map(this::widened).toArray(Raster[]::new));
      feathers = views.stream().map(view -> widened(view.feather)).toArray(Raster[]::new);
      samples = new float[views.size()][channels][width];
      lights = new float[views.size()][width];
      weights = new float[views.size()][width];
      scratch = new float[width];
    }

    private Raster widened(Raster nodes) {
      double step = 1 / views.get(0).grid.stepX;
      return TentFilter.resample(
          nodes, new SamplingGrid(Point2.ORIGIN, step, 1, width, nodes.height));
    }

    Picture mixed() {
      Raster low = new Raster(width, key.box.height);
      for (int y = 0; y < low.height; y++) {
        load(y);
        lowQuantile(low.row(y));
      }
      SamplingGrid coarse =
          SamplingGrid.over(low, Math.max(2, DETAIL_SHARE * key.aperture.radiusPx()));
      Raster level = TentFilter.resample(TentFilter.resample(low, coarse), coarse.inverse(low));
      Picture mixed = key.pixels.blank(width, low.height);
      for (int y = 0; y < low.height; y++) {
        load(y);
        for (int view = 0; view < weights.length; view++) {
          weigh(weights[view], lights[view], low.row(y), level.row(y), views.get(view).weight);
        }
        store(mixed, y);
      }
      return mixed.withLookupTables(key.pixels.lookupTables());
    }

    private void load(int y) {
      double node = y / views.get(0).grid.stepY;
      for (int view = 0; view < samples.length; view++) {
        interpolate(feathers[view], node, weights[view]);
        Arrays.fill(lights[view], 0);
        for (int channel = 0; channel < channels; channel++) {
          views.get(view).pixels.readRow(channel, y, samples[view][channel]);
          interpolate(gains[channel][view], node, scratch);
          Raster.multiply(samples[view][channel], samples[view][channel], scratch);
          // Red is bright everywhere, and would hide a faint reflection.
          if (channel > 0 || !key.pixels.isRgb()) {
            Raster.addScaled(lights[view], samples[view][channel], 1);
          }
        }
      }
    }

    private static void interpolate(Raster nodes, double node, float[] row) {
      int upper = Math.min((int) node, nodes.height - 2);
      Arrays.fill(row, 0);
      Raster.addScaled(row, nodes.row(upper), (float) (upper + 1 - node));
      Raster.addScaled(row, nodes.row(upper + 1), (float) (node - upper));
    }

    private void lowQuantile(float[] row) {
      float[] sorted = new float[lights.length];
      for (int x = 0; x < width; x++) {
        int count = 0;
        for (int view = 0; view < lights.length; view++) {
          if (view == 0 || weights[view][x] > 0.5f) {
            float light = lights[view][x];
            int at = count++;
            for (; at > 0 && sorted[at - 1] > light; at--) {
              sorted[at] = sorted[at - 1];
            }
            sorted[at] = light;
          }
        }
        row[x] = sorted[(count - 1) / QUANTILE_DIVISOR];
      }
    }

    /**
     * Tukey's biweight. Where all views show a detail, a sharp one may show several times the
     * contrast of a blurred one.
     */
    private static void weigh(
        float[] weights, float[] light, float[] low, float[] level, float most) {
      for (int x = 0; x < weights.length; x++) {
        float reach = 2 * TOLERANCE_SHARE * Math.abs(level[x]) + 3 * Math.abs(low[x] - level[x]);
        float off = (light[x] - low[x]) / (reach + Float.MIN_NORMAL);
        float agreement = Math.max(0, 1 - off * off);
        weights[x] *= most * agreement * agreement;
      }
    }

    private void store(Picture mixed, int y) {
      float[] shares = new float[width];
      for (float[] row : weights) {
        Raster.addScaled(shares, row, 1);
      }
      for (int x = 0; x < width; x++) {
        shares[x] = 1 / shares[x];
      }
      for (int channel = 0; channel < channels; channel++) {
        Arrays.fill(scratch, 0);
        for (int view = 0; view < samples.length; view++) {
          Raster.multiply(samples[view][channel], samples[view][channel], weights[view]);
          Raster.addScaled(scratch, samples[view][channel], 1);
        }
        Raster.multiply(scratch, scratch, shares);
        mixed.set(channel, y * width, scratch, width);
      }
    }
  }
}
