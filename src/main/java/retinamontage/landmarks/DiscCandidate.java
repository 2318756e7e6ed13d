package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import retinamontage.image.SamplingGrid;
import retinamontage.landmarks.RoundEdges.Rim;
import retinamontage.surface.Point2;

/** A round edge that may be the optic disc's, with the odds of that. */
final class DiscCandidate {
  /** The fovea lies about 4.76 mm from the centre of a disc whose radius is 0.9 mm. */
  static final double SPAN_RADII = 5.3;

  /** With these pixels, in those of a thumbnail, radii from 7 to 100 are covered. */
  private static final double[] STEPS_PX = {1.7, 3.4, 6.8, 13.6};

  /** So many edges of each size class are tried as the tree's root. */
  private static final int TRIED = 5;

  /** Circles whose centres lie closer are one edge. */
  private static final double SAME_EDGE_PX = 3;

  /** The vessels on a disc are up to twice this wide. */
  private static final int VESSEL_REACH_PX = 2;

  /**
   * The weights are log odds, fitted by logistic regression over all candidates of marked images;
   * docs/accuracy.md says of which.
   */
  enum Sign {
    IN_VIEW(-3.3, disc -> 1),
    RIM(7.8, disc -> disc.hasRim ? disc.level.plain.clarity(disc.rim) : 0),
    LEAST_OF_RIM(5.3, disc -> disc.hasRim ? disc.level.bare.leastClarity(disc.rim) : 0),

    /** A cup has the disc's rim around it, and a halo fades on outwards. */
    OUTER_RIM(-3.3, disc -> disc.hasRim ? disc.outerClarity() : 0),
    NO_RIM(2.8, disc -> disc.hasRim ? 0 : 1),
    CONVERGENCE(3, disc -> disc.level.flow.convergence(disc.rim.center, disc.rings(2, 2.7, 3.4))),
    TREE(7, disc -> disc.fit.odds),
    BEST_TREE(-3.7, disc -> disc.level.field.bestFit.odds),
    FROM_BEST_FIT(-8.8, DiscCandidate::spansFromBestFit),
    ODD_SIZE_FOR_TREE(-1, disc -> disc.oddness(disc.level.field.bestFit.spanPx() / SPAN_RADII)),
    ODD_SIZE_FOR_VESSELS(-6.3, disc -> disc.oddness(disc.level.field.radiusByVesselsPx()));

    final double weight;

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    final ToDoubleFunction<DiscCandidate> value;

    Sign(double weight, ToDoubleFunction<DiscCandidate> value) {
      this.weight = weight;
      this.value = value;
    }
  }

  final Point2 center;
  final Point2 radiiPx;

  /** Whether an edge was traced; else the size is a guess. */
  final boolean hasRim;

  /** Against there being no disc in view. */
  final double odds;

  private final Level level;
  private final Rim rim;

  /** The best fit of the tree with its root here. */
  private final VesselTree.Fit fit;

  private DiscCandidate(Level level, Rim rim, boolean hasRim) {
    this.level = level;
    this.rim = rim;
    this.hasRim = hasRim;
    center = level.grid.toSource(rim.center);
    radiiPx = rim.radiiPx.times(level.grid.stepX);
    fit = level.field.tree.rootedAt(center, SPAN_RADII * radiusPx());
    odds =
        Math.exp(
            Stream.of(Sign.values())
                .mapToDouble(sign -> sign.weight * sign.value.applyAsDouble(this))
                .sum());
  }

  static List<DiscCandidate> all(FieldLook field) {
    List<DiscCandidate> all = new ArrayList<>();
    for (double stepPx : STEPS_PX) {
      Level level = new Level(field, stepPx);
      level.rims().forEach(rim -> all.add(new DiscCandidate(level, rim, true)));
      level.bareRoot().ifPresent(root -> all.add(new DiscCandidate(level, root, false)));
    }
    return all;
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

  /** It levels off, since a best fit that lies far away may itself be wrong. */
  private double spansFromBestFit() {
    VesselTree.Fit best = level.field.bestFit;
    return Math.min(2.0 / 3, center.distanceTo(best.disc) / best.spanPx());
  }

  private double oddness(double expectedRadiusPx) {
    return Math.pow(Math.log(radiusPx() / expectedRadiusPx), 2);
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
      Thumbnail image = field.withRed.reduced(stepPx);
      grid = image.grid;
      bare = new RoundEdges(image.without(field.lines.darkness, VESSEL_REACH_PX));
      plain = new RoundEdges(image);
      flow = new VesselFlow(field.lines, piece -> piece.strength, image);
    }

    /** The most promising edges. */
    List<Rim> rims() {
      Map<Rim, Double> promises = new LinkedHashMap<>();
      Stream.concat(bare.circles().stream(), plain.circles().stream())
          .forEachOrdered(circle -> promises.put(circle, promise(circle)));
      List<Rim> sorted = new ArrayList<>(promises.keySet());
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

    /** A quick guess at the odds, without the tree. */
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
