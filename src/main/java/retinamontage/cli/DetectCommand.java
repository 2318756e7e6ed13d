package retinamontage.cli;

import java.nio.file.Path;
import java.nio.file.Paths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retinamontage.core.ExitStatus;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.LandmarkDetector;
import retinamontage.workflow.Output;

@Command(
    description = {
      "Find landmarks on the vessels of one image.",
      "They are for editing, or for other tools: match and montage find their own."
    },
    footer = "  retina-montage detect test-images/center.jpg -o landmarks.roi --count 100")
final class DetectCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "IMAGE", description = "A fundus or en-face image.")
  Path image = Paths.get("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "A .roi file, or a .csv table with the columns x,y.")
  Path file = Paths.get("");

  @Mixin OverwriteOption overwrite = new OverwriteOption();

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "The most landmarks to find. Default: " + LandmarkDetector.DEFAULT_COUNT + ".")
  int count = LandmarkDetector.DEFAULT_COUNT;

  @Option(names = "--channel", paramLabel = "N", description = ImageOptions.CHANNEL_HELP)
  @Nullable Integer channel;

  @Option(names = "--mask", paramLabel = "FILE", description = ImageOptions.MASK_HELP)
  @Nullable Path mask;

  @Override
  ExitStatus run(Terminal terminal) {
    ImageInput input = ImageOptions.input(image, channel, mask);
    Output output = overwrite.toOutput(file);
    LandmarkDetector.detect(input, count, output, terminal).messages().forEach(terminal::report);
    terminal.report("The landmarks are in " + file);
    return ExitStatus.DONE;
  }
}
