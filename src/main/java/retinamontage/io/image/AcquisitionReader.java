package retinamontage.io.image;

import ij.measure.Calibration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import retinamontage.core.Units;
import retinamontage.eye.AxialLength;
import retinamontage.eye.BScanRows;
import retinamontage.eye.Eye;
import retinamontage.image.Picture;
import retinamontage.io.LengthUnit;
import retinamontage.io.image.Acquisition.Laterality;
import retinamontage.surface.Point2;

/** Decides which values of a DICOM header or a calibration really describe the eye. */
final class AcquisitionReader {
  private static final double MM_PER_INCH = 25.4;

  /** Print resolutions, which Bio-Formats and DICOM converters pass on in metric units. */
  private static final int[] PRINT_DPI = {72, 96, 120, 144, 150, 180, 240, 300, 350, 600, 1200};

  /** Film scanners' resolutions, which only count in centimetres, as a TIFF's tags give them. */
  private static final int[] SCANNER_DPI = {
    100, 200, 400, 500, 800, 1000, 1600, 1800, 2000, 2400, 2700, 3200, 3600, 4000, 4800, 6400
  };

  /** A scale survives conversion and saving to within this share. */
  private static final double ROUNDING_SHARE = 2e-4;

  /** Twice the eye's circumference: a scale that makes an image larger is not the retina's. */
  private static final double MAX_EXTENT_MM = 150;

  /** Beyond the pixels of any photograph. */
  private static final double MAX_ASPECT = 20;

  private static final String WIDE_FIELD_3D_CLASS = "1.2.840.10008.5.1.4.1.1.77.1.5.6";

  private AcquisitionReader() {}

  static Acquisition of(Map<DicomTag, String> dicom, Calibration calibration, Picture picture) {
    String eye =
        first(
            dicom,
            DicomTag.IMAGE_LATERALITY,
            DicomTag.FRAME_LATERALITY,
            DicomTag.SERIES_LATERALITY);
    String doubt =
        isDetectorScale(dicom, calibration)
            ? "is the spacing on the camera's sensor"
            : doubt(calibration.pixelWidth, calibration.getXUnit(), picture.width());
    if (doubt.isEmpty()) {
      doubt = doubt(calibration.pixelHeight, calibration.getYUnit(), picture.height());
    }
    Point2 sizeMm =
        new Point2(
            millimetres(calibration.pixelWidth, calibration.getXUnit()),
            millimetres(calibration.pixelHeight, calibration.getYUnit()));
    double lengthMm =
        number(dicom, DicomTag.OPHTHALMIC_AXIAL_LENGTH, DicomTag.AXIAL_LENGTH_OF_THE_EYE);
    Acquisition stated =
        new Acquisition(
            eye.equals("L") ? Laterality.LEFT : eye.equals("R") ? Laterality.RIGHT : null,
            number(dicom, DicomTag.HORIZONTAL_FIELD_OF_VIEW),
            first(dicom, DicomTag.AXIAL_LENGTH_METHOD).equals("POPULATION") ? 0 : lengthMm,
            doubt.isEmpty() ? sizeMm : Acquisition.NO_SIZE,
            new Point2(
                number(dicom, DicomTag.CENTRE_PIXEL_ANGLE_X),
                number(dicom, DicomTag.CENTRE_PIXEL_ANGLE_Y)),
            calibration.scaled() ? doubt : "");
    boolean mapped = WIDE_FIELD_3D_CLASS.equals(dicom.get(DicomTag.SOP_CLASS));
    return stated
        .withLayout(aspect(dicom), mapped, BScanRows.EVEN)
        .withSpacingLengthMm(spacingLengthMm(first(dicom, DicomTag.MANUFACTURER), lengthMm));
  }

  /** A device that records an axial length has used it. Any other reckons with its model eye. */
  private static double spacingLengthMm(String manufacturer, double recordedMm) {
    String maker = manufacturer.toLowerCase(Locale.ROOT);
    if (maker.contains("heidelberg")) {
      return 0;
    }
    if (recordedMm >= AxialLength.MIN_MM) {
      return recordedMm;
    }
    return maker.contains("zeiss") ? CirrusCube.MODEL_EYE_MM : Eye.DEFAULT_AXIAL_LENGTH_MM;
  }

  /** A spacing on the sensor gives the pixels' shape too. Both list the height first. */
  private static double aspect(Map<DicomTag, String> dicom) {
    return Stream.of(DicomTag.PIXEL_ASPECT_RATIO, DicomTag.IMAGER_PIXEL_SPACING)
        .map(tag -> tag.numbers(dicom))
        .filter(sides -> sides.length == 2)
        .mapToDouble(sides -> sides[0] / sides[1])
        .filter(aspect -> aspect != 1 && aspect > 1 / MAX_ASPECT && aspect < MAX_ASPECT)
        .findFirst()
        .orElse(0);
  }

  /** The calibration that ImageJ gives a DICOM image. Spacings list the rows' distance first. */
  static Calibration dicomCalibration(Map<DicomTag, String> dicom) {
    double[] spacing =
        (dicom.containsKey(DicomTag.PIXEL_SPACING)
                ? DicomTag.PIXEL_SPACING
                : DicomTag.IMAGER_PIXEL_SPACING)
            .numbers(dicom);
    Calibration calibration = new Calibration();
    if (spacing.length == 2 && spacing[0] > 0 && spacing[1] > 0) {
      calibration.pixelHeight = spacing[0];
      calibration.pixelWidth = spacing[1];
      calibration.setUnit("mm");
      double depthMm =
          Math.abs(number(dicom, DicomTag.SPACING_BETWEEN_SLICES, DicomTag.SLICE_THICKNESS));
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

  /** Why a pixel's size is not one on the retina; empty if it may be. */
  private static String doubt(double pixelSize, String unit, int pixels) {
    double sizeMm = millimetres(pixelSize, unit);
    if (!(sizeMm > 0)) {
      return "is not in a known unit of length";
    }
    if (pixelSize == 1) {
      return "is exactly 1, which is what programs write for an unknown size";
    }
    if (isPrintResolution(sizeMm, millimetres(1, unit))) {
      return "is a print or scan resolution";
    }
    return sizeMm * pixels > MAX_EXTENT_MM ? "makes the image larger than an eye" : "";
  }

  private static double millimetres(double length, String unit) {
    return length * LengthUnit.millimetres(unit).orElse(0);
  }

  /** Nobody measures a retina in inches, and writers round to whole pixels per centimetre. */
  private static boolean isPrintResolution(double sizeMm, double unitMm) {
    DoublePredicate matches =
        dotMm ->
            isClose(sizeMm, dotMm)
                || (unitMm == Units.MM_PER_CM
                    && isClose(Units.MM_PER_CM / sizeMm, Math.rint(Units.MM_PER_CM / dotMm)));
    return unitMm == MM_PER_INCH
        || Arrays.stream(PRINT_DPI).anyMatch(dpi -> matches.test(MM_PER_INCH / dpi))
        || (unitMm == Units.MM_PER_CM
            && Arrays.stream(SCANNER_DPI).anyMatch(dpi -> isClose(sizeMm, MM_PER_INCH / dpi)));
  }

  private static boolean isClose(double a, double b) {
    return Math.abs(a / b - 1) < ROUNDING_SHARE;
  }

  private static String first(Map<DicomTag, String> dicom, DicomTag... tags) {
    return Arrays.stream(tags).map(dicom::get).filter(Objects::nonNull).findFirst().orElse("");
  }

  private static double number(Map<DicomTag, String> dicom, DicomTag... tags) {
    return Arrays.stream(tags)
        .filter(dicom::containsKey)
        .limit(1)
        .flatMapToDouble(tag -> Arrays.stream(tag.numbers(dicom)))
        .findFirst()
        .orElse(0);
  }
}
