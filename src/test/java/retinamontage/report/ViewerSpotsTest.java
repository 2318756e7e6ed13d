package retinamontage.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import retinamontage.eye.CameraKind;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Rotation;
import retinamontage.registration.EyeFrame;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

class ViewerSpotsTest {
  private static final Eye EYE = new Eye(24);
  private static final Point2 CENTER = new Point2(400, 400);

  private static PlacedField field(
      String name, CameraKind kind, double degrees, LocalCorrection bend) {
    FieldGeometry geometry =
        new FieldGeometry(
                800, 800, FieldOutline.round(CENTER, 390), OptionalDouble.of(degrees), null)
            .withCamera(kind, null);
    return new PlacedField(name, geometry, geometry.nominalCamera(EYE), Rotation.IDENTITY, bend);
  }

  @Test
  void aPhotographInWideFieldImagesLiesOnThemAndHasTheLengthsOfMeasure() {
    // A ripple, as the coarse pixels of a wide-field image leave in the fit.
    float[] ripple = new float[21 * 21];
    for (int node = 0; node < ripple.length; node++) {
      ripple[node] = node % 2 == 0 ? 1 : -1;
    }
    PlacedField photograph =
        field(
            "photograph",
            CameraKind.FUNDUS,
            45,
            new LocalCorrection(Point2.ORIGIN, 40, 21, ripple, ripple));
    PlacedField wide = field("wide", CameraKind.WIDE_FIELD, 150, LocalCorrection.NONE);
    PlacedField other = field("other", CameraKind.WIDE_FIELD, 150, LocalCorrection.NONE);
    other = other.withPose(other.camera().withMagnification(1.08), Rotation.IDENTITY);
    EyeFrame frame = EyeFrame.of(EYE, List.of(wide, other, photograph));
    RetinaScale scale = frame.scale(OptionalDouble.empty());
    ViewerSpots spots = new ViewerSpots(frame, scale, wide);

    Point2 from = new Point2(600, 400);
    Point2 to = new Point2(640, 400);
    double mm = frame.ruler(photograph, scale).distanceMm(from, to);
    double radians = spots.spot(photograph, from).angleRadiansTo(spots.spot(photograph, to));
    assertEquals(mm, radians * spots.radiusMm().get(), 1e-6);
    Vector3 below = spots.spot(wide, photograph.mapTo(wide, to));
    assertEquals(0, below.angleRadiansTo(spots.spot(photograph, to)), radians / 20);
  }
}
