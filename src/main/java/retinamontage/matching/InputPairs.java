package retinamontage.matching;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Parallel;
import retinamontage.matching.DeformableMatching.Pair;
import retinamontage.surface.Vector3;

/** The propagated pairs in the caller's terms: indices in its own fixed and moving lists. */
final class InputPairs {
  private final LandmarkComplex fixed;
  private final LandmarkComplex moving;
  private final Pairing pairing;
  private final List<Pair> pairs;

  /** Measures the pairs of a propagation, which runs from the shorter list to the longer. */
  InputPairs(
      LandmarkComplex shorter,
      LandmarkComplex longer,
      MatchPropagation propagation,
      boolean swapped) {
    fixed = swapped ? longer : shorter;
    moving = swapped ? shorter : longer;
    pairing = swapped ? propagation.pairing().reversed() : propagation.pairing();
    Predictor back = new Predictor(/* fixed= */ moving, /* moving= */ fixed, pairing.reversed());
    double[] confidences = propagation.confidences();
    int[] vertices = pairing.fixedVertices();
    pairs =
        Parallel.map(
            vertices.length,
            index -> {
              int vertex = vertices[index];
              int partner = pairing.partner(vertex);
              Prediction prediction = back.spline(partner);
              return new Pair(
                  new LandmarkPair(fixed.inputIndex(vertex), moving.inputIndex(partner)),
                  confidences[swapped ? partner : vertex],
                  prediction == null
                      ? Double.NaN
                      : prediction.position.distanceTo(fixed.points.get(vertex)));
            });
  }

  List<Pair> list() {
    return pairs;
  }

  /**
   * The pairs, and as many more as the shorter list allows. Landmarks at one position made one
   * vertex; a further one there takes the free landmark that is nearest to that vertex's partner.
   */
  List<Pair> withRepeatedPositions() {
    BitSet usedFixed = new BitSet();
    BitSet usedMoving = new BitSet();
    for (Pair pair : pairs) {
      usedFixed.set(pair.fixed());
      usedMoving.set(pair.moving());
    }
    List<Integer> free = unused(moving, usedMoving);
    List<Integer> open = unused(fixed, usedFixed);
    open.sort(Comparator.comparing(index -> partner(index) == Pairing.NONE));
    List<Pair> all = new ArrayList<>(pairs);
    for (int index : open.subList(0, Math.min(open.size(), free.size()))) {
      Vector3 near = moving.points.get(Math.max(0, partner(index)));
      Integer nearest =
          Collections.min(
              free,
              Comparator.comparingDouble(
                  other -> near.distanceTo(moving.points.get(moving.vertexOf(other)))));
      free.remove(nearest);
      all.add(new Pair(new LandmarkPair(index, nearest), 0, Double.NaN));
    }
    return all;
  }

  private int partner(int fixedIndex) {
    return pairing.partner(fixed.vertexOf(fixedIndex));
  }

  /** The other indices of the input list, in the order of their positions. */
  private static List<Integer> unused(LandmarkComplex landmarks, BitSet used) {
    return IntStream.range(0, landmarks.inputSize())
        .filter(index -> !used.get(index))
        .boxed()
        .sorted(Comparator.comparingInt(landmarks::vertexOf))
        .collect(Collectors.toList());
  }
}
