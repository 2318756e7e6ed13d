package retinamontage.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.process.ByteProcessor;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import retinamontage.surface.Point2;

class ViewPainterTest {
  private static final int SIDE = 256;
  private static final int VESSEL_X = 128;
  private static final float HIGH_CONTRAST = 16;

  private final ShownImage image = greyWithVessel();
  private final BufferedImage frame = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
  private final ViewPainter painter =
      new ViewPainter(Viewport.whole(SIDE, SIDE, image), image, frame.createGraphics());

  @Test
  void aScreenWithTwoPixelsToAPointGetsAllOfThem() {
    ByteProcessor stripes = new ByteProcessor(SIDE, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++) {
      stripes.set(i, i % 2 == 0 ? 40 : 200);
    }
    ImagePlus striped = new ImagePlus("stripes", stripes);
    striped.setRoi(0, 0, SIDE, SIDE);
    ShownImage fine = new ShownImage(striped, 0);
    // The image's pixels lie on the screen's, since a point's centre lies between two of them.
    Viewport port =
        Viewport.whole(SIDE / 2, SIDE / 2, fine)
            .at(new Point2(SIDE / 2 + 0.5, SIDE / 2 + 0.5), 0.5);
    Graphics2D screen = frame.createGraphics();
    screen.scale(2, 2);
    ViewPainter dense = new ViewPainter(port, fine, screen);
    dense.show(1);
    dense.finish();
    for (int x = 0; x < SIDE; x++) {
      assertEquals(
          x % 2 == 0 ? 0 : 255, new Color(frame.getRGB(x, SIDE / 2)).getGreen(), 1, "column " + x);
    }
  }

  @Test
  void aGreyImageStaysGreyAtHighContrast() {
    painter.show(HIGH_CONTRAST);
    painter.finish();
    for (int x = 0; x < SIDE; x++) {
      Color color = new Color(frame.getRGB(x, SIDE / 2));
      assertEquals(color.getGreen(), color.getBlue(), 1, "column " + x);
    }
  }

  @Test
  void theErrorMapCoversAVesselThatTheContrastTurnsBlack() {
    painter.show(HIGH_CONTRAST);
    painter.finish();
    assertEquals(0, new Color(frame.getRGB(VESSEL_X, SIDE / 2)).getGreen());
    painter.tint(image, UnaryOperator.identity(), pixels -> new double[pixels.size()]);
    painter.finish();
    Color best = ErrorMap.key().values().iterator().next();
    int green = new Color(frame.getRGB(VESSEL_X, SIDE / 2)).getGreen();
    assertEquals(0.6 * best.getGreen(), green, 5);
  }

  private static ShownImage greyWithVessel() {
    ByteProcessor pixels = new ByteProcessor(SIDE, SIDE);
    for (int i = 0; i < SIDE * SIDE; i++) {
      pixels.set(i, Math.abs(i % SIDE - VESSEL_X) < 2 ? 40 : 120 + i % SIDE / 16);
    }
    ImagePlus grey = new ImagePlus("grey", pixels);
    grey.setRoi(0, 0, SIDE, SIDE);
    return new ShownImage(grey, 0);
  }
}
