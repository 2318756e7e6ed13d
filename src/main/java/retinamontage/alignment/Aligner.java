package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.registration.MontageMatch;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;

/**
 * Registers the fields of one eye; a pair is a graph of two. It searches for a few links that join
 * them, fits all overlaps with the loops closed, refines all at once so that errors do not add up
 * along a chain, and verifies the result. Each stage takes only what the one before it gave.
 */
public final class Aligner {
  /** The shares of the time at which the later stages usually start. */
  private static final double FITTING_STARTS = 0.45;

  private static final double REFINING_STARTS = 0.6;

  /**
   * The reference and any kept fields, then from the faintest on, so that the inputs' order plays
   * no part. The frames of a series keep theirs.
   */
  private final List<PreparedField> fields;

  private final boolean hasReference;
  private final AlignmentOptions options;
  private final Eye eye;
  private final Progress progress;

  /**
   * Takes two or more fields with distinct names. Without the name of a reference, that is the most
   * central field, or the first of a series that can serve.
   */
  public Aligner(
      List<PreparedField> fields,
      @Nullable String reference,
      AlignmentOptions options,
      Progress progress) {
    this.fields = new ArrayList<>(fields);
    this.fields.sort(
        Comparator.comparing((PreparedField field) -> !field.name.equals(reference))
            .thenComparingDouble(field -> options.isSeries ? 0 : field.rank()));
    putFirst(options.kept);
    hasReference = reference != null;
    if (hasReference && !this.fields.get(0).name.equals(reference)) {
      String names =
          fields.stream().map(field -> field.name).sorted().collect(Collectors.joining("\", \""));
      throw new InputException(
          "The reference \""
              + reference
              + "\" is none of the fields. Use one of \""
              + names
              + "\".");
    }
    this.options = options;
    eye = options.eye;
    this.progress = progress;
  }

  private void putFirst(List<PlacedField> kept) {
    for (int i = 0; i < kept.size(); i++) {
      String name = kept.get(i).name();
      PreparedField field =
          fields.stream()
              .filter(own -> own.name.equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          name
                              + " is in the earlier registration, so it cannot be left out. Restore it, or stitch all anew."));
      fields.remove(field);
      fields.add(i, field);
    }
    if (fields.size() == kept.size()) {
      throw new InputException("None of the added images can be used. Give others.");
    }
  }

  /**
   * Runs all stages.
   *
   * @throws retinamontage.core.NoMatchException if no two fields join, or the named reference joins
   *     no other
   */
  public MontageMatch run() {
    Graph graph = fit(search());
    return verify(graph, refine(graph));
  }

  /** Finds links that join the fields. */
  public LinkSearch search() {
    return new LinkSearch(fields, hasReference, options, progress.part(0, FITTING_STARTS)).run();
  }

  /**
   * Places the group of the reference, or the largest, on all overlaps that agree with the rest.
   */
  public Graph fit(LinkSearch search) {
    List<Integer> group = search.group();
    Layout tree = layOut(group, search.links);
    if (!hasReference && !options.isSeries) {
      Collections.swap(group, 0, tree.mostCentral(options.leading));
      tree = layOut(group, search.links);
    }
    List<PreparedField> members = group.stream().map(fields::get).collect(Collectors.toList());
    if (members.size() > 2) {
      progress.step("Closing loops", FITTING_STARTS);
    }
    LoopLinks loops = new LoopLinks(members, tree, options, progress.quiet());
    List<Link> all = loops.all();
    Graph graph = new Graph(members, tree.with(all).withLoopsClosed(), search.leftOut(group));
    graph.doubts.addAll(loops.doubts);
    all.removeAll(graph.layout.links);
    for (Link link : all) {
      graph.doubts.add(
          graph
              .names(link)
              .doubt(
                  "unused-link",
                  "The match of ",
                  " contradicts the other overlaps, and was not used."));
    }
    return graph;
  }

  private Layout layOut(List<Integer> group, List<Link> links) {
    int[] indices = IntStream.range(0, fields.size()).map(group::indexOf).toArray();
    return new Layout(
        group.stream()
            .map(
                field ->
                    field < options.kept.size()
                        ? options.kept.get(field)
                        : fields.get(field).unplaced(eye))
            .collect(Collectors.toList()),
        links.stream()
            .filter(link -> indices[link.fieldA] >= 0)
            .map(link -> link.renumbered(indices))
            .collect(Collectors.toList()),
        eye);
  }

  /** One joint fit to the pixels of all links that have them, and to the user's landmarks. */
  public Refinement refine(Graph graph) {
    progress.step("Refining", REFINING_STARTS);
    if (graph.isPair()) {
      Alignment pair = graph.layout.links.get(0).alignment();
      return pair.pixels == null
          ? new Refinement(pair.placed, Collections.emptyList(), pair.clickTies(eye), eye)
          : pair.pixels.fine(progress);
    }
    return Refinement.ofLinks(graph.layout.placed, graph.layout.links, eye, progress);
  }

  /** Judges each link as the joint fit has left it, and gives it its pairs and its error bound. */
  public MontageMatch verify(Graph graph, Refinement refined) {
    FitPlausibility.require(refined.placed);
    List<Link> links = graph.layout.links;
    List<RefinedPair> pairs = RefinedPair.of(graph.members, refined);
    List<Link> imaged = new ArrayList<>(links);
    imaged.removeIf(link -> link.alignment().pixels == null);
    LinkGraph byPixels = new LinkGraph(refined.placed, imaged);
    List<Link> strained = graph.layout.strained();
    List<PairMatch> matches =
        Parallel.map(
            links.size(),
            index -> {
              Link link = links.get(index);
              Alignment pair = link.alignment();
              int overlap = imaged.indexOf(link);
              if (!graph.isPair()
                  && (strained.contains(link)
                      || link.strain(refined.placed) > Layout.MAX_STRAIN
                      || (overlap >= 0
                          && new PixelEvidence(refined, overlap).contradiction().isPresent()))) {
                pair.findings.add(
                    graph
                        .names(link)
                        .doubt(
                            "strained",
                            "The overlap of ",
                            " does not hold in the fit of all fields. Check their seam."));
              }
              List<PlacedField> two =
                  Arrays.asList(refined.placed.get(link.fieldA), refined.placed.get(link.fieldB));
              return pair.annotate(
                  overlap < 0
                      ? pair.byClicks(two, eye, byPixels.groupOf(link.fieldA).contains(link.fieldB))
                      : pairs.get(overlap).toMatch(pair.declared));
            });
    return new MontageMatch(
        new Registration(eye, refined.placed).with(graph.doubts), matches, graph.leftOut);
  }

  /** The fields that are joined, roughly placed, with what is to be said about the others. */
  public static final class Graph {
    private final List<PreparedField> members;
    private final Layout layout;
    private final List<Finding> leftOut;
    private final List<Finding> doubts = new ArrayList<>();

    private Graph(List<PreparedField> members, Layout layout, List<Finding> leftOut) {
      this.members = members;
      this.layout = layout;
      this.leftOut = leftOut;
    }

    /** Whether the search's own fit of one link from the reference is the joint fit already. */
    private boolean isPair() {
      return !layout.placed.get(0).isPinned()
          && layout.links.size() == 1
          && layout.links.get(0).fieldA == 0;
    }

    private PairNames names(Link link) {
      return new PairNames(members.get(link.fieldA).name, members.get(link.fieldB).name);
    }
  }
}
