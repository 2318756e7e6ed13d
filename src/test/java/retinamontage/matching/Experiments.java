package retinamontage.matching;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import retinamontage.complex.NeighborhoodGraph;
import retinamontage.core.Progress;
import retinamontage.surface.SurfacePoints;

/** What benchmarks need and the API does not offer: noise on a complex, and ablations. */
public final class Experiments {
  private Experiments() {}

  /** The default options, and then those with each stage left out, by name. */
  public static Map<String, MatchOptions> ablations() {
    Map<String, MatchOptions> ablations = new LinkedHashMap<>();
    MatchOptions all = MatchOptions.defaults();
    ablations.put("nothing", all);
    for (Stage stage : Stage.values()) {
      ablations.put(stage.name().toLowerCase(Locale.ROOT).replace('_', ' '), all.without(stage));
    }
    return ablations;
  }

  public static DeformableMatching match(
      DeformableMatcher matcher,
      SurfacePoints fixed,
      SurfacePoints moving,
      UnaryOperator<NeighborhoodGraph> change) {
    return matcher.match(fixed, moving, change, Progress.NONE);
  }
}
