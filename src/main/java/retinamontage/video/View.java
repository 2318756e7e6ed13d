package retinamontage.video;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.Raster;
import retinamontage.image.Resampler;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.surface.Point2;

/** A frame laid on the pixels of a key frame's crop, with how far to trust it on a coarse grid. */
final class View {
  /** Nodes along the aperture's radius. */
  private static final double NODES_IN_RADIUS = 16;

  /** Lighting varies over so many nodes, and what is smaller is detail. */
  private static final double LIGHTING_SIGMA = 1.5;

  /** A node that differs from the lighting about it by this logarithm counts half for that. */
  private static final double LIGHTING_OUTLIER = 0.05;

  /** A frame's weight rises over this share of its radius, so that its rim leaves no arc. */
  private static final double FEATHER_SHARE = 0.15;

  /** A frame with less {@link Motion#evidence} on the fine plane may be misplaced. */
  private static final double MIN_EVIDENCE = 36;

  /** The key frame's centrality where a node's mean no longer reaches past its rim. */
  private static final double RIM_CENTRALITY = Math.pow(1.7 / NODES_IN_RADIUS, 2);

  final Picture pixels;
  final SamplingGrid grid;

  /** 1 well inside the frame, and 0 at its rim and outside. */
  final Raster feather;

  /** Its weight in an average, by its sharpness. */
  final float weight;

  private final Raster centrality;

  private View(Crop key, Picture pixels, float[][] depths, double weight) {
    this.pixels = pixels;
    this.weight = (float) weight;
    grid = grid(key);
    feather = new Raster(grid.width, grid.height);
    centrality = new Raster(grid.width, grid.height);
    // Between nodes the feather is interpolated, so it starts a node inside the rim.
    for (int y = 0; y < grid.height; y++) {
      for (int x = 0; x < grid.width; x++) {
        double depth = Math.max(0, depths[y][x] - 1 / NODES_IN_RADIUS);
        feather.row(y)[x] = (float) Math.min(1, depth / FEATHER_SHARE);
        centrality.row(y)[x] = (float) (depth * depth);
      }
    }
  }

  private static SamplingGrid grid(Crop key) {
    double stepPx = key.aperture.radiusPx() / NODES_IN_RADIUS;
    return SamplingGrid.around(
        new PixelBox(0, 0, key.box.width, key.box.height), (int) Math.max(1, stepPx));
  }

  /** The key frame itself, which counts up to its rim. */
  static View of(Crop key) {
    SamplingGrid grid = grid(key);
    float[][] depths = new float[grid.height][grid.width];
    for (int node = 0; node < grid.size(); node++) {
      Point2 at = grid.node(node).plus(key.corner());
      double depth = key.aperture.depthPx(at.x, at.y) / key.aperture.radiusPx();
      depths[node / grid.width][node % grid.width] = (float) (depth + 2 / NODES_IN_RADIUS);
    }
    View view = new View(key, key.pixels, depths, 1);
    for (int y = 0; y < grid.height; y++) {
      Arrays.fill(view.feather.row(y), 1);
    }
    return view;
  }

  /** Another frame, unless it does not fit. */
  static Optional<View> of(Crop key, Look keyLook, Crop other) {
    Look look = other.look();
    Pose guess = key.fromScan.inverse().then(key.frame.to(other.frame)).then(other.fromScan);
    Motion motion = Motion.between(keyLook, look, guess).finely(keyLook, look);
    if (!(motion.evidence >= MIN_EVIDENCE)) {
      return Optional.empty();
    }
    SamplingGrid grid = grid(key);
    float[][] depths = new float[grid.height][grid.width];
    float[] xs = new float[grid.width];
    float[] ys = new float[grid.width];
    for (int y = 0; y < grid.height; y++) {
      motion.mapRow(
          grid.node(y * grid.width).plus(key.corner()), grid.stepX, Pose.IDENTITY, xs, ys);
      for (int x = 0; x < grid.width; x++) {
        depths[y][x] = (float) (other.aperture.depthPx(xs[x], ys[x]) / other.aperture.radiusPx());
      }
    }
    double sharper = Math.min(1, other.frame.sharpness / key.frame.sharpness);
    return Optional.of(
        new View(key, laid(key, other, motion), depths, Math.pow(sharper, 4) + 1e-3));
  }

  private static Picture laid(Crop key, Crop other, Motion motion) {
    int width = key.box.width;
    Picture laid = key.pixels.blank(width, key.box.height);
    Resampler source = new Resampler(other.pixels, Resampler.Kernel.LINEAR);
    Pose toCrop = Pose.shifting(other.corner().times(-1));
    float[] xs = new float[width];
    float[] ys = new float[width];
    float[][] runs = new float[laid.channelCount()][width];
    for (int y = 0; y < laid.height(); y++) {
      motion.mapRow(key.corner().plus(new Point2(0, y)), 1, toCrop, xs, ys);
      source.read(xs, ys, width, runs);
      for (int channel = 0; channel < runs.length; channel++) {
        laid.set(channel, y * width, runs[channel], width);
      }
    }
    return laid;
  }

  /**
   * For each view, the smooth factors that bring a channel to their common lighting. That is the
   * mean of theirs, in which each counts most at its centre, so the shade of the rims goes too.
   */
  static Raster[] gains(List<View> views, int channel) {
    View key = views.get(0);
    Raster own = key.logarithm(channel);
    Raster[] gains = new Raster[views.size()];
    Arrays.setAll(gains, i -> views.get(i).lightingOver(own, key.centrality, channel));
    for (int y = 0; y < own.height; y++) {
      for (int x = 0; x < own.width; x++) {
        double sum = 0;
        double weights = Double.MIN_NORMAL;
        for (int i = 0; i < gains.length; i++) {
          sum += views.get(i).centrality.row(y)[x] * gains[i].row(y)[x];
          weights += views.get(i).centrality.row(y)[x];
        }
        for (Raster gain : gains) {
          gain.row(y)[x] = (float) Math.exp(sum / weights - gain.row(y)[x]);
        }
      }
    }
    return gains;
  }

  private Raster logarithm(int channel) {
    Raster means = TentFilter.resample(pixels.only(channel), grid);
    float floor = (float) (0.01 * Math.abs(means.sum()) / grid.size()) + Float.MIN_NORMAL;
    return means.map(mean -> Math.log(Math.max(floor, mean)));
  }

  /** The logarithm of its light over the key frame's, smoothed with reflections weighted down. */
  private Raster lightingOver(Raster key, Raster keyCentrality, int channel) {
    Raster own = logarithm(channel);
    Raster lighting = new Raster(own.width, own.height);
    for (double scale : new double[] {1e3, 2 * LIGHTING_OUTLIER, LIGHTING_OUTLIER}) {
      Raster sums = new Raster(own.width, own.height);
      Raster weights = new Raster(own.width, own.height);
      for (int y = 0; y < own.height; y++) {
        for (int x = 0; x < own.width; x++) {
          float ratio = own.row(y)[x] - key.row(y)[x];
          double off = (ratio - lighting.row(y)[x]) / scale;
          boolean isShared = centrality.row(y)[x] > 0 && keyCentrality.row(y)[x] > RIM_CENTRALITY;
          weights.row(y)[x] = isShared ? (float) (1 / (1 + off * off * off * off)) : 0;
          sums.row(y)[x] = weights.row(y)[x] * ratio;
        }
      }
      lighting = Raster.blurredRatio(sums, weights, LIGHTING_SIGMA);
    }
    return lighting;
  }
}
