package retinamontage.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retinamontage.core.Choices;
import retinamontage.core.ExitStatus;
import retinamontage.montage.Interpolation;
import retinamontage.workflow.Anatomy;
import retinamontage.workflow.FieldFiles;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.SeriesAligner;
import retinamontage.workflow.SeriesResult;
import retinamontage.workflow.SeriesSettings;

@Command(
    description = {
      "Align visits or angiogram frames, and show what changed.",
      "The frames keep their order. One that cannot be placed stays in aligned.tif as an empty frame, and is named, with exit status 4."
    },
    footer = "  retina-montage align test-images/series/visits.csv -o aligned")
final class AlignCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description =
          "Images, stacks, folders of them, or a CSV manifest with the columns file and, optionally, date or time.")
  List<Path> inputs = new ArrayList<>();

  @Mixin OutputOptions output = new OutputOptions();

  @Option(
      names = "--reference",
      paramLabel = "NAME",
      description =
          "The frame on whose pixels all are laid, such as visit-2.jpg or stack.tif#12. Default: the first that can serve.")
  @Nullable String reference;

  @Mixin SeriesOptions series = new SeriesOptions();

  @Mixin AnatomyOptions anatomy = new AnatomyOptions();

  @Mixin EditsOption edits = new EditsOption();

  @Option(
      names = "--interpolation",
      paramLabel = "NAME",
      description = "cubic (default), linear, or nearest, which makes no new values.")
  String interpolation = "cubic";

  @Mixin RegistrationOptions registration = new RegistrationOptions();

  @Option(
      names = "--volumes",
      description =
          "Each stack or folder of B-scans is one OCT volume, and its en-face image a frame.")
  boolean volumes;

  @Override
  ExitStatus run(Terminal terminal) {
    MontageSettings shared =
        registration
            .toSettings(reference)
            .withAnatomy(anatomy.addedTo(Anatomy.defaults()))
            .withInterpolation(Choices.parse(Interpolation.class, interpolation));
    SeriesSettings settings = series.toSettings(shared, volumes);
    SeriesResult result =
        SeriesAligner.align(
            FieldFiles.series(inputs, volumes),
            edits.file == null ? settings : settings.withEdits(edits.file),
            output.toOutput(),
            terminal);
    result.messages().forEach(terminal::report);
    terminal.reportFolder(output.folder, result.doubts());
    return result.leftOut().isEmpty() ? ExitStatus.DONE : ExitStatus.PARTLY_DONE;
  }
}
