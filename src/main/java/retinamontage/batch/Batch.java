package retinamontage.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.core.ResumableCancellation;
import retinamontage.io.Destination;
import retinamontage.io.FolderLock;
import retinamontage.option.Options;
import retinamontage.option.Settings;

/** The work on all eyes of a study: at once, or in shards and a merge. */
public final class Batch {
  private final Path source;
  private final Settings settings;
  private final Path folder;
  private final boolean overwrite;
  private final boolean volumes;
  private final boolean ofSeries;

  private Batch(Path source, Settings settings, Path folder, boolean overwrite, boolean volumes) {
    this.source = source;
    this.settings = settings;
    this.folder = folder;
    this.overwrite = overwrite;
    this.volumes = volumes;
    ofSeries = settings.has(Options.SERIES);
  }

  /** A batch of a folder or a manifest, of which nothing is read yet. */
  public static Batch of(Path study, Settings settings, Destination output) {
    if (study.toString().isEmpty()) {
      throw new InputException("The name of the study is empty. Name a folder or a manifest.");
    }
    if (!settings.get(Options.EDITS).edits.isEmpty()) {
      throw new InputException(
          "A batch takes each eye's edits from that eye's results. Leave out the edits option.");
    }
    Path folder =
        output
            .path()
            .orElseThrow(() -> new InputException("A batch needs an output folder. Name one."));
    return new Batch(study, settings, folder, output.overwrite, false);
  }

  public Batch withVolumes(boolean foldersAreVolumes) {
    return new Batch(source, settings, folder, overwrite, foldersAreVolumes);
  }

  /** Stitches all eyes, and writes the summary. */
  @SuppressWarnings("try") // The lock only has to be held.
  public BatchOutcome whole(Progress progress) {
    try (FolderLock unusedLock = BatchSummary.admit(folder, source, 1, 1);
        BatchSummary summary = BatchSummary.claim(folder, source)) {
      StudyLesions.check(source, settings, folder);
      BatchOutcome outcome = stitch(1, 1, progress);
      try {
        summary.write(outcome.eyes, ofSeries);
        return measured(outcome, progress);
      } catch (InputException e) {
        throw new InputException(
            e.getMessage()
                + " The finished eyes are kept: without the overwrite option, the batch resumes.",
            e);
      }
    }
  }

  /** Stitches one of so many parts, counted from 1, and writes nothing but its eyes' folders. */
  @SuppressWarnings("try") // The lock only has to be held.
  public BatchOutcome shard(int number, int count, Progress progress) {
    try (FolderLock unusedLock = BatchSummary.admit(folder, source, number, count)) {
      return stitch(number, count, progress);
    }
  }

  /** Writes the summary of what the shards have done. */
  public BatchOutcome merge(Progress progress) {
    try (BatchSummary summary = BatchSummary.claim(folder, source)) {
      Study study = Study.read(source, folder, volumes, settings, progress);
      List<String> entries = study.entryNames();
      List<EyeRow> rows = new ArrayList<>();
      for (int i = 0; i < entries.size(); i++) {
        progress.step("Collecting the results", (double) i / entries.size());
        for (StudyEye eye : study.eyesOf(entries.get(i))) {
          EyeJob job = new EyeJob(eye, settings, folder);
          rows.add(new EyeRow(eye, job.fieldCount(), job.recordedOutcome()));
        }
      }
      rows.replaceAll(row -> row.asItStands(folder));
      summary.write(rows, ofSeries);
      return measured(new BatchOutcome(rows, 0, study.notes), progress);
    }
  }

  private BatchOutcome measured(BatchOutcome outcome, Progress progress) {
    return outcome.with(StudyLesions.write(source, settings, folder, outcome.eyes, progress));
  }

  private BatchOutcome stitch(int number, int count, Progress progress) {
    Study study = Study.read(source, folder, volumes, settings, progress);
    List<String> entries = select(study.entryNames(), number, count);
    List<EyeRow> rows = new ArrayList<>();
    AtomicInteger keptCount = new AtomicInteger();
    try (Lanes lanes = Lanes.ofMachine()) {
      for (int i = 0; i < entries.size(); i++) {
        Progress part = progress.part((double) i / entries.size(), (i + 1.0) / entries.size());
        part.checkCancelled();
        String place = " (" + (i + 1) + " of " + entries.size() + ")";
        for (StudyEye eye : study.eyesOf(entries.get(i))) {
          String step = (ofSeries ? "Aligning " : "Stitching ") + eye.name() + place;
          EyeJob job = new EyeJob(eye, settings, folder);
          lanes.add(
              step,
              job.likelyBytes(),
              part,
              own -> job.run(overwrite, own),
              outcome -> {
                rows.add(new EyeRow(eye, job.fieldCount(), outcome));
                keptCount.addAndGet(job.kept ? 1 : 0);
              });
        }
      }
      lanes.finish();
    } catch (CancellationException e) {
      throw new ResumableCancellation(e);
    }
    rows.replaceAll(row -> row.asItStands(folder));
    return new BatchOutcome(rows, keptCount.get(), study.notes);
  }

  /** Entries are assigned round-robin, so that a site with large images burdens no single shard. */
  private static List<String> select(List<String> entries, int number, int count) {
    List<String> own = new ArrayList<>();
    for (long index = number - 1L; index < entries.size(); index += count) {
      own.add(entries.get((int) index));
    }
    return own;
  }
}
