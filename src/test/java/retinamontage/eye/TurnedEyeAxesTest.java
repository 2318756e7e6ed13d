package retinamontage.eye;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Map;
import org.junit.jupiter.api.Test;
import retinamontage.surface.Vector3;

/** A right eye through a hand-held lens: the disc lies to the left, and superior is below. */
class TurnedEyeAxesTest {
  private static final Sighting FOVEA = new Sighting(new Vector3(0, 0, 1), false);
  private static final Map<EyeLandmark, Sighting> BOTH =
      Map.of(
          EyeLandmark.FOVEA,
          FOVEA,
          EyeLandmark.DISC,
          new Sighting(new Vector3(-0.4, 0, 1).unit(), false));

  private static EyeAxes filmed(Map<EyeLandmark, Sighting> spots, EyeSide stated) {
    return new EyeAxes(spots, new Bearings(stated, Horizontal.CAMERA, true, false));
  }

  @Test
  void aVideoTellsNeitherTheSideNorTheTop() {
    assertEquals(EyeSide.LEFT, new EyeAxes(BOTH, Bearings.UNSTATED).side());
    assertEquals(EyeSide.UNKNOWN, filmed(BOTH, EyeSide.UNKNOWN).side());
    assertFalse(filmed(BOTH, EyeSide.UNKNOWN).isTopKnown());
  }

  @Test
  void theStatedSideAndTheDiscTurnItUpright() {
    EyeAxes axes = filmed(BOTH, EyeSide.RIGHT);
    assertEquals(90, axes.directionDegrees(FOVEA.position, new Vector3(0, 0.2, 1).unit()), 0.1);
    assertFalse(axes.doubt().isPresent());
    assertFalse(filmed(Map.of(EyeLandmark.FOVEA, FOVEA), EyeSide.RIGHT).isNasalKnown());
  }
}
