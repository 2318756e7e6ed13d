package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import retinamontage.surface.Point2;

/** Finds the round edges about a vessel tree's root that are worth weighing as the disc. */
final class DiscSearch {
  /** With these pixels, in those of a thumbnail, radii from 5 to 70 are covered. */
  private static final double[] STEPS_PX = {1.2, 2.4, 4.8, 9.6};

  /** No disc is over 3.7 times off the size that the vessels suggest. */
  private static final double MAX_ODDNESS = 1.7;

  /** Each is searched this far about the tree's root, in its own pixels: about to the fovea. */
  private static final double REACH_PX = 44;

  /** So many of the most promising circles are traced. */
  private static final int TRIED = 4;

  /** The likeliest may be a cup or a halo, so the edges this far within and around it are too. */
  private static final double NEXT_EDGE = 1.4;

  private DiscSearch() {}

  /** Each edge once, lest one that is found twice count double. Without vessels there are none. */
  static List<DiscCandidate> candidates(FieldLook field) {
    List<DiscCandidate> all = new ArrayList<>();
    if (field.lines.pieces.isEmpty()) {
      return all;
    }
    circles(field).forEach(circle -> all.add(new DiscCandidate(field, circle)));
    Comparator<DiscCandidate> likeliestFirst = Comparator.comparingDouble(each -> -each.odds);
    if (!all.isEmpty()) {
      Rim best = Collections.min(all, likeliestFirst).rim;
      all.add(new DiscCandidate(field, best.times(NEXT_EDGE)));
      all.add(new DiscCandidate(field, best.times(1 / NEXT_EDGE)));
    }
    if (field.lines.darkness < 0 && field.green.shows(field.bestFit.disc)) {
      all.add(new DiscCandidate(field, bareRoot(field)));
    }
    all.sort(likeliestFirst);
    List<DiscCandidate> distinct = new ArrayList<>();
    for (DiscCandidate each : all) {
      if (distinct.stream().noneMatch(other -> other.rim.isSameEdge(each.rim))) {
        distinct.add(each);
      }
    }
    return distinct;
  }

  /** Where the vessels of an angiogram meet, whose disc may be as bright as the retina. */
  private static Rim bareRoot(FieldLook field) {
    VesselTree.Fit tree = field.bestFit;
    double radiusPx =
        Math.sqrt(tree.spanPx() / DiscCandidate.SPAN_RADII * field.radiusByVesselsPx());
    Point2[] root =
        HillClimb.of(
            new Point2[] {tree.disc},
            at -> new Spokes(field, new Rim(at[0], radiusPx, 0), 0.4, 2.6).convergence,
            radiusPx / 6,
            radiusPx / 15);
    return new Rim(root[0], radiusPx, 0);
  }

  private static List<Rim> circles(FieldLook field) {
    Map<Rim, Double> promises = new LinkedHashMap<>();
    for (double stepPx : STEPS_PX) {
      if (field.oddness(stepPx * RoundEdges.MIDDLE_RADIUS_PX) < MAX_ODDNESS) {
        Thumbnail image = field.withRed.reduced(stepPx, field.bestFit.disc, REACH_PX);
        RoundEdges edges = new RoundEdges(image);
        for (Rim circle : edges.circles()) {
          Rim rim = circle.inSourceOf(image.grid);
          // A quick guess at the log odds.
          promises.put(
              rim,
              16 * edges.clarity(circle)
                  - 8 * field.spansFromRoot(rim.center)
                  - 2 * field.oddness(rim.radiusPx()));
        }
      }
    }
    List<Rim> sorted = new ArrayList<>(promises.keySet());
    sorted.sort(Comparator.comparing(promises::get, Comparator.reverseOrder()));
    List<Rim> kept = new ArrayList<>();
    for (Rim circle : sorted) {
      if (kept.size() < TRIED && kept.stream().noneMatch(circle::isSameEdge)) {
        kept.add(circle);
      }
    }
    return kept;
  }
}
