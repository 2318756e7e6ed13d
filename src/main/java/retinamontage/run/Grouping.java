package retinamontage.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.field.Field;
import retinamontage.field.FieldNames;
import retinamontage.field.FieldSet;
import retinamontage.field.Modalities;
import retinamontage.field.Visits;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.Capture;
import retinamontage.registration.EyeLayer;
import retinamontage.registration.MontageMatch;
import retinamontage.registration.Registration;

/** Gives each placed field its visit and modality, and says how that has grouped them. */
final class Grouping {
  final Registration registration;

  private final FieldSet read;
  private final Settings settings;
  private final String modalityGrounds;

  /** Takes the placed fields in the registration's order. */
  Grouping(FieldSet read, List<Field> placed, MontageMatch match, Settings settings) {
    this.read = read;
    this.settings = settings;
    List<Field> fields = settings.has(Options.PAIR) ? Collections.emptyList() : placed;
    Map<String, String> kept = new HashMap<>();
    for (EyeLayer layer :
        settings
            .find(Options.KEPT)
            .map(run -> run.registration.layers().all())
            .orElse(Collections.emptyList())) {
      layer.fields.forEach(name -> kept.put(name, layer.capture.modality));
    }
    Modalities modalities = new Modalities(fields, match.links(), kept);
    Map<String, Capture> captures = new HashMap<>();
    for (Field field : fields) {
      Capture visit = read.visits.of(field.input);
      captures.put(
          field.name,
          new Capture(visit.visit, visit.visitLabel, modalities.of(field), visit.elapsedSeconds));
    }
    registration = match.registration().withCaptures(captures);
    modalityGrounds = modalities.grounds();
  }

  /** A new list. */
  List<Finding> notes() {
    List<Finding> notes = new ArrayList<>();
    if (!read.visits.areFrames) {
      split().ifPresent(text -> notes.add(Finding.notice("layers", text)));
      notes.addAll(lostVisits());
    }
    notes.addAll(read.visits.notes());
    return notes;
  }

  private Optional<String> split() {
    List<EyeLayer> layers = registration.layers().all();
    if (layers.size() < 2) {
      return Optional.empty();
    }
    long visits = layers.stream().map(layer -> layer.capture.visit).distinct().count();
    long modalities = layers.stream().map(layer -> layer.capture.modality).distinct().count();
    List<String> causes = new ArrayList<>();
    List<String> remedies = new ArrayList<>();
    if (visits > 1) {
      causes.add(visits + " visits, by " + read.visits.grounds());
      if (!Visits.areStated(read.inputs)) {
        remedies.add("one-visit");
      }
    }
    if (modalities > 1) {
      causes.add(modalities + " modalities, by " + modalityGrounds);
      if (layers.size() > visits) {
        remedies.add("modality");
      }
    }
    return Optional.of(
        "The fields are of "
            + String.join(", and of ", causes)
            + ". They make "
            + layers.size()
            + " layers, which are not mixed: "
            + layers.stream().map(Grouping::described).collect(Collectors.joining("; "))
            + "."
            + (settings.has(Options.SERIES) ? "" : " The montage shows " + shownLayer() + ".")
            + (remedies.isEmpty()
                ? ""
                : " To blend them, give the option " + String.join(" or ", remedies) + "."));
  }

  private String shownLayer() {
    return registration.layers().of(registration.fields().get(0).name()).name;
  }

  private static String described(EyeLayer layer) {
    List<String> names = new ArrayList<>(layer.fields);
    Collections.sort(names);
    return layer.name + " (" + FieldNames.listed(names) + ")";
  }

  /** One for each visit of which no field is placed, though some could be read. */
  private List<Finding> lostVisits() {
    Map<Integer, List<Field>> lost = new TreeMap<>();
    for (Field field : read.images) {
      int visit = read.visits.of(field.input).visit;
      if (!read.leftOut.containsKey(field.name) && registration.layers().ofVisit(visit).isEmpty()) {
        lost.computeIfAbsent(visit, first -> new ArrayList<>()).add(field);
      }
    }
    List<Finding> notes = new ArrayList<>();
    lost.forEach(
        (visit, fields) ->
            notes.add(
                Finding.notice(
                    "lost visit",
                    "Visit "
                        + visit
                        + " ("
                        + FieldNames.listed(Lists.map(fields, field -> field.name))
                        + ") joins none of the visits in the result, as no field of it matches one of theirs. Check that it shows the same eye, or click landmarks that they share.")));
    return notes;
  }
}
