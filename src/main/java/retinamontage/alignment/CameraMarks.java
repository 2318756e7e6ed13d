package retinamontage.alignment;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.eye.WorkingSize;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/**
 * Finds what belongs to the camera and not to the eye: dust, reflexes, watermarks, grids and text.
 * It is known by how it moves, not by how it looks. It stays at the same pixels of two images, or
 * slides or turns across the frame as a whole, while the vessels around it do not.
 */
final class CameraMarks {
  /** The product of the two vessel maps is averaged over about a vessel's width. */
  private static final double SIGMA_PX = 1.5;

  /** Structure is common to both maps where their product exceeds this. */
  private static final float MIN_PRODUCT = 0.55f;

  /** Faint marks are taken down to this product, as long as they cover no more than that share. */
  private static final float MIN_FAINT_PRODUCT = 0.3f;

  private static final double MAX_FAINT_SHARE = 0.12;

  /** Common structure must cover this share of the overlap, and this many times chance's share. */
  private static final double MIN_SHARE = 0.004;

  private static final double MIN_MULTIPLE_OF_CHANCE = 2;

  /** Chance is measured with one map shifted this far, along no row, column or diagonal. */
  private static final int CHANCE_SHIFT_X_PX = 11;

  private static final int CHANCE_SHIFT_Y_PX = 7;

  /** Blurred so far, the overlap keeps that share from a fortieth of the field inside its rim. */
  private static final double RIM_SIGMA_PX = 6;

  private static final float MIN_INNER_SHARE = 0.99f;

  /** Strong marks hide faint ones, which show once the contrast is evened out without them. */
  private static final int PASSES = 2;

  /** A mark's soft edge is taken in by blurring it and cutting low, which adds about a pixel. */
  private static final float MIN_BLURRED_MARK = 0.25f;

  /** Common structure whose product falls below this share under a fit has not moved with it. */
  private static final double MAX_KEPT_PRODUCT = 0.6;

  /** Under its own fit, a retina loses less than this share of the common structure. */
  private static final double MAX_UNEXPLAINED_SHARE = 0.05;

  /**
   * Where the eye has moved a little, it also loses the vessels that crossed others by chance. A
   * diseased one loses up to 1.1 times as many, as a fit without them misses their displacement.
   */
  private static final double MAX_UNEXPLAINED_BY_CHANCE = 1.5;

  /** A fit within this many working pixels of a motion of the whole frame may follow a mark. */
  private static final double MAX_SLIDE_ERROR_PX = 2;

  /** What whitening leaves of a pattern may hold a fit still where the retina is faint. */
  private static final double MAX_STILL_SHARE_UNDER_PATTERN = 0.1;

  /** Marks that each drift their own way, as lashes do, bend a fit by so many times that. */
  private static final double SWAY = 4;

  /** Lashes hang into a field. What agrees over more of it is the retina of a bent export. */
  private static final double MAX_SWAYING_SHARE = 0.5;

  /** Agreement rules a region where it covers this share, averaged over half a patch. */
  private static final float MIN_REGION_DENSITY = 0.03f;

  private static final double REGION_SIGMA_PX = 8;

  /** Beside turned marks 90 % of the vessels are bare, and half in a retina changed by disease. */
  private static final double MIN_BARE_SHARE_BESIDE_MARKS = 0.75;

  /** Beside lashes 70 % or more are, and up to 55 % where only disease has changed the retina. */
  private static final double MIN_BARE_SHARE_BESIDE_REGION = 0.65;

  private final List<PreparedField> pair;
  private final UnaryOperator<Point2> toMoving;
  private final UnaryOperator<Point2> toFixed;

  private CameraMarks(List<PreparedField> pair, FrameMotion motion) {
    this(pair, motion::toMoving, motion::toFixed);
  }

  private CameraMarks(
      List<PreparedField> pair, UnaryOperator<Point2> toMoving, UnaryOperator<Point2> toFixed) {
    this.pair = pair;
    this.toMoving = toMoving;
    this.toFixed = toFixed;
  }

  /** The two fields without their sensor's pattern; empty if they show none. */
  static Optional<List<PreparedField>> withoutPattern(List<PreparedField> pair) {
    return pair.get(0)
        .withoutPatternOf(pair.get(1))
        .flatMap(
            fixed ->
                pair.get(1)
                    .withoutPatternOf(pair.get(0))
                    .map(moving -> Arrays.asList(fixed, moving)));
  }

  /** Whether a fit leaves the overlap at the same pixels: half of it, or less under a pattern. */
  static boolean leavesInPlace(List<PreparedField> pair, Refinement fit) {
    List<TiePoint> samples = TiePoint.samples(fit.placed.get(0), fit.placed.get(1));
    return still(pair).explainedShare(samples, slideErrorPx(pair))
        > (pair.get(0).texture().lacksPattern() ? MAX_STILL_SHARE_UNDER_PATTERN : 0.5);
  }

  /**
   * Whether such a fit follows a pattern, under which the retina has moved. Where whitening has
   * left one that holds only a part of the fit, that shows with the frames laid in place.
   */
  static boolean movesUnderPattern(List<PreparedField> pair, Refinement fit) {
    List<TiePoint> samples = TiePoint.samples(fit.placed.get(0), fit.placed.get(1));
    return SecondLayer.shows(
        still(pair).explainsMost(samples, slideErrorPx(pair))
            ? fit.overlaps.get(0).warp(fit.placed)
            : pair.get(0).warp(pair.get(1), still(pair)::toMoving));
  }

  /** The two fields without the marks at the same pixels of both; empty if there are none. */
  static Optional<List<PreparedField>> setAside(
      List<PreparedField> pair, Eye eye, Progress progress) {
    return new CameraMarks(pair, still(pair)).without(eye, progress);
  }

  /** The two fields without the marks that a fit has followed; empty if it follows the retina. */
  static Optional<List<PreparedField>> setAside(
      List<PreparedField> pair, Refinement fit, PixelEvidence evidence, Progress progress) {
    List<TiePoint> samples = TiePoint.samples(fit.placed.get(0), fit.placed.get(1));
    double limitPx = slideErrorPx(pair);
    FrameMotion still = still(pair);
    // What does not move at all was judged before the search.
    if (samples.size() < 2 || still.explainsMost(samples, limitPx)) {
      return Optional.empty();
    }
    FrameMotion shift = still.shiftedTo(samples);
    if (shift.explainsMost(samples, limitPx)) {
      return new CameraMarks(pair, shift).without(fit.eye, progress);
    }
    // Eyes rotate too, so a rotation is the camera's only if next to no other vessel follows it.
    FrameMotion turn = FrameMotion.fit(samples);
    CameraMarks turned = new CameraMarks(pair, turn);
    if (!evidence.leavesVesselsBare()) {
      // Strong marks may outshine the vessels, which are then clear only without them.
      return evidence.showsClearVessels() || !turn.explainsMost(samples, limitPx)
          ? Optional.empty()
          : turned.masked().filter(turned::leavesClearVesselsBare);
    }
    if (!turn.explainsMost(samples, SWAY * limitPx)) {
      return Optional.empty();
    }
    PlacedField fixed = fit.placed.get(0);
    PlacedField moving = fit.placed.get(1);
    CameraMarks fitted =
        new CameraMarks(pair, at -> fixed.mapTo(moving, at), at -> moving.mapTo(fixed, at));
    if (turn.explainsMost(samples, limitPx)) {
      // Vessels that disease has displaced may meet under only one of the rotation and the fit.
      return turned
          .masked()
          .filter(turned::leavesOnlyBareVessels)
          .filter(fitted::leavesOnlyBareVessels);
    }
    return Optional.of(fitted.withoutRegion())
        .filter(masked -> masked.get(0).texture().markedShare() < MAX_SWAYING_SHARE)
        .filter(fitted::leavesClearVesselsBare);
  }

  /** The fields without the whole region in which they agree, and all that sways there. */
  private List<PreparedField> withoutRegion() {
    Warp warp = warp(pair);
    Raster density = above(product(warp, 0, 0), MIN_PRODUCT).blurred(REGION_SIGMA_PX);
    SamplingGrid box = warp.grid();
    return without(
        pair,
        inFixed -> {
          Point2 inBox = box.fromSource(inFixed);
          return density.at(inBox.x, inBox.y) > MIN_REGION_DENSITY;
        });
  }

  private List<PreparedField> without(List<PreparedField> fields, Predicate<Point2> isMark) {
    // A link keeps the marks, so they must not hold these fields.
    UnaryOperator<Point2> back = toFixed;
    Predicate<Point2> inMoving = pixel -> isMark.test(back.apply(pixel));
    return Parallel.map(2, side -> fields.get(side).without(side == 0 ? isMark : inMoving));
  }

  private boolean leavesOnlyBareVessels(List<PreparedField> masked) {
    VesselEvidence vessels = new VesselEvidence(warp(masked));
    return vessels.leavesBare() && vessels.bareShare() > MIN_BARE_SHARE_BESIDE_MARKS;
  }

  private boolean leavesClearVesselsBare(List<PreparedField> masked) {
    VesselEvidence vessels = new VesselEvidence(warp(masked));
    return vessels.isClear() && vessels.bareShare() > MIN_BARE_SHARE_BESIDE_REGION;
  }

  private static double slideErrorPx(List<PreparedField> pair) {
    return MAX_SLIDE_ERROR_PX * WorkingSize.grid(pair.get(1).geometry, 1).stepPx();
  }

  private static FrameMotion still(List<PreparedField> pair) {
    return FrameMotion.still(pair.get(0).geometry, pair.get(1).geometry);
  }

  private Optional<List<PreparedField>> without(Eye eye, Progress progress) {
    return masked().filter(masked -> !isRetina(masked, eye, progress));
  }

  /** The fields without the structure that follows the motion; empty if there is next to none. */
  private Optional<List<PreparedField>> masked() {
    List<PreparedField> masked = pair;
    for (int pass = 0; pass < PASSES; pass++) {
      Warp warp = warp(masked);
      Raster product = product(warp, 0, 0);
      Raster chance = product(warp, CHANCE_SHIFT_X_PX, CHANCE_SHIFT_Y_PX);
      if (!exceedsChance(product, chance, warp.shared)) {
        break;
      }
      // A stop's edge is common too, and is no reason to mask where vessels cross by chance.
      Raster inner = above(warp.shared.blurred(RIM_SIGMA_PX), MIN_INNER_SHARE);
      if (!exceedsChance(times(product, inner), times(chance, inner), inner)) {
        Raster inward = times(product, inner);
        for (int y = 0; y < product.height; y++) {
          Raster.addScaled(product.row(y), inward.row(y), -1);
        }
      }
      Raster faint = above(product, MIN_FAINT_PRODUCT);
      boolean few = pass == 0 && faint.sum() < MAX_FAINT_SHARE * warp.shared.sum();
      Predicate<Point2> isMark = marks(warp.grid(), few ? faint : above(product, MIN_PRODUCT));
      masked = without(masked, isMark);
    }
    return masked.equals(pair) ? Optional.empty() : Optional.of(masked);
  }

  private static boolean exceedsChance(Raster product, Raster chance, Raster region) {
    return areaOf(product)
        >= Math.max(MIN_SHARE * region.sum(), MIN_MULTIPLE_OF_CHANCE * areaOf(chance));
  }

  private static Raster times(Raster one, Raster other) {
    return Raster.of(
        one.width, one.height, (y, row) -> Raster.multiply(row, one.row(y), other.row(y)));
  }

  /** Whether the common structure is the retina itself, as told by what is left without it. */
  private boolean isRetina(List<PreparedField> masked, Eye eye, Progress progress) {
    List<TiePoint> samples = TiePoint.samples(pair.get(0).geometry, pair.get(1).geometry, toMoving);
    Optional<Refinement> rest =
        PairFit.refined(masked, samples, Collections.emptyList(), eye, progress);
    if (rest.isPresent() && new PixelEvidence(rest.get(), 0).isConfirmed()) {
      return isExplainedBy(rest.get().placed);
    }
    VesselEvidence vessels = new VesselEvidence(warp(masked));
    return !vessels.contradicts() && !vessels.isOneSided();
  }

  private boolean isExplainedBy(List<PlacedField> fit) {
    Warp still = warp(pair);
    Warp moved = pair.get(0).warp(pair.get(1), pixel -> fit.get(0).mapTo(fit.get(1), pixel));
    Raster before = product(still, 0, 0);
    Raster after = product(moved, 0, 0);
    Point2 offset = moved.inBox(still.inFixed(Point2.ORIGIN));
    int unexplained = 0;
    for (int y = 0; y < before.height; y++) {
      for (int x = 0; x < before.width; x++) {
        float product = before.row(y)[x];
        Point2 there = offset.plus(new Point2(x, y));
        if (product > MIN_PRODUCT
            && moved.shared.at(there.x, there.y) > 0
            && after.at(there.x, there.y) < MAX_KEPT_PRODUCT * product) {
          unexplained++;
        }
      }
    }
    return unexplained
        < Math.max(
            MAX_UNEXPLAINED_SHARE * areaOf(before), MAX_UNEXPLAINED_BY_CHANCE * chanceArea(still));
  }

  private Warp warp(List<PreparedField> fields) {
    return fields.get(0).warp(fields.get(1), toMoving);
  }

  /** The marks in the fixed image's pixels. A link keeps them, so they must not hold the warp. */
  private static Predicate<Point2> marks(SamplingGrid box, Raster common) {
    Raster marks = common.blurred(SIGMA_PX);
    return inFixed -> {
      Point2 inBox = box.fromSource(inFixed);
      return marks.at(inBox.x, inBox.y) > MIN_BLURRED_MARK;
    };
  }

  /** One where the product exceeds the threshold. */
  private static Raster above(Raster product, float threshold) {
    Raster above = new Raster(product.width, product.height);
    for (int y = 0; y < product.height; y++) {
      float[] source = product.row(y);
      float[] row = above.row(y);
      for (int x = 0; x < row.length; x++) {
        row[x] = source[x] > threshold ? 1 : 0;
      }
    }
    return above;
  }

  /** The square of the weaker map, signed as their product: a strong vessel alone gives little. */
  private static Raster product(Warp warp, int shiftX, int shiftY) {
    Raster product = new Raster(warp.fixed.width, warp.fixed.height);
    float[] shifted = new float[product.width];
    for (int y = 0; y < product.height - shiftY && shiftX < product.width; y++) {
      System.arraycopy(warp.moving.row(y + shiftY), shiftX, shifted, 0, product.width - shiftX);
      weakerSquares(warp.fixed.row(y), shifted, product.row(y));
    }
    return product.blurred(SIGMA_PX);
  }

  /** Without a branch, so that it vectorises. */
  private static void weakerSquares(float[] one, float[] other, float[] squares) {
    for (int x = 0; x < squares.length; x++) {
      float weaker = 0.5f * (Math.abs(one[x] + other[x]) - Math.abs(one[x] - other[x]));
      squares[x] = weaker * Math.abs(weaker);
    }
  }

  private static double areaOf(Raster product) {
    int area = 0;
    for (int y = 0; y < product.height; y++) {
      for (float value : product.row(y)) {
        area += value > MIN_PRODUCT ? 1 : 0;
      }
    }
    return area;
  }

  private static double chanceArea(Warp warp) {
    return areaOf(product(warp, CHANCE_SHIFT_X_PX, CHANCE_SHIFT_Y_PX));
  }
}
