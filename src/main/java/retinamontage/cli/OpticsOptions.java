package retinamontage.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import retinamontage.eye.CameraKind;
import retinamontage.workflow.Optics;

/** The options of every subcommand that uses the eye model. */
final class OpticsOptions {
  @Option(
      names = "--axial-length",
      paramLabel = "MM",
      description = "The eye's length. Default: from DICOM, else 24.")
  @Nullable Double axialLengthMm;

  @Option(
      names = "--field-of-view",
      paramLabel = "DEGREES",
      description =
          "The angle across each field's width. Default: from DICOM, else 45 for a round field and"
              + " 30 for a rectangular one.")
  @Nullable Double fieldDegrees;

  @Option(
      names = "--camera",
      paramLabel = "KIND",
      description =
          "fundus, scanner, wide-field (stereographic) or flat (tiles, as from adaptive optics). Default: auto, by the header, the image and the fit.")
  String camera = CameraKind.AUTO;

  Optics toOptics() {
    Optics optics =
        CameraKind.labelled(camera).map(Optics.defaults()::withCamera).orElse(Optics.defaults());
    if (fieldDegrees != null) {
      optics = optics.withFieldOfViewDegrees(fieldDegrees);
    }
    return axialLengthMm == null ? optics : optics.withAxialLengthMm(axialLengthMm);
  }
}
