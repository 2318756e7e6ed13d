package retinamontage.image;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.basictypeaccess.array.ByteArray;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.basictypeaccess.array.ShortArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Fraction;
import net.imglib2.view.Views;
import retinamontage.core.InputException;

/** The imglib2 side of pictures, apart so that a run which needs none of it loads none of it. */
final class Imgs {
  private Imgs() {}

  static Picture copy(RandomAccessibleInterval<? extends RealType<?>> image) {
    long[] size = image.dimensionsAsLongArray();
    if (size.length < 2
        || size.length > 3
        || Arrays.stream(size).anyMatch(length -> length < 1)
        || (double) size[0] * size[1] > Integer.MAX_VALUE) {
      throw new InputException(
          "An image needs the axes x, y and optionally channel, and fewer than 2^31 pixels. This"
              + " one has the size "
              + Arrays.toString(size)
              + ".");
    }
    int width = (int) size[0];
    int height = (int) size[1];
    int channels = size.length == 2 ? 1 : Math.toIntExact(size[2]);
    RealType<?> type = image.getType();
    Picture.Depth depth =
        type instanceof UnsignedByteType
            ? Picture.Depth.BYTE
            : type instanceof UnsignedShortType ? Picture.Depth.SHORT : Picture.Depth.FLOAT;
    Picture picture = Picture.blank(width, height, depth, channels, false);
    Cursor<? extends RealType<?>> samples = Views.flatIterable(image).cursor();
    float[] row = new float[width];
    for (int channel = 0; channel < channels; channel++) {
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          row[x] = samples.next().getRealFloat();
        }
        picture.set(channel, y * width, row, width);
      }
    }
    return picture;
  }

  static Img<? extends RealType<?>> wrap(Picture picture) {
    switch (picture.depth()) {
      case BYTE:
        return Imgs.<UnsignedByteType, ByteArray>planar(
            picture, plane -> new ByteArray((byte[]) plane), UnsignedByteType::new);
      case SHORT:
        return Imgs.<UnsignedShortType, ShortArray>planar(
            picture, plane -> new ShortArray((short[]) plane), UnsignedShortType::new);
      default:
        return Imgs.<FloatType, FloatArray>planar(
            picture, plane -> new FloatArray((float[]) plane), FloatType::new);
    }
  }

  private static <T extends NativeType<T>, A extends ArrayDataAccess<A>> Img<T> planar(
      Picture picture, Function<Object, A> access, Function<PlanarImg<T, A>, T> linkedType) {
    PlanarImg<T, A> img =
        new PlanarImg<>(
            IntStream.range(0, picture.channelCount())
                .mapToObj(picture::array)
                .map(access)
                .collect(Collectors.toList()),
            new long[] {picture.width(), picture.height(), picture.channelCount()},
            new Fraction());
    img.setLinkedType(linkedType.apply(img));
    return img;
  }
}
