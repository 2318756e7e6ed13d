package retinamontage.io.image;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retinamontage.core.Lists;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * Where DICOM places B-scans: by Ophthalmic Frame Location (PS3.3 C.8.17.10.1), in the pixels of a
 * fundus image, else by Plane Position and Plane Orientation (C.7.6.2), in the patient.
 */
final class DicomPlaces {
  /** For a B-scan without a pixel spacing; only the tolerances depend on it. */
  private static final double USUAL_LENGTH_MM = 6;

  /** Planes that make a B-scan this many times longer or shorter than it is hold placeholders. */
  private static final double MAX_SCALE_RATIO = 2;

  /** The patient's left, and the back of the head: right and inwards, seen from the front. */
  private static final Vector3 LEFT = new Vector3(1, 0, 0);

  private static final Vector3 BACK = new Vector3(0, 1, 0);

  private DicomPlaces() {}

  /** The pattern of frames with these attributes. */
  static ScanPattern of(List<Map<DicomTag, String>> frames) {
    if (frames.stream()
        .anyMatch(frame -> "TRANSVERSE".equals(frame.get(DicomTag.FRAME_ORIENTATION)))) {
      return ScanPattern.noVolume("transverse (en-face) sections", BScanOrder.ADVICE);
    }
    List<List<Point2>> locations = paths(frames, DicomPlaces::location);
    List<List<Point2>> planes = paths(frames, frame -> plane(frame, frames.get(0)));
    // Converters that know no positions write the same one for every frame.
    boolean placedByPlanes = differ(planes);
    if (locations.isEmpty() || (placedByPlanes && !differ(locations))) {
      return placedByPlanes ? new ScanPattern(planes, new Point2(1, 1)) : ScanPattern.UNKNOWN;
    }
    double unitMm = placedByPlanes ? spread(planes) / spread(locations) : 0;
    double ratio = unitMm > 0 ? unitMm * way(locations).length() / way(planes).length() : 0;
    boolean credible =
        Double.isFinite(unitMm)
            && (lengthMm(frames.get(0)) == 0
                || Math.abs(Math.log(ratio)) < Math.log(MAX_SCALE_RATIO));
    return new ScanPattern(locations, credible ? new Point2(unitMm, unitMm) : Acquisition.NO_SIZE);
  }

  /** Whether the pattern, whose first frame this is, is in the pixels of the referenced image. */
  static boolean areLocations(ScanPattern pattern, Map<DicomTag, String> first) {
    return !pattern.paths.isEmpty() && pattern.paths.get(0).equals(location(first));
  }

  /** A path for each frame, or none if a frame lacks one. */
  private static List<List<Point2>> paths(
      List<Map<DicomTag, String>> frames, Function<Map<DicomTag, String>, List<Point2>> reader) {
    List<List<Point2>> paths = Lists.map(frames, reader);
    return paths.stream().allMatch(DicomPlaces::differ) ? paths : Collections.emptyList();
  }

  private static boolean differ(List<?> values) {
    return values.stream().anyMatch(value -> !value.equals(values.get(0)));
  }

  private static Point2 way(List<List<Point2>> paths) {
    List<Point2> first = paths.get(0);
    return first.get(first.size() - 1).minus(first.get(0));
  }

  /** How far the farthest path starts from the line of the first. */
  private static double spread(List<List<Point2>> paths) {
    Point2 start = paths.get(0).get(0);
    Point2 way = way(paths);
    return paths.stream()
            .mapToDouble(path -> Math.abs(way.cross(path.get(0).minus(start))))
            .max()
            .orElse(0)
        / way.length();
  }

  /** Rows come before columns, and both count from the corner of the first pixel. */
  private static List<Point2> location(Map<DicomTag, String> frame) {
    double[] pairs = DicomTag.REFERENCE_COORDINATES.numbers(frame);
    return IntStream.range(0, pairs.length / 2)
        .mapToObj(i -> new Point2(pairs[2 * i + 1] - 0.5, pairs[2 * i] - 0.5))
        .collect(Collectors.toList());
  }

  /** The frame's top row in millimetres, as it is seen along the first frame's A-scans. */
  private static List<Point2> plane(Map<DicomTag, String> frame, Map<DicomTag, String> first) {
    double[] position = DicomTag.IMAGE_POSITION.numbers(frame);
    if (position.length != 3) {
      return Collections.emptyList();
    }
    Vector3 depth = axis(first, 3, BACK);
    Vector3 inwards = depth.y < -Math.abs(depth.z) ? depth.times(-1) : depth;
    Vector3 down = inwards.cross(Math.abs(inwards.x) < 0.5 ? LEFT : axis(first, 0, LEFT)).unit();
    Vector3 right = down.cross(inwards);
    Vector3 start = new Vector3(position[0], position[1], position[2]);
    double lengthMm = lengthMm(frame) > 0 ? lengthMm(frame) : USUAL_LENGTH_MM;
    return Stream.of(start, start.plus(axis(frame, 0, LEFT).times(lengthMm)))
        .map(point -> new Point2(point.dot(right), point.dot(down)))
        .collect(Collectors.toList());
  }

  /** The direction along a row (from 0) or down a column (from 3). */
  private static Vector3 axis(Map<DicomTag, String> frame, int from, Vector3 usual) {
    double[] cosines = DicomTag.IMAGE_ORIENTATION.numbers(frame);
    Vector3 axis =
        cosines.length == 6
            ? new Vector3(cosines[from], cosines[from + 1], cosines[from + 2])
            : usual;
    return axis.length() > 0 ? axis.unit() : usual;
  }

  /** From the first A-scan to the last; 0 if unknown. */
  private static double lengthMm(Map<DicomTag, String> frame) {
    double[] spacing = DicomTag.PIXEL_SPACING.numbers(frame);
    double[] columns = DicomTag.COLUMNS.numbers(frame);
    return spacing.length == 2 && columns.length == 1
        ? Math.max(0, spacing[1] * (columns[0] - 1))
        : 0;
  }
}
