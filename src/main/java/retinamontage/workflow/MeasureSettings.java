package retinamontage.workflow;

import ij.gui.Roi;
import java.util.List;
import retinamontage.core.InputException;
import retinamontage.option.LesionOptions;
import retinamontage.option.Options;
import retinamontage.option.Settings;

/**
 * What the user knows of an image's scale. It overrides the image's header and a registration. Each
 * {@code with} method checks its value and returns a copy.
 */
public final class MeasureSettings {
  /** From below adaptive optics' sampling to a thumbnail; a value in micrometres lies above. */
  private static final double MIN_SPACING_MM = 0.0001;

  private static final double MAX_SPACING_MM = 0.25;

  final Settings values;

  /** What {@link #withPixelSpacingMm} gave, which outlasts a change of the optics. */
  private final Settings spacing;

  private MeasureSettings(Settings values, Settings spacing) {
    this.values = values.plus(spacing, Options.OPTICS);
    this.spacing = spacing;
  }

  public static MeasureSettings defaults() {
    return new MeasureSettings(Settings.NONE, Settings.NONE);
  }

  /**
   * Takes a front end's options, and the ROIs named "fovea" or "disc" for places that they lack.
   */
  public static MeasureSettings of(Settings given, List<? extends Roi> marks) {
    Settings marked = Anatomy.defaults().withMarks(marks).values;
    MeasureSettings settings =
        new MeasureSettings(
            given
                .without(LesionOptions.OF_SERIES)
                .without(Options.SERIES)
                .plus(marked, Options.ANATOMY)
                .plus(given, Options.ANATOMY),
            Settings.NONE);
    return given.find(Options.PIXEL_SPACING).map(settings::withPixelSpacingMm).orElse(settings);
  }

  /** Takes what is known of the camera and the eye, in place of any earlier optics. */
  public MeasureSettings withOptics(Optics optics) {
    return new MeasureSettings(
        values.replacing(Options.OPTICS, optics.withoutMovingImage()), spacing);
  }

  /** Gives the width on the retina of the field's centre pixel, from 0.0001 to 0.25 mm. */
  public MeasureSettings withPixelSpacingMm(double spacingMm) {
    if (!(spacingMm >= MIN_SPACING_MM && spacingMm <= MAX_SPACING_MM)) {
      throw new InputException(
          "The pixel spacing is " + spacingMm + ". Give it in mm, from 0.0001 to 0.25.");
    }
    return new MeasureSettings(values, Settings.NONE.with(Options.PIXEL_SPACING, spacingMm));
  }

  /** Takes the image for a wide-field camera's. */
  public MeasureSettings withStereographic(boolean projected) {
    return new MeasureSettings(values.with(Options.STEREOGRAPHIC, projected), spacing);
  }

  /** Takes a known fovea, optic disc or side, in place of what is detected, marked or stored. */
  public MeasureSettings withAnatomy(Anatomy known) {
    return new MeasureSettings(values.replacing(Options.ANATOMY, known.values), spacing);
  }

  /** Takes the horizontal of the "camera", or the line from the fovea to the "disc". */
  public MeasureSettings withHorizontal(String name) {
    return new MeasureSettings(values.withText(Options.HORIZONTAL, name), spacing);
  }
}
