package retinamontage.alignment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.List;
import org.junit.jupiter.api.Test;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.image.Picture;
import retinamontage.registration.PlacedField;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;

class RefinementTest {
  private static final Eye EYE = new Eye(Eye.DEFAULT_AXIAL_LENGTH_MM);

  @Test
  void mapsThatWereMadeForAWrongScaleAreMadeAnew() {
    Picture picture = SimulatedEye.load().render(Shot.of(600));
    List<PreparedField> pair =
        List.of(SimulatedFields.field("a", picture), SimulatedFields.field("b", picture));
    PlacedField a = pair.get(0).unplaced(EYE);
    PlacedField b = pair.get(1).unplaced(EYE);
    PlacedField larger = b.withPose(b.camera().withMagnification(1.45), b.rotation());
    Overlap misjudged = new Overlap(pair, List.of(a, larger), 0, 1);
    Refinement first =
        new Refinement(List.of(a, b), List.of(misjudged), List.of(), EYE).coarse(Progress.NONE);
    double usualPx = new Overlap(pair, List.of(a, b), 0, 1).lattice().stepPx();
    assertNotEquals(usualPx, stepPx(first), 0.1 * usualPx);

    Refinement again = first.atFittedScale(pair, Progress.NONE);
    assertEquals(usualPx, stepPx(again), 1e-9);
    assertEquals(1, again.comparisons.get(0).overlapShare, 0.05);
    assertSame(again, again.atFittedScale(pair, Progress.NONE));
  }

  private static double stepPx(Refinement fit) {
    return fit.overlaps.get(0).lattice().stepPx();
  }
}
