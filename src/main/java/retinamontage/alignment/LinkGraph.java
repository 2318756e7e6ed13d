package retinamontage.alignment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import retinamontage.registration.PlacedField;

/** Which fields are joined, directly or through others. */
final class LinkGraph {
  static final int UNREACHED = Integer.MAX_VALUE;

  private final List<List<Integer>> neighbors = new ArrayList<>();

  /** Pinned fields, which come first, count as joined. */
  LinkGraph(List<PlacedField> fields, List<Link> links) {
    this(fields.size(), (int) fields.stream().filter(PlacedField::isPinned).count(), links);
  }

  LinkGraph(int fieldCount, int pinnedCount, List<Link> links) {
    for (int field = 0; field < fieldCount; field++) {
      neighbors.add(new ArrayList<>());
    }
    for (int pinned = 1; pinned < pinnedCount; pinned++) {
      join(0, pinned);
    }
    links.forEach(this::add);
  }

  void add(Link link) {
    join(link.fieldA, link.fieldB);
  }

  private void join(int a, int b) {
    neighbors.get(a).add(b);
    neighbors.get(b).add(a);
  }

  int degree(int field) {
    return neighbors.get(field).size();
  }

  /** For each field, the least number of links that lead to it, or {@link #UNREACHED}. */
  int[] hopsFrom(int start) {
    int[] hops = new int[neighbors.size()];
    Arrays.fill(hops, UNREACHED);
    hops[start] = 0;
    Deque<Integer> open = new ArrayDeque<>();
    open.add(start);
    while (!open.isEmpty()) {
      int field = open.remove();
      for (int next : neighbors.get(field)) {
        if (hops[next] == UNREACHED) {
          hops[next] = hops[field] + 1;
          open.add(next);
        }
      }
    }
    return hops;
  }

  /** The fields that the start is joined to, itself first. */
  List<Integer> groupOf(int start) {
    int[] hops = hopsFrom(start);
    List<Integer> group = new ArrayList<>();
    for (int field = 0; field < hops.length; field++) {
      if (hops[field] != UNREACHED) {
        group.add(field == start ? 0 : group.size(), field);
      }
    }
    return group;
  }
}
