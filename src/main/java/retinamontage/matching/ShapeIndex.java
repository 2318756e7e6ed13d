package retinamontage.matching;

import java.util.ArrayList;
import java.util.List;
import retinamontage.surface.Point2;

/**
 * Looks up the moving edges or triangles of a given shape, in a grid over Bookstein coordinates.
 */
final class ShapeIndex {
  /** The grid runs from −0.5 to 1.5 across and from 0 to 2 up. */
  private static final int CELLS_ACROSS = 100;

  private static final double CELL_SIZE = 2.0 / CELLS_ACROSS;

  /** Distortion can make a side the longest that had only this share of the longest's length. */
  private static final double MIN_BASE_SHARE = 0.75;

  private final List<List<Shape>> cells = new ArrayList<>();

  ShapeIndex(LandmarkComplex landmarks, int dimension) {
    for (int cell = 0; cell < CELLS_ACROSS * CELLS_ACROSS; cell++) {
      cells.add(new ArrayList<>());
    }
    for (Shape canonical : Shape.allOf(landmarks, dimension)) {
      Shape shape = canonical;
      double minBase = MIN_BASE_SHARE * shape.base.length();
      for (int shifts = 0; shifts <= dimension; shifts++) {
        if (shape.base.length() >= minBase) {
          cells
              .get(row(shape.coordinates.y) * CELLS_ACROSS + column(shape.coordinates.x))
              .add(shape);
        }
        shape = shape.shifted(landmarks);
      }
    }
  }

  /** The shapes whose coordinates lie within the radius of these. */
  List<Shape> near(Point2 coordinates, double radius) {
    List<Shape> found = new ArrayList<>();
    for (int row = row(coordinates.y - radius); row <= row(coordinates.y + radius); row++) {
      for (int column = column(coordinates.x - radius);
          column <= column(coordinates.x + radius);
          column++) {
        for (Shape shape : cells.get(row * CELLS_ACROSS + column)) {
          if (shape.coordinates.distanceTo(coordinates) <= radius) {
            found.add(shape);
          }
        }
      }
    }
    return found;
  }

  private static int column(double x) {
    return row(x + 0.5);
  }

  private static int row(double y) {
    return Math.max(0, Math.min(CELLS_ACROSS - 1, (int) (y / CELL_SIZE)));
  }
}
