package retinamontage.fiji;

import java.util.HashMap;
import java.util.Map;
import org.scijava.prefs.DefaultPrefService;

/** Leaves the preferences of whoever runs the tests alone. */
final class PrefsInMemory extends DefaultPrefService {
  private final Map<String, String> values = new HashMap<>();

  @Override
  public String get(Class<?> owner, String name, String otherwise) {
    return values.getOrDefault(name, otherwise);
  }

  @Override
  public void put(Class<?> owner, String name, String value) {
    values.put(name, value);
  }

  @Override
  public void remove(Class<?> owner, String name) {
    values.remove(name);
  }
}
