package retinamontage.io.image;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.plugin.filter.RankFilters;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.image.TiledPicture;

class TextureTest {
  private static Texture of(ImageProcessor pixels) {
    return new Texture(TiledPicture.of(ImagePlusPlanes.plane(new ImagePlus("mask", pixels), 1)));
  }

  @ParameterizedTest
  @CsvSource({"2, false", "5, true"})
  void aMaskThatWasDilatedIsNotTakenForTurnedUntilItIsFlipped(int radiusPx, boolean inverted) {
    ImageProcessor mask = new ByteProcessor(700, 420);
    mask.setValue(200);
    mask.fill(new OvalRoi(5, 10, 400, 400));
    String marks = of(mask).marks();

    ImageProcessor flipped = mask.duplicate();
    flipped.flipHorizontal();
    assertTrue(of(flipped).isTurnedFrom(marks));

    new RankFilters().rank(mask, radiusPx, RankFilters.MAX);
    if (inverted) {
      mask.invert();
    }
    assertFalse(of(mask).isTurnedFrom(marks));
  }
}
