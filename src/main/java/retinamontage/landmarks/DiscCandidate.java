package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import retinamontage.image.SamplingGrid;
import retinamontage.landmarks.RoundEdges.Rim;
import retinamontage.surface.Point2;

/** A round edge that may be the optic disc's, with the odds of that. */
final class DiscCandidate {
  /** The fovea lies about 4.76 mm from the centre of a disc whose radius is 0.9 mm. */
  static final double SPAN_RADII = 5.3;

  /** With these pixels, in those of a thumbnail, radii from 5 to 70 are covered. */
  private static final double[] STEPS_PX = {1.2, 2.4, 4.8, 9.6};

  /** A size class that is over twice off the vessels' is searched only if no disc is clear yet. */
  private static final double ODD_SIZE = 0.49;

  static final double CLEAR_ODDS = 150;

  /** Each is searched this far about the tree's root, in its own pixels: about to the fovea. */
  private static final double REACH_PX = 44;

  /** So many edges of each size class are weighed. */
  private static final int TRIED = 5;

  /** Circles whose centres lie closer are one edge. */
  private static final double SAME_EDGE_PX = 3;

  /** The vessels on a disc are up to twice this wide. */
  private static final int VESSEL_REACH_PX = 2;

  final Point2 center;
  final Point2 radiiPx;

  /** Whether an edge was traced; else the size is a guess. */
  final boolean hasRim;

  /** Against there being no disc in view. */
  final double odds;

  private final Level level;
  private final Rim rim;

  private DiscCandidate(Level level, Rim rim, boolean hasRim) {
    this.level = level;
    this.rim = rim;
    this.hasRim = hasRim;
    center = level.grid.toSource(rim.center);
    radiiPx = rim.radiiPx.times(level.grid.stepX);
    odds = Math.exp(logOdds());
  }

  /** Fitted by logistic regression over all candidates of the images in docs/accuracy.md. */
  private double logOdds() {
    // A cup has the disc's rim around it, and a halo fades on outwards.
    double ofRim =
        10 * level.plain.clarity(rim) + 6 * level.bare.leastClarity(rim) - 1.7 * outerClarity();
    // It levels off, since a best fit that lies far away may itself be wrong.
    VesselTree.Fit best = level.field.bestFit;
    double spansFromBestFit = Math.min(2.0 / 3, center.distanceTo(best.disc) / best.spanPx());
    return (hasRim ? ofRim - 5.5 : -1.2)
        + 5.3 * level.flow.convergence(rim.center, rings(2, 2.7, 3.4))
        + 4.7 * level.field.tree.oddsRootedAt(center, SPAN_RADII * radiusPx())
        - 10.3 * spansFromBestFit
        - 6.6 * level.field.oddness(radiusPx());
  }

  static List<DiscCandidate> all(FieldLook field) {
    List<DiscCandidate> all = new ArrayList<>();
    Function<Double, Double> oddness = step -> field.oddness(step * RoundEdges.MIDDLE_RADIUS_PX);
    List<Double> steps = DoubleStream.of(STEPS_PX).boxed().collect(Collectors.toList());
    steps.sort(Comparator.comparing(oddness));
    for (double stepPx : steps) {
      if (oddness.apply(stepPx) < ODD_SIZE
          || all.stream().noneMatch(each -> each.odds > CLEAR_ODDS)) {
        Level level = new Level(field, stepPx);
        level.rims().forEach(rim -> all.add(new DiscCandidate(level, rim, true)));
        level.bareRoot().ifPresent(root -> all.add(new DiscCandidate(level, root, false)));
      }
    }
    return all;
  }

  /** Up to 1 where the vessels cross the rim, and below 0 where they run along it. */
  double crossing() {
    return level.flow.convergence(rim.center, rings(1, 1.3));
  }

  private double outerClarity() {
    return DoubleStream.of(1.5, 1.8, 2.2, 2.6)
        .map(factor -> level.bare.clarity(rim.times(factor)))
        .max()
        .orElse(0);
  }

  private double[] rings(double... radii) {
    return DoubleStream.of(radii).map(radius -> radius * rim.radiusPx()).toArray();
  }

  double radiusPx() {
    return Math.sqrt(radiiPx.x * radiiPx.y);
  }

  /** A field at the size that suits one octave of radii. */
  private static final class Level {
    final FieldLook field;
    final SamplingGrid grid;
    final RoundEdges bare;

    /** With the vessels, since an infant's disc may have no edge but a ring as narrow as they. */
    final RoundEdges plain;

    final VesselFlow flow;

    Level(FieldLook field, double stepPx) {
      this.field = field;
      Thumbnail image = field.withRed.reduced(stepPx, field.bestFit.disc, REACH_PX);
      grid = image.grid;
      bare = new RoundEdges(image.without(field.lines.darkness, VESSEL_REACH_PX));
      plain = new RoundEdges(image);
      flow = new VesselFlow(field.lines, piece -> piece.strength, image);
    }

    /** The most promising edges. */
    List<Rim> rims() {
      List<Rim> sorted = bare.circles();
      sorted.addAll(plain.circles());
      Map<Rim, Double> promises = new HashMap<>();
      sorted.forEach(circle -> promises.put(circle, promise(circle)));
      sorted.sort(Comparator.comparing(promises::get, Comparator.reverseOrder()));
      List<Rim> kept = new ArrayList<>();
      for (Rim circle : sorted) {
        if (kept.size() < TRIED && kept.stream().noneMatch(other -> isSameEdge(circle, other))) {
          kept.add(circle);
        }
      }
      return kept.stream()
          .map(rim -> (plain.clarity(rim) > bare.clarity(rim) ? plain : bare).traced(rim))
          .collect(Collectors.toList());
    }

    /** Where the vessels of an angiogram meet, whose disc may be as bright as the retina. */
    Optional<Rim> bareRoot() {
      VesselTree.Fit best = field.bestFit;
      double radius =
          Math.sqrt(best.spanPx() / SPAN_RADII * field.radiusByVesselsPx()) / grid.stepX;
      if (field.lines.darkness > 0 || !RoundEdges.suits(radius) || !field.green.shows(best.disc)) {
        return Optional.empty();
      }
      Point2[] root =
          HillClimb.of(
              new Point2[] {grid.fromSource(best.disc)},
              at -> flow.convergence(at[0], 0.6 * radius, 1.2 * radius, 1.8 * radius, 2.4 * radius),
              1,
              0.5);
      return Optional.of(new Rim(root[0], new Point2(radius, radius), 1));
    }

    /** A quick guess at the odds. */
    private double promise(Rim circle) {
      double radiusPx = circle.radiusPx();
      return bare.clarity(circle)
          + plain.clarity(circle)
          - 0.5 * bare.clarity(circle.times(1.6))
          + 0.4 * flow.convergence(circle.center, 2 * radiusPx, 3 * radiusPx)
          + 0.2 * flow.logDensity(circle.center, 0.8 * radiusPx, 1.8 * radiusPx);
    }

    private static boolean isSameEdge(Rim one, Rim other) {
      return one.sign == other.sign && one.center.distanceTo(other.center) < SAME_EDGE_PX;
    }
  }
}
