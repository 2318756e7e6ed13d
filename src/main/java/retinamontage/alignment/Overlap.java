package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import retinamontage.alignment.PatchSurface.Peak;
import retinamontage.eye.WorkingSize;
import retinamontage.image.SamplingGrid;
import retinamontage.landmarks.FieldTexture;
import retinamontage.math.SymmetricMatrix;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/** Two fields that overlap, with their vessel maps at one scale, ready to be correlated. */
final class Overlap {
  /** Maps whose scales differ by less than this factor keep nearly the same detail. */
  private static final double SAME_SCALE_RATIO = 1.25;

  /** What the eye model leaves unexplained along each axis, in working pixels. */
  private static final double MODEL_ERROR_PX = 0.7;

  /** A patch with less contrast than this in either field shows too little to tell anything. */
  private static final double MIN_CONTRAST = 0.62;

  /** A field that must be enlarged more than this is over three times as wide as the other. */
  private static final double MIN_WINDOW_ZOOM = 1.8;

  /** The window leaves this share of its size on each side for the fit to move in. */
  private static final double WINDOW_MARGIN_SHARE = 0.15;

  /**
   * Cells smaller than this many of the large field's pixels show only the small field's detail.
   */
  private static final double MIN_WINDOW_STEP_PX = 0.8;

  /** Reduced further, the small field would have too few patches to be judged by. */
  private static final double MIN_KEPT_SHARE = 0.75;

  final int fieldA;
  final int fieldB;

  /** A's working pixel over B's on the retina, as they were placed when the maps were made. */
  private final double ratio;

  private final List<FieldTexture> textures;
  private final FieldTexture.Maps mapsA;
  private final FieldTexture.Maps mapsB;

  /** Whether that field alone is a sparse raster. */
  private final boolean sparseA;

  private final boolean sparseB;

  /** Where the user has deleted a detected pair, in field A's pixels. */
  private final List<Point2> distrusted;

  /** The overlap of two of the fields, which are placed roughly right. */
  Overlap(List<PreparedField> fields, List<PlacedField> placed, int fieldA, int fieldB) {
    this.fieldA = fieldA;
    this.fieldB = fieldB;
    ratio = ratio(fields, placed);
    double zoom = isNearOne(ratio) ? 1 : Math.sqrt(ratio);
    PlacedField a = placed.get(fieldA);
    PlacedField b = placed.get(fieldB);
    FieldTexture one = fields.get(fieldA).texture();
    FieldTexture other = fields.get(fieldB).texture();
    textures = Arrays.asList(one, other);
    sparseA = one.isSparse && !other.isSparse;
    sparseB = other.isSparse && !one.isSparse;
    double kept =
        holds(a, b, zoom) ? keptShare(a, zoom) : holds(b, a, 1 / zoom) ? keptShare(b, 1 / zoom) : 1;
    mapsA = holds(a, b, zoom) ? window(one, kept * zoom, b.outlineOn(a)) : one.maps(kept * zoom);
    mapsB =
        holds(b, a, 1 / zoom)
            ? window(other, kept / zoom, a.outlineOn(b))
            : other.maps(kept / zoom);
    distrusted = RulingPairs.distrusted(fields.get(fieldA), fields.get(fieldB));
  }

  /** The same overlap, with its fields at other indices of another list. */
  Overlap(Overlap same, int fieldA, int fieldB) {
    this.fieldA = fieldA;
    this.fieldB = fieldB;
    ratio = same.ratio;
    textures = same.textures;
    mapsA = same.mapsA;
    mapsB = same.mapsB;
    sparseA = same.sparseA;
    sparseB = same.sparseB;
    distrusted = same.distrusted;
  }

  private double ratio(List<PreparedField> fields, List<PlacedField> placed) {
    return fields.get(fieldA).radiansPerWorkingPixel(placed.get(fieldA), placed.get(fieldB))
        / fields.get(fieldB).radiansPerWorkingPixel(placed.get(fieldB), placed.get(fieldA));
  }

  private static boolean isNearOne(double ratio) {
    return Math.abs(Math.log(ratio)) < Math.log(SAME_SCALE_RATIO);
  }

  /** Whether the maps were made for the scales that this placing gives the fields. */
  boolean suits(List<PreparedField> fields, List<PlacedField> placed) {
    return isNearOne(ratio(fields, placed) / ratio);
  }

  /** Whether a field, which must be enlarged by the zoom, has the other as a small part. */
  private static boolean holds(PlacedField own, PlacedField other, double zoom) {
    return !other.geometry().isWideField()
        && zoom > (own.geometry().isWideField() ? 1 : MIN_WINDOW_ZOOM);
  }

  /** The share of the zoom at which a large field still has detail to compare. */
  private static double keptShare(PlacedField large, double zoom) {
    double stepPx = WorkingSize.grid(large.geometry(), zoom).stepPx();
    return Math.max(MIN_KEPT_SHARE, Math.min(1, stepPx / MIN_WINDOW_STEP_PX));
  }

  private static FieldTexture.Maps window(FieldTexture texture, double zoom, List<Point2> outline) {
    Point2 least = Point2.least(outline);
    Point2 most = Point2.most(outline);
    Point2 margin = most.minus(least).times(WINDOW_MARGIN_SHARE);
    return texture.window(zoom, least.minus(margin), most.plus(margin));
  }

  /** The share of each field, at least, that was set aside as marks. */
  double markedShare() {
    return Math.min(textures.get(0).markedShare(), textures.get(1).markedShare());
  }

  /** Whether a sparse raster meets a field that shows all between its B-scans. */
  boolean hasRaster() {
    return sparseA || sparseB;
  }

  /** The working pixels of field A, in which the fine patches lie. */
  SamplingGrid lattice() {
    return mapsA.grid.stepY < 0 ? mapsA.grid.turnedOver() : mapsA.grid;
  }

  /** The two maps at half the working size, laid over each other as the fields are placed. */
  Warp warp(List<PlacedField> placed) {
    return new Warp(
        mapsA.coarse(),
        mapsB.coarse(),
        pixel -> placed.get(fieldA).mapTo(placed.get(fieldB), pixel));
  }

  /**
   * The same at the working size. A sparse raster is compared with what its own B-scans would show
   * of the other field. That favours the present placing, so the verdict is not left to it.
   */
  private Warp fineWarp(List<PlacedField> placed) {
    PlacedField a = placed.get(fieldA);
    PlacedField b = placed.get(fieldB);
    UnaryOperator<Point2> toB = pixel -> a.mapTo(b, pixel);
    UnaryOperator<Point2> toA = pixel -> b.mapTo(a, pixel);
    int sign =
        hasRaster() ? PatchSurface.polarity(new PatchCorrelation(warp(placed)).surfaces(1)) : 1;
    return new Warp(
        sparseB ? mapsA.scannedBy(b.geometry(), toA, toB, sign) : mapsA.fine(),
        sparseA ? mapsB.scannedBy(a.geometry(), toB, toA, sign) : mapsB.fine(),
        toB);
  }

  /** From the axes of field A's map, whose rows may run upwards, to those of the lattice. */
  private SymmetricMatrix upright(SymmetricMatrix onMap) {
    return new SymmetricMatrix(onMap.xx, Math.signum(mapsA.grid.stepY) * onMap.xy, onMap.yy);
  }

  /** Warps by the fields as they are placed, and finds where each patch fits best. */
  Comparison compare(List<PlacedField> placed, boolean fine, int reach) {
    Warp warp = fine ? fineWarp(placed) : warp(placed);
    List<PatchSurface> surfaces = new PatchCorrelation(warp).search(reach);
    double distrustedPx = RulingPairs.DISTRUSTED_PX * lattice().stepPx();
    distrusted.forEach(
        spot ->
            surfaces.removeIf(patch -> warp.inFixed(patch.center).distanceTo(spot) < distrustedPx));
    int polarity = PatchSurface.polarity(surfaces);
    double errorPx = MODEL_ERROR_PX * Math.sqrt(mapsA.grid.stepPx() * mapsB.grid.stepPx());
    List<PatchTie> ties = new ArrayList<>();
    List<Point2> detailed = new ArrayList<>();
    List<Point2> agreeing = new ArrayList<>();
    List<Point2> unmatched = new ArrayList<>();
    for (PatchSurface surface : surfaces) {
      Peak peak = surface.peak(polarity);
      if (peak != null) {
        Point2 inA = warp.inFixed(surface.center);
        TiePoint tie =
            new TiePoint(
                fieldA, inA, fieldB, warp.inMoving(surface.center.plus(peak.shift)), errorPx);
        ties.add(
            new PatchTie(
                tie,
                lattice().fromSource(inA),
                peak.correlation,
                upright(peak.certainty),
                (fine ? 1 : 2) * PatchTie.across(peak.shift, peak.certainty)));
      }
      if (surface.contrast >= MIN_CONTRAST) {
        detailed.add(surface.center);
        if (peak == null) {
          unmatched.add(warp.inFixed(surface.center));
        } else if (peak.shift.length() <= 1) {
          agreeing.add(surface.center);
        }
      }
    }
    return new Comparison(ties, warp.overlapShare(), detailed, agreeing, unmatched, polarity < 0);
  }
}
