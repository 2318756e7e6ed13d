package retinamontage.alignment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static retinamontage.alignment.SimulatedClicks.EYE;
import static retinamontage.alignment.SimulatedFields.errorPx;
import static retinamontage.alignment.SimulatedFields.field;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import retinamontage.core.Finding;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.matching.MatchOptions;
import retinamontage.registration.MontageMatch;
import retinamontage.registration.Registration;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;
import retinamontage.surface.Point2;

class MontageRegistrationTest {
  private static final List<Shot> SHOTS = Shot.ringOfNine(600);
  private static final SimulatedEye RETINA = SimulatedEye.load();
  private static final List<PreparedField> RING =
      IntStream.range(0, 9)
          .mapToObj(index -> field("" + index, RETINA.render(SHOTS.get(index))))
          .toList();
  private static final PreparedField STRANGER =
      field("stranger", SimulatedEye.drawn(2).render(SHOTS.get(0)));

  @Test
  void aRingOfNineClosesWithinAPixelAroundItsCentralField() {
    MontageMatch match = register(RING, null, 1);
    Registration registration = match.registration();
    assertEquals("0", registration.fields().get(0).name());
    assertEquals(
        0, match.findings().stream().filter(found -> found.kind.equals("unused-link")).count());
    for (int index = 1; index <= 8; index++) {
      for (int other : new int[] {0, index % 8 + 1}) {
        double errorPx =
            errorPx(
                SHOTS.get(index),
                registration.field("" + index),
                SHOTS.get(other),
                registration.field("" + other));
        assertEquals(0, errorPx, 0.3, index + " against " + other);
      }
    }
  }

  @Test
  void theOrderOfTheFieldsChangesNothing() {
    Point2 pixel = new Point2(200, 300);
    List<Point2> mapped = new ArrayList<>();
    for (int seed = 1; seed <= 2; seed++) {
      Registration registration = register(RING.subList(0, 4), null, seed).registration();
      mapped.add(registration.field("1").mapTo(registration.field("3"), pixel));
    }
    assertEquals(mapped.get(0), mapped.get(1));
  }

  @Test
  void aDecodersLastBitTurnsNoLinkRound() {
    Picture dim = RETINA.render(SHOTS.get(1).lit(0.5, 0.2));
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      Picture decoded =
          SimulatedFields.altered(dim, pixel -> pixel, level -> level + random.nextInt(20) / 19);
      MontageMatch match = register(List.of(RING.get(0), field("dim", decoded)), null, seed);
      assertEquals("dim", match.links().get(0).registration().fields().get(0).name());
    }
  }

  @Test
  void leavesOutAFieldOfAnotherEyeAndKeepsTheNamedReference() {
    MontageMatch match = register(List.of(RING.get(0), RING.get(4), RING.get(5), STRANGER), "5", 1);
    assertEquals(Set.of("stranger"), match.leftOut().keySet());
    Finding reason = match.findings().get(0);
    assertEquals(Finding.Level.LEFT_OUT, reason.level);
    assertEquals(List.of("stranger"), reason.subjects);
    assertEquals(
        reason.brief.replaceFirst(
            "\\.$", "; if they do, click six or more landmarks that both show."),
        reason.text);
    assertEquals("5", match.registration().fields().get(0).name());
    assertEquals(3, match.registration().fields().size());
  }

  @Test
  void refusesWhenNoTwoFieldsJoin() {
    assertThrows(NoMatchException.class, () -> register(List.of(RING.get(0), STRANGER), null, 1));
  }

  private static MontageMatch register(List<PreparedField> fields, String reference, int seed) {
    List<PreparedField> shuffled = new ArrayList<>(fields);
    Collections.shuffle(shuffled, new Random(seed));
    return new Aligner(
            shuffled,
            reference,
            new AlignmentOptions(EYE, MatchOptions.defaults(), false, false),
            Progress.NONE)
        .run();
  }
}
