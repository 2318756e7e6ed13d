package retinamontage.io.roi;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import ij.gui.Roi;
import ij.gui.TextRoi;
import java.awt.Color;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import retinamontage.io.Limits;

/**
 * All of a GeoJSON feature but its geometry: its id, and properties such as QuPath's name, class
 * and colour. A ROI shows the name and the colour, and holds the rest until it is written again.
 */
final class Annotation {
  /** Its value is Base64, since ImageJ garbles backslashes and letters beyond ASCII in one. */
  private static final String ROI_PROPERTY = "geojson";

  private static final String ID = "id";
  private static final String PROPERTIES = "properties";
  private static final String NAME = "name";
  private static final String COLOUR = "color";
  private static final String CLASS = "classification";

  /** The name that the ROI was given, by which a later change is told. */
  private static final String SHOWN_NAME = "shownName";

  private final JsonObject feature = new JsonObject();
  private final JsonObject properties;

  Annotation(JsonObject source) {
    feature.addProperty("type", "Feature");
    if (!text(source, ID).isEmpty()) {
      feature.add(ID, source.get(ID));
    }
    properties = object(source, PROPERTIES).deepCopy();
    feature.add(PROPERTIES, properties);
  }

  /** The feature of a ROI, without a geometry. A name or a colour that was changed since wins. */
  static JsonObject featureOf(Roi roi) {
    JsonObject held = heldBy(roi);
    Annotation annotation = new Annotation(held);
    if (held.size() == 0) {
      annotation.properties.addProperty("objectType", "annotation");
    }
    String name = roi instanceof TextRoi ? ((TextRoi) roi).getText().trim() : roi.getName();
    if (name != null && !name.equals(text(held, SHOWN_NAME))) {
      annotation.properties.addProperty(NAME, name);
    }
    Color colour = roi.getStrokeColor();
    if (colour != null && !Objects.equals(colour, annotation.colour().orElse(null))) {
      JsonArray rgb = new JsonArray();
      rgb.add(colour.getRed());
      rgb.add(colour.getGreen());
      rgb.add(colour.getBlue());
      annotation.properties.add(COLOUR, rgb);
    }
    return annotation.feature;
  }

  private static JsonObject heldBy(Roi roi) {
    String held = Objects.toString(roi.getProperty(ROI_PROPERTY), "");
    try {
      String json = new String(Base64.getDecoder().decode(held), StandardCharsets.UTF_8);
      Limits.checkJsonDepth(RoiOutline.name(roi), json);
      JsonElement feature = JsonParser.parseString(json);
      return feature.isJsonObject() ? feature.getAsJsonObject() : new JsonObject();
    } catch (IllegalArgumentException | JsonParseException anotherProgramsProperty) {
      return new JsonObject();
    }
  }

  /** Its own name, else that of its class; empty if it has neither. */
  String name() {
    JsonObject type = object(properties, CLASS);
    JsonElement derived = type.get("names");
    if (!text(properties, NAME).isEmpty()) {
      return text(properties, NAME);
    }
    if (derived instanceof JsonArray) {
      return derived.getAsJsonArray().asList().stream()
          .map(Annotation::text)
          .collect(Collectors.joining(": "));
    }
    return text(type, NAME) + text(properties, CLASS);
  }

  /** For one of several ROIs of a feature, since QuPath needs distinct ids. */
  Annotation withoutId() {
    Annotation part = new Annotation(feature);
    part.feature.remove(ID);
    return part;
  }

  /** For the nucleus of this cell. */
  Annotation nucleus() {
    Annotation nucleus = withoutId();
    nucleus.properties.addProperty("objectType", "detection");
    nucleus.properties.addProperty(NAME, (name() + " nucleus").trim());
    nucleus.properties.remove("measurements");
    return nucleus;
  }

  /** Names and colours the ROI. A shape without a name is called by its number in the file. */
  void putOn(Roi roi, int number) {
    String name = name().isEmpty() && roi.getType() != Roi.POINT ? "Annotation " + number : name();
    roi.setName(name.isEmpty() ? null : name);
    colour().ifPresent(roi::setStrokeColor);
    JsonObject held = feature.deepCopy();
    held.addProperty(SHOWN_NAME, name);
    roi.setProperty(
        ROI_PROPERTY,
        Base64.getEncoder().encodeToString(held.toString().getBytes(StandardCharsets.UTF_8)));
  }

  private Optional<Color> colour() {
    Optional<Color> own = colour(properties);
    return own.isPresent() ? own : colour(object(properties, CLASS));
  }

  /** QuPath writes three numbers, and used to pack them into one. */
  private static Optional<Color> colour(JsonObject owner) {
    JsonElement value = owner.get(owner.has(COLOUR) ? COLOUR : "colorRGB");
    String json = String.valueOf(value);
    if (json.matches("-?\\d{1,9}")) {
      return Optional.of(new Color(Integer.parseInt(json)));
    }
    if (value == null || !json.matches("\\[(\\d{1,3},){2}\\d{1,3}]")) {
      return Optional.empty();
    }
    int rgb = 0;
    for (JsonElement part : value.getAsJsonArray()) {
      rgb = rgb << Byte.SIZE | (part.getAsInt() & 0xff);
    }
    return Optional.of(new Color(rgb));
  }

  /** A member that is an object, else an empty one. */
  static JsonObject object(JsonObject owner, String member) {
    return owner.get(member) instanceof JsonObject
        ? owner.getAsJsonObject(member)
        : new JsonObject();
  }

  /** A plain member as it is spelt, else the empty text. */
  static String text(JsonObject owner, String member) {
    return owner.has(member) ? text(owner.get(member)) : "";
  }

  private static String text(JsonElement value) {
    return value.isJsonPrimitive() ? value.getAsString() : "";
  }
}
