package retinamontage.landmarks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import retinamontage.surface.Point2;

/**
 * Weighs the candidates for the disc against each other, and against there being none. Its cup, its
 * rim and a halo around it speak for the same place, but for different sizes.
 */
final class DiscChoice {
  /** A disc is reported if the candidates at its place hold this share of all odds. */
  private static final double MIN_SHARE = 0.65;

  /** The share of the larger one's radius by which two candidates at one place may lie apart. */
  private static final double SAME_PLACE = 0.8;

  /** Without a fovea it needs these odds, which a fork of vessels or a lesion falls short of. */
  private static final double MIN_LONE_ODDS = 7;

  /** A size is reported if this share of the place's odds agrees with it, within this factor. */
  private static final double MIN_SIZE_SHARE = 0.7;

  private static final double SAME_SIZE = 1.28;

  /** Vessels cross a disc's rim, but their trunk runs along the side of its cup. */
  private static final double MIN_CROSSING = 0.1;

  /** A true fovea's distance is seldom off by this factor from one that is suggested. */
  private static final double MAX_SPAN_CONFLICT = 1.5;

  final FieldLook field;
  final boolean isFound;

  /** Of the likeliest place, against no disc. */
  final double placeOdds;

  private final Optional<DiscCandidate> likeliest;
  private final List<DiscCandidate> atPlace;

  DiscChoice(FieldLook field) {
    this.field = field;
    List<DiscCandidate> all = DiscCandidate.all(field);
    likeliest = all.stream().max(Comparator.comparingDouble(each -> each.odds));
    atPlace =
        all.stream()
            .filter(each -> likeliest.filter(best -> isSamePlace(best, each)).isPresent())
            .collect(Collectors.toList());
    placeOdds = atPlace.stream().mapToDouble(each -> each.odds).sum();
    isFound = placeOdds >= MIN_SHARE * (1 + all.stream().mapToDouble(each -> each.odds).sum());
  }

  private static boolean isSamePlace(DiscCandidate one, DiscCandidate other) {
    return one.center.distanceTo(other.center)
        < SAME_PLACE * Math.max(one.radiusPx(), other.radiusPx());
  }

  /** In an angiogram, a rim that the vessels run along may be that of atrophy beside the disc. */
  boolean standsAlone() {
    return isFound
        && placeOdds >= MIN_LONE_ODDS
        && (field.lines.darkness > 0 || mean(DiscCandidate::crossing) > 0);
  }

  Point2 center() {
    return new Point2(mean(each -> each.center.x), mean(each -> each.center.y));
  }

  /** The distance to the fovea: the median of what the disc, the tree and the vessels suggest. */
  double spanPx() {
    return spansPx()[1];
  }

  /** Whether all three bear out a fovea at that distance. */
  boolean bearsOut(double spanPx) {
    double[] spans = spansPx();
    return spanPx < MAX_SPAN_CONFLICT * spans[0] && spanPx > spans[2] / MAX_SPAN_CONFLICT;
  }

  private double[] spansPx() {
    double[] spans = {
      DiscCandidate.SPAN_RADII * mean(DiscCandidate::radiusPx),
      field.bestFit.spanPx(),
      DiscCandidate.SPAN_RADII * field.radiusByVesselsPx()
    };
    Arrays.sort(spans);
    return spans;
  }

  /**
   * The half axes, unless the candidates leave the size in doubt. Without red the cup may have the
   * only clear rim, so the vessels must bear the rim and its size out.
   */
  Optional<Point2> radiiPx() {
    return likeliest
        .filter(best -> mean(each -> isSameSize(best, each.radiusPx()) ? 1 : 0) > MIN_SIZE_SHARE)
        .filter(best -> field.hasRed || isSameSize(best, spanPx() / DiscCandidate.SPAN_RADII))
        .filter(best -> best.hasRim && (field.hasRed || best.crossing() > MIN_CROSSING))
        .map(best -> best.radiiPx);
  }

  private static boolean isSameSize(DiscCandidate one, double radiusPx) {
    return Math.abs(Math.log(one.radiusPx() / radiusPx)) < Math.log(SAME_SIZE);
  }

  private double mean(ToDoubleFunction<DiscCandidate> value) {
    return atPlace.stream().mapToDouble(each -> each.odds * value.applyAsDouble(each)).sum()
        / placeOdds;
  }
}
