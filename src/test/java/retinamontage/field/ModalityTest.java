package retinamontage.field;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.image.Picture;
import retinamontage.mask.FieldMask;

class ModalityTest {
  private static final int SIZE_PX = 64;

  /** A dark and a bright grey JPEG, one channel alone, and a dark and a pale photograph. */
  @ParameterizedTest
  @CsvSource({
    "17, 15, 16, GREY",
    "203, 199, 200, GREY",
    "0, 120, 1, GREY",
    "16, 7, 3, COLOUR",
    "150, 143, 140, COLOUR"
  })
  void roundingIsNoColour(int red, int green, int blue, Modality expected) {
    Picture picture = Picture.ofRgb(SIZE_PX, SIZE_PX, flat(red), flat(green), flat(blue));
    assertEquals(expected, Modality.of(picture, FieldMask.wholeFrame(picture)));
  }

  private static byte[] flat(int level) {
    byte[] channel = new byte[SIZE_PX * SIZE_PX];
    Arrays.fill(channel, (byte) level);
    return channel;
  }
}
