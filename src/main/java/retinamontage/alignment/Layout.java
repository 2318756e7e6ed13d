package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import retinamontage.eye.Eye;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Vector3;

/** Fields that links join into one group, placed by one joint fit. The first is the reference. */
final class Layout {
  /** A link that is more strained than this belongs to a loop that does not close. */
  static final double MAX_STRAIN = 6;

  /** Layouts whose total strains differ by less than this are equally good. */
  private static final double SAME_STRAIN = 2;

  /** A wrong link strains its whole loop, so this many of the most strained are suspects. */
  private static final int MAX_SUSPECTS = 12;

  /** Sums of angles that differ by less are equal: two fields are always equally central. */
  private static final double SAME_CENTRALITY = 1e-9;

  final List<PlacedField> placed;
  final List<Link> links;

  private final List<PlacedField> unplaced;
  private final Eye eye;

  /** Places the fields along their best links, and then fits them to all links at once. */
  Layout(List<PlacedField> unplaced, List<Link> links, Eye eye) {
    this.unplaced = unplaced;
    this.links = links;
    this.eye = eye;
    List<TiePoint> ties = new ArrayList<>();
    links.forEach(link -> ties.addAll(link.ties));
    placed = JointFit.leastSquares(alongBestLinks(), ties, eye);
  }

  /** The layout of the same fields on these links, which include its own. */
  Layout with(List<Link> more) {
    return more.size() == links.size() ? this : new Layout(unplaced, new ArrayList<>(more), eye);
  }

  private List<PlacedField> alongBestLinks() {
    List<PlacedField> fields = new ArrayList<>(unplaced);
    boolean[] reached = new boolean[fields.size()];
    int start = Math.max(1, (int) fields.stream().filter(PlacedField::isPinned).count());
    Arrays.fill(reached, 0, start, true);
    for (int count = start; count < fields.size(); count++) {
      Link best =
          Collections.max(
              links,
              Comparator.comparingDouble(
                  link -> reached[link.fieldA] == reached[link.fieldB] ? -1 : link.evidence));
      int from = reached[best.fieldA] ? best.fieldA : best.fieldB;
      int to = best.fieldA + best.fieldB - from;
      List<PlacedField> pair = PairFit.rough(fields.get(from), fields.get(to), best.tiesFrom(from));
      if (pair == null) {
        throw new FitFailure(
            "the links ask for a magnification of "
                + fields.get(to).name()
                + " that no camera has");
      }
      fields.set(to, pair.get(1));
      reached[to] = true;
    }
    return fields;
  }

  /**
   * The layout without the links that keep loops from closing. The link to go is the one whose loss
   * lets the rest agree; where several would, it is the one with the least evidence.
   */
  Layout withLoopsClosed() {
    if (strained().isEmpty()) {
      return this;
    }
    List<Link> suspects = new ArrayList<>(links);
    suspects.removeIf(
        link -> new LinkGraph(placed, without(link)).groupOf(0).size() < placed.size());
    suspects.sort(Comparator.comparingDouble(link -> -link.strain(placed)));
    suspects = suspects.subList(0, Math.min(MAX_SUSPECTS, suspects.size()));
    suspects.sort(Comparator.comparingDouble(link -> link.evidence));
    Layout best = null;
    for (Link suspect : suspects) {
      Layout rest = new Layout(unplaced, without(suspect), eye);
      best = best == null || rest.totalStrain() < best.totalStrain() - SAME_STRAIN ? rest : best;
    }
    return best == null || best.totalStrain() > totalStrain() - MAX_STRAIN
        ? this
        : best.withLoopsClosed();
  }

  /**
   * The field nearest to all others; of equally central ones, that with the widest view. A
   * wide-field image goes before any other, and then one of those that are named.
   */
  int mostCentral(Set<String> leading) {
    Comparator<PlacedField> ranking =
        Comparator.comparing((PlacedField field) -> field.geometry().isWideField())
            .thenComparing(field -> leading.contains(field.name()));
    double[] sums = new double[placed.size()];
    int best = 0;
    for (int field = 0; field < sums.length; field++) {
      for (PlacedField other : placed) {
        sums[field] += Math.pow(axis(placed.get(field)).angleRadiansTo(axis(other)), 2);
      }
      boolean wider = placed.get(field).viewRadians() > placed.get(best).viewRadians();
      boolean nearer = sums[field] < sums[best] + (wider ? SAME_CENTRALITY : -SAME_CENTRALITY);
      int lead = ranking.compare(placed.get(field), placed.get(best));
      best = (lead == 0 ? nearer : lead > 0) ? field : best;
    }
    return best;
  }

  private static Vector3 axis(PlacedField field) {
    return field.direction(field.camera().center());
  }

  private List<Link> without(Link link) {
    List<Link> rest = new ArrayList<>(links);
    rest.remove(link);
    return rest;
  }

  /** The links of loops that do not close. */
  List<Link> strained() {
    return links.stream()
        .filter(link -> link.strain(placed) > MAX_STRAIN)
        .collect(Collectors.toList());
  }

  private double totalStrain() {
    return links.stream().mapToDouble(link -> link.strain(placed)).sum();
  }
}
