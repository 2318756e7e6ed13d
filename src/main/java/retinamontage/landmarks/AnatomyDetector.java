package retinamontage.landmarks;

import java.util.Arrays;
import java.util.stream.IntStream;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.Spots;
import retinamontage.image.Picture;
import retinamontage.image.Raster;
import retinamontage.image.Resampler;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.mask.FieldColour;
import retinamontage.mask.FieldMask;
import retinamontage.surface.Point2;

/**
 * Finds the optic disc and the fovea by the vessel tree, at any scale and rotation, or says that it
 * cannot. It traces the {@link VesselLines}, fits the {@link VesselTree}, and weighs round edges as
 * its root ({@link DiscChoice}) and the places about that as the fovea ({@link FoveaSearch}). A
 * spot is found only if one place outweighs all others. docs/accuracy.md has the measurements.
 */
public final class AnatomyDetector {
  /** A field is searched at about this size, at which a photograph shows its small vessels. */
  private static final double SIDE_PX = 320;

  /** The pixels of a small image are taken this wide at least, since finer ones add no detail. */
  private static final double MIN_STEP_PX = 1.1;

  /**
   * A field may be wide if its fovea lies nearer to the disc (at 200° about 40), or if it has no
   * clear disc and no circular stop. This part then gets a closer look, without lids and lashes.
   */
  private static final double CLOSE_REACH_PX = 85;

  /** A disc with these odds is clear. */
  private static final double CLEAR_ODDS = 150;

  /** It counts if the fovea lies well within it. */
  private static final double MAX_CLOSE_SPAN_PX = 60;

  /** Small vessels need less noise than the disc, for which alone red is read. */
  private static final int GREEN_CELLS = 2;

  private final Picture picture;
  private final FieldMask mask;
  private final double pixelAspect;
  private final boolean isPhotograph;

  /** The field's pixels, as they lie on the picture. */
  private final SamplingGrid frame;

  private final DiscChoice whole;

  /**
   * Looks at a colour picture, or at another's first channel. Of the geometry, only the frame, its
   * outline and the pixels' shape count. The picture may cover that frame with finer rows.
   */
  public AnatomyDetector(Picture picture, FieldMask mask, FieldGeometry geometry) {
    this.picture = picture;
    this.mask = mask;
    pixelAspect = geometry.pixelAspect();
    isPhotograph = geometry.isRound() && mask.outline().roundingAspect() == 1;
    frame = FieldPyramid.frame(picture, geometry);
    whole = discOn(wholeField());
  }

  public static Spots find(Picture picture, FieldMask mask, FieldGeometry geometry) {
    return new AnatomyDetector(picture, mask, geometry).spots();
  }

  public Spots spots() {
    DiscChoice disc = disc();
    SamplingGrid grid = disc.field.green.grid;
    Spots spots = new FoveaSearch(disc).find();
    if (!(spots.fovea().isPresent() ? disc.isFound : disc.standsAlone())) {
      return spots;
    }
    Spots placed = spots.withDisc(grid.toSource(disc.center()));
    return disc.radiiPx()
        .map(radii -> new Point2(2 * radii.x * grid.stepX, 2 * radii.y * grid.stepY))
        .map(placed::withDiscSizePx)
        .orElse(placed);
  }

  /** 1 if the vessels have lower values than the retina around them, and else -1. */
  public int vesselDarkness() {
    return whole.field.lines.darkness;
  }

  private SamplingGrid wholeField() {
    FieldOutline outline = mask.outline();
    Point2 half = new Point2(outline.halfWidthPx(), outline.halfHeightPx());
    Point2 corner = new Point2(frame.width, frame.height);
    return between(
        Point2.most(Arrays.asList(Point2.ORIGIN, outline.center().minus(half))),
        Point2.least(Arrays.asList(corner, outline.center().plus(half))));
  }

  private DiscChoice disc() {
    boolean isSure = isPhotograph || whole.placeOdds > CLEAR_ODDS;
    if (whole.placeOdds == 0 || (isSure && whole.spanPx() > CLOSE_REACH_PX)) {
      return whole;
    }
    SamplingGrid grid = whole.field.green.grid;
    // Lids and lashes may hide the tree, whose root mostly lies near the middle.
    Point2 middle = whole.isFound ? whole.center() : new Point2(grid.width, grid.height).times(0.5);
    Point2 reach = new Point2(CLOSE_REACH_PX, CLOSE_REACH_PX);
    DiscChoice close =
        discOn(
            between(
                grid.clamp(grid.toSource(middle.minus(reach))),
                grid.clamp(grid.toSource(middle.plus(reach)))));
    double zoom = grid.stepPx() / close.field.green.grid.stepPx();
    return close.isFound && close.spanPx() / zoom < MAX_CLOSE_SPAN_PX ? close : whole;
  }

  private SamplingGrid between(Point2 topLeft, Point2 bottomRight) {
    Point2 size = bottomRight.minus(topLeft);
    double stepPx = Math.max(MIN_STEP_PX, Math.sqrt(size.x * size.y * pixelAspect) / SIDE_PX);
    return SamplingGrid.covering(topLeft, bottomRight, stepPx, stepPx / pixelAspect);
  }

  private DiscChoice discOn(SamplingGrid grid) {
    Raster samples = sampled(picture.isRgb() ? 1 : 0, grid, GREEN_CELLS);
    Thumbnail green = Thumbnail.of(samples, grid, pixel -> mask.depthPx(pixel.x, pixel.y));
    boolean hasRed = picture.isRgb() && FieldColour.isIn(picture, mask);
    return new DiscChoice(new FieldLook(green, hasRed ? green.plus(sampled(0, grid, 1)) : green));
  }

  /**
   * A channel on a grid. Of a large photograph, four pixels are read in each of a pixel's cells.
   */
  private Raster sampled(int channel, SamplingGrid onField, int cells) {
    SamplingGrid grid = frame.then(onField);
    if (Math.min(grid.stepX, grid.stepY) < 2 * cells || picture.depth() == Picture.Depth.FLOAT) {
      return TentFilter.resample(picture.only(channel), grid);
    }
    int[] columns = taps(grid.origin.x, grid.stepX, grid.width, 2 * cells, picture.width());
    int[] rows = taps(grid.origin.y, grid.stepY, grid.height, 2 * cells, picture.height());
    Raster fine = new Raster(cells * grid.width, cells * grid.height);
    for (int y = 0; y < fine.height; y++) {
      float[] means =
          Resampler.meansOfFour(picture, channel, columns, rows[2 * y], rows[2 * y + 1]);
      System.arraycopy(means, 0, fine.row(y), 0, means.length);
    }
    return cells == 1 ? fine : TentFilter.resample(fine, SamplingGrid.over(fine, cells));
  }

  private static int[] taps(double origin, double stepPx, int count, int each, int lengthPx) {
    return IntStream.range(0, count * each)
        .map(tap -> (int) Math.round(origin + stepPx * ((tap + 0.5) / each - 0.5)))
        .map(pixel -> Math.max(0, Math.min(lengthPx - 1, pixel)))
        .toArray();
  }
}
