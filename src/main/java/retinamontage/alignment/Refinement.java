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
final class Refinement {
  /**
   * The first round's reach at half the working size, which covers the error of the landmarks' fit.
   */
  private static final int FIRST_REACH_PX = 5;

  private static final int COARSE_REACH_PX = 3;

  /** Coarse rounds go on while each makes this many times as many patches agree as the last. */
  private static final double MIN_GROWTH = 1.1;

  private static final int MAX_COARSE_ROUNDS = 5;

  /** With this share of the patches in place, another coarse round has nothing left to find. */
  static final double SETTLED_SHARE = 0.85;

  /** False starts drift in scale too, but far fewer of their patches agree. */
  private static final double MIN_SHARE_TO_RESCALE = 0.5;

  /** The finest layer of the correction after the first round, and after any later one. */
  private static final double FIRST_LAYER_PX = 48;

  static final double FINEST_LAYER_PX = 24;

  /** The finest layer while a local displacement is followed. */
  private static final double FOLLOWING_LAYER_PX = 16;

  private static final int MAX_FOLLOWING_ROUNDS = 12;

  /** Images in which this share of the patches agrees are of one kind. */
  private static final double MIN_SHARE_TO_FOLLOW = 0.8;

  /** Patches overlap, so one or two that move may be one spot of chance. */
  private static final int MIN_FOLLOWED_PATCHES = 3;

  /** One spot lies in four patches, and in a blurred field three of them often agree by chance. */
  private static final int MIN_PATCHES_TO_START = 4;

  /** At half the working size, this finds the rim of a displacement at little cost. */
  private static final int PROBING_REACH_PX = 7;

  /** This reaches across a flank that is too steep to correlate, or across a jump in a scan. */
  private static final int FOLLOWING_REACH_PX = 13;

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
    return new Refinement(layout, overlaps, given, eye).joining(pairs, progress).settled(progress);
  }

  private Refinement joining(List<Refinement> pairs, Progress progress) {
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

  /**
   * A pair's coarse rounds again on new maps, if they have borne it out at another scale than its
   * start's. Landmarks that lie close together can be far off in scale.
   */
  Refinement atFittedScale(List<PreparedField> pair, Progress progress) {
    return agreeingShare() < MIN_SHARE_TO_RESCALE || overlaps.get(0).suits(pair, placed)
        ? this
        : ofPair(pair.get(0), pair.get(1), placed, given, eye).coarse(progress);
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
   * Follows a local displacement inwards from its rim, while sure patches are found away from where
   * the fit lays them, and fitting to them brings more of them into place. Where most patches lack
   * a partner the images differ in kind, and a finer correction would fit chance.
   */
  private Refinement followed(Progress progress) {
    if (compare(false, PROBING_REACH_PX, progress).get(0).sureButMissed() < MIN_PATCHES_TO_START) {
      return this;
    }
    double layerPx = agreeingShare() >= MIN_SHARE_TO_FOLLOW ? FOLLOWING_LAYER_PX : FINEST_LAYER_PX;
    Refinement best = this;
    List<Comparison> found = compare(false, FOLLOWING_REACH_PX, progress);
    for (int round = 0; round < MAX_FOLLOWING_ROUNDS; round++) {
      Comparison before = found.get(0);
      if (before.sureButMissed() < MIN_FOLLOWED_PATCHES) {
        break;
      }
      Refinement state = best.fittedTo(found, false, layerPx);
      found = state.compare(false, FOLLOWING_REACH_PX, progress);
      if (found.get(0).sureAndMet() < before.sureAndMet() + MIN_FOLLOWED_PATCHES) {
        break;
      }
      best = state;
    }
    return best == this ? this : best.round(false, COARSE_REACH_PX, layerPx, progress);
  }

  /** What the vessels of one overlap say of the fields as they are placed. */
  VesselEvidence vessels(int overlap) {
    return new VesselEvidence(overlaps.get(overlap).warp(placed));
  }

  /** The fields fitted to other ties than the last round's, one list for each overlap. */
  List<PlacedField> fit(List<List<PatchTie>> ties, double finestLayerPx) {
    List<TiePoint> forModel = new ArrayList<>(given);
    List<PatchTie> all = new ArrayList<>();
    for (List<PatchTie> ofOverlap : ties) {
      List<TiePoint> spots = new ArrayList<>();
      PatchTie.bestOfBlocks(ofOverlap, MODEL_BLOCK_PX).forEach(patch -> spots.add(patch.tie));
      forModel.addAll(TiePoint.forModel(spots, placed));
      all.addAll(ofOverlap);
    }
    List<PlacedField> fitted = JointFit.robust(placed, forModel, eye);
    boolean rigid = fitted.stream().allMatch(field -> field.geometry().isFlat());
    return rigid
        ? fitted
        : RulingPairs.follow(CorrectionFit.of(fitted, all, finestLayerPx), given, all);
  }

  private Refinement round(boolean fine, int reachPx, double finestLayerPx, Progress progress) {
    return fittedTo(compare(fine, reachPx, progress), fine, finestLayerPx);
  }

  private List<Comparison> compare(boolean fine, int reachPx, Progress progress) {
    return Parallel.map(
        overlaps.size(),
        overlap -> {
          progress.checkCancelled();
          return overlaps.get(overlap).compare(placed, fine, reachPx);
        });
  }

  private Refinement fittedTo(List<Comparison> found, boolean fine, double finestLayerPx) {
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
