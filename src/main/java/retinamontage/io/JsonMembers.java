package retinamontage.io;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.eye.Rotation;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * Checked access to a JSON object. Every fault is a JsonParseException that names the member.
 * Gson's binding would take more code, as each member needs a declaration besides its checks, and
 * starts more slowly.
 */
public final class JsonMembers {
  /** Room for a reason, or a registration, for each of the most fields that are allowed. */
  private static final int MAX_BYTES = 64 << 20;

  /** No length, angle or count comes near this or its inverse, and their powers stay finite. */
  private static final double MAX_MAGNITUDE = 1e12;

  private final JsonObject object;

  private JsonMembers(JsonElement element, String name) {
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

  public List<JsonMembers> objects(String name) {
    return list(name, element -> new JsonMembers(element, name));
  }

  public String text(String name) {
    return text(member(name), name);
  }

  public List<String> texts(String name) {
    return list(name, element -> text(element, name));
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

  double[] numbers(String name) {
    return list(name, value -> finite(value, name)).stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  double[] numbers(String name, int length) {
    double[] numbers = numbers(name);
    require(numbers.length == length, name, "does not hold " + length + " numbers");
    return numbers;
  }

  Point2 point(String name) {
    double[] numbers = numbers(name, 2);
    return new Point2(numbers[0], numbers[1]);
  }

  Rotation rotation(String name) {
    double[] axis = numbers(name, 3);
    return Rotation.about(new Vector3(axis[0], axis[1], axis[2]));
  }

  Point2 positivePoint(String name) {
    Point2 point = point(name);
    require(point.x > 0 && point.y > 0, name, "is not above zero");
    return point;
  }

  OptionalDouble optionalPositive(String name) {
    return has(name) ? OptionalDouble.of(positive(name)) : OptionalDouble.empty();
  }

  /** Refuses a file whose format is newer than this one, with advice on what to do. */
  public void requireVersion(Object file, int known, String advice) {
    int version = count("formatVersion");
    if (version > known) {
      throw InputException.format(
          "%s is from a newer version (format %d). %s", file, version, advice);
    }
  }

  private <T> List<T> list(String name, Function<JsonElement, T> convert) {
    require(member(name).isJsonArray(), name, "is not a list");
    return Lists.map(member(name).getAsJsonArray().asList(), convert);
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
  public static JsonMembers read(Path path) {
    try {
      return parse(
          path,
          InputFile.decode(
              path, file -> file.size() > MAX_BYTES ? "" : TextEncoding.decode(file.readAll())));
    } catch (InputException missingOrDamaged) {
      throw new JsonParseException(missingOrDamaged);
    }
  }

  public static JsonMembers parse(Object origin, String text) {
    Limits.checkJsonDepth(origin.toString(), text);
    return new JsonMembers(JsonParser.parseString(text), "the content");
  }

  byte[] bytes(String name) {
    try {
      return Base64.getDecoder().decode(text(name));
    } catch (IllegalArgumentException e) {
      throw new JsonParseException("\"" + name + "\" is not Base64");
    }
  }

  float[] floats(String name) {
    byte[] bytes = bytes(name);
    require(bytes.length % Float.BYTES == 0, name, "is cut short");
    float[] values = new float[bytes.length / Float.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values);
    for (float value : values) {
      require(Float.isFinite(value), name, "holds a value that is not a number");
    }
    return values;
  }

  /** The plain values of an object, as text. */
  Map<String, String> textsByName(String name) {
    JsonMembers members = object(name);
    Map<String, String> texts = new TreeMap<>();
    for (String key : members.object.keySet()) {
      JsonElement value = members.member(key);
      require(value.isJsonPrimitive(), key, "is not a plain value");
      texts.put(key, value.getAsString());
    }
    return texts;
  }
}
