package retinamontage.alignment;

import java.util.ArrayList;
import java.util.List;
import retinamontage.core.Parallel;
import retinamontage.eye.WorkingSize;
import retinamontage.image.SamplingGrid;
import retinamontage.math.SymmetricMatrix;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/**
 * Finds the local corrections that close the gaps which the eye model leaves. They are built from
 * broad to fine, each layer a weighted mean of what the earlier ones left. The reference field
 * keeps its pixels where they are; any other two fields meet half way.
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

  private CorrectionFit() {}

  /** The fields with new corrections, whose finest layer is no finer than given. */
  static List<PlacedField> of(List<PlacedField> fields, List<PatchTie> ties, double finestPx) {

    List<PlacedField> bare = new ArrayList<>();
    List<SamplingGrid> lattices = new ArrayList<>();
    List<CorrectionGrid> grids = new ArrayList<>();
    for (int field = 0; field < fields.size(); field++) {
      bare.add(fields.get(field).withCorrection(LocalCorrection.NONE));
      lattices.add(WorkingSize.grid(fields.get(field).geometry(), 1));
      grids.add(new CorrectionGrid(lattices.get(field)));
    }
    List<Gap> gaps = Parallel.map(ties.size(), tie -> new Gap(ties.get(tie), bare, lattices));
    double stepPx = lattices.stream().mapToDouble(SamplingGrid::stepPx).max().orElse(1);
    for (double sigmaPx : SIGMAS_PX) {
      if (sigmaPx >= finestPx && sigmaPx * stepPx >= MIN_SIGMA_IN_IMAGE_PX) {
        gaps.forEach(
            gap ->
                gap.addResiduals(
                    grids,
                    Math.max(
                        HALVING_GAP_SHARE * sigmaPx,
                        sigmaPx < Refinement.FINEST_LAYER_PX ? FOLLOWING_GAP_PX : 0)));
        Parallel.forEach(
            grids.size() - 1, grid -> grids.get(grid + 1).applySmoothedResiduals(sigmaPx));
      }
    }
    return Parallel.map(
        fields.size(),
        field ->
            field == 0
                ? bare.get(0)
                : bare.get(field).withCorrection(grids.get(field).toCorrection()));
  }

  /** A tie in working pixels, with the mapping around it taken to be a similarity. */
  private static final class Gap {
    private final int fieldA;
    private final int fieldB;
    private final Point2 a;
    private final Point2 b;
    private final SymmetricMatrix certaintyA;
    private final SymmetricMatrix certaintyB;

    /** From the tie's end in field A to where the eye model puts its other end. */
    private final Point2 gap;

    /** What a step along x in field B becomes in field A. */
    private final Point2 unitB;

    Gap(PatchTie patch, List<PlacedField> fields, List<SamplingGrid> lattices) {
      fieldA = patch.tie.fieldA;
      fieldB = patch.tie.fieldB;
      SamplingGrid latticeA = lattices.get(fieldA);
      SamplingGrid latticeB = lattices.get(fieldB);
      a = latticeA.fromSource(patch.tie.a);
      b = latticeB.fromSource(patch.tie.b);
      Point2 beside = latticeB.toSource(b.plus(new Point2(1, 0)));
      Point2 carried =
          latticeA.fromSource(fields.get(fieldB).mapTo(fields.get(fieldA), patch.tie.b));
      gap = carried.minus(a);
      unitB =
          latticeA.fromSource(fields.get(fieldB).mapTo(fields.get(fieldA), beside)).minus(carried);
      certaintyA = patch.certainty;
      certaintyB =
          SymmetricMatrix.ofEigenvalues(
              certaintyA.maxEigenvalue(),
              certaintyA.minEigenvalue(),
              toB(certaintyA.majorAxis()).times(unitB.length()));
    }

    void addResiduals(List<CorrectionGrid> grids, double halvingGapPx) {
      Point2 left = gap.plus(toA(grids.get(fieldB).shiftAt(b))).minus(grids.get(fieldA).shiftAt(a));
      double weight =
          1
              / (1
                  + left.dot(certaintyA.times(left))
                      / (certaintyA.maxEigenvalue() * halvingGapPx * halvingGapPx));
      double share = fieldA == 0 || fieldB == 0 ? 1 : 0.5;
      if (fieldA != 0) {
        grids.get(fieldA).addResidual(a, left.times(share), certaintyA, weight);
      }
      if (fieldB != 0) {
        grids.get(fieldB).addResidual(b, toB(left).times(-share), certaintyB, weight);
      }
    }

    private Point2 toA(Point2 inB) {
      return unitB.times(inB.x).plus(new Point2(-unitB.y, unitB.x).times(inB.y));
    }

    private Point2 toB(Point2 inA) {
      return new Point2(unitB.dot(inA), unitB.cross(inA)).times(1 / unitB.dot(unitB));
    }
  }
}
