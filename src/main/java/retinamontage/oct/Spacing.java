package retinamontage.oct;

import static retinamontage.core.Units.UM_PER_MM;

import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retinamontage.core.InputException;

/** The distances between A-scans, between B-scans and between voxels in depth, as far as known. */
public final class Spacing {
  public static final Spacing UNKNOWN =
      new Spacing(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());

  /** Below the finest adaptive optics. A smaller number was meant as millimetres. */
  private static final double MIN_UM = 0.3;

  /** Above the coarsest raster, of seven B-scans over 9 mm. */
  private static final double MAX_UM = 2000;

  private static final String NUMBER = "\\s*\\d{1,9}(\\.\\d+)?\\s*";

  private static final String TIMES = "[x\u00d7]";

  /** From a patch of adaptive optics to the widest swept-source scans. */
  private static final double MIN_SIZE_MM = 0.1;

  private static final double MAX_SIZE_MM = 40;

  /** Whether the values span the whole volume, and are yet to be divided by its size. */
  private final boolean isSize;

  public final OptionalDouble aScanUm;
  public final OptionalDouble bScanUm;
  public final OptionalDouble depthUm;

  public Spacing(OptionalDouble aScanUm, OptionalDouble bScanUm, OptionalDouble depthUm) {
    this(aScanUm, bScanUm, depthUm, false);
  }

  private Spacing(
      OptionalDouble aScanUm, OptionalDouble bScanUm, OptionalDouble depthUm, boolean isSize) {
    this.isSize = isSize;
    this.aScanUm = aScanUm;
    this.bScanUm = bScanUm;
    this.depthUm = depthUm;
  }

  /**
   * Two or three distances in micrometres, such as {@code 11.7,47.2,2}, or the size of the whole
   * scan, such as {@code 6x6x2mm}.
   */
  public static Spacing parse(String text) {
    boolean isSize = text.matches(NUMBER + "(" + TIMES + NUMBER + "){1,2}mm\\s*");
    if (!isSize && !text.matches(NUMBER + "(," + NUMBER + "){1,2}")) {
      throw refusal(text);
    }
    OptionalDouble[] values = {UNKNOWN.aScanUm, UNKNOWN.bScanUm, UNKNOWN.depthUm};
    String[] numbers = text.replace("mm", "").split(isSize ? TIMES : ",", -1);
    for (int i = 0; i < numbers.length; i++) {
      double value = Double.parseDouble(numbers[i]);
      if (value < (isSize ? MIN_SIZE_MM : MIN_UM) || value > (isSize ? MAX_SIZE_MM : MAX_UM)) {
        throw refusal(text);
      }
      values[i] = OptionalDouble.of(isSize ? value * UM_PER_MM : value);
    }
    return new Spacing(values[0], values[1], values[2], isSize);
  }

  private static InputException refusal(String text) {
    return InputException.format(
        "The spacing is \"%s\". Give the micrometres between A-scans, between B-scans and, if known, between"
            + " voxels in depth, such as 11.7,47.2,2; or the scan's size, such as 6x6mm or 6x6x2mm.",
        text);
  }

  /** The distances that a parsed spacing means in that volume. */
  public Spacing in(Volume volume) {
    return isSize
        ? new Spacing(
            divided(aScanUm, volume.aScans),
            divided(bScanUm, volume.bScans),
            divided(depthUm, volume.depth))
        : this;
  }

  private static OptionalDouble divided(OptionalDouble length, int parts) {
    return length.isPresent() ? OptionalDouble.of(length.getAsDouble() / parts) : length;
  }

  /** These distances, and the other's where these are unknown. */
  public Spacing or(Spacing other) {
    return new Spacing(
        aScanUm.isPresent() ? aScanUm : other.aScanUm,
        bScanUm.isPresent() ? bScanUm : other.bScanUm,
        depthUm.isPresent() ? depthUm : other.depthUm);
  }

  /** The known values, in the form that {@link #parse} reads. */
  @Override
  public String toString() {
    return Stream.of(aScanUm, bScanUm, depthUm)
        .filter(OptionalDouble::isPresent)
        .map(value -> Double.toString(value.getAsDouble() / (isSize ? UM_PER_MM : 1)))
        .collect(Collectors.joining(isSize ? "x" : ",", "", isSize ? "mm" : ""));
  }
}
