package retinamontage.matching;

import java.util.EnumSet;
import java.util.Set;
import retinamontage.core.InputException;

/** How the complexes are built. */
public final class MatchOptions {
  public static final int DEFAULT_NEIGHBORS = 7;
  public static final int DEFAULT_DIMENSION = 2;

  /** The number of simplices grows with about the h-th power of k. */
  private static final int MAX_NEIGHBORS = 12;

  private static final int MAX_DIMENSION = 3;

  private final int neighbors;
  private final int dimension;
  private final Set<Stage> omitted;

  private MatchOptions(int neighbors, int dimension, Set<Stage> omitted) {
    this.omitted = omitted;
    this.neighbors = neighbors;
    this.dimension = dimension;
  }

  /** {@return the options with k = 7 and h = 2} */
  public static MatchOptions defaults() {
    return new MatchOptions(DEFAULT_NEIGHBORS, DEFAULT_DIMENSION, EnumSet.noneOf(Stage.class));
  }

  /**
   * {@return these options with another neighbourhood size}
   *
   * @param k the landmarks in each one's neighbourhood, counting itself: 2 to 12
   * @throws InputException if it is out of range
   */
  public MatchOptions withNeighbors(int k) {
    if (k < 2 || k > MAX_NEIGHBORS) {
      throw new InputException(
          "The number of neighbours (k) must be from 2 to " + MAX_NEIGHBORS + ", not " + k + ".");
    }
    return new MatchOptions(k, dimension, omitted);
  }

  /**
   * {@return these options with another dimension}
   *
   * @param h the highest dimension of the simplices: 1 for edges, 2 or 3
   * @throws InputException if it is out of range
   */
  public MatchOptions withDimension(int h) {
    if (h < 1 || h > MAX_DIMENSION) {
      throw new InputException("The simplex dimension (h) must be 1, 2 or 3, not " + h + ".");
    }
    return new MatchOptions(neighbors, h, omitted);
  }

  /** For ablations: the same options with one more stage left out. */
  MatchOptions without(Stage stage) {
    Set<Stage> more = EnumSet.of(stage);
    more.addAll(omitted);
    return new MatchOptions(neighbors, dimension, more);
  }

  boolean uses(Stage stage) {
    return !omitted.contains(stage);
  }

  /** {@return k, the size of each landmark's neighbourhood} */
  public int neighbors() {
    return neighbors;
  }

  /** {@return h, the highest dimension of the simplices} */
  public int dimension() {
    return dimension;
  }
}
