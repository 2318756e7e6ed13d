package retinamontage.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.core.Version;
import retinamontage.io.Destination;
import retinamontage.io.FilePaths;
import retinamontage.io.ResultFile;

/**
 * Where an eye stands with its readers, by the numbered decisions in its folder. A decision is only
 * ever added, so no failure while one is written can touch another.
 */
public final class SignOff {
  static final List<String> COLUMNS =
      Arrays.asList("edited", "decision", "decided_by", "decided_at", "decided_version", "comment");

  static final SignOff NONE = new SignOff("", false);

  private static final Pattern FILE = Pattern.compile("decision-([1-9]\\d{0,8})\\.json");

  /** What the last acceptance or rejection is worth now. */
  public enum State {
    OPEN,
    ACCEPTED,
    REJECTED,
    /** It was of another result than today's, or cannot be read. */
    VOID
  }

  /**
   * A digest that changes with the eye's pictures, pairs, edits or status, and with nothing else.
   */
  final String result;

  public final boolean isEdited;

  private int lastNumber;
  private @Nullable Decision verdict;
  private String comment = "";

  /** Why a decision after the {@link #verdict} cannot be read; else empty. */
  private String fault = "";

  private SignOff(String result, boolean isEdited) {
    this.result = result;
    this.isEdited = isEdited;
  }

  /** That of the eye in this folder, which need not exist, under its status in the summary. */
  static SignOff read(Path folder, EyeStatus status) {
    SignOff all =
        new SignOff(
            ResultDigest.of(folder, status),
            Files.exists(folder.resolve(ResultFile.EDITS.fileName())));
    SortedMap<Integer, Path> files = new TreeMap<>();
    for (Path file :
        Files.isDirectory(folder) ? FilePaths.list(folder) : Collections.<Path>emptyList()) {
      Matcher name = FILE.matcher(FilePaths.name(file));
      if (name.matches()) {
        files.put(Integer.valueOf(name.group(1)), file);
      }
    }
    files.forEach(all::take);
    return all;
  }

  private void take(int number, Path file) {
    lastNumber = number;
    try {
      Decision next = Decision.read(file);
      if (next.kind == Decision.Kind.COMMENT) {
        comment = next.comment;
      } else {
        verdict = next.kind == Decision.Kind.WITHDRAWN ? null : next;
        fault = "";
      }
    } catch (InputException unreadable) {
      // It may have taken the one before it back.
      verdict = null;
      fault = String.valueOf(unreadable.getMessage());
    }
  }

  /** Whether neither the result has changed nor anyone has spoken since the other was read. */
  boolean isAs(SignOff earlier) {
    return result.equals(earlier.result) && lastNumber == earlier.lastNumber;
  }

  /** Adds the next decision. Of two readers who do so at once, the second is refused. */
  void add(Path folder, Decision.Kind kind, String text, String reader) {
    String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    Decision decision = new Decision(kind, text, reader, now, Version.NUMBER, result);
    Destination.to(folder.resolve("decision-" + (lastNumber + 1) + ".json"))
        .claimFile(Collections.emptyList(), ".json")
        .ifPresent(file -> file.write(decision.toJson(), Progress.NONE));
  }

  public State state() {
    Decision last = verdict;
    if (last == null) {
      return fault.isEmpty() ? State.OPEN : State.VOID;
    }
    if (!last.result.equals(result)) {
      return State.VOID;
    }
    return last.kind == Decision.Kind.ACCEPTED ? State.ACCEPTED : State.REJECTED;
  }

  public boolean isDecided() {
    return state() == State.ACCEPTED || state() == State.REJECTED;
  }

  /** Whether it has any decision or comment, or has had. */
  public boolean isSpokenOf() {
    return lastNumber > 0;
  }

  public String comment() {
    return comment;
  }

  /** Who decided what and when, and why that is void if it is; empty while the eye is open. */
  public String sentence() {
    Decision last = verdict;
    if (last == null) {
      return fault.isEmpty() ? "" : "Void: " + fault;
    }
    String said =
        (last.kind == Decision.Kind.ACCEPTED ? "Accepted" : "Rejected")
            + " by "
            + last.reader
            + " on "
            + last.time.replace('T', ' ').replace("Z", " UTC");
    return isDecided() ? said + "." : "Void: the result has changed. " + said + ", before that.";
  }

  /** The state as tables spell it. */
  String label() {
    return state() == State.OPEN ? "" : Choices.label(state());
  }

  /** The cells under the {@link #COLUMNS}. */
  List<Object> cells() {
    Optional<Decision> last = Optional.ofNullable(verdict);
    return Arrays.asList(
        isEdited,
        label(),
        last.map(said -> said.reader).orElse(""),
        last.map(said -> said.time).orElse(""),
        last.map(said -> said.programVersion).orElse(""),
        comment);
  }
}
