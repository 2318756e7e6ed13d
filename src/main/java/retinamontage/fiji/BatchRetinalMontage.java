package retinamontage.fiji;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import retinamontage.batch.StudyQueue;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.option.Arguments;
import retinamontage.option.Commands;
import retinamontage.option.Option;
import retinamontage.workflow.BatchResult;
import retinamontage.workflow.BatchStitcher;

/**
 * Stitches every eye of a study from disk to disk, and shows the summary or, after a dialog, its
 * queue.
 */
@Plugin(type = Command.class, name = "Batch Retinal Montage...", headless = true)
public final class BatchRetinalMontage extends TableCommand {
  private static final Option<Path> ROOT =
      CommonInputs.folder("root", "Study folder")
          .help("Holds one subfolder for each eye, at any depth.");

  @Override
  List<Option<?>> options() {
    return optionsOf(
        Commands.BATCH,
        ROOT,
        CommonInputs.MANIFEST.help(
            "A CSV table with the columns eye, file and, optionally, landmarks, laterality, axial_length and camera."),
        RESULTS);
  }

  @Override
  void execute(Progress progress) {
    BatchResult result = BatchStitcher.run(study(), given, progress);
    Windows.log(result.messages());
    Optional<StudyQueue> queue =
        StudyQueue.in(given.get(Arguments.OUTPUT)).filter(any -> isFromDialog);
    if (queue.isPresent()) {
      table = result.table();
      Path study = study().toAbsolutePath();
      QueueReview.open(
          queue.get(), Optional.of(given.has(ROOT) ? study : study.resolveSibling("")));
    } else {
      showTable(result.table(), "Batch summary");
    }
    if (!result.isComplete()) {
      markPartlyDone();
    }
  }

  private Path study() {
    Optional<Path> folder = given.find(ROOT);
    Optional<Path> list = given.find(CommonInputs.MANIFEST);
    if (folder.isPresent() == list.isPresent()) {
      throw new InputException(
          folder.isPresent()
              ? "Both a study folder and a manifest are given. Keep one."
              : "There is no study. Give its folder as the root option, or a table as the manifest option.");
    }
    return folder.orElseGet(list::get);
  }
}
