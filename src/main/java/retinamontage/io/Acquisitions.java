package retinamontage.io;

import ij.measure.Calibration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import retinamontage.landmarks.Picture;

/** Decides which values of a DICOM header or a calibration really describe the eye. */
final class Acquisitions {
  private static final double MM_PER_INCH = 25.4;

  /** Print resolutions, which Bio-Formats and DICOM converters pass on in metric units. */
  private static final int[] PRINT_DPI = {72, 96, 120, 144, 150, 180, 240, 300, 350, 600, 1200};

  /** A scale survives conversion and saving to within this share. */
  private static final double ROUNDING_SHARE = 2e-4;

  /** Twice the eye's circumference: a scale that makes an image larger is not the retina's. */
  private static final double MAX_EXTENT_MM = 150;

  private Acquisitions() {}

  static Acquisition of(Map<DicomTag, String> dicom, Calibration calibration, Picture picture) {
    Acquisition.Builder acquisition =
        new Acquisition.Builder()
            .fieldOfViewDegrees(number(first(dicom, DicomTag.HORIZONTAL_FIELD_OF_VIEW)))
            .axialLengthMm(
                number(
                    first(
                        dicom, DicomTag.OPHTHALMIC_AXIAL_LENGTH, DicomTag.AXIAL_LENGTH_OF_THE_EYE)))
            .centrePixelAnglesDegrees(
                number(first(dicom, DicomTag.CENTRE_PIXEL_ANGLE_X)),
                number(first(dicom, DicomTag.CENTRE_PIXEL_ANGLE_Y)));
    String eye =
        first(
            dicom,
            DicomTag.IMAGE_LATERALITY,
            DicomTag.FRAME_LATERALITY,
            DicomTag.SERIES_LATERALITY);
    if (eye.equals("L") || eye.equals("R")) {
      acquisition.laterality(
          eye.equals("L") ? Acquisition.Laterality.LEFT : Acquisition.Laterality.RIGHT);
    }
    if (!isDetectorScale(dicom, calibration)) {
      acquisition.pixelSizeMm(
          retinalMm(calibration.pixelWidth, calibration.getXUnit(), picture.width()),
          retinalMm(calibration.pixelHeight, calibration.getYUnit(), picture.height()));
    }
    return acquisition.build();
  }

  /** The calibration that ImageJ gives a DICOM image. Spacings list the rows' distance first. */
  static Calibration dicomCalibration(Map<DicomTag, String> dicom) {
    String[] spacing =
        first(dicom, DicomTag.PIXEL_SPACING, DicomTag.IMAGER_PIXEL_SPACING).split("\\\\", -1);
    Calibration calibration = new Calibration();
    if (spacing.length == 2 && number(spacing[0]) > 0 && number(spacing[1]) > 0) {
      calibration.pixelHeight = number(spacing[0]);
      calibration.pixelWidth = number(spacing[1]);
      calibration.setUnit("mm");
      double depthMm =
          Math.abs(number(first(dicom, DicomTag.SPACING_BETWEEN_SLICES, DicomTag.SLICE_THICKNESS)));
      calibration.pixelDepth = depthMm > 0 ? depthMm : 1;
    }
    return calibration;
  }

  /** The attributes in the text that Image > Show Info has from ImageJ or Bio-Formats. */
  static Map<DicomTag, String> dicomValues(String info) {
    Map<DicomTag, String> values = new EnumMap<>(DicomTag.class);
    for (DicomTag tag : info.isEmpty() ? new DicomTag[0] : DicomTag.values()) {
      String key = String.format(Locale.ROOT, "%04X,%04X", tag.code >>> 16, tag.code & 0xffff);
      Matcher line = Pattern.compile("(?im)^ ?" + key + "[^:=\n]*+[:=](.*)").matcher(info);
      if (line.find() && !line.group(1).trim().isEmpty()) {
        values.put(tag, line.group(1).trim());
      }
    }
    return values;
  }

  private static boolean isDetectorScale(Map<DicomTag, String> dicom, Calibration calibration) {
    return dicom.containsKey(DicomTag.IMAGER_PIXEL_SPACING)
        && !dicom.containsKey(DicomTag.PIXEL_SPACING)
        && isClose(dicomCalibration(dicom).pixelWidth, calibration.pixelWidth);
  }

  /** A pixel's size on the retina, or 0. Centimetres and inches come from print resolutions. */
  private static double retinalMm(double pixelSize, String unit, int pixels) {
    double unitMm = LengthUnit.millimetres(unit).orElse(0);
    double sizeMm = pixelSize * unitMm;
    for (int dpi : PRINT_DPI) {
      if (isClose(sizeMm, MM_PER_INCH / dpi)) {
        return 0;
      }
    }
    boolean placeholder = pixelSize == 1;
    return placeholder || unitMm > 1 || sizeMm * pixels > MAX_EXTENT_MM ? 0 : sizeMm;
  }

  private static boolean isClose(double a, double b) {
    return Math.abs(a / b - 1) < ROUNDING_SHARE;
  }

  private static String first(Map<DicomTag, String> dicom, DicomTag... tags) {
    for (DicomTag tag : tags) {
      String value = dicom.get(tag);
      if (value != null) {
        return value;
      }
    }
    return "";
  }

  private static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException absent) {
      return 0;
    }
  }
}
