package retinamontage.io.image;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The only DICOM attributes that are ever read (PS3.6). None of them identifies a patient. */
enum DicomTag {
  TRANSFER_SYNTAX(0x0002_0010, Type.TEXT),
  SLICE_THICKNESS(0x0018_0050, Type.TEXT),
  SPACING_BETWEEN_SLICES(0x0018_0088, Type.TEXT),
  IMAGER_PIXEL_SPACING(0x0018_1164, Type.TEXT),
  SERIES_LATERALITY(0x0020_0060, Type.TEXT),
  IMAGE_LATERALITY(0x0020_0062, Type.TEXT),
  FRAME_ANATOMY(0x0020_9071, Type.SEQUENCE),
  FRAME_LATERALITY(0x0020_9072, Type.TEXT),
  HORIZONTAL_FIELD_OF_VIEW(0x0022_000C, Type.FLOAT),
  AXIAL_LENGTH_OF_THE_EYE(0x0022_0030, Type.FLOAT),
  OPHTHALMIC_AXIAL_LENGTH(0x0022_1019, Type.FLOAT),
  CENTRE_PIXEL_ANGLE_X(0x0022_1528, Type.FLOAT),
  CENTRE_PIXEL_ANGLE_Y(0x0022_1529, Type.FLOAT),
  SAMPLES_PER_PIXEL(0x0028_0002, Type.SHORT),
  PHOTOMETRIC_INTERPRETATION(0x0028_0004, Type.TEXT),
  PLANAR_CONFIGURATION(0x0028_0006, Type.SHORT),
  NUMBER_OF_FRAMES(0x0028_0008, Type.TEXT),
  ROWS(0x0028_0010, Type.SHORT),
  COLUMNS(0x0028_0011, Type.SHORT),
  PIXEL_SPACING(0x0028_0030, Type.TEXT),
  BITS_ALLOCATED(0x0028_0100, Type.SHORT),
  BITS_STORED(0x0028_0101, Type.SHORT),
  PIXEL_REPRESENTATION(0x0028_0103, Type.SHORT),
  PIXEL_MEASURES(0x0028_9110, Type.SEQUENCE),
  SHARED_FUNCTIONAL_GROUPS(0x5200_9229, Type.SEQUENCE),
  PER_FRAME_FUNCTIONAL_GROUPS(0x5200_9230, Type.SEQUENCE);

  /** How a value is encoded, which files with implicit value representations do not say. */
  enum Type {
    TEXT,
    SHORT,
    FLOAT,
    SEQUENCE
  }

  final int code;
  final Type type;

  DicomTag(int code, Type type) {
    this.code = code;
    this.type = type;
  }

  static @Nullable DicomTag of(int code) {
    return Arrays.stream(values()).filter(tag -> tag.code == code).findFirst().orElse(null);
  }
}
