package retinamontage.landmarks;

import java.util.Arrays;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.Spots;
import retinamontage.image.Picture;
import retinamontage.image.Raster;
import retinamontage.image.Resampler;
import retinamontage.image.SamplingGrid;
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
  private static final double SIDE_PX = 450;

  /** A small image is enlarged no further than to pixels of this size, which add no detail. */
  private static final double MIN_STEP_PX = 0.8;

  /**
   * A disc with a smaller radius may be that of a wide field, even if it looks twice its size there
   * by the reflex around it. Then it gets a closer look, which also leaves out lids and lashes.
   */
  private static final double WIDE_RADIUS_PX = 29;

  /** That look reaches this far from the disc. In a field of 200°, the fovea lies at about 55. */
  private static final double CLOSE_REACH_PX = 120;

  /** It counts if the fovea lies well within it. */
  private static final double MAX_CLOSE_SPAN_PX = 75;

  private final Picture picture;
  private final FieldMask mask;
  private final double pixelAspect;

  /** The field's pixels, as they lie on the picture. */
  private final SamplingGrid frame;

  AnatomyDetector(Picture picture, FieldMask mask, FieldGeometry geometry) {
    this.picture = picture;
    this.mask = mask;
    pixelAspect = geometry.pixelAspect();
    double rows = (double) picture.height() / geometry.height();
    frame =
        new SamplingGrid(
            new Point2(0, (rows - 1) / 2), 1, rows, geometry.width(), geometry.height());
  }

  /**
   * The spots in a colour picture, or in another's first channel. Of the geometry, only the frame
   * and the pixels' shape count. The picture may cover that frame with finer rows.
   */
  public static Spots find(Picture picture, FieldMask mask, FieldGeometry geometry) {
    DiscChoice disc = new AnatomyDetector(picture, mask, geometry).disc();
    SamplingGrid grid = disc.field.green.grid;
    Spots spots = new FoveaSearch(disc).find();
    if (!(spots.fovea().isPresent() ? disc.isFound() : disc.standsAlone())) {
      return spots;
    }
    Spots placed = spots.withDisc(grid.toSource(disc.center()));
    return disc.radiiPx()
        .map(radii -> new Point2(2 * radii.x * grid.stepX, 2 * radii.y * grid.stepY))
        .map(placed::withDiscSizePx)
        .orElse(placed);
  }

  /** 1 if the vessels have lower values than the retina around them, and else -1. */
  public static int vesselDarkness(Picture picture, FieldMask mask, FieldGeometry geometry) {
    AnatomyDetector detector = new AnatomyDetector(picture, mask, geometry);
    return new VesselLines(detector.green(detector.wholeField())).darkness;
  }

  private SamplingGrid wholeField() {
    FieldOutline outline = mask.outline();
    Point2 half = new Point2(outline.halfWidthPx(), outline.halfHeightPx());
    Point2 corner = new Point2(frame.width, frame.height);
    return between(
        Point2.most(Arrays.asList(Point2.ORIGIN, outline.center().minus(half))),
        Point2.least(Arrays.asList(corner, outline.center().plus(half))));
  }

  DiscChoice disc() {
    DiscChoice whole = discOn(wholeField());
    if (!whole.likeliest().filter(disc -> disc.radiusPx() < WIDE_RADIUS_PX).isPresent()) {
      return whole;
    }
    SamplingGrid grid = whole.field.green.grid;
    Point2 reach = new Point2(CLOSE_REACH_PX, CLOSE_REACH_PX);
    DiscChoice close =
        discOn(
            between(
                grid.clamp(grid.toSource(whole.center().minus(reach))),
                grid.clamp(grid.toSource(whole.center().plus(reach)))));
    double zoom = grid.stepPx() / close.field.green.grid.stepPx();
    return close.isFound() && close.spanPx() / zoom < MAX_CLOSE_SPAN_PX ? close : whole;
  }

  private SamplingGrid between(Point2 topLeft, Point2 bottomRight) {
    Point2 size = bottomRight.minus(topLeft);
    double stepPx = Math.max(MIN_STEP_PX, Math.sqrt(size.x * size.y * pixelAspect) / SIDE_PX);
    return SamplingGrid.covering(topLeft, bottomRight, stepPx, stepPx / pixelAspect);
  }

  private Thumbnail green(SamplingGrid grid) {
    Raster samples = Resampler.resample(picture.only(picture.isRgb() ? 1 : 0), frame.then(grid));
    return Thumbnail.of(samples, grid, pixel -> mask.depthPx(pixel.x, pixel.y));
  }

  private DiscChoice discOn(SamplingGrid grid) {
    Thumbnail green = green(grid);
    Thumbnail withRed =
        picture.isRgb() ? green.plus(Resampler.resample(picture.only(0), frame.then(grid))) : green;
    return new DiscChoice(new FieldLook(green, withRed));
  }
}
