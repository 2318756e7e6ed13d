package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.registration.PlacedField;

/**
 * Roughly placed fields on their way to an exact fit. Each round warps the overlaps by the current
 * fit, correlates their patches, and fits the eye model and the local corrections anew.
 */
public final class Refinement {
  /**
   * The first round's reach at half the working size, which covers the error of the landmarks' fit.
   */
  private static final int FIRST_REACH_PX = 5;

  private static final int COARSE_REACH_PX = 3;

  /** Coarse rounds go on while each makes this many times as many patches agree as the last. */
  private static final double MIN_GROWTH = 1.1;

  private static final int MAX_COARSE_ROUNDS = 5;

  /** With this share of the patches in place, another coarse round has nothing left to find. */
  private static final double SETTLED_SHARE = 0.85;

  /** The finest layer of the correction after the first round, and after any later one. */
  private static final double FIRST_LAYER_PX = 48;

  static final double FINEST_LAYER_PX = 24;

  /** The finest layer while a local displacement is followed. */
  private static final double FOLLOWING_LAYER_PX = 16;

  private static final int MAX_FOLLOWING_ROUNDS = 8;

  /** Following needs an overlap that agrees elsewhere, and more than a few stray patches. */
  private static final double MIN_SHARE_TO_FOLLOW = 0.8;

  private static final int MIN_UNMATCHED_TO_FOLLOW = 6;

  /** A round that leaves a larger share of the unmatched patches has found nothing to follow. */
  private static final double MAX_LEFT_UNMATCHED = 0.75;

  /** A sparse raster starts further off, and each round takes it only a part of the way. */
  private static final int RASTER_ROUNDS = 4;

  private static final int RASTER_REACH_PX = 4;

  /** One tie for each block of this size fixes the eye model as well as all would. */
  private static final double MODEL_BLOCK_PX = 48;

  final List<PlacedField> placed;
  final List<Overlap> overlaps;

  /** The last round's findings, one for each overlap. */
  final List<Comparison> comparisons;

  /** The findings of the last round at half the working size. */
  final List<Comparison> coarseComparisons;

  final Eye eye;

  /** The finest layer of the last fit's correction. */
  final double finestLayerPx;

  private final List<TiePoint> given;

  /** A start, with the ties between the user's own landmarks, which join in every fit. */
  Refinement(List<PlacedField> placed, List<Overlap> overlaps, List<TiePoint> given, Eye eye) {
    this(
        placed,
        overlaps,
        Collections.emptyList(),
        Collections.emptyList(),
        given,
        eye,
        FINEST_LAYER_PX);
  }

  private Refinement(
      List<PlacedField> placed,
      List<Overlap> overlaps,
      List<Comparison> comparisons,
      List<Comparison> coarseComparisons,
      List<TiePoint> given,
      Eye eye,
      double finestLayerPx) {
    this.finestLayerPx = finestLayerPx;
    this.placed = placed;
    this.overlaps = overlaps;
    this.comparisons = comparisons;
    this.coarseComparisons = coarseComparisons;
    this.given = given;
    this.eye = eye;
  }

  static Refinement ofPair(
      PreparedField fixed,
      PreparedField moving,
      List<PlacedField> start,
      List<TiePoint> given,
      Eye eye) {
    Overlap overlap = new Overlap(Arrays.asList(fixed, moving), start, 0, 1);
    return new Refinement(start, Collections.singletonList(overlap), given, eye);
  }

  /**
   * The joint fit of all links. It starts from what each pair found on its own: a layout knows no
   * local displacements, and lies too far from them for the patches to find them again.
   */
  static Refinement ofLinks(
      List<PlacedField> layout, List<Link> links, Eye eye, Progress progress) {
    List<TiePoint> given = new ArrayList<>();
    List<Overlap> overlaps = new ArrayList<>();
    List<Refinement> pairs = new ArrayList<>();
    for (Link link : links) {
      Alignment pair = link.alignment();
      pair.clickTies(eye).forEach(tie -> given.add(tie.between(link.fieldA, link.fieldB)));
      if (pair.pixels != null) {
        overlaps.add(new Overlap(pair.pixels.overlaps.get(0), link.fieldA, link.fieldB));
        pairs.add(pair.pixels);
      }
    }
    return new Refinement(layout, overlaps, given, eye).fittedTo(pairs, progress).settled(progress);
  }

  private Refinement fittedTo(List<Refinement> pairs, Progress progress) {
    List<Refinement> followed = Parallel.map(pairs.size(), i -> pairs.get(i).followed(progress));
    List<List<PatchTie>> ties = new ArrayList<>();
    double layerPx = FINEST_LAYER_PX;
    for (Refinement pair : followed) {
      Overlap overlap = overlaps.get(ties.size());
      List<PatchTie> own = new ArrayList<>(pair.comparisons.get(0).ties);
      own.replaceAll(patch -> patch.between(overlap.fieldA, overlap.fieldB));
      ties.add(own);
      layerPx = Math.min(layerPx, pair.finestLayerPx);
    }
    return new Refinement(fit(ties, layerPx), overlaps, given, eye)
        .round(false, COARSE_REACH_PX, layerPx, progress);
  }

  /**
   * The rounds at half the working size. They are enough to tell a true overlap from a false one.
   */
  Refinement coarse(Progress progress) {
    Refinement state = round(false, FIRST_REACH_PX, FIRST_LAYER_PX, progress);
    for (int round = 1; round < MAX_COARSE_ROUNDS; round++) {
      double before = state.agreeingShare();
      state = state.round(false, COARSE_REACH_PX, FINEST_LAYER_PX, progress);
      if (state.agreeingShare() > SETTLED_SHARE || state.agreeingShare() <= MIN_GROWTH * before) {
        break;
      }
    }
    return state;
  }

  /** The rounds at the working size, which must follow the coarse ones. */
  Refinement fine(Progress progress) {
    return followed(progress).settled(progress);
  }

  private Refinement settled(Progress progress) {
    double layerPx = Math.min(FINEST_LAYER_PX, finestLayerPx);
    Refinement start = this;
    boolean sparse = overlaps.stream().anyMatch(Overlap::hasRaster);
    for (int round = 0; sparse && round < RASTER_ROUNDS; round++) {
      start = start.round(true, RASTER_REACH_PX, layerPx, progress);
    }
    List<PlacedField> near = start.round(true, 2, layerPx, progress).placed;
    // Without that round's ties, which in a long series would not fit in memory beside the next's.
    return new Refinement(near, overlaps, comparisons, coarseComparisons, given, eye, layerPx)
        .round(true, 1, layerPx, progress);
  }

  /**
   * Follows a local displacement inwards from its rim, with a finer correction, while each round
   * finds partners for many of the patches that had none. Where most patches lack one the images
   * differ in kind, and such a correction would fit chance.
   */
  private Refinement followed(Progress progress) {
    if (agreeingShare() < MIN_SHARE_TO_FOLLOW || unmatchedCount() < MIN_UNMATCHED_TO_FOLLOW) {
      return this;
    }
    Refinement best = this;
    Refinement state = round(false, FIRST_REACH_PX, FOLLOWING_LAYER_PX, progress);
    for (int round = 0;
        round < MAX_FOLLOWING_ROUNDS
            && state.unmatchedCount() <= MAX_LEFT_UNMATCHED * best.unmatchedCount();
        round++) {
      best = state;
      if (best.unmatchedCount() == 0) {
        return best.round(false, FIRST_REACH_PX, FOLLOWING_LAYER_PX, progress);
      }
      state = state.round(false, FIRST_REACH_PX, FOLLOWING_LAYER_PX, progress);
    }
    return best;
  }

  private int unmatchedCount() {
    return comparisons.stream().mapToInt(comparison -> comparison.unmatched.size()).sum();
  }

  /** The fields fitted to other ties than the last round's, one list for each overlap. */
  List<PlacedField> fit(List<List<PatchTie>> ties, double finestLayerPx) {
    List<TiePoint> forModel = new ArrayList<>(given);
    List<PatchTie> all = new ArrayList<>();
    for (List<PatchTie> ofOverlap : ties) {
      PatchTie.bestOfBlocks(ofOverlap, MODEL_BLOCK_PX).forEach(patch -> forModel.add(patch.tie));
      all.addAll(ofOverlap);
    }
    List<PlacedField> fitted = JointFit.robust(placed, forModel, eye);
    boolean rigid = fitted.stream().allMatch(field -> field.geometry().isFlat());
    return rigid
        ? fitted
        : RulingPairs.follow(CorrectionFit.of(fitted, all, finestLayerPx), given, all);
  }

  private Refinement round(boolean fine, int reachPx, double finestLayerPx, Progress progress) {
    List<Comparison> found =
        Parallel.map(
            overlaps.size(),
            overlap -> {
              progress.checkCancelled();
              return overlaps.get(overlap).compare(placed, fine, reachPx);
            });
    List<List<PatchTie>> ties = new ArrayList<>();
    found.forEach(comparison -> ties.add(comparison.ties));
    return new Refinement(
        fit(ties, finestLayerPx),
        overlaps,
        found,
        fine ? coarseComparisons : found,
        given,
        eye,
        finestLayerPx);
  }

  private double agreeingShare() {
    double least = 1;
    for (Comparison comparison : comparisons) {
      least = Math.min(least, comparison.agreeingShare());
    }
    return least;
  }
}
