package retinamontage.mask;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.process.ByteProcessor;
import org.junit.jupiter.api.Test;
import retinamontage.image.Picture;

class WideFieldRetinaTest {
  @Test
  void lashesAndTheFrameAreLeftOutAndVesselsAndTheDiscAreKept() {
    ByteProcessor image = new ByteProcessor(1600, 1250);
    image.setValue(100);
    image.fillOval(20, 20, 1560, 1210);
    image.setValue(0);
    image.fillOval(900, -500, 1000, 900);
    image.setValue(250);
    image.fillRect(0, 400, 200, 450);
    image.fillOval(600, 580, 70, 70);
    image.setValue(30);
    image.setLineWidth(5);
    image.drawLine(635, 615, 1500, 500);
    image.setLineWidth(22);
    for (int x = 500; x < 1100; x += 60) {
      image.drawLine(x, 1249, x + 30, 950);
    }
    Picture picture = Picture.ofBytes(1600, 1250, (byte[]) image.getPixels());
    assertTrue(FieldMask.find(picture).looksWideField(picture));
    FieldMask mask = FieldMask.wideField(picture);
    assertTrue(mask.contains(635, 615) && mask.contains(1400, 513) && mask.contains(800, 100));
    assertFalse(mask.contains(100, 600) || mask.contains(845, 1100) || mask.contains(30, 30));
  }

  @Test
  void aResizedPhotographIsNoWideFieldImage() {
    ByteProcessor image = new ByteProcessor(1600, 1250);
    image.setValue(100);
    image.fillOval(20, 20, 1560, 1210);
    Picture picture = Picture.ofBytes(1600, 1250, (byte[]) image.getPixels());
    assertFalse(FieldMask.find(picture).looksWideField(picture));
  }
}
