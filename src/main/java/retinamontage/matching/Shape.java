package retinamontage.matching;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.surface.Point2;

/**
 * An edge or a triangle with its vertices in a chosen order, seen in the chart of the first. The
 * first two make its base; a triangle runs the positive way round.
 */
final class Shape {
  final int[] vertices;
  final Point2 base;

  /** The third vertex. An edge takes its base turned by a right angle, which makes a similarity. */
  final Point2 apex;

  /** The apex in units of the base, which neither turning nor scaling changes (Bookstein, 1986). */
  final Point2 form;

  Shape(LandmarkComplex side, int[] vertices) {
    this.vertices = vertices;
    Patch patch = side.patch(vertices[0]);
    base = patch.position(vertices[1]);
    apex = vertices.length > 2 ? patch.position(vertices[2]) : new Point2(-base.y, base.x);
    form = new Point2(apex.dot(base), base.cross(apex)).times(1 / base.dot(base));
  }

  /** The one order that geometry alone picks: a triangle stands on its longest side. */
  static Shape canonical(LandmarkComplex side, int[] vertices) {
    Shape shape = new Shape(side, vertices);
    if (vertices.length == 2) {
      boolean fromSparser = side.patch(vertices[0]).density() <= side.patch(vertices[1]).density();
      return fromSparser ? shape : shape.shifted(side);
    }
    if (shape.form.y < 0) {
      shape = new Shape(side, new int[] {vertices[0], vertices[2], vertices[1]});
    }
    Shape second = shape.shifted(side);
    Shape third = second.shifted(side);
    Shape longer = second.base.length() > shape.base.length() ? second : shape;
    return third.base.length() > longer.base.length() ? third : longer;
  }

  /** All edges or triangles of a complex, each in its canonical order. */
  static List<Shape> allOf(LandmarkComplex side, int dimension) {
    return IntStream.range(0, side.complex.count(dimension))
        .mapToObj(simplex -> canonical(side, side.complex.vertices(dimension, simplex)))
        .collect(Collectors.toList());
  }

  /** The same simplex, begun at its next vertex. */
  Shape shifted(LandmarkComplex side) {
    int[] order = new int[vertices.length];
    for (int index = 0; index < order.length; index++) {
      order[index] = vertices[(index + 1) % order.length];
    }
    return new Shape(side, order);
  }

  /** The base's length in spacings of the landmarks around it. */
  double relativeSize(LandmarkComplex side) {
    return base.length() * Math.sqrt(side.patch(vertices[0]).density());
  }
}
