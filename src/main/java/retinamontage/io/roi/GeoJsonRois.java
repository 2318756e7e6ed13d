package retinamontage.io.roi;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.io.geojson.GeoJsonWriter;
import retinamontage.io.FileContent;
import retinamontage.surface.Point2;

/** Writes ROIs as a GeoJSON FeatureCollection that QuPath reads, with a feature on each line. */
final class GeoJsonRois {
  private GeoJsonRois() {}

  static FileContent of(List<Roi> rois) {
    return FileContent.of(
        rois.stream()
            .flatMap(GeoJsonRois::features)
            .map(JsonObject::toString)
            .collect(
                Collectors.joining(
                    ",\n", "{\"type\":\"FeatureCollection\",\"features\":[\n", "\n]}\n")));
  }

  /** A feature lies on one plane, whereas each of a selection's points has a slice of its own. */
  private static Stream<JsonObject> features(Roi roi) {
    if (!(roi instanceof PointRoi) || roi.hasHyperStackPosition()) {
      return Stream.of(feature(roi, roi, roi.getZPosition()));
    }
    List<Point2> points = RoiOutline.vertices(roi);
    Map<Integer, List<Point2>> bySlice = new LinkedHashMap<>();
    for (int i = 0; i < points.size(); i++) {
      bySlice
          .computeIfAbsent(((PointRoi) roi).getPointPosition(i), slice -> new ArrayList<>())
          .add(points.get(i));
    }
    List<JsonObject> features = new ArrayList<>();
    bySlice.forEach((slice, part) -> features.add(feature(roi, RoiWriter.pointRoi(part), slice)));
    // QuPath needs distinct ids.
    features.stream().skip(1).forEach(feature -> feature.remove("id"));
    return features.stream();
  }

  /** The slice counts from 1, and is 0 for none. */
  private static JsonObject feature(Roi roi, Roi shape, int slice) {
    GeoJsonWriter writer = new GeoJsonWriter(RoiGeometry.DECIMALS);
    writer.setEncodeCRS(false);
    writer.setForceCCW(true);
    JsonObject geometry =
        JsonParser.parseString(writer.write(RoiGeometry.of(shape))).getAsJsonObject();
    if (slice > 0 || roi.getTPosition() > 0) {
      JsonObject plane = new JsonObject();
      plane.addProperty("c", roi.getCPosition() - 1);
      plane.addProperty("z", Math.max(0, slice - 1));
      plane.addProperty("t", Math.max(0, roi.getTPosition() - 1));
      geometry.add("plane", plane);
    }
    JsonObject feature = Annotation.featureOf(roi);
    feature.add("geometry", geometry);
    return feature;
  }
}
