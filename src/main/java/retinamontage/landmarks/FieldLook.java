package retinamontage.landmarks;

import retinamontage.surface.Point2;

/** A field, or a part of it, as the searches for the disc and the fovea see it. */
final class FieldLook {
  /** A disc's usual radius, in {@link VesselLines#widthPx}. */
  private static final double RADIUS_WIDTHS = 15;

  /** The channel that shows the vessels. */
  final Thumbnail green;

  /** With the red of a colour image added, in which the disc stands out, and not just its cup. */
  final Thumbnail withRed;

  final boolean hasRed;
  final VesselLines lines;

  /** Their strength for each pixel of the field. */
  final double vesselDensity;

  final VesselTree tree;
  final VesselTree.Fit bestFit;

  FieldLook(Thumbnail green, Thumbnail withRed) {
    this.green = green;
    this.withRed = withRed;
    hasRed = withRed != green;
    lines = new VesselLines(green);
    double strength = lines.pieces.stream().mapToDouble(piece -> piece.strength).sum();
    vesselDensity = strength / (green.usable.sum() + 1) + Float.MIN_NORMAL;
    tree = new VesselTree(lines, green.usable);
    bestFit = tree.bestFit();
  }

  /** The radius of a disc with such vessels, to within about a third. */
  double radiusByVesselsPx() {
    return RADIUS_WIDTHS * lines.widthPx;
  }

  /**
   * How far a place lies from the tree's root. It levels off, as a far root may itself be wrong.
   */
  double spansFromRoot(Point2 at) {
    return Math.min(2.0 / 3, at.distanceTo(bestFit.disc) / bestFit.spanPx());
  }

  /** The squared logarithm of a radius over that one. */
  double oddness(double radiusPx) {
    return Math.pow(Math.log(radiusPx / radiusByVesselsPx()), 2);
  }
}
