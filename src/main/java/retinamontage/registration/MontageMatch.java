package retinamontage.registration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The fields that were joined, the links between them, and what was left out. */
public final class MontageMatch {

  private final Registration registration;
  private final List<PairMatch> links;
  private final Map<String, String> leftOut;
  private final List<String> notes;

  public MontageMatch(
      Registration registration,
      List<PairMatch> links,
      Map<String, String> leftOut,
      List<String> notes) {
    List<ErrorGrid> grids = new ArrayList<>();
    links.forEach(link -> grids.addAll(link.registration().errorGrids()));
    List<String> doubts = new ArrayList<>(notes);
    links.forEach(link -> doubts.addAll(link.doubts()));
    this.registration = registration.withErrorGrids(grids).withDoubts(doubts);
    this.links = Collections.unmodifiableList(new ArrayList<>(links));
    this.leftOut = Collections.unmodifiableMap(new LinkedHashMap<>(leftOut));
    this.notes = Collections.unmodifiableList(new ArrayList<>(notes));
  }

  /** The joined fields, the reference first. */
  public Registration registration() {
    return registration;
  }

  /** One match for each overlap that was used, with its two fields as the joint fit placed them. */
  public List<PairMatch> links() {
    return links;
  }

  /** The name of each field that was left out, with a sentence that gives the reason. */
  public Map<String, String> leftOut() {
    return leftOut;
  }

  /** A sentence for each link that was dropped because it contradicted a loop. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Why the montage should be checked before it is used.
   *
   * @return the {@link #notes}, and the {@link PairMatch#doubts} of all links
   */
  public List<String> doubts() {
    return registration.doubts();
  }

  /**
   * What the user should know, and casts no doubt.
   *
   * @return the {@link PairMatch#notices} of all links
   */
  public List<String> notices() {
    return PairMatch.noticesOf(links);
  }
}
