package retinamontage.alignment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.alignment.PatchSurface.Peak;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;
import retinamontage.surface.Point2;

class PatchCorrelationTest {
  private static final PreparedField FIELD =
      SimulatedFields.field("a", SimulatedEye.load().render(Shot.of(512).noisy(2, 1)));

  private static Warp warp(UnaryOperator<Point2> mapping) {
    return FIELD.warp(FIELD, mapping);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStripSumsScatteredCellsAsTheDefinitionDoes(boolean areWhole) {
    Warp warp = warp(pixel -> pixel.plus(new Point2(150, -3)));
    int side = CellStrip.CELL_PX;
    int columns = warp.fixed.width / side;
    Random random = new Random(1);
    int[] cells =
        IntStream.range(0, columns * (warp.fixed.height / side))
            .filter(cell -> random.nextBoolean())
            .toArray();
    int reach = 3;

    float[][] sums = new CellStrip(warp, cells, areWhole).sums(reach);

    for (int index = 0; index < cells.length; index++) {
      int down = random.nextInt(2 * reach + 1);
      int across = random.nextInt(2 * reach + 1);
      double products = 0;
      double squares = 0;
      for (int pixel = 0; pixel < side * side; pixel++) {
        int x = cells[index] % columns * side + pixel % side;
        int y = cells[index] / columns * side + pixel / side;
        int movedX = x + across - reach;
        int movedY = y + down - reach;
        if (movedX >= 0
            && movedY >= 0
            && movedX < warp.moving.width
            && movedY < warp.moving.height) {
          float moving = warp.moving.row(movedY)[movedX];
          products += warp.fixed.row(y)[x] * moving;
          squares += (areWhole ? 1 : warp.shared.row(y)[x]) * moving * moving;
        }
      }
      int shift = down * (2 * reach + 1) + across;
      assertEquals(products, sums[index][2 * shift], 0.01);
      assertEquals(squares, sums[index][2 * shift + 1], 0.01);
    }
  }

  @Test
  void theSearchFindsADisplacedHalfAsOneOfAllPatchesDoes() {
    Warp warp = warp(pixel -> pixel.y < 256 ? pixel : pixel.plus(new Point2(5, -4)));
    PatchCorrelation correlation = new PatchCorrelation(warp);

    List<PatchSurface> whole = correlation.surfaces(7);
    List<PatchSurface> searched = correlation.search(7);

    assertEquals(whole.size(), searched.size());
    int inPlace = 0;
    int displaced = 0;
    for (int patch = 0; patch < whole.size(); patch++) {
      Peak expected = whole.get(patch).peak(1);
      if (expected != null && expected.correlation > 0.9) {
        assertEquals(0, searched.get(patch).peak(1).shift.distanceTo(expected.shift), 0.01);
        inPlace += expected.shift.length() < 1 ? 1 : 0;
        displaced += expected.shift.length() > 4 ? 1 : 0;
      }
    }
    assertTrue(
        inPlace > 200 && displaced > 200, inPlace + " in place, " + displaced + " displaced");
  }
}
