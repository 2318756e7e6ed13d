package retinamontage.io;

import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Lists;
import retinamontage.eye.Rotation;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** A JSON object to write, with its members in order. {@link JsonMembers} reads what it writes. */
public final class JsonBuilder implements FileContent {
  private final Map<String, Object> members = new LinkedHashMap<>();

  /**
   * Adds a member, unless the value is null or an empty optional. Points, rotations and {@code
   * double[]} become lists on one line, {@code byte[]} and little-endian {@code float[]} Base64.
   */
  public JsonBuilder put(String name, @Nullable Object value) {
    if (value instanceof OptionalDouble) {
      ((OptionalDouble) value).ifPresent(number -> put(name, number));
    } else if (value instanceof Optional) {
      put(name, ((Optional<?>) value).orElse(null));
    } else if (value != null) {
      members.put(name, value);
    }
    return this;
  }

  /** Adds a list with an object for each item. */
  <T> JsonBuilder put(String name, Collection<T> items, Function<T, JsonBuilder> toJson) {
    return put(name, Lists.map(items, toJson));
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    JsonWriter json = new JsonWriter(text);
    json.setIndent("  ");
    write(this, json);
    text.append('\n').flush();
  }

  /** The object on one line. */
  public String toLine() {
    StringWriter text = new StringWriter();
    try {
      write(this, new JsonWriter(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Object value, JsonWriter json) throws IOException {
    if (value instanceof JsonBuilder) {
      json.beginObject();
      for (Map.Entry<String, Object> member : ((JsonBuilder) value).members.entrySet()) {
        write(member.getValue(), json.name(member.getKey()));
      }
      json.endObject();
    } else if (value instanceof List) {
      json.beginArray();
      for (Object item : (List<?>) value) {
        write(item, json);
      }
      json.endArray();
    } else if (value instanceof Point2) {
      write(new double[] {((Point2) value).x, ((Point2) value).y}, json);
    } else if (value instanceof Rotation) {
      Vector3 axis = ((Rotation) value).vectorRadians();
      write(new double[] {axis.x, axis.y, axis.z}, json);
    } else if (value instanceof double[]) {
      json.jsonValue(Arrays.toString((double[]) value));
    } else if (value instanceof float[]) {
      ByteBuffer bytes = ByteBuffer.allocate(((float[]) value).length * Float.BYTES);
      bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put((float[]) value);
      write(bytes.array(), json);
    } else if (value instanceof byte[]) {
      // Base64 needs no escapes, and searching a picture for them is slow.
      json.jsonValue('"' + Base64.getEncoder().encodeToString((byte[]) value) + '"');
    } else if (value instanceof Boolean) {
      json.value((Boolean) value);
    } else if (value instanceof Number) {
      json.value((Number) value);
    } else {
      json.value(value.toString());
    }
  }
}
