package retinamontage.cli;

import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retinamontage.core.ExitStatus;
import retinamontage.io.FilePaths;
import retinamontage.workflow.Output;
import retinamontage.workflow.VolumeInput;
import retinamontage.workflow.VolumeProjector;

@Command(
    description = {
      "Project an OCT volume to an en-face image.",
      "The image has a column for each A-scan and a row for each B-scan."
    },
    footer = "  retina-montage project test-images/oct/left.tif -o en-face.tif")
final class ProjectCommand extends Subcommand {
  @Parameters(
      paramLabel = "VOLUME",
      description =
          "A multi-page TIFF, DICOM, Heidelberg .vol or .xml, Cirrus .img, or a folder of numbered B-scans.")
  Path volume = Paths.get("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "A .tif (32 bits, calibrated) or a .png (stretched to 8 bits).")
  Path output = Paths.get("");

  @Option(
      names = "--surfaces",
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "Also write the depths of the inner surface and the pigment epithelium, in voxels, to a .tif (default: the output's name with -surfaces).")
  @Nullable Path surfaces;

  @Option(
      names = "--thickness",
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "Also write the distance between them, in micrometres, to a .tif (default: the output's name with -thickness).")
  @Nullable Path thickness;

  @Mixin OverwriteOption overwrite = new OverwriteOption();

  @Option(
      names = "--structure",
      paramLabel = "VOLUME",
      description = "For an angiographic volume, the structural twin that shows the surfaces.")
  @Nullable Path structure;

  @Mixin EnFaceOptions enFace = new EnFaceOptions();

  @Override
  ExitStatus run(Terminal terminal) {
    VolumeInput input = VolumeInput.of(volume);
    if (structure != null) {
      input = input.withStructure(VolumeInput.of(structure));
    }
    Optional<Path> surfacesFile = file(surfaces, "surfaces");
    Optional<Path> thicknessFile = file(thickness, "thickness");
    VolumeProjector.project(
            input,
            enFace.toSettings(),
            overwrite.toOutput(output),
            surfacesFile.map(overwrite::toOutput).orElse(Output.NONE),
            thicknessFile.map(overwrite::toOutput).orElse(Output.NONE),
            terminal)
        .messages()
        .forEach(terminal::report);
    terminal.report("The image is in " + output);
    surfacesFile.ifPresent(file -> terminal.report("The surfaces are in " + file));
    thicknessFile.ifPresent(file -> terminal.report("The thickness map is in " + file));
    return ExitStatus.DONE;
  }

  private Optional<Path> file(@Nullable Path given, String suffix) {
    return Optional.ofNullable(given)
        .map(path -> path.toString().isEmpty() ? FilePaths.tiffBeside(output, suffix) : path);
  }
}
