package retinamontage.points;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import retinamontage.complex.TriangleMesh;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.table.CorrespondenceTable;
import retinamontage.io.table.MatchedPoints;
import retinamontage.io.table.Table;
import retinamontage.matching.DeformableMatching;
import retinamontage.matching.DeformableMatching.Pair;
import retinamontage.matching.Matching.Outcome;
import retinamontage.option.Settings;
import retinamontage.registration.Correspondence;
import retinamontage.registration.Correspondence.End;
import retinamontage.report.MatchFigure;
import retinamontage.surface.Point2;

/** The pairs between two lists of points, and what is to be said of them. */
public final class PointMatch {
  final LoadedPoints fixed;
  final LoadedPoints moving;
  public final DeformableMatching matching;
  final Settings settings;

  /** Each pair once, as it is counted and drawn. */
  public final MatchedPoints points;

  /** The table's rows: those pairs, then the copies of them that a complete match adds. */
  private final List<Correspondence> tableRows;

  PointMatch(
      LoadedPoints fixed, LoadedPoints moving, DeformableMatching matching, Settings settings) {
    this.fixed = fixed;
    this.moving = moving;
    this.matching = matching;
    this.settings = settings;
    Set<List<Point2>> seen = new HashSet<>();
    List<Pair> distinct = new ArrayList<>();
    List<Pair> copies = new ArrayList<>();
    for (Pair pair : matching.pairs()) {
      Point2 a = fixed.landmarks.points.get(pair.fixed());
      Point2 b = moving.landmarks.points.get(pair.moving());
      (seen.add(Arrays.asList(a, b)) ? distinct : copies).add(pair);
    }
    List<Correspondence> rows = rows(distinct);
    points = new MatchedPoints(rows, triangles(rows), fixed.landmarks, moving.landmarks);
    tableRows = new ArrayList<>(rows);
    tableRows.addAll(rows(copies));
  }

  private List<Correspondence> rows(List<Pair> pairs) {
    pairs.sort(Comparator.comparingInt(Pair::fixed));
    return Lists.map(
        pairs,
        pair ->
            new Correspondence(
                new End(fixed.name, pair.fixed(), fixed.landmarks.points.get(pair.fixed())),
                new End(moving.name, pair.moving(), moving.landmarks.points.get(pair.moving())),
                isReliable() ? pair.confidence() : 0,
                pair.residual(),
                isReliable() && !pair.isDoubtful()));
  }

  private List<int[]> triangles(List<Correspondence> rows) {
    int[] trusted = IntStream.range(0, rows.size()).filter(row -> rows.get(row).agrees()).toArray();
    int[] indices = Arrays.stream(trusted).map(row -> rows.get(row).a().landmark()).toArray();
    List<int[]> triangles = new ArrayList<>();
    for (int[] corners : TriangleMesh.of(fixed.lifted().select(indices))) {
      int[] triangle = Arrays.stream(corners).map(corner -> trusted[corner]).toArray();
      List<Point2> inFixed = new ArrayList<>();
      List<Point2> inMoving = new ArrayList<>();
      for (int row : triangle) {
        inFixed.add(rows.get(row).a().pixel());
        inMoving.add(rows.get(row).b().pixel());
      }
      if (fixed.canDraw(inFixed) && moving.canDraw(inMoving)) {
        triangles.add(triangle);
      }
    }
    return triangles;
  }

  boolean isReliable() {
    return matching.isAccepted();
  }

  /** The outcome, then anything to know about it. */
  public List<Finding> findings() {
    List<Finding> findings = notes();
    findings.add(0, Finding.notice("outcome", outcome()));
    return findings;
  }

  String outcome() {
    return (isReliable() ? "Matched " : "Guessed ")
        + reportedCount()
        + (reportedCount() == 1 ? " pair, " : " pairs, ")
        + arrangement()
        + ". Points left unpaired: "
        + points.unmatched(Side.FIXED).size()
        + " in "
        + fixed.name
        + ", "
        + points.unmatched(Side.MOVING).size()
        + " in "
        + moving.name
        + ".";
  }

  /** The trusted pairs of a match, or all pairs of a guess. */
  int reportedCount() {
    return (int) points.pairs.stream().filter(pair -> pair.agrees() || !isReliable()).count();
  }

  String arrangement() {
    return matching.isMirrored() ? "mirrored" : "not mirrored";
  }

  List<Finding> notes() {
    List<Finding> notes = new ArrayList<>();
    int doubtful = points.pairs.size() - reportedCount();
    if (!isReliable()) {
      notes.add(
          Finding.doubt(
              "guess", "These pairs are only a guess: " + doubt(matching.outcome()) + "."));
    } else if (doubtful > 0) {
      notes.add(
          Finding.notice(
              "doubtful-pairs",
              "Further pairs that are doubtful, with false in the column agrees: "
                  + doubtful
                  + "."));
    }
    if (matching.withheldCount() > 0) {
      notes.add(
          Finding.notice(
              "withheld-pairs",
              "Doubtful pairs withheld: "
                  + matching.withheldCount()
                  + ". The complete option lists them, with their confidence."));
    }
    notes.addAll(fixed.notes());
    notes.addAll(moving.notes());
    return notes;
  }

  static String doubt(Outcome outcome) {
    switch (outcome) {
      case IN_A_LINE:
        return "the points of one list lie in a line";
      case AMBIGUOUS:
        return "the lists fit together in more than one way";
      default:
        return "too few points agree to tell the match from chance";
    }
  }

  public Table correspondences() {
    MatchedPoints all =
        new MatchedPoints(tableRows, Collections.emptyList(), fixed.landmarks, moving.landmarks);
    return CorrespondenceTable.onSurfaces(
        all, fixed.lifting, moving.lifting, matching.isMirrored());
  }

  public BufferedImage drawFigure() {
    return MatchFigure.draw(points, fixed.preview(), moving.preview());
  }

  /** Such as "a.csv and b.csv". */
  public String names() {
    return fixed.name + " and " + moving.name;
  }
}
