package retinamontage.field;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import retinamontage.core.Lists;
import retinamontage.io.KeptRun;
import retinamontage.io.RunRecord;
import retinamontage.registration.Capture;
import retinamontage.registration.Registration;

/** Knows the images of an earlier run again among those that were read. */
public final class KeptFields {
  /** The earlier record of each image that is known again, placed or not. */
  private final Map<Origin, RunRecord.Image> records = new HashMap<>();

  private final Map<Origin, String> names = new HashMap<>();
  private final Registration registration;

  /** An image is known by its pixels. Frames may look alike, so its file's name goes first. */
  public KeptFields(KeptRun kept, List<Field> read) {
    registration = kept.registration;
    List<RunRecord.Image> images = kept.run.images;
    List<String> earlier = FieldNames.of(kept.run);
    for (boolean byName : new boolean[] {true, false}) {
      for (int i = 0; i < images.size(); i++) {
        RunRecord.Image image = images.get(i);
        String name = earlier.get(i);
        read.stream()
            .filter(field -> !names.containsValue(name) && !names.containsKey(field.input.origin))
            .filter(field -> !byName || field.input.origin.name.equals(image.file))
            .filter(field -> image.signature.matches(field.signature))
            .findFirst()
            .ifPresent(
                field -> {
                  names.put(field.input.origin, name);
                  records.put(field.input.origin, image);
                });
      }
    }
  }

  /** The names of the placed fields that are not among those read. */
  public List<String> missing() {
    return Lists.filter(registration.names(), name -> !names.containsValue(name));
  }

  /** Empty for a new image. */
  public Optional<RunRecord.Image> recordOf(Field image) {
    return Optional.ofNullable(records.get(image.input.origin));
  }

  /** Distinct names in the images' order, of which the known images keep theirs. */
  List<String> names(List<Field> images) {
    List<String> wanted = new ArrayList<>(names.values());
    images.stream()
        .filter(image -> !names.containsKey(image.input.origin))
        .forEach(image -> wanted.add(image.name));
    Iterator<String> added = FieldNames.distinct(wanted).listIterator(names.size());
    List<String> all = new ArrayList<>();
    for (Field image : images) {
      String known = names.get(image.input.origin);
      all.add(known == null ? added.next() : known);
    }
    return all;
  }

  /** The visit of each known image, also of those that were not placed. */
  Map<Origin, Capture> captures() {
    Set<String> placed = new HashSet<>(registration.names());
    Map<Origin, Capture> captures = new HashMap<>();
    records.forEach(
        (origin, image) -> {
          String name = names.getOrDefault(origin, "");
          captures.put(
              origin,
              placed.contains(name) ? registration.layers().captureOf(name) : image.capture());
        });
    return captures;
  }
}
