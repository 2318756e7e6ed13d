package retinamontage.alignment;

import retinamontage.eye.Eye;
import retinamontage.matching.MatchOptions;

/** What is known before fields are aligned. */
public final class AlignmentOptions {
  final Eye eye;
  final MatchOptions matcher;

  /** Whether the user's lists are equally long and in partner order. */
  final boolean isPaired;

  public AlignmentOptions(Eye eye, MatchOptions matcher, boolean isPaired) {
    this.eye = eye;
    this.matcher = matcher;
    this.isPaired = isPaired;
  }
}
