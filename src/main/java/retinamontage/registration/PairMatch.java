package retinamontage.registration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An accepted match of two images. The fixed image is the registration's first field. */
public final class PairMatch {
  private final Registration registration;
  private final List<Correspondence> correspondences;
  private final List<int[]> triangles;
  private final @Nullable MatchQuality quality;

  PairMatch(
      Registration registration,
      List<Correspondence> correspondences,
      List<int[]> triangles,
      @Nullable MatchQuality quality) {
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
}
