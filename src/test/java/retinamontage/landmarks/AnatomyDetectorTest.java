package retinamontage.landmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.Spots;
import retinamontage.image.Picture;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.io.image.ImageFiles;
import retinamontage.mask.FieldMask;
import retinamontage.surface.Point2;

class AnatomyDetectorTest {
  private static final Picture PHOTOGRAPH =
      ImageFiles.read(Path.of("test-images/source/retina.jpg")).picture();

  /** Model-labelled, in the photograph's pixels. */
  private static final Point2 FOVEA = new Point2(705, 698);

  private static final Point2 DISC = new Point2(206, 642);
  private static final double DISC_RADIUS_PX = 100;
  private static final Point2 BETWEEN = FOVEA.plus(DISC).times(0.5);

  /** In the last view the disc is as small as in an ultra-widefield image. */
  @ParameterizedTest
  @CsvSource({"2.8, 0, 500", "2.8, 100, 500", "1.7, 200, 500", "4.5, 325, 1000"})
  void bothSpotsAreFoundAtAnyScaleAndTurn(double stepPx, double degrees, int side) {
    View view = new View(BETWEEN, stepPx, degrees, side);
    Picture picture = view.render(source -> 1);
    view.assertBoth(find(picture, FieldMask.wholeFrame(picture)));
  }

  @ParameterizedTest
  @CsvSource({"2.8, 0", "1.7, 200"})
  void theDiscIsMeasuredByItsRimAndNotItsCup(double stepPx, double degrees) {
    Picture picture = new View(BETWEEN, stepPx, degrees, 500).render(source -> 1);
    Point2 size = find(picture).discSizePx().orElseThrow();
    assertEquals(DISC_RADIUS_PX, Math.sqrt(size.x * size.y) * stepPx / 2, 20);
  }

  /** Beyond the cup, or beyond the vessels' trunk, the disc is made as dim as the retina. */
  @ParameterizedTest
  @CsvSource({
    "45, 0, 2.4",
    "55, 0, 2.4",
    "65, 0, 2",
    "65, 0, 2.4",
    "65, 35, 2.8",
    "70, 35, 2",
    "60, 40, 1.7"
  })
  void theBrightPartOfAGreyDiscIsNotItsSize(double radiusPx, double asidePx, double stepPx) {
    View view = new View(BETWEEN, stepPx, 0, 500);
    Point2 cup = DISC.plus(new Point2(asidePx, 0));
    Picture green = view.render(source -> source.distanceTo(cup) < radiusPx ? 1 : 0.7).only(1);
    byte[] grey = (byte[]) green.array(0);
    for (Picture stored : List.of(green, Picture.ofRgb(500, 500, grey, grey, grey))) {
      Spots spots = find(stored);
      assertEquals(0, view.apply(spots.disc().orElseThrow()).distanceTo(DISC), 60);
      spots
          .discSizePx()
          .ifPresent(
              size -> assertEquals(DISC_RADIUS_PX, Math.sqrt(size.x * size.y) * stepPx / 2, 22));
    }
  }

  /** The views differ in how many of the thumbnail's pixels the disc spans, and in their turn. */
  @Test
  void theDiscsPlaceAndSizeDoNotDependOnTheThumbnailsPixels() {
    DoubleSummaryStatistics radiiPx = new DoubleSummaryStatistics();
    DoubleSummaryStatistics spansPx = new DoubleSummaryStatistics();
    for (int side = 400; side <= 760; side += 40) {
      Picture picture = new View(BETWEEN, 2.2, side / 40 % 4 * 90, side).render(source -> 1);
      Spots spots = find(picture, FieldMask.wholeFrame(picture));
      Point2 size = spots.discSizePx().orElseThrow();
      radiiPx.accept(Math.sqrt(size.x * size.y) * 2.2 / 2);
      spansPx.accept(spots.disc().orElseThrow().distanceTo(spots.fovea().orElseThrow()) * 2.2);
    }
    assertEquals(1, radiiPx.getMax() / radiiPx.getMin(), 0.05);
    assertEquals(1, spansPx.getMax() / spansPx.getMin(), 0.03);
  }

  /** As an infant's is. It is drawn in to that share of its radius, and has a ring of pigment. */
  @ParameterizedTest
  @CsvSource({"0.6, 2.4, 0", "0.65, 2.8, 90", "0.7, 3.2, 200"})
  void aGreyDiscThatIsSmallForItsVesselsHasItsSize(double share, double stepPx, double degrees) {
    UnaryOperator<Point2> drawnIn =
        at -> {
          double nearness = Math.exp(-Math.pow(at.distanceTo(DISC) / 220, 2));
          return DISC.plus(at.minus(DISC).times(1 + (1 / share - 1) * nearness));
        };
    Picture picture =
        new View(BETWEEN, stepPx, degrees, 500)
            .render(
                drawnIn,
                source -> 1 - 0.3 * Math.exp(-Math.pow((source.distanceTo(DISC) - 120) / 20, 2)));
    Point2 size = find(picture.only(1)).discSizePx().orElseThrow();
    assertEquals(share * DISC_RADIUS_PX, Math.sqrt(size.x * size.y) * stepPx / 2, 10);
  }

  @Test
  void lashesThatFanOutLikeATreeDoNotHideAWideFieldsDisc() {
    View view = new View(BETWEEN, 4.5, 0, 1000);
    byte[] green = (byte[]) view.render(source -> 1).array(1);
    for (int i = 0; i < green.length; i++) {
      Point2 at = new Point2(i % 1000 - 40, Math.floorDiv(i, 1000) - 960);
      boolean isLash = at.length() < 560 && Math.sin(50 * Math.atan2(at.y, at.x)) > 0.5;
      green[i] = (green[i] & 0xff) < 40 ? (byte) (isLash ? 20 : 80) : green[i];
    }
    Picture picture = Picture.ofBytes(1000, 1000, green);
    Point2 disc = find(picture, FieldMask.wholeFrame(picture)).disc().orElseThrow();
    assertEquals(0, view.apply(disc).distanceTo(DISC), 45);
  }

  @Test
  void aDarkPatchBesideAnAngiogramsTrunkIsNoDisc() {
    View view = new View(DISC.plus(new Point2(250, 10)), 2.2, 0, 400);
    assertEquals(Map.of(), find(angiogramWithPatch(view, 80)).centers());
  }

  @ParameterizedTest
  @CsvSource({"70, 2", "65, 2.8", "70, 2.8"})
  void suchAPatchIsNotTheDiscsSizeWhereTheFoveaBearsThePlaceOut(double radiusPx, double stepPx) {
    Spots spots = find(angiogramWithPatch(new View(BETWEEN, stepPx, 0, 500), radiusPx));
    assertTrue(spots.disc().isPresent());
    assertFalse(spots.discSizePx().isPresent());
  }

  private static Picture angiogramWithPatch(View view, double radiusPx) {
    Point2 patch = DISC.plus(new Point2(radiusPx, 0));
    byte[] grey =
        (byte[]) view.render(source -> source.distanceTo(patch) < radiusPx ? 1 : 0.45).array(1);
    for (int i = 0; i < grey.length; i++) {
      grey[i] = (byte) ((grey[i] & 0xff) < 15 ? 0 : ~grey[i]);
    }
    return Picture.ofBytes(view.side, view.side, grey);
  }

  /** The nasal side is the temporal one's mirror image, drawn out, and fits a little better. */
  @ParameterizedTest
  @CsvSource({"15", "105"})
  void theBetterOfATreesTwoSidesIsChosenAtAnyTurn(double degrees) {
    View view = new View(DISC, 5, degrees, 400);
    byte[] green = new byte[400 * 400];
    for (int i = 0; i < green.length; i++) {
      Point2 at = view.apply(new Point2(i % 400, Math.floorDiv(i, 400)));
      double x = at.x < DISC.x ? DISC.x + (DISC.x - at.x) / 1.3 : at.x;
      if (at.y >= 0 && x < PHOTOGRAPH.width() && at.y < PHOTOGRAPH.height()) {
        green[i] = (byte) PHOTOGRAPH.get(1, (int) at.y * PHOTOGRAPH.width() + (int) x);
      }
    }
    SamplingGrid grid = SamplingGrid.covering(Point2.ORIGIN, new Point2(400, 400), 1, 1);
    Raster samples = TentFilter.resample(Picture.ofBytes(400, 400, green), grid);
    Thumbnail field = Thumbnail.of(samples, grid, pixel -> 100);
    assertTrue(view.apply(new FieldLook(field, field).bestFit.fovea).x < DISC.x);
  }

  @Test
  void aGreyDiscWithAWholeRimHasItsSize() {
    View view = new View(BETWEEN, 2.4, 0, 500);
    Picture green =
        view.render(source -> source.distanceTo(DISC) < DISC_RADIUS_PX ? 1 : 0.7).only(1);
    assertEquals(DISC_RADIUS_PX, find(green).discSizePx().orElseThrow().y * 2.4 / 2, 15);
  }

  @Test
  void aRoundLesionOnTheMaculaIsNoDisc() {
    assertFalse(
        find(ImageFiles.read(Path.of("test-images/series/visit-1.jpg")).picture())
            .disc()
            .isPresent());
  }

  @Test
  void aFoveaOnTheFieldsEdgeIsNotPlacedWithinIt() {
    Spots spots = find(ImageFiles.read(Path.of("test-images/left.jpg")).picture());
    assertEquals(Set.of(EyeLandmark.DISC), spots.centers().keySet());
  }

  /** Taken for the fovea, which is out of view, it would make all lengths up to twice too long. */
  @ParameterizedTest
  @CsvSource({
    "0.5, 0, 0.3",
    "0.58, 40, 0.3",
    "0.66, 170, 0.3",
    "0.5, 0, 0.5",
    "0.55, 90, 0.6",
    "0.6, 200, 0.5"
  })
  void aDarkSpotShortOfTheFoveaIsNone(double share, double degrees, double depth) {
    Point2 spot = DISC.plus(FOVEA.minus(DISC).times(share));
    Picture picture =
        new View(DISC.plus(new Point2(90, 10)), 1.5, degrees, 450)
            .render(source -> 1 - depth * Math.exp(-Math.pow(source.distanceTo(spot) / 55, 2)));
    assertEquals(Set.of(EyeLandmark.DISC), find(picture).centers().keySet());
  }

  @Test
  void aLargePictureIsSampledWhereASmallOneIs() {
    View large = new View(BETWEEN, 0.7, 0, 1600);
    View small = new View(BETWEEN, 2.8, 0, 400);
    Spots ofLarge = find(large.render(source -> 1));
    find(small.render(source -> 1))
        .centers()
        .forEach(
            (spot, at) ->
                assertEquals(
                    0, small.apply(at).distanceTo(large.apply(ofLarge.centers().get(spot))), 10));
    large.assertBoth(ofLarge);
  }

  @Test
  void spotsAreInThePixelsOfASparseRasterEvenIfItsInfraredImageIsSearched() {
    Picture infrared = new View(BETWEEN, 2, 0, 500).render(source -> 1).only(1);
    FieldMask mask = FieldMask.wholeFrame(infrared.blank(500, 50));
    FieldGeometry raster =
        new FieldGeometry(500, 50, mask.outline(), OptionalDouble.empty(), new Point2(0.02, 0.2));
    Spots spots = AnatomyDetector.find(infrared, mask, raster);
    Point2 expected = FOVEA.minus(BETWEEN).times(0.5).plus(new Point2(250, 250));
    assertEquals(expected.x, spots.fovea().orElseThrow().x, 15);
    assertEquals(expected.y / 10, spots.fovea().orElseThrow().y, 1.5);
  }

  @Test
  void aMacularImageHasAFoveaAndNoDisc() {
    View view = new View(FOVEA.plus(new Point2(60, 30)), 1.6, 20, 450);
    Spots spots = find(view.render(source -> 1).only(1));
    assertEquals(0, view.apply(spots.fovea().orElseThrow()).distanceTo(FOVEA), 30);
    assertFalse(spots.disc().isPresent());
  }

  @Test
  void aNaevusIsNoFovea() {
    Point2 naevus = new Point2(520, 1030);
    ToDoubleFunction<Point2> shade =
        source -> 1 - 0.4 * Math.exp(-Math.pow(source.distanceTo(naevus) / 60, 2));
    View whole = new View(new Point2(705, 705), 2.8, 0, 500);
    Spots spots = find(whole.render(shade));
    whole.assertBoth(spots);
    assertTrue(spots.rulesOutFovea(naevus.times(1 / 2.8)));
    assertFalse(spots.rulesOutFovea(FOVEA.times(1 / 2.8)));
    assertFalse(spots.rulesOutFovea(new Point2(-50, 250)));

    View withoutMacula = new View(new Point2(330, 930), 1.5, 45, 450);
    assertFalse(find(withoutMacula.render(shade)).fovea().isPresent());
  }

  @ParameterizedTest
  @CsvSource({
    "300, 300, 0",
    "257, 411, 0",
    "640, 480, 0",
    "300, 300, 60",
    "1, 1, 0",
    "7, 5, 60",
    "900, 3, 60"
  })
  void noiseAndSliversShowNothing(int width, int height, int noise) {
    Random random = new Random(1);
    float[] samples = new float[width * height];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = 100 + noise * random.nextFloat();
    }
    Picture picture = Picture.ofFloats(width, height, samples);
    assertEquals(Map.of(), find(picture, FieldMask.wholeFrame(picture)).centers());
  }

  private static Spots find(Picture picture) {
    return find(picture, FieldMask.find(picture));
  }

  private static Spots find(Picture picture, FieldMask mask) {
    return AnatomyDetector.find(
        picture, mask, new FieldGeometry(picture.width(), picture.height(), mask.outline()));
  }

  /** A square picture of the photograph, which maps its pixels to the photograph's. */
  private record View(Point2 center, double stepPx, double degrees, int side)
      implements UnaryOperator<Point2> {
    @Override
    public Point2 apply(Point2 pixel) {
      double x = (pixel.x - side / 2.0) * stepPx;
      double y = (pixel.y - side / 2.0) * stepPx;
      double cosine = Math.cos(Math.toRadians(degrees));
      double sine = Math.sin(Math.toRadians(degrees));
      return center.plus(new Point2(x * cosine - y * sine, x * sine + y * cosine));
    }

    Picture render(ToDoubleFunction<Point2> shade) {
      return render(UnaryOperator.identity(), shade);
    }

    Picture render(UnaryOperator<Point2> warp, ToDoubleFunction<Point2> shade) {
      byte[][] planes = new byte[3][side * side];
      for (int i = 0; i < side * side; i++) {
        int row = i / side;
        Point2 at = warp.apply(apply(new Point2(i % side, row)));
        if (at.x >= 0 && at.y >= 0 && at.x < PHOTOGRAPH.width() && at.y < PHOTOGRAPH.height()) {
          int line = (int) at.y;
          for (int channel = 0; channel < 3; channel++) {
            float value = PHOTOGRAPH.get(channel, line * PHOTOGRAPH.width() + (int) at.x);
            planes[channel][i] = (byte) (value * shade.applyAsDouble(at));
          }
        }
      }
      return Picture.ofRgb(side, side, planes[0], planes[1], planes[2]);
    }

    void assertBoth(Spots spots) {
      assertEquals(0, apply(spots.fovea().orElseThrow()).distanceTo(FOVEA), 30);
      assertEquals(0, apply(spots.disc().orElseThrow()).distanceTo(DISC), 45);
    }
  }
}
