package retinamontage.workflow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import retinamontage.io.image.StudyFile;
import retinamontage.io.table.CorrespondenceTable;
import retinamontage.io.table.MatchedPoints;
import retinamontage.io.table.Table;
import retinamontage.registration.Correspondence;
import retinamontage.registration.MontageMatch;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;

/** Fields that have been registered and laid out on a canvas, but not rendered. */
final class RegisteredFields {
  /** First those that were read, then those that could not be. */
  final List<ImageInput> inputs;

  /** One for each input that was read, whether it was used or not. */
  final List<LoadedField> images;

  final MontageMatch match;
  final Registration registration;
  final VolumeSet volumes;
  final Map<String, String> leftOut;
  final MontageSettings settings;
  private final Map<String, LoadedField> byName = new HashMap<>();

  RegisteredFields(
      List<ImageInput> inputs,
      List<LoadedField> images,
      MontageMatch match,
      Map<String, String> leftOut,
      MontageSettings settings) {
    this.inputs = new ArrayList<>(inputs);
    this.images = images;
    this.match = match;
    this.volumes =
        new VolumeSet(
            images, match.registration().laidOut(settings.projection(), settings.scale()));
    this.registration = volumes.registration();
    this.leftOut = leftOut;
    this.settings = settings;
    images.forEach(image -> byName.put(image.name(), image));
  }

  RegisteredFields with(MontageMatch refitted) {
    return new RegisteredFields(inputs, images, refitted, leftOut, settings);
  }

  LoadedField image(PlacedField field) {
    return Objects.requireNonNull(byName.get(field.name()));
  }

  /** The names of the joined fields, in the order of the stack's slices and the map's numbers. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    registration.fields().forEach(field -> names.add(field.name()));
    return names;
  }

  /** The pairs and carried landmarks of all overlaps, in the order of the table's rows. */
  List<Correspondence> pairs() {
    List<Correspondence> pairs = new ArrayList<>();
    match.links().forEach(link -> pairs.addAll(link.rows()));
    return pairs;
  }

  MatchedPoints points(PairMatch link) {
    List<PlacedField> two = link.registration().fields();
    return new MatchedPoints(
        link.rows(),
        link.triangles(),
        image(two.get(0)).landmarks(),
        image(two.get(1)).landmarks());
  }

  Table table() {
    List<MatchedPoints> all = new ArrayList<>();
    match.links().forEach(link -> all.add(points(link)));
    return CorrespondenceTable.onRetina(all, registration);
  }

  /** Landmarks without an image are left out too, and are no field. */
  long fieldsGiven() {
    return inputs.stream()
        .filter(input -> input.origin().found().map(StudyFile::isField).orElse(true))
        .count();
  }

  String outcome() {
    List<Correspondence> used = pairs();
    used.removeIf(pair -> !pair.agrees());
    int overlaps = match.links().size();
    return String.format(
        Locale.ROOT,
        "Stitched %d of %d fields around %s, on %d x %d pixels. %d pairs in %d overlap%s have a"
            + " mean residual of %.2f px.",
        registration.fields().size(),
        fieldsGiven(),
        names().get(0),
        registration.canvas().width(),
        registration.canvas().height(),
        used.size(),
        overlaps,
        overlaps == 1 ? "" : "s",
        used.stream().mapToDouble(Correspondence::residualPx).average().orElse(Double.NaN));
  }

  /** What the user should know besides the outcome and what was left out. */
  List<String> notes() {
    List<String> notes = new ArrayList<>(unpairedLandmarks());
    long disagreeing = pairs().stream().filter(pair -> !pair.agrees() && !pair.isCarried()).count();
    if (disagreeing > 0) {
      notes.add("Pairs that disagree with the rest, and are not counted: " + disagreeing + ".");
    }
    notes.addAll(match.notices());
    images.forEach(image -> notes.addAll(image.notes()));
    notes.addAll(volumes.notes());
    return notes;
  }

  /** A sentence if some of the user's landmarks found a partner in no overlap. */
  private List<String> unpairedLandmarks() {
    List<Correspondence> given = pairs();
    given.removeIf(pair -> pair.isCarried() || !pair.isGiven());
    List<String> counts = new ArrayList<>();
    for (PlacedField field : registration.fields()) {
      long paired =
          given.stream()
              .flatMap(pair -> Stream.of(pair.a(), pair.b()))
              .filter(end -> end.image().equals(field.name()))
              .mapToInt(Correspondence.End::landmark)
              .filter(landmark -> landmark != Correspondence.NOT_GIVEN)
              .distinct()
              .count();
      long alone = image(field).landmarks().points().size() - paired;
      if (alone > 0) {
        counts.add(alone + " in " + field.name());
      }
    }
    return counts.isEmpty()
        ? Collections.emptyList()
        : Collections.singletonList(
            "Your landmarks without a partner: " + String.join(", ", counts) + ".");
  }
}
