package retinamontage.montage;

import retinamontage.image.SamplingGrid;

/** One thread's buffers for what a layer shows along a stretch of a canvas row. */
final class Run {
  int left;
  int y;
  int length;

  final float[] sourceX;
  final float[] sourceY;
  final float[] weights;
  final float[][] values;
  private final float[] scratch;

  Run(int capacity, int channels) {
    sourceX = new float[capacity];
    sourceY = new float[capacity];
    weights = new float[capacity];
    values = new float[channels][capacity];
    scratch = new float[capacity];
  }

  /** The nodes' values along the run, in a buffer that the next call fills again. */
  float[] read(SamplingGrid grid, float[] nodeValues) {
    grid.readRun(nodeValues, left, y, length, scratch);
    return scratch;
  }
}
