package retinamontage.matching;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import retinamontage.math.SymmetricMatrix;
import retinamontage.surface.Point2;

/**
 * A correspondence between two regions that grows pair by pair, the likeliest first, and knows its
 * evidence: the log-likelihood ratio of the moving landmarks with it, against their being outliers.
 * It may grow past its best size, and then stands for the pairs that it had there.
 */
final class Hypothesis {
  /** The odds of having no partner, against a pair that is no better than chance. */
  private static final double MISS_ODDS = 0.5;

  /** Growth looks at this many sites for each pair, from the region's centre outwards. */
  private static final int SITES_FOR_EACH_PAIR = 4;

  /** A merge must bring this many new pairs, and at most half of its pairs may displace others. */
  private static final int MIN_MERGED_PAIRS = 3;

  final Problem problem;

  /** The share of the fixed landmarks that have partners has the prior Beta(inlierOdds, 1). */
  private final int inlierOdds;

  private final Region fixed;
  private final Region moving;
  private final Spline spline;

  /** The fixed ends of the pairs as indices in their region, in the order of adding. */
  private final int[] sites;

  /** For each site, the index of its partner in the moving region. */
  private final int[] partners;

  private final boolean[] taken;

  /** The logarithm of the pairing's prior probability, over the outliers' densities. */
  private double logPrior;

  /** What the evidence loses if neither that prior nor coinciding clusters count for anything. */
  private double strictDiscount;

  private double evidence = Double.NEGATIVE_INFINITY;
  private double strictEvidence = Double.NEGATIVE_INFINITY;
  private int bestSize;

  private Hypothesis(Problem problem, int inlierOdds, Region fixed, Region moving) {
    this.problem = problem;
    this.inlierOdds = inlierOdds;
    this.fixed = fixed;
    this.moving = moving;
    spline = new Spline(fixed.positions);
    sites = new int[fixed.size()];
    partners = noPartners();
    taken = new boolean[moving.size()];
    // The region could be any part of the fixed list, and its image anywhere in the moving one.
    double regions = (double) problem.fixed.size() / fixed.size();
    logPrior = -Math.log((fixed.size() + 1) * regions * problem.moving.size() * moving.typicalArea);
    for (int step = 2; step <= inlierOdds; step++) {
      strictDiscount += Math.log((double) step / (fixed.size() + step));
    }
    logPrior += strictDiscount;
  }

  /** Starts from pairs of vertices, of which the first should be the regions' centres. */
  static Hypothesis of(
      Problem problem,
      int inlierOdds,
      Region fixed,
      Region moving,
      int[] fixedVertices,
      int[] movingVertices) {
    Hypothesis hypothesis = new Hypothesis(problem, inlierOdds, fixed, moving);
    int[] known = hypothesis.noPartners();
    for (int pair = 0; pair < fixedVertices.length; pair++) {
      int site = fixed.indexOf(fixedVertices[pair]);
      if (site != Pairing.NONE) {
        known[site] = moving.indexOf(movingVertices[pair]);
      }
    }
    hypothesis.addAll(known);
    return hypothesis;
  }

  private int[] noPartners() {
    int[] none = new int[fixed.size()];
    Arrays.fill(none, Pairing.NONE);
    return none;
  }

  /** The evidence at the best size, by which hypotheses are compared. */
  double evidence() {
    return evidence;
  }

  /** The evidence against lists that are unrelated, but as clustered as these. */
  double strictEvidence() {
    return strictEvidence;
  }

  /** The number of pairs at the best size; 0 for a seed that spans no plane. */
  int size() {
    return bestSize;
  }

  Pairing pairing() {
    Pairing pairing = problem.emptyPairing();
    for (int pair = 0; pair < bestSize; pair++) {
      pairing.offer(fixedVertex(pair), movingVertex(pair));
    }
    return pairing;
  }

  /** The share of the pairs that the pairing holds too. */
  double shareIn(Pairing pairing) {
    int shared = 0;
    for (int pair = 0; pair < bestSize; pair++) {
      shared += pairing.partner(fixedVertex(pair)) == movingVertex(pair) ? 1 : 0;
    }
    return (double) shared / bestSize;
  }

  private int fixedVertex(int pair) {
    return fixed.vertices[sites[pair]];
  }

  private int movingVertex(int pair) {
    return moving.vertices[partners[sites[pair]]];
  }

  /** Grows until it has that many pairs, or no more can be made. */
  void growTo(int size) {
    boolean growing = bestSize > 0;
    while (growing && spline.size() < size) {
      growing = addLikeliestPair();
    }
  }

  private boolean addLikeliestPair() {
    double maxProbability = 0;
    int bestSite = Pairing.NONE;
    int bestPartner = Pairing.NONE;
    double[] odds = new double[taken.length];
    int reach = Math.min(partners.length, SITES_FOR_EACH_PAIR * spline.size());
    for (int site = 0; site < reach; site++) {
      if (partners[site] == Pairing.NONE) {
        int partner = weighPartners(site, odds);
        if (odds[partner] > maxProbability) {
          maxProbability = odds[partner];
          bestSite = site;
          bestPartner = partner;
        }
      }
    }
    if (bestSite != Pairing.NONE) {
      add(bestSite, bestPartner);
    }
    return bestSite != Pairing.NONE;
  }

  /** Returns the site's likeliest free partner, and leaves its probability at that index. */
  private int weighPartners(int site, double[] odds) {
    Point2 prediction = spline.prediction(site);
    SymmetricMatrix error = spline.error(site);
    double sum = MISS_ODDS / Spline.peakDensity(error);
    int likeliest = 0;
    odds[0] = 0;
    for (int index = 0; index < odds.length; index++) {
      if (!taken[index]) {
        odds[index] =
            moving.areas[index]
                * Spline.falloff(
                    error, moving.xs[index] - prediction.x, moving.ys[index] - prediction.y);
        sum += odds[index];
        likeliest = odds[index] > odds[likeliest] ? index : likeliest;
      }
    }
    odds[likeliest] /= sum;
    return likeliest;
  }

  private void add(int site, int partner) {
    int size = spline.size();
    sites[size] = site;
    partners[site] = partner;
    taken[partner] = true;
    spline.add(site, moving.positions.get(partner));
    double outliers = (1 - (double) size / problem.moving.size()) / moving.areas[partner];
    logPrior += Math.log((size + inlierOdds) / outliers / (fixed.size() - size));
    double density = problem.moving.patch(moving.vertices[partner]).density();
    strictDiscount += Math.log((size + inlierOdds) * moving.areas[partner] * density / (size + 1));
    if (spline.size() >= Spline.DEFINING_PAIRS) {
      double now = logPrior + spline.logLikelihood();
      if (now > evidence) {
        evidence = now;
        bestSize = spline.size();
      }
      strictEvidence =
          now - strictDiscount > strictEvidence ? now - strictDiscount : strictEvidence;
    }
  }

  /** Adds given pairs: three that lie far apart, then always the one that is predicted best. */
  private void addAll(int[] known) {
    for (int site = nextOf(known); site != Pairing.NONE; site = nextOf(known)) {
      add(site, known[site]);
    }
  }

  private int nextOf(int[] known) {
    int next = Pairing.NONE;
    double best = 0;
    for (int site = 0; site < known.length; site++) {
      if (known[site] != Pairing.NONE && partners[site] == Pairing.NONE) {
        double merit = spline.variance(site);
        if (spline.size() >= Spline.DEFINING_PAIRS) {
          SymmetricMatrix error = spline.error(site);
          Point2 offset = moving.positions.get(known[site]).minus(spline.prediction(site));
          merit = Spline.falloff(error, offset.x, offset.y) * Math.sqrt(Spline.peakDensity(error));
        }
        if (merit > best) {
          best = merit;
          next = site;
        }
      }
    }
    return next;
  }

  /** Grown anew from the third of the pairs that lie nearest to the given one. */
  Hypothesis regrownFrom(int pair) {
    return regrown(pair, 0, Math.max(Spline.DEFINING_PAIRS + 1, bestSize / 3));
  }

  /** Grown anew without the third of the pairs that lie nearest to the given one. */
  Hypothesis regrownAround(int pair) {
    return regrown(pair, bestSize / 3, bestSize);
  }

  private Hypothesis regrown(int pair, int firstRank, int endRank) {
    Point2 center = fixed.positions.get(sites[pair]);
    int[] known = noPartners();
    Arrays.stream(sites, 0, bestSize)
        .boxed()
        .sorted(Comparator.comparingDouble(site -> fixed.positions.get(site).distanceTo(center)))
        .limit(endRank)
        .skip(firstRank)
        .forEach(site -> known[site] = partners[site]);
    Hypothesis copy = new Hypothesis(problem, inlierOdds, fixed, moving);
    copy.addAll(known);
    copy.growTo(Integer.MAX_VALUE);
    return copy;
  }

  /** Grown anew with the donor's first pairs; null if they add little or contradict too much. */
  @Nullable Hypothesis mergedWith(Hypothesis donor, int count) {
    int[] known = noPartners();
    Arrays.stream(sites, 0, bestSize).forEach(site -> known[site] = partners[site]);
    int merged = 0;
    int displacing = 0;
    boolean sameHandedness = donor.problem.moving == problem.moving;
    for (int pair = 0; sameHandedness && pair < Math.min(count, donor.spline.size()); pair++) {
      int site = fixed.indexOf(donor.fixedVertex(pair));
      int partner = moving.indexOf(donor.movingVertex(pair));
      if (site != Pairing.NONE && partner != Pairing.NONE && known[site] != partner) {
        merged++;
        displacing += force(known, site, partner) ? 1 : 0;
      }
    }
    if (merged < MIN_MERGED_PAIRS || 2 * displacing > count) {
      return null;
    }
    Hypothesis copy = new Hypothesis(problem, inlierOdds, fixed, moving);
    IntStream.of(sites)
        .limit(bestSize)
        .filter(site -> known[site] == partners[site])
        .limit(Spline.DEFINING_PAIRS)
        .forEachOrdered(site -> copy.add(site, partners[site]));
    copy.addAll(known);
    copy.growTo(Integer.MAX_VALUE);
    return copy;
  }

  /** Sets the pair, and tells whether that broke up another. */
  private static boolean force(int[] known, int site, int partner) {
    int rival = ArrayUtils.indexOf(known, partner);
    boolean displaces = known[site] != Pairing.NONE || rival >= 0;
    if (rival >= 0) {
      known[rival] = Pairing.NONE;
    }
    known[site] = partner;
    return displaces;
  }
}
