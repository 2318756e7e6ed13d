package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.core.NoMatchException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.matching.MatchOptions;
import retinamontage.registration.Correspondence;
import retinamontage.registration.MontageMatch;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;

/**
 * Registers many fields of one eye: joins them by a few matches, finds their other overlaps, checks
 * the loops, and refines all at once, so that errors do not add up along a chain.
 */
public final class MontageRegistration {
  /** The shares of the time at which the later steps usually start. */
  private static final double LOOPS_START = 0.4;

  private static final double REFINING_STARTS = 0.6;

  private static final String BEFORE_EDITS = "Before the pairs were edited: ";

  /** In an order set by their pixels, so that the order and names of the inputs play no part. */
  private final List<ImagedField> fields;

  private final Eye eye;
  private final MatchOptions options;
  private final Progress progress;

  private MontageRegistration(
      List<ImagedField> fields, Eye eye, MatchOptions options, Progress progress) {
    this.fields = new ArrayList<>(fields);
    this.fields.sort(Comparator.comparingInt(ImagedField::contentHash));
    this.eye = eye;
    this.options = options;
    this.progress = progress;
  }

  /**
   * Registers the largest group of fields that join, or the group of the named reference.
   *
   * @param fields two or more, with distinct names
   * @param reference the name of the reference field; null for the most central one
   * @throws NoMatchException if no two fields join, or the named reference joins no other
   */
  public static MontageMatch register(
      List<ImagedField> fields,
      @Nullable String reference,
      Eye eye,
      MatchOptions options,
      Progress progress) {
    return new MontageRegistration(fields, eye, options, progress).register(reference);
  }

  /**
   * Fits the fields again to pairs that the user has edited, without looking at the pixels.
   *
   * @throws InputException if the pairs no longer hold all fields together
   */
  public static MontageMatch refit(Registration registration, List<Correspondence> pairs) {
    return new EditedPairs(registration, pairs).fit();
  }

  private MontageMatch register(@Nullable String reference) {
    int named = reference == null ? -1 : placeOf(reference);
    LinkSearch search = new LinkSearch(fields, eye, options, progress.part(0, LOOPS_START));
    List<Link> tree = search.run();
    LinkGraph graph = new LinkGraph(fields.size(), tree);
    List<Integer> group = named < 0 ? largestGroup(graph) : graph.groupOf(named);
    if (group.size() < 2) {
      throw noMontage(search, graph, group.get(0));
    }
    Layout layout = layOut(group, tree);
    if (named < 0) {
      Collections.swap(group, 0, layout.mostCentral());
      layout = layOut(group, tree);
    }

    progress.step("Closing loops", LOOPS_START);
    List<ImagedField> members = membersOf(group);
    LoopLinks loops = new LoopLinks(members, layout, eye, options, progress.quiet());
    List<Link> all = loops.all();
    Layout closed = new Layout(unplaced(group), all, eye).withLoopsClosed();
    progress.step("Refining", REFINING_STARTS);
    Refinement refined = refine(members, closed);
    List<PairMatch> matches = matches(members, closed, refined);
    return new MontageMatch(
        new Registration(eye, refined.placed).withDoubts(new ArrayList<>(loops.doubts)),
        matches,
        leftOut(search, graph, group),
        droppedLinks(members, all, closed));
  }

  /** One joint fit to the pixels of all links that have them, and to the user's landmarks. */
  private Refinement refine(List<ImagedField> members, Layout layout) {
    List<Overlap> overlaps = new ArrayList<>();
    List<TiePoint> clicks = new ArrayList<>();
    for (Link link : layout.links) {
      Alignment pair = link.alignment();
      pair.clickTies(eye).forEach(tie -> clicks.add(tie.between(link.fieldA, link.fieldB)));
      if (pair.pixels != null) {
        List<ImagedField> unmarked = new ArrayList<>(members);
        unmarked.set(link.fieldA, pair.fields.get(0));
        unmarked.set(link.fieldB, pair.fields.get(1));
        overlaps.add(new Overlap(unmarked, layout.placed, link.fieldA, link.fieldB));
      }
    }
    Refinement refined =
        new Refinement(layout.placed, overlaps, clicks, eye).coarse(progress).fine(progress);
    FitPlausibility.require(refined.placed);
    return refined;
  }

  /** A match for each link, judged again as the joint fit has left it. */
  private List<PairMatch> matches(List<ImagedField> members, Layout layout, Refinement refined) {
    List<RefinedPair> pairs = RefinedPair.of(members, refined);
    List<Link> imaged = new ArrayList<>(layout.links);
    imaged.removeIf(link -> link.alignment().pixels == null);
    List<Link> strained = layout.strained();
    return Parallel.map(
        layout.links.size(),
        index -> {
          Link link = layout.links.get(index);
          int overlap = imaged.indexOf(link);
          List<PlacedField> two =
              Arrays.asList(refined.placed.get(link.fieldA), refined.placed.get(link.fieldB));
          Alignment pair = link.alignment();
          PairMatch match =
              overlap < 0 ? pair.byClicks(two, eye) : pairs.get(overlap).withLandmarksPaired();
          boolean fails =
              strained.contains(link)
                  || (overlap >= 0
                      && new PixelVerdict(refined, overlap).contradiction().isPresent());
          return pair.annotate(
              fails
                  ? match.withDoubt(
                      "The overlap of "
                          + two.get(0).name()
                          + " and "
                          + two.get(1).name()
                          + " does not hold in the fit of all fields. Check their seam.")
                  : match);
        });
  }

  private int placeOf(String name) {
    List<String> names = fields.stream().map(ImagedField::name).collect(Collectors.toList());
    if (!names.contains(name)) {
      throw new InputException(
          "The reference \""
              + name
              + "\" is none of the fields. Use one of \""
              + names.stream().sorted().collect(Collectors.joining("\", \""))
              + "\".");
    }
    return names.indexOf(name);
  }

  private List<Integer> largestGroup(LinkGraph graph) {
    List<Integer> largest = graph.groupOf(0);
    for (int field = 1; field < fields.size(); field++) {
      List<Integer> group = graph.groupOf(field);
      largest = group.size() > largest.size() ? group : largest;
    }
    return largest;
  }

  private Layout layOut(List<Integer> group, List<Link> links) {
    int[] indices = new int[fields.size()];
    for (int index = 0; index < group.size(); index++) {
      indices[group.get(index)] = index;
    }
    List<Link> own = new ArrayList<>();
    links.stream()
        .filter(link -> group.contains(link.fieldA))
        .forEach(link -> own.add(link.renumbered(indices)));
    return new Layout(unplaced(group), own, eye);
  }

  private List<ImagedField> membersOf(List<Integer> group) {
    return group.stream().map(fields::get).collect(Collectors.toList());
  }

  private List<PlacedField> unplaced(List<Integer> group) {
    return group.stream()
        .map(field -> fields.get(field).source.unplaced(eye))
        .collect(Collectors.toList());
  }

  private NoMatchException noMontage(LinkSearch search, LinkGraph graph, int alone) {
    List<Integer> largest = largestGroup(graph);
    String name = fields.get(alone).name();
    if (largest.size() > 1) {
      return new NoMatchException(
          "The reference " + name + " joins no other field. Name another, or none.");
    }
    List<Integer> other = Collections.singletonList(alone == 0 ? 1 : 0);
    return new NoMatchException(
        "No two of the "
            + fields.size()
            + " fields join. As for "
            + name
            + " and "
            + fields.get(other.get(0)).name()
            + ", "
            + search.refusal(alone, other));
  }

  private Map<String, String> leftOut(LinkSearch search, LinkGraph graph, List<Integer> group) {
    Map<String, String> reasons = new TreeMap<>();
    for (int field = 0; field < fields.size(); field++) {
      List<Integer> own = graph.groupOf(field);
      if (own.size() == 1) {
        reasons.put(
            fields.get(field).name(),
            "It matches no field of the montage: " + search.refusal(field, group));
      } else if (!group.contains(field)) {
        String partners =
            membersOf(own.subList(1, own.size())).stream()
                .map(ImagedField::name)
                .sorted()
                .collect(Collectors.joining(", "));
        reasons.put(
            fields.get(field).name(),
            "It joins "
                + partners
                + ", but no field of the montage. They may show another eye, or a part that no field bridges.");
      }
    }
    return reasons;
  }

  private static List<String> droppedLinks(
      List<ImagedField> members, List<Link> all, Layout closed) {
    return all.stream()
        .filter(link -> !closed.links.contains(link))
        .map(
            link ->
                "The match of "
                    + members.get(link.fieldA).name()
                    + " and "
                    + members.get(link.fieldB).name()
                    + " contradicts the other overlaps, and was not used.")
        .collect(Collectors.toList());
  }

  /**
   * Fits the fields again to a table of pairs. No pixels are compared, so the doubts remain.
   *
   * @param match the earlier fit
   * @param rows the links' rows, of which some may have been moved, added or deleted
   * @return the new fit, in which the pairs that are not as before are marked as edited
   */
  public static MontageMatch refitted(MontageMatch match, List<Correspondence> rows) {
    Set<List<Object>> before = new HashSet<>();
    match.links().forEach(link -> link.rows().forEach(row -> before.add(ends(row))));
    List<Correspondence> marked = new ArrayList<>(rows);
    marked.replaceAll(
        row -> before.contains(ends(row)) ? row : row.edited(row.a(), row.b(), row.residualPx()));
    MontageMatch fitted = MontageRegistration.refit(match.registration(), marked);
    List<String> doubts = new ArrayList<>(match.doubts());
    doubts.replaceAll(doubt -> doubt.startsWith(BEFORE_EDITS) ? doubt : BEFORE_EDITS + doubt);
    return new MontageMatch(
        fitted.registration().withDoubts(doubts), fitted.links(), match.leftOut(), fitted.notes());
  }

  private static List<Object> ends(Correspondence row) {
    return Arrays.asList(row.a().image(), row.a().pixel(), row.b().image(), row.b().pixel());
  }
}
