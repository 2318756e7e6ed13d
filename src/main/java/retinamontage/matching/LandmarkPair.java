package retinamontage.matching;

import org.jspecify.annotations.Nullable;

/** A landmark of the fixed list, and its partner in the moving one. */
public final class LandmarkPair {
  private final int fixed;
  private final int moving;

  /**
   * A pair by its indices.
   *
   * @param fixed the index in the fixed list, from 0
   * @param moving the index in the moving list, from 0
   */
  public LandmarkPair(int fixed, int moving) {
    this.fixed = fixed;
    this.moving = moving;
  }

  /** {@return the index in the fixed list, from 0} */
  public int fixed() {
    return fixed;
  }

  /** {@return the index in the moving list, from 0} */
  public int moving() {
    return moving;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LandmarkPair
        && fixed == ((LandmarkPair) other).fixed
        && moving == ((LandmarkPair) other).moving;
  }

  @Override
  public int hashCode() {
    return 65599 * fixed + moving;
  }

  @Override
  public String toString() {
    return fixed + "-" + moving;
  }
}
