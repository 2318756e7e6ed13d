package retinamontage.matching;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One motion, with about the freedom of a similarity, that all true pairs obey. It verifies what
 * the complex proposes.
 */
@FunctionalInterface
public interface Model {

  /**
   * {@return the motion that fits best, or null where that is not a plausible one}
   *
   * @param pairs three or more pairs
   */
  @Nullable Fit fit(List<LandmarkPair> pairs);

  /** A fitted motion. */
  interface Fit {

    /**
     * {@return how far the moving landmark lies from the fixed one's image, on the moving surface}
     *
     * @param fixed the index in the fixed list, from 0
     * @param moving the index in the moving list, from 0
     */
    double residual(int fixed, int moving);

    /**
     * {@return whether the fixed landmark's image lies where the moving list could have a landmark}
     *
     * @param fixed the index in the fixed list, from 0
     */
    boolean overlaps(int fixed);

    /**
     * {@return how much likelier a motion like this one is for unrelated lists than for true ones}
     * It is 1 for a model that favours no motion.
     */
    default double rarity() {
      return 1;
    }
  }
}
