package retinamontage.io.roi;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.math.Quantiles;
import retinamontage.surface.Point2;

/**
 * Recovers the outline that the wand or a mask has turned into stairs along pixel edges, which make
 * a circle's perimeter 27 % too long. The middles of the edges are smoothed with Tukey's twicing,
 * which does not shrink a bend.
 */
public final class Stairs {
  /** Binomial passes: a Gaussian of two steps, which evens out the stairs of any slope. */
  private static final int PASSES = 8;

  /** No smoothing reaches further into a straight run than so many steps. */
  private static final int REACH_STEPS = 2 * PASSES + 1;

  /** Nobody draws so many right angles, so they tell the pixel of a mask that was enlarged. */
  private static final int MIN_CORNERS_OF_MASK = 32;

  /** A mask of 256 px is enlarged this much for the largest images. Larger steps are a grid's. */
  private static final int MAX_ENLARGEMENT = 16;

  private final List<Point2> points = new ArrayList<>();

  /** The points that are corners of the shape itself, and stay. */
  private final BitSet corners = new BitSet();

  private Stairs() {}

  /** A ring, which ends on its first vertex, without its stairs. Any other ring stays as it is. */
  public static List<Point2> removedFrom(List<Point2> ring) {
    List<Point2> turns = new ArrayList<>();
    for (int i = 1; i < ring.size(); i++) {
      Point2 edge = ring.get(i).minus(ring.get(i - 1));
      if (edge.x * edge.y != 0) {
        return ring;
      }
      if (edge.cross(ring.get(i % (ring.size() - 1) + 1).minus(ring.get(i))) != 0) {
        turns.add(ring.get(i));
      }
    }
    // A rectangle of any size is meant as one.
    return turns.size() <= 4 ? ring : new Stairs().smooth(turns);
  }

  private List<Point2> smooth(List<Point2> turns) {
    float[] risers = new float[turns.size()];
    for (int i = 0; i < risers.length; i++) {
      Point2 turn = turns.get(i);
      risers[i] =
          (float) Math.min(turn.distanceTo(at(turns, i - 1)), turn.distanceTo(at(turns, i + 1)));
    }
    double usualPx = Quantiles.median(risers.clone(), risers.length);
    boolean isEnlarged = risers.length >= MIN_CORNERS_OF_MASK && usualPx <= MAX_ENLARGEMENT;
    double stepPx = isEnlarged ? Math.max(1, usualPx) : 1;
    for (int i = 0; i < risers.length; i++) {
      // Each corner of a slope or a bend lies beside a single step.
      if (risers[i] > 2 * stepPx) {
        corners.set(points.size());
        points.add(turns.get(i));
      }
      addMiddles(turns.get(i), at(turns, i + 1), stepPx);
    }
    List<Point2> smooth = blurred(points);
    List<Point2> rest = blurred(each(i -> points.get(i).minus(smooth.get(i))));
    List<Point2> outline = each(i -> near(points.get(i), smooth.get(i).plus(rest.get(i)), stepPx));
    outline.add(outline.get(0));
    return outline;
  }

  private void addMiddles(Point2 from, Point2 to, double stepPx) {
    long steps = Math.max(1, Math.round(from.distanceTo(to) / stepPx));
    for (long step = 0; step < steps; step++) {
      step = step == REACH_STEPS ? Math.max(step, steps - REACH_STEPS) : step;
      points.add(from.plus(to.minus(from).times((step + 0.5) / steps)));
    }
  }

  private List<Point2> blurred(List<Point2> values) {
    List<Point2> blurred = values;
    for (int pass = 0; pass < PASSES; pass++) {
      List<Point2> last = blurred;
      blurred =
          each(
              i ->
                  corners.get(i)
                      ? last.get(i)
                      : at(last, i - 1)
                          .plus(at(last, i + 1))
                          .times(0.5)
                          .plus(last.get(i))
                          .times(0.5));
    }
    return blurred;
  }

  /** The true outline passes between the centres of the pixels on either side of an edge. */
  private static Point2 near(Point2 middle, Point2 moved, double stepPx) {
    return new Point2(
        Math.max(middle.x - stepPx / 2, Math.min(middle.x + stepPx / 2, moved.x)),
        Math.max(middle.y - stepPx / 2, Math.min(middle.y + stepPx / 2, moved.y)));
  }

  private List<Point2> each(IntFunction<Point2> point) {
    return IntStream.range(0, points.size())
        .mapToObj(point)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static Point2 at(List<Point2> ring, int index) {
    return ring.get(Math.floorMod(index, ring.size()));
  }
}
