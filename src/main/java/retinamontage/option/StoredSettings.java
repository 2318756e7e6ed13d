package retinamontage.option;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import retinamontage.core.InputException;

/**
 * Settings as results store them. An option is stored where it differs from its default, so a new
 * one changes no record. The lists here are those that releases have stored even at their defaults:
 * a batch resumes only while its record stays the same.
 */
public final class StoredSettings {
  private static final List<Option<?>> OF_PAIR =
      Options.group(Options.GEOMETRY_ONLY, Options.PAIRED, Options.NEIGHBORS, Options.DIMENSION);

  private static final List<Option<?>> OF_SERIES =
      Options.group(
          Options.SERIES,
          Options.CROP,
          Options.AVERAGE,
          Options.VOLUMES,
          Options.INTERPOLATION,
          Options.GEOMETRY_ONLY);

  private static final List<Option<?>> OF_MONTAGE =
      Options.group(
          Options.PROJECTION,
          Options.SCALE,
          Options.COORDINATES_ONLY,
          Options.BLENDING,
          Options.INTERPOLATION);

  private static final List<Option<?>> OF_VOLUMES =
      Options.group(Options.SLAB, Options.STATISTIC, Options.KEEP_STRIPES);

  private StoredSettings() {}

  /** All that shapes the results, as booleans, numbers and texts by their keys. */
  public static Map<String, Object> whole(Settings settings) {
    Map<String, Object> record = summary(settings);
    // Outside a series it only tells how the fields are found.
    addChanged(Options.all(), settings.without(Options.VOLUMES), record);
    return record;
  }

  /** The main settings, for a reader. */
  public static Map<String, Object> summary(Settings settings) {
    Map<String, Object> record = new LinkedHashMap<>();
    addAll(
        settings.has(Options.PAIR)
            ? OF_PAIR
            : settings.has(Options.SERIES) ? OF_SERIES : OF_MONTAGE,
        settings,
        record);
    addChanged(Options.group(Options.GEOMETRY_ONLY), settings, record);
    if (settings.changesAny(Options.EN_FACE)) {
      record.putAll(ofVolume(settings));
    }
    return record;
  }

  /** How a volume is projected. */
  public static Map<String, Object> ofVolume(Settings settings) {
    Map<String, Object> record = new LinkedHashMap<>();
    addAll(OF_VOLUMES, settings, record);
    addChanged(Options.EN_FACE, settings, record);
    return record;
  }

  /** What was chosen for one image. */
  public static Map<String, Object> ofImage(Settings settings) {
    Map<String, Object> record =
        settings.changesAny(Options.EN_FACE) ? ofVolume(settings) : new LinkedHashMap<>();
    addChanged(Options.group(Options.CHANNEL, Options.CAMERA, Options.MODALITY), settings, record);
    return record;
  }

  private static void addAll(
      List<Option<?>> options, Settings settings, Map<String, Object> record) {
    options.stream()
        .filter(option -> option.idleWith.stream().noneMatch(settings::has))
        .forEach(option -> add(option, settings, record));
  }

  private static void addChanged(
      List<Option<?>> options, Settings settings, Map<String, Object> record) {
    options.stream()
        .filter(option -> !option.storedKey.isEmpty() && settings.changes(option))
        .forEach(option -> add(option, settings, record));
  }

  private static <T> void add(Option<T> option, Settings settings, Map<String, Object> record) {
    record.put(option.storedKey, option.toStored(settings.get(option)));
  }

  public static Map<String, String> asTexts(Map<String, Object> record) {
    Map<String, String> texts = new TreeMap<>();
    record.forEach((key, value) -> texts.put(key, value.toString()));
    return texts;
  }

  /** The settings of a record, whose unknown keys are passed over. */
  public static Settings read(Map<String, String> record) {
    Map<Option<?>, String> texts = new LinkedHashMap<>();
    for (Option<?> option : Options.all()) {
      if (!option.storedKey.isEmpty() && record.containsKey(option.storedKey)) {
        texts.put(option, record.get(option.storedKey));
      }
    }
    try {
      return Settings.NONE.withTexts(texts);
    } catch (NumberFormatException e) {
      throw new InputException("The saved settings are damaged. Make the results again.", e);
    }
  }
}
