package retinamontage.measure;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import retinamontage.core.Choices;
import retinamontage.core.Lists;
import retinamontage.eye.EtdrsGrid;
import retinamontage.eye.EyeAxes;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.Ruler;
import retinamontage.eye.Sighting;
import retinamontage.io.roi.RoiWriter;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** The columns of a measurement that place a ROI against the fovea, the disc and the ETDRS grid. */
final class AnatomyColumns {
  private static final double NONE = Double.NaN;

  private final Ruler ruler;
  final EyeAxes axes;
  final Optional<EtdrsGrid> grid;

  AnatomyColumns(Ruler ruler, EyeAxes axes) {
    this.ruler = ruler;
    this.axes = axes;
    grid = axes.spot(EyeLandmark.FOVEA).map(fovea -> new EtdrsGrid(ruler, axes, fovea.position));
  }

  static List<String> names() {
    List<String> names = new ArrayList<>(Collections.singletonList("laterality"));
    for (EyeLandmark landmark : EyeLandmark.values()) {
      Stream.of("_from", "_distance_mm", "_direction_deg")
          .forEach(end -> names.add(Choices.label(landmark) + end));
    }
    names.add("fovea_nearest_mm");
    for (int sector = 0; sector < EtdrsGrid.SECTORS; sector++) {
      names.add("etdrs_" + EtdrsGrid.anatomicalName(sector).replace(' ', '_') + "_mm2");
    }
    return names;
  }

  /** The cells of a ROI with these paths; none if it has no shape to measure. */
  List<Object> cells(Roi roi, List<List<Point2>> paths) {
    boolean hasShape = paths.stream().anyMatch(path -> !path.isEmpty());
    Optional<Vector3> center = hasShape ? Optional.of(centroid(roi, paths)) : Optional.empty();
    List<Object> cells = new ArrayList<>(Collections.singletonList(axes.side().label));
    for (EyeLandmark landmark : EyeLandmark.values()) {
      Optional<Vector3> from = axes.spot(landmark).map(spot -> spot.position);
      cells.add(axes.spot(landmark).map(Sighting::source).orElse(Sighting.NONE));
      cells.add(from.flatMap(spot -> center.map(to -> ruler.distanceMm(spot, to))).orElse(NONE));
      cells.add(
          from.flatMap(spot -> center.map(to -> axes.directionDegrees(spot, to))).orElse(NONE));
    }
    Optional<EtdrsGrid> over = grid.filter(any -> hasShape);
    cells.add(over.map(known -> known.nearestMm(parts(roi, paths), roi.isArea())).orElse(NONE));
    cells.addAll(
        over.filter(any -> roi.isArea())
            .map(known -> known.areasMm2(paths))
            .orElse(Collections.nCopies(EtdrsGrid.SECTORS, NONE)));
    return cells;
  }

  /** What the table lacks, and how to get it. */
  Optional<String> advice() {
    if (!grid.isPresent()) {
      return Optional.of("For the ETDRS sectors, mark the fovea or give its pixel.");
    }
    if (!axes.isRowOrderKnown()) {
      return Optional.of(
          "It is not known which way the B-scans run, so there are no directions, and no sector is superior or inferior. Project or register the volumes again with the direction option.");
    }
    return axes.isNasalKnown()
        ? Optional.empty()
        : Optional.of("For directions and the ETDRS quadrants, give " + axes.lacking() + ".");
  }

  /** The sectors that reach into an image. */
  List<Roi> sectors(EtdrsGrid known, int width, int height) {
    List<Roi> rois = new ArrayList<>();
    for (int sector = 0; sector < EtdrsGrid.SECTORS; sector++) {
      sector(known, sector, width, height)
          .filter(roi -> roi.getFloatBounds().intersects(0, 0, width, height))
          .ifPresent(rois::add);
    }
    return rois;
  }

  /** One of the {@link EtdrsGrid#SECTORS}, unless the image's projection does not reach so far. */
  static Optional<Roi> sector(EtdrsGrid known, int sector, int width, int height) {
    return known
        .outlinePx(sector, new Point2(width, height).times(0.5))
        .map(outline -> RoiWriter.polygonRoi("ETDRS " + known.name(sector, outline), outline));
  }

  private Vector3 centroid(Roi roi, List<List<Point2>> paths) {
    if (roi.getType() == Roi.POINT) {
      return paths.get(0).stream().map(ruler::spot).reduce(Vector3.ZERO, Vector3::plus).unit();
    }
    return roi.isArea() ? ruler.centroidOfArea(paths) : ruler.centroidOfPath(paths.get(0));
  }

  /** No line joins the points of a selection. */
  private static List<List<Point2>> parts(Roi roi, List<List<Point2>> paths) {
    return roi.getType() == Roi.POINT ? Lists.map(paths.get(0), Collections::singletonList) : paths;
  }
}
