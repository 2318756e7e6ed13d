package retinamontage.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class QuantilesTest {
  @Test
  void readsOnlyTheCountedValues() {
    float[] values = {8, 1, 4, 2, -99};
    assertEquals(3, Quantiles.median(values, 4));
    assertEquals(8, Quantiles.of(values, 4, 1));
    assertEquals(4, Quantiles.nearestRank(values, 4, 0.5));
    assertEquals(8, Quantiles.nearestRank(values, 4, 1));
  }

  @Test
  void anEmptySampleIsAFault() {
    assertThrows(ArithmeticException.class, () -> Quantiles.median(new float[3], 0));
    assertThrows(ArithmeticException.class, () -> Quantiles.nearestRank(new float[3], 0, 0.5));
  }
}
