package retinamontage.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Turns the odds of single pairs into probabilities that respect that a landmark has at most one
 * partner, by loopy belief propagation (J. Williams and R. Lau, "Approximate evaluation of marginal
 * association probabilities with belief propagation", IEEE Transactions on Aerospace and Electronic
 * Systems 50(4), 2942–2959, 2014).
 */
final class Association {
  /** The messages converge geometrically; this many passes settle the order of the pairs. */
  private static final int PASSES = 30;

  private final List<Proposal> proposals;
  private final double[] probabilities;

  /** Where each fixed vertex's proposals start. */
  private final int[] firstProposals;

  /** Takes proposals in which those of one fixed vertex stand together. */
  Association(Problem problem, List<Proposal> proposals) {
    this.proposals = proposals;
    firstProposals = new int[problem.fixed.size()];
    for (int i = proposals.size() - 1; i >= 0; i--) {
      firstProposals[proposals.get(i).fixed] = i;
    }
    double[] fromMoving = new double[proposals.size()];
    double[] fromFixed = new double[proposals.size()];
    probabilities = new double[proposals.size()];
    Arrays.fill(fromMoving, 1);
    for (int pass = 0; pass < PASSES; pass++) {
      double[] atFixed = new double[problem.fixed.size()];
      double[] atMoving = new double[problem.moving.size()];
      for (int i = 0; i < fromFixed.length; i++) {
        atFixed[proposals.get(i).fixed] += proposals.get(i).odds * fromMoving[i];
      }
      for (int i = 0; i < fromFixed.length; i++) {
        Proposal proposal = proposals.get(i);
        double own = proposal.odds * fromMoving[i];
        probabilities[i] = own / (1 + atFixed[proposal.fixed]);
        fromFixed[i] = proposal.odds / (1 + (atFixed[proposal.fixed] - own));
        atMoving[proposal.moving] += fromFixed[i];
      }
      for (int i = 0; i < fromFixed.length; i++) {
        fromMoving[i] = 1 / (1 + (atMoving[proposals.get(i).moving] - fromFixed[i]));
      }
    }
  }

  /** The probability of the pair; 0 where it was not proposed. */
  double probability(int fixed, int moving) {
    int index = indexOf(fixed, moving);
    return index < 0 ? 0 : probabilities[index];
  }

  /**
   * The odds of a vertex's pair against swapping partners with any other pair. Belief propagation
   * overrates them: in such a loop its messages feed on themselves.
   *
   * @param owners the reversed pairing, which gives each moving vertex its fixed one
   */
  double oddsAgainstSwaps(int fixed, int moving, Pairing owners) {
    double swaps = 0;
    for (int i = firstProposals[fixed];
        i < proposals.size() && proposals.get(i).fixed == fixed;
        i++) {
      int other = proposals.get(i).moving;
      int owner = owners.partner(other);
      if (other != moving && owner != Pairing.NONE && odds(owner, other) > 0) {
        swaps += proposals.get(i).odds * odds(owner, moving) / odds(owner, other);
      }
    }
    return swaps == 0 ? Double.POSITIVE_INFINITY : odds(fixed, moving) / swaps;
  }

  private double odds(int fixed, int moving) {
    int index = indexOf(fixed, moving);
    return index < 0 ? 0 : proposals.get(index).odds;
  }

  private int indexOf(int fixed, int moving) {
    for (int i = firstProposals[fixed];
        i < proposals.size() && proposals.get(i).fixed == fixed;
        i++) {
      if (proposals.get(i).moving == moving) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Offers the pairing the proposals that are likelier than the given probability, the likeliest
   * first, and notes the probability of each one that it takes under its fixed vertex.
   */
  void assign(double minProbability, Pairing pairing, double[] confidences) {
    List<Integer> order = new ArrayList<>();
    for (int i = 0; i < probabilities.length; i++) {
      if (probabilities[i] > minProbability) {
        order.add(i);
      }
    }
    order.sort(Comparator.comparingDouble(i -> -probabilities[i]));
    for (int i : order) {
      Proposal proposal = proposals.get(i);
      if (pairing.allows(proposal.fixed, proposal.moving)) {
        pairing.offer(proposal.fixed, proposal.moving);
        confidences[proposal.fixed] = probabilities[i];
      }
    }
  }
}
