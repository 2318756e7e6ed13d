package retinamontage.measure;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** How an area has changed since an earlier visit. */
final class Change {
  static final List<String> COLUMNS =
      Collections.unmodifiableList(
          Arrays.asList(
              "change_mm2", "change_percent", "growth_mm2_per_year", "sqrt_growth_mm_per_year"));

  private Change() {}

  /** The cells under {@link #COLUMNS}. What has grown from nothing has no percentage. */
  static List<Double> cells(double firstMm2, double nowMm2, double years) {
    double perYear = years > 0 ? 1 / years : Double.NaN;
    double changeMm2 = nowMm2 - firstMm2;
    return Arrays.asList(
        changeMm2,
        firstMm2 > 0 ? 100 * changeMm2 / firstMm2 : Double.NaN,
        changeMm2 * perYear,
        (Math.sqrt(nowMm2) - Math.sqrt(firstMm2)) * perYear);
  }
}
