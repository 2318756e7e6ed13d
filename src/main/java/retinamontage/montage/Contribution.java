package retinamontage.montage;

import org.jspecify.annotations.Nullable;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.Resampler;

/**
 * A layer as it enters the full-resolution pass, which reads it only where it has weight. A cell of
 * its grid goes by the node at its top left corner.
 */
final class Contribution {
  /** Deeper than this between the nodes, a pixel is inside without asking the mask. */
  private static final float SURELY_INSIDE_CELLS = 1.5f;

  /** Room for the rounding of positions, beyond the pixels that a cubic reads. */
  private static final float SLACK_PX = 0.05f;

  /** A cell whose source is so many times as wide lies where the map is torn. */
  private static final int MAX_STRETCH = 8;

  final int index;
  final Layer layer;
  private final float[] weights;
  private final Tone tone;
  private final Interpolation interpolation;
  private final int width;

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
    width = layer.grid.width;
  }

  /**
   * What reads the layer's pixels for a box; null if it has no weight there.
   *
   * @param needsValues false spares reading the field, unless its values may be missing
   */
  @Nullable Reader readerFor(PixelBox box, boolean needsValues) {
    if (!hasWeight(box.intersection(layer.box))) {
      inUse = null;
      return null;
    }
    Picture picture =
        needsValues || mayLackValues() ? layer.field.picture.get() : layer.field.format;
    inUse = picture;
    return new Reader(picture);
  }

  private boolean mayLackValues() {
    return layer.field.format.depth() == Picture.Depth.FLOAT;
  }

  private boolean hasWeight(PixelBox part) {
    int cellPx = (int) layer.grid.stepX;
    for (int y = part.top; part.width > 0 && y < part.bottom(); y += cellPx - y % cellPx) {
      int last = layer.grid.indexAt(part.right() - 1, y);
      for (int cell = layer.grid.indexAt(part.left, y); cell <= last; cell++) {
        if (most(weights, cell) > 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** The layer's cell in a column and row of the canvas's; -1 if it has no weight there. */
  int weightedCell(int column, int row) {
    int cell = layer.cellAt(column, row);
    return cell >= 0 && most(weights, cell) > 0 ? cell : -1;
  }

  /** Whether every pixel of a cell has weight. */
  boolean fills(int cell) {
    return least(weights, cell) > 0 && !nearsRim(cell) && !mayLackValues();
  }

  private boolean nearsRim(int cell) {
    return least(layer.depthCells, cell) < SURELY_INSIDE_CELLS;
  }

  private float least(float[] values, int cell) {
    return Math.min(
        Math.min(values[cell], values[cell + 1]),
        Math.min(values[cell + width], values[cell + width + 1]));
  }

  private float most(float[] values, int cell) {
    return Math.max(
        Math.max(values[cell], values[cell + 1]),
        Math.max(values[cell + width], values[cell + width + 1]));
  }

  /** The source's pixels that a cubic reads for a cell. */
  private PixelBox support(int cell) {
    int left = (int) (least(layer.warp.xs, cell) - SLACK_PX) - 1;
    int top = (int) (least(layer.warp.ys, cell) - SLACK_PX) - 1;
    int right = (int) (most(layer.warp.xs, cell) + SLACK_PX) + 3;
    int bottom = (int) (most(layer.warp.ys, cell) + SLACK_PX) + 3;
    return new PixelBox(left, top, right - left, bottom - top);
  }

  /** The layer with its pixels at hand. */
  final class Reader {
    final Contribution part = Contribution.this;
    private final Picture picture;
    private final Resampler sampler;

    private Reader(Picture picture) {
      this.picture = picture;
      sampler = layer.pixelSampler(picture, interpolation);
    }

    /** Fills in the values of a cell's pixels. */
    void read(int cell, CellPixels pixels) {
      pixels.read(layer.warp.xs, cell, cell + width, pixels.sourceX);
      pixels.read(layer.warp.ys, cell, cell + width, pixels.sourceY);
      PixelBox support = support(cell);
      if (sampler.isCubicOfColours() && canPack(support)) {
        pixels.patch.pack(picture, support);
        pixels.patch.read(pixels.sourceX, pixels.sourceY, pixels.size, pixels.values);
      } else {
        sampler.read(pixels.sourceX, pixels.sourceY, pixels.size, pixels.values);
      }
      tone.apply(pixels, cell, cell + width);
    }

    private boolean canPack(PixelBox box) {
      return box.left >= 0
          && box.top >= 0
          && box.right() <= picture.width()
          && box.bottom() <= picture.height()
          && Math.min(box.width, box.height) >= 4
          && Math.max(box.width, box.height) < MAX_STRETCH * layer.grid.stepX;
    }

    /** Adds a cell with its weights, which are 0 where the layer shows nothing. */
    void addTo(Mixer mixer, int cell, CellPixels pixels) {
      if (layer.isBeyondOutline(support(cell))) {
        return;
      }
      read(cell, pixels);
      pixels.read(weights, cell, cell + width, pixels.weights);
      if (nearsRim(cell)) {
        pixels.read(layer.depthCells, cell, cell + width, pixels.scratch);
        maskRim(pixels, pixels.scratch);
      }
      if (mayLackValues()) {
        maskMissing(pixels);
      }
      mixer.add(index, pixels);
    }
  }

  private void maskRim(CellPixels pixels, float[] depthCells) {
    for (int i = 0; i < pixels.size; i++) {
      if (depthCells[i] < SURELY_INSIDE_CELLS
          && !layer.shows(pixels.sourceX[i], pixels.sourceY[i])) {
        pixels.weights[i] = 0;
      }
    }
  }

  private static void maskMissing(CellPixels pixels) {
    for (float[] values : pixels.values) {
      for (int i = 0; i < pixels.size; i++) {
        if (!Float.isFinite(values[i])) {
          values[i] = 0;
          pixels.weights[i] = 0;
        }
      }
    }
  }
}
