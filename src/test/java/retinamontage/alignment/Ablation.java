package retinamontage.alignment;

import static retinamontage.alignment.SimulatedClicks.EYE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.matching.LandmarkPair;
import retinamontage.matching.MatchOptions;
import retinamontage.matching.Matching;
import retinamontage.registration.Correspondence;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/** Registers a pair as the product does, and with one part taken out or replaced at a time. */
public final class Ablation {
  public static final List<String> VARIANTS =
      List.of(
          "The whole method",
          "Without the local correction",
          "Without the local correction, and a homography for the eye model",
          "Without refinement",
          "Nearest appearance and RANSAC for the matcher",
          "Nearest appearance and RANSAC for the matcher, without refinement");

  /** A variant that finds nothing maps every point to nowhere. */
  private static final UnaryOperator<Point2> LOST = pixel -> new Point2(Double.NaN, Double.NaN);

  private final PreparedField fixed;
  private final PreparedField moving;
  private final Map<String, UnaryOperator<Point2>> mappings = new LinkedHashMap<>();

  private Ablation(Picture fixed, Picture moving) {
    this.fixed = SimulatedFields.field("a", fixed);
    this.moving = SimulatedFields.field("b", moving);
    VARIANTS.forEach(variant -> mappings.put(variant, LOST));
  }

  /** Each variant's mapping from the moving to the fixed image. */
  public static Map<String, UnaryOperator<Point2>> of(Picture fixed, Picture moving) {
    Ablation ablation = new Ablation(fixed, moving);
    ablation.addRefined();
    ablation.addProposals();
    return ablation.mappings;
  }

  private void addRefined() {
    PairMatch match;
    try {
      match =
          Pairs.match(
              fixed,
              moving,
              new AlignmentOptions(EYE, MatchOptions.defaults(), false, false),
              Progress.NONE);
    } catch (NoMatchException refused) {
      return;
    }
    List<PlacedField> fields = match.registration().fields();
    put(0, fields);
    put(1, List.of(fields.get(0), fields.get(1).withCorrection(LocalCorrection.NONE)));
    mappings.put(VARIANTS.get(2), homography(match.correspondences()));
  }

  /**
   * Both ways to propose pairs get the same landmarks and descriptions, upright and at one scale.
   */
  private void addProposals() {
    DetectedMatch detected =
        new DetectedMatch(
            Viewpoint.expected(fixed, moving, EYE),
            new AlignmentOptions(EYE, MatchOptions.defaults(), false, false),
            Progress.NONE);
    LandmarkLists lists = detected.lists;
    Matching matching = detected.matching;
    if (matching.isAccepted()) {
      put(3, lists.place(matching.pairs()));
    }
    List<LandmarkPair> nearest = new ArrayList<>();
    for (int landmark = 0; landmark < fixed.texture().features(1).landmarks().size(); landmark++) {
      nearest.add(new LandmarkPair(landmark, detected.likeness.shortlist(landmark)[0]));
    }
    List<LandmarkPair> agreeing = PairedLandmarks.agreeing(lists, nearest);
    List<PlacedField> start = agreeing.size() < 3 ? null : lists.place(agreeing);
    if (start != null) {
      put(5, start);
      put(
          4,
          Refinement.ofPair(fixed, moving, start, List.of(), EYE)
              .coarse(Progress.NONE)
              .fine(Progress.NONE)
              .placed);
    }
  }

  private void put(int variant, List<PlacedField> fields) {
    mappings.put(VARIANTS.get(variant), pixel -> fields.get(1).mapTo(fields.get(0), pixel));
  }

  private static UnaryOperator<Point2> homography(List<Correspondence> pairs) {
    double[][] rows = new double[2 * pairs.size()][];
    double[] targets = new double[rows.length];
    for (int pair = 0; pair < pairs.size(); pair++) {
      Point2 a = pairs.get(pair).a().pixel();
      Point2 b = pairs.get(pair).b().pixel();
      rows[2 * pair] = new double[] {b.x, b.y, 1, 0, 0, 0, -a.x * b.x, -a.x * b.y};
      rows[2 * pair + 1] = new double[] {0, 0, 0, b.x, b.y, 1, -a.y * b.x, -a.y * b.y};
      targets[2 * pair] = a.x;
      targets[2 * pair + 1] = a.y;
    }
    double[] h =
        new QRDecomposition(new Array2DRowRealMatrix(rows))
            .getSolver()
            .solve(new ArrayRealVector(targets))
            .toArray();
    return p ->
        new Point2(h[0] * p.x + h[1] * p.y + h[2], h[3] * p.x + h[4] * p.y + h[5])
            .times(1 / (h[6] * p.x + h[7] * p.y + 1));
  }
}
