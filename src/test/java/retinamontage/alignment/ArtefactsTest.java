package retinamontage.alignment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static retinamontage.alignment.SimulatedClicks.EYE;
import static retinamontage.alignment.SimulatedFields.errorPx;
import static retinamontage.alignment.SimulatedFields.field;

import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.mask.FieldMask;
import retinamontage.matching.MatchOptions;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;
import retinamontage.surface.Point2;

/** What the camera adds to two images must not decide how they are aligned. */
class ArtefactsTest {
  private static final int SIZE = 600;
  private static final int TILE = 380;
  private static final SimulatedEye RETINA = SimulatedEye.load();
  private static final Shot FIXED = Shot.of(SIZE).lit(0.7, 0.2).noisy(2, 1);
  private static final Shot MOVING = Shot.of(SIZE).aimed(-9, 4, 6).lit(0.7, 0.2).noisy(2, 2);
  private static final Picture WIDE = RETINA.render(Shot.of(1300));

  @Test
  void aSensorsPatternHidesNoJump() {
    PairMatch match = match(tile(400, 420, 1), tile(391, 427, 2));
    List<PlacedField> fields = match.registration().fields();
    Point2 mapped = fields.get(1).mapTo(fields.get(0), new Point2(200, 200));
    assertEquals(0, mapped.distanceTo(new Point2(191, 207)), 1);
  }

  @Test
  void aSensorsPatternStacksNoTilesAndIsNamed() {
    assertTrue(refusal(tile(260, 460, 1), tile(660, 460, 2)).contains("sensor's pattern"));
  }

  @Test
  void aRetinaThatStaysPutUnderAPatternIsMatched() {
    List<PlacedField> fields = match(tile(400, 420, 1), tile(400, 420, 2)).registration().fields();
    Point2 pixel = new Point2(150, 220);
    assertEquals(0, fields.get(1).mapTo(fields.get(0), pixel).distanceTo(pixel), 0.5);
  }

  @Test
  void aBlotchyPatternThatHidesASmallJumpIsNamed() {
    assertTrue(refusal(blotched(0, 1), blotched(8, 2)).contains("hides how the retina moves"));
    List<PlacedField> fields = match(blotched(0, 1), blotched(1, 2)).registration().fields();
    Point2 mapped = fields.get(1).mapTo(fields.get(0), new Point2(150, 220));
    assertEquals(0, mapped.distanceTo(new Point2(151, 220)), 1.5);
  }

  @Test
  void retinaThatIsTakenForMarksCastsADoubt() {
    Picture still = RETINA.render(Shot.of(SIZE).noisy(1, 1));
    Picture torn =
        SimulatedFields.altered(
            RETINA.render(Shot.of(SIZE).noisy(1, 2)),
            pixel -> pixel / SIZE > 280 && pixel % SIZE > 16 ? pixel - 16 : pixel,
            value -> value);
    String doubts = match(field("a", still), field("b", torn)).registration().doubts().toString();
    assertTrue(doubts.contains("was taken for marks"), doubts);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void vesselsThatMeetOnlyUnderTheFitKeepATurnedRetinaFromPassingForMarks(int seed) {
    PairMatch match = match(visit(1, strokes(0, 0, seed), 7), visit(2, strokes(4, 2, seed), 7));
    assertTurnsWithoutMarks(match, new Point2(299.5, 99.5), new Point2(313.45, 99.99));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3.9, 4.3})
  void soDoVesselsThatMeetOnlyUnderTheRotation(double displacedPx) {
    Shot one = Shot.of(SIZE).noisy(2, 1);
    Shot other = Shot.of(SIZE).aimed(0, 0, 4).noisy(2, 2);
    PairMatch match =
        match(
            visit(1, RETINA.render(one).only(1), 8),
            visit(2, displaced(RETINA.render(other), displacedPx), 8));
    Point2 pixel = new Point2(420, 200);
    assertTurnsWithoutMarks(match, pixel, one.mapTo(other, pixel));
  }

  private static void assertTurnsWithoutMarks(PairMatch match, Point2 from, Point2 to) {
    List<PlacedField> fields = match.registration().fields();
    assertEquals(0, fields.get(0).mapTo(fields.get(1), from).distanceTo(to), 1);
    assertFalse(match.notices().toString().contains("taken for marks"));
  }

  @Test
  void reflectionsThatEachDriftTheirOwnWayGetNoLandmarks() {
    Picture picture = withReflections(RETINA.render(FIXED), 0);
    PreparedField fixed = field("a", picture);
    Point2 window = reflection(0, 0);
    assertTrue(FieldMask.find(picture).contains(window.x, window.y));
    for (int spot = 0; spot < 14; spot++) {
      Point2 center = reflection(spot, 0);
      assertTrue(fixed.texture().detect(400).stream().allMatch(at -> at.distanceTo(center) > 9));
    }
    List<PlacedField> fields =
        match(fixed, field("b", withReflections(RETINA.render(MOVING), 1))).registration().fields();
    assertEquals(0, errorPx(FIXED, fields.get(0), MOVING, fields.get(1)), 0.5);
    refusal(fixed, field("b", withReflections(SimulatedEye.drawn(1).render(MOVING), 1)));
  }

  @Test
  void brightVesselsOfATintedImageAreNoReflections() {
    byte[] green = (byte[]) RETINA.render(FIXED).array(1);
    byte[][] sepia = new byte[3][green.length];
    for (int pixel = 0; pixel < green.length; pixel++) {
      int level = green[pixel] == 0 ? 0 : Math.max(0, 230 - 3 * (green[pixel] & 0xff));
      for (int channel = 0; channel < 3; channel++) {
        sepia[channel][pixel] = (byte) (level * (1 - 0.1 * channel));
      }
    }
    FieldMask mask = FieldMask.find(Picture.ofBytes(SIZE, SIZE, sepia));
    for (int y = 0; y < SIZE; y++) {
      for (int x = 0; x < SIZE; x++) {
        assertFalse(mask.reflects(new Point2(x, y)));
      }
    }
  }

  @Test
  void vesselsUnderHeavyNoiseAreMatchedAtHalfTheSize() {
    Shot one = FIXED.magnified(1.6).noisy(9, 1);
    Shot other = MOVING.magnified(1.6).noisy(9, 2);
    PairSearch search =
        new PairSearch(
            field("a", RETINA.render(one)),
            field("b", RETINA.render(other)),
            options(),
            Progress.NONE);
    assertTrue(search.run(PairSearch.Stage.UPRIGHT).isEmpty());
    List<PlacedField> fields = search.run(PairSearch.Stage.HALF_SIZE).orElseThrow().placed;
    assertEquals(0, errorPx(one, fields.get(0), other, fields.get(1)), 2.5);
  }

  @Test
  void lashesThatSwayDoNotJoinDifferentEyes() {
    refusal(
        field("a", withLashes(RETINA.render(FIXED), 0)),
        field("b", withLashes(SimulatedEye.drawn(1).render(MOVING), 1)));
  }

  @Test
  void aTurnedWatermarkThatOutshinesTheVesselsJoinsNoDifferentEyes() {
    String refusal =
        refusal(
            field("a", withWatermark(RETINA.render(FIXED), 0)),
            field("b", withWatermark(SimulatedEye.drawn(1).render(MOVING), 3)));
    assertTrue(refusal.contains("without the marks"), refusal);
  }

  /** Brightens the field with rows of letters, each of three random strokes. */
  private static Picture withWatermark(Picture picture, double turnDegrees) {
    Random letters = new Random(7);
    ByteProcessor ink = new ByteProcessor(SIZE, SIZE);
    ink.setColor(255);
    ink.setLineWidth(2);
    for (int stroke = 0; stroke < 3 * 25 * 10; stroke++) {
      int left = stroke / 3 % 25 * 24;
      int top = stroke / 75 * 60 + 15;
      ink.drawLine(
          left + letters.nextInt(18),
          top + letters.nextInt(8),
          left + letters.nextInt(18),
          top + 8 + letters.nextInt(16));
    }
    ink.setInterpolationMethod(ByteProcessor.BILINEAR);
    ink.setBackgroundValue(0);
    ink.rotate(turnDegrees);
    ink.blurGaussian(1);
    byte[] green = (byte[]) picture.array(1);
    for (int pixel = 0; pixel < green.length; pixel++) {
      green[pixel] = (byte) Math.min(255, picture.get(1, pixel) * (1 + 2.2 * ink.get(pixel) / 255));
    }
    return picture.only(1);
  }

  /** Darkens the upper half with lines that slide together, each at a slant of its own. */
  private static Picture withLashes(Picture picture, int frame) {
    Random lashes = new Random(7);
    Random sway = new Random(frame);
    ByteProcessor shade = pen();
    for (int lash = 0; lash < 45; lash++) {
      int x = 60 + lashes.nextInt(480) + 7 * frame;
      int length = 150 + lashes.nextInt(200);
      double slant = lashes.nextDouble() - 0.5 + 0.008 * sway.nextGaussian();
      shade.drawLine(x, 9 * frame, x + (int) (slant * length), length + 9 * frame);
    }
    return darkened(picture.only(1), shade, 0.5);
  }

  /** Short vessels on an even ground. Those of a level band run along it, and are displaced. */
  private static Picture strokes(double degrees, int displacedPx, int seed) {
    Random random = new Random(seed);
    ByteProcessor shade = pen();
    for (int stroke = 0; stroke < 110; stroke++) {
      int x = 40 + random.nextInt(520);
      int y = 40 + random.nextInt(520);
      boolean isInBand = Math.abs(y - 300) < 70;
      double angle = isInBand ? random.nextDouble(-0.6, 0.6) : random.nextDouble(Math.PI);
      y += isInBand ? displacedPx * (Math.abs(x - 300) < 130 ? 1 : -1) : 0;
      int dx = (int) (22 * Math.cos(angle));
      int dy = (int) (22 * Math.sin(angle));
      shade.drawLine(x - dx, y - dy, x + dx, y + dy);
    }
    shade.setInterpolationMethod(ByteProcessor.BILINEAR);
    shade.setBackgroundValue(0);
    shade.rotate(degrees);
    Random noise = new Random(77 + displacedPx);
    byte[] ground = new byte[SIZE * SIZE];
    for (int pixel = 0; pixel < ground.length; pixel++) {
      boolean isInField =
          FIXED.relativeRadius(new Point2(pixel % SIZE, Math.floorDiv(pixel, SIZE))) < 1;
      ground[pixel] = (byte) (isInField ? 120 + 8 * noise.nextGaussian() : 0);
    }
    return darkened(Picture.ofBytes(SIZE, SIZE, ground), shade, 0.25);
  }

  /** The green channel, of which one region is drawn up and another down. */
  private static Picture displaced(Picture picture, double amplitudePx) {
    ByteProcessor green = new ByteProcessor(SIZE, SIZE, (byte[]) picture.array(1));
    byte[] result = new byte[SIZE * SIZE];
    for (int y = 0; y < SIZE; y++) {
      for (int x = 0; x < SIZE; x++) {
        double down =
            Math.exp(-Math.pow(Math.hypot(x - 200, y - 170) / 70, 4))
                - Math.exp(-Math.pow(Math.hypot(x - 200, y - 430) / 70, 4));
        result[y * SIZE + x] =
            (byte) Math.round(green.getInterpolatedValue(x, y + amplitudePx * down));
      }
    }
    return Picture.ofBytes(SIZE, SIZE, result);
  }

  /** With so many vessels that no other visit shows. */
  private static PreparedField visit(int number, Picture grey, int ownVessels) {
    Random random = new Random(number);
    ByteProcessor shade = pen();
    for (int vessel = 0; vessel < ownVessels; vessel++) {
      int x = 130 + random.nextInt(280);
      int y = 130 + random.nextInt(280);
      shade.drawLine(x, y, x + 60, y + random.nextInt(60));
    }
    return field("visit" + number, darkened(grey, shade, 0.25));
  }

  private static ByteProcessor pen() {
    ByteProcessor shade = new ByteProcessor(SIZE, SIZE);
    shade.setColor(255);
    shade.setLineWidth(3);
    return shade;
  }

  private static Picture darkened(Picture grey, ByteProcessor shade, double depth) {
    shade.blurGaussian(1.2);
    byte[] values = new byte[SIZE * SIZE];
    for (int pixel = 0; pixel < values.length; pixel++) {
      values[pixel] = (byte) (grey.get(0, pixel) * (1 - depth * shade.get(pixel) / 255));
    }
    return Picture.ofBytes(SIZE, SIZE, values);
  }

  /** A dim crop under the gains of one sensor's pixels and columns, and noise of its own. */
  private static PreparedField tile(int left, int top, long seed) {
    Picture crop = WIDE.crop(new PixelBox(left, top, TILE, TILE));
    Random sensor = new Random(7);
    Random noise = new Random(seed);
    double[] columns = sensor.doubles(TILE, -5, 5).toArray();
    float[] values = new float[TILE * TILE];
    for (int pixel = 0; pixel < values.length; pixel++) {
      double pattern = 6 * sensor.nextGaussian() + columns[pixel % TILE];
      values[pixel] = (float) (crop.get(1, pixel) + pattern + 5 * noise.nextGaussian());
    }
    return field("tile" + seed, Picture.ofFloats(TILE, TILE, values));
  }

  /** A crop under a pattern as coarse as vessels, which rules detail of every size. */
  private static PreparedField blotched(int shiftPx, long seed) {
    Picture crop = WIDE.crop(new PixelBox(350 + shiftPx, 350, SIZE, SIZE));
    Random sensor = new Random(7);
    Random noise = new Random(seed);
    FloatProcessor pattern = new FloatProcessor(SIZE, SIZE);
    float[] values = (float[]) pattern.getPixels();
    for (int pixel = 0; pixel < values.length; pixel++) {
      values[pixel] = (float) (45 * sensor.nextGaussian());
    }
    pattern.blurGaussian(2);
    for (int pixel = 0; pixel < values.length; pixel++) {
      values[pixel] += (float) (crop.get(1, pixel) + noise.nextGaussian());
    }
    return field("frame" + seed, Picture.ofFloats(SIZE, SIZE, values));
  }

  /** Adds bluish windows of four panes. */
  private static Picture withReflections(Picture picture, int frame) {
    for (int spot = 0; spot < 14; spot++) {
      Point2 center = reflection(spot, frame);
      for (int y = -10; y <= 10; y++) {
        for (int x = -8; x <= 8; x++) {
          int pixel = ((int) center.y + y) * SIZE + (int) center.x + x;
          for (int channel = 0; x * y != 0 && channel < 3; channel++) {
            ((byte[]) picture.array(channel))[pixel] =
                (byte) Math.min(255, picture.get(channel, pixel) + 20 + 10 * channel);
          }
        }
      }
    }
    return picture;
  }

  private static Point2 reflection(int spot, int frame) {
    double radius = 40 + 14 * spot + 4 * frame * (spot % 3);
    double angle = 2.4 * spot + 0.02 * frame * (spot % 4);
    return new Point2(300 + radius * Math.cos(angle), 300 + radius * Math.sin(angle));
  }

  private static AlignmentOptions options() {
    return new AlignmentOptions(EYE, MatchOptions.defaults(), false, false);
  }

  private static PairMatch match(PreparedField fixed, PreparedField moving) {
    return Pairs.match(fixed, moving, options(), Progress.NONE);
  }

  private static String refusal(PreparedField fixed, PreparedField moving) {
    return assertThrows(NoMatchException.class, () -> match(fixed, moving)).getMessage();
  }
}
