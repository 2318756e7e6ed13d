package retinamontage.workflow;

import java.util.Optional;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.FileContent;
import retinamontage.io.OutputFile;
import retinamontage.io.image.PngWriter;
import retinamontage.io.image.SourceImage;
import retinamontage.io.image.TiffWriter;
import retinamontage.report.Preview;

/**
 * Projects an OCT volume to an en-face image, with x for the A-scan and y for the B-scan.
 *
 * <pre>{@code
 * EnFaceResult angiogram =
 *     VolumeProjector.project(
 *         VolumeInput.of(Paths.get("flow")).withStructure(VolumeInput.of(Paths.get("oct"))),
 *         EnFaceSettings.defaults().withSlab("inner").withStatistic("max"),
 *         Output.NONE,
 *         Progress.NONE);
 * angiogram.image().show();
 * }</pre>
 */
public final class VolumeProjector {
  private static final String TIF = ".tif";
  private static final String TIFF = ".tiff";
  private static final String PNG = ".png";

  private VolumeProjector() {}

  /**
   * Finds the retina's surfaces and projects a slab. The volume need not fit in memory.
   *
   * @param volume an OCT volume
   * @param settings the slab and its statistic
   * @param file none, a {@code .tif} file for a calibrated 32-bit image, or a {@code .png} file for
   *     one that is stretched to 8 bits
   * @param progress shows the progress, and can cancel
   * @return the en-face image and the surfaces
   * @throws retinamontage.core.InputException if the volume, a setting or the file cannot be used
   */
  public static EnFaceResult project(
      VolumeInput volume, EnFaceSettings settings, Output file, Progress progress) {
    Optional<OutputFile> claimed = file.claimFile(volume.files(), TIF, TIFF, PNG);
    ProjectedVolume projected = new ProjectedVolume(volume, settings, progress);
    claimed.ifPresent(output -> output.write(content(projected.enFace, output), progress));
    return new EnFaceResult(projected);
  }

  private static FileContent content(SourceImage image, OutputFile file) {
    Picture picture = image.picture();
    return file.ending(TIF, TIFF, PNG).equals(PNG)
        ? out -> PngWriter.write(Preview.of(picture, picture.width(), picture.height()), out)
        : out -> TiffWriter.write(picture, image.calibration(), out);
  }
}
