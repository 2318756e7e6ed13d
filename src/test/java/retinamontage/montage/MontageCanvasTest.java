package retinamontage.montage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.InputException;
import retinamontage.eye.Eye;
import retinamontage.eye.Projection;
import retinamontage.io.Limits;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.simulation.Shot;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

class MontageCanvasTest {
  private static final Eye EYE = new Eye(24);
  private static final PlacedField CENTER = Scene.placed("center", Shot.of(3000));
  private static final PlacedField FAR = Scene.placed("far", Shot.of(3000).aimed(50, 20, 10));
  private static final Registration BOTH = new Registration(EYE, List.of(CENTER, FAR));

  /** What a step on the canvas, at the far field's centre, is on the retina. */
  private static Vector3 stepMm(MontageCanvas canvas, Point2 stepPx) {
    Point2 pixel = FAR.mapTo(canvas, FAR.camera().center());
    return EYE.onRetina(canvas.direction(pixel.plus(stepPx)))
        .minus(EYE.onRetina(canvas.direction(pixel)));
  }

  @Test
  void stereographicPixelsAreSquaresOnTheRetina() {
    Vector3 across = stepMm(BOTH.canvas(), new Point2(1, 0));
    Vector3 down = stepMm(BOTH.canvas(), new Point2(0, 1));
    assertEquals(1, across.length() / down.length(), 1e-3);
    assertEquals(Math.PI / 2, across.angleRadiansTo(down), 1e-3);
  }

  @Test
  void equalAreaPixelsCoverWhatTheCalibrationSays() {
    MontageCanvas canvas = BOTH.laidOut(Projection.EQUAL_AREA, 0.5, false).canvas();
    double area = stepMm(canvas, new Point2(1, 0)).cross(stepMm(canvas, new Point2(0, 1))).length();
    assertEquals(1, area / (canvas.pixelSizeMm().x * canvas.pixelSizeMm().y), 1e-3);
  }

  @Test
  void theReferencesOwnViewShiftsItByWholePixels() {
    MontageCanvas canvas = BOTH.laidOut(Projection.REFERENCE, 1, false).canvas();
    Point2 shift = CENTER.mapTo(canvas, new Point2(700, 900)).minus(new Point2(700, 900));
    assertEquals(0, shift.distanceTo(new Point2(Math.rint(shift.x), Math.rint(shift.y))), 1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 10_000})
  void aMontageThatIsTooLargeIsRefusedWithAScaleThatFits(double bytesPerPixel) {
    MontageCanvas huge = BOTH.laidOut(Projection.STEREOGRAPHIC, 8, false).canvas();
    String message =
        assertThrows(
                InputException.class,
                () ->
                    Limits.checkMontage(huge, pixels -> pixels * bytesPerPixel, Limits.MAX_PIXELS))
            .getMessage();
    Matcher advice = Pattern.compile("the scale ([\\d.]+), which fits").matcher(message);
    assertTrue(advice.find(), message);
    double scale = Double.parseDouble(advice.group(1));
    Limits.checkMontage(
        BOTH.laidOut(Projection.STEREOGRAPHIC, scale, false).canvas(),
        pixels -> pixels * bytesPerPixel,
        Limits.MAX_PIXELS);
    MontageCanvas larger = BOTH.laidOut(Projection.STEREOGRAPHIC, 1.3 * scale, false).canvas();
    assertThrows(
        InputException.class,
        () -> Limits.checkMontage(larger, pixels -> pixels * bytesPerPixel, Limits.MAX_PIXELS));
  }

  @Test
  void aPyramidMayBeLargerThanAPlainMontageButHasALimitToo() {
    Limits.checkMontage(
        BOTH.laidOut(Projection.STEREOGRAPHIC, 8, false).canvas(),
        pixels -> 0,
        Limits.MAX_PYRAMID_PIXELS);
    MontageCanvas huge = BOTH.laidOut(Projection.STEREOGRAPHIC, 40, false).canvas();
    String message =
        assertThrows(
                InputException.class,
                () -> Limits.checkMontage(huge, pixels -> 0, Limits.MAX_PYRAMID_PIXELS))
            .getMessage();
    assertTrue(message.contains("over the limit of 10,000,000,000. Use the scale"), message);
  }
}
