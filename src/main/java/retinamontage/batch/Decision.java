package retinamontage.batch;

import com.google.gson.JsonParseException;
import java.nio.file.Path;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.core.Version;
import retinamontage.io.JsonBuilder;
import retinamontage.io.JsonMembers;

/**
 * One thing that a reader has said of an eye's result. Each is a file that is never changed.
 *
 * <p>The files are {@code decision-1.json}, {@code decision-2.json} and so on, in the eye's folder.
 * Each has the {@code formatVersion}, the {@code decision} ({@code accepted}, {@code rejected},
 * {@code withdrawn} or {@code comment}), the {@code comment}, the {@code reader}, the {@code time}
 * in UTC, the {@code programVersion}, and a digest of the {@code result}.
 */
public final class Decision {
  private static final int FORMAT_VERSION = 1;

  /** What was said. */
  public enum Kind {
    ACCEPTED,
    REJECTED,
    /** Takes back an acceptance or a rejection. */
    WITHDRAWN,
    /** Replaces the comment, and leaves the rest. */
    COMMENT
  }

  final Kind kind;
  final String comment;
  final String reader;

  /** In UTC, as ISO 8601 writes it. */
  final String time;

  final String programVersion;

  /** The {@link SignOff#result} that the reader had before them. */
  final String result;

  Decision(
      Kind kind, String comment, String reader, String time, String programVersion, String result) {
    this.kind = kind;
    this.comment = comment;
    this.reader = reader;
    this.time = time;
    this.programVersion = programVersion;
    this.result = result;
  }

  /** The decision in the file, or an {@link InputException} if it is damaged or too new. */
  static Decision read(Path file) {
    try {
      JsonMembers document = JsonMembers.read(file);
      document.requireVersion(file.getFileName(), FORMAT_VERSION, "Update Retina Montage.");
      return new Decision(
          document.choice("decision", Kind.class),
          document.text("comment"),
          document.text("reader"),
          document.text("time"),
          document.text(Version.MEMBER),
          document.text("result"));
    } catch (JsonParseException e) {
      throw new InputException(file.getFileName() + " is damaged. Decide again.", e);
    }
  }

  JsonBuilder toJson() {
    return new JsonBuilder()
        .put("formatVersion", FORMAT_VERSION)
        .put("decision", Choices.label(kind))
        .put("comment", comment)
        .put("reader", reader)
        .put("time", time)
        .put(Version.MEMBER, programVersion)
        .put("result", result);
  }
}
