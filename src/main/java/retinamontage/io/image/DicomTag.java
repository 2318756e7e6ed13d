package retinamontage.io.image;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The only DICOM attributes that are ever read (PS3.6). None of them names a patient, and the UIDs
 * of images are only compared. Dates serve only to tell elapsed time.
 */
enum DicomTag {
  TRANSFER_SYNTAX(0x0002_0010, Type.TEXT),
  IMAGE_TYPE(0x0008_0008, Type.TEXT),
  SOP_CLASS(0x0008_0016, Type.TEXT),
  SOP_INSTANCE(0x0008_0018, Type.TEXT),
  STUDY_DATE(0x0008_0020, Type.TEXT),
  ACQUISITION_DATE(0x0008_0022, Type.TEXT),
  ACQUISITION_DATE_TIME(0x0008_002A, Type.TEXT),
  ACQUISITION_TIME(0x0008_0032, Type.TEXT),
  MODALITY(0x0008_0060, Type.TEXT),
  MANUFACTURER(0x0008_0070, Type.TEXT),
  REFERENCED_INSTANCE(0x0008_1155, Type.TEXT),
  SLICE_THICKNESS(0x0018_0050, Type.TEXT),
  SPACING_BETWEEN_SLICES(0x0018_0088, Type.TEXT),
  IMAGER_PIXEL_SPACING(0x0018_1164, Type.TEXT),
  INSTANCE_NUMBER(0x0020_0013, Type.TEXT),
  IMAGE_POSITION(0x0020_0032, Type.TEXT),
  IMAGE_ORIENTATION(0x0020_0037, Type.TEXT),
  SERIES_LATERALITY(0x0020_0060, Type.TEXT),
  IMAGE_LATERALITY(0x0020_0062, Type.TEXT),
  FRAME_ANATOMY(0x0020_9071, Type.SEQUENCE),
  FRAME_LATERALITY(0x0020_9072, Type.TEXT),
  PLANE_POSITION(0x0020_9113, Type.SEQUENCE),
  PLANE_ORIENTATION(0x0020_9116, Type.SEQUENCE),
  HORIZONTAL_FIELD_OF_VIEW(0x0022_000C, Type.FLOAT),
  AXIAL_LENGTH_OF_THE_EYE(0x0022_0030, Type.FLOAT),
  FRAME_LOCATION(0x0022_0031, Type.SEQUENCE),
  REFERENCE_COORDINATES(0x0022_0032, Type.FLOATS),
  FRAME_ORIENTATION(0x0022_0039, Type.TEXT),
  OPHTHALMIC_AXIAL_LENGTH(0x0022_1019, Type.FLOAT),
  AXIAL_LENGTH_METHOD(0x0022_1515, Type.TEXT),
  CENTRE_PIXEL_ANGLE_X(0x0022_1528, Type.FLOAT),
  CENTRE_PIXEL_ANGLE_Y(0x0022_1529, Type.FLOAT),
  SAMPLES_PER_PIXEL(0x0028_0002, Type.SHORT),
  PHOTOMETRIC_INTERPRETATION(0x0028_0004, Type.TEXT),
  PLANAR_CONFIGURATION(0x0028_0006, Type.SHORT),
  NUMBER_OF_FRAMES(0x0028_0008, Type.TEXT),
  ROWS(0x0028_0010, Type.SHORT),
  COLUMNS(0x0028_0011, Type.SHORT),
  PIXEL_SPACING(0x0028_0030, Type.TEXT),
  PIXEL_ASPECT_RATIO(0x0028_0034, Type.TEXT),
  BITS_ALLOCATED(0x0028_0100, Type.SHORT),
  BITS_STORED(0x0028_0101, Type.SHORT),
  HIGH_BIT(0x0028_0102, Type.SHORT),
  PIXEL_REPRESENTATION(0x0028_0103, Type.SHORT),
  PIXEL_MEASURES(0x0028_9110, Type.SEQUENCE),
  SHARED_FUNCTIONAL_GROUPS(0x5200_9229, Type.SEQUENCE),
  PER_FRAME_FUNCTIONAL_GROUPS(0x5200_9230, Type.SEQUENCE);

  /** How a value is encoded, which files with implicit value representations do not say. */
  enum Type {
    TEXT,
    SHORT,
    FLOAT,
    /** Pairs of coordinates. */
    FLOATS,
    SEQUENCE
  }

  private static final Map<Integer, DicomTag> BY_CODE =
      Arrays.stream(values()).collect(Collectors.toMap(tag -> tag.code, tag -> tag));

  final int code;
  final Type type;

  DicomTag(int code, Type type) {
    this.code = code;
    this.type = type;
  }

  static @Nullable DicomTag of(int code) {
    return BY_CODE.get(code);
  }

  /** This attribute's numbers; none if it is absent, or one is not a finite number. */
  double[] numbers(Map<DicomTag, String> header) {
    try {
      double[] numbers =
          Arrays.stream(header.getOrDefault(this, "").split("\\\\", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      return Arrays.stream(numbers).allMatch(Double::isFinite) ? numbers : new double[0];
    } catch (NumberFormatException absent) {
      return new double[0];
    }
  }
}
