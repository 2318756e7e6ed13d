package retinamontage.io.roi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.gui.Roi;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.surface.Point2;

class StairsTest {
  /** The shape as a mask shows it whose pixels were enlarged by a factor. */
  private static List<Point2> traced(Shape shape, double factor) {
    int side = (int) (factor * 300);
    int[] pixels =
        IntStream.range(0, side * side)
            .filter(i -> shape.contains((int) (i % side / factor), (int) (i / side / factor)))
            .toArray();
    return RoiOutline.paths(MaskRois.around(pixels, side)).get(0);
  }

  private static double length(List<Point2> ring) {
    return IntStream.range(1, ring.size())
        .mapToDouble(i -> ring.get(i).distanceTo(ring.get(i - 1)))
        .sum();
  }

  private static double area(List<Point2> ring) {
    return IntStream.range(1, ring.size())
        .mapToDouble(i -> ring.get(i).cross(ring.get(i - 1)))
        .sum();
  }

  @ParameterizedTest
  @CsvSource({
    "5, 1, 0.02",
    "12, 1, 0.01",
    "40, 1, 0.01",
    "140, 1, 0.01",
    "40, 2, 0.01",
    "40, 2.7, 0.015"
  })
  void aCircleKeepsItsPerimeterAndItsArea(double radius, double factor, double tolerance) {
    List<Point2> stairs =
        traced(
            new Ellipse2D.Double(150.3 - radius, 150.1 - radius, 2 * radius, 2 * radius), factor);
    List<Point2> smooth = Stairs.removedFrom(stairs);
    assertEquals(1, length(smooth) / (2 * Math.PI * radius * factor), tolerance);
    assertEquals(1, area(smooth) / area(stairs), tolerance);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 5, 14, 22.5, 34, 45})
  void aSquareKeepsItsPerimeterAtAnySlope(double degrees) {
    Shape square =
        AffineTransform.getRotateInstance(Math.toRadians(degrees), 150, 150)
            .createTransformedShape(new Rectangle2D.Double(50.2, 50.4, 200, 200));
    assertEquals(800, length(Stairs.removedFrom(traced(square, 1))), 8);
  }

  @Test
  void rightAnglesThatAreMeantStay() {
    Area ell = new Area(new Rectangle(10, 10, 200, 8));
    ell.add(new Area(new Rectangle(10, 10, 5, 100)));
    assertEquals(600, length(Stairs.removedFrom(traced(ell, 1))), 1e-6);
    assertEquals(6, length(Stairs.removedFrom(traced(new Rectangle(10, 10, 2, 1), 1))), 1e-6);
  }

  @Test
  void aUnionOfAGridsSquaresKeepsItsCorners() {
    Area squares = new Area();
    for (int step = 0; step < 10; step++) {
      squares.add(new Area(new Rectangle(10, 10 + 20 * step, 20 * (step + 1), 20)));
    }
    squares.subtract(new Area(new Rectangle(10, 50, 20, 20)));
    squares.subtract(new Area(new Rectangle(10, 90, 20, 20)));
    squares.subtract(new Area(new Rectangle(10, 130, 20, 20)));
    List<Point2> stairs = traced(squares, 1);
    assertTrue(stairs.size() > 32);
    assertEquals(length(stairs), length(Stairs.removedFrom(stairs)), 1e-6);
  }

  @Test
  void aPolygonOfStairsLosesThemBeforeItIsTurned() {
    List<Point2> stairs = traced(new Ellipse2D.Double(100, 100, 100, 100), 1);
    Roi turned =
        RoiMapper.map(
            RoiWriter.polygonRoi("from GeoJSON", stairs),
            at -> new Point2(0.8 * at.x - 0.6 * at.y, 0.6 * at.x + 0.8 * at.y));
    assertEquals(100 * Math.PI, length(RoiOutline.paths(turned).get(0)), Math.PI);
  }
}
