package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.plugin.filter.GaussianBlur;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.FloatPolygon;
import ij.process.ImageProcessor;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.QuadCurve2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.InputException;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.registration.Correspondence;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;
import retinamontage.surface.Point2;

/** Marks, haze and resizing: each gives the right result or a refusal, never a wrong one. */
class HardCasesTest {
  private static final int SIZE = 600;
  private static final SimulatedEye RETINA = SimulatedEye.load();
  private static final Shot FIXED = Shot.of(SIZE).noisy(1, 1);
  private static final Shot MOVING = Shot.of(SIZE).aimed(-13, 4, 5).noisy(1, 2);

  private static final Map<List<?>, Picture> RENDERED = new HashMap<>();

  private final Random random = new Random(7);

  @ParameterizedTest
  @ValueSource(strings = {"hairs", "rings", "specks"})
  void marksOnBothImagesAreSetAside(String kind) {
    ImagePlus fixed = marked(photo("a", RETINA, FIXED), kind);
    MatchResult result = match(fixed, marked(photo("b", RETINA, MOVING), kind));
    assertEquals(0, errorPx(result.mapper(), MOVING), 0.5);
    assertTrue(result.notices().stream().anyMatch(notice -> notice.contains("set aside")));
    ImagePlus otherEye = marked(photo("b", SimulatedEye.drawn(1), MOVING), kind);
    assertThrows(NoMatchException.class, () -> match(fixed, otherEye));
    assertThrows(NoMatchException.class, () -> stitch(MontageSettings.defaults(), fixed, otherEye));
  }

  @Test
  void marksThatTurnBetweenTheImagesAreSetAside() {
    ImagePlus fixed = marked(photo("a", RETINA, FIXED), "hairs");
    MatchResult result = match(fixed, marked(photo("b", RETINA, MOVING), "hairs", -12));
    assertEquals(0, errorPx(result.mapper(), MOVING), 0.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, -12})
  void marksThatTurnDoNotJoinDifferentEyes(double degrees) {
    ImagePlus fixed = marked(photo("a", RETINA, FIXED), "hairs");
    ImagePlus otherEye = marked(photo("b", SimulatedEye.drawn(1), MOVING), "hairs", degrees);
    assertThrows(NoMatchException.class, () -> match(fixed, otherEye));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.15, 0.25, 0.4})
  void vesselsThatHardlyMoveAreNotTakenForMarks(double degrees) {
    Shot again = Shot.of(SIZE).aimed(degrees, 0, degrees).noisy(2, 5);
    MatchResult result = match(photo("a", RETINA, FIXED), photo("b", RETINA, again));
    assertEquals(0, errorPx(result.mapper(), again), 0.2);
    assertEquals(List.of(), result.notices());
  }

  @Test
  void aTruePairThatDoesNotMovePassesWithAndWithoutMarks() {
    Shot again = FIXED.lit(0.8, 0.2).noisy(2, 5);
    MatchResult clean = match(photo("a", RETINA, FIXED), photo("b", RETINA, again));
    assertEquals(0, errorPx(clean.mapper(), again), 0.2);
    assertEquals(List.of(), clean.notices());
    MatchResult hairy =
        match(
            marked(photo("a", RETINA, FIXED), "hairs"), marked(photo("b", RETINA, again), "hairs"));
    assertEquals(0, errorPx(hairy.mapper(), again), 0.2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void clicksPlaceAFieldWhosePixelsSayNothing(boolean geometryOnly) {
    ImagePlus fixed = photo("a", RETINA, FIXED);
    ImagePlus hazy = photo("b", RETINA, MOVING);
    for (int y = 0; y < SIZE; y++) {
      for (int x = 0; x < SIZE; x++) {
        int level = MOVING.relativeRadius(new Point2(x, y)) < 1 ? 120 + random.nextInt(6) : 0;
        hazy.getProcessor().set(x, y, level * 0x010101);
      }
    }
    click(fixed, hazy, MOVING);
    ((PointRoi) hazy.getRoi()).addPoint(200, 130);
    MontageResult result =
        stitch(MontageSettings.defaults().withGeometryOnly(geometryOnly), fixed, hazy);
    assertEquals(0, errorPx(result.mapper(), MOVING), 2);
    assertTrue(result.messages().contains("Your landmarks without a partner: 1 in b."));
    assertEquals(8, result.pairs().stream().filter(Correspondence::isGiven).count());
    assertTrue(result.notices().toString().contains("8 pairs of landmarks alone, and may be off"));
    assertEquals(List.of(), result.doubts());
  }

  @Test
  void clicksThatTheVesselsContradictAreNamed() {
    ImagePlus fixed = photo("a", RETINA, FIXED);
    ImagePlus moving = photo("b", RETINA, MOVING);
    click(fixed, moving, MOVING.aimed(-9, -3, 12));
    MontageResult result = stitch(MontageSettings.defaults(), fixed, moving);
    assertEquals(0, errorPx(result.mapper(), MOVING), 0.5);
    assertTrue(result.doubts().get(0).contains("Your landmarks and the vessels"));
  }

  @Test
  void geometryOnlyNeedsLandmarks() {
    MontageSettings settings = MontageSettings.defaults().withGeometryOnly(true);
    InputException refusal =
        assertThrows(
            InputException.class,
            () -> stitch(settings, photo("a", RETINA, FIXED), photo("b", RETINA, MOVING)));
    assertTrue(refusal.getMessage().contains("has no landmarks"));
    assertThrows(InputException.class, () -> settings.withChannel(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 450, 750})
  void aResizedPhotographIsUnstretched(int width) {
    ImageProcessor whole = photo("b", RETINA, MOVING).getProcessor();
    whole.setInterpolationMethod(ImageProcessor.BILINEAR);
    MatchResult result =
        match(photo("a", RETINA, FIXED), new ImagePlus("b", whole.resize(width, SIZE, true)));
    for (Point2 pixel : overlap(MOVING)) {
      Point2 truth = FIXED.mapTo(MOVING, pixel);
      Point2 resized = new Point2((truth.x + 0.5) * width / SIZE - 0.5, truth.y);
      assertEquals(0, result.mapper().map(pixel, "a", "b").distanceTo(resized), 1.5);
    }
    assertTrue(result.messages().stream().anyMatch(message -> message.contains("is an ellipse")));
  }

  @Test
  void copiesOfAPairCountOnce() {
    List<Point2> pixels = overlap(MOVING).subList(0, 4);
    List<Point2> onFixed = new ArrayList<>(pixels);
    List<Point2> onMoving =
        new ArrayList<>(pixels.stream().map(pixel -> FIXED.mapTo(MOVING, pixel)).toList());
    onFixed.addAll(Collections.nCopies(40, new Point2(200, 300)));
    onMoving.addAll(Collections.nCopies(40, new Point2(330, 210)));
    ImagePlus fixed = photo("a", RETINA, FIXED);
    ImagePlus moving = photo("b", RETINA, MOVING);
    fixed.setRoi(roi(onFixed));
    moving.setRoi(roi(onMoving));
    MatchResult result =
        ImageMatcher.match(
            ImageInput.of(fixed),
            ImageInput.of(moving),
            MatchSettings.defaults().withPaired(true).withGeometryOnly(true),
            Output.NONE,
            Progress.NONE);
    assertEquals(0, errorPx(result.mapper(), MOVING), 1);
    assertTrue(result.notices().toString().contains("39 of the 44"));
  }

  private static ImagePlus photo(String title, SimulatedEye retina, Shot shot) {
    Picture picture = RENDERED.computeIfAbsent(List.of(retina, shot), any -> retina.render(shot));
    ColorProcessor pixels = new ColorProcessor(SIZE, SIZE);
    pixels.setRGB((byte[]) picture.array(0), (byte[]) picture.array(1), (byte[]) picture.array(2));
    return new ImagePlus(title, pixels);
  }

  private static ImagePlus marked(ImagePlus image, String kind) {
    return marked(image, kind, 0);
  }

  /** Soft and tinted, so that no sharp edge gives them away. */
  private static ImagePlus marked(ImagePlus image, String kind, double degrees) {
    BufferedImage ink = new BufferedImage(SIZE, SIZE, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = ink.createGraphics();
    pen.rotate(Math.toRadians(degrees), SIZE / 2.0, SIZE / 3.0);
    pen.setColor(Color.WHITE);
    pen.setStroke(new BasicStroke(3));
    Random same = new Random(3);
    for (int mark = 0; mark < (kind.equals("specks") ? 150 : 30); mark++) {
      int x = same.nextInt(SIZE);
      int y = same.nextInt(SIZE);
      switch (kind) {
        case "hairs" ->
            pen.draw(
                new QuadCurve2D.Double(
                    x,
                    y,
                    x + same.nextInt(-90, 90),
                    y + same.nextInt(-90, 90),
                    x + same.nextInt(-150, 150),
                    y + same.nextInt(-150, 150)));
        case "rings" -> pen.drawOval(x, y, same.nextInt(20, 70), same.nextInt(20, 70));
        default -> pen.fillOval(x, y, same.nextInt(4, 12), same.nextInt(4, 12));
      }
    }
    pen.dispose();
    ImageProcessor soft = new ByteProcessor(ink);
    new GaussianBlur().blurGaussian(soft, 1.8);
    int[] rgb = (int[]) image.getProcessor().getPixels();
    for (int pixel = 0; pixel < rgb.length; pixel++) {
      int green = rgb[pixel] >> 8 & 0xff;
      rgb[pixel] -= green * soft.get(pixel) / 400 << 8;
    }
    return image;
  }

  private void click(ImagePlus fixed, ImagePlus moving, Shot claimed) {
    List<Point2> pixels = overlap(claimed).subList(0, 8);
    List<Point2> partners =
        new ArrayList<>(pixels.stream().map(pixel -> FIXED.mapTo(claimed, pixel)).toList());
    Collections.shuffle(partners, random);
    fixed.setRoi(roi(pixels));
    moving.setRoi(roi(partners));
  }

  private static PointRoi roi(List<Point2> pixels) {
    FloatPolygon points = new FloatPolygon();
    pixels.forEach(pixel -> points.addPoint(pixel.x, pixel.y));
    return new PointRoi(points);
  }

  private List<Point2> overlap(Shot other) {
    return Stream.generate(() -> new Point2(random.nextDouble(SIZE), random.nextDouble(SIZE)))
        .filter(
            pixel ->
                FIXED.relativeRadius(pixel) < 0.9
                    && other.relativeRadius(FIXED.mapTo(other, pixel)) < 0.9)
        .limit(50)
        .toList();
  }

  private double errorPx(PointMapper mapper, Shot moving) {
    return overlap(moving).stream()
        .mapToDouble(pixel -> mapper.map(pixel, "a", "b").distanceTo(FIXED.mapTo(moving, pixel)))
        .average()
        .orElseThrow();
  }

  private static MatchResult match(ImagePlus fixed, ImagePlus moving) {
    return ImageMatcher.match(
        ImageInput.of(fixed),
        ImageInput.of(moving),
        MatchSettings.defaults(),
        Output.NONE,
        Progress.NONE);
  }

  private static MontageResult stitch(MontageSettings settings, ImagePlus... fields) {
    return ImageStitcher.stitch(
        Stream.of(fields).map(ImageInput::of).toList(),
        settings.withCoordinatesOnly(true),
        Output.NONE,
        Progress.NONE);
  }
}
