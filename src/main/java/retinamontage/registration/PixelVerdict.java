package retinamontage.registration;

import java.util.List;
import java.util.Optional;
import retinamontage.eye.FieldGeometry;
import retinamontage.landmarks.Lattice;
import retinamontage.surface.Point2;

/**
 * Judges a pair's proposed alignment by its pixels and by the fit that they lead to. It looks at
 * the coarse rounds, where vessels of different modalities still correlate.
 */
final class PixelVerdict {
  /** Forced onto each other, different eyes have about a tenth agree, or more of a handful. */
  private static final double LEAST_AGREEING_SHARE = 0.15;

  /** Patches overlap, so this many are about three separate places. */
  private static final int LEAST_AGREEING = 12;

  /** The pixels must be this many times as convincing where the landmarks were not. */
  private static final double BAR_WITHOUT_LANDMARKS = 2;

  /**
   * Agreement that is huddled closer than this may be a label, a reflex or the optic disc alone.
   */
  private static final double LEAST_SPREAD = 0.5;

  /** No two views of one eye differ by a larger shear, or stretch along one axis. */
  private static final double MOST_DISTORTION = 0.15;

  /** A pixel that moves by fewer working pixels than this has stood still. */
  private static final double STANDSTILL_PX = 1;

  /**
   * Images that were aligned beforehand stand still too, but far more of them agrees than of dust.
   */
  private static final double LEAST_SHARE_AT_STANDSTILL = 0.35;

  private PixelVerdict() {}

  /**
   * What speaks against the alignment, as the end of a sentence; empty if nothing does.
   *
   * @param landmarksConvince whether chance was already ruled out by the landmarks alone
   */
  static Optional<String> objection(Refinement pair, boolean landmarksConvince) {
    Comparison pixels = pair.comparisons.get(0);
    double bar = landmarksConvince ? 1 : BAR_WITHOUT_LANDMARKS;
    if (standsStill(pair.placed) && pixels.agreeingShare() < LEAST_SHARE_AT_STANDSTILL) {
      return Optional.of("only at the very same pixels, as dust or marks from one device would");
    }
    if (pixels.agreeingShare() < bar * LEAST_AGREEING_SHARE) {
      return Optional.of(
          "the pixels agree in only "
              + Math.round(100 * pixels.agreeingShare())
              + " % of the overlap");
    }
    if (pixels.agreeingCount() < bar * LEAST_AGREEING) {
      return Optional.of("the overlap is too small, or shows too little, to be checked");
    }
    if (pixels.agreeingSpread() < LEAST_SPREAD) {
      return Optional.of("the pixels agree in only one part of the overlap");
    }
    for (PlacedField field : pair.placed) {
      double stretch = Math.log(field.camera().aspect() / field.geometry().pixelAspect());
      if (Math.hypot(stretch, field.camera().skew()) > MOST_DISTORTION) {
        return Optional.of("the fit distorts " + field.name() + " more than a camera would");
      }
    }
    return Optional.empty();
  }

  /** Whether the alignment leaves every pixel where it is, which no two shots of an eye do. */
  private static boolean standsStill(List<PlacedField> pair) {
    FieldGeometry field = pair.get(0).geometry();
    double reachPx = field.outline().halfWidthPx() / 2;
    double stepPx = Lattice.working(field, 1).stepPx();
    for (double side : new double[] {-reachPx, reachPx}) {
      Point2 pixel = field.outline().center().plus(new Point2(side, 0));
      if (pair.get(0).mapTo(pair.get(1), pixel).distanceTo(pixel) > STANDSTILL_PX * stepPx) {
        return false;
      }
    }
    return true;
  }
}
