package retinamontage.io;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.surface.Point2;

/** Checked access to a JSON object. Every fault is a JsonParseException that names the member. */
public final class JsonMembers {
  /** Room for a reason, or a registration, for each of the most fields that are allowed. */
  private static final int MAX_BYTES = 64 << 20;

  /** No length, angle or count comes near this or its inverse, and their powers stay finite. */
  private static final double MAX_MAGNITUDE = 1e12;

  private final JsonObject object;

  JsonMembers(JsonElement element, String name) {
    require(element.isJsonObject(), name, "is not an object");
    object = element.getAsJsonObject();
  }

  static void require(boolean sound, String name, String fault) {
    if (!sound) {
      throw new JsonParseException("\"" + name + "\" " + fault);
    }
  }

  public boolean has(String name) {
    return object.has(name) && !object.get(name).isJsonNull();
  }

  JsonMembers object(String name) {
    return new JsonMembers(member(name), name);
  }

  List<JsonMembers> objects(String name) {
    List<JsonMembers> objects = new ArrayList<>();
    for (JsonElement element : array(name)) {
      objects.add(new JsonMembers(element, name));
    }
    return objects;
  }

  public String text(String name) {
    return text(member(name), name);
  }

  public List<String> texts(String name) {
    List<String> texts = new ArrayList<>();
    for (JsonElement element : array(name)) {
      texts.add(text(element, name));
    }
    return texts;
  }

  private static String text(JsonElement value, String name) {
    require(value.isJsonPrimitive() && value.getAsJsonPrimitive().isString(), name, "is not text");
    return value.getAsString();
  }

  public <E extends Enum<E>> E choice(String name, Class<E> type) {
    try {
      return Choices.parse(type, text(name));
    } catch (InputException unknown) {
      throw new JsonParseException("\"" + name + "\" is unknown");
    }
  }

  public double number(String name) {
    return finite(member(name), name);
  }

  double positive(String name) {
    double value = number(name);
    require(value > 0, name, "is not above zero");
    require(value > 1 / MAX_MAGNITUDE, name, "is out of range");
    return value;
  }

  /** A whole number above zero. */
  public int count(String name) {
    double value = positive(name);
    require(value == (int) value, name, "is not a whole number");
    return (int) value;
  }

  double[] numbers(String name, int length) {
    JsonArray array = array(name);
    require(array.size() == length, name, "does not hold " + length + " numbers");
    double[] numbers = new double[length];
    for (int i = 0; i < length; i++) {
      numbers[i] = finite(array.get(i), name);
    }
    return numbers;
  }

  Point2 point(String name) {
    double[] numbers = numbers(name, 2);
    return new Point2(numbers[0], numbers[1]);
  }

  private JsonArray array(String name) {
    require(member(name).isJsonArray(), name, "is not a list");
    return member(name).getAsJsonArray();
  }

  private JsonElement member(String name) {
    require(has(name), name, "is missing");
    return object.get(name);
  }

  private static double finite(JsonElement value, String name) {
    boolean isNumber = value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber();
    require(isNumber && Double.isFinite(value.getAsDouble()), name, "is not a number");
    require(Math.abs(value.getAsDouble()) < MAX_MAGNITUDE, name, "is out of range");
    return value.getAsDouble();
  }

  /** The file's members, or a {@link JsonParseException} if it is missing or damaged. */
  public static JsonMembers read(Path file) {
    return new JsonMembers(JsonParser.parseString(text(file)), "the content");
  }

  private static String text(Path path) {
    try {
      String text =
          InputFile.decode(
              path, file -> file.size() > MAX_BYTES ? "" : TextEncoding.decode(file.readAll()));
      Limits.checkJsonDepth(path.toString(), text);
      return text;
    } catch (InputException missingOrDamaged) {
      return "";
    }
  }
}
