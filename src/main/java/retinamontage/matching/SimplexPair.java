package retinamontage.matching;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A candidate: a simplex of the fixed complex, and the moving vertices proposed for its own. */
final class SimplexPair {
  /**
   * A neighbour of the simplex whose affine coordinates, in the moving simplex, meet a landmark.
   */
  static final class Inlier {
    final int fixed;
    final int moving;

    /** The logarithm of how much likelier the inlier is for a true pair than by chance. */
    final double evidence;

    Inlier(int fixed, int moving, double evidence) {
      this.fixed = fixed;
      this.moving = moving;
      this.evidence = evidence;
    }
  }

  /** The fixed vertices in rising order, as the complex lists them. */
  final int[] fixed;

  /** The partner of each fixed vertex. */
  final int[] moving;

  final List<Inlier> inliers;

  /** Positive, and the higher the likelier the pair is true. */
  final double affinity;

  /** A pair from vertices in any order, where the two arrays correspond. */
  SimplexPair(int[] fixed, int[] moving, List<Inlier> inliers, double affinity) {
    this.fixed = fixed.clone();
    Arrays.sort(this.fixed);
    this.moving = new int[moving.length];
    for (int index = 0; index < fixed.length; index++) {
      this.moving[Arrays.binarySearch(this.fixed, fixed[index])] = moving[index];
    }
    this.inliers = inliers;
    this.affinity = affinity;
  }

  int dimension() {
    return fixed.length - 1;
  }

  boolean fits(Pairing pairing) {
    return IntStream.range(0, fixed.length).allMatch(i -> pairing.allows(fixed[i], moving[i]));
  }

  void addTo(Pairing pairing) {
    for (int index = 0; index < fixed.length; index++) {
      pairing.offer(fixed[index], moving[index]);
    }
  }

  /** Sorts the pairs by falling affinity, and returns up to that many of the first. */
  static List<SimplexPair> best(List<SimplexPair> pairs, int count) {
    pairs.sort(Comparator.comparingDouble(pair -> -pair.affinity));
    return pairs.subList(0, Math.min(count, pairs.size()));
  }
}
