package retinamontage.complex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The simplicial complex whose p-simplices are a graph's cliques of p + 1 vertices (Sharma and
 * Kaul, 2020, section 3).
 *
 * <p>A simplex lists its vertices in rising order, and the simplices of one dimension are numbered
 * in lexicographic order. The boundary matrix of dimension p has a column for each p-simplex and a
 * row for each (p − 1)-simplex, in compressed sparse columns. Its entries carry the usual signs, so
 * that the boundary of a boundary is zero.
 */
public final class CliqueComplex {
  private final List<List<int[]>> simplices = new ArrayList<>();

  /** For each dimension and simplex, the number of the first simplex that adds a vertex to it. */
  private final List<int[]> firstExtensions = new ArrayList<>();

  private final List<DMatrixSparseCSC> boundaries = new ArrayList<>();

  /** The cliques of the graph up to the given dimension. */
  public CliqueComplex(NeighborhoodGraph graph, int dimension) {
    List<int[]> vertices = new ArrayList<>();
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      vertices.add(new int[] {vertex});
    }
    simplices.add(vertices);
    for (int p = 1; p <= dimension; p++) {
      addDimension(graph);
      boundaries.add(buildBoundary(p));
    }
  }

  private void addDimension(NeighborhoodGraph graph) {
    List<int[]> lower = simplices.get(simplices.size() - 1);
    List<int[]> higher = new ArrayList<>();
    int[] firsts = new int[lower.size() + 1];
    for (int index = 0; index < lower.size(); index++) {
      int[] simplex = lower.get(index);
      int last = simplex[simplex.length - 1];
      for (int vertex : graph.neighbors(last)) {
        if (vertex > last && graph.joinsAll(vertex, simplex)) {
          higher.add(with(simplex, vertex));
        }
      }
      firsts[index + 1] = higher.size();
    }
    simplices.add(higher);
    firstExtensions.add(firsts);
  }

  private DMatrixSparseCSC buildBoundary(int p) {
    int columns = count(p);
    DMatrixSparseCSC boundary = new DMatrixSparseCSC(count(p - 1), columns, columns * (p + 1));
    for (int column = 0; column < columns; column++) {
      int[] simplex = simplices.get(p).get(column);
      for (int omitted = p; omitted >= 0; omitted--) {
        boundary.nz_rows[boundary.nz_length] = indexOf(without(simplex, omitted));
        boundary.nz_values[boundary.nz_length++] = omitted % 2 == 0 ? 1 : -1;
      }
      boundary.col_idx[column + 1] = boundary.nz_length;
    }
    boundary.indicesSorted = true;
    return boundary;
  }

  /** The vertices, and then one more. */
  public static int[] with(int[] vertices, int vertex) {
    int[] longer = Arrays.copyOf(vertices, vertices.length + 1);
    longer[vertices.length] = vertex;
    return longer;
  }

  /** The vertices without the one at the given index. */
  public static int[] without(int[] vertices, int index) {
    int[] rest = Arrays.copyOf(vertices, vertices.length - 1);
    System.arraycopy(vertices, index + 1, rest, index, rest.length - index);
    return rest;
  }

  public int count(int p) {
    return simplices.get(p).size();
  }

  public int[] vertices(int p, int simplex) {
    return simplices.get(p).get(simplex).clone();
  }

  /**
   * The number of the simplex with these vertices, given in rising order, or −1 if there is none.
   */
  public int indexOf(int[] vertices) {
    int index = vertices[0];
    for (int p = 1; p < vertices.length; p++) {
      int end = firstExtensions.get(p - 1)[index + 1];
      index = firstExtensions.get(p - 1)[index];
      while (index < end && simplices.get(p).get(index)[p] != vertices[p]) {
        index++;
      }
      if (index == end) {
        return -1;
      }
    }
    return index;
  }

  /** The number of the facet of a p-simplex that lacks its vertex at the given index. */
  public int facet(int p, int simplex, int omittedIndex) {
    DMatrixSparseCSC boundary = boundaries.get(p - 1);
    return boundary.nz_rows[boundary.col_idx[simplex] + p - omittedIndex];
  }

  DMatrixSparseCSC boundary(int p) {
    return boundaries.get(p - 1).copy();
  }
}
