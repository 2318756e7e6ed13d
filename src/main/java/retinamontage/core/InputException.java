package retinamontage.core;

import java.util.Locale;

/**
 * Bad usage or input. The message is shown to users as it stands, so it names the file, the cause
 * and what to do.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** A message made as by {@link String#format}, whatever the user's locale. */
  public static InputException format(String template, Object... values) {
    return new InputException(String.format(Locale.ROOT, template, values));
  }
}
