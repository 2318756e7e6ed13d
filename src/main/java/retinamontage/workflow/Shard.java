package retinamontage.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import retinamontage.batch.BatchSummary;
import retinamontage.core.InputException;
import retinamontage.io.FolderLock;

/** One of several parts of a study, which separate processes or machines may stitch at once. */
public final class Shard {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  private final int number;
  private final int count;

  private Shard(int number, int count) {
    this.number = number;
    this.count = count;
  }

  /**
   * {@return one of several shards}
   *
   * @param number from 1 to the count
   * @param count of all shards
   */
  public static Shard of(int number, int count) {
    if (number < 1 || number > count) {
      throw refusal(number + "/" + count);
    }
    return new Shard(number, count);
  }

  /**
   * {@return the shard that a text names}
   *
   * @param text such as "2/8"
   */
  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw refusal(text);
    }
    return of(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  private static InputException refusal(String text) {
    return new InputException(
        "The shard is \"" + text + "\". Give I/N with I from 1 to N, such as 2/8.");
  }

  /** Keeps runs that would share eyes with this one out of the folder, until it is closed. */
  FolderLock admitTo(Path folder, Path study) {
    return BatchSummary.admit(folder, study, number, count);
  }

  /** Entries are assigned round-robin, so that a site with large images burdens no single shard. */
  List<String> select(List<String> entries) {
    List<String> own = new ArrayList<>();
    for (long index = number - 1L; index < entries.size(); index += count) {
      own.add(entries.get((int) index));
    }
    return own;
  }
}
