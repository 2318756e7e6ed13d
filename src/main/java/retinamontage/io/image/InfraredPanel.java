package retinamontage.io.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import retinamontage.core.Lists;
import retinamontage.image.Picture;
import retinamontage.image.Picture.Depth;
import retinamontage.image.PixelBox;
import retinamontage.oct.Layering;
import retinamontage.surface.Point2;

/**
 * The infrared image that viewers export beside each B-scan. It is the part that stays the same
 * from one picture to the next, but for the green line that marks the B-scan.
 */
final class InfraredPanel {
  /**
   * Neither a panel nor a B-scan is narrower; nor does JPEG blur the border between them further.
   */
  private static final int MIN_COLUMNS = 16;

  /** Of a still column's pixels that show any detail, this share is equal in all the pictures. */
  private static final double MIN_EQUAL_SHARE = 0.5;

  /** A panel has this share of still columns, as the line may cross some; a B-scan, of others. */
  private static final double MIN_AGREEING_SHARE = 0.8;

  /** By how many levels a drawn line's green exceeds its red. */
  private static final int MIN_GREEN_EXCESS = 48;

  /** A straight line's pixels lie this close to it on average, as a share of its length. */
  private static final double MAX_SCATTER_SHARE = 0.03;

  private final Slices slices;

  /** The first, middle and last pictures. */
  private final List<Picture> samples;

  private final PixelBox panel;
  final PixelBox bScan;

  private InfraredPanel(Slices slices, List<Picture> samples, int border, boolean onLeft) {
    this.slices = slices;
    this.samples = samples;
    int rest = samples.get(0).width() - border;
    PixelBox left = new PixelBox(0, 0, border, samples.get(0).height());
    PixelBox right = new PixelBox(border, 0, rest, left.height);
    int height = withoutFooter(onLeft ? border : rest, onLeft ? right : left);
    panel = new PixelBox(onLeft ? 0 : border, 0, onLeft ? border : rest, height);
    bScan = new PixelBox(onLeft ? border : 0, 0, onLeft ? rest : border, height);
  }

  /** The panel at the left or right of these pictures, if there is one. */
  static Optional<InfraredPanel> find(Slices slices) {
    if (slices.read(0).depth() != Depth.BYTE) {
      return Optional.empty();
    }
    List<Picture> samples =
        Arrays.asList(slices.read(0), slices.read(slices.count / 2), slices.read(slices.count - 1));
    int width = samples.get(0).width();
    int[] stillBefore = new int[width + 1];
    for (int x = 0; x < width; x++) {
      stillBefore[x + 1] = stillBefore[x] + (isStill(samples, x) ? 1 : 0);
    }
    for (boolean onLeft : new boolean[] {true, false}) {
      int sign = onLeft ? 1 : -1;
      int border =
          IntStream.rangeClosed(0, width)
              .boxed()
              .max(Comparator.comparingInt(x -> sign * (2 * stillBefore[x] - x)))
              .orElse(0);
      double stillLeft = (double) stillBefore[border] / border;
      double stillRight = (double) (stillBefore[width] - stillBefore[border]) / (width - border);
      if (Math.min(border, width - border) > 2 * MIN_COLUMNS
          && Math.min(onLeft ? stillLeft : stillRight, 1 - (onLeft ? stillRight : stillLeft))
              > MIN_AGREEING_SHARE) {
        return Optional.of(
                new InfraredPanel(slices, samples, sharpest(samples.get(0), border), onLeft))
            .filter(InfraredPanel::showsFundus);
      }
    }
    return Optional.empty();
  }

  /** A blank column counts as still. */
  private static boolean isStill(List<Picture> samples, int x) {
    Picture first = samples.get(0);
    int detailed = 0;
    int equal = 0;
    for (int at = x + first.width(); at < first.width() * first.height(); at += first.width()) {
      if (first.get(0, at) != first.get(0, at - first.width())) {
        detailed++;
        equal += isEqual(samples, at) ? 1 : 0;
      }
    }
    return equal >= MIN_EQUAL_SHARE * detailed;
  }

  private static boolean isEqual(List<Picture> samples, int pixel) {
    return samples.stream().allMatch(each -> each.get(0, pixel) == samples.get(0).get(0, pixel));
  }

  /** The column near this one that differs most from the column before it. */
  private static int sharpest(Picture picture, int near) {
    ToDoubleFunction<Integer> step =
        x ->
            IntStream.range(0, picture.height())
                .map(y -> y * picture.width() + x)
                .mapToDouble(at -> Math.abs(picture.get(0, at) - picture.get(0, at - 1)))
                .sum();
    return IntStream.rangeClosed(near - MIN_COLUMNS, near + MIN_COLUMNS)
        .boxed()
        .max(Comparator.comparingDouble(step))
        .orElse(near);
  }

  /** A square panel may have a strip of text below it and the B-scan, which hardly changes. */
  private int withoutFooter(int panelWidth, PixelBox scanned) {
    int width = samples.get(0).width();
    long equal =
        IntStream.range(Math.min(panelWidth, scanned.height) * width, scanned.height * width)
            .filter(
                at ->
                    at % width >= scanned.left
                        && at % width < scanned.left + scanned.width
                        && isEqual(samples, at))
            .count();
    int rows = scanned.height - panelWidth;
    boolean isFooter =
        rows > 0 && 2 * rows < panelWidth && equal > MIN_AGREEING_SHARE * rows * scanned.width;
    return isFooter ? panelWidth : scanned.height;
  }

  /** A blank margin is still too, and so is the flat part of a model's retina. */
  private boolean showsFundus() {
    Picture picture = withoutLines();
    long detailed =
        IntStream.range(1, panel.width * panel.height)
            .filter(i -> picture.get(0, i) != picture.get(0, i - 1))
            .count();
    return 4 * detailed > (long) panel.width * panel.height && !Layering.looksLikeBScan(picture);
  }

  /** The B-scans alone, with the panel as their infrared image. */
  Slices bScans() {
    SourceImage infrared = SourceImage.of(slices.name(), withoutLines());
    return slices.with(
        slices.first.withPicture(samples.get(0).crop(bScan)),
        slice -> slices.read(slice).crop(bScan),
        pattern().withInfrared(() -> infrared));
  }

  /** The lines are too coarse to tell a gap from the next, so they are spread evenly. */
  private ScanPattern pattern() {
    List<Point2> first = line(0, 2);
    List<Point2> last = line(2, 0);
    if (first.isEmpty() || last.isEmpty()) {
      return ScanPattern.UNKNOWN;
    }
    List<List<Point2>> paths = new ArrayList<>();
    for (int slice = 0; slice < slices.count; slice++) {
      double share = slice / (slices.count - 1.0);
      paths.add(
          IntStream.range(0, 2)
              .mapToObj(end -> first.get(end).times(1 - share).plus(last.get(end).times(share)))
              .collect(Collectors.toList()));
    }
    return new ScanPattern(paths, Acquisition.NO_SIZE);
  }

  /**
   * The ends of the line that is green in one sample and less so in another, from left to right.
   * None for a steep line, which may have been scanned either way.
   */
  private List<Point2> line(int sample, int other) {
    Picture marked = samples.get(sample).crop(panel);
    Picture unmarked = samples.get(other).crop(panel);
    SimpleRegression fit = new SimpleRegression();
    IntSummaryStatistics columns = new IntSummaryStatistics();
    for (int at = 0; at < panel.width * panel.height; at++) {
      if (greenExcess(marked, at) - greenExcess(unmarked, at) > MIN_GREEN_EXCESS) {
        int row = at / panel.width;
        fit.addData(at % panel.width, row);
        columns.accept(at % panel.width);
      }
    }
    double length = (double) columns.getMax() - columns.getMin();
    return length > MIN_COLUMNS
            && Math.abs(fit.getSlope()) < 1
            && Math.sqrt(fit.getMeanSquareError()) < MAX_SCATTER_SHARE * length
        ? IntStream.of(columns.getMin(), columns.getMax())
            .mapToObj(x -> new Point2(x, fit.predict(x)))
            .collect(Collectors.toList())
        : Collections.emptyList();
  }

  private static float greenExcess(Picture picture, int pixel) {
    return picture.isRgb() ? picture.get(1, pixel) - picture.get(0, pixel) : 0;
  }

  /** Each pixel from a sample that has no line there, else from the pixel above it. */
  private Picture withoutLines() {
    List<Picture> panels = Lists.map(samples, each -> each.crop(panel));
    byte[] grey = new byte[panel.width * panel.height];
    for (int at = 0; at < grey.length; at++) {
      grey[at] = at < panel.width ? 0 : grey[at - panel.width];
      for (Picture each : panels) {
        grey[at] =
            greenExcess(each, at) < MIN_GREEN_EXCESS ? (byte) (int) each.get(0, at) : grey[at];
      }
    }
    return Picture.ofBytes(panel.width, panel.height, grey);
  }
}
