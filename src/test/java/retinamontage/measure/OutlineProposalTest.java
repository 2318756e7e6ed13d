package retinamontage.measure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.gui.OvalRoi;
import ij.gui.Roi;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.image.Picture;
import retinamontage.io.image.ImageFiles;
import retinamontage.surface.Point2;

/** Lesions of known shape, painted on a sample field under uneven light and noise. */
class OutlineProposalTest {
  private static final Picture FIELD =
      ImageFiles.read(Paths.get("test-images/center.jpg")).picture();
  private static final int SIDE = FIELD.width();

  private static Area disc(double x, double y, double radius) {
    return new Area(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
  }

  private static OutlineProposal on(Area lesion, double factor) {
    return on(lesion, (x, y) -> factor);
  }

  private static OutlineProposal on(Area lesion, DoubleBinaryOperator factor) {
    Picture painted = FIELD.blank(SIDE, SIDE);
    Random random = new Random(1);
    float[] row = new float[SIDE];
    for (int channel = 0; channel < FIELD.channelCount(); channel++) {
      for (int y = 0; y < SIDE; y++) {
        FIELD.readRow(channel, y, row);
        for (int x = 0; x < SIDE; x++) {
          double own = lesion.contains(x + 0.5, y + 0.5) ? factor.applyAsDouble(x, y) : 1;
          row[x] *= (float) (own * (0.55 + 0.45 * x / SIDE) * (1 + 0.05 * random.nextGaussian()));
        }
        painted.set(channel, y * SIDE, row, SIDE);
      }
    }
    return new OutlineProposal(painted);
  }

  /** The pixels that only one of the two holds, as a share of the lesion's. */
  private static double mismatch(Area lesion, Roi proposed) {
    Rectangle box = lesion.getBounds();
    double own =
        IntStream.range(0, box.width * box.height)
            .filter(
                i ->
                    lesion.contains(
                        box.x + i % box.width + 0.5, box.y + Math.floorDiv(i, box.width) + 0.5))
            .count();
    Point[] pixels = proposed.getContainedPoints();
    long both = Arrays.stream(pixels).filter(at -> lesion.contains(at.x + 0.5, at.y + 0.5)).count();
    return (own + pixels.length - 2 * both) / own;
  }

  @ParameterizedTest
  @CsvSource({"90, 0.6, 0.04", "90, 1.5, 0.04", "8, 0.5, 0.2"})
  void aClickGivesTheLesionAroundIt(double radius, double factor, double tolerance) {
    Area lesion = disc(400, 330, radius);
    lesion.add(disc(400 + radius, 330, radius / 2));
    Roi proposed = on(lesion, factor).at(new Point2(400 - radius / 2, 330)).orElseThrow();
    assertEquals(0, mismatch(lesion, proposed), tolerance);
  }

  @Test
  void everyClickInAMottledLesionGivesAllOfIt() {
    Area lesion = disc(400, 260, 130);
    Area lobe = disc(460, 210, 45);
    OutlineProposal proposal =
        on(
            lesion,
            (x, y) ->
                lobe.contains(x, y) ? 0.4 : 0.62 + 0.14 * Math.sin(x / 11) * Math.sin(y / 11));
    for (Point2 click : List.of(new Point2(460, 210), new Point2(330, 260), new Point2(400, 340))) {
      assertEquals(0, mismatch(lesion, proposal.at(click).orElseThrow()), 0.05, click.toString());
    }
  }

  @Test
  void aSparedIslandStaysOut() {
    Area lesion = disc(400, 220, 110);
    lesion.subtract(disc(410, 220, 35));
    Roi proposed = on(lesion, 0.5).at(new Point2(330, 220)).orElseThrow();
    assertFalse(proposed.contains(410, 220));
    assertEquals(0, mismatch(lesion, proposed), 0.05);
  }

  @Test
  void theLastOutlineFollowsGrowthAndMergingAndGivesNothingForALesionThatFaded() {
    Area grown = disc(380, 400, 80);
    grown.add(disc(490, 400, 60));
    OutlineProposal proposal = on(grown, 0.6);
    Roi proposed = proposal.after(new OvalRoi(340, 360, 80, 80)).orElseThrow();
    assertEquals(0, mismatch(grown, proposed), 0.04);
    assertTrue(proposal.after(new OvalRoi(400, 620, 80, 80)).isEmpty());
    assertTrue(proposal.at(new Point2(-5, 2)).isEmpty());
  }
}
