package retinamontage.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retinamontage.core.ExitStatus;
import retinamontage.workflow.Anatomy;
import retinamontage.workflow.FieldFiles;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.MontageSettings;

@Command(
    description = {
      "Stitch fields of one eye into a montage.",
      "The fields may come in any order. One that belongs nowhere is left out and named, with"
          + " exit status 4."
    },
    footer = "  retina-montage montage test-images -o stitched")
final class MontageCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description =
          "Image files, or a folder of them. A landmark file beside an image, with the same base"
              + " name, is used.")
  List<Path> inputs = new ArrayList<>();

  @Mixin OutputOptions output = new OutputOptions();

  @Mixin MontageOptions montage = new MontageOptions();

  @Mixin AnatomyOptions anatomy = new AnatomyOptions();

  @Mixin EditsOption edits = new EditsOption();

  @Option(
      names = "--volumes",
      description = "Each folder is one OCT volume of B-scans. A stack is a volume without this.")
  boolean volumes;

  @Override
  ExitStatus run(Terminal terminal) {
    MontageSettings settings =
        montage.toSettings().withAnatomy(anatomy.addedTo(Anatomy.defaults()));
    MontageResult result =
        ImageStitcher.stitch(
            volumes ? FieldFiles.volumes(inputs) : FieldFiles.inputs(inputs),
            edits.file == null ? settings : settings.withEdits(edits.file),
            output.toOutput(),
            terminal);
    result.messages().forEach(terminal::report);
    terminal.reportFolder(output.folder, result.doubts());
    return result.leftOut().isEmpty() ? ExitStatus.DONE : ExitStatus.PARTLY_DONE;
  }
}
