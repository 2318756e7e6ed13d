package retinamontage.workflow;

import java.util.Arrays;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.eye.CameraKind;
import retinamontage.option.Option;
import retinamontage.option.Options;
import retinamontage.option.Settings;

/**
 * What the user knows of the camera and the eye. It overrides the images' headers. Each {@code
 * with} method checks its value and returns a copy.
 */
public final class Optics {
  final Settings values;

  private Optics(Settings values) {
    this.values = values;
  }

  public static Optics defaults() {
    return new Optics(Settings.NONE);
  }

  /**
   * Gives the angle across each field's width: at the pupil, or for a wide-field camera at the
   * eye's centre.
   */
  public Optics withFieldOfViewDegrees(double degrees) {
    return new Optics(values.with(Options.FIELD_OF_VIEW, degrees));
  }

  /** Gives that of a pair's moving image, where it differs. */
  public Optics withMovingFieldOfViewDegrees(double degrees) {
    return new Optics(values.with(Options.MOVING_FIELD_OF_VIEW, degrees));
  }

  public Optics withAxialLengthMm(double lengthMm) {
    return new Optics(values.with(Options.AXIAL_LENGTH, lengthMm));
  }

  /** Names the camera of all images. */
  public Optics withCamera(CameraKind kind) {
    return new Optics(values.with(Options.CAMERA, kind));
  }

  /** Names that of a pair's moving image; null has it recognised. */
  public Optics withMovingCamera(@Nullable CameraKind kind) {
    return new Optics(
        values.with(Options.MOVING_CAMERA, kind == null ? CameraKind.AUTO : kind.label()));
  }

  /** Gives the size of the centre pixel on the retina. */
  public Optics withPixelSpacingMm(double spacingMm) {
    return new Optics(values.with(Options.PIXEL_SPACING, spacingMm));
  }

  Settings withoutMovingImage() {
    for (Option<?> option : Arrays.asList(Options.MOVING_FIELD_OF_VIEW, Options.MOVING_CAMERA)) {
      if (values.has(option)) {
        throw InputException.format(
            "%s has no effect except in a match of two images. Leave it out.",
            StringUtils.capitalize(option.toString()));
      }
    }
    return values;
  }
}
