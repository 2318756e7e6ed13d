package retinamontage.measure;

import java.awt.geom.Area;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import retinamontage.core.Lists;
import retinamontage.surface.Rings;

/** One lesion, followed over the visits by the overlap of its outlines on the retina. */
final class Lesion {
  /**
   * A patch continues a lesion if they share this much of the smaller one. Neighbours share less
   * where an outline or the registration is a little off.
   */
  private static final double MIN_OVERLAP_SHARE = 0.1;

  /** From 1, by the visit on which it appears and then by size. */
  final int number;

  /** On each visit; several where it has split, and none where it is not outlined. */
  final List<List<Share>> shares = new ArrayList<>();

  /** On each visit, the numbers of the others with which it shares a patch. */
  final List<SortedSet<Integer>> mergedWith = new ArrayList<>();

  private Lesion(int number, int visits) {
    this.number = number;
    for (int visit = 0; visit < visits; visit++) {
      shares.add(new ArrayList<>());
      mergedWith.add(new TreeSet<>());
    }
  }

  /** The lesions of visits that come in the order of time. */
  static List<Lesion> link(List<Survey> surveys) {
    List<Lesion> lesions = new ArrayList<>();
    for (int visit = 0; visit < surveys.size(); visit++) {
      Map<Lesion, Area> before = new LinkedHashMap<>();
      for (Lesion lesion : lesions) {
        before.put(lesion, lesion.placeAt(visit));
      }
      List<Patch> patches = new ArrayList<>(surveys.get(visit).patches);
      Map<Patch, Double> sizes = new HashMap<>();
      patches.forEach(patch -> sizes.put(patch, Rings.size(patch.shape)));
      patches.sort(Collections.reverseOrder(Comparator.comparing(sizes::get)));
      for (Patch patch : patches) {
        Map<Lesion, Area> parents = new LinkedHashMap<>(before);
        parents.values().removeIf(earlier -> !continues(patch.shape, earlier));
        if (parents.isEmpty()) {
          lesions.add(new Lesion(lesions.size() + 1, surveys.size()));
          parents.put(lesions.get(lesions.size() - 1), patch.shape);
        }
        hand(patch, parents, visit);
      }
    }
    return lesions;
  }

  private static boolean continues(Area now, Area earlier) {
    double overlapPx = Rings.overlap(now, earlier);
    return overlapPx > 0
        && overlapPx >= MIN_OVERLAP_SHARE * Math.min(Rings.size(now), Rings.size(earlier));
  }

  private static void hand(Patch patch, Map<Lesion, Area> parents, int visit) {
    Iterator<Share> shares =
        (parents.size() == 1
                ? Collections.singletonList(Share.whole(patch))
                : Share.divide(patch, new ArrayList<>(parents.values())))
            .iterator();
    List<Lesion> owners = new ArrayList<>();
    for (Lesion lesion : parents.keySet()) {
      Share share = shares.next();
      if (!share.shape.isEmpty()) {
        lesion.shares.get(visit).add(share);
        owners.add(lesion);
      }
    }
    for (Lesion lesion : owners) {
      owners.stream()
          .filter(other -> other.number != lesion.number)
          .forEach(other -> lesion.mergedWith.get(visit).add(other.number));
    }
  }

  /** Its shape on a visit; else the last that it had, or else the first that it will have. */
  Area placeAt(int visit) {
    int[] outlined =
        IntStream.range(0, shares.size()).filter(i -> !shares.get(i).isEmpty()).toArray();
    int nearest = Arrays.stream(outlined).filter(i -> i <= visit).max().orElse(outlined[0]);
    return Rings.union(Lists.map(shares.get(nearest), share -> share.shape));
  }
}
