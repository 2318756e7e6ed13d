package retinamontage.montage;

import retinamontage.image.ColourPatch;
import retinamontage.image.PixelBox;

/** One thread's buffers for what a layer shows in one cell of the grid, in row-major order. */
final class CellPixels {
  final float[] sourceX;
  final float[] sourceY;
  final float[] weights;
  final float[] scratch;
  final float[] otherScratch;
  final float[][] values;
  final ColourPatch patch = new ColourPatch();

  /** The number of pixels, which is less than a cell's at the edge of what is rendered. */
  int size;

  /** For each pixel, how far across and down the cell it lies, from 0 to 1. */
  private final float[] across;

  private final float[] down;
  private final int cellPx;
  private PixelBox part = new PixelBox(0, 0, 0, 0);

  CellPixels(int cellPx, int maxSize, int channels) {
    this.cellPx = cellPx;
    sourceX = new float[maxSize];
    sourceY = new float[maxSize];
    weights = new float[maxSize];
    scratch = new float[maxSize];
    otherScratch = new float[maxSize];
    values = new float[channels][maxSize];
    across = new float[maxSize];
    down = new float[maxSize];
  }

  /** Turns to the pixels of a box that lies within one cell. */
  void moveTo(PixelBox box) {
    int left = box.left % cellPx;
    int top = box.top % cellPx;
    if (left != part.left
        || top != part.top
        || box.width != part.width
        || box.height != part.height) {
      part = new PixelBox(left, top, box.width, box.height);
      size = 0;
      for (int y = top; y < top + box.height; y++) {
        for (int x = left; x < left + box.width; x++) {
          across[size] = (float) x / cellPx;
          down[size++] = (float) y / cellPx;
        }
      }
    }
  }

  /** Interpolates a grid's values at the pixels, given the nodes at the cell's left corners. */
  void read(float[] ofNodes, int upper, int lower, float[] ofPixels) {
    float first = ofNodes[upper];
    float right = ofNodes[upper + 1] - first;
    float below = ofNodes[lower] - first;
    float twist = ofNodes[lower + 1] - ofNodes[lower] - right;
    float[] xs = across;
    float[] ys = down;
    for (int i = 0, end = size; i < end; i++) {
      ofPixels[i] = first + right * xs[i] + (below + twist * xs[i]) * ys[i];
    }
  }
}
