package retinamontage.montage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Paths;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.image.Picture;
import retinamontage.image.SamplingGrid;
import retinamontage.io.image.ImageFiles;
import retinamontage.surface.Point2;

/** A sample field against copies of it with known changes. The field is taken as 13 mm wide. */
class ChangeMapTest {
  private static final Picture FIELD =
      ImageFiles.read(Paths.get("test-images/center.jpg")).picture();
  private static final int SIDE = FIELD.width();
  private static final double MM = SIDE / 13.0;
  private static final Point2 CENTER = new Point2(SIDE / 2.0, SIDE / 2.0);
  private static final FrameSample BEFORE = sample(FIELD, UnaryOperator.identity());

  private interface Paint {
    double at(Point2 pixel, int channel, double value);
  }

  private static FrameSample sample(Picture picture, UnaryOperator<Point2> moved) {
    SamplingGrid grid =
        SamplingGrid.covering(Point2.ORIGIN, CENTER.times(2), SIDE / 768.0, SIDE / 768.0);
    return FrameSample.of(
        picture, grid, pixel -> pixel.distanceTo(CENTER) < 0.46 * SIDE, grid, moved);
  }

  /** The change to a copy that is also dimmer, vignetted, and has the shadow of a narrow pupil. */
  private static ChangeMap changeTo(Paint paint, UnaryOperator<Point2> moved) {
    Picture later = FIELD.blank(SIDE, SIDE);
    float[] row = new float[SIDE];
    for (int channel = 0; channel < FIELD.channelCount(); channel++) {
      for (int y = 0; y < SIDE; y++) {
        FIELD.readRow(channel, y, row);
        for (int x = 0; x < SIDE; x++) {
          Point2 pixel = new Point2(x, y);
          double shadow = 0.35 * bell(pixel, at(1, 2), 2 * MM);
          double light = (0.95 - 0.25 * x / SIDE) * (1 - shadow);
          row[x] = (float) paint.at(pixel, channel, light * row[x]);
        }
        later.set(channel, y * SIDE, row, SIDE);
      }
    }
    return ChangeMap.between(BEFORE, sample(later, moved), UnaryOperator.identity());
  }

  private static Point2 at(double rightMm, double downMm) {
    return CENTER.plus(new Point2(rightMm, downMm).times(MM));
  }

  private static double bell(Point2 pixel, Point2 center, double sigmaPx) {
    return Math.exp(-Math.pow(pixel.distanceTo(center) / sigmaPx, 2) / 2);
  }

  private static DoubleStream valuesOf(ChangeMap map, Predicate<Point2> where) {
    return IntStream.range(0, map.values.length)
        .filter(i -> where.test(map.grid.node(i)))
        .mapToDouble(i -> map.values[i]);
  }

  private static double strongest(ChangeMap map, Predicate<Point2> where) {
    return valuesOf(map, where).filter(Double::isFinite).map(Math::abs).max().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "-2, -1, 2, 0.6",
    "3, 2, 2, 1.4",
    "1, 2, 2, 0.8",
    "-2, -2.5, 5, 0.6",
    "0, 3, 0.2, 0.6"
  })
  void aLesionKeepsItsContrastAndNothingElseShows(
      double rightMm, double downMm, double widthMm, double factor) {
    Point2 center = at(rightMm, downMm);
    double radius = widthMm * MM / 2;
    ChangeMap map =
        changeTo(
            (pixel, channel, value) -> pixel.distanceTo(center) < radius ? factor * value : value,
            UnaryOperator.identity());
    double mean =
        valuesOf(map, pixel -> pixel.distanceTo(center) < 0.8 * radius).average().orElseThrow();
    assertEquals(1, mean / Math.log(factor), 0.2);
    double elsewhere = strongest(map, pixel -> pixel.distanceTo(center) > radius + 0.3 * MM);
    assertTrue(elsewhere < 0.1, "elsewhere " + elsewhere);
  }

  @Test
  void vesselsThatMovedShowFarLessThanTheirContrast() {
    UnaryOperator<Point2> moved =
        pixel -> pixel.plus(new Point2(0.06, 0.06).times(MM * bell(pixel, at(0, -3), 2 * MM)));
    FrameSample later = sample(FIELD, moved);
    double plain =
        IntStream.range(0, later.values.length)
            .mapToDouble(i -> Math.pow(later.values[i] - BEFORE.values[i], 2))
            .filter(Double::isFinite)
            .sum();
    double left =
        valuesOf(ChangeMap.between(BEFORE, later, UnaryOperator.identity()), pixel -> true)
            .filter(Double::isFinite)
            .map(value -> value * value)
            .sum();
    assertTrue(left < 0.15 * plain, left + " of " + plain);
  }

  @Test
  void aWhiteReflexIsUnknownAndAYellowSpotIsChange() {
    double[] yellow = {30, 55, 25};
    ChangeMap map =
        changeTo(
            (pixel, channel, value) ->
                value
                    + 70 * bell(pixel, at(-1, -1), 0.3 * MM)
                    + yellow[channel] * bell(pixel, at(-2, 2), 0.3 * MM),
            UnaryOperator.identity());
    assertTrue(
        valuesOf(map, pixel -> pixel.distanceTo(at(-1, -1)) < 0.5 * MM).allMatch(Double::isNaN));
    assertTrue(
        valuesOf(map, pixel -> pixel.distanceTo(at(-2, 2)) < 0.2 * MM)
            .allMatch(value -> value > 0.3));
    assertTrue(strongest(map, pixel -> pixel.distanceTo(at(-2, 2)) > MM) < 0.12);
  }

  /** The field's green with these factors, through a camera with a reflex and a speck of dust. */
  private static FrameSample grey(Point2 turn, ToDoubleFunction<Point2> lesions) {
    float[] pixels = new float[SIDE * SIDE];
    for (int i = 0; i < pixels.length; i++) {
      Point2 spot = new Point2(i % SIDE, Math.floorDiv(i, SIDE));
      double reflex = 50 * bell(spot.plus(turn), at(1, 1), 0.25 * MM);
      double dust = 1 - 0.4 * bell(spot.plus(turn), at(2, -2), 0.15 * MM);
      pixels[i] = (float) (dust * (FIELD.get(1, i) * lesions.applyAsDouble(spot) + reflex));
    }
    return sample(Picture.ofFloats(SIDE, SIDE, pixels), UnaryOperator.identity());
  }

  @Test
  void whatKeepsItsPixelsWhileTheEyeTurnsIsUnknownAndLesionsLikeItAreChange() {
    Point2 turn = new Point2(2 * MM, 0);
    ChangeMap map =
        ChangeMap.between(
            grey(Point2.ORIGIN, spot -> 1 + 0.6 * bell(spot, at(0, -3.5), 0.25 * MM)),
            grey(turn, spot -> 1 + 0.6 * bell(spot, at(-2, 3), 0.25 * MM)),
            turn::plus);
    for (Point2 mark : List.of(at(1, 1), at(-1, 1), at(2, -2), at(0, -2))) {
      assertTrue(valuesOf(map, pixel -> pixel.distanceTo(mark) < 0.3 * MM).allMatch(Double::isNaN));
    }
    for (Point2 lesion : List.of(at(0, -3.5), at(-2, 3))) {
      assertTrue(
          valuesOf(map, pixel -> pixel.distanceTo(lesion) < 0.15 * MM)
              .allMatch(value -> Math.abs(value) > 0.25));
    }
  }

  @Test
  void framesThatShareNothingKnowNothing() {
    ChangeMap map =
        ChangeMap.between(
            BEFORE, sample(FIELD, pixel -> pixel.plus(CENTER.times(2))), UnaryOperator.identity());
    assertTrue(valuesOf(map, pixel -> true).allMatch(Double::isNaN));
  }
}
