package retinamontage.fiji;

import retinamontage.core.Choices;
import retinamontage.montage.Blending;
import retinamontage.montage.Interpolation;
import retinamontage.workflow.MontageSettings;

/** The meaning of the inputs that the commands for one montage and for a batch share. */
final class MontageInputs {
  static final String MULTIBAND = "multiband";
  static final String CUBIC = "cubic";

  private MontageInputs() {}

  /** A dialog and its recording always hold a blending, so only another counts as given. */
  static MontageSettings withChoices(
      MontageSettings base, String blending, String interpolation, int channel, String reference) {
    MontageSettings settings = base;
    if (!blending.equals(MULTIBAND)) {
      settings = settings.withBlending(Choices.parse(Blending.class, blending));
    }
    if (!interpolation.equals(CUBIC)) {
      settings = settings.withInterpolation(Choices.parse(Interpolation.class, interpolation));
    }
    if (channel != 0) {
      settings = settings.withChannel(channel);
    }
    String name = CommonInputs.text(reference);
    return name.isEmpty() ? settings : settings.withReference(name);
  }
}
