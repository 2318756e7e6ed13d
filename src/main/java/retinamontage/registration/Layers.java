package retinamontage.registration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import retinamontage.core.Lists;

/** The visit and the modality of each field of a registration, and the layers that they make. */
public final class Layers {
  /** Keeps a layer's file name short, whatever a manifest calls its modality. */
  private static final int MAX_MODALITY_LETTERS = 40;

  private final Map<String, Capture> captures = new LinkedHashMap<>();

  /** A field that is not among the captures has {@link Capture#UNKNOWN}. */
  Layers(List<PlacedField> fields, Map<String, Capture> known) {
    fields.forEach(
        field -> captures.put(field.name(), known.getOrDefault(field.name(), Capture.UNKNOWN)));
  }

  public Capture captureOf(String field) {
    return captures.getOrDefault(field, Capture.UNKNOWN);
  }

  /** At least one, by visit and then by modality. */
  public List<EyeLayer> all() {
    List<String> names = new ArrayList<>(captures.keySet());
    names.sort(
        Comparator.comparingInt((String name) -> captureOf(name).visit)
            .thenComparing(name -> captureOf(name).modality));
    List<EyeLayer> layers = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (int start = 0, end = 0; start < names.size(); start = end) {
      Capture first = captureOf(names.get(start));
      while (end < names.size() && captureOf(names.get(end)).sharesLayerWith(first)) {
        end++;
      }
      layers.add(
          new EyeLayer(
              freeName(first, taken),
              new Capture(first.visit, first.visitLabel, first.modality, startOf(first.visit)),
              new ArrayList<>(names.subList(start, end))));
    }
    return Collections.unmodifiableList(layers);
  }

  private double startOf(int visit) {
    return captures.values().stream()
        .filter(capture -> capture.visit == visit && !Double.isNaN(capture.elapsedSeconds))
        .mapToDouble(capture -> capture.elapsedSeconds)
        .min()
        .orElse(Double.NaN);
  }

  private static String freeName(Capture capture, Set<String> taken) {
    String modality = capture.modality.toLowerCase(Locale.ROOT);
    String wanted =
        ("visit-"
                + capture.visit
                + "-"
                + modality.substring(0, Math.min(modality.length(), MAX_MODALITY_LETTERS)))
            .replaceAll("[^a-z0-9]+", "-")
            .replaceFirst("-$", "");
    String free = wanted;
    for (int number = 2; !taken.add(free); number++) {
      free = wanted + "_" + number;
    }
    return free;
  }

  /** The layer of a field of the registration. */
  public EyeLayer of(String field) {
    return all().stream()
        .filter(layer -> layer.fields.contains(field))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(field + " is in no layer"));
  }

  public Optional<EyeLayer> named(String name) {
    return all().stream().filter(layer -> layer.name.equals(name)).findFirst();
  }

  /** The layers of a visit; none if no field of it is placed. */
  public List<EyeLayer> ofVisit(int visit) {
    return Lists.filter(all(), layer -> layer.capture.visit == visit);
  }
}
