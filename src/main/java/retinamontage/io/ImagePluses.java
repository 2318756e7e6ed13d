package retinamontage.io;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.landmarks.Picture;

/** Converts between ImageJ's images and ours. Pixels are always copied. */
public final class ImagePluses {
  private static final int RGB_BITS = 24;

  private ImagePluses() {}

  /**
   * A snapshot of the user's image, which stays as it is.
   *
   * @throws InputException if the image has no pixels or several slices
   */
  public static SourceImage toSource(ImagePlus image) {
    ImageFiles.requireOneSlice(image.getTitle(), sliceCount(image));
    return firstSlice(image);
  }

  /**
   * The slices of the user's image, each copied when it is read. Closing them leaves it open.
   *
   * @throws InputException if the image has no pixels
   */
  public static Slices toSlices(ImagePlus image) {
    int count = sliceCount(image);
    return new DecodedSlices(firstSlice(image), count, slice -> slice(image, slice), () -> {});
  }

  private static int sliceCount(ImagePlus image) {
    if (image.getProcessor() == null || image.getProcessor().getPixels() == null) {
      throw new InputException(
          "The image \"" + image.getTitle() + "\" has no pixels. Check its title.");
    }
    return image.getNSlices() * image.getNFrames();
  }

  private static SourceImage firstSlice(ImagePlus image) {
    Overlay overlay = image.getOverlay();
    String info = image.getInfoProperty();
    return describe(
        image.getTitle(),
        slice(image, 0),
        image.getCalibration(),
        info == null ? "" : info,
        image.getRoi(),
        overlay == null ? Collections.emptyList() : Arrays.asList(overlay.toArray()));
  }

  /** A copy of all channels of one slice, counted from 0 through depth and time. */
  private static Picture slice(ImagePlus image, int slice) {
    String title = image.getTitle();
    int width = image.getWidth();
    int height = image.getHeight();
    int channels = image.getNChannels();
    Limits.check(title, channels, Limits.MAX_CHANNELS, "channels", "Keep those that you need.");
    Limits.checkImage(title, width, height, channels * image.getBitDepth() / 8.0);
    List<Object> planes = new ArrayList<>();
    for (int channel = 0; channel < channels; channel++) {
      // A virtual stack reads its file through shared state.
      synchronized (image) {
        ImageProcessor plane =
            image.getStackSize() == 1
                ? image.getProcessor()
                : image.getStack().getProcessor(slice * channels + channel + 1);
        planes.addAll(copyChannels(plane, image.getCalibration().isSigned16Bit()));
      }
    }
    Picture picture =
        PictureBuilder.wrap(width, height, planes.toArray(), image.getBitDepth() == RGB_BITS);
    ColorModel colours = image.getProcessor().getColorModel();
    if (channels == 1 && image.getBitDepth() == 8 && colours instanceof IndexColorModel) {
      return Palette.of((IndexColorModel) colours).applyUnlessFalseColour(title, picture);
    }
    return picture;
  }

  private static List<Object> copyChannels(ImageProcessor plane, boolean signed) {
    if (plane instanceof ColorProcessor) {
      ColorProcessor rgb = (ColorProcessor) plane;
      return Arrays.asList(rgb.getChannel(1), rgb.getChannel(2), rgb.getChannel(3));
    }
    if (!signed) {
      return Collections.singletonList(plane.duplicate().getPixels());
    }
    float[] values = new float[plane.getPixelCount()];
    for (int i = 0; i < values.length; i++) {
      values[i] = plane.get(i) + Short.MIN_VALUE;
    }
    return Collections.singletonList(values);
  }

  /** Joins pixels with what ImageJ keeps about an image, in a window or in a TIFF file. */
  static SourceImage describe(
      String name,
      Picture picture,
      Calibration calibration,
      String info,
      @Nullable Roi selection,
      List<Roi> overlay) {
    LandmarkList landmarks = LandmarkList.of(Collections.emptyList(), name);
    Roi area = null;
    if (selection != null && selection.getType() == Roi.POINT) {
      landmarks =
          RoiLandmarks.from(Collections.singletonList(selection), "the selection of " + name);
    } else if (selection != null && RoiLandmarks.isRegion(selection)) {
      area = (Roi) selection.clone();
    }
    if (landmarks.isEmpty() && !overlay.isEmpty()) {
      landmarks = RoiLandmarks.from(overlay, "the overlay of " + name);
    }
    Acquisition acquisition = Acquisitions.of(Acquisitions.dicomValues(info), calibration, picture);
    Calibration scale = calibration.copy();
    scale.info = null; // Free text, which may name the patient.
    return new SourceImage(name, picture, scale, acquisition, landmarks, area);
  }

  /** A new stack, not yet shown, with a slice for each label. */
  public static ImagePlus toStack(String title, List<String> labels, IntFunction<Picture> slices) {
    ImageStack stack = new ImageStack();
    for (int slice = 0; slice < labels.size(); slice++) {
      ImageStack planes = toImagePlus(title, slices.apply(slice)).getStack();
      for (int plane = 1; plane <= planes.size(); plane++) {
        stack.addSlice(labels.get(slice), planes.getProcessor(plane));
      }
    }
    int channels = stack.size() / labels.size();
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(channels, labels.size(), 1);
    image.resetDisplayRange();
    return channels == 1 ? image : new CompositeImage(image, CompositeImage.COMPOSITE);
  }

  /** A new image, not yet shown: RGB, grey, or a composite of several channels. */
  public static ImagePlus toImagePlus(String title, Picture picture) {
    if (picture.isRgb()) {
      ColorProcessor rgb = new ColorProcessor(picture.width(), picture.height());
      rgb.setRGB((byte[]) picture.array(0), (byte[]) picture.array(1), (byte[]) picture.array(2));
      return new ImagePlus(title, rgb);
    }
    ImageStack stack = new ImageStack(picture.width(), picture.height());
    for (int channel = 0; channel < picture.channelCount(); channel++) {
      stack.addSlice(null, picture.array(channel));
    }
    ImagePlus image = new ImagePlus(title, stack.duplicate());
    image.setDimensions(picture.channelCount(), 1, 1);
    image.resetDisplayRange();
    return picture.channelCount() == 1
        ? image
        : new CompositeImage(image, CompositeImage.COMPOSITE);
  }
}
