package retinamontage.montage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import retinamontage.image.SamplingGrid;
import retinamontage.registration.BrushStroke;
import retinamontage.surface.Point2;

/** Divides the canvas among the layers: each node has one owner, which gives it its detail. */
final class Seams {
  /** The owner of a node that is inside no field. */
  static final int NO_OWNER = -1;

  /** Parts two rectangles whose edges are equally near by the distance to their centres. */
  private static final float RADIAL_SHARE = 0.5f;

  /** Nodes this near their owner's edge may border on pixels that only another field shows. */
  private static final float EDGE_CELLS = 1.5f;

  /** The weight of a field that counts only where no other does. */
  private static final float FALLBACK_WEIGHT = 1e-3f;

  final SamplingGrid whole;
  private final List<Layer> layers;
  private final int[] owners;

  /** The nodes whose owners a user has painted. */
  private final BitSet painted = new BitSet();

  Seams(List<Layer> layers, SamplingGrid whole, int[] owners) {
    this.layers = layers;
    this.whole = whole;
    this.owners = owners;
  }

  /** A copy in which each field has what a user has asked it to show. The last stroke wins. */
  Seams asPainted() {
    Seams copy = new Seams(layers, whole, owners.clone());
    int[] ranks = new int[owners.length];
    for (int index = 0; index < layers.size(); index++) {
      Layer layer = layers.get(index);
      int nodes = layer.field.isPainted() ? layer.indices.length : 0;
      for (int node = 0; node < nodes; node++) {
        int at = layer.indices[node];
        int rank =
            layer.field.rank(
                new Point2(layer.warp.xs[node], layer.warp.ys[node]), BrushStroke.Kind.USE);
        if (layer.inside[node] > 0 && rank > ranks[at]) {
          ranks[at] = rank;
          copy.owners[at] = index;
          copy.painted.set(at);
        }
      }
    }
    return copy;
  }

  /**
   * A weighted Voronoi partition. Each node goes to the field in which it is most central, where a
   * camera's image is usually sharpest and best lit.
   */
  static Seams central(List<Layer> layers, SamplingGrid whole) {
    int[] owners = new int[whole.size()];
    Arrays.fill(owners, NO_OWNER);
    float[] best = new float[whole.size()];
    for (int index = 0; index < layers.size(); index++) {
      int[] indices = layers.get(index).indices;
      float[] centrality = centrality(layers.get(index));
      for (int node = 0; node < indices.length; node++) {
        if (centrality[node] > best[indices[node]]) {
          best[indices[node]] = centrality[node];
          owners[indices[node]] = index;
        }
      }
    }
    return new Seams(layers, whole, owners);
  }

  /** For each node, from 0 at the field's edge to 1 at its centre. */
  static float[] centrality(Layer layer) {
    float deepest = Float.MIN_NORMAL;
    for (float depth : layer.depthCells) {
      deepest = Math.max(deepest, depth);
    }
    float[] centrality = new float[layer.grid.size()];
    for (int node = 0; node < centrality.length; node++) {
      centrality[node] =
          layer.depthCells[node] / deepest * (1 - RADIAL_SHARE * layer.squaredRadii[node]);
    }
    return centrality;
  }

  /** The layer that owns a node of the whole canvas, or {@link #NO_OWNER}. */
  int owner(int index) {
    return owners[index];
  }

  /** That node's index in its owner's grid. */
  int nodeInOwner(int index) {
    return layers.get(owners[index]).nodeOf(index);
  }

  /** The owner of the node that is nearest to a pixel of the canvas. */
  int ownerAt(Point2 pixel) {
    int column = (int) Math.max(0, Math.min(whole.width - 1, pixel.x / whole.stepX + 0.5));
    int row = (int) Math.max(0, Math.min(whole.height - 1, pixel.y / whole.stepY + 0.5));
    return owners[row * whole.width + column];
  }

  /** For each node of the layer, 1 if it owns it, else 0. */
  float[] owned(int index) {
    int[] indices = layers.get(index).indices;
    float[] owned = new float[indices.length];
    for (int node = 0; node < owned.length; node++) {
      owned[node] = owners[indices[node]] == index ? 1 : 0;
    }
    return owned;
  }

  /** Weights that pass from one layer to the next within three cells, along a smooth line. */
  float[] narrowWeights(int index) {
    Layer layer = layers.get(index);
    float[] weights = layer.grid.boxMean(owned(index), 1);
    for (int node = 0; node < weights.length; node++) {
      if (layer.reach[node] > 0 && isNearAnEdge(layer.indices[node])) {
        weights[node] += FALLBACK_WEIGHT;
      }
    }
    return weights;
  }

  /** Weights that fall evenly from the layer's centre to its edge. */
  static float[] wideWeights(Layer layer) {
    float[] weights = centrality(layer);
    for (int node = 0; node < weights.length; node++) {
      weights[node] += FALLBACK_WEIGHT * layer.reach[node];
    }
    return weights;
  }

  /** The {@link #wideWeights}, but none where a user has asked for another field. */
  float[] featheredWeights(int index) {
    int[] indices = layers.get(index).indices;
    float[] weights = wideWeights(layers.get(index));
    for (int node = 0; node < weights.length; node++) {
      int at = indices[node];
      if (painted.get(at) && owners[at] != index && !isNearAnEdge(at)) {
        weights[node] = 0;
      }
    }
    return weights;
  }

  private boolean isNearAnEdge(int index) {
    return owners[index] == NO_OWNER
        || layers.get(owners[index]).depthCells[nodeInOwner(index)] < EDGE_CELLS;
  }
}
