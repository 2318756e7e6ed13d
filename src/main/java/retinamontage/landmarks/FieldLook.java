package retinamontage.landmarks;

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
  final VesselTree tree;
  final VesselTree.Fit bestFit;

  FieldLook(Thumbnail green, Thumbnail withRed) {
    this.green = green;
    this.withRed = withRed;
    hasRed = withRed != green;
    lines = new VesselLines(green);
    tree = new VesselTree(lines, green.usable);
    bestFit = tree.bestFit();
  }

  /** The radius of a disc with such vessels, to within about a third. */
  double radiusByVesselsPx() {
    return RADIUS_WIDTHS * lines.widthPx;
  }

  /** The squared logarithm of a radius over that one. */
  double oddness(double radiusPx) {
    return Math.pow(Math.log(radiusPx / radiusByVesselsPx()), 2);
  }
}
