package retinamontage.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Progress;

/**
 * Grows a seed: predicts each vertex from its matched neighbours, assigns all partners anew, and
 * repeats until nothing changes. A vertex with no good partner stays unmatched.
 */
final class Growth {
  /**
   * Each round adds at least a ring of patches, so this spans far more landmarks than are allowed.
   */
  private static final int MAX_ROUNDS = 200;

  /** Growth ends when this many rounds in a row have only swapped pairs. */
  private static final int MAX_IDLE_ROUNDS = 3;

  private static final int PROPOSALS_FOR_EACH_VERTEX = 3;

  /** A pair must be this many times likelier for partners than for outliers. */
  private static final double MIN_ODDS = 3;

  /** Smaller pairings are too often chance to be worth a look at every vertex. */
  private static final int MIN_PAIRS_FOR_GLOBAL_SEARCH = 5;

  private final Problem problem;
  private final Progress progress;

  Growth(Problem problem, Progress progress) {
    this.problem = problem;
    this.progress = progress;
  }

  /** The grown pairing; empty if the seed does not hold together. */
  Pairing grow(Pairing seed) {
    Pairing pairing = seed;
    int max = 0;
    int idleRounds = 0;
    boolean global = false;
    for (int round = 0; pairing.size() >= 3; round++) {
      progress.checkCancelled();
      VerifiedFit fit = null;
      if (problem.model != null) {
        fit = VerifiedFit.of(problem, problem.model, pairing);
        if (fit == null) {
          break;
        }
        pairing = fit.pairing;
      }
      idleRounds = pairing.size() > max ? 0 : idleRounds + 1;
      max = Math.max(max, pairing.size());
      if (idleRounds > MAX_IDLE_ROUNDS || round == MAX_ROUNDS) {
        return pairing;
      }
      BitSet tried = nearMatches(pairing);
      if (global) {
        tried.set(0, problem.fixed.size());
      }
      Pairing next = assign(proposals(pairing, fit, tried));
      if (next.sameAs(pairing)) {
        if (tried.cardinality() == problem.fixed.size()
            || pairing.size() < MIN_PAIRS_FOR_GLOBAL_SEARCH) {
          return pairing;
        }
        global = true;
      }
      pairing = next;
    }
    return problem.emptyPairing();
  }

  private BitSet nearMatches(Pairing pairing) {
    BitSet near = new BitSet();
    for (int matched : pairing.fixedVertices()) {
      Arrays.stream(problem.fixed.patch(matched).vertices).forEach(near::set);
    }
    return near;
  }

  private List<Proposal> proposals(Pairing pairing, @Nullable VerifiedFit fit, BitSet tried) {
    Predictor predictor = new Predictor(problem.fixed, problem.moving, pairing);
    List<Proposal> proposals = new ArrayList<>();
    for (int vertex : tried.stream().toArray()) {
      int held = pairing.partner(vertex);
      if (fit != null && held == Pairing.NONE && !fit.overlaps(vertex)) {
        continue;
      }
      Prediction prediction = predictor.affine(vertex, problem.tolerance);
      if (held != Pairing.NONE && (fit != null || prediction == null)) {
        double odds =
            fit == null ? 0 : odds(vertex, held, fit.residual(vertex, held), fit.variance(vertex));
        proposals.add(new Proposal(vertex, held, Math.max(odds, MIN_ODDS)));
      }
      if (prediction != null) {
        propose(vertex, prediction, fit, proposals);
      }
    }
    return proposals;
  }

  /** The prediction proposes the landmarks near it; a model, where there is one, weighs them. */
  private void propose(
      int vertex, Prediction prediction, @Nullable VerifiedFit fit, List<Proposal> proposals) {
    double variance = prediction.covariance.xx;
    double reach = VerifiedFit.GATE * Math.sqrt(variance);
    for (int partner :
        problem.moving.nearest.throughSpace(prediction.position, PROPOSALS_FOR_EACH_VERTEX)) {
      double distance = prediction.position.distanceTo(problem.moving.points.get(partner));
      if (distance <= reach) {
        double odds =
            fit == null
                ? odds(vertex, partner, distance, variance)
                : odds(vertex, partner, fit.residual(vertex, partner), fit.variance(vertex));
        if (odds >= MIN_ODDS) {
          proposals.add(new Proposal(vertex, partner, odds));
        }
      }
    }
  }

  private double odds(int vertex, int partner, double distance, double variance) {
    double squaredError = distance * distance / variance;
    if (squaredError > VerifiedFit.GATE * VerifiedFit.GATE) {
      return 0;
    }
    return Math.exp(-squaredError / 2)
        / (2 * Math.PI * variance * problem.moving.patch(partner).density())
        * problem.appearanceRatio(vertex, partner);
  }

  private Pairing assign(List<Proposal> proposals) {
    proposals.sort(Comparator.comparingDouble(proposal -> -proposal.odds));
    Pairing pairing = problem.emptyPairing();
    for (Proposal proposal : proposals) {
      pairing.offer(proposal.fixed, proposal.moving);
    }
    return pairing;
  }
}
