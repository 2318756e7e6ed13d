package retinamontage.io.image;

import java.util.stream.IntStream;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.image.TiledPicture;
import retinamontage.surface.Point2;

/**
 * Tells whether an image was flipped or turned, by where its detail was lighter and darker than its
 * surroundings. Filters and other tones keep most of that, and other content has it in no position.
 */
final class Texture {
  /** The detail is read on so many nodes each way, and noted at every fourth. */
  private static final int NODES = 256;

  private static final int STRIDE = 4;
  private static final int MARKS = NODES / STRIDE;

  /** Half a step moves the rim by half a node. */
  private static final int TURNS = 720;

  /** Other content agrees by chance, under 0.2 on real montages, if there are so many marks. */
  private static final double MIN_AGREEMENT = 0.5;

  private static final int MIN_MARKS = 100;

  /**
   * The lead over the image as it lies, in standard deviations of chance. A mask has few marks, and
   * once it is dilated, one of the many turns fits those a little better.
   */
  private static final double MIN_LEAD = 4;

  /** Less detail than this share of a node's value is the rounding of a flat place. */
  private static final double MIN_DETAIL_SHARE = 1e-3;

  private final Point2 size;
  private final Raster values;
  private final Raster detail;

  Texture(TiledPicture image) {
    size = new Point2(image.width, image.height);
    int factor = image.reductionTo(2 * NODES);
    Picture small = image.reduced(factor, Progress.NONE);
    Point2 step = size.times(1.0 / factor / NODES);
    values =
        TentFilter.resample(
            small.only(small.isRgb() ? 1 : 0),
            new SamplingGrid(
                step.minus(new Point2(1, 1)).times(0.5), step.x, step.y, NODES, NODES));
    detail = values.blurred(1).with(values.blurred(2), Texture::detail);
  }

  private static double detail(double fine, double coarse) {
    return Math.abs(fine - coarse) < MIN_DETAIL_SHARE * Math.abs(coarse) ? 0 : fine - coarse;
  }

  /** A character for each mark: + for lighter, - for darker, and 0 where it is flat or empty. */
  String marks() {
    StringBuilder marks = new StringBuilder();
    for (int mark = 0; mark < MARKS * MARKS; mark++) {
      Point2 node = node(mark);
      float step = detail.at(node.x, node.y);
      marks.append(values.at(node.x, node.y) == 0 || step == 0 ? '0' : step > 0 ? '+' : '-');
    }
    return marks.toString();
  }

  private static Point2 node(int mark) {
    int row = mark / MARKS;
    return new Point2(mark % MARKS + 0.5, row + 0.5).times(STRIDE);
  }

  /**
   * Whether the image with these {@link #marks} is this one, mirrored or turned about its centre.
   */
  boolean isTurnedFrom(String marks) {
    double count = Math.max(MIN_MARKS, marks.chars().filter(mark -> mark != '0').count());
    double needed =
        Math.max(MIN_AGREEMENT * count, agreement(marks, 0, 1) + MIN_LEAD * Math.sqrt(count));
    return needed < count
        && IntStream.range(0, 2 * TURNS)
            .anyMatch(i -> agreement(marks, 2 * Math.PI * i / TURNS, i < TURNS ? 1 : -1) > needed);
  }

  /** The marks that agree less those that do not, or the reverse in an inverted image. */
  private double agreement(String marks, double radians, int mirror) {
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    double middle = (NODES - 1) / 2.0;
    double sum = 0;
    for (int mark = 0; mark < Math.min(marks.length(), MARKS * MARKS); mark++) {
      if (marks.charAt(mark) != '0') {
        double x = mirror * (node(mark).x - middle) * size.x;
        double y = (node(mark).y - middle) * size.y;
        float step =
            detail.at(middle + (cos * x - sin * y) / size.x, middle + (sin * x + cos * y) / size.y);
        sum += Math.signum(marks.charAt(mark) == '+' ? step : -step);
      }
    }
    return Math.abs(sum);
  }
}
