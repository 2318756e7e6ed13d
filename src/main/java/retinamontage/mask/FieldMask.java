package retinamontage.mask;

import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import retinamontage.eye.FieldOutline;
import retinamontage.image.Picture;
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
 * to about 1/320 of the frame's longer side.
 */
public final class FieldMask {
  /**
   * Thresholds tried in turn, as multiples of the surround's noise. The lowest keeps the dimmest
   * rim; the others see through flare and compression artefacts outside it.
   */
  private static final int[] THRESHOLD_FACTORS = {1, 3, 9};

  /** A round field's surround is read this far in, past any line drawn along the frame. */
  private static final int ROUND_INSET_CELLS = 2;

  /** An irregular field is solid, while vessels on black leave most of their extent empty. */
  private static final double MIN_SOLIDITY = 0.9;

  /** An irregular field leaves this many corners free; a dark patch of retina takes one or two. */
  private static final int MIN_FREE_CORNERS = 3;

  /** Within this distance of a fitted outline, the fit knows the edge better than the grid. */
  private static final double RIM_CELLS = 1.5;

  /** A cut is carried this far on, through the rim, so that it leaves no sliver of surround. */
  private static final int CUT_REACH_CELLS = 3;

  /** Marks count as text only this far outside the rim, beyond a camera's orientation notch. */
  private static final double TEXT_CLEARANCE_CELLS = 12;

  /** A rectangle that is longer than this many widths is a line on an even ground, not a field. */
  private static final double MAX_ELONGATION = 16;

  /** A resized photograph fills its ellipse more closely than this share of its area. */
  private static final double MIN_STRAY_SHARE = 0.04;

  /** A wide-field image's outline follows its retina in steps of 4°. */
  private static final int REACH_DIRECTIONS = 90;

  /** The box about a lens may lose this share where it meets the edge of the video's frame. */
  private static final double MAX_CROP_SHARE = 0.02;

  /** A round field covers more of its frame than this, unless it was padded. */
  private static final double MAX_LESION_SHARE = 0.2;

  private final FieldGrid grid;
  private final FieldOutline outline;
  private final FieldCells blocked;
  private final FieldDistances distances;
  private final FieldCells reflections;

  /** The number of cells in the field before any restriction. */
  private final int wholeCells;

  private FieldMask(FieldGrid grid, FieldOutline outline, FieldCells blocked) {
    this(grid, outline, blocked, FieldCells.empty(grid), inside(grid, outline, blocked).count());
  }

  private FieldMask(
      FieldGrid grid,
      FieldOutline outline,
      FieldCells blocked,
      FieldCells reflections,
      int wholeCells) {
    this.reflections = reflections;
    this.wholeCells = wholeCells;
    this.grid = grid;
    this.outline = outline;
    this.blocked = blocked;
    distances = new FieldDistances(grid, blocked);
  }

  /**
   * Finds the field against a surround of any even colour, or within a hand-held lens. Where there
   * is no circle or rectangle the outline is the whole frame, and the mask leaves out only an
   * evident surround. Transparent areas and those of NaN are never part of the mask.
   */
  public static FieldMask find(Picture picture) {
    FieldSamples samples = new FieldSamples(picture);
    return withReflections(samples, findRound(samples).orElseGet(() -> findScanned(samples)));
  }

  /** The field within a round outline that is known, less what transparency cuts from it. */
  public static FieldMask within(Picture picture, FieldOutline outline) {
    FieldSamples samples = new FieldSamples(picture);
    FieldCells shown = samples.missing().complement();
    // Those that lie wholly in the outline, which knows the rest of the edge better than they do.
    FieldCells cut = FieldCells.inCircle(samples.grid, outline, -Math.sqrt(0.5)).minus(shown);
    return withReflections(
        samples, new FieldMask(samples.grid, outline, cut.dilated(CUT_REACH_CELLS).minus(shown)));
  }

  private static FieldMask withReflections(FieldSamples samples, FieldMask field) {
    FieldCells reflections =
        Reflections.find(samples, inside(field.grid, field.outline, field.blocked));
    return reflections.count() == 0 ? field : field.with(reflections);
  }

  /** The mask with the reflections, which also tell a lens from a resized photograph. */
  private FieldMask with(FieldCells found) {
    if (!isInscribed()) {
      return new FieldMask(grid, outline, blocked, found, wholeCells);
    }
    FieldOutline circle =
        FieldOutline.round(
            outline.center(), Math.max(outline.halfWidthPx(), outline.halfHeightPx()));
    FieldCells cut = FieldCells.inCircle(grid, outline, -0.5).complement();
    return new FieldMask(grid, circle, blocked.plus(cut), found, wholeCells);
  }

  /**
   * Whether the outline is an ellipse that touches all four sides. Apps cut a lens out of a video
   * that way, by a box that need not be square, and its shape then says nothing of the pixels'.
   */
  private boolean isInscribed() {
    return outline.roundingAspect() != 1
        && Math.abs(2 * outline.halfWidthPx() / grid.widthPx - 1) <= MAX_CROP_SHARE
        && Math.abs(2 * outline.halfHeightPx() / grid.heightPx - 1) <= MAX_CROP_SHARE;
  }

  private static FieldCells inside(FieldGrid grid, FieldOutline outline, FieldCells blocked) {
    FieldCells outlined =
        outline.shape() == FieldOutline.Shape.ROUND
            ? FieldCells.inCircle(grid, outline, -RIM_CELLS)
            : grid.all()
                .filter(cell -> outline.depthPx(grid.center(cell).x, grid.center(cell).y) > 0);
    return outlined.minus(blocked);
  }

  /** All of a picture that is known to have no surround, such as a projected OCT volume. */
  public static FieldMask wholeFrame(Picture picture) {
    FieldSamples samples = new FieldSamples(picture);
    FieldOutline frame = FieldOutline.wholeFrame(picture.width(), picture.height());
    return new FieldMask(samples.grid, frame, samples.missing());
  }

  /**
   * The retina of an ultra-widefield image, without lids, lashes and the device's frame. Its
   * outline is the whole frame, whose centre is that of the projection.
   */
  public static FieldMask wideField(Picture picture) {
    FieldSamples samples = new FieldSamples(picture);
    FieldOutline frame = FieldOutline.wholeFrame(picture.width(), picture.height());
    FieldCells retina = new WideFieldRetina(samples).retina();
    float[] reachesPx = new float[REACH_DIRECTIONS];
    for (int cell : retina.toArray()) {
      Point2 offset = samples.grid.center(cell).minus(frame.center());
      long direction =
          Math.round(REACH_DIRECTIONS * Math.atan2(offset.y, offset.x) / (2 * Math.PI));
      int index = Math.floorMod((int) direction, REACH_DIRECTIONS);
      reachesPx[index] = Math.max(reachesPx[index], (int) offset.length() + samples.grid.cellPx);
    }
    return new FieldMask(
        samples.grid, frame.reaching(reachesPx), samples.missing().plus(retina.complement()));
  }

  /**
   * Whether the picture in which this mask was found looks like an ultra-widefield image: black in
   * its corners, around a field that no stop of a camera has shaped.
   */
  public boolean looksWideField(Picture picture) {
    boolean round = outline.shape() == FieldOutline.Shape.ROUND;
    if (outline.shape() == FieldOutline.Shape.RECTANGULAR
        || (round && outline.roundingAspect() == 1)) {
      return false;
    }
    FieldCells lit = new WideFieldRetina(new FieldSamples(picture)).lit();
    int[] border = grid.border(ROUND_INSET_CELLS);
    long blackCorners =
        Arrays.stream(grid.cornerIndices()).filter(at -> !lit.has(border[at])).count();
    FieldCells expected = FieldCells.inCircle(grid, outline, 0);
    // Flare lights the surround of a photograph, so only what is dark within its ellipse counts.
    int stray = expected.minus(lit).count();
    return blackCorners >= MIN_FREE_CORNERS
        && (!round || stray > MIN_STRAY_SHARE * expected.count());
  }

  /** The field's shape and optical centre. */
  public FieldOutline outline() {
    return outline;
  }

  /** Whether the point is usable field; false off the frame. */
  public boolean contains(double x, double y) {
    return depthPx(x, y) > 0;
  }

  /** The distance to the nearest point that is not usable field, or to the frame; 0 outside. */
  public double depthPx(double x, double y) {
    double exactPx = Math.min(grid.frameDepthPx(x, y), outline.depthPx(x, y));
    return exactPx > 0 ? Math.max(0, Math.min(exactPx, distances.at(x, y))) : 0;
  }

  /** The part of this mask where {@code allowed} holds, with the same outline. */
  public FieldMask restrictedTo(Predicate<Point2> allowed) {
    FieldCells refused = blocked.complement().filter(cell -> !allowed.test(grid.center(cell)));
    return new FieldMask(grid, outline, blocked.plus(refused), reflections, wholeCells);
  }

  /** The pixels that are no usable field even within the outline, such as lids or a user's mask. */
  public Area cutOut() {
    Path2D runs = new Path2D.Double();
    int[] cells = blocked.toArray();
    int first = 0;
    for (int next = 1; next <= cells.length; next++) {
      if (next == cells.length
          || cells[next] != cells[next - 1] + 1
          || cells[next] % grid.columns == 0) {
        double left = grid.toPixels(cells[first] % grid.columns - 0.5);
        double top = grid.toPixels(Math.floorDiv(cells[first], grid.columns) - 0.5);
        int widthPx = (next - first) * grid.cellPx;
        runs.append(new Rectangle2D.Double(left, top, widthPx, grid.cellPx), false);
        first = next;
      }
    }
    return new Area(runs);
  }

  /** The share of the field that restrictions have left. */
  public double keptShare() {
    return wholeCells == 0 ? 1 : inside(grid, outline, blocked).count() / (double) wholeCells;
  }

  /**
   * Whether a pixel looks like a reflection. So does a white lesion, which is why it stays in the
   * mask, and only matching passes it over.
   */
  public boolean reflects(Point2 pixel) {
    return reflections.has(grid.cellAt(pixel));
  }

  static Optional<FieldMask> findRound(FieldSamples samples) {
    FieldSurround surround = FieldSurround.of(samples, ROUND_INSET_CELLS);
    for (int factor : THRESHOLD_FACTORS) {
      FieldBlob blob =
          new FieldBlob(
              samples.grid, surround.cellsAbove(factor * surround.tolerance(), samples.grid.all()));
      if (!blob.isLarge()) {
        break;
      }
      Optional<FieldOutline> circle =
          FieldCircle.find(surround, blob)
              .filter(found -> !isSmall(blob) || FieldLens.endsRetina(samples, found));
      if (circle.isPresent()) {
        return Optional.of(
            FieldLens.within(samples, circle.get())
                .map(opening -> lens(samples, opening))
                .orElseGet(() -> round(samples, surround, circle.get(), blob)));
      }
    }
    return FieldLens.find(samples).map(opening -> lens(samples, opening));
  }

  /** A camera's field covers much of its frame; a round lesion in a scan does not. */
  private static boolean isSmall(FieldBlob blob) {
    return blob.areaCells() < MAX_LESION_SHARE * blob.grid.size();
  }

  private static FieldMask lens(FieldSamples samples, FieldOutline opening) {
    return new FieldMask(samples.grid, opening, samples.missing());
  }

  /** The circle, less text, and less what bars or padding inside the frame have cut from it. */
  private static FieldMask round(
      FieldSamples samples, FieldSurround surround, FieldOutline circle, FieldBlob blob) {
    FieldGrid grid = samples.grid;
    FieldCells field = blob.cells.plus(FieldCells.inCircle(grid, circle, TEXT_CLEARANCE_CELLS));
    FieldCells usable =
        blob.cells.minus(samples.missing()).minus(FieldText.find(samples, surround, field));
    FieldCells cut = FieldCells.inCircle(grid, circle, -RIM_CELLS).minus(usable);
    return new FieldMask(grid, circle, cut.dilated(CUT_REACH_CELLS).minus(usable));
  }

  private static FieldMask findScanned(FieldSamples samples) {
    FieldGrid grid = samples.grid;
    FieldSurround surround = FieldSurround.of(samples, 0);
    FieldBlob blob = new FieldBlob(grid, surround.cellsAbove(surround.tolerance(), grid.all()));
    Optional<FieldOutline> rectangle =
        blob.isLarge() ? FieldRectangle.find(surround, blob) : Optional.empty();
    if (rectangle.isPresent() && !isSliver(rectangle.get())) {
      return new FieldMask(grid, rectangle.get(), samples.missing());
    }
    boolean irregular = isIrregularField(surround, blob);
    return new FieldMask(
        grid,
        FieldOutline.wholeFrame(grid.widthPx, grid.heightPx),
        irregular ? samples.missing().plus(blob.cells.complement()) : samples.missing());
  }

  private static boolean isSliver(FieldOutline rectangle) {
    return Math.abs(Math.log(rectangle.halfWidthPx() / rectangle.halfHeightPx()))
        > Math.log(MAX_ELONGATION);
  }

  private static boolean isIrregularField(FieldSurround surround, FieldBlob blob) {
    return blob.isLarge()
        && surround.isFlat()
        && blob.solidity() >= MIN_SOLIDITY
        && blob.freeCorners() >= MIN_FREE_CORNERS;
  }
}
