package retinamontage.matching;

import java.util.ArrayList;
import java.util.List;
import retinamontage.surface.Point2;

/** Looks up the moving edges or triangles of a given form, in a grid over the forms. */
final class ShapeIndex {
  /** The grid spans the forms from −0.5 to 1.5 across and from 0 to 2 up. */
  private static final int CELLS_ACROSS = 100;

  private static final double CELL_SIZE = 2.0 / CELLS_ACROSS;

  /** Distortion can make a side the longest that had only this share of the longest's length. */
  private static final double SHORTEST_BASE_SHARE = 0.75;

  private final List<List<Shape>> cells = new ArrayList<>();

  ShapeIndex(LandmarkComplex side, int dimension) {
    for (int cell = 0; cell < CELLS_ACROSS * CELLS_ACROSS; cell++) {
      cells.add(new ArrayList<>());
    }
    for (Shape canonical : Shape.allOf(side, dimension)) {
      Shape shape = canonical;
      double shortestBase = SHORTEST_BASE_SHARE * shape.base.length();
      for (int turn = 0; turn <= dimension; turn++) {
        if (shape.base.length() >= shortestBase) {
          cells.get(row(shape.form.y) * CELLS_ACROSS + column(shape.form.x)).add(shape);
        }
        shape = shape.shifted(side);
      }
    }
  }

  /** The shapes whose forms lie within the radius of this one. */
  List<Shape> near(Point2 form, double radius) {
    List<Shape> found = new ArrayList<>();
    for (int row = row(form.y - radius); row <= row(form.y + radius); row++) {
      for (int column = column(form.x - radius); column <= column(form.x + radius); column++) {
        for (Shape shape : cells.get(row * CELLS_ACROSS + column)) {
          if (shape.form.distanceTo(form) <= radius) {
            found.add(shape);
          }
        }
      }
    }
    return found;
  }

  private static int column(double formX) {
    return row(formX + 0.5);
  }

  private static int row(double formY) {
    return Math.max(0, Math.min(CELLS_ACROSS - 1, (int) (formY / CELL_SIZE)));
  }
}
