package retinamontage.landmarks;

/** The vessels in a band about a rim. All count, where a few rays would hit or miss by chance. */
final class Spokes {
  /** From −1 where they circle the centre to 1 where they all run towards it. */
  final double convergence;

  /** The logarithm of their density over that of the field. */
  final double logDensity;

  /** The band's limits are in radii of the rim. */
  Spokes(FieldLook field, Rim rim, double inner, double outer) {
    double innerPx = inner * rim.radiusPx();
    double outerPx = outer * rim.radiusPx();
    double usual = field.vesselDensity * 2 * Math.PI * (outerPx - innerPx);
    double radial = 0;
    double all = VesselFlow.EMPTY_SHARE * usual;
    for (VesselLines.Piece piece : field.lines.pieces) {
      double dx = piece.x - rim.center.x;
      double dy = piece.y - rim.center.y;
      double square = dx * dx + dy * dy;
      if (square > innerPx * innerPx && square < outerPx * outerPx) {
        double weight = piece.strength / Math.sqrt(square);
        radial += weight * (piece.cosine * (dx * dx - dy * dy) + piece.sine * 2 * dx * dy) / square;
        all += weight;
      }
    }
    convergence = radial / all;
    logDensity = Math.log(all / usual);
  }
}
