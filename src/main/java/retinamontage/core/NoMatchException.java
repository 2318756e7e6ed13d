package retinamontage.core;

/** The input is sound, but no reliable match was found. The message gives the reason and advice. */
public class NoMatchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public NoMatchException(String message) {
    super(message);
  }
}
