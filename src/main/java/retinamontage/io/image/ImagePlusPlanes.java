package retinamontage.io.image;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.UnaryOperator;
import retinamontage.image.Picture;

/** An open image's planes with their stored values, whatever colours they are shown in. */
public final class ImagePlusPlanes {
  private ImagePlusPlanes() {}

  /** One plane of the stack, counted from 1. Unless it is RGB, its pixels are not copied. */
  public static Picture plane(ImagePlus image, int number) {
    ImageProcessor plane = image.getStack().getProcessor(number);
    Object[] channels = {plane.getPixels()};
    if (plane instanceof ColorProcessor) {
      ColorProcessor rgb = (ColorProcessor) plane;
      channels = new Object[] {rgb.getChannel(1), rgb.getChannel(2), rgb.getChannel(3)};
    }
    return PictureBuilder.wrap(plane.getWidth(), plane.getHeight(), channels, channels.length > 1);
  }

  /** A new image of the changed planes, with the dimensions, labels and colours of the old one. */
  public static ImagePlus map(ImagePlus image, String title, UnaryOperator<Picture> change) {
    ImageStack stack = new ImageStack();
    for (int number = 1; number <= image.getStackSize(); number++) {
      ImageProcessor plane =
          NewImages.toImagePlus(title, change.apply(plane(image, number))).getProcessor();
      stack.addSlice(image.getStack().getSliceLabel(number), plane);
    }
    ImagePlus changed = new ImagePlus(title, stack);
    changed.setDimensions(image.getNChannels(), image.getNSlices(), image.getNFrames());
    changed.setOpenAsHyperStack(image.getNDimensions() > 3);
    if (image.isComposite()) {
      CompositeImage composite = new CompositeImage(changed, image.getCompositeMode());
      composite.setLuts(image.getLuts());
      return composite;
    }
    if (!image.isRGB()) {
      changed.setLut(image.getProcessor().getLut());
      changed.setDisplayRange(image.getDisplayRangeMin(), image.getDisplayRangeMax());
    }
    return changed;
  }

  /**
   * Writes the image as ImageJ saves it, with its frames and colours, and leaves the stream open.
   */
  public static void writeTiff(ImagePlus image, OutputStream out) throws IOException {
    FileInfo info = image.getFileInfo();
    info.description = new FileSaver(image).getDescriptionString();
    info.sliceLabels = image.getStack().getSliceLabels();
    info.properties = image.getPropertiesAsArray();
    new TiffEncoder(info).write(out);
    out.flush();
  }
}
