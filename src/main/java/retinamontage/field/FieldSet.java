package retinamontage.field;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import retinamontage.alignment.PreparedField;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.io.ImageSignature;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.Edits;

/** The inputs of one registration as they were read, and why some cannot be in it. */
public final class FieldSet {
  public final List<Source> inputs;

  /** One for each input that was read, whether it is left out or not. */
  public final List<Field> images;

  /** The reasons by name. */
  public final Map<String, String> leftOut;

  public final Eye eye;

  public final Visits visits;

  /** Empty before {@link #prepare}. */
  public final List<PreparedField> prepared;

  FieldSet(
      List<Source> inputs,
      List<Field> images,
      Map<String, String> leftOut,
      Eye eye,
      Visits visits,
      List<PreparedField> prepared) {
    this.visits = visits;
    this.inputs = new ArrayList<>(inputs);
    this.images = images;
    this.leftOut = leftOut;
    this.eye = eye;
    this.prepared = prepared;
  }

  /** A copy with the fields prepared. A blank one, such as a blink, is left out unless required. */
  public FieldSet prepare(Settings settings, Progress progress) {
    List<Field> remaining = without(leftOut, images);
    Map<String, String> reasons = new ConcurrentSkipListMap<>(leftOut);
    PreparedField[] fields = new PreparedField[remaining.size()];
    Parallel.forEach(
        fields.length,
        i -> {
          progress.checkCancelled();
          Field image = remaining.get(i);
          // A field that cannot be read again stops the run; only a useless one is left out.
          image.source.picture();
          try {
            fields[i] = image.prepared(settings, visits.count() > 1);
          } catch (InputException unusable) {
            if (settings.has(Options.PAIR)
                || image.name.equals(settings.find(Options.REFERENCE).orElse(null))) {
              throw unusable;
            }
            reasons.put(image.name, String.valueOf(unusable.getMessage()));
          }
        });
    List<PreparedField> usable =
        Stream.of(fields).filter(Objects::nonNull).collect(Collectors.toList());
    if (usable.size() < 2) {
      throw tooFew(reasons);
    }
    return new FieldSet(inputs, images, reasons, eye, visits, usable);
  }

  /**
   * The name of a pair's fixed image, the chosen one, or that of the one photograph among volumes,
   * whose resolution their montage keeps; else null.
   */
  public @Nullable String reference(Settings settings) {
    if (settings.has(Options.PAIR)) {
      return images.get(0).name;
    }
    if (settings.has(Options.KEPT)) {
      return settings.get(Options.KEPT).registration.fields().get(0).name();
    }
    if (settings.has(Options.REFERENCE)) {
      return settings.find(Options.REFERENCE).orElse(null);
    }
    List<Field> photographs = without(leftOut, images);
    photographs.removeIf(image -> image.modality() == Modality.OCT);
    return photographs.size() == 1 && !settings.has(Options.SERIES)
        ? photographs.get(0).name
        : null;
  }

  /** The fields that had best give the reference: the first visit's, of its main kind. */
  public Set<String> leading() {
    List<Field> usable = without(leftOut, images);
    int first = usable.stream().mapToInt(image -> visits.of(image.input).visit).min().orElse(1);
    Map<Modality, Set<String>> kinds = new EnumMap<>(Modality.class);
    usable.stream()
        .filter(image -> visits.of(image.input).visit == first)
        .forEach(
            image ->
                kinds.computeIfAbsent(image.modality(), any -> new HashSet<>()).add(image.name));
    if (kinds.size() > 1) {
      kinds.remove(Modality.OCT);
    }
    return Collections.max(kinds.values(), Comparator.comparingInt(Set::size));
  }

  /** The prepared fields with the user's edits, and without those that the user dropped. */
  public List<PreparedField> edited(Settings settings) {
    Map<String, ImageSignature> signatures = new HashMap<>();
    images.forEach(image -> signatures.put(image.name, image.signature));
    settings.get(Options.EDITS).requireImages(signatures);
    Edits edits = settings.get(Options.EDITS).edits;
    String chosen = settings.find(Options.REFERENCE).orElse(null);
    if (edits.droppedFields.contains(chosen)) {
      throw new InputException(chosen + " is the reference, so it cannot be dropped. Restore it.");
    }
    List<PreparedField> fields =
        Lists.filter(prepared, field -> !edits.droppedFields.contains(field.name));
    fields.replaceAll(field -> field.withEdits(edits));
    if (fields.size() < 2) {
      throw new InputException("Fewer than two fields are left. Restore one that you dropped.");
    }
    return fields;
  }

  /** The names of the 2-D images whose choice of camera passes the test. */
  public Set<String> withCamera(Predicate<CameraChoice> test) {
    return images.stream()
        .filter(image -> image.modality() != Modality.OCT && test.test(image.camera))
        // No wide-field camera films.
        .filter(image -> !image.input.origin.keyFrame.isPresent())
        .map(image -> image.name)
        .collect(Collectors.toSet());
  }

  /** A copy, not yet prepared, in which the named images have the camera that they did not have. */
  public Optional<FieldSet> withOtherCameras(Set<String> names) {
    List<Field> revised = new ArrayList<>(images);
    revised.replaceAll(
        image -> names.contains(image.name) ? new Field(image, image.camera.other()) : image);
    return revisedTo(revised);
  }

  /** A copy that lets go of what only matching needs. {@link #prepare} makes the same again. */
  public FieldSet unprepared() {
    return new FieldSet(inputs, images, leftOut, eye, visits, Collections.emptyList());
  }

  /** A copy with these images, not yet prepared; empty if they are the same. */
  Optional<FieldSet> revisedTo(List<Field> revised) {
    return revised.equals(images)
        ? Optional.empty()
        : Optional.of(new FieldSet(inputs, revised, leftOut, eye, visits, Collections.emptyList()));
  }

  static List<Field> without(Map<String, String> leftOut, List<Field> images) {
    return Lists.filter(images, image -> !leftOut.containsKey(image.name));
  }

  public static InputException tooFew(Map<String, String> leftOut) {
    return new InputException(
        "Fewer than two fields can be used. " + String.join(" ", sentences(leftOut)));
  }

  public static List<String> sentences(Map<String, String> leftOut) {
    List<String> sentences = new ArrayList<>();
    leftOut.forEach((name, reason) -> sentences.add(name + " is left out. " + reason));
    return sentences;
  }
}
