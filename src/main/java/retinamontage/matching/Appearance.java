package retinamontage.matching;

import org.jspecify.annotations.Nullable;

/** What images say about which landmarks belong together. Indices are places in the input lists. */
@FunctionalInterface
public interface Appearance {
  /**
   * The share, above 0 and up to 1, of unrelated landmarks that would look at least as much like
   * the fixed landmark as the moving one does.
   */
  double chance(int fixed, int moving);

  /**
   * The few moving landmarks that look most like the fixed one. Where it is null for all,
   * candidates are looked up by shape instead.
   */
  default int @Nullable [] shortlist(int fixed) {
    return null;
  }
}
