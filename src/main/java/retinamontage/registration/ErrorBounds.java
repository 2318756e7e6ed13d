package retinamontage.registration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * How far a mapped point may be off, 19 times in 20. The links' bounds add in squares along the
 * best chain between two fields. All are infinite for a registration that was stored without them.
 */
public final class ErrorBounds {
  /** Up to this many working pixels, the width of a large vessel, a spot counts as verified. */
  public static final double MAX_VERIFIED_UNITS = 8;

  /** A bound that has grown to a patch's width is a guess: no evidence is near. */
  public static final double MAX_UNITS = 32;

  private final List<PlacedField> fields;
  private final List<ErrorGrid> grids;

  /** For each grid, the indices of its two fields. */
  private final int[][] ends;

  ErrorBounds(Registration registration) {
    fields = registration.fields();
    grids = registration.errorGrids();
    ends = new int[grids.size()][];
    Arrays.setAll(
        ends,
        link ->
            new int[] {
              fields.indexOf(registration.field(grids.get(link).imageA)),
              fields.indexOf(registration.field(grids.get(link).imageB))
            });
  }

  /** Whether the registration has bounds at all. */
  public boolean areKnown() {
    return !grids.isEmpty();
  }

  /**
   * The bound for one mapped point, in pixels of {@code to}; infinite where no evidence is near.
   * The montage shows every field that covers a spot, in the reference's frame, so the bound to or
   * from it is the widest to any of those.
   */
  public double errorPx(SphereImage from, SphereImage to, Point2 pixel) {
    if (from.name().equals(to.name())) {
      return 0;
    }
    Spot spot = new Spot(from.direction(pixel));
    int start = fields.indexOf(from instanceof PlacedField ? from : to);
    int end = from instanceof PlacedField ? fields.indexOf(to) : -1;
    double[] chains = spot.chainsFrom(start);
    double radians =
        end < 0
            ? Math.max(chains[0], spot.widest(start, chains))
            : Math.max(
                chains[end],
                Math.max(spot.nearest(start, MAX_UNITS), spot.nearest(end, MAX_UNITS)));
    return inPixels(radians, to, spot.direction);
  }

  /**
   * How far the fields that show a spot may disagree about it; where only one does, how far it may
   * lie from where its neighbours would put it. It is in the image's pixels, infinite where no
   * evidence is near, and NaN where no field is.
   */
  public double localErrorPx(SphereImage image, Point2 pixel) {
    Spot spot = new Spot(image.direction(pixel));
    int field = spot.shown.nextSetBit(0);
    return field < 0
        ? Double.NaN
        : inPixels(spot.widest(field, spot.chainsFrom(field)), image, spot.direction);
  }

  /**
   * Whether evidence lies close to a spot, in every field that shows it; false outside the
   * overlaps.
   */
  public boolean isVerified(SphereImage image, Point2 pixel) {
    Spot spot = new Spot(image.direction(pixel));
    return spot.shown.cardinality() > 1
        && spot.shown.stream()
            .noneMatch(field -> Double.isInfinite(spot.nearest(field, MAX_VERIFIED_UNITS)));
  }

  /**
   * Takes the direction in which an angle spans the most pixels, and adds what the inverse mapping
   * failed to converge by.
   */
  private static double inPixels(double radians, SphereImage image, Vector3 direction) {
    Point2 pixel = image.pixel(direction);
    Vector3 center = image.direction(pixel);
    Vector3 right = image.direction(pixel.plus(new Point2(1, 0))).minus(center);
    Vector3 down = image.direction(pixel.plus(new Point2(0, 1))).minus(center);
    double errorPx =
        (radians + center.distanceTo(direction))
            / Math.sqrt(
                new SymmetricMatrix(right.dot(right), right.dot(down), down.dot(down))
                    .minEigenvalue());
    return Double.isNaN(errorPx) ? Double.POSITIVE_INFINITY : errorPx;
  }

  /** One direction, with every link's bound there in radians. */
  private final class Spot {
    final Vector3 direction;
    final BitSet shown = new BitSet();
    private final double[] links = new double[grids.size()];

    Spot(Vector3 direction) {
      this.direction = direction;
      Arrays.setAll(links, link -> grids.get(link).radiansAt(fields.get(ends[link][0]), direction));
      for (int field = 0; field < fields.size(); field++) {
        shown.set(field, fields.get(field).geometry().contains(fields.get(field).pixel(direction)));
      }
    }

    /** The narrowest bound of a field's own links; infinite if all exceed the limit. */
    double nearest(int field, double maxUnits) {
      double radians = Double.POSITIVE_INFINITY;
      for (int link = 0; link < links.length; link++) {
        if ((ends[link][0] == field || ends[link][1] == field)
            && links[link] <= maxUnits * grids.get(link).unitRadians) {
          radians = Math.min(radians, links[link]);
        }
      }
      return radians;
    }

    /** The widest bound from a field to itself and to those that show the spot. */
    double widest(int start, double[] chains) {
      double radians = nearest(start, MAX_UNITS);
      for (int field = shown.nextSetBit(0); field >= 0; field = shown.nextSetBit(field + 1)) {
        radians = Math.max(radians, Math.max(chains[field], nearest(field, MAX_UNITS)));
      }
      return radians;
    }

    /** The bound from one field to each, by Bellman and Ford's shortest paths. */
    double[] chainsFrom(int start) {
      double[] squares = new double[fields.size()];
      Arrays.fill(squares, Double.POSITIVE_INFINITY);
      squares[start] = 0;
      boolean shortened = true;
      while (shortened) {
        shortened = false;
        for (int link = 0; link < links.length; link++) {
          for (int side = 0; side < 2; side++) {
            double longer = squares[ends[link][side]] + links[link] * links[link];
            if (longer < squares[ends[link][1 - side]]) {
              squares[ends[link][1 - side]] = longer;
              shortened = true;
            }
          }
        }
      }
      Arrays.setAll(squares, field -> Math.sqrt(squares[field]));
      return squares;
    }
  }
}
