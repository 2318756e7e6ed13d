package retinamontage.mask;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class FieldCellsTest {
  @Test
  void nothingWrapsFromOneRowIntoTheNext() {
    assertCells("...## ...## ...## .....", cells("..... ....# ..... .....").dilated(1));
    assertCells("..... ###.. ..... .....", cells("...## ###.. ..... ....#").largestComponent());
  }

  @Test
  void anOpeningRemovesLinesAlongTheFrame() {
    assertCells("###... ###... ###... ......", cells("###.## ###.## ###.## ....##").opened());
  }

  @Test
  void gapsAreFilledAlongRowsAndColumns() {
    assertCells(".###. ####. ####. ..#..", cells(".#.#. ##.#. ####. ..#..").withoutGaps());
    assertCells("###. ###. ####", cells("###. #... ####").withoutGaps());
  }

  private static void assertCells(String expected, FieldCells actual) {
    assertArrayEquals(cells(expected).toArray(), actual.toArray());
  }

  private static FieldCells cells(String drawing) {
    String[] rows = drawing.split(" ", -1);
    String all = String.join("", rows);
    return new FieldGrid(rows[0].length(), rows.length).all().filter(i -> all.charAt(i) == '#');
  }
}
