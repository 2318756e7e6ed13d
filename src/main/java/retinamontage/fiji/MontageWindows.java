package retinamontage.fiji;

import ij.IJ;
import ij.ImagePlus;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Progress;
import retinamontage.workflow.MontageResult;

/** Shows a montage's images and messages. */
final class MontageWindows {
  static final String TABLE = "Correspondences";

  private MontageWindows() {}

  /** Returns the montage, which is shown last so that it is the active image. */
  static @Nullable ImagePlus show(MontageResult result, Progress progress) {
    Windows.log(result.messages());
    result.volume(progress).ifPresent(Windows::showResult);
    result.stack(progress).ifPresent(Windows::showResult);
    result.sourceMap().ifPresent(Windows::showResult);
    Optional<ImagePlus> montage = result.montage();
    montage.ifPresent(Windows::showResult);
    return montage.orElse(null);
  }

  static void warnOfLeftOut(MontageResult result) {
    IJ.showMessage(
        RetinaCommand.TITLE,
        "Left out of the montage, for reasons that the Log gives:\n"
            + String.join("\n", result.leftOut().keySet()));
  }
}
