package retinamontage.matching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.matching.DeformableMatching.Pair;
import retinamontage.matching.Matching.Outcome;
import retinamontage.simulation.NamedPoints;
import retinamontage.simulation.Scene;
import retinamontage.surface.Lifting;
import retinamontage.surface.Point2;

class DeformableMatcherTest {
  private static final DeformableMatcher MATCHER = new DeformableMatcher(MatchOptions.defaults());

  private final Random random = new Random(1);

  private record Result(NamedPoints fixed, NamedPoints moving, DeformableMatching matching) {
    long right() {
      return matching.pairs().stream()
          .filter(pair -> fixed.arePartners(pair.fixed(), moving, pair.moving()))
          .count();
    }

    void assertFinds(double share) {
      assertEquals(Outcome.ACCEPTED, matching.outcome());
      String counts = right() + " of " + matching.pairs().size() + ", " + fixed.sharedWith(moving);
      assertTrue(right() >= share * fixed.sharedWith(moving), counts);
      assertTrue(right() >= 0.95 * matching.pairs().size(), counts);
    }

    Set<List<Point2>> pixels() {
      return matching.pairs().stream()
          .map(p -> List.of(fixed.pixels().get(p.fixed()), moving.pixels().get(p.moving())))
          .collect(Collectors.toSet());
    }
  }

  private Result match(DeformableMatcher matcher, NamedPoints fixed, NamedPoints moving) {
    NamedPoints a = fixed.shuffled(random);
    NamedPoints b = moving.shuffled(random);
    return new Result(a, b, matcher.match(a.lifted(), b.lifted(), Progress.NONE));
  }

  @ParameterizedTest
  @EnumSource(Scene.class)
  void pairs98PercentOnEachSurfaceWithAFifthMissingOnEachSide(Scene scene) {
    NamedPoints points = scene.points(250, random);
    NamedPoints moved = scene.moved(points, Scene.USUAL_NOISE, random);
    Result result = match(MATCHER, points.without(0.2, random), moved.without(0.2, random));
    result.assertFinds(0.94);
    Result complete = match(MATCHER.withCompletion(true), result.fixed, result.moving);
    assertTrue(complete.right() >= 0.98 * result.fixed.sharedWith(result.moving));
    assertFalse(result.matching.isMirrored());
  }

  @ParameterizedTest
  @CsvSource({"4,2", "7,1", "7,3"})
  void findsAShearedAndBentMirrorImage(int k, int h) {
    NamedPoints points = Scene.PLANE.points(40, random);
    NamedPoints warped =
        points.moved(p -> new Point2(-p.x + 0.5 * p.y, p.y + p.x * p.x / 3000).times(0.01));
    MatchOptions options = MatchOptions.defaults().withNeighbors(k).withDimension(h);
    Result result = match(new DeformableMatcher(options), points, warped.without(0.1, random));
    result.assertFinds(0.95);
    assertTrue(result.matching.isMirrored());
  }

  @Test
  void withholdsTwoPointsThatLieCloserThanTheNoise() {
    NamedPoints clear = Scene.PLANE.points(30, random);
    NamedPoints fixed = clear.withOutliers(List.of(new Point2(-1, 0), new Point2(1, 0)));
    NamedPoints moving =
        clear.jittered(2, random).withOutliers(List.of(new Point2(-0.5, -1), new Point2(0.5, 1)));
    Result plain = match(MATCHER, fixed, moving);
    assertEquals(30, plain.right());
    assertEquals(30, plain.matching.pairs().size());
    assertEquals(2, plain.matching.withheldCount());

    Result complete = match(MATCHER.withCompletion(true), fixed, moving);
    assertEquals(0, complete.matching.withheldCount());
    assertEquals(
        plain.matching.pairs().stream().map(Pair::confidence).toList(),
        complete.matching.pairs().stream()
            .filter(p -> !p.isDoubtful())
            .map(Pair::confidence)
            .toList());
  }

  @Test
  void namesALandmarkWithNoPosition() {
    NamedPoints points = Scene.PLANE.points(20, random);
    var broken = points.withOutliers(List.of(new Point2(Double.NaN, 0))).lifted();
    InputException error =
        assertThrows(
            InputException.class, () -> MATCHER.match(points.lifted(), broken, Progress.NONE));
    assertTrue(error.getMessage().startsWith("Landmark 21 "), error.getMessage());
  }

  @Test
  void findsAListThatIsStretchedTenfold() {
    NamedPoints points = Scene.PLANE.points(40, random);
    NamedPoints stretched = points.jittered(3, random).moved(p -> new Point2(10 * p.x, p.y));
    Result result = match(MATCHER, points, stretched.moved(p -> Scene.turned(p, 1)));
    result.assertFinds(0.95);
    result.matching.pairs().forEach(pair -> assertTrue(pair.residual() < 30));
  }

  @Test
  void refusesAMirrorImageWhenToldTo() {
    NamedPoints points = Scene.PLANE.points(30, random);
    Result result =
        match(MATCHER.withMirroring(false), points, points.moved(p -> new Point2(-p.x, p.y)));
    assertEquals(Outcome.CHANCE, result.matching.outcome());
  }

  @Test
  void findsAPhotographInAPanoramaAcrossItsSeam() {
    NamedPoints panorama = Scene.SPHERE.points(150, random);
    NamedPoints behind =
        new NamedPoints(
            panorama.entries().stream()
                .filter(e -> panorama.lifting().lift(e.pixel()).unit().z < -0.6)
                .toList(),
            Lifting.plane());
    NamedPoints photograph =
        behind.moved(
            pixel -> {
              var direction = panorama.lifting().lift(pixel);
              return new Point2(direction.x, -direction.y).times(500 / direction.z);
            });
    match(MATCHER, panorama, photograph.jittered(1, random)).assertFinds(0.95);
  }

  @Test
  void makesFewPairsBeyondTheOverlap() {
    NamedPoints points = Scene.PLANE.points(400, random);
    NamedPoints left =
        new NamedPoints(
            points.entries().stream().filter(e -> e.pixel().x < 200).toList(), Lifting.plane());
    NamedPoints right =
        new NamedPoints(
            points.entries().stream().filter(e -> e.pixel().x > -200).toList(), Lifting.plane());
    match(MATCHER, left, Scene.PLANE.moved(right, Scene.USUAL_NOISE, random)).assertFinds(0.98);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 25, 50})
  void refusesUnrelatedLists(int count) {
    Result result =
        match(MATCHER, Scene.PLANE.points(count, random), Scene.PLANE.points(count, random));
    assertEquals(Outcome.CHANCE, result.matching.outcome());
  }

  @Test
  void shufflingChangesNoPairEvenOfAGuess() {
    NamedPoints one = Scene.PLANE.points(20, random);
    NamedPoints other = Scene.PLANE.points(16, random);
    DeformableMatcher complete = MATCHER.withCompletion(true);
    assertEquals(match(complete, one, other).pixels(), match(complete, one, other).pixels());
  }

  @Test
  void aChessboardIsAmbiguousButIsCompletedCornerToCorner() {
    NamedPoints board = lattice(8, 6);
    NamedPoints seen =
        board.moved(p -> Scene.turned(p, 0.5).times(1 / (1 + p.x / 3000))).jittered(0.5, random);
    assertEquals(Outcome.AMBIGUOUS, match(MATCHER, board, seen).matching.outcome());
    Result result = match(MATCHER.withCompletion(true), board, seen);
    for (Pair pair : result.matching.pairs()) {
      Point2 own = result.fixed.pixels().get(pair.fixed());
      Point2 other = board.pixels().get(result.moving.entries().get(pair.moving()).id());
      assertEquals(Math.abs(own.x), Math.abs(other.x));
      assertEquals(Math.abs(own.y), Math.abs(other.y));
    }
    assertEquals(board.size(), result.matching.pairs().size());
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,1", "2,2", "9,1"})
  void completesTinyListsAndLines(int columns, int rows) {
    NamedPoints few = lattice(columns, rows);
    Result result = match(MATCHER.withCompletion(true), Scene.PLANE.points(12, random), few);
    assertFalse(result.matching.isAccepted());
    assertEquals(few.size(), result.matching.pairs().stream().map(Pair::fixed).distinct().count());
  }

  @Test
  void completesRepeatedPositions() {
    NamedPoints once = Scene.PLANE.points(20, random);
    NamedPoints twice = once.withOutliers(once.pixels().subList(0, 3));
    Result result = match(MATCHER.withCompletion(true), twice, twice);
    assertEquals(23, result.matching.pairs().stream().map(Pair::moving).distinct().count());
    result.pixels().forEach(pair -> assertEquals(pair.get(0), pair.get(1)));
  }

  @Test
  void stopsWhenCancelledInTheSearch() {
    Progress cancelled =
        new Progress() {
          private volatile boolean searching;

          @Override
          public void show(String step, double fraction) {
            searching = fraction > 0;
          }

          @Override
          public boolean isCancelled() {
            return searching;
          }
        };
    var points = Scene.PLANE.points(20, random).lifted();
    assertThrows(CancellationException.class, () -> MATCHER.match(points, points, cancelled));
  }

  private static NamedPoints lattice(int columns, int rows) {
    List<Point2> corners = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        corners.add(new Point2(2 * column + 1 - columns, 2 * row + 1 - rows).times(25));
      }
    }
    return NamedPoints.of(corners, Lifting.plane());
  }
}
