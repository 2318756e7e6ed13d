package retinamontage.montage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.Finding;
import retinamontage.core.Progress;
import retinamontage.eye.FieldOutline;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.SamplingGrid;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PlacedField;
import retinamontage.report.SourceReport;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;
import retinamontage.surface.Point2;

/** What reaches the montage of two or three fields, of which some are spoilt. */
class BestViewTest {
  private static final int SIZE_PX = 480;
  private static final SimulatedEye EYE = SimulatedEye.load();
  private static final Shot CENTER = Shot.of(SIZE_PX).lit(0.8, 0.2).noisy(1, 1);
  private static final Shot LEFT = Shot.of(SIZE_PX).aimed(-14, 2, 4).lit(0.7, 0.2).noisy(1, 2);
  private static final Shot ABOVE = Shot.of(SIZE_PX).aimed(-4, -13, -3).lit(0.8, 0.2).noisy(1, 3);
  private static final Map<Shot, Picture> CLEAR =
      Map.of(CENTER, EYE.render(CENTER), LEFT, EYE.render(LEFT), ABOVE, EYE.render(ABOVE));

  /** In the central field, where it is the most central of the three. */
  private static final Point2 PLACE = new Point2(205, 275);

  private static final Point2 SEEN_ONCE = new Point2(400, 250);

  /** Something round, by its radius and what it does to a value. */
  private record Patch(double radiusPx, DoubleUnaryOperator change) {
    static Patch times(double factor, double radiusPx) {
      return new Patch(radiusPx, value -> factor * value);
    }

    Picture on(Picture picture, Point2 at) {
      return mixed(picture, at, radiusPx, (c, i) -> change.applyAsDouble(picture.get(c, i)));
    }

    /** Drawn out from a place to the left rim. */
    Picture fromRim(Picture picture, Point2 at) {
      return mixed(
          picture,
          pixel -> pixel.distanceTo(new Point2(Math.min(pixel.x, at.x), at.y)) / radiusPx,
          (c, i) -> change.applyAsDouble(picture.get(c, i)));
    }
  }

  private static final Patch DARK_SPOT = Patch.times(0.6, 5);
  private static final Patch BRIGHT_SPOT = new Patch(5, value -> value + 40);
  private static final Patch SHADOW = Patch.times(0.35, 30);
  private static final Patch GLARE =
      new Patch(28, value -> value < 10 ? value : 120 + 0.45 * value);

  /** The picture with other values in a circle with a soft edge. */
  private static Picture mixed(
      Picture picture, Point2 at, double radiusPx, ToDoubleBiFunction<Integer, Integer> other) {
    return mixed(picture, pixel -> at.distanceTo(pixel) / radiusPx, other);
  }

  private static Picture mixed(
      Picture picture, ToDoubleFunction<Point2> radii, ToDoubleBiFunction<Integer, Integer> other) {
    Picture changed = picture.blank(SIZE_PX, SIZE_PX);
    float[] values = new float[SIZE_PX * SIZE_PX];
    for (int channel = 0; channel < 3; channel++) {
      for (int i = 0; i < values.length; i++) {
        int row = i / SIZE_PX;
        double share = Math.min(1, 2.5 - 2 * radii.applyAsDouble(new Point2(i % SIZE_PX, row)));
        values[i] = picture.get(channel, i);
        values[i] +=
            share > 0 ? (float) (share * (other.applyAsDouble(channel, i) - values[i])) : 0;
      }
      changed.set(channel, 0, values, values.length);
    }
    return changed;
  }

  private static Picture defocused(Picture picture, Point2 at, double radiusPx) {
    return mixed(
        picture,
        at,
        radiusPx,
        (channel, i) ->
            IntStream.range(0, 81)
                .map(
                    tap ->
                        Math.floorMod(i + (tap / 9 - 4) * SIZE_PX + tap % 9 - 4, SIZE_PX * SIZE_PX))
                .mapToDouble(index -> picture.get(channel, index))
                .average()
                .orElseThrow());
  }

  private record View(Composite composite, MontageCanvas canvas, PlacedField center) {
    static View of(Blending blending, List<Shot> shots, Function<Shot, Picture> camera) {
      Scene scene = Scene.of(shots, camera);
      return new View(
          scene.renderer(Interpolation.LINEAR).compose(blending, Progress.NONE),
          scene.registration().canvas(),
          scene.registration().fields().get(0));
    }

    static View of(Function<Shot, Picture> camera) {
      return of(Blending.MULTIBAND, List.of(CENTER, LEFT), camera);
    }

    double green(Point2 pixel, int reachPx) {
      return mean(1, pixel, reachPx);
    }

    /** A channel's mean over a square around a pixel of the central field. */
    double mean(int channel, Point2 pixel, int reachPx) {
      PixelBox box = PixelBox.around(List.of(center.mapTo(canvas, pixel)), reachPx);
      Picture part = composite.pixels.read(box);
      return IntStream.range(0, (int) box.area())
          .mapToDouble(i -> part.get(channel, i))
          .average()
          .orElseThrow();
    }

    /** The green at a pixel over that beside it. */
    double contrast(Point2 pixel, double radiusPx) {
      int reachPx = (int) (radiusPx / 3);
      Point2 aside = new Point2(0, 1.5 * radiusPx + 4);
      return 2
          * green(pixel, reachPx)
          / (green(pixel.plus(aside), reachPx) + green(pixel.minus(aside), reachPx));
    }

    int source(Point2 pixel) {
      return (int)
          composite
              .sources
              .read(PixelBox.around(List.of(center.mapTo(canvas, pixel)), 0))
              .get(0, 0);
    }

    List<Difference.Cause> causesAt(Point2 pixel) {
      return composite.leftOut.stream()
          .filter(place -> place.center.distanceTo(center.mapTo(canvas, pixel)) < place.radiusPx)
          .map(place -> place.cause)
          .toList();
    }
  }

  private static final View UNSPOILT = View.of(CLEAR::get);

  /** The share of the damage's contrast in the central field that the montage has. */
  private static double shareLeft(View view, Patch damage, Point2 at) {
    int index = (int) at.y * SIZE_PX + (int) at.x;
    double inField =
        damage.on(CLEAR.get(CENTER), at).get(1, index) / CLEAR.get(CENTER).get(1, index);
    return (view.contrast(at, damage.radiusPx) / UNSPOILT.contrast(at, damage.radiusPx) - 1)
        / (inField - 1);
  }

  private static Function<Shot, Picture> inCenter(UnaryOperator<Picture> spoil) {
    return shot -> shot.equals(CENTER) ? spoil.apply(CLEAR.get(shot)) : CLEAR.get(shot);
  }

  @Test
  void ofClearFieldsNothingIsLeftOut() {
    assertEquals(List.of(), UNSPOILT.composite.leftOut);
    assertEquals(List.of(), UNSPOILT.composite.changes);
    assertEquals(1, UNSPOILT.source(PLACE));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void shadowOrGlareFromTheRimIsLeftOutAndNamed(boolean isShadow) {
    Patch damage = isShadow ? SHADOW : GLARE;
    Function<Shot, Picture> camera = inCenter(picture -> damage.fromRim(picture, PLACE));
    View view = View.of(camera);
    assertEquals(0, shareLeft(view, damage, PLACE), 0.15);
    assertEquals(2, view.source(PLACE));
    assertEquals(List.of(Difference.Cause.RIM_LIGHT), view.causesAt(PLACE));
    assertEquals(List.of(), view.composite.changes);
    View central = View.of(Blending.CENTRAL, List.of(CENTER, LEFT), camera);
    assertTrue(shareLeft(central, damage, PLACE) > 0.6);
  }

  @ParameterizedTest
  @CsvSource({"0.85, 60", "0.75, 90"})
  void glareOverADarkPatchAtTheRimSuggestsNoOtherVisit(double factor, double added) {
    Point2 at = new Point2(35, 290);
    Function<Shot, Picture> camera = with(Patch.times(factor, 25), at, List.of(CENTER, LEFT));
    Patch glare = new Patch(28, value -> value < 10 ? value : added + 0.8 * value);
    Picture glaring = glare.fromRim(camera.apply(CENTER), at);
    View view = View.of(shot -> shot.equals(CENTER) ? glaring : camera.apply(shot));
    assertEquals(List.of(), view.composite.changes);
    assertEquals(2, view.source(at));
  }

  @Test
  void aDarkLesionThatTheOtherFieldsRimCutsSuggestsAnotherVisit() {
    View view = View.of(with(Patch.times(0.6, 25), new Point2(25, 290), List.of(LEFT)));
    assertEquals(1, view.composite.changes.size());
  }

  /** A millimetre has 36 px. The last two places are at the rim of one field and of the other. */
  @ParameterizedTest
  @CsvSource({
    "0.5, 2, 205, 275",
    "0.5, 8, 205, 275",
    "0.7, 45, 205, 275",
    "1.4, 4, 205, 275",
    "1.4, 20, 205, 275",
    "0.6, 12, 45, 290",
    "0.6, 12, 295, 300"
  })
  void aLesionStaysWhicheverFieldHasIt(double factor, double radiusPx, double x, double y) {
    Patch lesion = Patch.times(factor, radiusPx);
    Point2 at = new Point2(x, y);
    for (List<Shot> diseased : List.of(List.of(CENTER), List.of(LEFT), List.of(CENTER, LEFT))) {
      View view = View.of(with(lesion, at, diseased));
      assertEquals(1, shareLeft(view, lesion, at), 0.2);
      assertEquals(List.of(), view.composite.leftOut);
    }
  }

  /** A clear shot, times a factor that depends on the column of the central field. */
  private static Picture shaded(Shot shot, DoubleUnaryOperator factor) {
    Picture clear = CLEAR.get(shot);
    double[] columns =
        IntStream.range(0, SIZE_PX * SIZE_PX)
            .mapToDouble(
                i -> shot.mapTo(CENTER, new Point2(i % SIZE_PX, Math.floorDiv(i, SIZE_PX))).x)
            .toArray();
    return mixed(clear, PLACE, 1e4, (c, i) -> clear.get(c, i) * factor.applyAsDouble(columns[i]));
  }

  @Test
  void aLesionAtTheOverlapsEdgeStaysThoughThePeripheryIsAsDark() {
    DoubleUnaryOperator fading = x -> 1 - 0.55 * Math.max(0, Math.min(1, (x - 290) / 50));
    Picture diseased = Patch.times(0.7, 34).on(shaded(CENTER, fading), new Point2(315, 300));
    View view = View.of(shot -> shot.equals(CENTER) ? diseased : shaded(shot, fading));
    assertEquals(1, view.source(new Point2(295, 300)));
    assertEquals(List.of(), view.composite.leftOut);
  }

  /**
   * It is 2.5 mm wide and lies 0.5 mm from the rim, all round the overlap, whose edge cuts some.
   */
  @ParameterizedTest
  @ValueSource(ints = {80, 95, 110, 140, 180, 240, 255, 270})
  void aLargeLesionNearItsOwnFieldsRimStaysWhole(int degrees) {
    FieldOutline outline = UNSPOILT.center.geometry().outline();
    Point2 way = new Point2(Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees)));
    Point2 at = outline.center().plus(way.times(outline.halfWidthPx() - 18 - 45));
    Patch lesion = Patch.times(0.7, 45);
    View view = View.of(inCenter(clear -> lesion.on(clear, at)));
    for (int x = -24; x <= 24; x += 12) {
      for (int y = -24; y <= 24; y += 12) {
        assertEquals(1, view.source(at.plus(new Point2(x, y))), x + ", " + y);
      }
    }
    assertEquals(List.of(), view.composite.leftOut);
  }

  @Test
  void theNoiseInADeepShadowDoesNotPassForDetail() {
    Random random = new Random(1);
    Picture shadowed = shaded(LEFT, x -> x > 270 ? 0.5 + 0.06 * random.nextGaussian() : 1);
    Picture uneven = shaded(CENTER, x -> x > 270 ? 1.3 : 1);
    View view = View.of(shot -> shot.equals(CENTER) ? uneven : shadowed);
    assertEquals(1, view.source(new Point2(295, 260)));
  }

  @Test
  void aDarkBeadAlongARimIsNoFinding() {
    Patch bead = Patch.times(0.5, 7);
    double radiusPx = UNSPOILT.center.geometry().outline().halfWidthPx();
    Point2 onRim = UNSPOILT.center.geometry().outline().center().minus(new Point2(radiusPx - 2, 0));
    View view = View.of(inCenter(picture -> bead.on(picture, onRim)));
    Point2 inside = onRim.plus(new Point2(3, 0));
    assertEquals(2, view.source(inside));
    assertEquals(1, view.green(inside, 2) / UNSPOILT.green(inside, 2), 0.05);
  }

  private static Function<Shot, Picture> with(Patch lesion, Point2 at, List<Shot> diseased) {
    return shot ->
        diseased.contains(shot)
            ? lesion.on(CLEAR.get(shot), CENTER.mapTo(shot, at))
            : CLEAR.get(shot);
  }

  @Test
  void aNaevusInTwoOfThreeFieldsStaysAndIsMarked() {
    Patch naevus = Patch.times(0.65, 40);
    Point2 at = new Point2(185, 195);
    View view =
        View.of(
            Blending.MULTIBAND,
            List.of(CENTER, LEFT, ABOVE),
            with(naevus, at, List.of(LEFT, ABOVE)));
    assertEquals(1, shareLeft(view, naevus, at), 0.2);
    assertEquals(1, view.composite.changes.size());
    assertEquals(
        0, view.composite.changes.get(0).center.distanceTo(view.center.mapTo(view.canvas, at)), 8);
  }

  @Test
  void whatOnlyOneFieldSeesIsShownAsItIs() {
    View view = View.of(inCenter(picture -> SHADOW.on(picture, SEEN_ONCE)));
    assertEquals(1, shareLeft(view, SHADOW, SEEN_ONCE), 0.1);
  }

  @Test
  void aClippedFieldGivesWayAndBrightensNothing() {
    View view = View.of(inCenter(clear -> Patch.times(3.4, 1e4).on(clear, PLACE)));
    assertEquals(2, view.source(PLACE));
    assertEquals(1, view.green(PLACE, 20) / UNSPOILT.green(PLACE, 20), 0.15);
    assertEquals(List.of(), view.composite.changes);
  }

  @Test
  void aDarkRimLeavesNoArcInAPaleField() {
    Picture left = CLEAR.get(LEFT);
    Picture rimmed =
        mixed(
            left, pixel -> 1.25 - Math.max(0, pixel.x - 400) / 160, (c, i) -> 0.3 * left.get(c, i));
    Picture clear = CLEAR.get(CENTER);
    Picture pale = new Patch(1e4, value -> value < 3 ? 0 : 30 + 0.8 * value).on(clear, PLACE);
    View even = View.of(shot -> shot.equals(LEFT) ? left : pale);
    View view = View.of(shot -> shot.equals(LEFT) ? rimmed : pale);
    for (int x = 430; x < 475; x += 10) {
      Point2 at = LEFT.mapTo(CENTER, new Point2(x, 240));
      assertEquals(1, view.source(at));
      Point2 beyond = at.plus(new Point2(30, 0));
      assertEquals(
          even.green(at, 3) / even.green(beyond, 3),
          view.green(at, 3) / view.green(beyond, 3),
          0.06,
          "at " + x);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFieldWithSwappedColoursIsNamedAndTintsNoOther(boolean isReference) {
    Shot odd = isReference ? CENTER : LEFT;
    Picture clear = CLEAR.get(odd);
    Picture swapped = mixed(clear, PLACE, 1e4, (c, i) -> clear.get(2 - c, i));
    View view = View.of(shot -> shot.equals(odd) ? swapped : CLEAR.get(shot));
    double exposure = view.green(PLACE, 20) / UNSPOILT.green(PLACE, 20);
    assertEquals(1, exposure, 0.2);
    for (int channel = 0; channel < 3; channel++) {
      assertEquals(
          exposure, view.mean(channel, PLACE, 20) / UNSPOILT.mean(channel, PLACE, 20), 0.1);
    }
    assertEquals(isReference, view.composite.isRecoloured(0));
    assertEquals(!isReference, view.composite.isRecoloured(1));
  }

  @Test
  void faintSheenInBothFieldsMakesNoPatchwork() {
    Random random = new Random(1);
    View view =
        View.of(
            shot -> {
              Picture picture = CLEAR.get(shot);
              for (int i = 0; i < 8; i++) {
                Point2 at = new Point2(60 + 25 * i, 160 + random.nextInt(160));
                picture = Patch.times(1.15, 6).on(picture, CENTER.mapTo(shot, at));
              }
              return picture;
            });
    for (int y = 160; y < 320; y += 6) {
      assertEquals(2, view.source(new Point2(85, y)));
      assertEquals(1, view.source(new Point2(235, y)));
    }
    assertEquals(List.of(), view.composite.changes);
  }

  @Test
  void spotsThatAreTooFaintToShowAreNoSheenAndHideNothing() {
    Picture mottled = CLEAR.get(CENTER);
    for (int i = 0; i < 5; i++) {
      mottled = Patch.times(1.08, 6).on(mottled, new Point2(120 + 25 * i, 130 + 20 * i));
    }
    Picture center = mottled;
    Picture diseased = Patch.times(1.12, 6).on(CLEAR.get(LEFT), CENTER.mapTo(LEFT, PLACE));
    assertEquals(2, View.of(shot -> shot.equals(CENTER) ? center : diseased).source(PLACE));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theSharpFieldWinsAndKeepsALesionThatTheOtherBlursAway(boolean centerIsSharp) {
    View view =
        View.of(
            shot -> {
              Point2 at = CENTER.mapTo(shot, PLACE);
              Picture diseased = DARK_SPOT.on(CLEAR.get(shot), at);
              return shot.equals(CENTER) == centerIsSharp ? diseased : defocused(diseased, at, 70);
            });
    assertEquals(centerIsSharp ? 1 : 2, view.source(PLACE));
    assertEquals(1, shareLeft(view, DARK_SPOT, PLACE), 0.15);
    assertEquals(List.of(), view.composite.changes);
  }

  /** Defocus makes spots of a disc's vessels, and a sharp field may clip the disc's red. */
  @Test
  void aFieldIsAsBlurredUnderASpotAsAroundIt() {
    Scene scene = Scene.of(List.of(CENTER, LEFT), inCenter(clear -> defocused(clear, PLACE, 90)));
    MontageCanvas canvas = scene.registration().canvas();
    SamplingGrid whole = SamplingGrid.around(canvas.frame(), 3);
    List<Layer> layers =
        scene.fields().stream().map(field -> new Layer(field, canvas, whole)).toList();
    QualityMap map =
        new QualityMap(
            layers, canvas, new Lighting(layers, Seams.central(layers, whole), 3), Progress.NONE);
    FieldPair pair = new FieldPair(layers, map.logs, 0, 1);
    Point2 at = pair.grid.fromSource(UNSPOILT.center.mapTo(canvas, PLACE));
    Blob core = new Blob(pair.grid, Blob.ring(pair.grid, pair.shared, at, 0, 8));

    Spot spot = new Spot(pair, core, 1);

    PairQuality quality = new PairQuality(pair, List.of(spot));

    double around = quality.penaltyAround(spot, 0);
    assertTrue(around > 0.3);
    assertEquals(around, Blob.mean(quality.blur[0], core.nodes), 0.15);
    assertEquals(0, Blob.mean(quality.blur[1], core.nodes));
  }

  @ParameterizedTest
  @CsvSource({"1, 14", "0.15, 0"})
  void aFieldThatIsPoorThroughoutErasesNothingOfAGoodOne(double contrast, double noise) {
    Picture blurred = defocused(CLEAR.get(CENTER), new Point2(240, 240), 260);
    Random random = new Random(1);
    Picture poor =
        mixed(
            blurred,
            PLACE,
            1e4,
            (c, i) ->
                CLEAR.get(CENTER).get(0, i) < 10
                    ? 0
                    : 100 * (1 - contrast)
                        + contrast * blurred.get(c, i)
                        + noise * random.nextGaussian());
    View view = View.of(inCenter(clear -> poor));
    for (int y = 130; y < 380; y += 10) {
      for (int x = 60; x < 270; x += 10) {
        assertEquals(2, view.source(new Point2(x, y)), x + ", " + y);
      }
    }
  }

  @Test
  void aTextureAsFineAsTheCellsIsNotTakenForNoise() {
    float[] cones = new float[300 * 300];
    Random random = new Random(1);
    IntStream.range(0, cones.length).forEach(i -> cones[i] = (float) random.nextGaussian());
    Shot again = CENTER.noisy(1, 2);
    for (Shot sharp : List.of(CENTER, again)) {
      View view =
          View.of(
              Blending.MULTIBAND,
              List.of(CENTER, again),
              shot -> {
                double depth = shot.equals(sharp) ? 0.15 : 0.03;
                Picture clear = CLEAR.get(CENTER);
                return mixed(
                    clear,
                    PLACE,
                    1e4,
                    (c, i) ->
                        clear.get(c, i)
                            * (1 + depth * cones[i / SIZE_PX / 2 * 300 + i % SIZE_PX / 2]));
              });
      assertEquals(sharp.equals(CENTER) ? 1 : 2, view.source(PLACE));
    }
  }

  @Test
  void aDeepShadowLeavesNoGhostWhereTheOtherFieldIsALittleFainter() {
    Picture left = CLEAR.get(LEFT);
    Picture faint =
        mixed(left, PLACE, 1e4, (c, i) -> left.get(0, i) < 10 ? 0 : 0.8 * left.get(c, i) + 18);
    View clear = View.of(shot -> shot.equals(LEFT) ? faint : CLEAR.get(shot));
    Picture shadowed = Patch.times(0.3, 50).fromRim(CLEAR.get(CENTER), PLACE);
    View view = View.of(shot -> shot.equals(LEFT) ? faint : shadowed);
    assertEquals(1, clear.source(PLACE));
    assertEquals(2, view.source(PLACE));
    for (Point2 flank : List.of(new Point2(0, 56), new Point2(0, -56), new Point2(-56, 0))) {
      assertEquals(2, view.source(PLACE.plus(flank)));
    }
  }

  @Test
  void anUnderexposedFieldDoesNotDarkenTheMontage() {
    View view =
        View.of(inCenter(clear -> mixed(clear, PLACE, 1e4, (c, i) -> 0.15 * clear.get(c, i))));
    assertEquals(0.8, view.green(PLACE, 20) / UNSPOILT.green(PLACE, 20), 0.15);
  }

  @Test
  void aCloserViewIsShownWholeWithinAWideField() {
    Shot closer = CENTER.magnified(2.5);
    View view =
        View.of(
            Blending.MULTIBAND,
            List.of(CENTER, closer),
            shot -> CLEAR.getOrDefault(shot, EYE.render(closer)));
    for (int at : new int[] {120, 240, 360}) {
      assertEquals(2, view.source(closer.mapTo(CENTER, new Point2(at, at))));
    }
    assertEquals(List.of(Difference.Cause.KIND), view.causesAt(new Point2(240, 240)));
  }

  @Test
  void dustOnTheCameraGoesFromEachField() {
    View view = View.of(shot -> DARK_SPOT.on(CLEAR.get(shot), PLACE));
    for (Point2 at : List.of(PLACE, LEFT.mapTo(CENTER, PLACE))) {
      assertEquals(UNSPOILT.contrast(at, 4), view.contrast(at, 4), 0.05);
    }
    assertEquals(List.of(Difference.Cause.CAMERA_SPOT), view.causesAt(PLACE));
    assertEquals(List.of(), view.composite.changes);
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "5, 5"})
  void severalBrightSpotsSuggestAnotherVisit(int spots, int changes) {
    Picture later = CLEAR.get(CENTER);
    for (int i = 0; i < spots; i++) {
      later = BRIGHT_SPOT.on(later, new Point2(120 + 25 * i, 180 + 35 * i));
    }
    Picture spotted = later;
    assertEquals(changes, View.of(inCenter(clear -> spotted)).composite.changes.size());
  }

  @Test
  void findingsSuggestAnotherVisitThoughTheOtherFieldIsALittleHazy() {
    Picture clear = CLEAR.get(LEFT);
    Picture hazy =
        mixed(clear, PLACE, 1e4, (c, i) -> clear.get(0, i) < 10 ? 0 : 0.7 * clear.get(c, i) + 24);
    Picture diseased = DARK_SPOT.on(CLEAR.get(CENTER), PLACE);
    View view = View.of(shot -> shot.equals(CENTER) ? diseased : hazy);
    assertEquals(List.of(Difference.Cause.FINDING), causes(view.composite.changes));
  }

  @Test
  void anAngiogramBesideAPhotographIsDoubtfulAndMakesNoPatchwork() {
    Picture clear = CLEAR.get(LEFT);
    Picture angiogram =
        mixed(clear, PLACE, 1e4, (c, i) -> clear.get(0, i) < 10 ? 0 : 220 - clear.get(1, i));
    View view = View.of(shot -> shot.equals(LEFT) ? angiogram : CLEAR.get(shot));
    assertEquals(List.of(Difference.Cause.MODALITY), causes(view.composite.changes));
    List<String> doubts =
        Finding.texts(new SourceReport(List.of("a", "b"), view.composite).doubts());
    assertEquals(1, doubts.size());
    assertTrue(doubts.get(0).contains("a and b seem to be of different modalities"));
    for (int y = 160; y < 320; y += 6) {
      assertEquals(2, view.source(new Point2(85, y)));
      assertEquals(1, view.source(new Point2(235, y)));
    }
  }

  private static List<Difference.Cause> causes(List<Difference> places) {
    return places.stream().map(place -> place.cause).toList();
  }

  @Test
  void aFieldsOwnShadingAndTintAreRemoved() {
    Picture left = CLEAR.get(LEFT);
    Picture shaded =
        mixed(
            left,
            PLACE,
            1e4,
            (c, i) ->
                left.get(c, i)
                    * Math.exp((0.5 + 0.3 * c) * (0.2 - (double) i / SIZE_PX / SIZE_PX)));
    View view = View.of(shot -> shot.equals(LEFT) ? shaded : CLEAR.get(shot));
    Point2 high = new Point2(0, 130);
    Point2 low = new Point2(0, 380);
    assertEquals(
        UNSPOILT.green(high, 8) / UNSPOILT.green(low, 8),
        view.green(high, 8) / view.green(low, 8),
        0.15);
  }
}
