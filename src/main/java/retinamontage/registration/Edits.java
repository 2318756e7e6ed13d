package retinamontage.registration;

import static java.util.Collections.emptyList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retinamontage.registration.Correspondence.End;
import retinamontage.surface.Point2;

/**
 * What a user has changed in a registration. With the images and the settings it determines the
 * result, so it names no fit: pairs are pixels, and fields are names.
 */
public final class Edits {
  public static final Edits NONE =
      new Edits(emptyList(), emptyList(), emptyList(), emptyList(), emptyList());

  /** Two pairs fix how two fields lie; a third is the least that can check it. */
  public static final int MIN_PAIRS_OF_LINK = 3;

  public final List<Correspondence> added;

  /** Pairs that a fit had found, and the user took for wrong. */
  public final List<Correspondence> deleted;

  /** Two sorted names each, between which only the user's own pairs can make a link. */
  public final List<List<String>> droppedLinks;

  public final List<String> droppedFields;

  /** In the order of their painting: a later one covers an earlier one. */
  public final List<BrushStroke> strokes;

  public Edits(
      List<Correspondence> added,
      List<Correspondence> deleted,
      List<List<String>> droppedLinks,
      List<String> droppedFields,
      List<BrushStroke> strokes) {
    this.strokes = Collections.unmodifiableList(new ArrayList<>(strokes));
    this.added = Collections.unmodifiableList(new ArrayList<>(added));
    this.deleted = Collections.unmodifiableList(new ArrayList<>(deleted));
    this.droppedLinks = Collections.unmodifiableList(new ArrayList<>(droppedLinks));
    this.droppedFields = Collections.unmodifiableList(new ArrayList<>(droppedFields));
  }

  /** A pair of the user's, which no fit has judged. */
  public static Correspondence pair(String imageA, Point2 a, String imageB, Point2 b) {
    End endA = new End(imageA, Correspondence.NOT_GIVEN, a);
    End endB = new End(imageB, Correspondence.NOT_GIVEN, b);
    return new Correspondence(endA, endB, Double.NaN, Double.NaN, true)
        .edited(endA, endB, Double.NaN);
  }

  public static List<String> link(String one, String other) {
    return one.compareTo(other) < 0 ? Arrays.asList(one, other) : Arrays.asList(other, one);
  }

  /** The pairs of two images, each with its end A in the first. */
  public static List<Correspondence> between(List<Correspondence> pairs, String a, String b) {
    return pairs.stream()
        .filter(pair -> linkOf(pair).equals(link(a, b)))
        .map(pair -> pair.a().image().equals(a) ? pair : pair.reversed())
        .collect(Collectors.toList());
  }

  /** The pair of the list that joins the same two spots, whichever way round. */
  public static Optional<Correspondence> find(List<Correspondence> pairs, Correspondence wanted) {
    return pairs.stream()
        .filter(pair -> hasSameEnds(pair, wanted) || hasSameEnds(pair.reversed(), wanted))
        .findFirst();
  }

  private static boolean hasSameEnds(Correspondence one, Correspondence other) {
    return one.a().image().equals(other.a().image())
        && one.b().image().equals(other.b().image())
        && one.a().pixel().equals(other.a().pixel())
        && one.b().pixel().equals(other.b().pixel());
  }

  private static List<String> linkOf(Correspondence pair) {
    return link(pair.a().image(), pair.b().image());
  }

  public boolean isEmpty() {
    return images().isEmpty();
  }

  /** The names of all images that an edit concerns. */
  public NavigableSet<String> images() {
    NavigableSet<String> names = new TreeSet<>(droppedFields);
    droppedLinks.forEach(names::addAll);
    strokes.forEach(stroke -> names.add(stroke.image));
    Stream.concat(added.stream(), deleted.stream()).forEach(pair -> names.addAll(linkOf(pair)));
    return names;
  }

  public boolean dropsLink(String one, String other) {
    return droppedLinks.contains(link(one, other));
  }

  public Edits with(Correspondence pair) {
    return new Edits(toggled(added, pair, true), deleted, droppedLinks, droppedFields, strokes);
  }

  /** The user's own pair is forgotten; any other is noted, so that no fit finds it again. */
  public Edits without(Correspondence pair) {
    return find(added, pair)
        .map(
            own ->
                new Edits(
                    toggled(added, own, false), deleted, droppedLinks, droppedFields, strokes))
        .orElseGet(
            () ->
                new Edits(
                    added, toggled(deleted, pair, true), droppedLinks, droppedFields, strokes));
  }

  /** Dropping a link takes the user's pairs on it too. */
  public Edits withLinkDropped(String one, String other, boolean dropped) {
    List<Correspondence> kept = new ArrayList<>(added);
    kept.removeIf(pair -> dropped && linkOf(pair).equals(link(one, other)));
    return new Edits(
        kept, deleted, toggled(droppedLinks, link(one, other), dropped), droppedFields, strokes);
  }

  public Edits withFieldDropped(String name, boolean dropped) {
    return new Edits(added, deleted, droppedLinks, toggled(droppedFields, name, dropped), strokes);
  }

  public Edits with(BrushStroke stroke) {
    return new Edits(added, deleted, droppedLinks, droppedFields, toggled(strokes, stroke, true));
  }

  public Edits withoutPaintOn(String name) {
    List<BrushStroke> kept = new ArrayList<>(strokes);
    kept.removeIf(stroke -> stroke.image.equals(name));
    return new Edits(added, deleted, droppedLinks, droppedFields, kept);
  }

  private static <T> List<T> toggled(List<T> items, T item, boolean present) {
    List<T> changed = new ArrayList<>(items);
    changed.remove(item);
    if (present) {
      changed.add(item);
    }
    return changed;
  }
}
