package retinamontage.io.image;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import retinamontage.eye.CameraKind;
import retinamontage.io.FilePaths;
import retinamontage.io.FolderNames;
import retinamontage.io.image.Acquisition.Laterality;
import retinamontage.io.roi.LandmarkFiles;

/** One image or volume of an eye, with what a manifest says about it, or why it cannot serve. */
public final class StudyFile {
  static final String STRAY =
      "It holds landmarks, and no image beside it has its name. Name it like its image.";

  private final Path image;
  private final @Nullable Path landmarks;

  /** What the manifest states. */
  public final Optional<Laterality> laterality;

  public final OptionalDouble axialLengthMm;

  /** When it was taken, from any origin that the eye's images share. */
  public final OptionalDouble timeSeconds;

  private final String fault;

  /** The camera that a manifest names. */
  public final Optional<CameraKind> camera;

  public final Stated stated;

  /** A manifest's texts on when and how an image was taken. Each may be empty. */
  public static final class Stated {
    static final Stated NOTHING = new Stated("", "", "");

    public final String visit;
    public final String modality;

    /** A date that tells no time, as its year is not first. */
    public final String ambiguousDate;

    public Stated(String visit, String modality, String ambiguousDate) {
      this.visit = visit;
      this.modality = modality;
      this.ambiguousDate = ambiguousDate;
    }
  }

  /** A file whose fault is empty if it can serve. */
  public StudyFile(
      Path image,
      @Nullable Path landmarks,
      Optional<Laterality> laterality,
      OptionalDouble axialLengthMm,
      String fault,
      Optional<CameraKind> camera,
      OptionalDouble timeSeconds,
      Stated stated) {
    this.stated = stated;
    this.timeSeconds = timeSeconds;
    this.camera = camera;
    this.image = image;
    this.landmarks = landmarks;
    this.laterality = laterality;
    this.axialLengthMm = axialLengthMm;
    this.fault = fault;
  }

  /** An image of which no manifest says anything. */
  public static StudyFile of(Path image) {
    return unlisted(image, "");
  }

  public static StudyFile unusable(Path file, String reason) {
    return unlisted(file, FolderNames.around(file).removedFrom(reason));
  }

  private static StudyFile unlisted(Path file, String fault) {
    OptionalDouble none = OptionalDouble.empty();
    return new StudyFile(
        file, null, Optional.empty(), none, fault, Optional.empty(), none, Stated.NOTHING);
  }

  /** Why it cannot be in a montage, if that is known without reading its pixels. */
  public Optional<String> fault() {
    return fault.isEmpty() ? Optional.empty() : Optional.of(fault);
  }

  /** Whether it counts among the fields given, which landmarks without an image do not. */
  public boolean isField() {
    return !fault.equals(STRAY);
  }

  public Path image() {
    return image;
  }

  /** The manifest's landmark file, else the one beside the image, if there is one. */
  public @Nullable Path landmarks() {
    return landmarks == null && Files.exists(image) ? LandmarkFiles.beside(image) : landmarks;
  }

  /** The manifest's landmark file, which is known without a look at the disk. */
  public @Nullable Path listedLandmarks() {
    return landmarks;
  }

  public String name() {
    return FilePaths.name(image);
  }

  /** A new list, sorted by name with numbers as numbers. */
  public static List<StudyFile> inNaturalOrder(List<StudyFile> files) {
    List<StudyFile> sorted = new ArrayList<>(files);
    sorted.sort(Comparator.comparing(StudyFile::image, FilePaths.NATURAL_ORDER));
    return sorted;
  }
}
