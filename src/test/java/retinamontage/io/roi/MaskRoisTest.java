package retinamontage.io.roi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import retinamontage.core.InputException;
import retinamontage.image.Picture;

class MaskRoisTest {
  @Test
  void aMaskGivesItsSpotsWithTheirHolesAndCorners() {
    assertEquals(
        List.of("spot 1: 9.0 at 0", "spot 2: 2.0 at 6"),
        describe(picture("11100010", "10100010", "11100000", "00010000")));
  }

  @Test
  void aLabelImageGivesItsLabelsWhereverTheyLie() {
    assertEquals(
        List.of("label 2: 4.0 at 1", "label 7: 4.0 at 3"),
        describe(picture("02277000", "00077000", "00000000", "00000220")));
  }

  @Test
  void coloursAreLabels() {
    byte[] none = new byte[6];
    Picture colours =
        Picture.ofRgb(6, 1, new byte[] {-1, -1, 0, 0, 0, 0}, none, new byte[] {0, 0, 0, 0, 9, 9});
    assertEquals(List.of("label #000009: 2.0 at 4", "label #ff0000: 2.0 at 0"), describe(colours));
  }

  @Test
  void gradedValuesAndAFilledBackgroundAreRefused() {
    assertTrue(refusal(picture("01234560")).contains("graded values"));
    assertTrue(refusal(picture("1111", "1001", "1111")).contains("background"));
  }

  private static String refusal(Picture mask) {
    return assertThrows(InputException.class, () -> describe(mask)).getMessage();
  }

  private static List<String> describe(Picture mask) {
    return MaskRois.of(mask, "mask").stream()
        .map(roi -> roi.getName() + ": " + FieldMasks.areaPx(roi) + " at " + roi.getBounds().x)
        .toList();
  }

  private static Picture picture(String... rows) {
    byte[] values = new byte[rows.length * rows[0].length()];
    String digits = String.join("", rows);
    for (int i = 0; i < values.length; i++) {
      values[i] = (byte) (digits.charAt(i) - '0');
    }
    return Picture.ofBytes(rows[0].length(), rows.length, values);
  }
}
