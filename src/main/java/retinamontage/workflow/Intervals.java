package retinamontage.workflow;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.util.Arrays;
import net.imglib2.Dimensions;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.Limits;
import retinamontage.io.image.NewImages;

/** Converts the imglib2 images of the API, from and to those that the readers and writers take. */
final class Intervals {
  private Intervals() {}

  /** A copy of an image with the axes x, y and optionally channel. Three of 8 bits are RGB. */
  static ImagePlus toImage(String name, RandomAccessibleInterval<? extends RealType<?>> image) {
    checkAxes(name, image);
    if (image.numDimensions() == 3) {
      Limits.check(
          name,
          image.dimension(2),
          Limits.MAX_CHANNELS,
          "channels",
          "Keep those that you need, or give it as a volume.");
    }
    Picture picture = Picture.of(image);
    if (picture.depth() == Picture.Depth.BYTE && picture.channelCount() == 3) {
      picture =
          Picture.ofRgb(
              picture.width(),
              picture.height(),
              (byte[]) picture.array(0),
              (byte[]) picture.array(1),
              (byte[]) picture.array(2));
    }
    return NewImages.toImagePlus(name, picture);
  }

  /** A virtual stack along the third axis, if any, whose slices are copied when they are read. */
  static ImagePlus toStack(String name, RandomAccessibleInterval<? extends RealType<?>> image) {
    checkAxes(name, image);
    RandomAccessibleInterval<? extends RealType<?>> stack =
        image.numDimensions() == 2 ? Views.addDimension(image, 0, 0) : image;
    return new ImagePlus(
        name,
        new VirtualStack((int) stack.dimension(0), (int) stack.dimension(1)) {
          @Override
          public int getSize() {
            return (int) stack.dimension(2);
          }

          @Override
          public @Nullable String getSliceLabel(int number) {
            return null;
          }

          @Override
          public ImageProcessor getProcessor(int number) {
            Picture slice = Picture.of(Views.hyperSlice(stack, 2, stack.min(2) + number - 1));
            return NewImages.toImagePlus(name, slice).getProcessor();
          }
        });
  }

  private static void checkAxes(String name, Dimensions image) {
    long[] size = image.dimensionsAsLongArray();
    if (size.length < 2
        || size.length > 3
        || Arrays.stream(size).anyMatch(length -> length < 1 || length > Integer.MAX_VALUE)) {
      throw new InputException(
          name
              + " has the size "
              + Arrays.toString(size)
              + ". Give an image with two or three axes.");
    }
    Limits.checkImage(name, size[0], size[1], Byte.BYTES);
  }

  /** The picture's own samples, with a third axis only for several channels. */
  static RandomAccessibleInterval<? extends RealType<?>> of(Picture picture) {
    return picture.channelCount() == 1 ? Views.hyperSlice(picture.toImg(), 2, 0) : picture.toImg();
  }

  /** The own samples of a grey stack in memory, with a third axis only for several slices. */
  static RandomAccessibleInterval<? extends RealType<?>> of(ImagePlus stack) {
    Object[] planes = stack.getStack().getImageArray();
    int count = stack.getStackSize();
    int width = stack.getWidth();
    int height = stack.getHeight();
    switch (stack.getBitDepth()) {
      case Byte.SIZE:
        return of(Picture.ofBytes(width, height, Arrays.copyOf(planes, count, byte[][].class)));
      case Short.SIZE:
        return of(Picture.ofShorts(width, height, Arrays.copyOf(planes, count, short[][].class)));
      default:
        return of(Picture.ofFloats(width, height, Arrays.copyOf(planes, count, float[][].class)));
    }
  }
}
