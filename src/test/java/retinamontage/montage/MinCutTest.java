package retinamontage.montage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MinCutTest {
  private static final int WIDTH = 6;
  private static final int[] INNER = {7, 8, 9, 10, 13, 14, 15, 16, 19, 20, 21, 22};

  @Test
  void noChoiceIsCheaperThanTheCut() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      MinCut cut = new MinCut(WIDTH, 5);
      int[] costs = random.ints(30, -9, 10).toArray();
      int[][] edges = new int[30][30];
      for (int node : INNER) {
        cut.addCost(node, costs[node]);
        for (int direction = 0; direction < MinCut.DIRECTIONS; direction++) {
          int next = node + cut.steps[direction];
          edges[node][next] = Arrays.binarySearch(INNER, next) < 0 ? 0 : random.nextInt(6);
          cut.setEdge(node, direction, edges[node][next]);
        }
      }
      int found =
          Arrays.stream(cut.solve()).map(node -> 1 << Arrays.binarySearch(INNER, node)).sum();
      int least =
          IntStream.range(0, 1 << INNER.length)
              .map(set -> cost(set, costs, edges))
              .min()
              .orElseThrow();
      assertEquals(least, cost(found, costs, edges));
    }
  }

  private static int cost(int set, int[] costs, int[][] edges) {
    int sum = 0;
    for (int i = 0; i < INNER.length; i++) {
      sum += (set >> i & 1) * costs[INNER[i]];
      for (int j = 0; j < INNER.length; j++) {
        sum += (~set >> i & set >> j & 1) * edges[INNER[i]][INNER[j]];
      }
    }
    return sum;
  }
}
