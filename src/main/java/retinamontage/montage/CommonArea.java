package retinamontage.montage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * The part of the reference that all fields show, as an image of its own. Of rectangular fields it
 * is the largest upright rectangle, which leaves no empty margin. Where a field is round it is the
 * box round the common area, as a rectangle inside would lose a third of the retina.
 */
public final class CommonArea implements SphereImage {
  private final PlacedField reference;

  /** The first and the last column of the area, which is convex, in each row of the reference. */
  private final int[] firsts;

  private final int[] lasts;

  /** In the reference's pixels. */
  public final PixelBox box;

  /**
   * The area of the fields, of which the first is the reference.
   *
   * @throws InputException if there is none
   */
  public CommonArea(List<PlacedField> fields) {
    reference = fields.get(0);
    firsts = new int[reference.height()];
    lasts = new int[reference.height()];
    Arrays.fill(lasts, reference.width() - 1);
    fields.forEach(field -> narrowTo(field.outlineOn(reference)));
    box = fields.stream().anyMatch(field -> field.geometry().isRound()) ? boxAround() : boxInside();
    if (box.area() == 0) {
      throw new InputException(
          "No part of the retina is shown by all frames, so nothing would be left. Leave out the crop option.");
    }
  }

  private void narrowTo(List<Point2> outline) {
    for (int y = 0; y < firsts.length; y++) {
      double left = Double.POSITIVE_INFINITY;
      double right = Double.NEGATIVE_INFINITY;
      Point2 from = outline.get(outline.size() - 1);
      for (Point2 to : outline) {
        if ((from.y <= y) != (to.y <= y)) {
          double x = from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);
          left = Math.min(left, x);
          right = Math.max(right, x);
        }
        from = to;
      }
      firsts[y] = (int) Math.min(reference.width(), Math.max(firsts[y], Math.ceil(left)));
      lasts[y] = (int) Math.max(-1, Math.min(lasts[y], Math.floor(right)));
    }
  }

  private PixelBox boxAround() {
    return IntStream.range(0, firsts.length)
        .mapToObj(y -> new PixelBox(firsts[y], y, lasts[y] - firsts[y] + 1, 1))
        .filter(row -> row.area() > 0)
        .reduce(PixelBox::union)
        .orElse(new PixelBox(0, 0, 0, 0));
  }

  private PixelBox boxInside() {
    PixelBox best = new PixelBox(0, 0, 0, 0);
    for (int top = 0; top < firsts.length; top++) {
      int first = 0;
      int last = reference.width() - 1;
      for (int y = top; y < firsts.length && first <= last; y++) {
        first = Math.max(first, firsts[y]);
        last = Math.min(last, lasts[y]);
        if ((last - first + 1L) * (y - top + 1) > best.area()) {
          best = new PixelBox(first, top, last - first + 1, y - top + 1);
        }
      }
    }
    return best;
  }

  /** Sets the pixels of a picture of this size to 0 where not all fields show the retina. */
  public void clearOutside(Picture picture) {
    float[] zeros = new float[box.width];
    for (int y = 0; y < box.height; y++) {
      int start = Math.min(box.width, Math.max(0, firsts[box.top + y] - box.left));
      int end = Math.min(box.width, Math.max(start, lasts[box.top + y] + 1 - box.left));
      for (int channel = 0; channel < picture.channelCount(); channel++) {
        picture.set(channel, y * box.width, zeros, start);
        picture.set(channel, y * box.width + end, zeros, box.width - end);
      }
    }
  }

  @Override
  public String name() {
    return reference.name();
  }

  @Override
  public int width() {
    return box.width;
  }

  @Override
  public int height() {
    return box.height;
  }

  @Override
  public Vector3 direction(Point2 pixel) {
    return reference.direction(pixel.plus(new Point2(box.left, box.top)));
  }

  @Override
  public Point2 pixel(Vector3 direction) {
    return reference.pixel(direction).minus(new Point2(box.left, box.top));
  }
}
