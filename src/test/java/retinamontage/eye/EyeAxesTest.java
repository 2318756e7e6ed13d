package retinamontage.eye;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.surface.Vector3;

class EyeAxesTest {
  @ParameterizedTest
  @CsvSource({
    "0.4, 0, UNKNOWN, true",
    "0, 0.4, UNKNOWN, false",
    "0, -0.4, UNKNOWN, false",
    "0, 0.4, LEFT, true"
  })
  void imagesOnTheirSideHaveATopOnlyWithAStatedSide(
      double discX, double discY, EyeSide side, boolean isTopKnown) {
    Map<EyeLandmark, Sighting> spots =
        Map.of(
            EyeLandmark.FOVEA, new Sighting(new Vector3(0, 0, 1), true),
            EyeLandmark.DISC, new Sighting(new Vector3(discX, discY, 1).unit(), true));
    EyeAxes axes = new EyeAxes(spots, new Bearings(side, Horizontal.CAMERA, true, true));
    assertEquals(isTopKnown, axes.isTopKnown());
  }
}
