package retinamontage.matching;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import retinamontage.core.Progress;
import retinamontage.matching.Matching.Outcome;
import retinamontage.matching.SimplexPair.Inlier;
import retinamontage.surface.Lifting;
import retinamontage.surface.Point2;

/**
 * Each stage of the matcher by itself. Vertices are numbered by position, so the lists here are
 * written in that order, and shuffled before use.
 */
class StagesTest {
  private static final Tolerance TOLERANCE = new Tolerance(0.1, 0);

  /** The triangle 0, 1, 2, and the fourth corner of its square. */
  private static final double[] SQUARE = {0, 0, 0, 6, 6, 0, 6, 6};

  /** Six points with no symmetry. */
  private static final double[] SIX = {0, 0, 1, 7, 3, 3, 6, 1, 7, 9, 10, 4};

  private static final int[] TRIANGLE = {0, 1, 2};

  @Test
  void theScorerCountsAnInlier() {
    Problem problem = problem(SQUARE, SQUARE);
    Shape shape = Shape.canonical(problem.fixed, TRIANGLE);
    SimplexPair pair = new SimplexScorer(problem, shape, 10).best(List.of(shape), 1).get(0);
    // Corner 3 has the weights (−1, 1, 1), so its variance is 0.1² · (1 + 3). Three others lie
    // within the square's diagonal, a density of 3 / 72π. A quarter of all neighbours is shared.
    double ratio = 1 / (2 * Math.PI * 0.04) / (3 / (72 * Math.PI));
    assertEquals(Math.log(0.75 + 0.25 * ratio), pair.affinity, 1e-9);
    assertEquals(3, pair.inliers.get(0).moving);

    Problem missed = problem(SQUARE, new double[] {0, 0, 0, 6, 6, 0, 8, 8});
    assertEquals(List.of(), new SimplexScorer(missed, shape, 10).best(List.of(shape), 1));
  }

  @Test
  void anAffineImageCostsNothing() {
    double[] sheared = {0, 0, 2, 6, 6, 0, 8, 6};
    assertEquals(0, WeightCost.of(problem(SQUARE, sheared), triangleWithInlier()), 1e-9);
  }

  @Test
  void theWeightCostLowersTheAffinityOfABentNeighbourhood() {
    // The barycentre (2, 2) is written over the sides' midpoints (3, 3), (3, 0), (0, 3), and over
    // the barycentres that the sides form with corner 3: (4, 4), (4, 2), (2, 4). Along x + y, the
    // six lie at 6, 3, 3, 8, 6, 6 and the target at 4, and weight i is 1/6 + (4 − m)(sᵢ − m) / S.
    double[] fixed = weights(6, 3, 3, 8, 6, 6);
    // Corner 3 at (9, 9) moves the last three by (1, 1).
    double[] moving = weights(6, 3, 3, 10, 8, 8);
    double distance = 0;
    double leverage = 0;
    for (int i = 0; i < 6; i++) {
      distance += Math.pow(fixed[i] - moving[i], 2);
      leverage += fixed[i] * fixed[i];
    }
    double squaredSpread = (2 + 5 + 5 + 18 + 10 + 10) / 6.0;
    double cost = Math.sqrt(distance / (leverage * 0.01 / squaredSpread));

    Problem bent = problem(SQUARE, new double[] {0, 0, 0, 6, 6, 0, 9, 9});
    List<SimplexPair> weighed =
        new Candidates(bent, Candidates.Strategy.KNOWN_NOISE, Progress.NONE)
            .completed(new ArrayList<>(List.of(triangleWithInlier())), 2);
    assertEquals(1 / (1 + cost * cost / 9), weighed.get(0).affinity, 1e-9);
  }

  @Test
  void theEdgeLevelAddsTheNeighbourThatNoTriangleHolds() {
    Cascade cascade = new Cascade(problem(SQUARE, SQUARE), List.of(triangleWithInlier()));
    assertArrayEquals(new int[] {0, 1, 2, 3}, partners(cascade.nextSeed(), 4));
    assertEquals(0, cascade.nextSeed().size());
  }

  @Test
  void theEdgeLevelTakesTheStrongerOfTwoInliers() {
    List<Inlier> inliers = List.of(new Inlier(3, 4, 1), new Inlier(3, 5, 2));
    SimplexPair triangle = new SimplexPair(TRIANGLE, TRIANGLE, inliers, 1);
    assertEquals(5, new Cascade(problem(SIX, SIX), List.of(triangle)).nextSeed().partner(3));
  }

  @Test
  void theTriangleLevelComesBeforeTheEdges() {
    // A level assigns one cluster. The triangles take the strong inlier, so that the weak one is
    // the strongest left for the edges. With either level gone, vertex 5 stays alone.
    int[] corners = {0, 1, 2, 3};
    List<Inlier> inliers = List.of(new Inlier(4, 4, 2), new Inlier(5, 5, 0.01));
    MatchOptions options = MatchOptions.defaults().withDimension(3);
    Problem problem =
        new Problem(complex(SIX, options), complex(SIX, options), TOLERANCE, null, null);
    Cascade cascade = new Cascade(problem, List.of(new SimplexPair(corners, corners, inliers, 1)));
    assertArrayEquals(new int[] {0, 1, 2, 3, 4, 5}, partners(cascade.nextSeed(), 6));
  }

  @Test
  void aClusterBecomesAHypothesisBesideItsSingleTriangles() {
    int[] other = {1, 2, 3};
    List<SimplexPair> candidates =
        List.of(
            new SimplexPair(TRIANGLE, TRIANGLE, List.of(), 1),
            new SimplexPair(other, other, List.of(), 1));
    List<Hypothesis> seeds = SeedSearch.TIGHT.seeds(problem(SIX, SIX), candidates);
    assertEquals(List.of(4, 3, 3), seeds.stream().map(Hypothesis::size).toList());
  }

  @Test
  void anAffinityThatIsNoNumberIsAFaultAndNoRefusal() {
    List<SimplexPair> broken = List.of(new SimplexPair(TRIANGLE, TRIANGLE, List.of(), Double.NaN));
    assertThrows(ArithmeticException.class, () -> new Cascade(problem(SIX, SIX), broken));
  }

  @Test
  void growthPairsWhatTheSeedPredictsAndLeavesTheOutlier() {
    double[] moving = SIX.clone();
    moving[11] = -8;
    Problem problem = problem(SIX, moving);
    Pairing grown = new Growth(problem, Progress.NONE).grow(identity(problem, 3));
    assertArrayEquals(new int[] {0, 1, 2, 3, 4, Pairing.NONE}, partners(grown, 6));
  }

  @Test
  void theModelDropsThePairThatContradictsIt() {
    double[] moving = SIX.clone();
    moving[11] += 1;
    Problem problem = withModelOfNoMotion(moving, 1);
    VerifiedFit fit = VerifiedFit.of(problem, problem.model, identity(problem, 6));
    assertArrayEquals(new int[] {0, 1, 2, 3, 4, Pairing.NONE}, partners(fit.pairing, 6));
    assertNull(VerifiedFit.of(problem, problem.model, identity(problem, 2)));
  }

  @Test
  void theVerdictCountsFalseAlarms() {
    Problem problem = withModelOfNoMotion(SIX, 1);
    // Residuals count as at least 0.025. Five others lie within the distance d of a landmark, so
    // its chance is 5 · 0.025² / d². Two pairs fix the motion, in 15 · 30 ways, and four test it.
    double sum =
        IntStream.of(130, 90, 52, 65, 130, 116).mapToDouble(dd -> 5 * 0.025 * 0.025 / dd).sum();
    double falseAlarms = 15 * 30 * 4 * Math.pow(sum, 4) / 24;
    FalseAlarmTest test = new FalseAlarmTest(problem, identity(problem, 6));
    assertEquals(Math.log10(falseAlarms), test.log10FalseAlarms, 1e-9);
    assertEquals(Outcome.ACCEPTED, test.outcome(List.of(test)));
    assertEquals(
        Outcome.CHANCE, new FalseAlarmTest(problem, identity(problem, 4)).outcome(List.of()));
  }

  @Test
  void theVerdictRefusesASquareWithItsCentreThatFitsTurnedAsWell() {
    double[] symmetric = {0, 0, 0, 6, 3, 3, 6, 0, 6, 6};
    LandmarkComplex complex = complex(symmetric, MatchOptions.defaults());
    Problem problem = new Problem(complex, complex, new Tolerance(0.001, 0), null, null);
    Pairing turned = problem.emptyPairing();
    IntStream.range(0, 5).forEach(vertex -> turned.offer(vertex, 4 - vertex));
    FalseAlarmTest upright = new FalseAlarmTest(problem, identity(problem, 5));
    assertEquals(Outcome.ACCEPTED, upright.outcome(List.of()));
    assertEquals(Outcome.AMBIGUOUS, upright.outcome(List.of(new FalseAlarmTest(problem, turned))));
  }

  @Test
  void aModelThatFitsNothingLeavesNoMatch() {
    LandmarkComplex complex = complex(SIX, MatchOptions.defaults());
    Problem problem = new Problem(complex, complex, new Tolerance(0.001, 0), pairs -> null, null);
    assertEquals(
        Outcome.CHANCE, new FalseAlarmTest(problem, identity(problem, 6)).outcome(List.of()));
  }

  @Test
  void aVerdictThatIsNoNumberIsAFault() {
    Problem problem = withModelOfNoMotion(SIX, Double.NaN);
    assertThrows(
        ArithmeticException.class, () -> new FalseAlarmTest(problem, identity(problem, 6)));
  }

  @Test
  void associationSharesALandmarkBetweenItsRivals() {
    // Moving vertex 0 goes to fixed 0, to fixed 1 or to neither, as 6 : 3 : 1.
    Problem problem = problem(SIX, SIX);
    Association association =
        new Association(problem, List.of(new Proposal(0, 0, 6), new Proposal(1, 0, 3)));
    Pairing pairing = problem.emptyPairing();
    double[] probabilities = new double[6];
    association.assign(0, pairing, probabilities);
    assertArrayEquals(new int[] {0, Pairing.NONE}, partners(pairing, 2));
    assertEquals(0.6, probabilities[0], 1e-9);
  }

  @Test
  void aSwapLimitsTheConfidenceThatBeliefPropagationOverrates() {
    Problem problem = problem(SIX, SIX);
    List<Proposal> loop =
        List.of(
            new Proposal(0, 0, 300),
            new Proposal(0, 1, 200),
            new Proposal(1, 0, 200),
            new Proposal(1, 1, 200));
    Association association = new Association(problem, loop);
    // Exactly, it is 60,000 of 100,901.
    assertTrue(association.probability(0, 0) > 0.9);
    assertEquals(1.5, association.oddsAgainstSwaps(0, 0, identity(problem, 2)), 1e-9);
    assertEquals(0.75, Confidence.limitedBySwaps(0.99, 1.5, 2), 1e-9);
  }

  @Test
  void theSearchGrowsATriangleToAllSixPairs() {
    LandmarkComplex complex = complex(SIX, MatchOptions.defaults().without(Stage.LOCAL_SEARCH));
    Problem problem = new Problem(complex, complex, TOLERANCE, null, null);
    List<Hypothesis> seeds =
        SeedSearch.TIGHT.seeds(problem, List.of(new SimplexPair(TRIANGLE, TRIANGLE, List.of(), 1)));
    Hypothesis winner = new HypothesisSearch(Progress.NONE).run(seeds).get(0);
    assertTrue(winner.pairing().sameAs(identity(problem, 6)));
  }

  @Test
  void localSearchUndoesASwapInTheSeed() {
    double[] nine = {0, 0, 1, 7, 3, 3, 4, 11, 6, 1, 7, 9, 10, 4, 11, 5, 12, 10};
    Problem problem = problem(nine, nine);
    int[] fixed = {0, 1, 2, 3, 4, 5, 6, 7, 8};
    int[] swapped = {0, 1, 2, 3, 4, 5, 7, 6, 8};
    Region region = new Region(problem.fixed, 0, 9);
    Hypothesis seed = Hypothesis.of(problem, 1, region, region, fixed, swapped);
    Hypothesis winner = new HypothesisSearch(Progress.NONE).run(List.of(seed)).get(0);
    assertArrayEquals(fixed, partners(winner.pairing(), 9));
  }

  @Test
  void aMergeNeedsThreeNewPairs() {
    Problem problem = problem(SIX, SIX);
    Region region = new Region(problem.fixed, 0, 6);
    Hypothesis winner = Hypothesis.of(problem, 1, region, region, TRIANGLE, TRIANGLE);
    int[] others = {3, 4, 5};
    Hypothesis donor = Hypothesis.of(problem, 1, region, region, others, others);
    assertTrue(winner.mergedWith(donor, 3).pairing().sameAs(identity(problem, 6)));
    assertNull(winner.mergedWith(donor, 2));
  }

  @Test
  void propagationReachesTheLandmarksThatTheWinnerLacks() {
    Problem problem = problem(SIX, SIX);
    MatchPropagation propagation = new MatchPropagation(problem, Progress.NONE);
    propagation.propagateFrom(identity(problem, 5));
    assertTrue(propagation.pairing().sameAs(identity(problem, 6)));
  }

  @Test
  void confidenceTempersTheMeanLogOdds() {
    // Odds of 32 become 32^0.6 = 8.
    assertEquals(8 / 9.0, Confidence.of(32 / 33.0, 32 / 33.0, 32 / 33.0), 1e-9);
    assertEquals(0.5, Confidence.of(0.9, 0.5, 0.1), 1e-9);
    assertEquals(0.5, Confidence.of(1, 0.5, 0), 1e-9);
  }

  @Test
  void copiesMakeOneVertexWhateverTheSignOfZero() {
    assertEquals(2, complex(new double[] {-0.0, 1, -0.0, 5, 0, 1}, MatchOptions.defaults()).size());
  }

  /** The least-norm weights of the position 4 over positions on a line. */
  private static double[] weights(double... positions) {
    double mean = Arrays.stream(positions).sum() / positions.length;
    double scatter = Arrays.stream(positions).map(s -> (s - mean) * (s - mean)).sum();
    return Arrays.stream(positions)
        .map(s -> 1.0 / positions.length + (4 - mean) * (s - mean) / scatter)
        .toArray();
  }

  private static SimplexPair triangleWithInlier() {
    return new SimplexPair(TRIANGLE, TRIANGLE, List.of(new Inlier(3, 3, 1)), 1);
  }

  private static Problem withModelOfNoMotion(double[] movingXys, double rarity) {
    Problem plain = problem(SIX, movingXys);
    LandmarkComplex fixed = plain.fixed;
    LandmarkComplex moving = plain.moving;
    Model.Fit still =
        new Model.Fit() {
          @Override
          public double residual(int a, int b) {
            return fixed
                .points
                .get(fixed.vertexOf(a))
                .distanceTo(moving.points.get(moving.vertexOf(b)));
          }

          @Override
          public boolean overlaps(int a) {
            return true;
          }

          @Override
          public double rarity() {
            return rarity;
          }
        };
    return new Problem(fixed, moving, TOLERANCE, pairs -> still, null);
  }

  private static Problem problem(double[] fixedXys, double[] movingXys) {
    MatchOptions options = MatchOptions.defaults();
    return new Problem(
        complex(fixedXys, options), complex(movingXys, options), TOLERANCE, null, null);
  }

  private static LandmarkComplex complex(double[] xys, MatchOptions options) {
    List<Point2> points = new ArrayList<>();
    for (int i = 0; i < xys.length; i += 2) {
      points.add(new Point2(xys[i], xys[i + 1]));
    }
    Collections.shuffle(points, new Random(Arrays.hashCode(xys)));
    return new LandmarkComplex(Lifting.plane().lift(points), options);
  }

  private static Pairing identity(Problem problem, int count) {
    Pairing pairing = problem.emptyPairing();
    IntStream.range(0, count).forEach(vertex -> pairing.offer(vertex, vertex));
    return pairing;
  }

  private static int[] partners(Pairing pairing, int count) {
    return pairing.partners(IntStream.range(0, count).toArray());
  }
}
