package retinamontage.alignment;

import java.util.List;
import retinamontage.core.Progress;
import retinamontage.registration.PairMatch;

/** Aligns two prepared fields, of which the fixed one is the reference. */
public final class Pairs {
  private Pairs() {}

  public static PairMatch match(
      PreparedField fixed, PreparedField moving, AlignmentOptions options, Progress progress) {
    return new Aligner(List.of(fixed, moving), fixed.name, options, progress).run().links().get(0);
  }
}
