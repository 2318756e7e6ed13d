package retinamontage.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import retinamontage.core.Finding;
import retinamontage.registration.Correspondence;
import retinamontage.registration.Edits;
import retinamontage.registration.MatchQuality;
import retinamontage.registration.PairMatch;
import retinamontage.report.Report;
import retinamontage.run.RegisteredFields;

/** A field or an overlap in the list of a review, with the two images that show it best. */
public final class ReviewItem {
  /** What the last fit made of an item, from the most urgent to the least. */
  public enum State {
    /** A field that the fit could not place. */
    LEFT_OUT,
    /** An overlap on which the fit casts doubt, or in which a pair disagrees. */
    DOUBTFUL,
    /** An overlap whose edits no fit has used. */
    EDITED,
    /** An overlap that rests on the positions of its pairs, and that no pixels confirm. */
    PAIRS_ALONE,
    /** An overlap that the pixels bear out. */
    GOOD,
    /** A field or a link that the user has dropped. */
    DROPPED
  }

  private final State state;
  private final String title;
  private final String fixed;
  private final String moving;
  private final String details;

  private ReviewItem(State state, String title, String fixed, String moving, String details) {
    this.state = state;
    this.title = title;
    this.fixed = fixed;
    this.moving = moving;
    this.details = details;
  }

  private static ReviewItem overlap(State state, List<String> two, String details) {
    return new ReviewItem(state, two.get(0) + " + " + two.get(1), two.get(0), two.get(1), details);
  }

  /** The items of a fit, or of fields that were refused for that reason, the most urgent first. */
  static List<ReviewItem> of(
      List<String> names, Optional<RegisteredFields> fit, String refusal, Edits edits) {
    List<String> placed = fit.map(RegisteredFields::names).orElse(names.subList(0, 1));
    List<ReviewItem> items = new ArrayList<>();
    for (String name : names) {
      String partner =
          Stream.concat(placed.stream(), names.stream())
              .filter(other -> !other.equals(name))
              .findFirst()
              .orElse(name);
      if (edits.droppedFields.contains(name)) {
        items.add(new ReviewItem(State.DROPPED, name, partner, name, "You dropped this field."));
      } else if (!placed.contains(name)) {
        items.add(
            new ReviewItem(
                State.LEFT_OUT,
                name,
                partner,
                name,
                fit.map(made -> whyLeftOut(made, name)).orElse(refusal)));
      }
    }
    Set<List<String>> listed = new HashSet<>();
    for (List<String> link : edits.droppedLinks) {
      boolean isBare = Edits.between(edits.added, link.get(0), link.get(1)).isEmpty();
      boolean isFitted =
          fit.filter(made -> EditedFit.editsOf(made.settings).droppedLinks.contains(link))
              .isPresent();
      if ((isBare || !isFitted) && listed.add(link)) {
        items.add(
            overlap(
                isBare ? State.DROPPED : State.EDITED,
                link,
                "You dropped this link. Three pairs of yours make a new one."));
      }
    }
    fit.ifPresent(made -> addOverlaps(made, edits, listed, items));
    for (Correspondence pair : edits.added) {
      List<String> two = Arrays.asList(pair.a().image(), pair.b().image());
      if (placed.containsAll(two) && listed.add(Edits.link(two.get(0), two.get(1)))) {
        items.add(
            overlap(State.EDITED, two, "No fit has used your pairs here. A link needs three."));
      }
    }
    items.sort(Comparator.comparing(ReviewItem::state));
    return items;
  }

  private static String whyLeftOut(RegisteredFields fit, String name) {
    return Finding.ofLevel(Finding.Level.LEFT_OUT, fit.match.findings()).stream()
        .filter(reason -> reason.subjects.contains(name))
        .map(reason -> reason.brief)
        .findFirst()
        .orElse(fit.leftOut.getOrDefault(name, ""));
  }

  private static void addOverlaps(
      RegisteredFields fit, Edits edits, Set<List<String>> listed, List<ReviewItem> items) {
    List<PairMatch> links = new ArrayList<>(fit.match.links());
    links.sort(
        Comparator.comparingDouble(
            link -> link.quality().map(MatchQuality::agreeingShare).orElse(0.0)));
    for (PairMatch link : links) {
      List<String> two = link.registration().names();
      if (Collections.disjoint(two, edits.droppedFields)
          && listed.add(Edits.link(two.get(0), two.get(1)))) {
        List<String> sentences = new ArrayList<>(link.registration().doubts());
        long disagreeing = link.correspondences().stream().filter(pair -> !pair.agrees()).count();
        if (disagreeing > 0) {
          sentences.add("Pairs that disagree with the fit: " + disagreeing + ".");
        }
        State undoubted = link.quality().isPresent() ? State.GOOD : State.PAIRS_ALONE;
        State state = sentences.isEmpty() ? undoubted : State.DOUBTFUL;
        link.quality().map(Report::summary).ifPresent(sentences::add);
        sentences.addAll(link.notices());
        if (!link.quality().isPresent()) {
          sentences.add("No pixels confirm this fit. Check it in the flicker view.");
        }
        items.add(overlap(state, two, String.join(" ", sentences)));
      }
    }
    addUnlinkedDoubts(fit, listed, items);
  }

  /** A match that contradicted the others, or an overlap whose vessels do, has no link. */
  private static void addUnlinkedDoubts(
      RegisteredFields fit, Set<List<String>> listed, List<ReviewItem> items) {
    for (Finding doubt : fit.registration.findings()) {
      List<String> two = doubt.subjects;
      if (two.size() == 2
          && fit.names().containsAll(two)
          && listed.add(Edits.link(two.get(0), two.get(1)))) {
        items.add(overlap(State.DOUBTFUL, two, doubt.text));
      }
    }
  }

  /** What the last fit made of it. */
  public State state() {
    return state;
  }

  /** The name of the field, or those of the overlap's two. */
  public String title() {
    return title;
  }

  /** The overlap's first image, or a placed one to compare the field with. */
  public String fixed() {
    return fixed;
  }

  /** The overlap's second image, or the field. */
  public String moving() {
    return moving;
  }

  /** Sentences that explain the state. Their wording may change. */
  public String details() {
    return details;
  }
}
