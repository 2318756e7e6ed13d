package retinamontage.matching;

import java.util.Collections;
import java.util.List;

/** The best correspondence that {@link SimplicialMatcher} found, and whether to trust it. */
public final class Matching extends MatcherResult {

  /** Acceptance, or the reason for refusing. Further reasons may be added. */
  public enum Outcome {
    ACCEPTED,
    /** Unrelated lists would match as well too often. */
    CHANCE,
    /** The landmarks lie in a line, which fixes no position to either side of it. */
    IN_A_LINE,
    /** Another correspondence, which contradicts this one, is about as good. */
    AMBIGUOUS
  }

  private final List<LandmarkPair> pairs;
  private final List<int[]> simplices;
  private final double log10FalseAlarms;

  Matching(
      List<LandmarkPair> pairs, List<int[]> simplices, Outcome outcome, double log10FalseAlarms) {
    super(outcome);
    this.simplices = Collections.unmodifiableList(simplices);
    this.pairs = Collections.unmodifiableList(pairs);

    this.log10FalseAlarms = log10FalseAlarms;
  }

  /** The pairs, in an order set by their positions alone. Trust them only if accepted. */
  public List<LandmarkPair> pairs() {
    return pairs;
  }

  /**
   * The simplices that were compared with a moving one, all of whose vertices became their
   * partners. Each holds indices into the fixed list.
   */
  public List<int[]> simplices() {
    return simplices;
  }

  /**
   * The decimal logarithm of the number of false alarms. That is how many matches this good
   * unrelated lists would be expected to hold.
   */
  public double log10FalseAlarms() {
    return log10FalseAlarms;
  }
}
