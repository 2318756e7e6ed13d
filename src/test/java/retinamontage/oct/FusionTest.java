package retinamontage.oct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import retinamontage.core.Finding;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.registration.DepthFrame;
import retinamontage.registration.DepthShift;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SeamGrid;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.surface.Point2;

class FusionTest {
  private static final SimulatedOct OCT = new SimulatedOct(SimulatedEye.load());
  private static final Scan LEVEL = Scan.of(64, 48, 160);

  @Test
  void recoversOffsetsAndTiltsAlongAChain() {
    Scan first = LEVEL.aimed(-12, 0, 0);
    Scan middle = LEVEL.aimed(0, 2, 30).sunk(12, 20, -10).noisy(8, 1);
    Scan last = LEVEL.aimed(12, 0, -4).sunk(-9, -12, 16).noisy(8, 2).blinking(20, 21);
    List<Scan> scans = List.of(first, last, middle);
    DepthFrame frame = align(scans).frame;
    double lowered = frame.shift("0").at(0, 0);
    for (int i = 1; i < scans.size(); i++) {
      for (Point2 corner : List.of(Point2.ORIGIN, new Point2(63, 0), new Point2(63, 47))) {
        double found = frame.shift("" + i).at(corner.x, corner.y) - lowered;
        assertEquals(-scans.get(i).shift(corner.x, corner.y), found, 1.5);
      }
    }
  }

  @Test
  void bendsAwayTheMotionThatNoTiltExplains() {
    DepthAlignment alignment = align(List.of(LEVEL, LEVEL.aimed(10, 0, 0).pulsing(6)));
    VolumeOverlap overlap = alignment.overlaps().get(0);
    DepthFrame frame = alignment.frame;
    assertFalse(overlap.isDoubtful());
    assertEquals(List.of(), alignment.notes());
    assertTrue(alignment.stepAfterVoxels(overlap) > 2);
    assertTrue(overlap.stepVoxels(frame.shift("0"), frame.shift("1")) < 0.7);
  }

  @Test
  void doubtsAnOverlapWhoseThicknessesDiffer() {
    PlacedScan thick = placed(Scan.of(64, 48, 220), "1", OptionalDouble.empty());
    DepthAlignment alignment =
        new DepthAlignment(List.of(placed(LEVEL, "0", OptionalDouble.empty()), thick));
    assertTrue(alignment.overlaps().get(0).isDoubtful());
  }

  @Test
  void reportsThePartOfASeamThatALongBlinkLeavesUnbent() {
    // Of 33 rows of nodes, 7 have only the blank B-scans 18 to 29 within their reach.
    Scan blinking = LEVEL.blinking(IntStream.rangeClosed(18, 29).boxed().toArray(Integer[]::new));
    assertEquals(
        List.of(
            "In about 21 % of the overlap of 0 and 1, their surfaces are missing or disagree."
                + " The seam is not bent there, so a step in depth may remain."),
        Finding.texts(align(List.of(LEVEL, blinking)).notes()));
  }

  @Test
  void layersRunOnThroughTheSeamWhateverTheVoxelDepth() {
    Scan left = LEVEL.aimed(-6, 0, 0);
    Scan right = Scan.of(80, 40, 240).aimed(6, 0, 8).sunk(20, 30, -15).blinking(19, 20);
    DepthFrame frame = align(List.of(left, right)).frame;
    PlacedField target = LEVEL.field("between");
    Fusion fusion =
        new Fusion(
            List.of(source(left, "0", frame), source(right, "1", frame)),
            target,
            frame.shift("montage"));
    List<Picture> bScans = new ArrayList<>();
    for (int y = 8; y < 18; y++) {
      bScans.add(fusion.bScan(y));
    }
    Surfaces fused =
        SurfaceFinder.trace(new Volume("fused", 10, bScans::get), Progress.NONE).surfaces;
    double lowered = frame.shift("0").at(0, 0);
    for (int x = 0; x < 64; x++) {
      assertEquals(SimulatedOct.epithelium(LEVEL, x, 13) + lowered, fused.epithelium(x, 5), 2);
    }
  }

  @Test
  void anotherVolumeFillsABlink() {
    Scan blinking = LEVEL.blinking(10);
    DepthFrame frame = align(List.of(blinking, LEVEL)).frame;
    Fusion fusion =
        new Fusion(
            List.of(source(blinking, "0", frame), source(LEVEL, "1", frame)),
            LEVEL.field("1"),
            frame.shift("1"));
    byte[] fused = (byte[]) fusion.bScan(10).array(0);
    byte[] seeing = (byte[]) OCT.structure(LEVEL).bScan(10).array(0);
    for (int i = 0; i < fused.length; i++) {
      assertEquals(seeing[i] & 0xff, fused[i] & 0xff, 1);
    }
  }

  @Test
  void anotherVolumeFillsVoxelsWithoutData() {
    DepthFrame frame = align(List.of(LEVEL, LEVEL)).frame;
    List<FusionSource> sources = new ArrayList<>();
    for (float level : new float[] {Float.MAX_VALUE, 5}) {
      float[] voxels = new float[64 * 160];
      Arrays.fill(voxels, level);
      Volume volume = new Volume("even", 48, y -> Picture.ofFloats(64, 160, voxels));
      sources.add(new FusionSource(volume, LEVEL.field(""), frame.shift("0"), new BitSet()));
    }
    Picture fused = new Fusion(sources, LEVEL.field(""), frame.shift("0")).bScan(10);
    assertEquals(5, fused.get(0, 80 * 64 + 30), 1e-4);
  }

  @Test
  void keepsSixteenBitsAndReadsEachBScanOnce() {
    AtomicInteger reads = new AtomicInteger();
    Volume volume =
        new Volume(
            "steps",
            6,
            y -> {
              reads.incrementAndGet();
              return Picture.ofShorts(2, 2, new short[] {1000, 1000, -2, -2});
            });
    PlacedField field = Scan.of(2, 6, 2).field("steps");
    DepthShift lowered = new DepthShift(2, 1, 1, 0, 0, SeamGrid.NONE);
    Fusion fusion =
        new Fusion(
            List.of(new FusionSource(volume, field, lowered, new BitSet())),
            field,
            DepthShift.none(4));
    reads.set(0);
    for (int y = 0; y < 6; y++) {
      assertArrayEquals(
          new short[] {0, 0, 1000, 1000, -2, -2, 0, 0}, (short[]) fusion.bScan(y).array(0));
    }
    assertEquals(6, reads.get());
  }

  private static FusionSource source(Scan scan, String name, DepthFrame frame) {
    BitSet blank = new BitSet();
    scan.blinks().forEach(blank::set);
    return new FusionSource(OCT.structure(scan), scan.field(name), frame.shift(name), blank);
  }

  private static DepthAlignment align(List<Scan> scans) {
    List<PlacedScan> placed = new ArrayList<>();
    for (Scan scan : scans) {
      placed.add(placed(scan, "" + placed.size(), OptionalDouble.of(1000.0 / scan.depth())));
    }
    return new DepthAlignment(placed);
  }

  private static PlacedScan placed(Scan scan, String name, OptionalDouble voxelUm) {
    Surfaces surfaces = SurfaceFinder.trace(OCT.structure(scan), Progress.NONE).surfaces;
    return new PlacedScan(scan.field(name), surfaces, scan.depth(), voxelUm);
  }
}
