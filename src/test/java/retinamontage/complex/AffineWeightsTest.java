package retinamontage.complex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import retinamontage.surface.Point2;

class AffineWeightsTest {
  @Test
  void theMiddleOfASquareWeighsItsCornersAlike() {
    List<Point2> square =
        List.of(Point2.ORIGIN, new Point2(2, 0), new Point2(2, 2), new Point2(0, 2));
    AffineWeights weights = AffineWeights.of(new Point2(1, 1), square);
    IntStream.range(0, 4).forEach(corner -> assertEquals(0.25, weights.get(corner), 1e-12));
  }

  @Test
  void pointsInALineGiveNoWeights() {
    assertNull(
        AffineWeights.of(
            new Point2(0, 1), List.of(Point2.ORIGIN, new Point2(1, 1), new Point2(3, 3))));
  }

  @Property(seed = "1", tries = 200)
  void weightsSumToOneAndRebuildTheBarycenter(
      @ForAll long seed, @ForAll @IntRange(min = 4, max = 20) int count) {
    Random random = new Random(seed);
    Point2 barycenter = AffineWeights.barycenter(points(random, 3));
    List<Point2> basis = points(random, count);
    AffineWeights weights = AffineWeights.of(barycenter, basis);
    assertEquals(1, IntStream.range(0, count).mapToDouble(weights::get).sum(), 1e-9);
    assertEquals(0, weights.combine(basis).distanceTo(barycenter), 1e-9);
  }

  @Property(seed = "1", tries = 50)
  void anAffineMapKeepsTheWeights(@ForAll long seed) {
    List<Point2> points = points(new Random(seed), 8);
    List<Point2> sheared = points.stream().map(p -> new Point2(2 * p.x + p.y + 5, -p.y)).toList();
    AffineWeights before = AffineWeights.of(points.get(0), points.subList(1, 8));
    assertEquals(
        0, before.distanceTo(AffineWeights.of(sheared.get(0), sheared.subList(1, 8))), 1e-9);
  }

  private static List<Point2> points(Random random, int count) {
    return Stream.generate(() -> new Point2(random.nextGaussian(), random.nextGaussian()))
        .limit(count)
        .toList();
  }
}
