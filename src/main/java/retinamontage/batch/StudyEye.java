package retinamontage.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.io.image.Acquisition.Laterality;
import retinamontage.io.image.StudyFile;

/** The images that make one montage of a study. */
public final class StudyEye {
  /** The name of an eye whose images lie in the study's own folder. */
  static final String ROOT_NAME = ".";

  private final String name;
  private final Optional<Laterality> laterality;
  private final List<StudyFile> files;
  private final @Nullable String fault;

  StudyEye(
      String name, Optional<Laterality> laterality, List<StudyFile> files, @Nullable String fault) {
    this.name = name;
    this.laterality = laterality;
    this.files = Collections.unmodifiableList(new ArrayList<>(files));
    this.fault = fault;
  }

  static String nameBelow(String parent, String child) {
    return parent.equals(ROOT_NAME) ? child : parent + "/" + child;
  }

  /** The relative path of its output folder, with slashes. */
  String name() {
    return name;
  }

  /** OD, OS, or the empty text if nothing tells. */
  public String laterality() {
    return laterality.map(LateralityWords::abbreviation).orElse("");
  }

  public List<StudyFile> files() {
    return files;
  }

  /**
   * Throws an {@link InputException} if the files could not be listed, or contradict each other.
   */
  void check() {
    if (fault != null) {
      throw new InputException(fault);
    }
  }

  /** The manifest's axial length, which one row may give for the whole eye. */
  public OptionalDouble axialLengthMm() {
    double[] lengthsMm =
        files.stream()
            .map(file -> file.axialLengthMm)
            .filter(OptionalDouble::isPresent)
            .mapToDouble(OptionalDouble::getAsDouble)
            .distinct()
            .toArray();
    if (lengthsMm.length > 1) {
      throw InputException.format(
          "The manifest gives this eye the axial lengths %s and %s mm. Keep one.",
          lengthsMm[0], lengthsMm[1]);
    }
    return lengthsMm.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(lengthsMm[0]);
  }
}
