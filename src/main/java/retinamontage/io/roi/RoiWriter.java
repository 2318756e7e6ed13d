package retinamontage.io.roi;

import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import retinamontage.core.InputException;
import retinamontage.eye.BScanRows;
import retinamontage.io.FileContent;
import retinamontage.io.table.Table;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/**
 * Writes ROIs as ImageJ's {@code .roi} files, as the ROI Manager's zips, as GeoJSON, or as a table
 * of points.
 */
public final class RoiWriter {
  /** The endings that {@link #as} knows. */
  public static final String ROI = ".roi";

  public static final String ZIP = ".zip";
  public static final String GEOJSON = ".geojson";
  public static final String CSV = ".csv";

  /** The start of 2000: a fixed date makes every run write the same bytes. */
  private static final long ENTRY_MILLIS = 946_684_800_000L;

  private RoiWriter() {}

  /**
   * The ROIs in the form that a file's ending asks for.
   *
   * @throws InputException if that form cannot hold them
   */
  public static FileContent as(String ending, List<Roi> rois, BScanRows rows) {
    if (ending.equals(CSV)) {
      if (!areAllPoints(rois)) {
        throw new InputException(
            "A table holds only points. Write the ROIs to a .roi, .zip or .geojson file.");
      }
      return pointTable(
          rois.stream()
              .map(roi -> rows.areEven() ? roi : RoiMapper.map(roi, rows::toListed))
              .collect(Collectors.toList()));
    }
    if (ending.equals(GEOJSON)) {
      return GeoJsonRois.of(rois);
    }
    if (ending.equals(ZIP)) {
      return out -> writeZip(rois, out);
    }
    if (rois.size() != 1) {
      throw InputException.format(
          "A .roi file holds one ROI, and there are %s. Write them to a .zip file.", rois.size());
    }
    return out -> new RoiEncoder(out).write(rois.get(0));
  }

  public static boolean areAllPoints(List<Roi> rois) {
    return rois.stream().allMatch(roi -> roi.getType() == Roi.POINT);
  }

  /** The points of the point selections, under the columns x and y. */
  static Table pointTable(List<Roi> rois) {
    List<List<Double>> rows = new ArrayList<>();
    for (Roi roi : rois) {
      RoiOutline.vertices(roi).forEach(point -> rows.add(Arrays.asList(point.x, point.y)));
    }
    return new Table(Arrays.asList("x", "y"), rows);
  }

  /** An area with sub-pixel vertices, which are given where whole numbers are pixel centres. */
  public static Roi polygonRoi(String name, List<Point2> vertices) {
    Roi roi = areaRoi(Collections.singletonList(vertices), Roi.POLYGON);
    roi.setName(name);
    return roi;
  }

  /** The same of rings that do not repeat their first vertex; a single one has that type. */
  public static Roi areaRoi(List<List<Point2>> rings, int type) {
    List<List<Point2>> corners = Rings.map(rings, RoiLandmarks.TO_CORNERS::plus);
    return rings.size() == 1
        ? new PolygonRoi(RoiMapper.polygon(corners.get(0)), type)
        : new ShapeRoi(Rings.path(corners));
  }

  /** A sub-pixel point selection. */
  public static PointRoi pointRoi(List<Point2> points) {
    return new PointRoi(RoiMapper.polygon(points));
  }

  public static void writeZip(List<Roi> rois, OutputStream out) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    long date = ENTRY_MILLIS - TimeZone.getDefault().getOffset(ENTRY_MILLIS);
    Set<String> taken = new HashSet<>();
    for (Roi roi : rois) {
      ZipEntry entry = new ZipEntry(entryName(roi, taken));
      entry.setTime(date);
      zip.putNextEntry(entry);
      new RoiEncoder(zip).write(roi);
    }
    zip.finish();
  }

  /** A plain file name that no other entry has, whatever the ROI is called. */
  private static String entryName(Roi roi, Set<String> taken) {
    String plain = RoiOutline.name(roi).replaceAll("^\\.|[\\\\/:\\p{Cntrl}]", "_");
    String name = plain;
    for (int number = taken.size() + 1; !taken.add(name); number++) {
      name = plain + "-" + number;
    }
    return name + ROI;
  }
}
