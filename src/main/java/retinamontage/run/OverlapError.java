package retinamontage.run;

import static retinamontage.core.Units.UM_PER_MM;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.eye.Ruler;
import retinamontage.registration.ClicksAlone;
import retinamontage.registration.ErrorGrid;
import retinamontage.registration.MatchQuality;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/** The errors of one overlap: in micrometres if there is a ruler, else in the pixels of field A. */
final class OverlapError {
  /** The size of a pixel in an overlap is averaged over so many of its pairs. */
  private static final int SAMPLED_PAIRS = 8;

  /** Where detail agrees; empty if no pixels were compared, and NaN if too few. */
  final Optional<Double> typical;

  /** The widest error bound in the overlap; infinite where no evidence is near, NaN without one. */
  final double widest;

  /** The pixel of {@link #field} that has that bound. */
  final Point2 weakest;

  final PlacedField field;
  final boolean isByClicks;

  /** The ruler is that of field A. */
  OverlapError(PairMatch link, Optional<Ruler> ruler) {
    field = link.registration().fields().get(0);
    PlacedField other = link.registration().fields().get(1);
    Optional<ErrorGrid> grid = link.registration().errorGrids().stream().findFirst();
    Optional<Point2> node = grid.flatMap(bounds -> weakestNode(bounds, field, other));
    Optional<ClicksAlone> clicks = grid.flatMap(ErrorGrid::clicksAlone);
    isByClicks = clicks.isPresent();
    weakest = node.orElse(field.geometry().outline().center());
    double widestPx =
        node.map(
                at ->
                    link.registration().errorBounds().errorPx(other, field, field.mapTo(other, at)))
            .orElse(Double.NaN);
    widest =
        clicks.map(alone -> alone.boundPx).orElse(widestPx)
            * ruler.map(scaled -> pixelUm(scaled, weakest)).orElse(1.0);
    double perPx = ruler.map(scaled -> meanPixelUm(scaled, link)).orElse(1.0);
    typical = link.quality().map(MatchQuality::errorPx).map(errorPx -> errorPx * perPx);
  }

  private static Optional<Point2> weakestNode(ErrorGrid grid, PlacedField a, PlacedField b) {
    byte[] codes = grid.codes();

    return IntStream.range(0, codes.length)
        .boxed()
        .sorted(Comparator.comparing(node -> -Byte.toUnsignedInt(codes[node])))
        .map(grid.nodes::node)
        .filter(pixel -> a.geometry().contains(pixel) && b.geometry().contains(a.mapTo(b, pixel)))
        .findFirst();
  }

  /** Over a wide field, the size of a pixel varies severalfold. */
  private double meanPixelUm(Ruler ruler, PairMatch link) {
    // The order of the pairs is that of the user's lists, on which nothing may depend.
    List<Point2> pixels =
        link.correspondences().stream()
            .map(pair -> pair.a().pixel())
            .sorted(Comparator.<Point2>comparingDouble(at -> at.x).thenComparingDouble(at -> at.y))
            .collect(Collectors.toList());
    return pixels.isEmpty()
        ? pixelUm(ruler, weakest)
        : IntStream.range(0, SAMPLED_PAIRS)
                .mapToObj(i -> pixels.get((2 * i + 1) * pixels.size() / (2 * SAMPLED_PAIRS)))
                .mapToDouble(pixel -> pixelUm(ruler, pixel))
                .sum()
            / SAMPLED_PAIRS;
  }

  /** A pixel's longer side. */
  private static double pixelUm(Ruler ruler, Point2 pixel) {
    return UM_PER_MM
        * Math.max(
            ruler.distanceMm(pixel, pixel.plus(new Point2(1, 0))),
            ruler.distanceMm(pixel, pixel.plus(new Point2(0, 1))));
  }
}
