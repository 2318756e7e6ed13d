package retinamontage.registration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An accepted match of two images. The fixed image is the registration's first field. */
public final class PairMatch {
  private final Registration registration;
  private final List<Correspondence> rows;
  private final List<int[]> triangles;
  private final @Nullable MatchQuality quality;
  private final List<String> notices;

  public PairMatch(
      Registration registration,
      List<Correspondence> rows,
      List<int[]> triangles,
      @Nullable MatchQuality quality) {
    this(registration, rows, triangles, quality, Collections.emptyList());
  }

  private PairMatch(
      Registration registration,
      List<Correspondence> rows,
      List<int[]> triangles,
      @Nullable MatchQuality quality,
      List<String> notices) {
    this.registration = registration;
    this.rows = Collections.unmodifiableList(new ArrayList<>(rows));
    this.triangles = Collections.unmodifiableList(new ArrayList<>(triangles));
    this.quality = quality;
    this.notices = notices;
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
    return rows.stream().filter(row -> !row.isCarried()).collect(Collectors.toList());
  }

  /** The rows of the table: the pairs, and then the landmarks that were merely carried over. */
  public List<Correspondence> rows() {
    return rows;
  }

  /**
   * A triangulation of the pairs, made for drawing: three indices each into {@link
   * #correspondences}.
   */
  public List<int[]> triangles() {
    return triangles;
  }

  /**
   * Why the match, though accepted, should be checked before it is used.
   *
   * @return whole sentences; none for a match that can be trusted
   */
  public List<String> doubts() {
    return registration.doubts();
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
  public PairMatch withDoubt(String sentence) {
    return new PairMatch(
        registration.withDoubts(Collections.singletonList(sentence)),
        rows,
        triangles,
        quality,
        notices);
  }

  /** The sentence must name its images, like a doubt. */
  public PairMatch withNotice(String sentence) {
    List<String> longer = new ArrayList<>(notices);
    longer.add(sentence);
    return new PairMatch(
        registration, rows, triangles, quality, Collections.unmodifiableList(longer));
  }

  /**
   * The notices of several matches.
   *
   * @param links the matches
   * @return a new list that has each sentence once
   */
  public static List<String> noticesOf(List<PairMatch> links) {
    return links.stream()
        .flatMap(link -> link.notices.stream())
        .distinct()
        .collect(Collectors.toList());
  }
}
