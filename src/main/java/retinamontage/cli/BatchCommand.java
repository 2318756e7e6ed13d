package retinamontage.cli;

import java.nio.file.Path;
import java.nio.file.Paths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retinamontage.core.ExitStatus;
import retinamontage.core.InputException;
import retinamontage.workflow.BatchResult;
import retinamontage.workflow.BatchStitcher;
import retinamontage.workflow.Shard;

@Command(
    description = {
      "Stitch or align every eye of a study.",
      "Each eye gets its own folder; summary.csv and index.html list them all. A bad eye stops"
          + " nothing, and gives exit status 4. Run it again to resume: finished eyes stay, unless"
          + " their files or the settings have changed, or --overwrite is given."
    },
    footer = {
      "  retina-montage batch docs/study.csv -o study-results",
      "%nOn a folder of eyes: retina-montage batch study -o results"
    })
final class BatchCommand extends Subcommand {
  @Parameters(
      paramLabel = "ROOT",
      description =
          "A folder with one subfolder for each eye, at any depth, or a CSV manifest with the"
              + " columns eye, file and, optionally, landmarks, laterality, axial_length and camera.")
  Path study = Paths.get("");

  @Mixin OutputOptions output = new OutputOptions();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Stitch only part I of N, counted from 1, and write no summary.")
  @Nullable String shard;

  @Option(
      names = "--merge",
      description = "Stitch nothing, and write the summary of the shards. Give their settings.")
  boolean merge;

  @Mixin MontageOptions montage = new MontageOptions();

  @Option(
      names = "--volumes",
      description = "Each folder of images is one OCT volume, and the folder above it is the eye.")
  boolean volumes;

  @Option(
      names = "--series",
      description =
          "Align each eye's images as a series, as align does. A manifest may then have a column date or time.")
  boolean series;

  @Mixin SeriesOptions ofSeries = new SeriesOptions();

  @Override
  ExitStatus run(Terminal terminal) {
    if (!series && (ofSeries.crop || ofSeries.average)) {
      throw new InputException(
          "--crop and --average have no effect on montages. Add --series, or leave them out.");
    }
    BatchStitcher batch =
        series
            ? BatchStitcher.ofSeries(
                study, ofSeries.toSettings(montage.toSettings(), volumes), output.toOutput())
            : BatchStitcher.of(study, montage.toSettings(), output.toOutput());
    BatchResult result =
        batch.withVolumes(volumes).run(shard == null ? null : Shard.parse(shard), merge, terminal);
    result.messages().forEach(terminal::report);
    terminal.report(
        (result.doubtfulEyes().isEmpty()
                ? "The results are in "
                : "Some results are DOUBTFUL: see their reports in ")
            + output.folder);
    return result.isComplete() ? ExitStatus.DONE : ExitStatus.PARTLY_DONE;
  }
}
