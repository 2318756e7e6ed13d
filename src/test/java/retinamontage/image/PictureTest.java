package retinamontage.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import retinamontage.core.InputException;

class PictureTest {
  @Test
  void isAnImglib2ImageOverItsOwnArrays() {
    short[] second = {7, 8, 9, 10, 11, 12};
    Picture picture = Picture.ofShorts(3, 2, new short[6], second);
    second[5] = (short) 65535;
    assertArrayEquals(new long[] {3, 2, 2}, picture.dimensionsAsLongArray());
    assertEquals(65535, picture.getAt(2, 1, 1).getRealDouble());
    assertEquals(8, Views.hyperSlice(picture, 2, 1).getAt(1, 0).getRealDouble());
    assertArrayEquals(second, (short[]) Picture.of(picture).array(1));
  }

  @Test
  void copiesAViewWithAnyOffsetAndOrder() {
    var image = ArrayImgs.unsignedBytes(new byte[] {1, 2, 3, 4, 5, (byte) 200}, 3, 2);
    Picture picture = Picture.of(Views.translate(Views.permute(image, 0, 1), -5, 9));
    assertEquals(2, picture.width());
    assertArrayEquals(new byte[] {1, 4, 2, 5, 3, (byte) 200}, (byte[]) picture.array(0));
  }

  @Test
  void holdsOtherTypesAsFloats() {
    Picture picture = Picture.of(ArrayImgs.shorts(new short[] {-300, 2}, 2, 1));
    assertArrayEquals(new float[] {-300, 2}, (float[]) picture.array(0));
  }

  @Test
  void refusesOtherAxes() {
    assertThrows(InputException.class, () -> Picture.of(ArrayImgs.floats(2, 2, 2, 2)));
    assertThrows(InputException.class, () -> Picture.of(ArrayImgs.floats(2)));
  }
}
