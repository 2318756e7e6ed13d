package retinamontage.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import retinamontage.surface.Point2;

/** What a template of {@link Html}, or one round of a section in it, finds under each name. */
public final class Values {
  private final Map<String, Object> byName;

  private Values(Map<String, Object> byName) {
    this.byName = byName;
  }

  public static Values of(String name, Object value) {
    return new Values(Collections.emptyMap()).with(name, value);
  }

  public static Values ofAll(List<Values> parts) {
    Map<String, Object> all = new HashMap<>();
    parts.forEach(part -> all.putAll(part.byName));
    return new Values(all);
  }

  /** A place in a drawing, as {@code x} and {@code y}. */
  static Values at(Point2 place) {
    return of("x", place.x).with("y", place.y);
  }

  /**
   * Adds text, a number, a truth value, a piece of {@link Html} or further values; or the rounds of
   * a section as a list, an optional, or a map with a round for each {@code key} and {@code value}.
   * Then {@code name?} tells whether there are any rounds, and {@code name.count} how many.
   */
  public Values with(String name, Object value) {
    Map<String, Object> more = new HashMap<>(byName);
    Object context = contextOf(value);
    more.put(name, context);
    if (context instanceof List) {
      more.put(name + "?", !((List<?>) context).isEmpty());
      more.put(name + ".count", ((List<?>) context).size());
    }
    return new Values(more);
  }

  /** Turns sections off. */
  public Values without(String... names) {
    Map<String, Object> more = new HashMap<>(byName);
    for (String name : names) {
      more.put(name, false);
    }
    return new Values(more);
  }

  private static Object contextOf(Object value) {
    List<Object> rounds = new ArrayList<>();
    if (value instanceof List) {
      ((List<?>) value).forEach(item -> rounds.add(contextOf(item)));
    } else if (value instanceof Optional) {
      ((Optional<?>) value).ifPresent(item -> rounds.add(contextOf(item)));
    } else if (value instanceof Map) {
      ((Map<?, ?>) value)
          .forEach((key, item) -> rounds.add(of("key", key).with("value", item).byName));
    } else {
      return value instanceof Values ? ((Values) value).byName : value;
    }
    return rounds;
  }

  Map<String, Object> byName() {
    return byName;
  }
}
