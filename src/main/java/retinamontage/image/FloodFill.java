package retinamontage.image;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Takes connected sets of a grid's cells, each cell once. Cells are row-major indices. */
public final class FloodFill {
  /** The steps to the four neighbours at the sides, and then to those at the corners. */
  private static final int[] ACROSS = {-1, 1, 0, 0, -1, 1, -1, 1};

  private static final int[] DOWN = {0, 0, -1, 1, -1, -1, 1, 1};

  private final int width;
  private final int height;
  private final int neighbours;
  private final BitSet taken;
  private final int[] queue;

  private FloodFill(int width, int height, int neighbours) {
    this.width = width;
    this.height = height;
    this.neighbours = neighbours;
    taken = new BitSet(width * height);
    queue = new int[width * height];
  }

  /** Cells are joined by their sides. */
  public static FloodFill overSides(int width, int height) {
    return new FloodFill(width, height, 4);
  }

  /** Cells are joined by their corners too. */
  public static FloodFill overCorners(int width, int height) {
    return new FloodFill(width, height, 8);
  }

  public boolean hasTaken(int cell) {
    return taken.get(cell);
  }

  /**
   * Takes the seed, and the members that a way over untaken members joins to it. They come breadth
   * first.
   */
  public int[] take(int seed, IntPredicate isMember) {
    taken.set(seed);
    queue[0] = seed;
    int size = 1;
    for (int head = 0; head < size; head++) {
      size = spread(queue[head], isMember, size);
    }
    return Arrays.copyOf(queue, size);
  }

  /** A method of its own, so that a JVM that has just started soon compiles it. */
  private int spread(int cell, IntPredicate isMember, int queued) {
    int column = cell % width;
    int row = cell / width;
    int size = queued;
    for (int step = 0; step < neighbours; step++) {
      int x = column + ACROSS[step];
      int y = row + DOWN[step];
      int next = y * width + x;
      if (x >= 0 && x < width && y >= 0 && y < height && !taken.get(next) && isMember.test(next)) {
        taken.set(next);
        queue[size++] = next;
      }
    }
    return size;
  }
}
