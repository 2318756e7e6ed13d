package retinamontage.alignment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static retinamontage.alignment.SimulatedClicks.EYE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import retinamontage.eye.FieldGeometry;
import retinamontage.registration.PlacedField;
import retinamontage.simulation.Shot;
import retinamontage.surface.Point2;

class LayoutTest {
  private static final List<Shot> SHOTS = Shot.ringOfNine(600).subList(0, 4);

  @Test
  void dropsTheLinkThatContradictsTwoLoopsEvenIfItIsTheStrongest() {
    List<Link> right =
        List.of(link(0, 1, 0, 10), link(1, 2, 0, 10), link(2, 3, 0, 10), link(0, 3, 0, 10));
    assertEquals(Set.copyOf(right), kept(right, link(0, 2, 40, 99)));
  }

  @Test
  void dropsTheWeakestLinkOfASingleLoopThatDoesNotClose() {
    List<Link> right = List.of(link(0, 1, 0, 10), link(1, 2, 0, 10), link(2, 3, 0, 1));
    assertEquals(Set.copyOf(right), kept(right, link(0, 2, 60, 5)));
  }

  @Test
  void keepsALoopThatCloses() {
    List<Link> right = List.of(link(0, 1, 0, 10), link(1, 2, 0, 10), link(2, 3, 0, 10));
    assertEquals(4, kept(right, link(0, 2, 1, 5)).size());
  }

  private static Link link(int a, int b, double offsetPx, double evidence) {
    List<TiePoint> ties =
        SimulatedFields.shared(SHOTS.get(a), SHOTS.get(b)).stream()
            .map(
                p ->
                    new TiePoint(
                        a,
                        p,
                        b,
                        SHOTS.get(a).mapTo(SHOTS.get(b), p).plus(new Point2(offsetPx, 0)),
                        0.5))
            .toList();
    return new Link(a, b, ties, evidence);
  }

  private static Set<Link> kept(List<Link> links, Link further) {
    List<Link> all = new ArrayList<>(links);
    all.add(further);
    Collections.shuffle(all, new Random(1));
    FieldGeometry geometry = new FieldGeometry(600, 600, SHOTS.get(0).outline());
    PlacedField unplaced = new PreparedField("", geometry, List.of(), null).unplaced(EYE);
    return Set.copyOf(
        new Layout(Collections.nCopies(4, unplaced), all, EYE).withLoopsClosed().links);
  }
}
