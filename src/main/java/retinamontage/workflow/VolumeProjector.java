package retinamontage.workflow;

import java.nio.file.Path;
import retinamontage.core.Progress;
import retinamontage.io.OutputFile;
import retinamontage.io.PngWriter;
import retinamontage.io.Preview;
import retinamontage.io.SourceImage;
import retinamontage.io.TiffWriter;
import retinamontage.landmarks.Picture;

/**
 * Projects an OCT volume to an en-face image, with x for the A-scan and y for the B-scan.
 *
 * <pre>{@code
 * EnFaceResult angiogram =
 *     VolumeProjector.project(
 *         VolumeInput.of(Paths.get("flow")).withStructure(VolumeInput.of(Paths.get("oct"))),
 *         EnFaceSettings.defaults().withSlab("inner").withStatistic("max"),
 *         Progress.NONE);
 * angiogram.image().show();
 * }</pre>
 */
public final class VolumeProjector {
  private static final String PNG = ".png";

  private VolumeProjector() {}

  /**
   * Finds the retina's surfaces and projects a slab. The volume need not fit in memory.
   *
   * @throws retinamontage.core.InputException if the volume or a setting cannot be used
   */
  public static EnFaceResult project(
      VolumeInput volume, EnFaceSettings settings, Progress progress) {
    return new EnFaceResult(new ProjectedVolume(volume, settings, progress), settings);
  }

  /** Also saves the image: as a calibrated 32-bit TIFF, or stretched to 8 bits as a PNG. */
  public static EnFaceResult project(
      VolumeInput volume,
      EnFaceSettings settings,
      Path file,
      boolean overwrite,
      Progress progress) {
    OutputFile output = OutputFile.claim(file, overwrite, volume.files());
    boolean png = output.ending(".tif", ".tiff", PNG).equals(PNG);
    ProjectedVolume projected = new ProjectedVolume(volume, settings, progress);
    SourceImage image = projected.enFace();
    Picture picture = image.picture();
    output.write(
        png
            ? out -> PngWriter.write(Preview.of(picture, picture.width(), picture.height()), out)
            : out -> TiffWriter.write(picture, image.calibration(), out),
        progress);
    return new EnFaceResult(projected, settings);
  }
}
