package retinamontage.field;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import retinamontage.io.Dates;

/**
 * What is stated of when an image was taken. Only the time between visits reaches a result, as that
 * tells no date.
 */
public final class Visit {
  public static final Visit UNKNOWN = new Visit(Double.NaN, "", "", null, "");

  /** From any origin that the eye's visits share; NaN if unknown. */
  final double seconds;

  /** Equal for the images of one stated visit, and else empty. It is never shown. */
  final String key;

  /** What results may call the visit; empty if they go by its number. */
  final String label;

  /** The folder that the visit is. */
  final @Nullable Path folder;

  /** A date that tells visits apart, but no time. */
  final String ambiguousDate;

  private Visit(
      double seconds, String key, String label, @Nullable Path folder, String ambiguousDate) {
    this.seconds = seconds;
    this.key = key;
    this.label = label;
    this.folder = folder;
    this.ambiguousDate = ambiguousDate;
  }

  /** At that time from any origin that the eye's visits share; unknown unless it is finite. */
  public static Visit at(double seconds) {
    return UNKNOWN.withSeconds(seconds);
  }

  public Visit withSeconds(double time) {
    return new Visit(Double.isFinite(time) ? time : Double.NaN, key, label, folder, ambiguousDate);
  }

  /** As the user calls it; the case of letters plays no part. An empty name states nothing. */
  public Visit named(String name) {
    String trimmed = name.trim();
    return new Visit(
        seconds,
        trimmed.toLowerCase(Locale.ROOT),
        Dates.mayBeIn(trimmed) ? "" : trimmed,
        null,
        ambiguousDate);
  }

  /** As a result has stored it. */
  public Visit numbered(int number, String storedLabel) {
    return new Visit(seconds, "#" + number, storedLabel, null, "");
  }

  /** That of a folder, whose name no result may hold. */
  public Visit inFolder(Path visitFolder) {
    Path whole = visitFolder.toAbsolutePath().normalize();
    return new Visit(seconds, whole.toString(), "", whole, ambiguousDate);
  }

  Visit withAmbiguousDate(String date) {
    return new Visit(seconds, key, label, folder, date);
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
