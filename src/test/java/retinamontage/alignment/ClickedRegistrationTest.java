package retinamontage.alignment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static retinamontage.alignment.SimulatedClicks.EYE;
import static retinamontage.alignment.SimulatedClicks.PHOTOGRAPH;
import static retinamontage.alignment.SimulatedClicks.SCAN;
import static retinamontage.alignment.SimulatedClicks.shuffled;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.core.NoMatchException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.matching.MatchOptions;
import retinamontage.registration.Correspondence;
import retinamontage.registration.PairMatch;
import retinamontage.surface.Point2;

class ClickedRegistrationTest {
  private final Random random = new Random(5);

  @ParameterizedTest
  @CsvSource({"true,6,6", "true,7,18", "true,40,100", "false,8,16"})
  void pairsTheSharedClicksAndFitsTheEye(boolean round, int shared, int count) {
    SimulatedClicks clicks = SimulatedClicks.of(round ? PHOTOGRAPH : SCAN, shared, count, random);
    PairMatch match = match(clicks, random);
    long right =
        match.correspondences().stream()
            .filter(
                row ->
                    clicks.onFixed().indexOf(row.a().pixel())
                        == clicks.onMoving().indexOf(row.b().pixel()))
            .count();
    assertEquals(shared, right);
    assertTrue(match.correspondences().size() <= shared + count / 50);
    Point2 center = clicks.fixed().camera().center();
    Point2 mapped = match.registration().field("a").mapTo(match.registration().field("b"), center);
    assertEquals(0, mapped.distanceTo(clicks.fixed().mapTo(clicks.moving(), center)), 3);
  }

  @Test
  void acceptsAtMostFiveInAThousandUnrelatedLists() {
    List<Boolean> accepted =
        Parallel.map(
            1000,
            trial -> {
              Random own = new Random(7919L * trial);
              SimulatedClicks clicks = SimulatedClicks.of(PHOTOGRAPH, 0, 100, own);
              clicks.onFixed().subList(6 + own.nextInt(95), 100).clear();
              clicks.onMoving().subList(6 + own.nextInt(95), 100).clear();
              try {
                match(clicks, own);
                return true;
              } catch (NoMatchException refused) {
                return false;
              }
            });
    int count = Collections.frequency(accepted, true);
    assertTrue(count <= 5, count + " were accepted");
  }

  @Test
  void aSecondClickOnASpotIsNoFurtherEvidence() {
    SimulatedClicks clicks = SimulatedClicks.of(PHOTOGRAPH, 3, 3, random);
    for (List<Point2> list : List.of(clicks.onFixed(), clicks.onMoving())) {
      List<Point2> first = List.copyOf(list);
      list.addAll(first);
      first.forEach(click -> list.add(click.plus(new Point2(1, 2))));
    }
    assertThrows(NoMatchException.class, () -> match(clicks, random));
  }

  @Test
  void refusesLandmarksInALine() {
    SimulatedClicks none = SimulatedClicks.of(PHOTOGRAPH, 0, 0, random);
    List<Point2> line =
        IntStream.range(0, 12).mapToObj(i -> new Point2(300 + 9 * i * i, 1000)).toList();
    SimulatedClicks clicks = new SimulatedClicks(none.fixed(), none.moving(), line, line);
    assertTrue(
        assertThrows(NoMatchException.class, () -> match(clicks, random))
            .getMessage()
            .contains("in a line"));
  }

  @Test
  void flagsDeclaredPairsThatContradictTheRest() {
    PairMatch match = fitPaired(SimulatedClicks.of(PHOTOGRAPH, 5, 7, random));
    assertEquals(
        List.of(true, true, true, true, true, false, false),
        match.correspondences().stream().map(Correspondence::agrees).toList());
  }

  @Test
  void refusesDeclaredPairsThatMostlyDisagree() {
    assertThrows(
        NoMatchException.class, () -> fitPaired(SimulatedClicks.of(PHOTOGRAPH, 3, 8, random)));
  }

  private static PairMatch match(SimulatedClicks clicks, Random random) {
    return Pairs.match(
        shuffled(clicks.fixed(), clicks.onFixed(), random),
        shuffled(clicks.moving(), clicks.onMoving(), random),
        new AlignmentOptions(EYE, MatchOptions.defaults(), false, false),
        Progress.NONE);
  }

  private static PairMatch fitPaired(SimulatedClicks clicks) {
    return Pairs.match(
        new PreparedField("a", PHOTOGRAPH, clicks.onFixed(), null),
        new PreparedField("b", PHOTOGRAPH, clicks.onMoving(), null),
        new AlignmentOptions(EYE, MatchOptions.defaults(), true, false),
        Progress.NONE);
  }
}
