package retinamontage.eye;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The two spots that fix the eye's own frame. */
public enum EyeLandmark {
  FOVEA("fovea", "fovea"),
  DISC("optic disc", "(optic[ _-]?)?dis[ck]");

  /** The words for it in a sentence. */
  public final String words;

  private final String names;

  EyeLandmark(String words, String names) {
    this.words = words;
    this.names = "(?i)\\s*" + names + "\\s*";
  }

  /** The spot that a ROI's name or a landmark's label stands for, if any. */
  public static Optional<EyeLandmark> named(@Nullable String name) {
    return Stream.of(values()).filter(each -> name != null && name.matches(each.names)).findFirst();
  }
}
