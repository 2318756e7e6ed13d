package retinamontage.workflow;

import java.util.OptionalDouble;
import retinamontage.core.InputException;

/**
 * What the user knows of an image's scale. A value given here wins over the image's header and over
 * a registration. Each {@code with} method checks its value and returns a copy.
 */
public final class MeasureSettings {
  /** From below adaptive optics' sampling to a thumbnail; a value in micrometres lies above. */
  private static final double MIN_SPACING_MM = 0.0001;

  private static final double MAX_SPACING_MM = 0.25;

  private final Optics optics;
  private final OptionalDouble pixelSpacingMm;
  private final boolean stereographic;

  private MeasureSettings(Optics optics, OptionalDouble pixelSpacingMm, boolean stereographic) {
    if (pixelSpacingMm.isPresent() && optics.givenFieldDegrees().isPresent()) {
      throw new InputException(
          "The field of view has no effect when the pixel spacing is given. Leave one of them out.");
    }
    this.optics = optics;
    this.pixelSpacingMm = pixelSpacingMm;
    this.stereographic = stereographic;
  }

  /** Settings with no value given. */
  public static MeasureSettings defaults() {
    return new MeasureSettings(Optics.defaults(), OptionalDouble.empty(), false);
  }

  public MeasureSettings withOptics(Optics newOptics) {
    return new MeasureSettings(newOptics.requireNoMovingImage(), pixelSpacingMm, stereographic);
  }

  /** The width on the retina of the pixel at the field's centre. */
  public MeasureSettings withPixelSpacingMm(double spacingMm) {
    if (!(spacingMm >= MIN_SPACING_MM && spacingMm <= MAX_SPACING_MM)) {
      throw new InputException(
          "The pixel spacing is " + spacingMm + ". Give it in mm, from 0.0001 to 0.25.");
    }
    return new MeasureSettings(optics, OptionalDouble.of(spacingMm), stereographic);
  }

  /**
   * Whether the image is a stereographic projection about its centre, as ultra-widefield exports
   * are. Its field of view then counts at the eye's centre. A DICOM header can say so by itself.
   */
  public MeasureSettings withStereographic(boolean projected) {
    return new MeasureSettings(optics, pixelSpacingMm, projected);
  }

  Optics optics() {
    return optics;
  }

  OptionalDouble pixelSpacingMm() {
    return pixelSpacingMm;
  }

  boolean isStereographic() {
    return stereographic;
  }

  boolean givesScale() {
    return pixelSpacingMm.isPresent() || optics.givenFieldDegrees().isPresent();
  }
}
