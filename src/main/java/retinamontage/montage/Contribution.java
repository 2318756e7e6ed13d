package retinamontage.montage;

import org.jspecify.annotations.Nullable;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.Resampler;

/** A layer as it enters the full-resolution pass, which reads it only where it has weight. */
final class Contribution {
  /** Deeper than this between the nodes, a pixel is inside without asking the mask. */
  private static final float SURELY_INSIDE_CELLS = 1.5f;

  private final int index;
  private final Layer layer;
  private final float[] weights;
  private final Tone tone;
  private final Interpolation interpolation;

  /** Kept from one box to the next, so that a full cache need not read it again for each. */
  @SuppressWarnings("UnusedVariable")
  private volatile @Nullable Picture inUse;

  /** The contribution of the layer with that index, with a weight for each of its nodes. */
  Contribution(int index, Layer layer, float[] weights, Tone tone, Interpolation interpolation) {
    this.index = index;
    this.layer = layer;
    this.weights = weights;
    this.tone = tone;
    this.interpolation = interpolation;
  }

  /**
   * What reads the layer's pixels for a box; null if it has no weight there.
   *
   * @param needsValues false spares reading the field, unless its values may be missing
   */
  @Nullable Resampler samplerFor(PixelBox box, boolean needsValues) {
    if (!hasWeight(box.intersection(layer.box))) {
      inUse = null;
      return null;
    }
    Picture format = layer.field.format;
    Picture picture =
        needsValues || format.depth() == Picture.Depth.FLOAT ? layer.field.picture.get() : format;
    inUse = picture;
    return layer.pixelSampler(picture, interpolation);
  }

  /** Adds what the layer shows of a box that is one row high. */
  void addTo(Mixer mixer, PixelBox row, Run run, Resampler sampler) {
    PixelBox part = row.intersection(layer.box);
    int x = part.left;
    while (part.height > 0 && x < part.right()) {
      run.left = endOfCells(x, part, false);
      x = endOfCells(run.left, part, true);
      run.y = part.top;
      run.length = x - run.left;
      if (run.length > 0) {
        read(run, sampler);
        mixer.add(index, run, run.left - row.left);
      }
    }
  }

  /** The first pixel from {@code x} on that is past the cells with weight, or those without. */
  private int endOfCells(int x, PixelBox row, boolean weighted) {
    int cellPx = (int) layer.grid.stepX;
    int end = x;
    int node = layer.grid.indexAt(x, row.top);
    while (end < row.right() && hasWeight(node++) == weighted) {
      end += cellPx - end % cellPx;
    }
    return Math.min(end, row.right());
  }

  private boolean hasWeight(PixelBox part) {
    int cellPx = (int) layer.grid.stepX;
    for (int y = part.top; part.width > 0 && y < part.bottom(); y += cellPx - y % cellPx) {
      if (endOfCells(part.left, new PixelBox(part.left, y, part.width, 1), false) < part.right()) {
        return true;
      }
    }
    return false;
  }

  private boolean hasWeight(int cell) {
    int below = cell + layer.grid.width;
    return weights[cell] + weights[cell + 1] + weights[below] + weights[below + 1] > 0;
  }

  private void read(Run run, Resampler sampler) {
    layer.warp.readRun(run.left, run.y, run.length, run.sourceX, run.sourceY);
    layer.grid.readRun(weights, run.left, run.y, run.length, run.weights);
    sampler.read(run.sourceX, run.sourceY, run.length, run.values);
    tone.apply(layer.grid, run);
    if (nearsRim(run)) {
      maskRim(run, run.read(layer.grid, layer.depthCells));
    }
    if (layer.field.format.depth() == Picture.Depth.FLOAT) {
      maskMissing(run);
    }
  }

  private boolean nearsRim(Run run) {
    int last = layer.grid.indexAt(run.left + run.length - 1, run.y) + 1;
    for (int node = layer.grid.indexAt(run.left, run.y); node <= last; node++) {
      if (layer.depthCells[node] < SURELY_INSIDE_CELLS
          || layer.depthCells[node + layer.grid.width] < SURELY_INSIDE_CELLS) {
        return true;
      }
    }
    return false;
  }

  private void maskRim(Run run, float[] depthCells) {
    for (int i = 0; i < run.length; i++) {
      if (depthCells[i] < SURELY_INSIDE_CELLS && !layer.shows(run.sourceX[i], run.sourceY[i])) {
        run.weights[i] = 0;
      }
    }
  }

  private static void maskMissing(Run run) {
    for (float[] values : run.values) {
      for (int i = 0; i < run.length; i++) {
        if (!Float.isFinite(values[i])) {
          values[i] = 0;
          run.weights[i] = 0;
        }
      }
    }
  }
}
