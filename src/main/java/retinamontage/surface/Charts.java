package retinamontage.surface;

import java.util.function.Function;

/** Makes a {@link Chart} of a map and its inverse. */
final class Charts {
  private Charts() {}

  static Chart of(Function<Vector3, Point2> flatten, Function<Point2, Vector3> raise) {
    return new Chart() {
      @Override
      public Point2 flatten(Vector3 onSurface) {
        return flatten.apply(onSurface);
      }

      @Override
      public Vector3 raise(Point2 inChart) {
        return raise.apply(inChart);
      }
    };
  }
}
