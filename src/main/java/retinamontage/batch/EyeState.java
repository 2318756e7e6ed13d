package retinamontage.batch;

import com.google.gson.JsonParseException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.eye.EyeSide;
import retinamontage.io.JsonBuilder;
import retinamontage.io.JsonMembers;
import retinamontage.io.ResultFile;

/**
 * The file in which a batch notes what it made of one eye, and from which inputs.
 *
 * <p>{@code batch-state.json} holds the {@code formatVersion}, the eye's row of the summary, the
 * list of its {@code results}, the {@code digest} and the {@code stamp} of its {@link Fingerprint},
 * a digest of each joined image ({@code images}), and the {@code statedLaterality}. A state without
 * that holds for any side. One from a newer version fails the eye. So does a damaged one beside a
 * registration, unless the clicks of a review show whose results those are.
 */
final class EyeState {
  static final int FORMAT_VERSION = 2;

  /** Its readers would stitch an eye with layers anew, and blend them. */
  private static final int VERSION_OF_ONE_LAYER = 1;

  final String stamp;
  final String digest;

  /** The side by the study, as in {@link Fingerprint}; null in an early state. */
  final @Nullable String statedSide;

  final EyeOutcome outcome;

  /** The names of the files that were written. */
  final List<String> results;

  /** A digest of each image in the montage; none without one, or in an early state. */
  final List<String> images;

  EyeState(
      String stamp,
      String digest,
      @Nullable String statedSide,
      EyeOutcome outcome,
      List<String> results,
      List<String> images) {
    this.statedSide = statedSide;
    this.images = images;
    this.results = results;
    this.stamp = stamp;
    this.digest = digest;
    this.outcome = outcome;
  }

  /**
   * The state in the file; none if it is missing or damaged, for then the eye is simply redone.
   *
   * @throws InputException if a newer version wrote it
   */
  static Optional<EyeState> read(Path file) {
    try {
      JsonMembers document = JsonMembers.read(file);
      document.requireVersion(
          file,
          FORMAT_VERSION,
          "Update Retina Montage, or stitch again with the overwrite option.");
      return Optional.of(
          new EyeState(
              document.text("stamp"),
              document.text("digest"),
              document.has("statedLaterality") ? document.text("statedLaterality") : null,
              outcome(document),
              document.texts("results"),
              document.has("images") ? document.texts("images") : Collections.emptyList()));
    } catch (JsonParseException damaged) {
      return Optional.empty();
    }
  }

  private static EyeOutcome outcome(JsonMembers document) {
    EyeStatus status = document.choice("status", EyeStatus.class);
    String reason = document.text("reason");
    String earlyDoubts = status == EyeStatus.DOUBTFUL ? reason : "";
    return new EyeOutcome(
        status,
        reason,
        document.has("doubts") ? document.text("doubts") : earlyDoubts,
        status.hasMontage() ? document.count("fieldsUsed") : 0,
        EyeFigures.read(document),
        document.has("seconds") ? document.number("seconds") : Double.NaN,
        document.has("laterality")
            ? document.choice("laterality", EyeSide.class)
            : EyeSide.UNKNOWN);
  }

  JsonBuilder toJson() {
    boolean hasLayers = results.contains(ResultFile.LAYER_TABLE.fileName());
    JsonBuilder state =
        new JsonBuilder()
            .put("formatVersion", hasLayers ? FORMAT_VERSION : VERSION_OF_ONE_LAYER)
            .put("stamp", stamp)
            .put("digest", digest)
            .put("statedLaterality", statedSide)
            .put("status", outcome.status.label())
            .put("reason", outcome.reason)
            .put("doubts", outcome.doubts.isEmpty() ? null : outcome.doubts)
            .put("fieldsUsed", outcome.fieldsUsed);
    return outcome
        .figures
        .addedTo(state)
        .put("seconds", Double.isFinite(outcome.seconds) ? outcome.seconds : null)
        .put("laterality", outcome.side == EyeSide.UNKNOWN ? null : Choices.label(outcome.side))
        .put("results", results)
        .put("images", images.isEmpty() ? null : images);
  }
}
