package retinamontage.registration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Finding;
import retinamontage.core.Lists;

/** An accepted match of two images. The fixed image is the registration's first field. */
public final class PairMatch {
  private final Registration registration;
  private final List<Correspondence> rows;
  private final List<int[]> triangles;
  private final @Nullable MatchQuality quality;
  private final List<Finding> notices;
  private final Simplices simplices;

  public PairMatch(
      Registration registration,
      List<Correspondence> rows,
      List<int[]> triangles,
      @Nullable MatchQuality quality) {
    this(registration, rows, triangles, quality, Collections.emptyList(), Simplices.NONE);
  }

  private PairMatch(
      Registration registration,
      List<Correspondence> rows,
      List<int[]> triangles,
      @Nullable MatchQuality quality,
      List<Finding> notices,
      Simplices simplices) {
    this.simplices = simplices;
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
    return Lists.filter(rows, row -> !row.isCarried());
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

  /** The notices, and then the doubts. */
  List<Finding> findings() {
    return Lists.concat(notices, registration.findings());
  }

  /** Sentences on what was done on the way that the user would not expect, and casts no doubt. */
  public List<String> notices() {
    return Finding.texts(notices);
  }

  /** The texts must name their images, as a montage lists those of all links together. */
  public PairMatch with(List<Finding> further) {
    List<Finding> longer = Lists.concat(notices, Finding.ofLevel(Finding.Level.NOTICE, further));
    return new PairMatch(
        registration.with(Finding.ofLevel(Finding.Level.DOUBT, further)),
        rows,
        triangles,
        quality,
        longer,
        simplices);
  }

  public Simplices simplices() {
    return simplices;
  }

  public PairMatch proposedBy(Simplices compared) {
    return new PairMatch(registration, rows, triangles, quality, notices, compared);
  }

  /** The notices of several matches, each sentence once. */
  public static List<String> noticesOf(List<PairMatch> links) {
    return links.stream()
        .flatMap(link -> link.notices().stream())
        .distinct()
        .collect(Collectors.toList());
  }
}
