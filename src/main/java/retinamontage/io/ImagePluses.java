package retinamontage.io;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.process.ColorProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import retinamontage.core.InputException;
import retinamontage.landmarks.Picture;

/** Converts between ImageJ's images and ours. Pixels are always copied. */
public final class ImagePluses {
  private ImagePluses() {}

  /** A snapshot of the user's image, which stays as it is. */
  public static SourceImage toSource(ImagePlus image) {
    if (image.getNSlices() * image.getNFrames() > 1) {
      throw new InputException(image.getTitle() + " has several slices. Project it first.");
    }
    int w = image.getWidth();
    int h = image.getHeight();
    Object pixels = image.getProcessor().duplicate().getPixels();
    Picture picture;
    if (pixels instanceof int[]) {
      ColorProcessor rgb = (ColorProcessor) image.getProcessor();
      picture = Picture.ofRgb(w, h, rgb.getChannel(1), rgb.getChannel(2), rgb.getChannel(3));
    } else if (pixels instanceof byte[]) {
      picture = Picture.ofBytes(w, h, (byte[]) pixels);
    } else if (pixels instanceof short[]) {
      picture = Picture.ofShorts(w, h, (short[]) pixels);
    } else {
      picture = Picture.ofFloats(w, h, (float[]) pixels);
    }
    List<Roi> rois = new ArrayList<>();
    if (image.getRoi() != null) {
      rois.add(image.getRoi());
    } else if (image.getOverlay() != null) {
      rois.addAll(Arrays.asList(image.getOverlay().toArray()));
    }
    return new SourceImage(
        image.getTitle(),
        picture,
        image.getCalibration().copy(),
        Acquisition.UNKNOWN,
        RoiLandmarks.from(rois, image.getTitle()),
        null);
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
