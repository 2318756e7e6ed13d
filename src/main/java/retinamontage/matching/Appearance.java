package retinamontage.matching;

import org.jspecify.annotations.Nullable;

/** What images say about which landmarks belong together. */
@FunctionalInterface
public interface Appearance {

  /**
   * {@return the share of unrelated landmarks that would look at least as much like the fixed
   * landmark as the moving one does} It is above 0 and up to 1.
   *
   * @param fixed the index in the fixed list, from 0
   * @param moving the index in the moving list, from 0
   */
  double chance(int fixed, int moving);

  /**
   * {@return the indices of the few moving landmarks that look most like the fixed one} Where it is
   * null for all, candidates are looked up by shape instead.
   *
   * @param fixed the index in the fixed list, from 0
   */
  default int @Nullable [] shortlist(int fixed) {
    return null;
  }
}
