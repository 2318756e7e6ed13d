package retinamontage.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.measure.Calibration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import retinamontage.core.Progress;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.TiffWriter;

class TiledPictureTest {
  @Test
  void theWholeIsMadeBandByBand() {
    Picture format = Picture.blank(0, 0, Picture.Depth.BYTE, 1, false);
    List<Integer> rows = new ArrayList<>();
    Function<PixelBox, Picture> maker =
        box -> {
          rows.add(box.height);
          return format.blank(box.width, box.height);
        };
    new TiledPicture(2048, 1500, format, maker).whole(Progress.NONE);
    assertEquals(List.of(1024, 476), rows);
  }

  @Test
  void bandsAndReductionsKeepEachPlace() throws IOException {
    short[][] planes = new short[2][1500 * 1500];
    for (int i = 0; i < planes[0].length; i++) {
      planes[0][i] = (short) (i % 1500);
      planes[1][i] = (short) (2 * (i / 1500));
    }
    Picture picture = Picture.ofShorts(1500, 1500, planes);
    TiledPicture tiled = TiledPicture.of(picture);
    assertEquals(2, tiled.bands().size());
    assertArrayEquals(planes[1], (short[]) tiled.whole(Progress.NONE).array(1));
    ByteArrayOutputStream atOnce = new ByteArrayOutputStream();
    ByteArrayOutputStream inBands = new ByteArrayOutputStream();
    TiffWriter.write(picture, new Calibration(), atOnce);
    TiffWriter.write(tiled, new Calibration(), ImageProperties.NONE, inBands);
    assertArrayEquals(atOnce.toByteArray(), inBands.toByteArray());
    Picture small = tiled.reduced(tiled.reductionTo(220), Progress.NONE);
    assertEquals(215, small.width());
    assertEquals(7 * 10 + 3, small.get(0, 20 * 215 + 10));
    assertEquals(2 * (7 * 20 + 3), small.get(1, 20 * 215 + 10), 1);
  }
}
