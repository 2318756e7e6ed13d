package retinamontage.points;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.surface.Lifting;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** The surface that an image shows, and how it shows it. */
public final class SurfaceShape {
  private enum Kind {
    PLANE("no numbers", 0),
    SPHERE("the degrees across the panorama's width, from 1 to 360", 360, 360),
    FISHEYE("the degrees across the image's shorter side, from 1 to 360", 360, 180),
    MIRROR("the degrees across the image's shorter side, from 1 to 350", 350, 220),
    ELLIPSOID("its three axes as X,Y,Z, the longest at most 4 times the shortest", 0, 4, 3, 4),
    CYLINDER("the degrees across the image's width, from 1 to 360", 360, 360),
    CONE("the full angle at its apex in degrees, from 1 to 180", 180, 90);

    final String wanted;
    final double maxDegrees;
    final String defaultShape;

    Kind(String wanted, double maxDegrees, int... defaultShape) {
      this.wanted = wanted;
      this.maxDegrees = maxDegrees;
      this.defaultShape =
          Arrays.stream(defaultShape).mapToObj(Integer::toString).collect(Collectors.joining(","));
    }

    String label() {
      return Choices.label(this);
    }
  }

  /** The steps along a geodesic grow with the square of this ratio. */
  private static final double MAX_AXIS_RATIO = 4;

  public static final SurfaceShape PLANE = named("plane");

  private final Kind kind;
  private final String shape;
  private final double[] numbers;

  private SurfaceShape(Kind kind, String shape) {
    this.kind = kind;
    this.shape = shape;
    numbers = parse(shape);
    if (!isPossible()) {
      throw badShape();
    }
  }

  /** A surface in its default shape. */
  public static SurfaceShape named(String name) {
    for (Kind kind : Kind.values()) {
      if (kind.label().equalsIgnoreCase(name)) {
        return new SurfaceShape(kind, kind.defaultShape);
      }
    }
    String known = Arrays.stream(Kind.values()).map(Kind::label).collect(Collectors.joining(", "));
    throw new InputException("There is no surface \"" + name + "\". Use one of " + known + ".");
  }

  /** The same surface in another shape. */
  public SurfaceShape withShape(String numbersText) {
    return new SurfaceShape(kind, numbersText.trim());
  }

  private double[] parse(String text) {
    try {
      return text.isEmpty()
          ? new double[0]
          : Arrays.stream(text.split(",", -1))
              .mapToDouble(word -> new BigDecimal(word.trim()).doubleValue())
              .toArray();
    } catch (NumberFormatException e) {
      throw badShape();
    }
  }

  private boolean isPossible() {
    double min = Arrays.stream(numbers).min().orElse(0);
    double max = Arrays.stream(numbers).max().orElse(0);
    if (kind == Kind.ELLIPSOID) {
      return numbers.length == 3 && min > 0 && max / min <= MAX_AXIS_RATIO;
    }
    return kind == Kind.PLANE
        ? numbers.length == 0
        : numbers.length == 1 && min >= 1 && max <= kind.maxDegrees;
  }

  private InputException badShape() {
    return InputException.format(
        "The shape \"%s\" does not fit the surface %s, which takes %s.",
        shape, kind.label(), kind.wanted);
  }

  boolean isPlane() {
    return kind == Kind.PLANE;
  }

  /** The lifting of an image of that size, with the name that messages call it by. */
  Lifting lifting(int width, int height, List<Point2> points, String name) {
    Point2 center = new Point2((width - 1) / 2.0, (height - 1) / 2.0);
    double spanPx = isRadial() ? Math.min(width, height) : width;
    for (Point2 point : points) {
      if (liesPastAPole(point.minus(center), spanPx)) {
        throw InputException.format(
            "The point %s of %s lies beyond a pole of the surface %s. Check the surface, its shape and the image's size.",
            point, name, this);
      }
    }
    return lifting(spanPx).centeredOn(center);
  }

  /** The lifting of an unknown image, which is taken to be the smallest that the points suggest. */
  Lifting lifting(List<Point2> points) {
    Point2 low = Point2.least(points);
    Point2 size = Point2.most(points).minus(low);
    Point2 center = low.plus(size.times(0.5));
    double spanPx = 2 * points.stream().mapToDouble(center::distanceTo).max().orElse(0);
    if (!isRadial() && !isPlane()) {
      spanPx = Math.max(size.x, size.y * spanRadians() / Math.PI);
    }
    // The outermost of n random points lie 1 / (n + 1) of the span from its ends.
    double margin = (points.size() + 1.0) / Math.max(1, points.size() - 1);
    return lifting(spanPx > 0 ? margin * spanPx : 1).centeredOn(center);
  }

  private boolean isRadial() {
    return kind == Kind.FISHEYE || kind == Kind.MIRROR || kind == Kind.CONE;
  }

  private double spanRadians() {
    return kind == Kind.ELLIPSOID ? 2 * Math.PI : Math.toRadians(numbers[0]);
  }

  private boolean liesPastAPole(Point2 offset, double spanPx) {
    if (kind == Kind.SPHERE || kind == Kind.ELLIPSOID) {
      return (Math.abs(offset.y) - 1) * spanRadians() / spanPx > Math.PI / 2;
    }
    return kind == Kind.FISHEYE && (offset.length() - 1) * spanRadians() / spanPx > Math.PI;
  }

  private Lifting lifting(double spanPx) {
    switch (kind) {
      case SPHERE:
        return Lifting.panorama(spanPx / spanRadians());
      case FISHEYE:
        return Lifting.fisheye(spanPx / spanRadians());
      case MIRROR:
        return Lifting.parabolicMirror(spanPx / 4 / Math.tan(spanRadians() / 4));
      case ELLIPSOID:
        return Lifting.ellipsoid(
            spanPx / spanRadians(),
            new Vector3(numbers[0] / numbers[1], 1, numbers[2] / numbers[1]));
      case CYLINDER:
        return Lifting.cylinder(spanPx / spanRadians());
      case CONE:
        return Lifting.cone(spanRadians() / 2);
      default:
        return Lifting.plane();
    }
  }

  @Override
  public String toString() {
    return isPlane() ? kind.label() : kind.label() + " (" + shape + ")";
  }
}
