package retinamontage.workflow;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.StudyFile;
import retinamontage.io.roi.LandmarkFiles.Side;

/**
 * The inputs of a montage, read. A file that the user named must be readable; one that was found in
 * a folder is left out with its reason.
 */
final class LoadedFields {
  /** Those that were read, in the order of the images, then the others. */
  final List<ImageInput> inputs;

  final List<LoadedField> images;

  /** Why each of the others was not read, by a name that no image has. */
  final Map<String, String> leftOut;

  private final Map<ImageInput, String> damaged = new ConcurrentHashMap<>();

  LoadedFields(List<ImageInput> given, MontageSettings settings, Progress progress) {
    inputs = usable(given);
    List<LoadedField> read = new ArrayList<>();
    Parallel.map(inputs.size(), i -> load(inputs.get(i), settings, progress))
        .forEach(image -> image.ifPresent(read::add));
    inputs.removeIf(damaged::containsKey);
    images = LoadedField.distinctlyNamed(read);
    List<ImageInput> unread = new ArrayList<>(given);
    unread.removeAll(inputs);
    leftOut = reasons(unread, images, damaged);
    if (images.size() < 2) {
      throw tooFew(leftOut);
    }
    VolumeSet.checkSettingsTakeEffect(
        inputs.stream().map(settings::appliedTo).collect(Collectors.toList()));
    inputs.addAll(unread);
  }

  /** A new list without the inputs that are known to be of no use. */
  static List<ImageInput> usable(List<ImageInput> inputs) {
    List<ImageInput> usable = new ArrayList<>(inputs);
    usable.removeIf(input -> input.origin().isUnusable());
    return usable;
  }

  /** The reasons of the inputs that are known to be of no use. */
  static Map<String, String> faults(List<ImageInput> inputs) {
    List<ImageInput> unusable = new ArrayList<>(inputs);
    unusable.removeAll(usable(inputs));
    return reasons(unusable, new ArrayList<>(), new ConcurrentHashMap<>());
  }

  static InputException tooFew(Map<String, String> leftOut) {
    return new InputException(
        "Fewer than two fields can be used. " + String.join(" ", FieldSet.sentences(leftOut)));
  }

  private static Map<String, String> reasons(
      List<ImageInput> unread, List<LoadedField> images, Map<ImageInput, String> damaged) {
    List<String> names = images.stream().map(LoadedField::name).collect(Collectors.toList());
    unread.forEach(input -> names.add(input.origin().name()));
    List<String> distinct = FieldNames.distinct(names).subList(images.size(), names.size());
    Map<String, String> reasons = new TreeMap<>();
    for (int i = 0; i < unread.size(); i++) {
      ImageInput input = unread.get(i);
      reasons.put(
          distinct.get(i),
          input.origin().found().flatMap(StudyFile::fault).orElse(damaged.getOrDefault(input, "")));
    }
    return reasons;
  }

  private Optional<LoadedField> load(
      ImageInput input, MontageSettings settings, Progress progress) {
    progress.checkCancelled();
    try {
      return Optional.of(
          LoadedField.load(
              settings.appliedTo(input), Side.FIXED, settings.optics(), progress.quiet()));
    } catch (InputException refusal) {
      if (!input.origin().found().filter(LoadedFields::isUnreadable).isPresent()) {
        throw refusal;
      }
      damaged.put(input, String.valueOf(refusal.getMessage()));
      return Optional.empty();
    }
  }

  /** Else its landmarks or a setting were at fault, which the user has to mend. */
  private static boolean isUnreadable(StudyFile file) {
    try {
      if (!Files.isDirectory(file.image())) {
        ImageFiles.open(file.image()).close();
      }
      return false;
    } catch (InputException unreadable) {
      return true;
    }
  }
}
