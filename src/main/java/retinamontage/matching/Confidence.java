package retinamontage.matching;

/**
 * The calibrated probability that a pair is true, given that the match as a whole is.
 *
 * <p>Belief propagation is too sure of a wrong pair whose neighbours are wrong with it. Such a pair
 * often fails when it is predicted from the other list, or again after the last round of
 * assignments. So the log-odds of these three estimates are averaged, and then calibrated by
 * temperature scaling.
 */
final class Confidence {
  /** Pairs below this are doubtful. It keeps the wrong ones to about 1 in 20 in hard scenes. */
  static final double MIN_TRUSTED = 0.9;

  /** Fitted by logistic regression to real and simulated lists; any one scene moves it by 8 %. */
  private static final double INVERSE_TEMPERATURE = 0.6;

  /** No single estimate counts as surer than this, for or against. */
  private static final double MAX_LOG_ODDS = Math.log(1e6);

  private Confidence() {}

  /** Pools the probabilities at the pair's assignment, and afterwards in either direction. */
  static double of(double assigned, double forward, double backward) {
    double mean = (logOdds(assigned) + logOdds(forward) + logOdds(backward)) / 3;
    return 1 / (1 + Math.exp(-INVERSE_TEMPERATURE * mean));
  }

  /** Lowers a confidence to what the odds against swaps allow, as seen from the two lists. */
  static double limitedBySwaps(double confidence, double forwardOdds, double backwardOdds) {
    double logOdds = bounded(Math.log(forwardOdds)) + bounded(Math.log(backwardOdds));
    return Math.min(confidence, 1 / (1 + Math.exp(-logOdds)));
  }

  private static double logOdds(double probability) {
    return bounded(Math.log(probability / Math.max(0, 1 - probability)));
  }

  private static double bounded(double logOdds) {
    return Math.max(-MAX_LOG_ODDS, Math.min(MAX_LOG_ODDS, logOdds));
  }
}
