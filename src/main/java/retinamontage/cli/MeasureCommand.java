package retinamontage.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retinamontage.core.ExitStatus;
import retinamontage.core.InputException;
import retinamontage.io.roi.RoiFiles;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.MeasureSettings;
import retinamontage.workflow.Measurements;
import retinamontage.workflow.Output;
import retinamontage.workflow.PointMapper;
import retinamontage.workflow.RetinaMeasurer;

@Command(
    description = {
      "Measure lengths and areas on the curved retina.",
      "Prints CSV with one row for each ROI, and states which values were assumed."
    },
    footer = {
      "  # after the example of montage: the area of each field",
      "  retina-montage measure stitched/registration.json \\",
      "    stitched/montage-outlines.zip --on montage --axial-length 25.1",
      "%nOn a single image: retina-montage measure IMAGE ROIS --field-of-view 50"
    })
final class MeasureCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description = "The image that the ROIs are on or, with --on, a registration.json.")
  Path source = Paths.get("");

  @Parameters(index = "1", paramLabel = "ROIS", description = "A .roi file or a ROI zip.")
  Path rois = Paths.get("");

  @Option(
      names = "--on",
      paramLabel = "NAME",
      description = "The file name of the registered image that the ROIs are on, or montage.")
  @Nullable String on;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A .csv file for the table. Default: standard output.")
  @Nullable Path file;

  @Mixin OverwriteOption overwrite = new OverwriteOption();

  @Mixin OpticsOptions optics = new OpticsOptions();

  @Option(
      names = "--pixel-spacing",
      paramLabel = "MM",
      description = "The centre pixel's width on the retina. Default: from the image's header.")
  @Nullable Double pixelSpacingMm;

  @Option(
      names = "--stereographic",
      description =
          "The image is an ultra-widefield export, whose field of view counts at the eye's centre."
              + " Default: from DICOM.")
  boolean stereographic;

  @Override
  ExitStatus run(Terminal terminal) throws IOException {
    Output output = overwrite.toOutput(file);
    Measurements measurements = measurer().measure(RoiFiles.read(rois));
    if (file == null) {
      measurements.writeTo(terminal.out());
    }
    measurements.save(output, Arrays.asList(source, rois));
    measurements.messages().forEach(terminal::report);
    return ExitStatus.DONE;
  }

  private RetinaMeasurer measurer() {
    MeasureSettings settings =
        MeasureSettings.defaults().withOptics(optics.toOptics()).withStereographic(stereographic);
    if (pixelSpacingMm != null) {
      settings = settings.withPixelSpacingMm(pixelSpacingMm);
    }
    if (on != null) {
      return RetinaMeasurer.on(PointMapper.read(source), on, settings);
    }
    if (source.toString().matches("(?is).*\\.json")) {
      throw new InputException(
          source + " is a registration. Name the image that the ROIs are on with --on.");
    }
    return RetinaMeasurer.on(ImageInput.of(source), settings);
  }
}
