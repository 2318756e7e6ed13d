package retinamontage.matching;

import org.jspecify.annotations.Nullable;

/** Two partners, by their places in the fixed and the moving list, counted from 0. */
public final class LandmarkPair {
  private final int fixed;
  private final int moving;

  public LandmarkPair(int fixed, int moving) {
    this.fixed = fixed;
    this.moving = moving;
  }

  public int fixed() {
    return fixed;
  }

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
