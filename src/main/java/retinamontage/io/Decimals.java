package retinamontage.io;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Writes numbers with a decimal point. String.format is slow to start, and slow on long tables. */
public final class Decimals {
  /** Below this, a double holds every whole number. */
  private static final double EXACT_LIMIT = 0x1p53;

  private Decimals() {}

  /** A finite value, rounded to that many decimals. */
  public static String fixed(double value, int decimals) {
    double scaled = Math.rint(Math.abs(value) * Math.pow(10, decimals));
    if (scaled >= EXACT_LIMIT) {
      return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }
    StringBuilder digits = new StringBuilder().append((long) scaled);
    while (digits.length() <= decimals) {
      digits.insert(0, '0');
    }
    if (decimals > 0) {
      digits.insert(digits.length() - decimals, '.');
    }
    return (value < 0 && scaled > 0 ? digits.insert(0, '-') : digits).toString();
  }

  /** The same without zeros at the end of the decimals. */
  public static String trimmed(double value, int maxDecimals) {
    String text = fixed(value, maxDecimals);
    int end = text.length();
    while (maxDecimals > 0 && text.charAt(end - 1) == '0') {
      end--;
    }
    return text.substring(0, text.charAt(end - 1) == '.' ? end - 1 : end);
  }
}
