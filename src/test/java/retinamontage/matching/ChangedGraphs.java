package retinamontage.matching;

import java.util.function.UnaryOperator;
import retinamontage.complex.NeighborhoodGraph;
import retinamontage.core.Progress;
import retinamontage.surface.SurfacePoints;

/** Lets a benchmark put noise on the moving list's complex, which the API does not offer. */
public final class ChangedGraphs {
  private ChangedGraphs() {}

  public static DeformableMatching match(
      DeformableMatcher matcher,
      SurfacePoints fixed,
      SurfacePoints moving,
      UnaryOperator<NeighborhoodGraph> change) {
    return matcher.match(fixed, moving, change, Progress.NONE);
  }
}
