package retinamontage.io.roi;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import ij.gui.Roi;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.geojson.GeoJsonReader;
import retinamontage.core.InputException;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;
import retinamontage.io.TextEncoding;
import retinamontage.surface.Point2;

/**
 * The annotations of a GeoJSON file (RFC 7946), in pixels. It holds a collection of features, a
 * list of them, one feature or a bare geometry. QuPath's child objects and nuclei follow their
 * parents as annotations of their own.
 */
final class GeoJsonFile {
  /** Scripts put comments before the JSON, which is the first group. */
  private static final Pattern START =
      Pattern.compile(
          "(?s)(?:\\s|(?:#|//)[^\\r\\n]*+|/\\*.*?\\*/)*+((\\[\\s*+)?(\\{\\s*+[\"}]|\\]))");

  private static final Pattern WORDS = Pattern.compile("\"(Feature(Collection)?|coordinates)\"");

  /** Room for comments and indentation before the first member. */
  private static final int START_BYTES = 4096;

  /** A position of a dozen bytes becomes several objects in each of two parsers. */
  private static final int HEAP_PER_BYTE = 30;

  private static final String TYPES = "(Multi)?(Point|LineString|Polygon)|GeometryCollection";

  private final String name;
  private final List<Geometry> geometries = new ArrayList<>();
  final List<Roi> rois = new ArrayList<>();
  private final List<JsonObject> planes = new ArrayList<>();

  GeoJsonFile(InputFile file) throws IOException {
    this(file.name(), file.readAll());
  }

  GeoJsonFile(String name, byte[] bytes) {
    this.name = name;
    Limits.checkMemory(name, (long) HEAP_PER_BYTE * bytes.length);
    String whole = TextEncoding.decode(bytes);
    Matcher start = START.matcher(whole);
    if (!start.lookingAt()) {
      throw new InputException(
          name + " does not start as GeoJSON does, with { or [{. Export the annotations again.");
    }
    String text = whole.substring(start.start(1));
    Limits.checkJsonDepth(name, text);
    try {
      add(JsonParser.parseString(text));
    } catch (JsonParseException e) {
      throw new InputException(
          name + " is not valid JSON, and may be cut short. Export the annotations again.", e);
    }
    if (rois.isEmpty()) {
      throw new InputException(name + " holds no annotation. Export it again with some.");
    }
    place();
  }

  /** Whether the file starts like JSON, which no table does. */
  static boolean isJson(InputFile file) throws IOException {
    return START.matcher(start(file)).lookingAt();
  }

  /** Whether it starts with GeoJSON's words, which a program's settings do not. */
  static boolean speaksOfFeatures(InputFile file) throws IOException {
    return WORDS.matcher(start(file)).find();
  }

  private static String start(InputFile file) throws IOException {
    return TextEncoding.decode(file.read(0, Math.min(file.size(), START_BYTES)).array());
  }

  static boolean isNamedSo(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(RoiWriter.GEOJSON);
  }

  /** The vertices of all annotations in the file's order, without those that close a ring. */
  List<Point2> vertices() {
    List<Point2> vertices = new ArrayList<>();
    geometries.forEach(geometry -> vertices.addAll(RoiGeometry.vertices(geometry)));
    return vertices;
  }

  private void add(JsonElement element) {
    if (element.isJsonArray()) {
      element.getAsJsonArray().forEach(this::add);
      return;
    }
    JsonObject object = element.isJsonObject() ? element.getAsJsonObject() : new JsonObject();
    String type = Annotation.text(object, "type");
    if (type.equals("FeatureCollection") && object.has("features")) {
      add(object.get("features"));
    } else if (type.equals("Feature")) {
      addFeature(object);
    } else if (object.has("coordinates") || object.has("geometries")) {
      addGeometry(object, new Annotation(new JsonObject()));
    } else {
      throw new InputException(
          name + " is JSON, but not GeoJSON. Export the annotations as a FeatureCollection.");
    }
  }

  private void addFeature(JsonObject feature) {
    JsonObject properties = Annotation.object(feature, "properties");
    JsonElement children = properties.remove("childObjects");
    Annotation annotation = new Annotation(feature);
    if (!Annotation.text(properties, "objectType").equals("root")) {
      addGeometry(Annotation.object(feature, "geometry"), annotation);
    }
    if (feature.has("nucleusGeometry")) {
      addGeometry(Annotation.object(feature, "nucleusGeometry"), annotation.nucleus());
    }
    if (children instanceof JsonArray) {
      add(children);
    }
  }

  private void addGeometry(JsonObject json, Annotation annotation) {
    Geometry geometry = parse(json, annotation);
    List<Roi> parts = RoiGeometry.rois(geometry, Annotation.text(json, "isEllipse").equals("true"));
    if (parts.isEmpty()) {
      throw fault(annotation, "is empty or encloses nothing. Delete it or draw it again.");
    }
    geometries.add(geometry);
    for (Roi part : parts) {
      (parts.size() == 1 ? annotation : annotation.withoutId()).putOn(part, geometries.size());
      rois.add(part);
      planes.add(Annotation.object(json, "plane"));
    }
  }

  private Geometry parse(JsonObject json, Annotation annotation) {
    String type = Annotation.text(json, "type");
    if (!type.matches(TYPES)) {
      throw fault(
          annotation,
          (type.isEmpty() ? "has no geometry" : "has the unknown geometry \"" + type + "\"")
              + ". Use points, lines and polygons.");
    }
    if (!hasOnlyPositions(json)) {
      throw fault(
          annotation, "has a position that is no pair of numbers in range. Export it again.");
    }
    try {
      return new GeoJsonReader().read(json.toString());
    } catch (ParseException e) {
      throw fault(
          annotation,
          "is no valid " + type + ". Check that its rings are closed, and its nesting.");
    }
  }

  /** The library would take a missing y for 0. */
  private static boolean hasOnlyPositions(JsonElement element) {
    if (element.isJsonObject()) {
      JsonObject geometry = element.getAsJsonObject();
      JsonElement parts = geometry.get(geometry.has("geometries") ? "geometries" : "coordinates");
      return parts != null && hasOnlyPositions(parts);
    }
    if (!element.isJsonArray()) {
      return false;
    }
    List<JsonElement> items = element.getAsJsonArray().asList();
    return items.stream().allMatch(GeoJsonFile::hasOnlyPositions)
        || (items.size() >= 2 && items.stream().allMatch(GeoJsonFile::isCoordinate));
  }

  private static boolean isCoordinate(JsonElement value) {
    return value.isJsonPrimitive()
        && value.getAsJsonPrimitive().isNumber()
        && Math.abs(value.getAsDouble()) < RoiOutline.MAX_DISTANCE_PX;
  }

  /** QuPath counts planes from 0, and states none for the first. */
  private void place() {
    boolean overTime = planes.stream().anyMatch(plane -> index(plane, "t") > 0);
    boolean onStack = planes.stream().anyMatch(plane -> plane.has("z"));
    for (int i = 0; i < rois.size(); i++) {
      JsonObject plane = planes.get(i);
      if (overTime) {
        rois.get(i).setPosition(0, index(plane, "z") + 1, index(plane, "t") + 1);
      } else if (onStack) {
        rois.get(i).setPosition(index(plane, "z") + 1);
      }
    }
  }

  private static int index(JsonObject plane, String axis) {
    String number = Annotation.text(plane, axis);
    return number.matches("\\d{1,9}") ? Integer.parseInt(number) : 0;
  }

  private InputException fault(Annotation annotation, String causeAndAdvice) {
    String known = annotation.name().isEmpty() ? "" : " (\"" + annotation.name() + "\")";
    return InputException.format(
        "Annotation %d%s of %s %s", geometries.size() + 1, known, name, causeAndAdvice);
  }
}
