package retinamontage.io.image;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import retinamontage.core.InputException;
import retinamontage.io.Dates;
import retinamontage.io.InputFile;

/** When and how an image was taken, by its header. The date serves only to tell elapsed time. */
public final class Exam {
  public static final Exam UNKNOWN = new Exam(Double.NaN, "");

  /** As {@link Dates} counts; NaN if unknown. */
  public final double seconds;

  /** Empty if the header tells no more than the pixels do. */
  public final String modality;

  Exam(double seconds, String modality) {
    this.seconds = seconds;
    this.modality = modality;
  }

  /** That of an image or a volume, found without decoding pixels; unknown if it is damaged. */
  public static Exam of(Path path) {
    try {
      Path first = SourceVolume.files(path).get(0);
      Path named = first.equals(ImageParts.file(path)) ? path : first;
      return InputFile.decode(first, file -> ImageParts.open(named, file).exam());
    } catch (InputException reportedWhenThePixelsAreRead) {
      return UNKNOWN;
    }
  }

  /** The content's date is passed over, as it may be that of an export. */
  static Exam ofDicom(Map<DicomTag, String> header) {
    Function<DicomTag, String> text = tag -> header.getOrDefault(tag, "");
    double seconds =
        Stream.of(
                text.apply(DicomTag.ACQUISITION_DATE_TIME),
                text.apply(DicomTag.ACQUISITION_DATE) + text.apply(DicomTag.ACQUISITION_TIME),
                text.apply(DicomTag.STUDY_DATE))
            .mapToDouble(Dates::ofStamp)
            .filter(Double::isFinite)
            .findFirst()
            .orElse(Double.NaN);
    String[] type = text.apply(DicomTag.IMAGE_TYPE).split("\\\\", -1);
    return new Exam(seconds, type.length > 3 ? modality(type[3].trim()) : "");
  }

  /** The fourth value of a photograph's image type (PS3.3 C.8.17.2.1.4), or a maker's own. */
  private static String modality(String type) {
    switch (type) {
      case "FA":
      case "ICG":
      case "IR":
        return type;
      case "AF":
      case "FAF":
        return "FAF";
      case "REDFREE":
        return "red-free";
      default:
        return "";
    }
  }
}
