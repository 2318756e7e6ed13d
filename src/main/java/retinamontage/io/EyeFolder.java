package retinamontage.io;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.landmarks.Picture;

/**
 * One eye's folder in the output of a batch. Its state file says "pending" from before the first
 * result changes until after the last is in place, so a run may be killed at any moment.
 */
public final class EyeFolder {
  static final String STATE_NAME = "batch-state.json";
  static final String THUMBNAIL_NAME = "batch-thumbnail.png";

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
    if (BatchSummary.isFileName(eyeName.split("/", -1)[0])) {
      throw new InputException(eyeName + " has the name of the batch's summary. Rename it.");
    }
    try {
      Path folder = output.resolve(eyeName);
      if (!withLinksFollowed(folder).startsWith(withLinksFollowed(output))) {
        throw new InputException(
            folder + " leads out of the output folder. Remove the link, or rename the eye.");
      }
      return new EyeFolder(folder);
    } catch (InvalidPathException | IOException e) {
      throw new InputException(eyeName + " cannot name a folder in " + output + ". Rename it.", e);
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
   * @throws InputException if an input cannot be read, or a newer version wrote the state
   */
  public EyeOutcome outcomeFor(Fingerprint inputs) {
    String stamp = inputs.stamp();
    EyeState state = EyeState.read(folder.resolve(STATE_NAME)).orElse(null);
    if (state == null) {
      return pending("It has not been stitched yet.");
    }
    if (!state.stamp.equals(stamp) && !state.digest.equals(inputs.digest())) {
      return pending("Its files or the settings have changed since it was stitched.");
    }
    return presentResults().containsAll(state.results)
        ? state.outcome
        : pending("Some of its results are missing.");
  }

  /**
   * Marks the eye as pending. From here on, the results in the folder are the batch's to replace.
   *
   * @throws InputException if the folder holds other results, which have to stay
   */
  public Attempt begin(Fingerprint inputs, boolean overwrite) {
    OutputFolder.claim(folder, overwrite || ownsResults(), inputs.files());
    OutputFolder results = OutputFolder.claim(folder, true, inputs.files());
    Attempt attempt = new Attempt(inputs.stamp(), inputs.digest(), results);
    clearAbandoned();
    attempt.record(pending("Its stitching was begun and not finished."), Collections.emptyList());
    removeThumbnail();
    return attempt;
  }

  /** Removes the unfinished files of a run that was killed. */
  public void clearAbandoned() {
    try {
      Staging.clearAbandoned(folder);
    } catch (IOException e) {
      throw OutputFolder.notWritten(folder, e);
    }
  }

  private void removeThumbnail() {
    try {
      Files.deleteIfExists(folder.resolve(THUMBNAIL_NAME));
    } catch (IOException e) {
      throw OutputFolder.notWritten(folder, e);
    }
  }

  /** Where the batch made no montage, any results are the user's own. */
  private boolean ownsResults() {
    Path file = folder.resolve(STATE_NAME);
    Optional<EyeStatus> status = EyeState.read(file).map(state -> state.outcome.status());
    return status
        .map(last -> last.hasMontage() || last == EyeStatus.PENDING)
        .orElse(Files.exists(file));
  }

  private List<String> presentResults() {
    List<String> names = new ArrayList<>();
    for (ResultFile result : ResultFile.values()) {
      names.add(result.fileName());
    }
    names.add(THUMBNAIL_NAME);
    // A power cut may leave files empty.
    names.removeIf(name -> folder.resolve(name).toFile().length() == 0);
    return names;
  }

  private static EyeOutcome pending(String reason) {
    return EyeOutcome.withoutMontage(EyeStatus.PENDING, reason);
  }

  /** Replaces the file in one step, so that it is never missing. */
  private void write(String name, FileContent content) {
    try (Staging staging = Staging.in(folder)) {
      staging.write(name, content);
      staging.publish(Collections.singletonList(name), Collections.emptyList());
    } catch (IOException | UncheckedIOException e) {
      throw OutputFolder.notWritten(folder, e);
    }
  }

  /** One stitching of the eye, from the inputs as they were when it began. */
  public final class Attempt {
    private final String stamp;
    private final String digest;
    private final OutputFolder results;

    private Attempt(String stamp, String digest, OutputFolder results) {
      this.stamp = stamp;
      this.digest = digest;
      this.results = results;
    }

    public void writeThumbnail(Picture montage) {
      BufferedImage thumbnail = new FieldPreview(THUMBNAIL_NAME, montage, THUMBNAIL_PX).image();
      write(THUMBNAIL_NAME, out -> PngWriter.write(thumbnail, out));
    }

    /** Records the outcome. Without a montage, the results of earlier inputs are removed. */
    public void end(EyeOutcome outcome) {
      if (!outcome.status().hasMontage()) {
        results.write(new EnumMap<>(ResultFile.class), Progress.NONE);
      }
      record(outcome, presentResults());
    }

    private void record(EyeOutcome outcome, List<String> files) {
      write(STATE_NAME, new EyeState(stamp, digest, outcome, files));
    }
  }
}
