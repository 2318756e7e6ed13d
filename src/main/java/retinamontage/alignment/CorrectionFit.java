package retinamontage.alignment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Parallel;
import retinamontage.eye.WorkingSize;
import retinamontage.image.SamplingGrid;
import retinamontage.math.LeastSquares;
import retinamontage.math.SymmetricMatrix;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/**
 * Finds the local corrections that close the gaps which the eye model leaves, by block
 * Gauss–Seidel. The first of the widest fields keeps its pixels where they are. Outwards from it,
 * each field is bent onto those before it as the moving field of a pair would be, so it may bend as
 * far. Then those that have later neighbours are bent onto all of theirs.
 *
 * <p>A correction is built from broad to fine, each layer a weighted mean of what the earlier ones
 * left.
 */
final class CorrectionFit {
  /** The layers' Gaussians, in working pixels. Each is repeated, so that outliers lose weight. */
  private static final double[] SIGMAS_PX = {96, 96, 48, 48, 24, 24, 16, 16, 16, 16};

  /** A tie's weight is halved when its gap is this share of the layer's width. */
  private static final double HALVING_GAP_SHARE = 0.08;

  /** The layers that follow a local displacement must not take its steep middle for outliers. */
  private static final double FOLLOWING_GAP_PX = 4;

  /** On a small image that was enlarged, a layer finer than this in its own pixels fits noise. */
  private static final double MIN_SIGMA_IN_IMAGE_PX = 12;

  /** The first goes outwards. A fourth would gain under 1 % on the visits of diseased eyes. */
  private static final int SWEEPS = 3;

  private final List<PlacedField> fields = new ArrayList<>();
  private final List<List<PatchTie>> tiesOfFields = new ArrayList<>();
  private final double finestPx;
  private final boolean follows;

  private CorrectionFit(List<PlacedField> start, List<PatchTie> ties, double finestLayerPx) {
    double stepPx = 0;
    for (PlacedField field : start) {
      fields.add(field.isPinned() ? field : field.withCorrection(LocalCorrection.NONE));
      tiesOfFields.add(new ArrayList<>());
      stepPx = Math.max(stepPx, WorkingSize.grid(field.geometry(), 1).stepPx());
    }
    for (PatchTie patch : ties) {
      tiesOfFields.get(patch.tie.fieldA).add(patch);
      tiesOfFields.get(patch.tie.fieldB).add(patch);
    }
    finestPx = Math.max(finestLayerPx, MIN_SIGMA_IN_IMAGE_PX / stepPx);
    follows = finestLayerPx < Refinement.FINEST_LAYER_PX;
  }

  /** The fields with new corrections, whose finest layer is no finer than given. */
  static List<PlacedField> of(List<PlacedField> fields, List<PatchTie> ties, double finestPx) {
    return new CorrectionFit(fields, ties, finestPx).solve();
  }

  private List<PlacedField> solve() {
    List<int[]> neighbors = Parallel.map(fields.size(), this::neighbors);
    int[] turns = turns(neighbors);
    int last = IntStream.of(turns).max().orElse(0);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      boolean again = sweep > 0;
      for (int turn = 1; turn <= last; turn++) {
        int now = turn;
        int[] due =
            IntStream.range(0, turns.length)
                .filter(field -> turns[field] == now)
                .filter(
                    field ->
                        !again || IntStream.of(neighbors.get(field)).anyMatch(n -> turns[n] > now))
                .toArray();
        List<PlacedField> bent =
            Parallel.map(due.length, i -> bent(due[i], other -> again || turns[other] < now));
        IntStream.range(0, due.length).forEach(i -> fields.set(due[i], bent.get(i)));
      }
    }
    return fields;
  }

  private int[] neighbors(int field) {
    return tiesOfFields.get(field).stream()
        .mapToInt(patch -> patch.tie.otherThan(field))
        .distinct()
        .sorted()
        .toArray();
  }

  /**
   * When each field is bent: after its neighbours that a breadth-first search meets earlier, so
   * that the fields of one turn share no tie. Turn 0 has the pinned fields, and one of each other
   * group that ties join.
   */
  private int[] turns(List<int[]> neighbors) {
    List<PlacedField> widest = PlacedField.widest(fields);
    List<Integer> starts = IntStream.range(0, fields.size()).boxed().collect(Collectors.toList());
    starts.sort(Comparator.comparing(field -> !widest.contains(fields.get(field))));
    int[] turns = new int[fields.size()];
    Arrays.fill(turns, -1);
    Deque<Integer> open = new ArrayDeque<>();
    for (int field = 0; field < turns.length && fields.get(field).isPinned(); field++) {
      turns[field] = 0;
      IntStream.of(neighbors.get(field)).forEach(open::add);
    }
    for (int start : starts) {
      if (open.isEmpty()) {
        open.add(start);
      }
      while (!open.isEmpty()) {
        int field = open.remove();
        if (turns[field] < 0) {
          turns[field] = 1 + IntStream.of(neighbors.get(field)).map(n -> turns[n]).max().orElse(-1);
          IntStream.of(neighbors.get(field)).forEach(open::add);
        }
      }
    }
    return turns;
  }

  /** The field with a new correction, which lays it on those of its neighbours that are chosen. */
  private PlacedField bent(int field, IntPredicate chosen) {
    PlacedField bare = fields.get(field).withCorrection(LocalCorrection.NONE);
    SamplingGrid lattice = WorkingSize.grid(bare.geometry(), 1);
    List<PatchTie> ties = new ArrayList<>(tiesOfFields.get(field));
    ties.removeIf(patch -> !chosen.test(patch.tie.otherThan(field)));
    List<Gap> gaps = Parallel.map(ties.size(), tie -> new Gap(ties.get(tie), field, bare, lattice));
    CorrectionGrid grid = new CorrectionGrid(lattice);
    for (double sigmaPx : SIGMAS_PX) {
      if (sigmaPx >= finestPx) {
        double halvingPx =
            Math.max(
                HALVING_GAP_SHARE * sigmaPx,
                sigmaPx < Refinement.FINEST_LAYER_PX ? FOLLOWING_GAP_PX : 0);
        gaps.forEach(gap -> gap.addResidual(grid, halvingPx));
        grid.applySmoothedResiduals(sigmaPx);
      }
    }
    return bare.withCorrection(grid.toCorrection());
  }

  /** One end of a tie, in the working pixels of the field that is being bent. */
  private final class Gap {
    private final Point2 position;

    /** From there to where the eye model puts the tie's other end. */
    private final Point2 gap;

    private final SymmetricMatrix certainty;

    private final double missedPx;

    Gap(PatchTie patch, int field, PlacedField bare, SamplingGrid lattice) {
      TiePoint tie = patch.tie.fieldB == field ? patch.tie : patch.tie.reversed();
      PlacedField other = fields.get(tie.fieldA);
      Point2 target = lattice.fromSource(other.mapTo(bare, tie.a));
      position = lattice.fromSource(tie.b);
      gap = target.minus(position);
      missedPx = patch.missedPx;
      if (patch.tie.fieldA == field) {
        certainty = patch.certainty;
      } else {
        Point2 across = patch.certainty.majorAxis();
        Point2 beside =
            tie.a.plus(new Point2(-across.y, across.x / other.geometry().pixelAspect()));
        Point2 along = lattice.fromSource(other.mapTo(bare, beside)).minus(target);
        certainty =
            SymmetricMatrix.ofEigenvalues(
                patch.certainty.minEigenvalue(),
                patch.certainty.maxEigenvalue(),
                along.times(1 / along.length()));
      }
    }

    /**
     * While a displacement is followed, a tie that the last fit met is no outlier, however far the
     * layers so far leave it. Before most patches agree, that would lock in chance.
     */
    void addResidual(CorrectionGrid grid, double halvingPx) {
      Point2 left = gap.minus(grid.shiftAt(position));
      double leftPx = PatchTie.across(left, certainty);
      double offPx = follows ? Math.min(leftPx, missedPx) : leftPx;
      grid.addResidual(position, left, certainty, LeastSquares.cauchyWeight(offPx, halvingPx));
    }
  }
}
