package retinamontage.oct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;

class EnFaceTest {
  /** Three B-scans of two A-scans, in which a voxel's value is its depth plus 100 a B-scan. */
  private static final Volume RAMP =
      new Volume(
          "ramp",
          3,
          y -> {
            float[] voxels = new float[2 * 40];
            for (int i = 0; i < voxels.length; i++) {
              voxels[i] = Math.floorDiv(i, 2) + 100 * y;
            }
            return Picture.ofFloats(2, 40, voxels);
          });

  @ParameterizedTest
  @CsvSource({
    "ilm:rpe, MEAN, 15, 20",
    "ilm:rpe, MAX, 25, 30",
    "inner, MEAN, 11, 16",
    "whole, MEAN, 19.5, 19.5",
    "whole, MAX, 39, 39",
    "RPE-4 : rpe+2, MEAN, 24, 29",
    "rpe+10um:rpe+20um, MEAN, 28, 33",
    "ilm+0.5:ilm+0.5, MEAN, 5.5, 10.5",
    "rpe+12:rpe+14, MAX, 39, 39"
  })
  void slabsFollowTheSurfaces(String slab, Statistic statistic, float left, float right) {
    float[] pixels = project(slab, statistic, new BitSet(), OptionalDouble.of(5));
    assertArrayEquals(new float[] {left, right}, Arrays.copyOf(pixels, 2), 1e-4f);
  }

  @Test
  void aBlankBScanRepeatsItsOnlyNeighbour() {
    BitSet last = BitSet.valueOf(new long[] {0b100});
    float[] pixels = project("ilm:rpe", Statistic.MEAN, last, OptionalDouble.empty());
    assertArrayEquals(new float[] {15, 20, 115, 120, 115, 120}, pixels);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rpe:ilm", "rpe+100:rpe+200", "rpe:rpe+9um", "deep", "ilm", "3:9"})
  void refusesSlabsThatAreEmptyUnknownOrInUnknownUnits(String slab) {
    assertThrows(
        InputException.class,
        () -> project(slab, Statistic.MEAN, new BitSet(), OptionalDouble.empty()));
  }

  @Test
  void stripesGoAndAVesselAlongTheBScanStays() {
    float[][] rows = new float[40][10];
    Arrays.fill(rows[10], 30);
    Arrays.fill(rows[30], 0, 4, -30);
    float[][] even = Stripes.removeFrom(rows);
    assertEquals(0, even[10][5] - even[9][5], 0.5);
    assertEquals(-30, even[30][2] - even[29][2], 0.01);
  }

  private static float[] project(
      String slab, Statistic statistic, BitSet blank, OptionalDouble voxelUm) {
    float[][] inner = {{5, 10}, {5, 10}, {5, 10}};
    float[][] epithelium = {{25, 30}, {25, 30}, {25, 30}};
    BitSet[] cutOff = {new BitSet(), new BitSet(), new BitSet()};
    Surfaces surfaces = new Surfaces(2, inner, epithelium, blank, cutOff, cutOff, List.of());
    EnFace image =
        EnFace.project(RAMP, surfaces, Slab.parse(slab), statistic, voxelUm, Progress.NONE);
    return (float[]) image.picture().array(0);
  }
}
