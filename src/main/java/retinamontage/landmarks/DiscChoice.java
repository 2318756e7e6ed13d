package retinamontage.landmarks;

import java.util.Arrays;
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

  /** A size sets the scale, so it needs these odds of being the whole disc's. */
  private static final double MIN_SIZE_ODDS = 6;

  /** Those gain this logarithm if all candidates at the place agree, within the factor. */
  private static final double AGREEMENT_LOG_ODDS = 6.9;

  private static final double SAME_SIZE = 1.22;

  final FieldLook field;
  final boolean isFound;

  /** Of the likeliest place, against no disc. */
  final double placeOdds;

  private final Optional<DiscCandidate> likeliest;
  private final List<DiscCandidate> atPlace;

  DiscChoice(FieldLook field) {
    this.field = field;
    List<DiscCandidate> all = DiscSearch.candidates(field);
    likeliest = all.stream().findFirst();
    atPlace =
        all.stream()
            .filter(each -> likeliest.filter(best -> isSamePlace(best.rim, each.rim)).isPresent())
            .collect(Collectors.toList());
    placeOdds = atPlace.stream().mapToDouble(each -> each.odds).sum();
    isFound = placeOdds >= MIN_SHARE * (1 + all.stream().mapToDouble(each -> each.odds).sum());
  }

  private static boolean isSamePlace(Rim one, Rim other) {
    return one.center.distanceTo(other.center)
        < SAME_PLACE * Math.max(one.radiusPx(), other.radiusPx());
  }

  boolean standsAlone() {
    return isFound && placeOdds >= MIN_LONE_ODDS && !mayBeAGap();
  }

  /** In an angiogram, a rim that the vessels run along may bound atrophy or a gap between them. */
  private boolean mayBeAGap() {
    return field.lines.darkness < 0 && mean(each -> each.crossing.convergence) <= 0;
  }

  Point2 center() {
    return new Point2(mean(each -> each.rim.center.x), mean(each -> each.rim.center.y));
  }

  /** The distance to the fovea: the median of what the disc, the tree and the vessels suggest. */
  double spanPx() {
    return spansPx()[1];
  }

  /** The root mean square of the logarithms of those three over a distance. */
  double conflict(double spanPx) {
    return Math.sqrt(
        Arrays.stream(spansPx()).map(own -> Math.pow(Math.log(own / spanPx), 2)).sum() / 3);
  }

  private double[] spansPx() {
    double[] spans = {
      DiscCandidate.SPAN_RADII * mean(each -> each.rim.radiusPx()),
      field.bestFit.spanPx(),
      DiscCandidate.SPAN_RADII * field.radiusByVesselsPx()
    };
    Arrays.sort(spans);
    return spans;
  }

  /** The half axes, unless the size is in doubt. */
  Optional<Point2> radiiPx() {
    return likeliest.filter(this::boundsTheDisc).map(best -> best.rim.radiiPx);
  }

  private boolean boundsTheDisc(DiscCandidate best) {
    double agreement = mean(each -> isSameSize(best.rim, each.rim) ? 1 : 0);
    return best.rim.sign != 0
        && !mayBeAGap()
        && best.wholeLogOdds + AGREEMENT_LOG_ODDS * agreement > Math.log(MIN_SIZE_ODDS);
  }

  private static boolean isSameSize(Rim one, Rim other) {
    return Math.abs(Math.log(one.radiusPx() / other.radiusPx())) < Math.log(SAME_SIZE);
  }

  private double mean(ToDoubleFunction<DiscCandidate> value) {
    return atPlace.stream().mapToDouble(each -> each.odds * value.applyAsDouble(each)).sum()
        / placeOdds;
  }
}
