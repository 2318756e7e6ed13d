package retinamontage.registration;

import java.util.List;
import retinamontage.surface.Point2;

/** Two pixels of two fields that show the same spot. Fields are places in the list being fitted. */
final class Tie {
  final int fieldA;
  final Point2 a;
  final int fieldB;
  final Point2 b;

  /** The expected error along each axis, in pixels of a size midway between the two fields'. */
  final double errorPx;

  Tie(int fieldA, Point2 a, int fieldB, Point2 b, double errorPx) {
    this.fieldA = fieldA;
    this.a = a;
    this.fieldB = fieldB;
    this.b = b;
    this.errorPx = errorPx;
  }

  /** The same two pixels, with their fields at other places of another list. */
  Tie between(int newFieldA, int newFieldB) {
    return new Tie(newFieldA, a, newFieldB, b, errorPx);
  }

  Tie reversed() {
    return new Tie(fieldB, b, fieldA, a, errorPx);
  }

  /** The distance in field A between its pixel and field B's carried over. */
  double residualPx(List<PlacedField> fields) {
    return fields.get(fieldB).mapTo(fields.get(fieldA), b).distanceTo(a);
  }

  /** The residual in units of the expected error. */
  double deviations(List<PlacedField> fields) {
    PlacedField one = fields.get(fieldA);
    PlacedField other = fields.get(fieldB);
    double radiansPerPixel =
        Math.sqrt(one.camera().radiansPerPixel() * other.camera().radiansPerPixel());
    return one.direction(a).distanceTo(other.direction(b)) / (radiansPerPixel * errorPx);
  }
}
