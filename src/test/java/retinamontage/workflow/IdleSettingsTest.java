package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.CameraKind;

/** Calls that only the Java API can make, and that would do nothing. */
class IdleSettingsTest {
  @Test
  void onlyAMatchHasAMovingImage() {
    Optics optics = Optics.defaults().withMovingFieldOfViewDegrees(30);
    assertRefused("no effect", () -> MontageSettings.defaults().withOptics(optics));
    assertRefused("no effect", () -> MeasureSettings.defaults().withOptics(optics));
  }

  @Test
  void aRegistrationKnowsItsCameras() {
    PointMapper mapper =
        PointMapper.read(Path.of("src/test/resources/retinamontage/io/registration-1.json"));
    MeasureSettings flat =
        MeasureSettings.defaults().withOptics(Optics.defaults().withCamera(CameraKind.FLAT));
    assertRefused("camera option has no effect", () -> RetinaMeasurer.on(mapper, "montage", flat));
  }

  @Test
  void carryingAFileNeedsAnOutput() {
    PointMapper mapper =
        PointMapper.read(Path.of("src/test/resources/retinamontage/io/registration-1.json"));
    RegistrationApplier applier = RegistrationApplier.between(mapper, "left.jpg", "montage");
    assertRefused(
        "needs an output",
        () -> applier.apply(Path.of("test-images/left.jpg"), Output.NONE, Progress.NONE));
  }

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
