package retinamontage.io.image;

import ij.measure.Calibration;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Lists;
import retinamontage.io.Limits;

/** The dimensions and the scale that ImageJ, OME or the resolution tags give a TIFF file. */
final class TiffDescription {
  private static final int UNIT_INCH = 2;
  static final int UNIT_CM = 3;

  /** The resolution that ImageJ takes to mean "none". */
  private static final double DEFAULT_DPI = 72;

  // Only attributes of a few elements are needed, so no XML parser is exposed to the file.
  private static final Pattern OME_ELEMENT =
      Pattern.compile("<(?:\\w{1,20}:)?(Pixels|Channel|TiffData)\\s([^<>]*+)>");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\b(\\w++)\\s*+=\\s*+[\"']([^\"']*+)[\"']");

  /** The shape that tifffile notes, if it has a third axis too long for colours. */
  private static final Pattern STACK_SHAPE =
      Pattern.compile("\"shape\": \\[(?!1,)(\\d++, ){2}(?![1-4]\\])");

  private final TiffDirectory tags;
  private final Properties imageJ = new Properties();
  private final Properties ome = new Properties();

  /** The OME images in the order of their pages; none if the file is not OME-TIFF. */
  private final List<Properties> omeImages;

  private TiffDescription(TiffDirectory tags, Properties omeImage) {
    this.tags = tags;
    ome.putAll(omeImage);
    omeImages = Collections.singletonList(omeImage);
  }

  TiffDescription(TiffDirectory tags) throws IOException {
    this.tags = tags;
    String text = text(tags);
    if (text.startsWith("ImageJ=")) {
      // Old versions wrote the micro sign in the platform's code page.
      imageJ.load(new StringReader(text.replace((char) 0xfffd, 'µ').trim()));
    }
    omeImages = new ArrayList<>();
    for (Matcher element = OME_ELEMENT.matcher(text);
        element.find() && omeImages.size() <= Limits.MAX_SLICES; ) {
      Properties values = new Properties();
      for (Matcher attribute = ATTRIBUTE.matcher(element.group(2)); attribute.find(); ) {
        values.setProperty(attribute.group(1), attribute.group(2));
      }
      if (element.group(1).equals("Pixels")) {
        omeImages.add(values);
      } else if (!omeImages.isEmpty()) {
        // A Channel says how many of SizeC share a page, and a TiffData where the pages start.
        values.forEach(omeImages.get(omeImages.size() - 1)::putIfAbsent);
      }
    }
    omeImages.stream().limit(1).forEach(ome::putAll);
  }

  /** The description of each OME image on its own. */
  List<TiffDescription> omeImages() {
    return Lists.map(omeImages, image -> new TiffDescription(tags, image));
  }

  /** The number of the OME image's pages. */
  long omePages() {
    double channels = Math.ceil(number(ome, "SizeC", 1) / number(ome, "SamplesPerPixel", 1));
    return (long) (channels * number(ome, "SizeZ", 1) * number(ome, "SizeT", 1));
  }

  long omeFirstPage(long unlessStated) {
    return (long) number(ome, "IFD", (double) unlessStated);
  }

  /** Whether ImageJ, OME or tifffile announce more than one page. */
  boolean statesSeveralPages() throws IOException {
    return imageJPlanes() > 1
        || omeImages.size() > 1
        || omePages() > 1
        || STACK_SHAPE.matcher(text(tags)).find();
  }

  private static String text(TiffDirectory tags) throws IOException {
    return new String(tags.bytes(TiffTags.DESCRIPTION).array(), StandardCharsets.UTF_8);
  }

  int timePoints() {
    return (int) (ome.isEmpty() ? number(imageJ, "frames", 1) : number(ome, "SizeT", 1));
  }

  /** Whether consecutive slices run through time, and only then through depth. */
  boolean isTimeFirst() {
    return ome.getProperty("DimensionOrder", "").matches(".*T.*Z.*");
  }

  boolean isImageJ() {
    return !imageJ.isEmpty();
  }

  /** The number of planes that ImageJ states, which can exceed the number of pages; else 0. */
  int imageJPlanes() {
    return (int) number(imageJ, "images", 0);
  }

  /** How many of the file's planes are channels of one slice. */
  int planesPerSlice(int planes) {
    if (ome.isEmpty()) {
      return (int) Math.max(1, number(imageJ, "channels", 1));
    }
    int slices = (int) (number(ome, "SizeZ", 1) * number(ome, "SizeT", 1));
    return Math.max(1, Math.min((int) number(ome, "SizeC", 1), planes / Math.max(1, slices)));
  }

  /** The distance in planes from one channel of a slice to the next. */
  int channelStride() {
    String order = ome.getProperty("DimensionOrder", "XYCZT");
    double stride = 1;
    for (int i = 2; i < order.indexOf('C'); i++) {
      stride *= number(ome, "Size" + order.charAt(i), 1);
    }
    return (int) Math.max(1, stride);
  }

  /** The calibration that Fiji gives the file, or null for none. */
  @Nullable Calibration calibration() throws IOException {
    if (ome.containsKey("PhysicalSizeX")) {
      double width = number(ome, "PhysicalSizeX", 1);
      Calibration scale = scale(width, number(ome, "PhysicalSizeY", width), omeUnit("X"));
      scale.setYUnit(omeUnit(ome.containsKey("PhysicalSizeY") ? "Y" : "X"));
      if (ome.containsKey("PhysicalSizeZ")) {
        scale.pixelDepth = number(ome, "PhysicalSizeZ", 1);
        scale.setZUnit(omeUnit("Z"));
      }
      return scale;
    }
    double width = pixelSize(TiffTags.X_RESOLUTION);
    double height = pixelSize(TiffTags.Y_RESOLUTION);
    if (isImageJ()) {
      Calibration scale = scale(width, height, imageJ.getProperty("unit", "pixel"));
      scale.setYUnit(imageJ.getProperty("yunit"));
      scale.setZUnit(imageJ.getProperty("zunit"));
      scale.pixelDepth = Math.abs(number(imageJ, "spacing", 1));
      scale.frameInterval = number(imageJ, "finterval", 0);
      scale.setTimeUnit(imageJ.getProperty("tunit", "sec"));
      scale.xOrigin = number(imageJ, "xorigin", 0);
      scale.yOrigin = number(imageJ, "yorigin", 0);
      scale.setInvertY("true".equals(imageJ.getProperty("inverty")));
      return scale;
    }
    int unit = tags.number(TiffTags.RESOLUTION_UNIT, 0);
    if (unit == UNIT_CM || (unit == UNIT_INCH && width != 1 / DEFAULT_DPI)) {
      return scale(width, height, unit == UNIT_CM ? "cm" : "inch");
    }
    return null;
  }

  private String omeUnit(String axis) {
    String unit = ome.getProperty("PhysicalSize" + axis + "Unit", "µm");
    return unit.replaceFirst("(?i)&#(181|956|x0*b5|x0*3bc);", "µ");
  }

  private double pixelSize(int resolutionTag) throws IOException {
    long[] fraction = tags.numbers(resolutionTag);
    return fraction.length == 2 ? 1 / ((double) fraction[0] / fraction[1]) : 1;
  }

  private static Calibration scale(double pixelWidth, double pixelHeight, String unit) {
    Calibration scale = new Calibration();
    if (pixelWidth > 0 && pixelHeight > 0 && Double.isFinite(pixelWidth * pixelHeight)) {
      scale.pixelWidth = pixelWidth;
      scale.pixelHeight = pixelHeight;
      scale.setUnit(unit);
    }
    return scale;
  }

  private static double number(Properties values, String key, double fallback) {
    String value = values.getProperty(key);
    return value == null ? fallback : Double.parseDouble(value);
  }
}
