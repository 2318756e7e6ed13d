package retinamontage.measure;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.VectorField;
import retinamontage.io.image.HeldRegistration;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.ImagePlusPlanes;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.Slices;
import retinamontage.montage.Warper;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** The planes of an image as numbers, whatever colours they are shown in, with NaN for no data. */
public final class ValueMap implements AutoCloseable {
  final String name;
  final PixelBox frame;
  final int slices;

  /** Whether its values are the retina's thickness in micrometres. */
  final boolean isThickness;

  private final IntFunction<List<float[]>> reader;
  private final Runnable closer;

  /** Where the image that it was carried from does not reach. */
  private final BitSet beyond = new BitSet();

  private final boolean isZeroUnknown;

  private ValueMap(
      String name,
      PixelBox frame,
      int slices,
      boolean isOfFloats,
      ImageProperties properties,
      IntFunction<List<float[]>> reader,
      Runnable closer) {
    this.name = name;
    this.frame = frame;
    this.slices = slices;
    this.reader = reader;
    this.closer = closer;
    // A copy in 8 or 16 bits keeps the property, but not the values.
    isThickness = isOfFloats && properties.areOfThickness();
    Optional<HeldRegistration> held = HeldRegistration.in(properties, name);
    Optional<String> from = properties.carriedFrom().filter(any -> held.isPresent());
    isZeroUnknown = held.isPresent() && !from.isPresent();
    from.ifPresent(source -> markBeyond(held.get(), source));
  }

  public static ValueMap open(Path file) {
    Slices stored = ImageFiles.openStored(file);
    try {
      Picture first = stored.read(0);
      return new ValueMap(
          stored.name(),
          new PixelBox(0, 0, first.width(), first.height()),
          stored.count,
          first.depth() == Picture.Depth.FLOAT,
          ImageProperties.of(file),
          slice -> channels(stored.read(slice)),
          stored::close);
    } catch (RuntimeException e) {
      stored.close();
      throw e;
    }
  }

  /** An open image has the values that ImageJ measures, which its calibration may change. */
  public static ValueMap of(ImagePlus image) {
    return new ValueMap(
        image.getTitle(),
        new PixelBox(0, 0, image.getWidth(), image.getHeight()),
        image.getNSlices() * image.getNFrames(),
        image.getType() == ImagePlus.GRAY32,
        ImageProperties.of(image),
        slice -> channels(image, slice),
        () -> {});
  }

  /** A volume's thickness, under its name in a registration. */
  public static ValueMap ofThickness(String name, Picture um) {
    return new ValueMap(
        name,
        new PixelBox(0, 0, um.width(), um.height()),
        1,
        true,
        ImageProperties.NONE.ofThickness(),
        slice -> channels(um),
        () -> {});
  }

  private static List<float[]> channels(ImagePlus image, int slice) {
    List<float[]> planes = new ArrayList<>();
    for (int channel = 1; channel <= image.getNChannels(); channel++) {
      planes.addAll(channels(ImagePlusPlanes.plane(image, slice * image.getNChannels() + channel)));
    }
    float[] table = image.getCalibration().getCTable();
    for (float[] plane : planes) {
      for (int i = 0; table != null && i < plane.length; i++) {
        plane[i] = table[(int) plane[i]];
      }
    }
    return planes;
  }

  private static List<float[]> channels(Picture picture) {
    List<float[]> planes = new ArrayList<>();
    for (int channel = 0; channel < picture.channelCount(); channel++) {
      float[] plane = new float[picture.width() * picture.height()];
      for (int i = 0; i < plane.length; i++) {
        plane[i] = picture.get(channel, i);
      }
      planes.add(plane);
    }
    return planes;
  }

  private void markBeyond(HeldRegistration held, String name) {
    SphereImage source = held.registration.image(name);
    VectorField positions = Warper.positions(source, held.registration.image(held.pixelsOf), frame);
    PixelBox reach = source.frame();
    float[] xs = new float[frame.width];
    float[] ys = new float[frame.width];
    for (int y = 0; y < frame.height; y++) {
      positions.readRun(0, y, frame.width, xs, ys);
      for (int x = 0; x < frame.width; x++) {
        beyond.set(y * frame.width + x, !Footprint.isWithin(reach, new Point2(xs[x], ys[x])));
      }
    }
  }

  /** A new plane for each channel of a slice. */
  List<float[]> read(int slice) {
    List<float[]> planes = reader.apply(slice);
    BitSet unknown = (BitSet) beyond.clone();
    unknown.set(0, isZeroUnknown ? planes.get(0).length : 0);
    for (float[] plane : planes) {
      for (int i = 0; isZeroUnknown && i < plane.length; i++) {
        if (plane[i] != 0) {
          unknown.clear(i);
        }
      }
    }
    planes.forEach(plane -> unknown.stream().forEach(i -> plane[i] = Float.NaN));
    return planes;
  }

  @Override
  public void close() {
    closer.run();
  }
}
