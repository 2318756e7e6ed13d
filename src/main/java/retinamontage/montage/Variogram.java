package retinamontage.montage;

/**
 * How much one side of a pair changes over two cells, split into signal and noise. Noise is the
 * nugget, which makes successive steps undo each other. So do cones and capillaries that are as
 * fine as the cells, but the other side shows them too, however faintly.
 */
final class Variogram {
  /** A smaller share of signal cannot be measured, and a smaller squared change cannot be seen. */
  private static final double MIN_SIGNAL_SHARE = 0.1;

  private static final float MIN_SIGNAL = 1e-5f;

  /** Dust and reflexes are signal too, so a lead must hold in all but this share of the overlap. */
  private static final double EXCEPTED_SHARE = 0.2;

  private final int[] nodes;
  private final float[] signal;
  private final double signalShare;

  Variogram(FieldPair pair, int side, MaskedMean around) {
    nodes = pair.sharedNodes;
    float[] logs = pair.logs[side];
    float[] changes = new float[logs.length];
    float[] nuggets = new float[logs.length];
    float[] others = pair.logs[1 - side];
    double bends = Double.MIN_NORMAL;
    double otherBends = Double.MIN_NORMAL;
    double products = 0;
    for (int step : new int[] {1, pair.grid.width}) {
      for (int node = step; node < logs.length - step; node++) {
        if (pair.shared[node - step] * pair.shared[node] * pair.shared[node + step] > 0) {
          float before = logs[node] - logs[node - step];
          float after = logs[node + step] - logs[node];
          changes[node] += (before + after) * (before + after);
          nuggets[node] -= 2 * before * after;
          float otherBend = others[node + step] - 2 * others[node] + others[node - step];
          bends += (after - before) * (after - before);
          otherBends += otherBend * otherBend;
          products += (after - before) * otherBend;
        }
      }
    }
    float unshared = (float) (1 - products / bends * products / otherBends);
    float[] change = around.of(changes);
    float[] nugget = around.of(nuggets);
    signal = new float[logs.length];
    float[] shares = new float[logs.length];
    for (int node : nodes) {
      signal[node] = Math.max(0, change[node] - unshared * Math.max(0, nugget[node])) + MIN_SIGNAL;
      shares[node] = signal[node] / (change[node] + MIN_SIGNAL);
    }
    signalShare = Math.max(MIN_SIGNAL_SHARE, Blob.quantile(shares, nodes, 0.5));
  }

  /** The logarithm of the factor by which this side is the cleaner, and all over the stronger. */
  double leadOver(Variogram other) {
    float[] ratios = new float[signal.length];
    for (int node : nodes) {
      ratios[node] = signal[node] / other.signal[node];
    }
    double stronger = Math.max(1, Blob.quantile(ratios, nodes, EXCEPTED_SHARE));
    return Math.log(stronger * signalShare / other.signalShare);
  }
}
