package retinamontage.alignment;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import retinamontage.eye.Eye;
import retinamontage.matching.MatchOptions;
import retinamontage.registration.PlacedField;

/** What is known before fields are aligned. */
public final class AlignmentOptions {
  /** Up to so many frames, the square number of their pairs costs little. */
  private static final int MAX_SHORT_SERIES = 8;

  final Eye eye;
  final MatchOptions matcher;

  /** Whether the user's lists are equally long and in partner order. */
  final boolean isPaired;

  /** Whether the fields are the frames of a series, in their order. */
  final boolean isSeries;

  /**
   * The names of the fields among which the most central becomes the reference, if any is placed.
   */
  final Set<String> leading;

  /** The fields that an earlier run has placed, and that stay so. The reference is first. */
  final List<PlacedField> kept;

  public AlignmentOptions(Eye eye, MatchOptions matcher, boolean isPaired, boolean isSeries) {
    this(eye, matcher, isPaired, isSeries, Collections.emptySet());
  }

  public AlignmentOptions(
      Eye eye, MatchOptions matcher, boolean isPaired, boolean isSeries, Set<String> leading) {
    this(eye, matcher, isPaired, isSeries, leading, Collections.emptyList());
  }

  private AlignmentOptions(
      Eye eye,
      MatchOptions matcher,
      boolean isPaired,
      boolean isSeries,
      Set<String> leading,
      List<PlacedField> kept) {
    this.kept = kept.stream().map(PlacedField::pinned).collect(Collectors.toList());
    this.leading = leading;
    this.eye = eye;
    this.matcher = matcher;
    this.isPaired = isPaired;
    this.isSeries = isSeries;
  }

  /** A copy under which these fields stay as they are placed. */
  public AlignmentOptions keeping(List<PlacedField> placed) {
    return new AlignmentOptions(eye, matcher, isPaired, isSeries, leading, placed);
  }

  /** Whether so many fields are linked by their order, and not by rating all pairs. */
  boolean isLongSeries(int fieldCount) {
    return isSeries && fieldCount > MAX_SHORT_SERIES;
  }
}
