package retinamontage.alignment;

import static retinamontage.alignment.CellStrip.CELL_PX;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import retinamontage.core.Parallel;
import retinamontage.image.Raster;
import retinamontage.surface.Point2;

/**
 * Normalised cross-correlation of the patches of a warp. A patch is two by two cells, which hold a
 * crossing with its arms, so each cell's sums serve four patches.
 */
final class PatchCorrelation {
  /** A patch counts if this share of it lies in both fields. */
  private static final double MIN_SHARED = 0.4;

  /** The centre of a patch's detail is found from blocks of this size. */
  private static final int BLOCK_PX = CELL_PX / 2;

  private static final int BLOCKS_ACROSS = 4;

  /** A strip of so many cells fits the processor's cache. */
  private static final int STRIP_CELLS = 64;

  /** A patch's squares add up to about a thousand. Less than this may be rounding error. */
  private static final float MIN_SQUARES = 0.01f;

  private final Warp warp;
  private final int columns;
  private final List<Patch> patches = new ArrayList<>();

  /** The cells that lie wholly in both fields. */
  private final BitSet whole = new BitSet();

  PatchCorrelation(Warp warp) {
    this.warp = warp;
    columns = warp.fixed.width / CELL_PX;
    Raster areas = squaresOfBlocks(warp.shared);
    Raster squares = squaresOfBlocks(warp.fixed);
    for (int cell = 0; cell < columns * (warp.fixed.height / CELL_PX); cell++) {
      float[] upper = areas.row(cell / columns * 2);
      float[] lower = areas.row(cell / columns * 2 + 1);
      int left = cell % columns * 2;
      float area = upper[left] + upper[left + 1] + lower[left] + lower[left + 1];
      whole.set(cell, area == CELL_PX * CELL_PX);
    }
    for (int row = 0; row + 1 < warp.fixed.height / CELL_PX; row++) {
      for (int column = 0; column + 1 < columns; column++) {
        Patch patch = new Patch(column, row, areas, squares);
        if (patch.area >= MIN_SHARED * 4 * CELL_PX * CELL_PX && patch.squares > 0) {
          patches.add(patch);
        }
      }
    }
  }

  private static Raster squaresOfBlocks(Raster map) {
    Raster blocks = new Raster(map.width / BLOCK_PX, map.height / BLOCK_PX);
    float[] sums = new float[map.width];
    for (int row = 0; row < blocks.height; row++) {
      Arrays.fill(sums, 0);
      for (int y = row * BLOCK_PX; y < (row + 1) * BLOCK_PX; y++) {
        addSquares(sums, map.row(y));
      }
      for (int column = 0; column < blocks.width; column++) {
        blocks.row(row)[column] = CellStrip.sumOfEight(sums, column * BLOCK_PX);
      }
    }
    return blocks;
  }

  private static void addSquares(float[] sums, float[] row) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] += row[x] * row[x];
    }
  }

  /** The surfaces of all patches in the overlap, for shifts up to the reach. */
  List<PatchSurface> surfaces(int reach) {
    return surfaces(patches, reach);
  }

  /**
   * The same, but a patch that clearly lies in place is sought no further than it takes to see
   * that. Most do, so a wide search costs little more than a narrow one.
   */
  List<PatchSurface> search(int reach) {
    List<PatchSurface> found = surfaces(reach > 2 ? 1 : reach);
    if (reach <= 2) {
      return found;
    }
    int polarity = PatchSurface.polarity(found);
    List<Patch> open = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (int index = 0; index < found.size(); index++) {
      if (!found.get(index).isInPlace(polarity)) {
        open.add(patches.get(index));
        places.add(index);
      }
    }
    List<PatchSurface> wider = surfaces(open, reach);
    for (int index = 0; index < wider.size(); index++) {
      found.set(places.get(index), wider.get(index));
    }
    return found;
  }

  private List<PatchSurface> surfaces(List<Patch> some, int reach) {
    BitSet needed = new BitSet();
    for (Patch patch : some) {
      needed.set(patch.cell, patch.cell + 2);
      needed.set(patch.cell + columns, patch.cell + columns + 2);
    }
    float[][] sums = new float[needed.length()][];
    BitSet cut = (BitSet) needed.clone();
    cut.andNot(whole);
    needed.and(whole);
    List<int[]> strips = strips(needed);
    strips.addAll(strips(cut));
    Parallel.forEach(
        strips.size(),
        strip -> {
          int[] own = strips.get(strip);
          float[][] found = new CellStrip(warp, own, whole.get(own[0])).sums(reach);
          for (int index = 0; index < own.length; index++) {
            sums[own[index]] = found[index];
          }
        });
    List<PatchSurface> surfaces = new ArrayList<>();
    some.forEach(patch -> surfaces.add(patch.surface(sums, reach)));
    return surfaces;
  }

  /** The cells in strips of about equal length. */
  private static List<int[]> strips(BitSet set) {
    int[] cells = set.stream().toArray();
    int count = (cells.length + STRIP_CELLS - 1) / STRIP_CELLS;
    List<int[]> strips = new ArrayList<>();
    for (int strip = 0; strip < count; strip++) {
      strips.add(
          Arrays.copyOfRange(
              cells, cells.length * strip / count, cells.length * (strip + 1) / count));
    }
    return strips;
  }

  /** What a patch holds at no shift. */
  private final class Patch {
    /** The number of its upper left cell. */
    final int cell;

    final float area;

    /** Of the fixed map. */
    final float squares;

    /** The shift is that of the patch's detail, so it belongs where the detail is. */
    private final Point2 center;

    Patch(int column, int row, Raster areaOfBlocks, Raster squaresOfBlocks) {
      cell = row * columns + column;
      float areaSum = 0;
      float squareSum = 0;
      double momentX = 0;
      double momentY = 0;
      for (int y = 2 * row; y < 2 * row + BLOCKS_ACROSS; y++) {
        for (int x = 2 * column; x < 2 * column + BLOCKS_ACROSS; x++) {
          float square = squaresOfBlocks.row(y)[x];
          areaSum += areaOfBlocks.row(y)[x];
          squareSum += square;
          momentX += square * (x + 0.5);
          momentY += square * (y + 0.5);
        }
      }
      area = areaSum;
      squares = squareSum;
      center = new Point2(momentX * BLOCK_PX / squares - 0.5, momentY * BLOCK_PX / squares - 0.5);
    }

    PatchSurface surface(float[][] cellSums, int reach) {
      float[] sums = cellSums[cell].clone();
      Raster.addScaled(sums, cellSums[cell + 1], 1);
      Raster.addScaled(sums, cellSums[cell + columns], 1);
      Raster.addScaled(sums, cellSums[cell + columns + 1], 1);
      float[] correlations = new float[sums.length / 2];
      for (int shift = 0; shift < correlations.length; shift++) {
        float both = squares * Math.max(MIN_SQUARES, sums[2 * shift + 1]) + Float.MIN_NORMAL;
        correlations[shift] = sums[2 * shift] / (float) Math.sqrt(both);
      }
      float weaker = Math.min(squares, Math.max(0, sums[correlations.length]));
      return new PatchSurface(center, reach, correlations, Math.sqrt(weaker / area));
    }
  }
}
