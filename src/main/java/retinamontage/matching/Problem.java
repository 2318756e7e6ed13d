package retinamontage.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two lists and all that is known of them, addressed by vertex rather than by input index. */
final class Problem {
  /** The exponent of the power law that a true pair's appearance chance is taken to follow. */
  private static final double APPEARANCE_EXPONENT = 0.3;

  final LandmarkComplex fixed;
  final LandmarkComplex moving;
  final Tolerance tolerance;
  final @Nullable Model model;

  private final @Nullable Appearance appearance;

  Problem(
      LandmarkComplex fixed,
      LandmarkComplex moving,
      Tolerance tolerance,
      @Nullable Model model,
      @Nullable Appearance appearance) {
    this.fixed = fixed;
    this.moving = moving;
    this.tolerance = tolerance;
    this.model = model;
    this.appearance = appearance;
  }

  /** How much likelier the pair's appearance is for partners than for outliers. */
  double appearanceRatio(int fixedVertex, int movingVertex) {
    if (appearance == null) {
      return 1;
    }
    double chance =
        appearance.chance(fixed.inputIndex(fixedVertex), moving.inputIndex(movingVertex));
    return APPEARANCE_EXPONENT * Math.pow(chance, APPEARANCE_EXPONENT - 1);
  }

  /** The chance that an outlier would lie this near to a prediction, and look this alike. */
  double chance(int fixedVertex, int movingVertex, double distance) {
    double near = Math.min(1, moving.patch(movingVertex).density() * Math.PI * distance * distance);
    if (appearance == null) {
      return near;
    }
    double both =
        near * appearance.chance(fixed.inputIndex(fixedVertex), moving.inputIndex(movingVertex));
    // The distribution function of a product of two uniform variables.
    return both * (1 - Math.log(both));
  }

  /** The moving vertices that look most like the fixed one, or null where that is not known. */
  int @Nullable [] shortlist(int fixedVertex) {
    int[] indices = appearance == null ? null : appearance.shortlist(fixed.inputIndex(fixedVertex));
    return indices == null ? null : Arrays.stream(indices).map(moving::vertexOf).toArray();
  }

  List<LandmarkPair> inputPairs(Pairing pairing) {
    List<LandmarkPair> pairs = new ArrayList<>();
    for (int vertex : pairing.fixedVertices()) {
      pairs.add(
          new LandmarkPair(fixed.inputIndex(vertex), moving.inputIndex(pairing.partner(vertex))));
    }
    return pairs;
  }

  boolean uses(Stage stage) {
    return fixed.options.uses(stage);
  }

  Pairing emptyPairing() {
    return new Pairing(fixed.size(), moving.size());
  }
}
