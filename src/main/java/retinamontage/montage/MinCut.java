package retinamontage.montage;

import java.util.Arrays;

/**
 * The minimum cut of a grid with four neighbours, by first-in first-out push-relabel with global
 * relabelling (A. V. Goldberg and R. E. Tarjan, "A new approach to the maximum-flow problem",
 * Journal of the ACM 35(4), 1988, 921–940). No edge may touch the grid's outermost nodes.
 */
final class MinCut {
  /** Left, right, up and down; {@code direction ^ 1} is the opposite. */
  static final int DIRECTIONS = 4;

  private static final int CUT_OFF = Integer.MAX_VALUE - 1;

  /** What each direction adds to a node's index. */
  final int[] steps;

  /** For each node, the flow that it has to pass on; negative for what the sink can still take. */
  private final float[] excess;

  private final float[] capacities;

  /** For each node, a lower bound on the edges between it and the sink. */
  private final int[] heights;

  private final int[] queue;
  private int head;
  private int size;

  MinCut(int width, int height) {
    steps = new int[] {-1, 1, -width, width};
    excess = new float[width * height];
    capacities = new float[DIRECTIONS * excess.length];
    heights = new int[excess.length];
    queue = new int[excess.length];
  }

  /** Adds to what it costs, more or less, to choose a node. */
  void addCost(int node, float cost) {
    excess[node] += cost;
  }

  /** Sets what it costs to choose the neighbour in a direction without the node itself. */
  void setEdge(int node, int direction, float cost) {
    capacities[DIRECTIONS * node + direction] = Math.max(0, cost);
  }

  /** The nodes of the cheapest choice; the fewest if several cost the same. */
  int[] solve() {
    int reached = relabelAll();
    while (enqueueActive(reached)) {
      for (int budget = reached; budget > 0 && size > 0; budget--) {
        int node = queue[head];
        head = (head + 1) % queue.length;
        size--;
        discharge(node);
      }
      reached = relabelAll();
    }
    return Arrays.copyOf(queue, reached);
  }

  /** A breadth-first search from the sink. It leaves the nodes that it reaches in the queue. */
  private int relabelAll() {
    int count = 0;
    for (int node = 0; node < excess.length; node++) {
      heights[node] = excess[node] < 0 ? 0 : CUT_OFF;
      if (excess[node] < 0) {
        queue[count++] = node;
      }
    }
    for (int next = 0; next < count; next++) {
      int node = queue[next];
      for (int direction = 0; direction < DIRECTIONS; direction++) {
        int other = node + steps[direction];
        if (heights[other] == CUT_OFF && capacities[DIRECTIONS * other + (direction ^ 1)] > 0) {
          heights[other] = heights[node] + 1;
          queue[count++] = other;
        }
      }
    }
    return count;
  }

  /** Keeps those of the reached nodes that have flow, furthest first, so that it gathers. */
  private boolean enqueueActive(int reached) {
    int[] order = Arrays.copyOf(queue, reached);
    head = 0;
    size = 0;
    for (int i = reached - 1; i >= 0; i--) {
      if (excess[order[i]] > 0) {
        queue[size++] = order[i];
      }
    }
    return size > 0;
  }

  private void discharge(int node) {
    int lowest = CUT_OFF;
    for (int direction = 0; direction < DIRECTIONS && excess[node] > 0; direction++) {
      int edge = DIRECTIONS * node + direction;
      int other = node + steps[direction];
      if (capacities[edge] > 0 && heights[other] < heights[node]) {
        float flow = Math.min(excess[node], capacities[edge]);
        capacities[edge] -= flow;
        capacities[DIRECTIONS * other + (direction ^ 1)] += flow;
        excess[node] -= flow;
        boolean wasIdle = excess[other] <= 0;
        excess[other] += flow;
        if (wasIdle && excess[other] > 0) {
          queue[(head + size++) % queue.length] = other;
        }
      } else if (capacities[edge] > 0) {
        lowest = Math.min(lowest, heights[other]);
      }
    }
    if (excess[node] > 0 && lowest < CUT_OFF) {
      heights[node] = lowest + 1;
      queue[(head + size++) % queue.length] = node;
    }
  }
}
