package retinamontage.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.registration.Correspondence;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Lifting;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** The table of {@code correspondences.csv}. */
public final class CorrespondenceTable {
  private static final String PAIR_COLUMNS =
      "image_a,landmark_a,x_a,y_a,image_b,landmark_b,x_b,y_b,source,confidence,residual_px,"
          + "label_a,label_b";
  private static final String SPHERE_COLUMNS =
      "longitude_a_deg,latitude_a_deg,longitude_b_deg,latitude_b_deg";
  private static final String SURFACE_COLUMNS =
      "surface_x_a,surface_y_a,surface_z_a,surface_x_b,surface_y_b,surface_z_b,mirrored";

  private CorrespondenceTable() {}

  /** The pairs of the matches, with their positions on the retina as the first field sees it. */
  public static Table onRetina(List<MatchedPoints> matches, Registration registration) {
    return build(
        matches,
        SPHERE_COLUMNS,
        end -> registration.bScanRows(end.image()).toListed(end.pixel()),
        (pair, row) -> {
          row.addAll(longitudeAndLatitude(pair.a(), registration));
          row.addAll(longitudeAndLatitude(pair.b(), registration));
        });
  }

  /** The pairs of a match, with their positions in the space that holds each surface. */
  public static Table onSurfaces(
      MatchedPoints match, Lifting fixed, Lifting moving, boolean mirrored) {
    return build(
        Collections.singletonList(match),
        SURFACE_COLUMNS,
        Correspondence.End::pixel,
        (pair, row) -> {
          Vector3 a = fixed.lift(pair.a().pixel());
          Vector3 b = moving.lift(pair.b().pixel());
          Collections.addAll(row, a.x, a.y, a.z, b.x, b.y, b.z, mirrored);
        });
  }

  private static Table build(
      List<MatchedPoints> matches,
      String surfaceColumns,
      Function<Correspondence.End, Point2> listed,
      BiConsumer<Correspondence, List<Object>> addSurfaceCells) {
    List<List<Object>> rows = new ArrayList<>();
    for (MatchedPoints match : matches) {
      for (Correspondence pair : match.rows) {
        List<Object> row = pairCells(match, pair, listed);
        addSurfaceCells.accept(pair, row);
        row.add(pair.isCarried() ? "" : pair.agrees());
        rows.add(row);
      }
    }
    String header = String.join(",", PAIR_COLUMNS, surfaceColumns, "agrees");
    return new Table(Arrays.asList(header.split(",", -1)), rows);
  }

  private static List<Object> pairCells(
      MatchedPoints match, Correspondence pair, Function<Correspondence.End, Point2> listed) {
    List<Object> row = new ArrayList<>();
    for (Side side : Side.values()) {
      Correspondence.End end = MatchedPoints.end(pair, side);
      Object number = end.landmark() == Correspondence.NOT_GIVEN ? "" : end.landmark() + 1;
      Collections.addAll(row, end.image(), number, listed.apply(end).x, listed.apply(end).y);
    }
    row.add(pair.source());
    Collections.addAll(row, pair.confidence(), pair.residualPx());
    Collections.addAll(row, match.label(pair, Side.FIXED), match.label(pair, Side.MOVING));
    return row;
  }

  /** Degrees at the eye's centre from the first field's optical centre, to the right and up. */
  private static List<Double> longitudeAndLatitude(
      Correspondence.End end, Registration registration) {
    PlacedField reference = registration.fields().get(0);
    Vector3 direction = registration.field(end.image()).direction(end.pixel());
    Vector3 point = registration.eye().onRetina(reference.rotation().applyInverse(direction));
    return Arrays.asList(
        Math.toDegrees(Math.atan2(point.x, point.z)),
        Math.toDegrees(Math.atan2(-point.y, Math.hypot(point.x, point.z))));
  }
}
