package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import retinamontage.alignment.PairSearch.Stage;
import retinamontage.core.Finding;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;

/** Finds the further links of fields that are laid out already. These close the loops. */
final class LoopLinks {

  /** Fewer samples than these, a twentieth of a field, make an overlap too thin to be checked. */
  private static final int MIN_SAMPLES = 10;

  /** More links than these to a field cost time, and add little unless they close a long loop. */
  private static final int ENOUGH_LINKS = 4;

  private static final int HOPS_OF_LONG_LOOP = 3;

  /** A doubt for each overlap that the layout predicts and the vessels contradict. */
  final Set<Finding> doubts =
      new ConcurrentSkipListSet<>(Comparator.comparing(doubt -> doubt.text));

  private final List<PreparedField> fields;
  private final Layout layout;
  private final Eye eye;
  private final AlignmentOptions options;
  private final Progress progress;
  private final boolean isLongSeries;

  LoopLinks(
      List<PreparedField> fields, Layout layout, AlignmentOptions options, Progress progress) {
    this.fields = fields;
    this.layout = layout;
    eye = options.eye;
    this.options = options;
    this.progress = progress;
    isLongSeries = options.isLongSeries(fields.size());
  }

  /** The layout's own links and the new ones. */
  List<Link> all() {
    List<Link> chosen = chosen();
    List<Link> links = new ArrayList<>(layout.links);
    Parallel.map(chosen.size(), index -> verified(chosen.get(index)))
        .forEach(link -> link.ifPresent(links::add));
    return links;
  }

  /** The overlaps that the layout predicts and that are worth a link, the largest first. */
  private List<Link> chosen() {
    List<Link> predicted = new ArrayList<>();
    // The frames of a long series are tied to the reference alone, so that none drifts.
    Parallel.map(isLongSeries ? 1 : fields.size(), this::predictedFrom).forEach(predicted::addAll);
    predicted.sort(Comparator.comparingDouble(link -> -link.evidence));
    LinkGraph graph = new LinkGraph(layout.placed, layout.links);
    List<Link> chosen = new ArrayList<>();
    for (Link link : predicted) {
      int hops = graph.hopsFrom(link.fieldA)[link.fieldB];
      boolean needed =
          isLongSeries || lacksLinks(link.fieldA, graph) || lacksLinks(link.fieldB, graph);
      if (hops > HOPS_OF_LONG_LOOP || (hops > 1 && needed)) {
        chosen.add(link);
        graph.add(link);
      }
    }
    return chosen;
  }

  private boolean lacksLinks(int field, LinkGraph graph) {
    return !layout.placed.get(field).isPinned() && graph.degree(field) < ENOUGH_LINKS;
  }

  /** Links to the later fields, whose ties are the samples of the narrower field that both show. */
  private List<Link> predictedFrom(int a) {
    List<Link> predicted = new ArrayList<>();
    for (int b = Math.max(a + 1, options.kept.size()); b < fields.size(); b++) {
      boolean closer =
          fields.get(a).radiansPerWorkingPixel(layout.placed.get(a))
              < fields.get(b).radiansPerWorkingPixel(layout.placed.get(b));
      int narrow = closer ? a : b;
      int wide = closer ? b : a;
      List<TiePoint> samples = TiePoint.samples(layout.placed.get(narrow), layout.placed.get(wide));
      if (samples.size() >= MIN_SAMPLES
          && !fields.get(a).edits.dropsLink(fields.get(a).name, fields.get(b).name)) {
        predicted.add(new Link(narrow, wide, samples, samples.size()));
      }
    }
    return predicted;
  }

  /**
   * Tries the user's landmarks and the predicted alignment; where a long chain has drifted too far,
   * the matcher helps.
   */
  private Optional<Link> verified(Link predicted) {
    PairSearch search =
        new PairSearch(
            fields.get(predicted.fieldA), fields.get(predicted.fieldB), options, progress);
    List<TiePoint> samples = new ArrayList<>();
    predicted.ties.forEach(tie -> samples.add(tie.between(0, 1)));
    Optional<Alignment> found = search.run(Stage.GIVEN_LANDMARKS);
    found = found.isPresent() ? found : search.near(samples);
    for (Stage stage : new Stage[] {Stage.UPRIGHT, Stage.ANY_ROTATION, Stage.LANDMARKS_ALONE}) {
      found = found.isPresent() || isLongSeries ? found : search.run(stage);
    }
    if (!found.isPresent()) {
      search.contradiction().ifPresent(doubts::add);
    }
    return found.map(pair -> Link.of(predicted.fieldA, predicted.fieldB, pair, eye));
  }
}
