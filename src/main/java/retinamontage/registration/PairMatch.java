package retinamontage.registration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An accepted match of two images. The fixed image is the registration's first field. */
public final class PairMatch {
  private final Registration registration;
  private final List<Correspondence> correspondences;
  private final List<int[]> triangles;
  private final @Nullable MatchQuality quality;
  private final List<String> doubts;
  private final List<String> notices;

  PairMatch(
      Registration registration,
      List<Correspondence> correspondences,
      List<int[]> triangles,
      @Nullable MatchQuality quality) {
    this(
        registration,
        correspondences,
        triangles,
        quality,
        Collections.emptyList(),
        Collections.emptyList());
  }

  private PairMatch(
      Registration registration,
      List<Correspondence> correspondences,
      List<int[]> triangles,
      @Nullable MatchQuality quality,
      List<String> doubts,
      List<String> notices) {
    this.doubts = doubts;
    this.notices = notices;
    this.quality = quality;
    this.registration = registration;
    this.correspondences = Collections.unmodifiableList(new ArrayList<>(correspondences));
    this.triangles = Collections.unmodifiableList(new ArrayList<>(triangles));
  }

  /** Empty if the fit rests on the positions of landmarks alone. */
  public Optional<MatchQuality> quality() {
    return Optional.ofNullable(quality);
  }

  public Registration registration() {
    return registration;
  }

  /** The pairs, the user's first and in the order of the fixed list. */
  public List<Correspondence> correspondences() {
    return correspondences;
  }

  /** Matched triangles that do not overlap, each as three places in {@link #correspondences}. */
  public List<int[]> triangles() {
    return triangles;
  }

  /**
   * Why the match, though accepted, should be checked before it is used.
   *
   * @return whole sentences; none for a match that can be trusted
   */
  public List<String> doubts() {
    return doubts;
  }

  /**
   * What was done on the way that the user would not expect, and that casts no doubt.
   *
   * @return whole sentences
   */
  public List<String> notices() {
    return notices;
  }

  /** The sentence must name its images, as a montage lists those of all links together. */
  PairMatch withDoubt(String sentence) {
    return new PairMatch(
        registration, correspondences, triangles, quality, plus(doubts, sentence), notices);
  }

  /** The sentence must name its images, like a doubt. */
  PairMatch withNotice(String sentence) {
    return new PairMatch(
        registration, correspondences, triangles, quality, doubts, plus(notices, sentence));
  }

  /**
   * The doubts or the notices of several matches.
   *
   * @param links the matches
   * @param kind {@link #doubts} or {@link #notices}
   * @return a new list that has each sentence once
   */
  public static List<String> gather(List<PairMatch> links, Function<PairMatch, List<String>> kind) {
    return links.stream()
        .flatMap(link -> kind.apply(link).stream())
        .distinct()
        .collect(Collectors.toList());
  }

  private static List<String> plus(List<String> sentences, String last) {
    List<String> longer = new ArrayList<>(sentences);
    longer.add(last);
    return Collections.unmodifiableList(longer);
  }
}
