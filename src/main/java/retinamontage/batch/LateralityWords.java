package retinamontage.batch;

import java.util.Optional;
import java.util.regex.Pattern;
import retinamontage.io.image.Acquisition.Laterality;

/** The words by which people name the left and the right eye. A name with both names neither. */
final class LateralityWords {
  /** In lower case, "le" and "re" are everyday words. */
  private static final Pattern CLEAR_LEFT = word("(?i:os|left[ _-]?eye)|LE");

  private static final Pattern CLEAR_RIGHT = word("(?i:od|right[ _-]?eye)|RE");

  /** These may as well name where a field lies. */
  private static final Pattern VAGUE_LEFT = word("(?i:l|left|links)");

  private static final Pattern VAGUE_RIGHT = word("(?i:r|right|rechts)");

  private LateralityWords() {}

  /** The eye that a word such as OD names, anywhere in the name. */
  static Optional<Laterality> clearIn(String name) {
    return oneOf(CLEAR_LEFT.matcher(name).find(), CLEAR_RIGHT.matcher(name).find());
  }

  /** The eye that a word such as "left" or "R" may name, anywhere in the name. */
  static Optional<Laterality> vagueIn(String name) {
    return oneOf(VAGUE_LEFT.matcher(name).find(), VAGUE_RIGHT.matcher(name).find());
  }

  /**
   * The eye that a folder's name or a table's cell gives: by a clear word, or a vague one alone.
   */
  static Optional<Laterality> ofLabel(String label) {
    Optional<Laterality> clear = clearIn(label);
    return clear.isPresent()
        ? clear
        : oneOf(VAGUE_LEFT.matcher(label).matches(), VAGUE_RIGHT.matcher(label).matches());
  }

  /** Whether the text is one of these words and nothing else. */
  static boolean isWord(String text) {
    return CLEAR_LEFT.matcher(text).matches()
        || CLEAR_RIGHT.matcher(text).matches()
        || VAGUE_LEFT.matcher(text).matches()
        || VAGUE_RIGHT.matcher(text).matches();
  }

  static String abbreviation(Laterality eye) {
    return eye == Laterality.LEFT ? "OS" : "OD";
  }

  private static Optional<Laterality> oneOf(boolean left, boolean right) {
    if (left == right) {
      return Optional.empty();
    }
    return Optional.of(left ? Laterality.LEFT : Laterality.RIGHT);
  }

  private static Pattern word(String forms) {
    return Pattern.compile("(?<![\\p{L}\\p{M}])(?:" + forms + ")(?![\\p{L}\\p{M}])");
  }
}
