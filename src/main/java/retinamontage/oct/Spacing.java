package retinamontage.oct;

import java.util.OptionalDouble;
import retinamontage.core.InputException;

/** The distances between A-scans, between B-scans and between voxels in depth, as far as known. */
public final class Spacing {
  public static final Spacing UNKNOWN =
      new Spacing(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());

  /** Below the finest adaptive optics. A smaller number was meant as millimetres. */
  private static final double LEAST_UM = 0.3;

  /** Above the coarsest raster, of seven B-scans over 9 mm. */
  private static final double MOST_UM = 2000;

  private static final String NUMBER = "\\s*\\d{1,9}(\\.\\d+)?\\s*";

  private final OptionalDouble aScanUm;
  private final OptionalDouble bScanUm;
  private final OptionalDouble depthUm;

  public Spacing(OptionalDouble aScanUm, OptionalDouble bScanUm, OptionalDouble depthUm) {
    this.aScanUm = aScanUm;
    this.bScanUm = bScanUm;
    this.depthUm = depthUm;
  }

  /** Two or three distances in micrometres, such as {@code 11.7,47.2,2}. */
  public static Spacing parse(String text) {
    if (!text.matches(NUMBER + "(," + NUMBER + "){1,2}")) {
      throw refusal(text);
    }
    OptionalDouble[] values = {UNKNOWN.aScanUm, UNKNOWN.bScanUm, UNKNOWN.depthUm};
    String[] numbers = text.split(",", -1);
    for (int i = 0; i < numbers.length; i++) {
      double value = Double.parseDouble(numbers[i]);
      if (value < LEAST_UM || value > MOST_UM) {
        throw refusal(text);
      }
      values[i] = OptionalDouble.of(value);
    }
    return new Spacing(values[0], values[1], values[2]);
  }

  private static InputException refusal(String text) {
    return new InputException(
        "The spacing is \""
            + text
            + "\". Give the distances between A-scans, between B-scans and, if known, between"
            + " voxels in depth, each from "
            + LEAST_UM
            + " to "
            + (int) MOST_UM
            + " micrometres, such as 11.7,47.2,2.");
  }

  /** These distances, and the other's where these are unknown. */
  public Spacing or(Spacing other) {
    return new Spacing(
        aScanUm.isPresent() ? aScanUm : other.aScanUm,
        bScanUm.isPresent() ? bScanUm : other.bScanUm,
        depthUm.isPresent() ? depthUm : other.depthUm);
  }

  public OptionalDouble aScanUm() {
    return aScanUm;
  }

  public OptionalDouble bScanUm() {
    return bScanUm;
  }

  public OptionalDouble depthUm() {
    return depthUm;
  }
}
