package retinamontage.alignment;

import java.util.Arrays;
import java.util.List;
import retinamontage.core.Parallel;
import retinamontage.image.Raster;

/**
 * What the vessels say for and against an alignment. Each segment of vessel in one field either
 * lies on a vessel of the other, or lands on bare retina where the other field is clear, or tells
 * nothing, as under blur and shadow. One modality may show vessels that the other lacks, so only
 * the field that fares better counts.
 */
final class VesselEvidence {
  /** A segment has a partner if the other vessel map reaches this along it, and none below that. */
  private static final float MIN_PARTNER = 0.5f;

  private static final float MAX_BARE = 0.3f;

  /** A field is clear within this many cells of a segment of its own. */
  private static final int CLEAR_REACH_CELLS = 3;

  /** True fits leave up to a quarter of the telling segments bare, and false ones 60 % or more. */
  private static final double MAX_BARE_SHARE = 0.45;

  /** Chance gives a partner to a quarter of the segments at most. */
  private static final double MIN_PARTNERED_SHARE = 0.6;

  /** Fewer segments than these, about one long vessel, decide nothing. */
  private static final int MIN_SEGMENTS = 10;

  /** Sharp fields have a segment in a fifth of their cells, and the noise of hazy ones in 5 %. */
  private static final double MIN_CLEAR_DENSITY = 0.08;

  private final List<Tally> tallies;
  private final double cells;

  VesselEvidence(Warp warp) {
    Raster[] maps = {warp.fixed, warp.moving};
    List<List<VesselSegment>> found =
        Parallel.map(2, side -> VesselSegment.find(maps[side], warp.shared));
    double agreement = 0;
    for (VesselSegment segment : found.get(0)) {
      agreement += segment.response(warp.moving, 0);
    }
    int polarity = agreement < 0 ? -1 : 1;
    tallies =
        Arrays.asList(
            new Tally(found.get(0), found.get(1), warp.moving, polarity),
            new Tally(found.get(1), found.get(0), warp.fixed, polarity));
    cells = warp.shared.sum() / (VesselSegment.CELL_PX * VesselSegment.CELL_PX);
  }

  /** Whether most vessels of one field lie on vessels of the other. */
  boolean confirms() {
    return tallies.stream()
        .anyMatch(
            tally -> tally.partnered >= Math.max(MIN_SEGMENTS, MIN_PARTNERED_SHARE * tally.count));
  }

  /** Whether the vessels of both fields land on bare retina. */
  boolean contradicts() {
    return leavesBare() && bareShare() > MAX_BARE_SHARE;
  }

  /** Whether each field has a long vessel's worth of segments on bare retina. */
  boolean leavesBare() {
    return tallies.stream().allMatch(tally -> tally.bare >= MIN_SEGMENTS);
  }

  /** Whether one field shows a tree of vessels, of which the other has next to nothing. */
  boolean isOneSided() {
    return !confirms() && tallies.stream().anyMatch(this::isClear);
  }

  /** Whether both fields are clear enough for their vessels to overrule the user's landmarks. */
  boolean isClear() {
    return tallies.stream().allMatch(this::isClear);
  }

  private boolean isClear(Tally tally) {
    return tally.count >= Math.max(MIN_SEGMENTS, MIN_CLEAR_DENSITY * cells);
  }

  /** The share of the telling segments that land on bare retina, in the field with the lower. */
  double bareShare() {
    return Math.min(tallies.get(0).bareShare(), tallies.get(1).bareShare());
  }

  /** The fate of one field's segments. */
  private static final class Tally {
    final int count;
    int partnered;
    int bare;

    Tally(List<VesselSegment> own, List<VesselSegment> others, Raster otherMap, int polarity) {
      count = own.size();
      int reachPx = CLEAR_REACH_CELLS * VesselSegment.CELL_PX;
      for (VesselSegment segment : own) {
        float best = Float.NEGATIVE_INFINITY;
        for (int acrossPx = -1; acrossPx <= 1; acrossPx++) {
          best = Math.max(best, polarity * segment.response(otherMap, acrossPx));
        }
        if (best >= MIN_PARTNER) {
          partnered++;
        } else if (best < MAX_BARE && segment.isNearAny(others, reachPx)) {
          bare++;
        }
      }
    }

    double bareShare() {
      return bare / Math.max(1.0, bare + partnered);
    }
  }
}
