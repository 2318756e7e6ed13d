package retinamontage.field;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import retinamontage.io.Dates;

/**
 * What is stated of when an image was taken. Only the time between visits reaches a result, as that
 * tells no date.
 */
public final class Visit {
  public static final Visit UNKNOWN = new Visit(Double.NaN, "", "", "", "");

  /** From any origin that the eye's visits share; NaN if unknown. */
  final double seconds;

  /** Equal for the images of one stated visit, and else empty. It is never shown. */
  final String key;

  /** What results may call the visit; empty if they go by its number. */
  final String label;

  /** What stated it, to follow the word "by". */
  final String ground;

  /** A date that tells visits apart, but no time. */
  final String ambiguousDate;

  private Visit(double seconds, String key, String label, String ground, String ambiguousDate) {
    this.seconds = seconds;
    this.key = key;
    this.label = label;
    this.ground = ground;
    this.ambiguousDate = ambiguousDate;
  }

  /** At that time from any origin that the eye's visits share; unknown unless it is finite. */
  public static Visit at(double seconds) {
    return UNKNOWN.withSeconds(seconds);
  }

  public Visit withSeconds(double time) {
    return new Visit(Double.isFinite(time) ? time : Double.NaN, key, label, ground, ambiguousDate);
  }

  /**
   * As the user calls it; spaces, a full stop, and the case and encoding of letters, play no part.
   * An empty name states nothing.
   */
  public Visit named(String name) {
    String trimmed = name.trim();
    return new Visit(
        seconds,
        Normalizer.normalize(trimmed, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\\s_]|\\.$", ""),
        Dates.mayBeIn(trimmed) ? "" : trimmed,
        "the visits that you stated",
        ambiguousDate);
  }

  /** As a result has stored it. */
  public Visit numbered(int number, String storedLabel) {
    return new Visit(seconds, "#" + number, storedLabel, "the saved results", "");
  }

  /** That of a folder, whose name no result may hold. */
  public Visit inFolder(Path visitFolder) {
    return new Visit(
        seconds,
        visitFolder.toAbsolutePath().normalize().toString(),
        "",
        "their folders",
        ambiguousDate);
  }

  Visit withAmbiguousDate(String date) {
    return new Visit(seconds, key, label, ground, date);
  }

  /** Whether its time is. */
  public boolean isKnown() {
    return !Double.isNaN(seconds);
  }

  /** Whether the user has said which visit it is. */
  public boolean isStated() {
    return !key.isEmpty();
  }

  Visit later(double bySeconds) {
    return withSeconds(seconds + bySeconds);
  }
}
