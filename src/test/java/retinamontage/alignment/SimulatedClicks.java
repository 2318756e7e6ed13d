package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import retinamontage.eye.Camera;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.Rotation;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** Noisy clicks on two shots of one eye. The first {@code shared} of each list are partners. */
public record SimulatedClicks(
    PlacedField fixed, PlacedField moving, List<Point2> onFixed, List<Point2> onMoving) {
  public static final Eye EYE = new Eye(Eye.DEFAULT_AXIAL_LENGTH_MM);
  public static final FieldGeometry PHOTOGRAPH =
      new FieldGeometry(2000, 2000, FieldOutline.round(new Point2(1000, 1000), 950));
  public static final FieldGeometry SCAN =
      new FieldGeometry(768, 768, FieldOutline.wholeFrame(768, 768));

  /** Lists of {@code count} clicks each, about a fifth of the field apart. */
  public static SimulatedClicks of(FieldGeometry geometry, int shared, int count, Random random) {
    Camera camera = geometry.nominalCamera(EYE);
    Rotation turn = Rotation.about(new Vector3(0.03, 0.13, 0.2 * random.nextGaussian()));
    PlacedField fixed =
        new PlacedField("a", geometry, camera, Rotation.IDENTITY, LocalCorrection.NONE);
    PlacedField moving =
        new PlacedField("b", geometry, camera.withMagnification(1.03), turn, LocalCorrection.NONE);
    List<Point2> onFixed = new ArrayList<>();
    List<Point2> onMoving = new ArrayList<>();
    while (onFixed.size() < count) {
      Point2 click = anywhere(geometry, random);
      Point2 noise =
          new Point2(random.nextGaussian(), random.nextGaussian()).times(geometry.width() / 1000.0);
      Point2 other =
          onFixed.size() < shared
              ? fixed.mapTo(moving, click).plus(noise)
              : anywhere(geometry, random);
      if (geometry.contains(other)) {
        onFixed.add(click);
        onMoving.add(other);
      }
    }
    return new SimulatedClicks(fixed, moving, onFixed, onMoving);
  }

  /** The clicks as a field's landmarks, in random order. */
  public static PreparedField shuffled(PlacedField field, List<Point2> clicks, Random random) {
    List<Point2> copy = new ArrayList<>(clicks);
    Collections.shuffle(copy, random);
    return new PreparedField(field.name(), field.geometry(), copy, null);
  }

  private static Point2 anywhere(FieldGeometry geometry, Random random) {
    while (true) {
      Point2 point =
          new Point2(
              random.nextDouble() * geometry.width(), random.nextDouble() * geometry.height());
      if (geometry.contains(point)) {
        return point;
      }
    }
  }
}
