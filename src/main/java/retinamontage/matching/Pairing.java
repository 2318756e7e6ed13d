package retinamontage.matching;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A one-to-one correspondence between some fixed and some moving vertices, while it is built. */
final class Pairing {
  static final int NONE = -1;

  private final int[] partners;
  private final boolean[] taken;
  private int size;

  Pairing(int fixedCount, int movingCount) {
    partners = new int[fixedCount];
    Arrays.fill(partners, NONE);
    taken = new boolean[movingCount];
  }

  int size() {
    return size;
  }

  int partner(int fixed) {
    return partners[fixed];
  }

  /** The fixed vertices that have partners, in rising order. */
  int[] fixedVertices() {
    int[] matched = new int[size];
    for (int vertex = 0, count = 0; count < size; vertex++) {
      if (partners[vertex] != NONE) {
        matched[count++] = vertex;
      }
    }
    return matched;
  }

  /** The other fixed vertices, in rising order. */
  int[] unmatched() {
    return IntStream.range(0, partners.length).filter(vertex -> partners[vertex] == NONE).toArray();
  }

  int[] partners(int[] fixedVertices) {
    int[] found = new int[fixedVertices.length];
    Arrays.setAll(found, index -> partners[fixedVertices[index]]);
    return found;
  }

  /** Whether the pair is held already or can be added. */
  boolean allows(int fixed, int moving) {
    return partners[fixed] == moving || (partners[fixed] == NONE && !taken[moving]);
  }

  /** Adds the pair, unless one of its vertices has a partner. */
  void offer(int fixed, int moving) {
    if (partners[fixed] == NONE && !taken[moving]) {
      partners[fixed] = moving;
      taken[moving] = true;
      size++;
    }
  }

  /** The number of pairs that both pairings hold. */
  int sharedWith(Pairing other) {
    return (int)
        Arrays.stream(fixedVertices()).filter(v -> partners[v] == other.partners[v]).count();
  }

  /** The same pairs, with the roles of fixed and moving swapped. */
  Pairing reversed() {
    Pairing reversed = new Pairing(taken.length, partners.length);
    for (int vertex : fixedVertices()) {
      reversed.offer(partners[vertex], vertex);
    }
    return reversed;
  }

  /** A copy with those pairs of the other pairing added whose vertices are free. */
  Pairing joinedWith(Pairing other) {
    Pairing joined = new Pairing(partners.length, taken.length);
    for (Pairing part : Arrays.asList(this, other)) {
      for (int vertex : part.fixedVertices()) {
        joined.offer(vertex, part.partners[vertex]);
      }
    }
    return joined;
  }

  boolean sameAs(Pairing other) {
    return Arrays.equals(partners, other.partners);
  }
}
