package retinamontage.landmarks;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import retinamontage.eye.FieldOutline;
import retinamontage.surface.Point2;

/**
 * The part of a picture that shows the retina, in the pixels of that picture.
 *
 * <pre>{@code
 * FieldMask mask = FieldMask.find(picture);
 * boolean clearOfRim = mask.depthPx(x, y) > 10;
 * }</pre>
 *
 * <p>The frame and a round or rectangular outline bound the mask exactly. Any other edge is known
 * to about 1/320 of the frame's longer side, and errs inwards.
 */
public final class FieldMask {
  /**
   * Thresholds tried in turn, as multiples of the surround's noise. The lowest keeps the dimmest
   * rim; the others see through flare and compression artefacts outside it.
   */
  private static final int[] THRESHOLD_FACTORS = {1, 3, 9};

  /** A blob below this share of the frame is a spot in the picture, not its field. */
  private static final double MIN_FIELD_SHARE = 0.05;

  /** An irregular field is solid, while vessels on black leave most of their extent empty. */
  private static final double MIN_SOLIDITY = 0.9;

  /** An irregular field leaves this many corners free; a dark patch of retina takes one or two. */
  private static final int MIN_FREE_CORNERS = 3;

  /** Within this distance of a fitted outline, the fit knows the edge better than the grid. */
  private static final double RIM_CELLS = 1.5;

  private final FieldGrid grid;
  private final FieldOutline outline;
  private final boolean[] blocked;
  private final FieldDistances distances;

  private FieldMask(FieldGrid grid, FieldOutline outline, IntPredicate isBlocked) {
    this.grid = grid;
    this.outline = outline;
    blocked = new boolean[grid.size()];
    for (int cell = 0; cell < blocked.length; cell++) {
      blocked[cell] = isBlocked.test(cell);
    }
    distances = new FieldDistances(grid, blocked);
  }

  /**
   * Finds the field against a surround of any even colour. Where there is no circle or rectangle
   * the outline is the whole frame, and the mask leaves out only an evident surround. Areas of NaN
   * are never part of the mask.
   */
  public static FieldMask find(Picture picture) {
    FieldSamples samples = new FieldSamples(picture);
    FieldSurround surround = FieldSurround.of(samples);
    FieldGrid grid = samples.grid;
    FieldOutline frame = FieldOutline.wholeFrame(picture.width(), picture.height());
    FieldMask fallback = null;
    for (int factor : THRESHOLD_FACTORS) {
      FieldBlob blob = new FieldBlob(grid, surround.cellsAbove(factor * surround.tolerance()));
      if (blob.areaCells() < MIN_FIELD_SHARE * grid.size()) {
        break;
      }
      Optional<FieldOutline> circle = FieldCircle.find(surround, blob);
      if (circle.isPresent()) {
        return round(samples, circle.get(), blob);
      }
      Optional<FieldOutline> rectangle = FieldRectangle.find(surround, blob);
      if (rectangle.isPresent()) {
        return new FieldMask(grid, rectangle.get(), samples::isMissing);
      }
      if (factor == 1 && isIrregularField(surround, blob)) {
        fallback = new FieldMask(grid, frame, cell -> samples.isMissing(cell) || !blob.has(cell));
      }
    }
    return fallback != null ? fallback : new FieldMask(grid, frame, samples::isMissing);
  }

  /** The field's shape and optical centre. */
  public FieldOutline outline() {
    return outline;
  }

  /** Whether the point is usable field; false off the frame. */
  public boolean contains(double x, double y) {
    return depthPx(x, y) > 0;
  }

  /** The distance to the nearest place that is not usable field, or to the frame; 0 outside. */
  public double depthPx(double x, double y) {
    double exactPx = Math.min(grid.frameDepthPx(x, y), outlineDepthPx(outline, x, y));
    return exactPx > 0 ? Math.max(0, Math.min(exactPx, distances.at(x, y))) : 0;
  }

  /** The part of this mask where {@code allowed} holds, with the same outline. */
  public FieldMask restrictedTo(Predicate<Point2> allowed) {
    return new FieldMask(grid, outline, cell -> blocked[cell] || !allowed.test(grid.center(cell)));
  }

  /** The circle, less what bars or padding inside the frame have cut from it. */
  private static FieldMask round(FieldSamples samples, FieldOutline circle, FieldBlob blob) {
    FieldGrid grid = samples.grid;
    return new FieldMask(
        grid,
        circle,
        cell -> {
          if (blob.has(cell) && !samples.isMissing(cell)) {
            return false;
          }
          Point2 center = grid.center(cell);
          return outlineDepthPx(circle, center.x, center.y) > RIM_CELLS * grid.cellPx;
        });
  }

  private static boolean isIrregularField(FieldSurround surround, FieldBlob blob) {
    return surround.isFlat()
        && blob.solidity() >= MIN_SOLIDITY
        && blob.freeCorners() >= MIN_FREE_CORNERS;
  }

  private static double outlineDepthPx(FieldOutline outline, double x, double y) {
    double across = Math.abs(x - outline.center().x);
    double down = Math.abs(y - outline.center().y);
    return outline.shape() == FieldOutline.Shape.ROUND
        ? outline.halfWidthPx() - Math.sqrt(across * across + down * down)
        : Math.min(outline.halfWidthPx() - across, outline.halfHeightPx() - down);
  }
}
