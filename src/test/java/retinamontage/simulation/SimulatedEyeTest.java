package retinamontage.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.process.ByteProcessor;
import java.util.List;
import org.junit.jupiter.api.Test;
import retinamontage.image.Picture;
import retinamontage.mask.FieldMask;
import retinamontage.surface.Point2;

class SimulatedEyeTest {
  private static final SimulatedEye EYE = SimulatedEye.load();

  @Test
  void showsTheSameRetinaAtMappedPixels() {
    Shot fixed = Shot.of(400);
    Shot moving = Shot.of(400).aimed(-12, 5, 30).magnified(1.1);
    ByteProcessor first = green(EYE.render(fixed));
    ByteProcessor second = green(EYE.render(moving));

    for (int x = 30; x < 200; x++) {
      Point2 mapped = fixed.mapTo(moving, new Point2(x, 220));
      assertEquals(first.get(x, 220), second.getInterpolatedValue(mapped.x, mapped.y), 4);
    }
  }

  @Test
  void fillsEveryFieldOfARingWithRetina() {
    List<Shot> ring = Shot.ringOfNine(160);

    assertEquals(9, ring.stream().map(shot -> shot.direction(Point2.ORIGIN).x).distinct().count());
    for (Shot shot : ring) {
      FieldMask mask = FieldMask.find(EYE.render(shot));
      assertEquals(shot.outline().halfWidthPx(), mask.depthPx(79.5, 79.5), 0.5);
    }
  }

  @Test
  void drawsTheSameEyeForASeedAndAnotherForTheNext() {
    Shot shot = Shot.of(160);
    Picture first = SimulatedEye.drawn(1).render(shot);

    assertEquals(0, meanDifference(first, SimulatedEye.drawn(1).render(shot)));
    assertTrue(meanDifference(first, SimulatedEye.drawn(2).render(shot)) > 3);
  }

  /** In 8-bit levels of the green channel. */
  static double meanDifference(Picture first, Picture second) {
    ByteProcessor a = green(first);
    ByteProcessor b = green(second);
    double sum = 0;
    for (int pixel = 0; pixel < a.getPixelCount(); pixel++) {
      sum += Math.abs(a.get(pixel) - b.get(pixel));
    }
    return sum / a.getPixelCount();
  }

  private static ByteProcessor green(Picture picture) {
    return new ByteProcessor(picture.width(), picture.height(), (byte[]) picture.array(1));
  }
}
