package retinamontage.measure;

import ij.measure.Calibration;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import retinamontage.core.Choices;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.field.Origin;
import retinamontage.field.ProjectedVolume;
import retinamontage.image.Picture;
import retinamontage.image.TiledPicture;
import retinamontage.io.Destination;
import retinamontage.io.FileContent;
import retinamontage.io.OutputFile;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.PngWriter;
import retinamontage.io.image.SourceImage;
import retinamontage.io.image.TiffWriter;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.report.Preview;

/** What a volume gives from the front: a slab's image, the surfaces' depths and the thickness. */
public final class EnFaceMaps {
  public static final List<String> SURFACE_NAMES =
      Collections.unmodifiableList(Arrays.asList("ilm", "rpe"));

  private static final String TIF = ".tif";
  private static final String TIFF = ".tiff";
  private static final String PNG = ".png";

  public final ProjectedVolume volume;

  private EnFaceMaps(ProjectedVolume volume) {
    this.volume = volume;
  }

  /** Projects the volume, and writes each map that has a file. */
  public static EnFaceMaps project(
      Origin volume,
      Settings settings,
      Destination file,
      Destination surfaces,
      Destination thickness,
      Progress progress) {
    requireDistinct(file, surfaces, thickness);
    List<Path> inputs = volume.files();
    Optional<OutputFile> imageFile = file.claimFile(inputs, TIF, TIFF, PNG);
    Optional<OutputFile> surfacesFile = surfaces.claimFile(inputs, TIF, TIFF);
    Optional<OutputFile> thicknessFile = thickness.claimFile(inputs, TIF, TIFF);
    ProjectedVolume projected = new ProjectedVolume(volume, settings, progress);
    EnFaceMaps result = new EnFaceMaps(projected);
    Calibration scale = projected.enFace.calibration();
    ImageProperties rows = projected.properties();
    // First, since it is refused if the depth of a voxel is unknown.
    thicknessFile.ifPresent(
        output -> {
          Picture map = projected.thickness();
          ImageProperties held = projected.properties(map).ofThickness();
          output.write(out -> TiffWriter.write(TiledPicture.of(map), scale, held, out), progress);
        });
    List<String> names = EnFaceMaps.SURFACE_NAMES;
    surfacesFile.ifPresent(
        output ->
            output.write(
                out ->
                    TiffWriter.writeStack(names.size(), result::surface, names, scale, rows, out),
                progress));
    SourceImage front = projected.front();
    imageFile.ifPresent(
        output ->
            output.write(content(front, projected.properties(front.picture()), output), progress));
    return result;
  }

  private static void requireDistinct(Destination... files) {
    Set<String> seen = new HashSet<>();
    for (Destination file : files) {
      Path path = file.path().orElse(null);
      if (path != null
          && !seen.add(path.toAbsolutePath().normalize().toString().toLowerCase(Locale.ROOT))) {
        throw new InputException(path + " is named for two results. Give each a file of its own.");
      }
    }
  }

  private static FileContent content(SourceImage image, ImageProperties rows, OutputFile file) {
    Picture picture = image.picture();
    return file.ending(TIF, TIFF, PNG).equals(PNG)
        ? out -> PngWriter.write(Preview.of(picture, picture.width(), picture.height()), out)
        : out -> TiffWriter.write(TiledPicture.of(picture), image.calibration(), rows, out);
  }

  /** The depths of one of the {@link #SURFACE_NAMES}. */
  public Picture surface(int index) {
    return volume.surfacesAsGiven().map((inner, outer) -> index == 0 ? inner : outer);
  }

  /** The outcome, then anything to know about it. */
  public List<Finding> findings() {
    SourceImage enFace = volume.enFace;
    String outcome =
        !volume.isRaster()
            ? enFace.name()
                + " holds lines or circles, and no raster, so the image is its infrared image. Surfaces and thickness have a row for each B-scan."
            : String.format(
                Locale.ROOT,
                "Projected the %s of the slab \"%s\" in %d B-scans of %d A-scans. The retina is %.0f"
                    + " voxels thick.",
                Choices.label(volume.settings.get(Options.STATISTIC)),
                volume.settings.get(Options.SLAB),
                enFace.acquisition().bScanRows().count(enFace.picture().height()),
                enFace.picture().width(),
                volume.surfaces.thicknessVoxels);
    List<Finding> findings = new ArrayList<>();
    findings.add(Finding.notice("outcome", outcome, enFace.name()));
    findings.addAll(volume.findings(enFace.name(), false));
    return findings;
  }
}
