package retinamontage.landmarks;

import java.util.function.ToDoubleFunction;
import retinamontage.surface.Point2;

/**
 * A round edge that may be the optic disc's, with the odds of that. Each is traced and weighed in a
 * window that is scaled to it, so that neither depends on how large it is in the thumbnail. The
 * weights are log odds, fitted by logistic regression on the images in docs/accuracy.md.
 */
final class DiscCandidate {
  /** The fovea lies about 4.76 mm from the centre of a disc whose radius is 0.9 mm. */
  static final double SPAN_RADII = 5.3;

  /** Its radius in the window, at which a cup's edge lies apart from the rim. */
  private static final double RADIUS_PX = 8;

  private static final int REACH_PX = 19;

  /** The vessels on a disc are up to twice this wide. */
  private static final int VESSEL_REACH_PX = 2;

  /** In the thumbnail. */
  final Rim rim;

  /** Against there being no disc in view. */
  final double odds;

  /** That the edge bounds the whole disc, and not its cup or its brighter half. */
  final double wholeLogOdds;

  /** Vessels cross a disc's rim, but their trunk runs along the side of its cup. */
  final Spokes crossing;

  DiscCandidate(FieldLook field, Rim guess) {
    Thumbnail window = field.withRed.around(guess.center, guess.radiusPx() / RADIUS_PX, REACH_PX);
    // With the vessels too, since an infant's disc may have no edge but a ring as narrow as they.
    RoundEdges plain = new RoundEdges(window);
    RoundEdges bare = new RoundEdges(window.without(field.lines.darkness, VESSEL_REACH_PX));
    ToDoubleFunction<Rim> clarity = tried -> plain.clarity(tried) + bare.clarity(tried);
    Rim start = new Rim(new Point2(REACH_PX, REACH_PX), RADIUS_PX, guess.sign);
    Rim own = guess.sign == 0 ? start : start.fitted(clarity);
    rim = own.inSourceOf(window.grid);
    crossing = new Spokes(field, rim, 0.9, 1.4);
    // A cup has the disc's rim around it, and a halo has that within it.
    double inner = bare.clarity(own.times(0.7));
    double outer = bare.clarity(own.times(1.8));
    double ofEdge =
        9.8 * clarity.applyAsDouble(own)
            + 6 * bare.leastClarity(own)
            - 2.4 * (inner + outer)
            // A disc is less even than the retina around it, and a cup more so than its disc.
            + 1.4 * Math.log(bare.spread(own.times(0.75)) / bare.spread(own.times(1.25)))
            - 5.2 * Math.pow(Math.log(own.radiusPx() / RADIUS_PX), 2);
    odds = Math.exp((rim.sign == 0 ? -5.2 : ofEdge - 11.9) + logOddsByVessels(field, rim));
    // A cup may be as sharp as any rim, so clarity counts only up to that of a good rim.
    wholeLogOdds =
        17 * Math.min(1, clarity.applyAsDouble(own))
            - 6.4 * inner
            - 10.7 * (outer + bare.clarity(own.times(1.5)))
            + 3.2 * crossing.convergence
            + 1.8 * crossing.logDensity
            + 5.1 * Math.log(rim.radiusPx() / field.radiusByVesselsPx())
            // Without red the rim may not show at all, so this asks for thrice the fitted odds.
            - (field.hasRed ? 14.3 : 16.7);
  }

  private static double logOddsByVessels(FieldLook field, Rim rim) {
    return 9.8 * new Spokes(field, rim, 2, 3.8).convergence
        + 7.4 * field.tree.oddsRootedAt(rim.center, SPAN_RADII * rim.radiusPx())
        - 10 * field.spansFromRoot(rim.center)
        - 4.2 * field.oddness(rim.radiusPx());
  }
}
