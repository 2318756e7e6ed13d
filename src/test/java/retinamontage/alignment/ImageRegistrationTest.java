package retinamontage.alignment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static retinamontage.alignment.SimulatedClicks.EYE;
import static retinamontage.alignment.SimulatedFields.altered;
import static retinamontage.alignment.SimulatedFields.errorPx;
import static retinamontage.alignment.SimulatedFields.field;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.matching.MatchOptions;
import retinamontage.registration.Correspondence;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;
import retinamontage.surface.Point2;

class ImageRegistrationTest {
  private static final int SIZE = 600;
  private static final SimulatedEye RETINA = SimulatedEye.load();
  private static final Shot FIXED = Shot.of(SIZE).noisy(1, 1);
  private static final Shot MOVING = Shot.of(SIZE).aimed(-15, 4, 6).lit(0.8, 0.3).noisy(1, 2);
  private static final Picture FIXED_PICTURE = RETINA.render(FIXED);
  private static final Picture MOVING_PICTURE = RETINA.render(MOVING);
  private static final PreparedField PLAIN = field("a", FIXED_PICTURE);

  private final Random random = new Random(4);

  @ParameterizedTest
  @CsvSource({"0,1,false", "130,1,false", "-50,1.2,true", "75,3,false"})
  void alignsUnderAnyRollScaleAndContrast(
      double rollDegrees, double magnification, boolean inverted) {
    Shot shot = Shot.of(SIZE).aimed(-12, 3, rollDegrees).magnified(magnification).noisy(1, 3);
    Picture picture =
        altered(RETINA.render(shot), at -> at, value -> inverted ? 255 - value : value);
    PairMatch match = match(PLAIN, field("b", picture));
    List<PlacedField> fields = match.registration().fields();
    assertEquals(0, errorPx(shot, fields.get(1), FIXED, fields.get(0)), 0.25);
    assertTrue(match.quality().orElseThrow().errorPx() < 0.5);
    assertTrue(match.correspondences().stream().noneMatch(Correspondence::isGiven));
  }

  @Test
  void theLocalCorrectionFollowsABulgeAndCanBeUndone() {
    Point2 bulge = new Point2(380, 200);
    Picture bent =
        altered(
            MOVING_PICTURE,
            at ->
                new Point2(at % SIZE, Math.floorDiv(at, SIZE)).distanceTo(bulge) < 80 ? at + 2 : at,
            value -> value);
    List<PlacedField> fields = match(PLAIN, field("b", bent)).registration().fields();
    Point2 truth = MOVING.mapTo(FIXED, bulge.plus(new Point2(2, 0)));
    assertEquals(0, fields.get(1).mapTo(fields.get(0), bulge).distanceTo(truth), 0.4);
    for (int trial = 0; trial < 2000; trial++) {
      Point2 pixel = new Point2(random.nextDouble(-300, 900), random.nextDouble(-300, 900));
      Point2 there = fields.get(0).mapTo(fields.get(1), pixel);
      assertEquals(0, fields.get(1).mapTo(fields.get(0), there).distanceTo(pixel), 0.01);
    }
  }

  @Test
  void theStrongestLandmarksSettleOnlyAPairThatAgreesAllOver() {
    Picture torn =
        altered(MOVING_PICTURE, at -> at / SIZE < 0.4 * SIZE ? at + 14 : at, value -> value);

    assertTrue(search(MOVING_PICTURE).run(PairSearch.Stage.STRONGEST_LANDMARKS).isPresent());
    assertTrue(search(torn).run(PairSearch.Stage.STRONGEST_LANDMARKS).isEmpty());
    assertTrue(search(torn).run(PairSearch.Stage.UPRIGHT).isPresent());
  }

  private static PairSearch search(Picture moving) {
    return new PairSearch(
        PLAIN,
        field("b", moving),
        new AlignmentOptions(EYE, MatchOptions.defaults(), false, false),
        Progress.NONE);
  }

  @Test
  void reportsTheOverlap() {
    // Two circles whose centres are 0.69 radii apart share 57 % of their area.
    assertEquals(
        0.57,
        match(PLAIN, field("b", MOVING_PICTURE)).quality().orElseThrow().overlapShare(),
        0.05);
  }

  @Test
  void refusesAMirrorImageAndSaysSo() {
    Picture mirrored =
        altered(MOVING_PICTURE, at -> at + SIZE - 1 - 2 * (at % SIZE), value -> value);
    assertTrue(refusal(PLAIN, field("b", mirrored)).contains("mirror image"));
  }

  @Test
  void refusesAnotherEyeEvenIfItsClicksFit() {
    List<Point2> clicks = clicks(10);
    Picture other = SimulatedEye.drawn(1).render(MOVING);
    assertTrue(refusal(PLAIN, field("b", other)).contains("no better than chance"));
    assertTrue(
        refusal(field("a", FIXED_PICTURE, clicks), field("b", other, partners(clicks)))
            .contains("land where the other image shows none"));
  }

  @ParameterizedTest
  @CsvSource({"3", "10"})
  void pairsGivenLandmarksAlsoIfTooFewToRuleOutChance(int count) {
    List<Point2> clicks = clicks(count);
    PairMatch match =
        match(field("a", FIXED_PICTURE, clicks), field("b", MOVING_PICTURE, partners(clicks)));
    List<Correspondence> given =
        match.correspondences().stream().filter(Correspondence::isGiven).toList();
    assertEquals(count, given.size());
    given.forEach(row -> assertEquals(FIXED.mapTo(MOVING, row.a().pixel()), row.b().pixel()));
    assertTrue(match.correspondences().size() > count + 30);
  }

  @Test
  void pairsAndFlagsASloppyClickThatCanBelongToNoOther() {
    List<Point2> clicks = clicks(8);
    List<Point2> partners = partners(clicks);
    partners.set(0, partners.get(0).plus(new Point2(10, 0)));
    List<Correspondence> given =
        match(field("a", FIXED_PICTURE, clicks), field("b", MOVING_PICTURE, partners))
            .correspondences()
            .subList(0, 8);
    assertTrue(given.stream().allMatch(Correspondence::isGiven));
    assertEquals(
        List.of(0),
        given.stream().filter(row -> !row.agrees()).map(row -> row.b().landmark()).toList());
  }

  @Test
  void findsLandmarksOfOneImageOnTheOther() {
    List<Point2> clicks = clicks(5);
    PairMatch match = match(field("a", FIXED_PICTURE, clicks), field("b", MOVING_PICTURE));
    for (int index = 0; index < clicks.size(); index++) {
      Correspondence row =
          match.rows().stream().filter(Correspondence::isCarried).toList().get(index);
      assertEquals(index, row.a().landmark());
      assertFalse(row.isGiven());
      assertEquals(0, FIXED.mapTo(MOVING, clicks.get(index)).distanceTo(row.b().pixel()), 0.5);
    }
  }

  @Test
  void refinesDeclaredPairsPastTheirOwnError() {
    List<Point2> clicks = clicks(5);
    List<Point2> sloppy =
        clicks.stream().map(click -> FIXED.mapTo(MOVING, click).plus(new Point2(2, 0))).toList();
    List<PlacedField> fields =
        Pairs.match(
                field("a", FIXED_PICTURE, clicks),
                field("b", MOVING_PICTURE, sloppy),
                new AlignmentOptions(EYE, MatchOptions.defaults(), true, false),
                Progress.NONE)
            .registration()
            .fields();
    assertEquals(0, errorPx(FIXED, fields.get(0), MOVING, fields.get(1)), 0.25);
  }

  @Test
  void aGridThatIsDrawnOnBothImagesDecidesNothing() {
    PreparedField fixed = field("a", withGrid(FIXED_PICTURE));
    List<PlacedField> fields =
        match(fixed, field("b", withGrid(MOVING_PICTURE))).registration().fields();
    assertEquals(0, errorPx(FIXED, fields.get(0), MOVING, fields.get(1)), 0.25);
    refusal(fixed, field("b", withGrid(SimulatedEye.drawn(1).render(MOVING))));
  }

  private static Picture withGrid(Picture picture) {
    byte[] green = ((byte[]) picture.array(1)).clone();
    for (int line = 150; line <= 450; line += 75) {
      for (int along = 120; along < 480; along++) {
        green[line * SIZE + along] = (byte) 255;
        green[along * SIZE + line] = (byte) 255;
      }
    }
    return Picture.ofBytes(SIZE, SIZE, green);
  }

  private List<Point2> clicks(int count) {
    List<Point2> clicks = SimulatedFields.shared(FIXED, MOVING);
    Collections.shuffle(clicks, random);
    return clicks.stream()
        .limit(count)
        .map(c -> c.plus(new Point2(random.nextInt(15), random.nextInt(15))))
        .toList();
  }

  private List<Point2> partners(List<Point2> clicks) {
    List<Point2> partners =
        new ArrayList<>(clicks.stream().map(click -> FIXED.mapTo(MOVING, click)).toList());
    Collections.shuffle(partners, random);
    return partners;
  }

  private static PairMatch match(PreparedField fixed, PreparedField moving) {
    return Pairs.match(
        fixed,
        moving,
        new AlignmentOptions(EYE, MatchOptions.defaults(), false, false),
        Progress.NONE);
  }

  private static String refusal(PreparedField fixed, PreparedField moving) {
    return assertThrows(NoMatchException.class, () -> match(fixed, moving)).getMessage();
  }
}
