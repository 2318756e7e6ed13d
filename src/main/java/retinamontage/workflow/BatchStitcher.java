package retinamontage.workflow;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import retinamontage.batch.Batch;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.option.Arguments;
import retinamontage.option.Options;
import retinamontage.option.Settings;

/**
 * Stitches every eye of a study, several at a time. A bad eye stops nothing, and eyes that an
 * earlier run finished from the same files and settings are left untouched.
 *
 * <pre>{@code
 * BatchResult result =
 *     BatchStitcher.of(Paths.get("study"), MontageSettings.defaults(), Output.to(Paths.get("out")))
 *         .run(Progress.NONE);
 * }</pre>
 *
 * <p>Each way to run it throws an {@link InputException} only if the study as a whole or the output
 * folder cannot be used.
 */
public final class BatchStitcher {
  private final Batch batch;

  private BatchStitcher(Batch batch) {
    this.batch = batch;
  }

  /**
   * A batch of which nothing is read yet. The study is a manifest, or a folder with one subfolder
   * for each eye, at any depth. Overwriting also replaces finished eyes, and results of other eyes
   * or commands.
   */
  public static BatchStitcher of(Path study, MontageSettings settings, Output output) {
    return new BatchStitcher(Batch.of(study, settings.values, output.target));
  }

  /**
   * A batch that aligns each eye's images as a series. A manifest may have a column date or time.
   */
  public static BatchStitcher ofSeries(Path study, SeriesSettings settings, Output output) {
    return new BatchStitcher(Batch.of(study, settings.values, output.target));
  }

  /** A copy in which each folder of images is one OCT volume and its parent an eye, or is not. */
  public BatchStitcher withVolumes(boolean foldersAreVolumes) {
    return new BatchStitcher(batch.withVolumes(foldersAreVolumes));
  }

  /** Stitches all eyes, and writes the summary. */
  public BatchResult run(Progress progress) {
    return new BatchResult(batch.whole(progress));
  }

  /**
   * Runs one step of a batch that is split up; with neither option, the whole batch. A shard writes
   * only its eyes' folders. A merge stitches nothing, and sums up what the shards have done.
   */
  public BatchResult run(@Nullable Shard shard, boolean merge, Progress progress) {
    if (shard == null) {
      return merge ? new BatchResult(batch.merge(progress)) : run(progress);
    }
    if (merge) {
      throw new InputException(
          "The options shard and merge exclude each other. Merge once all shards have ended.");
    }
    return new BatchResult(batch.shard(shard.number, shard.count, progress));
  }

  /** Runs the batch, or the step of one, that a front end's options ask for. */
  public static BatchResult run(Path study, Settings given, Progress progress) {
    BatchStitcher batch =
        given.has(Options.SERIES)
            ? ofSeries(study, SeriesSettings.of(given), Output.of(given))
            : of(study, MontageSettings.of(given), Output.of(given));
    Shard shard = given.find(Arguments.SHARD).map(Shard::parse).orElse(null);
    return batch
        .withVolumes(given.has(Options.VOLUMES))
        .run(shard, given.has(Arguments.MERGE), progress);
  }
}
