package retinamontage.measure;

import ij.gui.ImageRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.BScanRows;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Ruler;
import retinamontage.io.Destination;
import retinamontage.io.OutputFile;
import retinamontage.io.roi.RoiOutline;
import retinamontage.io.roi.RoiWriter;
import retinamontage.io.roi.Stairs;
import retinamontage.io.table.Table;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/** The sizes of ROIs on the retina, with what their scale rests on. */
public final class Sizes {
  private static final List<String> ROI_COLUMNS =
      Arrays.asList(
          "image", "roi", "shape", "length_mm", "area_mm2", "distance_mm", "angle_deg", "in_field");

  /** A square micrometre, so that a microaneurysm's area keeps its digits. */
  static final int DECIMALS = 6;

  private static final String[] GRID_ENDINGS = {RoiWriter.ZIP, RoiWriter.GEOJSON};
  private static final double NONE = Double.NaN;

  public final Table table;
  public final List<Finding> findings;
  private final Gauge on;

  /** Measures lines, areas, angles or points, each of which must reach into the image. */
  public Sizes(Gauge on, List<? extends Roi> rois) {
    if (rois.isEmpty()) {
      throw new InputException(
          "There is no ROI to measure on " + on.name + ". Draw a line or an area.");
    }
    rois.forEach(roi -> FrameChecks.requireOn(roi, on.image));
    this.on = on;
    List<List<Object>> rows = new ArrayList<>();
    int beyond = 0;
    int unverified = 0;
    for (Roi roi : rois) {
      List<List<Point2>> paths = RoiOutline.paths(roi);
      boolean inField = Rings.vertices(paths).stream().allMatch(on::isImaged);
      beyond += inField ? 0 : 1;
      List<Object> row = new ArrayList<>();
      Collections.addAll(
          row, on.name, roi.getName() == null ? "" : roi.getName(), roi.getTypeAsString());
      row.addAll(sizes(roi, paths, on.ruler));
      row.add(inField);
      row.addAll(on.scale.cells());
      String beyondEvidence = on.evidence.map(known -> known.isBeyond(roi)).orElse("");
      unverified += Boolean.parseBoolean(beyondEvidence) ? 1 : 0;
      row.add(beyondEvidence);
      row.addAll(on.anatomy.cells(roi, isPicture(roi) ? Collections.emptyList() : paths));
      row.addAll(on.scale.lastCells());
      rows.add(row);
    }
    List<String> columns = new ArrayList<>(ROI_COLUMNS);
    columns.addAll(RetinaScale.COLUMNS);
    columns.add("beyond_evidence");
    columns.addAll(AnatomyColumns.names());
    columns.addAll(RetinaScale.LAST_COLUMNS);
    table = new Table(columns, rows, DECIMALS);
    findings = Collections.unmodifiableList(findings(on, beyond, unverified));
  }

  private static List<Finding> findings(Gauge on, int beyond, int unverified) {
    List<Finding> findings = new ArrayList<>(on.findings);
    on.anatomy.advice().ifPresent(advice -> findings.add(Finding.notice("anatomy", advice)));
    if (beyond > 0) {
      findings.add(
          Finding.notice(
              "beyond-field",
              "ROIs that reach beyond the imaged retina, and were measured whole: "
                  + beyond
                  + "."));
    }
    if (unverified > 0) {
      findings.add(
          Finding.notice(
              "unverified",
              "ROIs that reach beyond where the registration was verified: " + unverified + "."));
    }
    on.evidence.ifPresent(known -> findings.addAll(known.cautions));
    return findings;
  }

  /** Writes the table and the image's ETDRS grid, or neither if one of them cannot be. */
  public void save(Destination file, Destination gridFile, List<Path> inputs) {
    save(on, table, file, gridFile, inputs);
  }

  static void save(
      Gauge on, Table table, Destination file, Destination gridFile, List<Path> inputs) {
    Optional<OutputFile> grid = gridFile.claimFile(inputs, GRID_ENDINGS);
    List<Roi> sectors = grid.isPresent() ? on.grid() : Collections.emptyList();
    file.claimFile(inputs, ".csv").ifPresent(claimed -> claimed.write(table, Progress.NONE));
    grid.ifPresent(
        claimed ->
            claimed.write(
                RoiWriter.as(claimed.ending(GRID_ENDINGS), sectors, BScanRows.EVEN),
                Progress.NONE));
  }

  private static boolean isPicture(Roi roi) {
    return roi instanceof TextRoi || roi instanceof ImageRoi;
  }

  private static List<Double> sizes(Roi roi, List<List<Point2>> paths, Ruler ruler) {
    if (isPicture(roi)) {
      return Arrays.asList(NONE, NONE, NONE, NONE);
    }
    return roi.isArea() ? ofArea(paths, ruler) : ofLine(roi.getType(), paths.get(0), ruler);
  }

  private static List<Double> ofArea(List<List<Point2>> rings, Ruler ruler) {
    double perimeterMm = 0;
    for (List<Point2> ring : rings) {
      perimeterMm += ruler.lengthMm(Stairs.removedFrom(ring));
    }
    return Arrays.asList(perimeterMm, ruler.areaMm2(rings), NONE, NONE);
  }

  private static List<Double> ofLine(int type, List<Point2> path, Ruler ruler) {
    if (path.size() < 2 || (type == Roi.POINT && path.size() > 2)) {
      return Arrays.asList(NONE, NONE, NONE, NONE);
    }
    return Arrays.asList(
        type == Roi.POINT ? NONE : ruler.lengthMm(path),
        NONE,
        ruler.distanceMm(path.get(0), path.get(path.size() - 1)),
        type == Roi.ANGLE && path.size() == 3
            ? ruler.angleDegrees(path.get(0), path.get(1), path.get(2))
            : NONE);
  }
}
