package retinamontage.batch;

import static java.util.Collections.emptyList;
import static java.util.Collections.emptyMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.EditsFile;
import retinamontage.io.FileContent;
import retinamontage.io.FilePaths;
import retinamontage.io.OutputFolder;
import retinamontage.io.OutputSet;
import retinamontage.io.ResultFile;
import retinamontage.io.RunRecord;
import retinamontage.io.image.PngWriter;
import retinamontage.report.FieldPreview;

/**
 * One eye's folder in the output of a batch. Its state is written together with its results, so a
 * run may be killed at any moment.
 */
public final class EyeFolder {
  /** A little more than the width of a column of the index. */
  private static final int THUMBNAIL_PX = 320;

  private final Path folder;

  private EyeFolder(Path folder) {
    this.folder = folder;
  }

  /**
   * The folder of that relative path, which need not exist.
   *
   * @throws InputException if the path leads out of the output folder, or is the summary's
   */
  public static EyeFolder in(Path output, String eyeName) {
    if (OutputSet.isSummary(eyeName.split("/", -1)[0])) {
      throw new InputException(eyeName + " has the name of the batch's summary. Rename it.");
    }
    try {
      Path folder = output.resolve(eyeName);
      FilePaths.checkNoDevice(folder);
      if (!withLinksFollowed(folder).startsWith(withLinksFollowed(output))) {
        throw new InputException(
            folder + " leads out of the output folder. Remove the link, or rename the eye.");
      }
      return new EyeFolder(folder);
    } catch (InvalidPathException | IOException e) {
      throw new InputException(eyeName + " cannot name a folder in the output. Rename it.", e);
    }
  }

  private static Path withLinksFollowed(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    return parent == null || Files.exists(absolute, LinkOption.NOFOLLOW_LINKS)
        ? absolute.toRealPath()
        : withLinksFollowed(parent).resolve(absolute.getFileName()).normalize();
  }

  public Path path() {
    return folder;
  }

  /**
   * What an earlier run made of these very inputs, or else a pending outcome that says why not.
   *
   * @throws InputException if an input cannot be read, a newer version wrote the state, or the
   *     results are of another eye
   */
  EyeOutcome outcomeFor(Fingerprint inputs, List<Path> images) {
    String stamp = inputs.stamp();
    EyeState state = EyeState.read(stateFile()).orElse(null);
    if (state == null) {
      if (Files.exists(stateFile())
          && Files.exists(folder.resolve(ResultFile.REGISTRATION.fileName()))) {
        checkSameEye(emptyList(), images);
      }
      return pending("It has not been run yet.");
    }
    if (!state.stamp.equals(stamp) && !state.digest.equals(inputs.digest())) {
      if (state.outcome.status.hasMontage()) {
        checkSameEye(state.images, images);
      }
      return pending("Its files or the settings have changed since it was run.");
    }
    if (state.statedSide != null && !state.statedSide.equals(inputs.statedSide)) {
      return pending("Its stated side has changed since it was run.");
    }
    Stream<String> layers =
        OutputSet.results(folder).checksums().keySet().stream()
            .filter(name -> name.startsWith(ResultFile.LAYERS + "/"));
    return Stream.concat(state.results.stream(), layers).allMatch(this::isPresent)
        ? state.outcome
        : pending("Some of its results are missing.");
  }

  /**
   * Results without a record are safe anyway, and writing there says what to do. An eye that a
   * review joined has no digests, but its clicks are refused on any other images.
   */
  private void checkSameEye(List<String> digests, List<Path> images) {
    boolean isKnownByClicks = digests.isEmpty() && !EditsFile.in(folder).edits.added.isEmpty();
    if (OutputSet.results(folder).isRecorded()
        && !isKnownByClicks
        && images.stream().map(Fingerprint::ofImage).noneMatch(digests::contains)) {
      throw new InputException(
          folder
              + (digests.isEmpty()
                  ? " may hold the results of another eye: its state is damaged or names no images."
                  : " holds the results of another eye: they share no image with this one.")
              + " Choose another output folder, or replace them with the overwrite option.");
    }
  }

  /** A power cut may leave files empty. */
  private boolean isPresent(String name) {
    return ResultFile.isPossible(name) && folder.resolve(name).toFile().length() > 0;
  }

  /** Undoes what a killed run left unfinished. Otherwise nothing is touched, not even a lock. */
  void recover() {
    OutputSet results = OutputSet.results(folder);
    if (results.isUnsettled()) {
      OutputFolder.claim(results, true, emptyList()).close();
    }
  }

  /**
   * Locks the folder for a stitching, until the caller closes the attempt.
   *
   * @param overwrite whether results of other commands may be replaced
   * @param isPlanned whether the stitching will write the file of that path from the folder
   * @throws InputException if the folder is in use, or holds files that have to stay
   */
  Attempt begin(Fingerprint inputs, boolean overwrite, Predicate<String> isPlanned) {
    boolean replace = overwrite || Files.exists(stateFile());
    Predicate<String> withState = isPlanned.or(name -> name.startsWith("batch-"));
    return new Attempt(
        inputs.stamp(),
        inputs.digest(),
        inputs.statedSide,
        OutputFolder.claim(folder, replace, inputs.files(), withState));
  }

  private Path stateFile() {
    return folder.resolve(ResultFile.BATCH_STATE.fileName());
  }

  private static EyeOutcome pending(String reason) {
    return EyeOutcome.withoutMontage(EyeStatus.PENDING, reason);
  }

  /**
   * The state of a reviewed eye with its new outcome and results, if the folder is a batch's. It
   * still stands for the same inputs, so a resumed batch keeps the eye.
   */
  public static Optional<FileContent> revisedState(
      OutputFolder folder, EyeOutcome outcome, Set<ResultFile> results) {
    List<String> names = Lists.map(results, ResultFile::fileName);
    return EyeState.read(folder.pathOf(ResultFile.BATCH_STATE))
        .map(
            state ->
                new EyeState(
                        state.stamp,
                        state.digest,
                        state.statedSide,
                        outcome.withSeconds(state.outcome.seconds),
                        names,
                        state.images)
                    .toJson());
  }

  /** The content of the picture for the index. */
  static FileContent thumbnail(Picture montage) {
    String name = ResultFile.BATCH_THUMBNAIL.fileName();
    return out -> PngWriter.write(new FieldPreview(name, montage, THUMBNAIL_PX).image(), out);
  }

  /** One stitching of the eye, from the inputs as they were when it began. */
  public static final class Attempt implements AutoCloseable {
    private static final double MS_PER_SECOND = 1e3;

    private final long startNs = System.nanoTime();
    private final String stamp;
    private final String digest;
    private final String statedSide;
    private final OutputFolder output;
    private double seconds = Double.NaN;
    private @Nullable RunRecord run;

    private Attempt(String stamp, String digest, String statedSide, OutputFolder output) {
      this.statedSide = statedSide;
      this.stamp = stamp;
      this.digest = digest;
      this.output = output;
    }

    /**
     * Replaces the earlier results and their state, and gives the outcome with the time that it
     * took. The images are those in the montage, by which the eye is known again.
     */
    EyeOutcome end(
        EyeOutcome outcome,
        List<Path> images,
        Map<ResultFile, FileContent> results,
        Map<String, FileContent> exports,
        Progress progress) {
      List<String> names = Lists.map(results.keySet(), ResultFile::fileName);
      List<String> digests = Parallel.map(images.size(), i -> Fingerprint.ofImage(images.get(i)));
      Map<ResultFile, FileContent> files = new HashMap<>(results);
      files.put(
          ResultFile.BATCH_STATE,
          out -> {
            seconds = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs) / MS_PER_SECOND;
            new EyeState(stamp, digest, statedSide, outcome.withSeconds(seconds), names, digests)
                .toJson()
                .put(
                    RunRecord.MEMBER,
                    run == null || outcome.status.hasMontage() ? null : run.toJson())
                .writeTo(out);
          });
      output.write(files, exports, progress);
      return outcome.withSeconds(seconds);
    }

    /**
     * Removes the results of earlier inputs, unless the eye failed: then they stay whole. The
     * outcome gains the time that it took, if it was recorded.
     */
    EyeOutcome endWithoutMontage(EyeOutcome outcome) {
      if (Files.exists(output.pathOf(ResultFile.EDITS))) {
        return EyeOutcome.withoutMontage(
            EyeStatus.FAILED, outcome.reason + " Its edits and earlier results stay.");
      }
      if (!outcome.status.isFinal()
          && (Files.exists(output.pathOf(ResultFile.REGISTRATION))
              || Files.exists(output.pathOf(ResultFile.CORRESPONDENCES)))) {
        return outcome;
      }
      return end(outcome, emptyList(), emptyMap(), emptyMap(), Progress.NONE);
    }

    /** Notes the inputs, so that a review can place an eye that does not match. */
    void note(RunRecord inputs) {
      run = inputs;
    }

    @Override
    public void close() {
      output.close();
    }
  }
}
