package retinamontage.oct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Finding;
import retinamontage.core.Parallel;
import retinamontage.registration.DepthFrame;
import retinamontage.registration.DepthShift;
import retinamontage.registration.SeamGrid;

/** Brings volumes whose en-face images are registered to one depth, by their surfaces. */
public final class DepthAlignment {
  /** A smaller overlap, under 0.5 % of a volume, is a touch of corners. */
  private static final int MIN_TIES = 20;

  private final List<VolumeOverlap> overlaps;
  private final List<DepthShift> unaligned;
  private final List<DepthShift> tilted;
  public final DepthFrame frame;
  private final List<Finding> notes = new ArrayList<>();

  /** Aligns the scans to the first, which keeps its tilt and the depth of its voxels. */
  public DepthAlignment(List<PlacedScan> scans) {
    unaligned = unaligned(scans);
    overlaps = overlaps(scans, unaligned);
    tilted = TiltFit.fit(unaligned, overlaps);
    List<SeamFit> seams = Parallel.map(scans.size(), i -> new SeamFit(scans, tilted, i));
    frame =
        framed(
            scans,
            Parallel.map(scans.size(), i -> tilted.get(i).withSeam(seams.get(i).fit(overlaps))));
    for (VolumeOverlap overlap : overlaps) {
      int a = overlap.first;
      int b = overlap.second;
      double unbent = Math.max(seams.get(a).unbentShare(b), seams.get(b).unbentShare(a));
      if (unbent > 0) {
        notes.add(
            Finding.notice(
                "unbent seam",
                String.format(
                    Locale.ROOT,
                    "In about %d %% of the overlap of %s and %s, their surfaces are missing or disagree."
                        + " The seam is not bent there, so a step in depth may remain.",
                    Math.max(1, Math.round(100 * unbent)),
                    scans.get(a).field.name(),
                    scans.get(b).field.name()),
                scans.get(a).field.name(),
                scans.get(b).field.name()));
      }
    }
  }

  /** A sentence for each overlap in part of which no step could be measured and bent away. */
  public List<Finding> notes() {
    return Collections.unmodifiableList(notes);
  }

  public List<VolumeOverlap> overlaps() {
    return Collections.unmodifiableList(overlaps);
  }

  /**
   * The indices of the scans that no chain of overlaps ties to the first. Their depth is left as it
   * was scanned.
   */
  public List<Integer> unlinked() {
    List<Integer> unlinked =
        IntStream.range(1, unaligned.size()).boxed().collect(Collectors.toList());
    for (int pass = 1; pass < unaligned.size(); pass++) {
      for (VolumeOverlap overlap : overlaps) {
        List<Integer> ends = Arrays.asList(overlap.first, overlap.second);
        if (!unlinked.containsAll(ends)) {
          unlinked.removeAll(ends);
        }
      }
    }
    return unlinked;
  }

  /** The median step in an overlap of the volumes as they were scanned. */
  public double stepBeforeVoxels(VolumeOverlap overlap) {
    return overlap.stepVoxels(unaligned.get(overlap.first), unaligned.get(overlap.second));
  }

  /** The median step that offsets and tilts leave in an overlap, and that bending takes up. */
  public double stepAfterVoxels(VolumeOverlap overlap) {
    return overlap.stepVoxels(tilted.get(overlap.first), tilted.get(overlap.second));
  }

  private static List<DepthShift> unaligned(List<PlacedScan> scans) {
    OptionalDouble fusedUm = scans.get(0).voxelDepthUm;
    List<DepthShift> shifts = new ArrayList<>();
    for (PlacedScan scan : scans) {
      boolean known = fusedUm.isPresent() && scan.voxelDepthUm.isPresent();
      double scale = known ? scan.voxelDepthUm.getAsDouble() / fusedUm.getAsDouble() : 1;
      shifts.add(new DepthShift(scan.depth, scale, 0, 0, 0, SeamGrid.NONE));
    }
    return shifts;
  }

  private static List<VolumeOverlap> overlaps(List<PlacedScan> scans, List<DepthShift> shifts) {
    List<VolumeOverlap> overlaps = new ArrayList<>();
    for (int a = 0; a < scans.size(); a++) {
      for (int b = a + 1; b < scans.size(); b++) {
        double scale = shifts.get(b).scale / shifts.get(a).scale;
        VolumeOverlap overlap = new VolumeOverlap(scans, a, b, scale);
        if (overlap.ties.size() >= MIN_TIES) {
          overlaps.add(overlap);
        }
      }
    }
    return overlaps;
  }

  /** Lowers all volumes by whole voxels until none sticks out at the top. */
  private static DepthFrame framed(List<PlacedScan> scans, List<DepthShift> shifts) {
    DoubleSummaryStatistics depths = new DoubleSummaryStatistics();
    for (int i = 0; i < scans.size(); i++) {
      DepthShift shift = shifts.get(i);
      for (int y = 0; y < scans.get(i).field.height(); y++) {
        for (int x = 0; x < scans.get(i).field.width(); x++) {
          double top = shift.at(x, y);
          depths.accept(top);
          depths.accept(top + shift.scale * (shift.depth - 1));
        }
      }
    }
    long top = Math.round(depths.getMin());
    Map<String, DepthShift> named = new LinkedHashMap<>();
    for (int i = 0; i < scans.size(); i++) {
      named.put(scans.get(i).field.name(), shifts.get(i).loweredBy((double) -top));
    }
    int depth = (int) (Math.round(depths.getMax()) - top + 1);
    return new DepthFrame(depth, scans.get(0).voxelDepthUm, named);
  }
}
