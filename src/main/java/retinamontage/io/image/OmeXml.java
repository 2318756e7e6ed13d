package retinamontage.io.image;

import static retinamontage.core.Units.UM_PER_MM;

import ij.measure.Calibration;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import retinamontage.image.Picture;
import retinamontage.io.LengthUnit;

/** The description of an OME-TIFF of one image, whose pages run through channel, depth and time. */
final class OmeXml {
  private OmeXml() {}

  /** OME's name for the samples of a picture, or for the wide ones whose words it holds. */
  static String type(Picture format, @Nullable SampleFormat wide) {
    if (wide == null) {
      return format.depth() == Picture.Depth.FLOAT
          ? "float"
          : "uint" + Byte.SIZE * format.depth().bytes();
    }
    if (wide.kind == SampleFormat.Kind.FLOAT) {
      return "double";
    }
    return (wide.kind == SampleFormat.Kind.SIGNED ? "int" : "uint") + wide.bits;
  }

  /**
   * The text of the first page's description.
   *
   * @param sizes the width, the height, and the pages along channel, depth and time
   * @param samples 3 for pages of RGB, else 1
   */
  static String of(String name, String type, int[] sizes, int samples, Calibration scale) {
    StringBuilder channels = new StringBuilder();
    for (int channel = 0; channel < sizes[2]; channel++) {
      channels.append(
          String.format(
              Locale.ROOT,
              "<Channel ID=\"Channel:0:%d\" SamplesPerPixel=\"%d\"/>",
              channel,
              samples));
    }
    return String.format(
        Locale.ROOT,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"
            + "<OME xmlns=\"http://www.openmicroscopy.org/Schemas/OME/2016-06\" Creator=\"Retina Montage\">"
            + "<Image ID=\"Image:0\" Name=\"%s\">"
            + "<Pixels ID=\"Pixels:0\" DimensionOrder=\"XYCZT\" Type=\"%s\" BigEndian=\"false\""
            + " SizeX=\"%d\" SizeY=\"%d\" SizeC=\"%d\" SizeZ=\"%d\" SizeT=\"%d\""
            + "%s>"
            + "%s<TiffData IFD=\"0\" PlaneCount=\"%d\"/></Pixels></Image></OME>",
        name,
        type,
        sizes[0],
        sizes[1],
        sizes[2] * samples,
        sizes[3],
        sizes[4],
        physicalSizes(scale),
        channels,
        sizes[2] * sizes[3] * sizes[4]);
  }

  private static String physicalSizes(Calibration scale) {
    if (!LengthUnit.millimetres(scale.getXUnit()).isPresent()) {
      return "";
    }
    return size("X", scale.pixelWidth, scale.getXUnit())
        + size("Y", scale.pixelHeight, scale.getYUnit())
        + (scale.pixelDepth == 1 ? "" : size("Z", scale.pixelDepth, scale.getZUnit()));
  }

  /** In the schema's default unit, the micrometre. Readers would take a missing y for the x. */
  private static String size(String axis, double size, String unit) {
    OptionalDouble unitMm = LengthUnit.millimetres(unit);
    return unitMm.isPresent()
        ? String.format(
            Locale.ROOT, " PhysicalSize%s=\"%.8f\"", axis, size * unitMm.getAsDouble() * UM_PER_MM)
        : " PhysicalSize" + axis + "=\"1\" PhysicalSize" + axis + "Unit=\"pixel\"";
  }
}
