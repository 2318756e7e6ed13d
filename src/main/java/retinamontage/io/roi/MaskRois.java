package retinamontage.io.roi;

import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import retinamontage.core.InputException;
import retinamontage.image.FloodFill;
import retinamontage.image.Picture;
import retinamontage.io.Decimals;
import retinamontage.io.Limits;
import retinamontage.montage.Labels;

/** Traces a mask or a label image along the edges of its pixels. The background is 0. */
public final class MaskRois {
  private static final int INSIDE = 255;
  private static final int LABEL_DECIMALS = 4;

  private final Picture mask;
  private final int width;

  private MaskRois(Picture mask) {
    this.mask = mask;
    width = mask.width();
  }

  /**
   * An area for each label or, where there is only one, for each of its connected spots. A blank
   * mask has none.
   *
   * @throws InputException if it is no mask
   */
  public static List<Roi> of(Picture mask, String name) {
    if (!Labels.looksLikeMask(mask) || (mask.channelCount() > 1 && !mask.isRgb())) {
      throw InputException.format(
          "%s has %s, so it is no mask. Save one value for each label, as PNG or TIFF and not as JPEG.",
          name, mask.isRgb() || mask.channelCount() == 1 ? "graded values" : "several channels");
    }
    MaskRois tracer = new MaskRois(mask);
    if (tracer.edge().noneMatch(pixel -> tracer.label(pixel) == 0)) {
      throw InputException.format(
          "%s has no 0 along its edge, so its background would be measured. Make the background 0.",
          name);
    }
    SortedMap<Float, List<Roi>> spots = tracer.spots(name);
    List<Roi> rois = new ArrayList<>();
    spots.forEach(
        (label, own) -> {
          if (spots.size() == 1) {
            own.forEach(spot -> rois.add(named(spot, "spot " + (rois.size() + 1))));
          } else {
            rois.add(named(joined(own), tracer.nameOf(label)));
          }
        });
    return rois;
  }

  /** The area of some pixels, by their row-major indices, of which there is at least one. */
  public static Roi around(int[] pixels, int width) {
    IntSummaryStatistics x = Arrays.stream(pixels).map(pixel -> pixel % width).summaryStatistics();
    IntSummaryStatistics y = Arrays.stream(pixels).map(pixel -> pixel / width).summaryStatistics();
    ByteProcessor box = new ByteProcessor(x.getMax() - x.getMin() + 1, y.getMax() - y.getMin() + 1);
    for (int pixel : pixels) {
      box.set(pixel % width - x.getMin(), pixel / width - y.getMin(), INSIDE);
    }
    box.setThreshold(INSIDE, INSIDE, ImageProcessor.NO_LUT_UPDATE);
    Roi roi = new ThresholdToSelection().convert(box);
    roi.setLocation(x.getMin(), y.getMin());
    return roi;
  }

  private IntStream edge() {
    int lastRow = (mask.height() - 1) * width;
    return IntStream.concat(
        IntStream.range(0, width).flatMap(x -> IntStream.of(x, lastRow + x)),
        IntStream.range(0, mask.height())
            .flatMap(y -> IntStream.of(y * width, y * width + width - 1)));
  }

  private SortedMap<Float, List<Roi>> spots(String name) {
    SortedMap<Float, List<Roi>> spots = new TreeMap<>();
    FloodFill fill = FloodFill.overCorners(width, mask.height());
    int count = 0;
    for (int pixel = 0; pixel < width * mask.height(); pixel++) {
      float label = label(pixel);
      if (label != 0 && !fill.hasTaken(pixel)) {
        Limits.check(name, ++count, Limits.MAX_ZIP_ENTRIES, "spots", "Remove the specks.");
        spots
            .computeIfAbsent(label, first -> new ArrayList<>())
            .add(around(fill.take(pixel, other -> label(other) == label), width));
      }
    }
    return spots;
  }

  /** A colour is one number, whose 24 bits a float holds exactly. */
  private float label(int pixel) {
    float label = 0;
    for (int channel = 0; channel < mask.channelCount(); channel++) {
      label = label * (1 << Byte.SIZE) + mask.get(channel, pixel);
    }
    return Float.isNaN(label) || mask.transparent().get(pixel) ? 0 : label;
  }

  private String nameOf(float label) {
    return mask.isRgb()
        ? String.format(Locale.ROOT, "label #%06x", (int) label)
        : "label " + Decimals.trimmed(label, LABEL_DECIMALS);
  }

  private static Roi joined(List<Roi> spots) {
    Path2D all = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    spots.forEach(spot -> all.append(RoiOutline.shape(spot), false));
    return spots.size() == 1 ? spots.get(0) : new ShapeRoi(all);
  }

  private static Roi named(Roi roi, String name) {
    roi.setName(name);
    return roi;
  }
}
