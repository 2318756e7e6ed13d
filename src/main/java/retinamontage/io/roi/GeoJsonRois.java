package retinamontage.io.roi;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.gui.Roi;
import java.util.List;
import java.util.stream.Collectors;
import org.locationtech.jts.io.geojson.GeoJsonWriter;
import retinamontage.io.FileContent;

/** Writes ROIs as a GeoJSON FeatureCollection that QuPath reads, with a feature on each line. */
final class GeoJsonRois {
  private GeoJsonRois() {}

  static FileContent of(List<Roi> rois) {
    return FileContent.of(
        rois.stream()
            .map(roi -> feature(roi).toString())
            .collect(
                Collectors.joining(
                    ",\n", "{\"type\":\"FeatureCollection\",\"features\":[\n", "\n]}\n")));
  }

  private static JsonObject feature(Roi roi) {
    GeoJsonWriter writer = new GeoJsonWriter(RoiGeometry.DECIMALS);
    writer.setEncodeCRS(false);
    writer.setForceCCW(true);
    JsonObject geometry =
        JsonParser.parseString(writer.write(RoiGeometry.of(roi))).getAsJsonObject();
    if (roi.getZPosition() > 0 || roi.getTPosition() > 0) {
      JsonObject plane = new JsonObject();
      plane.addProperty("c", roi.getCPosition() - 1);
      plane.addProperty("z", Math.max(0, roi.getZPosition() - 1));
      plane.addProperty("t", Math.max(0, roi.getTPosition() - 1));
      geometry.add("plane", plane);
    }
    JsonObject feature = Annotation.featureOf(roi);
    feature.add("geometry", geometry);
    return feature;
  }
}
