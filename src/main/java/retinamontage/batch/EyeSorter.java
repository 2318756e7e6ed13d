package retinamontage.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import retinamontage.io.image.Acquisition.Laterality;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.StudyFile;

/**
 * Keeps left and right eyes apart. An image's side comes from the manifest, else its DICOM header,
 * else a clear word in its name, else the nearest folder that names one.
 */
final class EyeSorter {
  private final String name;
  private final List<StudyFile> files;
  private final List<Optional<Laterality>> headers = new ArrayList<>();
  private final List<Optional<Laterality>> sides = new ArrayList<>();

  private EyeSorter(String name, List<StudyFile> files) {
    this.name = name;
    this.files = files;
    for (StudyFile file : files) {
      Optional<Laterality> header = ImageFiles.laterality(file.image());
      headers.add(header);
      sides.add(
          first(
              Arrays.asList(
                  file.laterality, header, LateralityWords.clearIn(file.name()), ofFolders())));
    }
    if (sides.stream().noneMatch(Optional::isPresent)
        && files.stream()
            .filter(file -> !file.fault().isPresent())
            .allMatch(file -> LateralityWords.vagueIn(file.name()).isPresent())) {
      sides.clear();
      files.forEach(file -> sides.add(LateralityWords.vagueIn(file.name())));
    }
  }

  /**
   * One eye or, where both sides occur, one for each side below that name. Images of no known side
   * then stay under the name itself.
   *
   * @param isTaken whether another part of the study has a name already
   */
  static List<StudyEye> sort(String name, List<StudyFile> files, Predicate<String> isTaken) {
    return new EyeSorter(name, files).eyes(isTaken);
  }

  private List<StudyEye> eyes(Predicate<String> isTaken) {
    if (sides.stream().filter(Optional::isPresent).distinct().count() < 2) {
      return Collections.singletonList(eye(name, first(sides), side -> true));
    }
    List<StudyEye> eyes = new ArrayList<>();
    if (sides.contains(Optional.<Laterality>empty())) {
      eyes.add(eye(name, Optional.empty(), side -> !side.isPresent()));
    }
    for (Laterality eye : Arrays.asList(Laterality.RIGHT, Laterality.LEFT)) {
      String wanted = StudyEye.nameBelow(name, LateralityWords.abbreviation(eye));
      String free = wanted;
      for (int number = 2; isTaken.test(free); number++) {
        free = wanted + "-" + number;
      }
      eyes.add(eye(free, Optional.of(eye), Optional.of(eye)::equals));
    }
    return Collections.unmodifiableList(eyes);
  }

  private StudyEye eye(
      String eyeName, Optional<Laterality> side, Predicate<Optional<Laterality>> belongs) {
    List<StudyFile> own = new ArrayList<>();
    String fault = null;
    for (int i = 0; i < files.size(); i++) {
      if (belongs.test(sides.get(i))) {
        own.add(files.get(i));
        fault = fault == null ? contradiction(i) : fault;
      }
    }
    return new StudyEye(eyeName, side, own, fault);
  }

  private @Nullable String contradiction(int file) {
    Optional<Laterality> header = headers.get(file);
    if (!header.isPresent() || header.equals(sides.get(file))) {
      return null;
    }
    return "The header of "
        + files.get(file).image()
        + " says "
        + LateralityWords.abbreviation(header.get())
        + ", and the manifest names the other eye. Correct one of them.";
  }

  private Optional<Laterality> ofFolders() {
    List<Optional<Laterality>> nearestFirst = new ArrayList<>();
    for (String folder : name.split("/", -1)) {
      nearestFirst.add(0, LateralityWords.ofLabel(folder));
    }
    return first(nearestFirst);
  }

  private static Optional<Laterality> first(List<Optional<Laterality>> sources) {
    return sources.stream().filter(Optional::isPresent).findFirst().orElse(Optional.empty());
  }
}
