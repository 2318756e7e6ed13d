package retinamontage.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class FloodFillTest {
  /** Four columns: the end of the first row and the start of the second are no neighbours. */
  private static final IntPredicate MARKED = cell -> ("..##" + "#..#" + "#.#.").charAt(cell) == '#';

  @Test
  void sidesJoinCellsBreadthFirstAndNeverRoundTheEdge() {
    FloodFill fill = FloodFill.overSides(4, 3);
    assertArrayEquals(new int[] {3, 2, 7}, fill.take(3, MARKED));
    assertTrue(fill.hasTaken(7));
    assertFalse(fill.hasTaken(4));
    assertArrayEquals(new int[] {4, 8}, fill.take(4, MARKED));
  }

  @Test
  void cornersJoinFurtherCells() {
    assertArrayEquals(new int[] {3, 2, 7, 10}, FloodFill.overCorners(4, 3).take(3, MARKED));
  }

  @Test
  void takenCellsBarTheWay() {
    FloodFill fill = FloodFill.overSides(3, 1);
    assertArrayEquals(new int[] {1}, fill.take(1, cell -> false));
    assertArrayEquals(new int[] {0}, fill.take(0, cell -> true));
  }
}
