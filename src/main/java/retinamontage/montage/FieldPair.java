package retinamontage.montage;

import java.util.List;
import retinamontage.image.PixelBox;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;

/** The evenly lit brightness of two layers, called sides 0 and 1, on the nodes that they share. */
final class FieldPair {
  /** A mean over this radius holds the light, and little of a vessel. */
  private static final int VESSEL_BACKGROUND_CELLS = 3;

  /** In standard errors of a correlation. Noise, which neighbouring nodes share, reaches half. */
  private static final double MIN_OPPOSITION = 10;

  /** The two layers' indices. */
  final int[] fields;

  final Layer[] layers;

  /** For each side, the logarithm of the brightness on its layer's whole grid. */
  final float[][] layerLogs;

  final SamplingGrid grid;

  /** For each side and node, the node's index in that layer's grid. */
  final int[][] nodesInLayer = new int[2][];

  /** For each node, 1 if both show it, else 0. */
  final float[] shared;

  final int[] sharedNodes;

  /** For each side, the logarithm of the brightness. */
  final float[][] logs = new float[2][];

  /** Side 0's logarithm less side 1's, in which the retina cancels. */
  final float[] difference;

  /** For each side, its logarithm averaged over three by three nodes. */
  final float[][] smooth = new float[2][];

  /** For each side, the size of what that average removes: the contrast of the finest detail. */
  final float[][] detail = new float[2][];

  /** Takes for each layer the logarithm of its brightness, with NaN where it shows nothing. */
  FieldPair(List<Layer> layers, float[][] logBrightness, int first, int second) {
    fields = new int[] {first, second};
    this.layers = new Layer[] {layers.get(first), layers.get(second)};
    layerLogs = new float[][] {logBrightness[first], logBrightness[second]};
    PixelBox box = layers.get(first).box.intersection(layers.get(second).box);
    grid = SamplingGrid.around(box, (int) layers.get(first).grid.stepX);
    for (int side = 0; side < 2; side++) {
      nodesInLayer[side] = grid.indicesIn(layers.get(fields[side]).grid);
      logs[side] = gather(logBrightness[fields[side]], side);
    }
    difference = minus(logs[0], logs[1]);
    shared = new float[grid.size()];
    for (int node = 0; node < shared.length; node++) {
      shared[node] = Float.isNaN(difference[node]) ? 0 : 1;
    }
    sharedNodes = Blob.nodesOf(shared);
    MaskedMean near = new MaskedMean(grid, shared, 1);
    for (int side = 0; side < 2; side++) {
      smooth[side] = near.of(logs[side]);
      detail[side] = new float[grid.size()];
      for (int node : sharedNodes) {
        detail[side][node] = Math.abs(logs[side][node] - smooth[side][node]);
      }
    }
  }

  /** Whether the vessels are bright in one side and dark in the other, as in an angiogram. */
  boolean hasOppositeContrast() {
    return correlation() * Math.sqrt(sharedNodes.length) < -MIN_OPPOSITION;
  }

  /** The correlation of the sides' vessels and like detail, from -1 to 1; NaN if one is flat. */
  private double correlation() {
    MaskedMean around = new MaskedMean(grid, shared, VESSEL_BACKGROUND_CELLS);
    float[] first = minus(smooth[0], around.of(smooth[0]));
    float[] second = minus(smooth[1], around.of(smooth[1]));
    return dot(first, second) / Math.sqrt(dot(first, first) * dot(second, second));
  }

  private double dot(float[] values, float[] others) {
    double sum = 0;
    for (int node : sharedNodes) {
      sum += values[node] * others[node];
    }
    return sum;
  }

  /** The whole overlap, as a place where side 0 differs from side 1. */
  Difference as(Difference.Cause cause) {
    Blob all = new Blob(grid, sharedNodes);
    return new Difference(
        cause, fields[0], fields[1], grid.toSource(all.center), all.radiusCells * grid.stepX);
  }

  boolean shares(int node) {
    return node >= 0 && node < shared.length && shared[node] > 0;
  }

  /** The node at one of a side's layer, if it is shared; else -1. */
  int sharedNode(int side, int inLayer) {
    int width = layers[side].grid.width;
    int first = nodesInLayer[side][0];
    int column = inLayer % width - first % width;
    int node = (inLayer / width - first / width) * grid.width + column;
    return column >= 0 && column < grid.width && shares(node) ? node : -1;
  }

  /** How far the nearest of some nodes is from the edge of the overlap. */
  float depthCells(int[] nodes) {
    float least = Float.POSITIVE_INFINITY;
    for (int side = 0; side < 2; side++) {
      for (int node : nodes) {
        least = Math.min(least, layers[side].depthCells[nodesInLayer[side][node]]);
      }
    }
    return least;
  }

  /** The values of a side's layer on this grid. */
  float[] gather(float[] ofLayer, int side) {
    float[] values = new float[grid.size()];
    for (int node = 0; node < values.length; node++) {
      values[node] = ofLayer[nodesInLayer[side][node]];
    }
    return values;
  }

  static float[] minus(float[] values, float[] others) {
    float[] difference = values.clone();
    Raster.addScaled(difference, others, -1);
    return difference;
  }
}
