package retinamontage.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Turns the odds of single pairs into probabilities that respect that a landmark has at most one
 * partner, by belief propagation (Williams and Lau, 2014).
 */
final class Association {
  /** The messages converge geometrically; this many passes settle the order of the pairs. */
  private static final int PASSES = 30;

  /** A possible pair, with its odds against both landmarks staying alone. */
  static final class Option {
    final int fixed;
    final int moving;
    final double odds;

    Option(int fixed, int moving, double odds) {
      this.fixed = fixed;
      this.moving = moving;
      this.odds = odds;
    }
  }

  private final List<Option> options;
  private final double[] probabilities;

  /** Where each fixed vertex's options start. */
  private final int[] firstOptions;

  /** Takes options in which those of one fixed vertex stand together. */
  Association(Problem problem, List<Option> options) {
    this.options = options;
    firstOptions = new int[problem.fixed.size()];
    for (int i = options.size() - 1; i >= 0; i--) {
      firstOptions[options.get(i).fixed] = i;
    }
    double[] fromMoving = new double[options.size()];
    double[] fromFixed = new double[options.size()];
    probabilities = new double[options.size()];
    Arrays.fill(fromMoving, 1);
    for (int pass = 0; pass < PASSES; pass++) {
      double[] atFixed = new double[problem.fixed.size()];
      double[] atMoving = new double[problem.moving.size()];
      for (int i = 0; i < fromFixed.length; i++) {
        atFixed[options.get(i).fixed] += options.get(i).odds * fromMoving[i];
      }
      for (int i = 0; i < fromFixed.length; i++) {
        Option option = options.get(i);
        double own = option.odds * fromMoving[i];
        probabilities[i] = own / (1 + atFixed[option.fixed]);
        fromFixed[i] = option.odds / (1 + (atFixed[option.fixed] - own));
        atMoving[option.moving] += fromFixed[i];
      }
      for (int i = 0; i < fromFixed.length; i++) {
        fromMoving[i] = 1 / (1 + (atMoving[options.get(i).moving] - fromFixed[i]));
      }
    }
  }

  /** The probability of the pair; 0 where it is no option. */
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
    for (int i = firstOptions[fixed]; i < options.size() && options.get(i).fixed == fixed; i++) {
      int other = options.get(i).moving;
      int owner = owners.partner(other);
      if (other != moving && owner != Pairing.NONE && odds(owner, other) > 0) {
        swaps += options.get(i).odds * odds(owner, moving) / odds(owner, other);
      }
    }
    return swaps == 0 ? Double.POSITIVE_INFINITY : odds(fixed, moving) / swaps;
  }

  private double odds(int fixed, int moving) {
    int index = indexOf(fixed, moving);
    return index < 0 ? 0 : options.get(index).odds;
  }

  private int indexOf(int fixed, int moving) {
    for (int i = firstOptions[fixed]; i < options.size() && options.get(i).fixed == fixed; i++) {
      if (options.get(i).moving == moving) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Offers the pairing the options that are likelier than the given probability, the likeliest
   * first, and notes the probability of each one that it takes under its fixed vertex.
   */
  void assign(double leastProbability, Pairing pairing, double[] confidences) {
    List<Integer> order = new ArrayList<>();
    for (int i = 0; i < probabilities.length; i++) {
      if (probabilities[i] > leastProbability) {
        order.add(i);
      }
    }
    order.sort(Comparator.comparingDouble(i -> -probabilities[i]));
    for (int i : order) {
      Option option = options.get(i);
      if (pairing.allows(option.fixed, option.moving)) {
        pairing.offer(option.fixed, option.moving);
        confidences[option.fixed] = probabilities[i];
      }
    }
  }
}
