package retinamontage.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The names that options and files give to an enum's constants: EQUAL_AREA is "equal-area". */
public final class Choices {
  private Choices() {}

  public static String label(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant with that label, or an {@link InputException} that lists the labels. */
  public static <E extends Enum<E>> E parse(Class<E> type, String label) {
    List<String> labels = new ArrayList<>();
    for (E choice : type.getEnumConstants()) {
      if (label(choice).equalsIgnoreCase(label)) {
        return choice;
      }
      labels.add(label(choice));
    }
    String kind = type.getSimpleName().toLowerCase(Locale.ROOT);
    throw new InputException(
        "There is no "
            + kind
            + " \""
            + label
            + "\". Use one of "
            + String.join(", ", labels)
            + ".");
  }
}
