package retinamontage.matching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.core.Progress;
import retinamontage.eye.Rotation;
import retinamontage.surface.Sphere;
import retinamontage.surface.SurfacePoints;
import retinamontage.surface.Vector3;

class SimplicialMatcherTest {
  private static final double NOISE = 0.001;
  private static final Tolerance TOLERANCE = new Tolerance(1.5 * NOISE, 0.01);
  private static final int SHARED = 24;

  /** A landmark; true partners have the same id, and those with none a negative one. */
  private record Landmark(int id, Vector3 position) {}

  private record Lists(List<Landmark> fixed, List<Landmark> moving) {
    static Lists random(Random random) {
      List<Landmark> fixed = new ArrayList<>();
      List<Landmark> moving = new ArrayList<>();
      for (int id = 0; id < SHARED; id++) {
        Vector3 spot = spot(random);
        fixed.add(new Landmark(id, spot));
        moving.add(new Landmark(id, spot.plus(gaussian(random).times(NOISE)).unit()));
      }
      for (int stray = 1; stray <= 10; stray++) {
        (stray <= 4 ? fixed : moving).add(new Landmark(-stray, spot(random)));
      }
      return new Lists(fixed, turned(moving, random)).shuffled(random);
    }

    Lists shuffled(Random random) {
      Lists copy = new Lists(new ArrayList<>(fixed), new ArrayList<>(moving));
      Collections.shuffle(copy.fixed, random);
      Collections.shuffle(copy.moving, random);
      return copy;
    }

    Matching match(MatchOptions options, Progress progress) {
      return new SimplicialMatcher(options, TOLERANCE)
          .match(onSphere(fixed), onSphere(moving), progress);
    }

    Set<List<Integer>> pairedIds(MatchOptions options) {
      Matching matching = match(options, Progress.NONE);
      assertTrue(matching.isAccepted());
      return matching.pairs().stream()
          .map(pair -> List.of(fixed.get(pair.fixed()).id, moving.get(pair.moving()).id))
          .collect(Collectors.toSet());
    }
  }

  @Test
  void theSimplicesThatItGivesJoinTruePartnersAlone() {
    Lists lists = Lists.random(new Random(1));
    List<int[]> simplices = lists.match(MatchOptions.defaults(), Progress.NONE).simplices();
    assertTrue(simplices.size() > SHARED, simplices.size() + " simplices");
    for (int[] simplex : simplices) {
      assertEquals(
          3, IntStream.of(simplex).filter(i -> lists.fixed.get(i).id >= 0).distinct().count());
    }
  }

  @ParameterizedTest
  @CsvSource({"4,2", "5,2", "6,2", "7,1", "7,2", "7,3"})
  void findsThePartnersAndLeavesStraysAlone(int k, int h) {
    Set<List<Integer>> pairs =
        Lists.random(new Random(k + h))
            .pairedIds(MatchOptions.defaults().withNeighbors(k).withDimension(h));
    long right = pairs.stream().filter(pair -> pair.get(0).equals(pair.get(1))).count();
    assertTrue(right >= SHARED - 1, pairs::toString);
    assertTrue(
        pairs.size() <= right + 1, "With no model to check them, two strays may meet: " + pairs);
  }

  @Property(seed = "1", tries = 25)
  void shufflingChangesNoPair(@ForAll long seed) {
    Random random = new Random(seed);
    Lists lists = Lists.random(random);
    MatchOptions options = MatchOptions.defaults();
    assertEquals(lists.pairedIds(options), lists.shuffled(random).pairedIds(options));
  }

  @Property(seed = "1", tries = 25)
  void turningTheSphereChangesNoPair(@ForAll long seed) {
    Random random = new Random(seed);
    Lists lists = Lists.random(random);
    Lists turned = new Lists(turned(lists.fixed, random), turned(lists.moving, random));
    MatchOptions options = MatchOptions.defaults();
    assertEquals(lists.pairedIds(options), turned.pairedIds(options));
  }

  @Test
  void refusesAMirrorImage() {
    Lists lists = Lists.random(new Random(3));
    List<Landmark> mirrored =
        lists.moving.stream()
            .map(l -> new Landmark(l.id, new Vector3(-l.position.x, l.position.y, l.position.z)))
            .toList();
    assertFalse(
        new Lists(lists.fixed, mirrored)
            .match(MatchOptions.defaults(), Progress.NONE)
            .isAccepted());
  }

  @Test
  void stopsWhenCancelled() {
    Progress cancelled =
        new Progress() {
          @Override
          public void show(String step, double fraction) {}

          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    Lists lists = Lists.random(new Random(3));
    assertThrows(
        CancellationException.class, () -> lists.match(MatchOptions.defaults(), cancelled));
  }

  private static Vector3 spot(Random random) {
    return new Vector3(random.nextDouble() - 0.5, random.nextDouble() - 0.5, 1.3).unit();
  }

  private static Vector3 gaussian(Random random) {
    return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  private static List<Landmark> turned(List<Landmark> landmarks, Random random) {
    Rotation turn = Rotation.about(gaussian(random).times(2));
    return landmarks.stream().map(l -> new Landmark(l.id, turn.apply(l.position))).toList();
  }

  private static SurfacePoints onSphere(List<Landmark> landmarks) {
    return new SurfacePoints(new Sphere(1), landmarks.stream().map(Landmark::position).toList());
  }
}
