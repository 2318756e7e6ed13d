package retinamontage.workflow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retinamontage.alignment.PreparedField;
import retinamontage.core.InputException;
import retinamontage.core.NoMatchException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.io.image.Acquisition.Laterality;

/** The images given for one montage, and why some of them cannot be in it. */
final class FieldSet {
  private final List<LoadedField> images;
  private final @Nullable String reference;
  private final Map<String, String> leftOut = new ConcurrentSkipListMap<>();

  /** Sets aside copies of other images, and images whose header names the other eye. */
  FieldSet(List<LoadedField> images, @Nullable String reference, Map<String, String> unread) {
    leftOut.putAll(unread);
    this.images = images;
    this.reference = reference;
    leaveOutCopies();
    leaveOutOtherEye();
  }

  /** Of equal images the reference stays, else the first by name. */
  private void leaveOutCopies() {
    List<LoadedField> ranked = new ArrayList<>(images);
    ranked.sort((a, b) -> isReference(a) ? -1 : isReference(b) ? 1 : a.name().compareTo(b.name()));
    List<LoadedField> originals = new ArrayList<>();
    for (LoadedField image : ranked) {
      Optional<LoadedField> same = originals.stream().filter(image::hasSamePixels).findFirst();
      if (same.isPresent()) {
        leftOut.put(image.name(), "It is the same image as " + same.get().name() + ".");
      } else {
        originals.add(image);
      }
    }
    if (originals.size() < 2) {
      throw new InputException(
          names(images)
              + " are the same image: all their pixels are equal. Give different fields.");
    }
  }

  private void leaveOutOtherEye() {
    List<LoadedField> left = showing(Laterality.LEFT);
    List<LoadedField> right = showing(Laterality.RIGHT);
    if (left.isEmpty() || right.isEmpty()) {
      return;
    }
    String eyes = "the left eye (" + names(left) + ") and the right eye (" + names(right) + ")";
    if (remaining().size() == 2) {
      throw new NoMatchException(
          "By their headers the fields show " + eyes + ", which never join.");
    }
    int leftsLead = votes(left) - votes(right);
    if (leftsLead == 0) {
      throw new InputException(
          "By their headers the fields show "
              + eyes
              + ". Give those of one eye, or name a reference among them.");
    }
    String reason =
        leftsLead > 0
            ? "By its header it shows the right eye, and the montage the left."
            : "By its header it shows the left eye, and the montage the right.";
    (leftsLead > 0 ? right : left).forEach(image -> leftOut.put(image.name(), reason));
  }

  private List<LoadedField> showing(Laterality eye) {
    List<LoadedField> showing = remaining();
    showing.removeIf(image -> !image.source().acquisition().laterality().equals(Optional.of(eye)));
    return showing;
  }

  private int votes(List<LoadedField> ofOneEye) {
    return ofOneEye.stream().anyMatch(this::isReference) ? images.size() : ofOneEye.size();
  }

  private boolean isReference(LoadedField image) {
    return image.name().equals(reference);
  }

  private static String names(List<LoadedField> images) {
    return images.stream().map(LoadedField::name).collect(Collectors.joining(", "));
  }

  /** The images that have not been left out. */
  List<LoadedField> remaining() {
    List<LoadedField> remaining = new ArrayList<>(images);
    remaining.removeIf(image -> leftOut.containsKey(image.name()));
    return remaining;
  }

  /** Finds the landmarks of the remaining images, and leaves out blank ones, such as a blink. */
  List<PreparedField> prepare(boolean geometryOnly, Progress progress) {
    List<LoadedField> remaining = remaining();
    List<PreparedField> fields = new ArrayList<>();
    Parallel.map(remaining.size(), i -> prepared(remaining.get(i), geometryOnly, progress))
        .forEach(field -> field.ifPresent(fields::add));
    if (fields.size() < 2) {
      throw LoadedFields.tooFew(leftOut);
    }
    return fields;
  }

  private Optional<PreparedField> prepared(
      LoadedField image, boolean geometryOnly, Progress progress) {
    progress.checkCancelled();
    try {
      return Optional.of(image.prepared(geometryOnly));
    } catch (InputException unusable) {
      if (isReference(image)) {
        throw unusable;
      }
      leftOut.put(image.name(), String.valueOf(unusable.getMessage()));
      return Optional.empty();
    }
  }

  /** The reasons by name, together with those of the fields that matched nothing. */
  Map<String, String> leftOutWith(Map<String, String> unmatched) {
    Map<String, String> all = new TreeMap<>(leftOut);
    all.putAll(unmatched);
    return Collections.unmodifiableMap(all);
  }

  static List<String> sentences(Map<String, String> leftOut) {
    List<String> sentences = new ArrayList<>();
    leftOut.forEach((name, reason) -> sentences.add(name + " is left out. " + reason));
    return sentences;
  }
}
