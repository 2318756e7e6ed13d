package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.complex.NearestPoints;
import retinamontage.core.Finding;
import retinamontage.eye.Eye;
import retinamontage.image.SamplingGrid;
import retinamontage.matching.LandmarkPair;
import retinamontage.registration.Correspondence;
import retinamontage.registration.ErrorBounds;
import retinamontage.registration.MatchQuality;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/** Turns one refined overlap into a match: the user's landmarks first, then the detected pairs. */
final class RefinedPair {
  /** One pair for each block of this size gives a whole field about 200. */
  private static final double BLOCK_PX = 64;

  /** Two landmarks may each have been clicked twice, or beside a third. */
  private static final int NEAREST_TRIED = 3;

  /**
   * A sloppy click is still paired, and flagged, if unrelated points would lie as near less often
   * than this.
   */
  private static final double MAX_CHANCE_OF_NEAR_MISS = 0.005;

  /** Sharp images of one modality agree in 0.8 of their patches, and this is well below that. */
  private static final double DOUBTFUL_AGREEMENT = 0.3;

  /** Right fits leave less than this with no evidence near, even of infants' avascular retina. */
  private static final double DOUBTFUL_UNBOUNDED_SHARE = 0.5;

  /** Lesions that have grown, and vessels that have changed, contradict up to a twentieth. */
  private static final double DOUBTFUL_CONTRADICTED_SHARE = 0.1;

  /** That share is of a round field's working area at most, lest a wide-field image dilute it. */
  private static final double PHOTOGRAPH_AREA_PX = Math.PI * 512 * 512;

  /**
   * Retina that is torn off as a whole moves as marks do, and its vessels cover this much of a
   * field. Between real marks, the retina bears the fit out.
   */
  private static final double DOUBTFUL_MARKED_SHARE = 0.1;

  private static final double DOUBTFUL_UNVERIFIED_SHARE_AMONG_MARKS = 0.2;

  /** A patch of this size can hide a lesion that has moved. */
  private static final double NOTABLE_UNVERIFIED_SHARE = 0.04;

  private final Overlap overlap;
  private final SamplingGrid lattice;
  private final List<PlacedField> fields;
  private final PreparedField fixed;
  private final PreparedField moving;
  private final Eye eye;
  private final Comparison comparison;
  private final Comparison coarse;
  private final VesselEvidence vessels;
  private final MatchQuality quality;
  private final LandmarkLists lists;

  private RefinedPair(List<PreparedField> sources, Refinement refined, int index, double errorPx) {
    overlap = refined.overlaps.get(index);
    fields = Arrays.asList(refined.placed.get(overlap.fieldA), refined.placed.get(overlap.fieldB));
    fixed = sources.get(overlap.fieldA);
    moving = sources.get(overlap.fieldB);
    eye = refined.eye;
    lattice = overlap.lattice();
    comparison = refined.comparisons.get(index);
    coarse = refined.coarseComparisons.get(index);
    vessels = refined.vessels(index);
    quality =
        new MatchQuality(
            comparison.overlapShare, comparison.agreeingShare(), errorPx, comparison.isInverted);
    lists = LandmarkLists.given(fixed, moving, eye);
  }

  /** One for each overlap. */
  static List<RefinedPair> of(List<PreparedField> sources, Refinement refined) {
    List<RefinedPair> pairs = new ArrayList<>();
    for (double errorPx : HeldOutError.of(refined)) {
      pairs.add(new RefinedPair(sources, refined, pairs.size(), errorPx));
    }
    return pairs;
  }

  /** The match with the declared pairs, else with the landmarks that the fit brings together. */
  PairMatch toMatch(@Nullable List<LandmarkPair> declared) {
    List<LandmarkPair> pairs = declared == null ? lists.distinct(meeting()) : declared;
    PairMatch match = withPairs(pairs);
    return pairs.isEmpty() && !fixed.landmarks.isEmpty() && !moving.landmarks.isEmpty()
        ? match.with(
            Collections.singletonList(
                Finding.notice(
                    "unmet-landmarks",
                    "None of your landmarks on "
                        + fixed.name
                        + " meets one on "
                        + moving.name
                        + " where the vessels align the two, so they played no part there.",
                    fixed.name,
                    moving.name)))
        : match;
  }

  /** The match with these pairs of the user's landmarks; those that the fit parts are flagged. */
  private PairMatch withPairs(List<LandmarkPair> pairs) {
    CorrespondenceRows rows = new CorrespondenceRows(fields);
    BitSet pairedFixed = new BitSet();
    BitSet pairedMoving = new BitSet();
    rows.addGiven(lists, pairs);
    for (LandmarkPair pair : pairs) {
      pairedFixed.set(pair.fixed());
      pairedMoving.set(pair.moving());
    }
    carry(rows, 0, fixed.landmarks, pairedFixed);
    carry(rows, 1, moving.landmarks, pairedMoving);
    for (PatchTie patch : PatchTie.bestOfBlocks(comparison.ties, BLOCK_PX)) {
      TiePoint tie = patch.tie.between(0, 1);
      if (tie.deviations(fields) <= PairedLandmarks.GATE) {
        rows.add(tie, Correspondence.NOT_GIVEN, Correspondence.NOT_GIVEN, patch.correlation, true);
      }
    }
    ErrorGridFit bound =
        ErrorGridFit.ofPatches(fields, lattice, comparison, coarse, vessels, rows.clicks());
    return rows.toMatch(eye, quality, bound.toGrid()).with(findings(bound));
  }

  /**
   * Retina that shows nothing, or has changed, casts no doubt where evidence holds the fit around
   * it. The bound says how far it may be off.
   */
  private List<Finding> findings(ErrorGridFit bound) {
    String see = " See the map of the error bound.";
    PairNames names = lists.names();
    List<Finding> findings = new ArrayList<>();
    double contradicted = bound.contradictedShare();
    if (contradicted * Math.max(1, bound.areaPx() / PHOTOGRAPH_AREA_PX)
        >= DOUBTFUL_CONTRADICTED_SHARE) {
      findings.add(
          names.doubt(
              "vessels-miss", "In " + part(contradicted), " the vessels miss each other." + see));
    }
    double unbounded = bound.shareAbove(ErrorBounds.MAX_UNITS);
    double unverified = bound.shareAbove(ErrorBounds.MAX_VERIFIED_UNITS);
    if (unbounded >= DOUBTFUL_UNBOUNDED_SHARE) {
      findings.add(
          names.doubt(
              "unbounded",
              part(unbounded),
              " is unverified, and far from any detail that agrees." + see));
    } else if (unverified >= DOUBTFUL_UNVERIFIED_SHARE_AMONG_MARKS
        && overlap.markedShare() >= DOUBTFUL_MARKED_SHARE) {
      findings.add(
          names.doubt(
              "unverified-among-marks",
              part(unverified),
              " is unverified, and much of both was taken for marks. If that is retina which"
                  + " moved otherwise than the rest, it is misaligned."
                  + see));
    } else if (unverified >= NOTABLE_UNVERIFIED_SHARE) {
      findings.add(
          names.notice(
              "unverified",
              part(unverified),
              " is unverified: it shows too little, or has changed." + see));
    }
    if (!vessels.confirms()
        && Math.max(quality.agreeingShare(), coarse.agreeingShare()) < DOUBTFUL_AGREEMENT) {
      findings.add(
          names.doubt(
              "little-agrees",
              "Little of the detail and few of the vessels in ",
              " agree. Check their checkerboard."));
    }
    return findings;
  }

  private static String part(double share) {
    return Math.round(100 * share) + " % of the overlap of ";
  }

  /** The nearest landmarks are paired first, so the order of the lists plays no part. */
  private List<LandmarkPair> meeting() {
    if (moving.landmarks.isEmpty()) {
      return new ArrayList<>();
    }
    NearestPoints nearest = new NearestPoints(LandmarkLists.lift(fields.get(1), moving.landmarks));
    List<LandmarkPair> near = new ArrayList<>();
    for (int landmark = 0; landmark < fixed.landmarks.size(); landmark++) {
      for (int other :
          nearest.throughSpace(
              fields.get(0).direction(fixed.landmarks.get(landmark)), NEAREST_TRIED)) {
        near.add(new LandmarkPair(landmark, other));
      }
    }
    near.removeIf(pair -> lists.tie(pair).deviations(fields) > 2 * PairedLandmarks.GATE);
    near.sort(Comparator.comparingDouble(pair -> lists.tie(pair).deviations(fields)));
    BitSet takenFixed = new BitSet();
    BitSet takenMoving = new BitSet();
    List<LandmarkPair> pairs = new ArrayList<>();
    for (LandmarkPair pair : near) {
      if (!takenFixed.get(pair.fixed())
          && !takenMoving.get(pair.moving())
          && belongTogether(lists.tie(pair), pairs.size())) {
        takenFixed.set(pair.fixed());
        takenMoving.set(pair.moving());
        pairs.add(pair);
      }
    }
    pairs.sort(Comparator.comparingInt(LandmarkPair::fixed));
    return pairs;
  }

  /** Whether two landmarks meet, or miss so narrowly that the few left over would hardly do so. */
  private boolean belongTogether(TiePoint tie, int pairedCount) {
    double missInRadii = tie.residualPx(fields) / fields.get(0).camera().radiusPx();
    double outliers =
        (double) (fixed.landmarks.size() - pairedCount) * (moving.landmarks.size() - pairedCount);
    return tie.deviations(fields) <= PairedLandmarks.GATE
        || outliers * missInRadii * missInRadii < MAX_CHANCE_OF_NEAR_MISS;
  }

  private static void carry(
      CorrespondenceRows rows, int field, List<Point2> landmarks, BitSet paired) {
    for (int index = paired.nextClearBit(0);
        index < landmarks.size();
        index = paired.nextClearBit(index + 1)) {
      rows.carry(field, index, landmarks.get(index));
    }
  }
}
