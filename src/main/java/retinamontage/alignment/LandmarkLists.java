package retinamontage.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Progress;
import retinamontage.eye.Camera;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.matching.Appearance;
import retinamontage.matching.LandmarkPair;
import retinamontage.matching.MatchOptions;
import retinamontage.matching.Matching;
import retinamontage.matching.Model;
import retinamontage.matching.SimplicialMatcher;
import retinamontage.matching.Tolerance;
import retinamontage.registration.Edits;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Simplices;
import retinamontage.surface.Point2;
import retinamontage.surface.Sphere;
import retinamontage.surface.SurfacePoints;
import retinamontage.surface.Vector3;

/**
 * The landmarks of two fields, lifted onto the sphere of viewing directions. It hands them to the
 * matcher, and offers it the eye model to verify proposals with.
 */
final class LandmarkLists implements Model {
  /**
   * What a wrong lens profile or field of view changes in a neighbourhood, as a share of its size.
   */
  private static final double DISTORTION = 0.012;

  /** More ties than this make a trial fit slower but hardly better. */
  private static final int MAX_TIES_IN_TRIALS = 120;

  /** Two clicks on one spot differ by about this much along each axis, however small the image. */
  private static final double CLICK_ERROR_PX = 1.2;

  /**
   * Clicks on a reduced view, and the eye model's own error, add this share of the field's radius.
   */
  private static final double CLICK_ERROR_IN_RADII = 0.004;

  private final PlacedField fixed;
  final List<Point2> fixedPixels;
  private final PlacedField moving;
  private final List<Point2> movingPixels;
  private final Eye eye;
  private final Edits edits;

  /** The expected error of a pair along each axis, in fixed and in moving pixels. */
  private final double fixedErrorPx;

  private final double movingErrorPx;

  LandmarkLists(
      PreparedField fixed,
      double fixedErrorPx,
      PreparedField moving,
      double movingErrorPx,
      Eye eye) {
    this.fixed = fixed.unplaced(eye);
    this.fixedPixels = fixed.landmarks;
    this.fixedErrorPx = fixedErrorPx;
    this.moving = moving.unplaced(eye);
    this.movingPixels = moving.landmarks;
    this.movingErrorPx = movingErrorPx;
    this.eye = eye;
    edits = fixed.edits;
  }

  /** The user's landmarks. */
  static LandmarkLists given(PreparedField fixed, PreparedField moving, Eye eye) {
    return new LandmarkLists(
        fixed, clickErrorPx(fixed.geometry, eye), moving, clickErrorPx(moving.geometry, eye), eye);
  }

  static double clickErrorPx(FieldGeometry field, Eye eye) {
    double radiusPx = field.nominalCamera(eye).radiusPx();
    return Math.hypot(CLICK_ERROR_PX, CLICK_ERROR_IN_RADII * radiusPx);
  }

  PairNames names() {
    return new PairNames(fixed.name(), moving.name());
  }

  Matching match(MatchOptions options, @Nullable Appearance appearance, Progress progress) {
    Tolerance tolerance =
        new Tolerance(movingErrorPx * moving.camera().radiansPerPixel(), DISTORTION);
    SimplicialMatcher matcher = new SimplicialMatcher(options, tolerance).withModel(this);
    return (appearance == null ? matcher : matcher.withAppearance(appearance))
        .match(toMatch(fixed, fixedPixels), toMatch(moving, movingPixels), progress);
  }

  /** A wide-field image keeps its shapes only on the retina, so there it meets any other. */
  private SurfacePoints toMatch(PlacedField field, List<Point2> pixels) {
    if (!fixed.camera().turnsOnRetina() && !moving.camera().turnsOnRetina()) {
      return lift(field, pixels);
    }
    List<Vector3> spots = new ArrayList<>();
    pixels.forEach(
        pixel ->
            spots.add(Camera.onRetina(field.direction(pixel)).times(Camera.VIEWING_ANGLE_PER_ARC)));
    return new SurfacePoints(new Sphere(Camera.VIEWING_ANGLE_PER_ARC), spots);
  }

  static SurfacePoints lift(PlacedField field, List<Point2> pixels) {
    List<Vector3> directions = new ArrayList<>();
    pixels.forEach(pixel -> directions.add(field.direction(pixel)));
    return new SurfacePoints(new Sphere(1), directions);
  }

  Simplices simplices(Matching matching) {
    List<List<Point2>> all = new ArrayList<>();
    for (int[] simplex : matching.simplices()) {
      all.add(IntStream.of(simplex).mapToObj(fixedPixels::get).collect(Collectors.toList()));
    }
    return new Simplices(fixed.name(), all);
  }

  TiePoint tie(LandmarkPair pair) {
    double errorPx = Math.sqrt(fixedErrorPx * movingErrorPx);
    return new TiePoint(
        0, fixedPixels.get(pair.fixed()), 1, movingPixels.get(pair.moving()), errorPx);
  }

  /** The pairs that the user added in a review. */
  List<TiePoint> edited() {
    double errorPx = Math.sqrt(fixedErrorPx * movingErrorPx);
    return Edits.between(edits.added, fixed.name(), moving.name()).stream()
        .map(pair -> new TiePoint(0, pair.a().pixel(), 1, pair.b().pixel(), errorPx, true))
        .collect(Collectors.toList());
  }

  /** The ties of these pairs, and of the edited ones. */
  List<TiePoint> tiesAndEdited(List<LandmarkPair> pairs) {
    List<TiePoint> ties = ties(pairs);
    ties.addAll(edited());
    return ties;
  }

  /** How many pairs the user has deleted from lists that are in partner order. */
  int deletedCount() {
    return (int)
        IntStream.range(0, fixedPixels.size())
            .filter(i -> isDeleted(tie(new LandmarkPair(i, i))))
            .count();
  }

  private boolean isDeleted(TiePoint tie) {
    return Edits.find(edits.deleted, Edits.pair(fixed.name(), tie.a, moving.name(), tie.b))
        .isPresent();
  }

  List<TiePoint> ties(List<LandmarkPair> pairs) {
    List<TiePoint> ties = new ArrayList<>();
    pairs.forEach(pair -> ties.add(tie(pair)));
    return ties;
  }

  /** The pairs that lie within so many expected errors of each other as the fields are placed. */
  List<LandmarkPair> within(List<LandmarkPair> pairs, List<PlacedField> fields, double gate) {
    return pairs.stream()
        .filter(pair -> tie(pair).deviations(fields) <= gate)
        .collect(Collectors.toList());
  }

  List<LandmarkPair> agreeing(List<LandmarkPair> pairs, List<PlacedField> fields) {
    return within(pairs, fields, PairedLandmarks.GATE);
  }

  /**
   * The pairs without deleted ones, and without copies: those with both ends within a click's error
   * of an earlier pair's.
   */
  List<LandmarkPair> distinct(List<LandmarkPair> pairs) {
    List<LandmarkPair> distinct = new ArrayList<>();
    List<TiePoint> kept = new ArrayList<>();
    for (LandmarkPair pair : pairs) {
      TiePoint tie = tie(pair);
      if (!isDeleted(tie)
          && kept.stream()
              .noneMatch(
                  other ->
                      other.a.distanceTo(tie.a) < 2 * fixedErrorPx
                          && other.b.distanceTo(tie.b) < 2 * movingErrorPx)) {
        kept.add(tie);
        distinct.add(pair);
      }
    }
    return distinct;
  }

  /** The two fields fitted to the pairs, or null where the fit is implausible. */
  @Nullable List<PlacedField> place(List<LandmarkPair> pairs) {
    return PairFit.of(fixed, moving, ties(pairs), eye);
  }

  /** The two fields placed in closed form, or null where that is implausible. */
  @Nullable List<PlacedField> placeRoughly(List<LandmarkPair> pairs) {
    return PairFit.rough(fixed, moving, ties(pairs));
  }

  @Override
  public @Nullable Fit fit(List<LandmarkPair> pairs) {
    List<LandmarkPair> some = new ArrayList<>();
    int stride = 1 + (pairs.size() - 1) / MAX_TIES_IN_TRIALS;
    for (int index = 0; index < pairs.size(); index += stride) {
      some.add(pairs.get(index));
    }
    List<PlacedField> fields = place(some);
    return fields == null ? null : new EyeFit(fields.get(0), fields.get(1));
  }

  /** Measures in the moving image, where the matcher's tolerance and densities hold. */
  private final class EyeFit implements Fit {
    /**
     * A landmark may be clicked on the very rim, where the fit can put its partner just outside.
     */
    private static final double RIM_ALLOWANCE = 0.97;

    /**
     * Most pairs come from one camera and an upright head: they rotate and magnify less than this.
     */
    private static final double ORDINARY_ROTATION_RADIANS = 0.26;

    private static final double ORDINARY_LOG_MAGNIFICATION = 0.15;

    /** The share of ordinary motions among true pairs, and among those that chance offers. */
    private static final double ORDINARY_IF_TRUE = 0.7;

    private static final double ORDINARY_BY_CHANCE = 0.025;

    private final PlacedField placedFixed;
    private final PlacedField placedMoving;
    private final @Nullable Point2[] carried = new Point2[fixedPixels.size()];

    EyeFit(PlacedField placedFixed, PlacedField placedMoving) {
      this.placedFixed = placedFixed;
      this.placedMoving = placedMoving;
    }

    private Point2 carry(int landmark) {
      Point2 pixel = carried[landmark];
      if (pixel == null) {
        pixel = placedFixed.mapTo(placedMoving, fixedPixels.get(landmark));
        carried[landmark] = pixel;
      }
      return pixel;
    }

    @Override
    public double residual(int fixedLandmark, int movingLandmark) {
      Point2 pixel = movingPixels.get(movingLandmark);
      return carry(fixedLandmark).distanceTo(pixel) * moving.camera().radiansPerPixel(pixel);
    }

    @Override
    public double rarity() {
      boolean ordinary =
          Math.abs(placedMoving.rotation().vectorRadians().z) < ORDINARY_ROTATION_RADIANS
              && Math.abs(
                      Math.log(
                          placedMoving.camera().magnification()
                              / placedFixed.camera().magnification()))
                  < ORDINARY_LOG_MAGNIFICATION;
      return ordinary
          ? ORDINARY_BY_CHANCE / ORDINARY_IF_TRUE
          : (1 - ORDINARY_BY_CHANCE) / (1 - ORDINARY_IF_TRUE);
    }

    @Override
    public boolean overlaps(int fixedLandmark) {
      Point2 center = moving.camera().center();
      return moving
          .geometry()
          .contains(center.plus(carry(fixedLandmark).minus(center).times(RIM_ALLOWANCE)));
    }
  }
}
