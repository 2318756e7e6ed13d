package retinamontage.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the moving simplices whose vertices all look like those of a fixed simplex. */
final class LookAlikes {
  private final LandmarkComplex moving;
  private final int[][] shortlists;

  LookAlikes(Problem problem) {
    moving = problem.moving;
    shortlists = new int[problem.fixed.size()][];
    for (int vertex = 0; vertex < shortlists.length; vertex++) {
      int[] shortlist = problem.shortlist(vertex);
      shortlists[vertex] = shortlist == null ? new int[0] : shortlist;
    }
  }

  /** The cliques of the moving graph that take one vertex from each fixed vertex's shortlist. */
  List<int[]> cliquesFor(int[] fixedVertices) {
    List<int[]> cliques = new ArrayList<>();
    extend(fixedVertices, new int[fixedVertices.length], 0, cliques);
    return cliques;
  }

  private void extend(int[] fixedVertices, int[] chosen, int index, List<int[]> cliques) {
    if (index == chosen.length) {
      cliques.add(Arrays.copyOf(chosen, index));
      return;
    }
    for (int vertex : shortlists[fixedVertices[index]]) {
      int joined = 0;
      while (joined < index && moving.graph().joins(chosen[joined], vertex)) {
        joined++;
      }
      if (joined == index) {
        chosen[index] = vertex;
        extend(fixedVertices, chosen, index + 1, cliques);
      }
    }
  }
}
