package retinamontage.registration;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.eye.Bearings;
import retinamontage.eye.CameraKind;
import retinamontage.eye.Eye;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.Projection;
import retinamontage.eye.Rotation;
import retinamontage.eye.Ruler;
import retinamontage.eye.Sighting;
import retinamontage.surface.Point2;

class ChartTest {
  private static final Eye EYE = new Eye(24);

  @ParameterizedTest
  @CsvSource({"FUNDUS, 60", "WIDE_FIELD, 200"})
  void distancesFromTheFoveaAreInProportion(CameraKind kind, double degrees) {
    FieldOutline outline = FieldOutline.round(new Point2(400, 400), 390);
    FieldGeometry geometry =
        new FieldGeometry(800, 800, outline, OptionalDouble.of(degrees), null)
            .withCamera(kind, null);
    PlacedField field =
        new PlacedField(
            "a", geometry, geometry.nominalCamera(EYE), Rotation.IDENTITY, LocalCorrection.NONE);
    Point2 fovea = new Point2(250, 470);
    EyeFrame frame =
        EyeFrame.of(EYE, List.of(field))
            .with(
                Map.of(EyeLandmark.FOVEA, new Sighting(field.direction(fovea), true)),
                Bearings.UNSTATED);
    MontageCanvas chart =
        new Registration(EYE, List.of(field))
            .withEyeFrame(frame)
            .laidOut(Projection.CHART, 1, true)
            .canvas();
    Ruler ruler = frame.ruler(field, frame.scale(OptionalDouble.empty()));

    assertEquals(0, field.mapTo(chart, fovea).distanceTo(chart.origin), 1e-6);
    for (Point2 rim : geometry.boundary()) {
      Point2 onChart = field.mapTo(chart, rim);
      assertEquals(
          ruler.distanceMm(fovea, rim),
          onChart.distanceTo(chart.origin) * chart.pixelSizeMm().x,
          1e-3);
      assertEquals(0, chart.mapTo(field, onChart).distanceTo(rim), 1e-3);
    }
  }
}
