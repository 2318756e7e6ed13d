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

  /**
   * The third vertex. An edge takes its base rotated by a right angle, which makes a similarity.
   */
  final Point2 apex;

  /**
   * The Bookstein coordinates: the apex in units of the base, invariant to rotation and scale (F.
   * L. Bookstein, "Size and shape spaces for landmark data in two dimensions", Statistical Science
   * 1(2), 1986).
   */
  final Point2 coordinates;

  Shape(LandmarkComplex landmarks, int[] vertices) {
    this.vertices = vertices;
    Patch patch = landmarks.patch(vertices[0]);
    base = patch.position(vertices[1]);
    apex = vertices.length > 2 ? patch.position(vertices[2]) : new Point2(-base.y, base.x);
    coordinates = new Point2(apex.dot(base), base.cross(apex)).times(1 / base.dot(base));
  }

  /** The one order that geometry alone picks: a triangle's base is its longest side. */
  static Shape canonical(LandmarkComplex landmarks, int[] vertices) {
    Shape shape = new Shape(landmarks, vertices);
    if (vertices.length == 2) {
      boolean fromSparser =
          landmarks.patch(vertices[0]).density() <= landmarks.patch(vertices[1]).density();
      return fromSparser ? shape : shape.shifted(landmarks);
    }
    if (shape.coordinates.y < 0) {
      shape = new Shape(landmarks, new int[] {vertices[0], vertices[2], vertices[1]});
    }
    Shape second = shape.shifted(landmarks);
    Shape third = second.shifted(landmarks);
    Shape longer = second.base.length() > shape.base.length() ? second : shape;
    return third.base.length() > longer.base.length() ? third : longer;
  }

  /** All edges or triangles of a complex, each in its canonical order. */
  static List<Shape> allOf(LandmarkComplex landmarks, int dimension) {
    return IntStream.range(0, landmarks.complex.count(dimension))
        .mapToObj(simplex -> canonical(landmarks, landmarks.complex.vertices(dimension, simplex)))
        .collect(Collectors.toList());
  }

  /** The same simplex, begun at its next vertex. */
  Shape shifted(LandmarkComplex landmarks) {
    int[] order = new int[vertices.length];
    for (int index = 0; index < order.length; index++) {
      order[index] = vertices[(index + 1) % order.length];
    }
    return new Shape(landmarks, order);
  }

  /** The base's length in spacings of the landmarks around it. */
  double relativeSize(LandmarkComplex landmarks) {
    return base.length() * Math.sqrt(landmarks.patch(vertices[0]).density());
  }
}
