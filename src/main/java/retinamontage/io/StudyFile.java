package retinamontage.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import retinamontage.io.Acquisition.Laterality;

/** One image or volume of a study, with what a manifest says about it. */
public final class StudyFile {
  private final Path image;
  private final @Nullable Path landmarks;
  private final Optional<Laterality> laterality;
  private final OptionalDouble axialLengthMm;

  StudyFile(
      Path image,
      @Nullable Path landmarks,
      Optional<Laterality> laterality,
      OptionalDouble axialLengthMm) {
    this.image = image;
    this.landmarks = landmarks;
    this.laterality = laterality;
    this.axialLengthMm = axialLengthMm;
  }

  static StudyFile of(Path image) {
    return new StudyFile(image, null, Optional.empty(), OptionalDouble.empty());
  }

  public Path image() {
    return image;
  }

  /** The manifest's landmark file, else the one beside the image, if there is one. */
  public @Nullable Path landmarks() {
    return landmarks == null && Files.exists(image) ? LandmarkFiles.beside(image) : landmarks;
  }

  Optional<Laterality> statedLaterality() {
    return laterality;
  }

  OptionalDouble axialLengthMm() {
    return axialLengthMm;
  }

  public String name() {
    return String.valueOf(image.getFileName());
  }
}
