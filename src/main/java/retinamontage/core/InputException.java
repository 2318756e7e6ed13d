package retinamontage.core;

/**
 * Bad usage or input. The message is shown to users as it stands, so it names the file, the cause
 * and what to do.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
