package retinamontage.workflow;

import retinamontage.matching.DeformableMatcher;
import retinamontage.matching.MatchOptions;

/** How two lists of points are matched. Each {@code with} method returns a checked copy. */
public final class PointMatchSettings {
  private final MatchOptions options;
  private final boolean mirroring;
  private final boolean complete;

  private PointMatchSettings(MatchOptions options, boolean mirroring, boolean complete) {
    this.options = options;
    this.mirroring = mirroring;
    this.complete = complete;
  }

  /** Tries the mirrored arrangement too, and reports only reliable pairs. */
  public static PointMatchSettings defaults() {
    return new PointMatchSettings(MatchOptions.defaults(), true, false);
  }

  /** Whether one list may be a mirror image of the other. */
  public PointMatchSettings withMirroring(boolean allowed) {
    return new PointMatchSettings(options, allowed, complete);
  }

  /** Whether to pair every point of the shorter list, however doubtfully, and never to refuse. */
  public PointMatchSettings withComplete(boolean pairAll) {
    return new PointMatchSettings(options, mirroring, pairAll);
  }

  /** The size k of each point's neighbourhood, from 2 to 12; by default 7. */
  public PointMatchSettings withNeighbors(int k) {
    return new PointMatchSettings(options.withNeighbors(k), mirroring, complete);
  }

  /** The highest dimension h of the simplices, from 1 to 3; by default 2, which is triangles. */
  public PointMatchSettings withDimension(int h) {
    return new PointMatchSettings(options.withDimension(h), mirroring, complete);
  }

  MatchOptions options() {
    return options;
  }

  boolean allowsMirroring() {
    return mirroring;
  }

  boolean isComplete() {
    return complete;
  }

  DeformableMatcher matcher() {
    return new DeformableMatcher(options).withMirroring(mirroring).withCompletion(complete);
  }
}
