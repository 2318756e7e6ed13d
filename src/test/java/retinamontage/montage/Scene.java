package retinamontage.montage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.image.Picture;
import retinamontage.mask.FieldMask;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.simulation.Shot;

/** Simulated shots under their true registration. */
public record Scene(Registration registration, List<FieldImage> fields) {
  public static Scene of(List<Shot> shots, Function<Shot, Picture> camera) {
    List<PlacedField> places = new ArrayList<>();
    List<FieldImage> fields = new ArrayList<>();
    for (Shot shot : shots) {
      PlacedField place = placed("shot-" + places.size(), shot);
      Picture picture = camera.apply(shot);
      places.add(place);
      fields.add(new FieldImage(place, () -> picture, picture, FieldMask.find(picture), List.of()));
    }
    return new Scene(new Registration(new Eye(Eye.DEFAULT_AXIAL_LENGTH_MM), places), fields);
  }

  static PlacedField placed(String name, Shot shot) {
    FieldGeometry geometry = new FieldGeometry(shot.sizePx(), shot.sizePx(), shot.outline());
    return new PlacedField(name, geometry, shot.camera(), shot.rotation(), LocalCorrection.NONE);
  }

  public Renderer renderer(Interpolation interpolation) {
    return new Renderer(fields, registration.canvas(), interpolation);
  }
}
