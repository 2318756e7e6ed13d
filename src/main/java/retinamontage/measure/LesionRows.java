package retinamontage.measure;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.eye.RetinaScale;
import retinamontage.registration.ErrorBounds;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/** The table with a row for each lesion and visit. */
final class LesionRows {
  private static final double NONE = Double.NaN;

  /** The error bound is smooth, so this many spots on a lesion's edge find its largest. */
  private static final int EDGE_SAMPLES = 16;

  private final Gauge gauge;
  private final List<Survey> surveys;
  private final List<Lesion> lesions;
  private final ErrorBounds bounds;
  private final String doubts;

  LesionRows(Gauge gauge, Registration registration, List<Survey> surveys, List<Lesion> lesions) {
    this.gauge = gauge;
    this.surveys = surveys;
    this.lesions = lesions;
    bounds = registration.errorBounds();
    doubts = String.join(" ", registration.doubts());
  }

  static List<String> columns() {
    List<String> columns = new ArrayList<>();
    Collections.addAll(
        columns, "lesion", "frame", "image", "years", "state", "area_mm2", "perimeter_mm");
    columns.addAll(Change.COLUMNS);
    Collections.addAll(
        columns, "parts", "merged_with", "area_uncertainty_mm2", "position_error_mm", "in_field");
    columns.addAll(AnatomyColumns.names());
    columns.addAll(RetinaScale.COLUMNS);
    columns.addAll(RetinaScale.LAST_COLUMNS);
    columns.add("doubts");
    return columns;
  }

  List<List<Object>> rows() {
    List<List<Object>> rows = new ArrayList<>();
    for (Lesion lesion : lesions) {
      double[] areasMm2 = new double[surveys.size()];
      Arrays.setAll(areasMm2, visit -> areaMm2(lesion, visit));
      for (int visit = 0; visit < surveys.size(); visit++) {
        rows.add(row(lesion, visit, areasMm2));
      }
    }
    return rows;
  }

  /** NaN where nobody could have seen it. */
  private double areaMm2(Lesion lesion, int visit) {
    List<Share> shares = lesion.shares.get(visit);
    return shares.isEmpty() && !surveys.get(visit).shows(lesion.placeAt(visit))
        ? NONE
        : gauge.ruler.areaMm2(rings(shares));
  }

  private static List<List<Point2>> rings(List<Share> shares) {
    List<List<Point2>> rings = new ArrayList<>();
    shares.forEach(share -> rings.addAll(share.patch.toMeasure(Rings.of(share.shape))));
    return rings;
  }

  private List<Object> row(Lesion lesion, int visit, double[] areasMm2) {
    Survey survey = surveys.get(visit);
    List<Share> shares = lesion.shares.get(visit);
    int first = IntStream.range(0, visit).filter(i -> areasMm2[i] >= 0).min().orElse(visit);
    String mergedWith =
        lesion.mergedWith.get(visit).stream()
            .map(Object::toString)
            .collect(Collectors.joining(" "));
    double perimeterMm =
        shares.stream()
            .flatMap(share -> share.patch.toMeasure(share.rim).stream())
            .mapToDouble(gauge.ruler::lengthMm)
            .sum();
    List<Object> row = new ArrayList<>();
    Collections.addAll(
        row,
        lesion.number,
        survey.visit.number,
        survey.visit.name,
        survey.years() - surveys.get(0).years(),
        state(areasMm2, visit, shares.size(), !mergedWith.isEmpty()),
        areasMm2[visit],
        Double.isNaN(areasMm2[visit]) ? NONE : perimeterMm);
    row.addAll(
        Change.cells(
            areasMm2[first], areasMm2[visit], survey.years() - surveys.get(first).years()));
    Collections.addAll(
        row,
        shares.size(),
        mergedWith,
        shares.isEmpty() ? NONE : uncertaintyMm2(areasMm2[visit], perimeterMm, shares.get(0)),
        shares.stream().mapToDouble(this::positionErrorMm).max().orElse(NONE),
        survey.showsWhole(lesion.placeAt(visit)));
    row.addAll(gauge.anatomy.cells(new Roi(0, 0, 1, 1), rings(shares)));
    row.addAll(gauge.scale.cells());
    row.addAll(gauge.scale.lastCells());
    row.add(doubts);
    return row;
  }

  private static String state(double[] areasMm2, int visit, int parts, boolean merged) {
    if (parts == 0) {
      return Double.isNaN(areasMm2[visit]) ? "not imaged" : "absent";
    }
    if (merged || parts > 1) {
      return merged ? "merged" : "split";
    }
    boolean isNew = Arrays.stream(areasMm2, 0, visit).filter(Double::isFinite).max().orElse(1) == 0;
    return isNew ? "new" : "present";
  }

  /** The scale's part, and that of an edge which is half a pixel off all round. */
  private double uncertaintyMm2(double areaMm2, double perimeterMm, Share share) {
    PlacedField field = share.patch.field;
    Point2 pixel = gauge.image.mapTo(field, Rings.of(share.shape).get(0).get(0));
    return Math.hypot(
        areaMm2 * 2 * gauge.scale.uncertaintyPercent() / 100,
        perimeterMm
            * gauge.ruler.distanceMm(
                field.mapTo(gauge.image, pixel),
                field.mapTo(gauge.image, pixel.plus(new Point2(0.5, 0)))));
  }

  /** How far off the registration may have placed its edge against the reference. */
  private double positionErrorMm(Share share) {
    List<Point2> edge = Rings.vertices(Rings.of(share.shape));
    PlacedField field = share.patch.field;
    double errorMm = bounds.areKnown() ? 0 : NONE;
    for (int i = 0; i < edge.size(); i += edge.size() / EDGE_SAMPLES + 1) {
      Point2 at = edge.get(i);
      errorMm =
          Math.max(
              errorMm,
              bounds.errorPx(field, gauge.image, gauge.image.mapTo(field, at))
                  * gauge.ruler.distanceMm(at, at.plus(new Point2(1, 0))));
    }
    return errorMm;
  }
}
