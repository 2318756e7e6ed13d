package retinamontage.field;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.MemoryCache;
import retinamontage.core.NoMatchException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.Eye;
import retinamontage.eye.RetinaScale;
import retinamontage.io.FolderNames;
import retinamontage.io.KeptRun;
import retinamontage.io.image.Acquisition.Laterality;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.StudyFile;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.table.LandmarkList;
import retinamontage.option.Options;
import retinamontage.option.Settings;

/**
 * Reads the inputs, and sets aside those that cannot join. A file that the user named must be
 * readable; one that was found in a folder is left out with its reason.
 */
public final class FieldReader {
  private final MemoryCache cache;
  private final Settings settings;
  private final Progress progress;
  private final Map<Source, String> damaged = new ConcurrentHashMap<>();
  private final Map<String, String> leftOut = new TreeMap<>();

  public FieldReader(Settings settings, Progress progress) {
    this.settings = settings;
    this.progress = progress;
    cache = settings.has(Options.PAIR) ? MemoryCache.UNLIMITED : MemoryCache.ofHeap();
  }

  public FieldSet read(List<Source> inputs) {
    List<Field> loaded = new ArrayList<>();
    Parallel.map(inputs.size(), i -> load(inputs.get(i), i))
        .forEach(image -> image.ifPresent(loaded::add));
    List<Field> images = new ArrayList<>(FieldSpots.withCamerasByRetina(loaded, settings));
    List<Source> unread = Lists.filter(inputs, input -> damaged.containsKey(input));
    List<String> names = Lists.map(images, image -> image.name);
    Optional<KeptFields> kept = settings.find(Options.KEPT).map(run -> recognised(run, images));
    Iterator<String> distinct =
        kept.map(known -> known.names(images)).orElse(FieldNames.distinct(names)).iterator();
    images.replaceAll(image -> new Field(image, distinct.next()));
    leftOut.putAll(reasons(unread, images, damaged));
    if (images.size() < 2) {
      throw FieldSet.tooFew(leftOut);
    }
    requireVolumeIfProjected(images);
    if (!settings.has(Options.SERIES)) {
      leaveOutCopies(images);
    }
    if (settings.has(Options.PAIR)) {
      checkLandmarks(images.get(0), images.get(1));
    } else {
      leaveOutOtherEye(FieldSet.without(leftOut, images));
    }
    return new FieldSet(
        inputs,
        images,
        leftOut,
        eye(FieldSet.without(leftOut, images)),
        new Visits(inputs, kept.map(KeptFields::captures).orElse(Collections.emptyMap()), settings),
        Collections.emptyList());
  }

  private static KeptFields recognised(KeptRun run, List<Field> images) {
    KeptFields kept = new KeptFields(run, images);
    if (!kept.missing().isEmpty()) {
      throw new InputException(
          "The earlier registration has "
              + FieldNames.listed(kept.missing())
              + ", which no input shows. Give its images, unchanged, together with the new ones.");
    }
    if (images.size() == run.registration.fields().size()) {
      throw new InputException(
          "The earlier registration has all these images already. Give the new ones too.");
    }
    return kept;
  }

  private Eye eye(List<Field> fields) {
    if (settings.has(Options.KEPT)) {
      return settings.get(Options.KEPT).registration.eye();
    }
    return RetinaScale.eye(
        new StatedOptics(settings).axialLengthMm(Lists.map(fields, field -> field.source)));
  }

  private static void requireVolumeIfProjected(List<Field> images) {
    if (images.stream().anyMatch(image -> image.input.settings().changesAny(Options.EN_FACE))
        && images.stream().noneMatch(image -> image.volume.isPresent())) {
      throw new InputException(
          "The slab, statistic, spacing, direction and stripe options are for OCT volumes, and no input is one."
              + " Leave them out.");
    }
  }

  /** Why each input was not read, by a name that no image has. */
  public static Map<String, String> reasons(
      List<Source> unread, List<Field> images, Map<Source, String> damaged) {
    Iterator<String> distinct = namesOf(unread, images).iterator();
    Map<String, String> reasons = new TreeMap<>();
    unread.forEach(
        input ->
            reasons.put(
                distinct.next(), input.origin.fault().orElse(damaged.getOrDefault(input, ""))));
    return reasons;
  }

  public static List<String> namesOf(List<Source> unread, List<Field> images) {
    List<String> names = Lists.map(images, image -> image.name);
    unread.forEach(input -> names.add(input.origin.name));
    return FieldNames.distinct(names).subList(images.size(), names.size());
  }

  private Optional<Field> load(Source input, int index) {
    progress.checkCancelled();
    if (!settings.has(Options.PAIR) && input.origin.fault().isPresent()) {
      damaged.put(input, "");
      return Optional.empty();
    }
    Side side = settings.has(Options.PAIR) && index == 1 ? Side.MOVING : Side.FIXED;
    try {
      return Optional.of(new Field(input.under(settings), side, settings, cache, progress.quiet()));
    } catch (InputException refusal) {
      if (settings.has(Options.PAIR)
          || !input.origin.found.filter(FieldReader::isUnreadable).isPresent()) {
        throw refusal;
      }
      FolderNames folders = FolderNames.around(input.origin.found.get().image());
      damaged.put(input, folders.removedFrom(String.valueOf(refusal.getMessage())));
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

  /** Of equal images the reference stays, else the first by name. */
  private void leaveOutCopies(List<Field> images) {
    List<Field> ranked = new ArrayList<>(images);
    ranked.sort(
        Comparator.comparing((Field image) -> !isReference(image))
            .thenComparing(image -> image.name));
    List<Field> originals = new ArrayList<>();
    for (Field image : ranked) {
      Optional<Field> same = originals.stream().filter(image::hasSamePixels).findFirst();
      if (same.isPresent()) {
        leftOut.put(image.name, "It is the same image as " + same.get().name + ".");
      } else {
        originals.add(image);
      }
    }
    if (originals.size() < 2) {
      throw new InputException(
          images.stream().map(image -> image.source.name()).collect(Collectors.joining(" and "))
              + " are the same image: all their pixels are equal. Choose different images.");
    }
  }

  private void leaveOutOtherEye(List<Field> images) {
    List<Field> left = showing(images, Laterality.LEFT);
    List<Field> right = showing(images, Laterality.RIGHT);
    if (left.isEmpty() || right.isEmpty()) {
      return;
    }
    String eyes = "the left eye (" + names(left) + ") and the right eye (" + names(right) + ")";
    if (images.size() == 2) {
      throw new NoMatchException(
          "By their headers the fields show " + eyes + ", which never join.");
    }
    int leftsLead = votes(left, images) - votes(right, images);
    if (leftsLead == 0) {
      throw new InputException(
          "By their headers the fields show "
              + eyes
              + ". Give those of one eye, or name a reference among them.");
    }
    String reason =
        String.format(
            "By its header it shows the %s eye, and the %s the %s.",
            leftsLead > 0 ? "right" : "left",
            settings.has(Options.SERIES) ? "series" : "montage",
            leftsLead > 0 ? "left" : "right");
    (leftsLead > 0 ? right : left).forEach(image -> leftOut.put(image.name, reason));
  }

  private static List<Field> showing(List<Field> images, Laterality eye) {
    return Lists.filter(
        images, image -> image.source.acquisition().laterality().equals(Optional.of(eye)));
  }

  private int votes(List<Field> ofOneEye, List<Field> all) {
    return ofOneEye.stream().anyMatch(this::isReference) ? all.size() : ofOneEye.size();
  }

  /** A kept field stays as the reference does. */
  private boolean isReference(Field image) {
    return image.name.equals(settings.find(Options.REFERENCE).orElse(null))
        || (settings.has(Options.KEPT)
            && settings.get(Options.KEPT).registration.names().contains(image.name));
  }

  private static String names(List<Field> images) {
    return images.stream().map(image -> image.name).collect(Collectors.joining(", "));
  }

  private void checkLandmarks(Field fixed, Field moving) {
    for (Field image : Arrays.asList(fixed, moving)) {
      if (settings.has(Options.GEOMETRY_ONLY)
          || settings.has(Options.PAIRED)
          || !image.landmarks.isEmpty()) {
        image.checkEnoughLandmarks();
      }
    }
    LandmarkList a = fixed.landmarks;
    LandmarkList b = moving.landmarks;
    if (settings.has(Options.PAIRED) && a.points.size() != b.points.size()) {
      throw InputException.format(
          "Paired lists must be equally long, but %s has %d landmarks and %s has %d. Give each"
              + " a partner, or leave out the paired option.",
          a.origin, a.points.size(), b.origin, b.points.size());
    }
  }
}
