package retinamontage.workflow;

/**
 * How two lists of points are matched. Each {@code with} method checks its value and returns a
 * copy.
 */
public final class PointMatchSettings {
  final Settings values;

  private PointMatchSettings(Settings values) {
    this.values = values;
  }

  /** {@return settings that try the mirrored arrangement too, and report only reliable pairs} */
  public static PointMatchSettings defaults() {
    return new PointMatchSettings(new Settings());
  }

  /**
   * {@return a copy with or without mirroring}
   *
   * @param allowed whether one list may be a mirror image of the other
   */
  public PointMatchSettings withMirroring(boolean allowed) {
    return new PointMatchSettings(values.with(copy -> copy.mirroring = allowed));
  }

  /**
   * {@return a copy for a complete match, or a reliable one}
   *
   * @param pairAll whether to pair all of the shorter list, however doubtfully, and never refuse
   */
  public PointMatchSettings withComplete(boolean pairAll) {
    return new PointMatchSettings(values.with(copy -> copy.complete = pairAll));
  }

  /**
   * {@return a copy with another neighbourhood size}
   *
   * @param k from 2 to 12; by default 7
   */
  public PointMatchSettings withNeighbors(int k) {
    return new PointMatchSettings(
        values.with(copy -> copy.tuning = values.matchOptions().withNeighbors(k)));
  }

  /**
   * {@return a copy with another highest dimension of the simplices}
   *
   * @param h from 1 to 3; by default 2, which is triangles
   */
  public PointMatchSettings withDimension(int h) {
    return new PointMatchSettings(
        values.with(copy -> copy.tuning = values.matchOptions().withDimension(h)));
  }
}
