package retinamontage.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.image.TiledPicture;

class SlideCopyTest {
  @Test
  void deepColourKeepsItsHue() {
    Picture deep =
        Picture.ofShorts(2, 1, new short[] {4080, 0}, new short[] {2048, 0}, new short[] {0, 4080});
    SlideCopy copy = new SlideCopy(TiledPicture.of(deep), Progress.NONE);

    assertEquals(0xffff8000, copy.image.getRGB(0, 0));
    assertEquals(0xff0000ff, copy.image.getRGB(1, 0));
  }
}
