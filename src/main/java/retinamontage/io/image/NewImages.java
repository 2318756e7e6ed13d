package retinamontage.io.image;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ColorProcessor;
import ij.process.LUT;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import retinamontage.image.LookupTable;
import retinamontage.image.Picture;

/** Makes ImageJ's images of copies of our pictures. */
public final class NewImages {
  private NewImages() {}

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
    return displayed(image, picture.lookupTables());
  }

  /** A new stack, not yet shown, with a slice for each label. */
  public static ImagePlus toStack(String title, List<String> labels, IntFunction<Picture> slices) {
    ImageStack stack = new ImageStack();
    List<LookupTable> tables = Collections.emptyList();
    for (int slice = 0; slice < labels.size(); slice++) {
      Picture picture = slices.apply(slice);
      tables = picture.lookupTables();
      ImageStack planes = toImagePlus(title, picture).getStack();
      for (int plane = 1; plane <= planes.size(); plane++) {
        stack.addSlice(labels.get(slice), planes.getProcessor(plane));
      }
    }
    int channels = stack.size() / labels.size();
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(channels, labels.size(), 1);
    return displayed(image, tables);
  }

  /** The image in the colours of the tables, as a composite if it has several channels. */
  private static ImagePlus displayed(ImagePlus image, List<LookupTable> tables) {
    if (image.getNChannels() == 1) {
      tables.forEach(table -> image.setLut(toLut(table)));
      image.resetDisplayRange();
      return image;
    }
    image.resetDisplayRange();
    CompositeImage composite = new CompositeImage(image, CompositeImage.COMPOSITE);
    for (int channel = 1; channel <= tables.size(); channel++) {
      LUT table = toLut(tables.get(channel - 1));
      table.min = composite.getChannelLut(channel).min;
      table.max = composite.getChannelLut(channel).max;
      composite.setChannelLut(table, channel);
    }
    return composite;
  }

  private static LUT toLut(LookupTable table) {
    byte[] rgb = table.bytes();
    int size = LookupTable.SIZE;
    return new LUT(
        Arrays.copyOf(rgb, size),
        Arrays.copyOfRange(rgb, size, 2 * size),
        Arrays.copyOfRange(rgb, 2 * size, 3 * size));
  }
}
