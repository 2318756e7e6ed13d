package retinamontage.io.image;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.FileContent;
import retinamontage.io.OutputFile;

/** Slices that are written in the format that a file's name says: TIFF, OME-TIFF or PNG. */
public final class OutputStack {
  private static final String PNG = ".png";
  private static final String OME = ".ome";

  final int count;

  /** Is asked once for each slice, in order. All have one size and pixel format. */
  final IntFunction<Picture> slices;

  final Calibration calibration;
  final ImageProperties properties;

  /** If not null, the pictures' channels are the words of such samples. */
  final @Nullable SampleFormat wide;

  /**
   * Into how many channels and frames the slices fall. Channels run fastest, and frames slowest.
   */
  final int channels;

  final int frames;

  /** Writes ImageJ's kind of TIFF. */
  private final FileContent tiff;

  public OutputStack(
      int count, IntFunction<Picture> slices, Calibration calibration, ImageProperties properties) {
    this(count, slices, calibration, properties, null);
  }

  OutputStack(
      int count,
      IntFunction<Picture> slices,
      Calibration calibration,
      ImageProperties properties,
      @Nullable SampleFormat wide) {
    this.count = count;
    this.slices = slices;
    this.calibration = calibration;
    this.properties = properties;
    this.wide = wide;
    channels = 1;
    frames = 1;
    tiff =
        out ->
            TiffWriter.write(
                count,
                slices,
                first ->
                    new TiffLayout(
                        first,
                        wide,
                        count,
                        false,
                        Collections.emptyList(),
                        calibration,
                        properties),
                out);
  }

  /** An open image, with its channels and frames. */
  public OutputStack(ImagePlus image) {
    count = image.getStackSize();
    slices = slice -> ImagePlusPlanes.plane(image, slice + 1);
    calibration = image.getCalibration();
    properties = ImageProperties.of(image);
    wide = null;
    channels = image.getNChannels();
    frames = image.getNFrames();
    tiff = out -> ImagePlusPlanes.writeTiff(image, out);
  }

  /** The endings that {@link #write} knows. */
  public static String[] endings() {
    return new String[] {OME + ".tif", OME + ".tiff", ".tif", ".tiff", PNG};
  }

  /** Writes the file, or throws an {@link InputException} if its format cannot hold the slices. */
  public void write(OutputFile file, Progress progress) {
    String ending = file.ending(endings());
    if (ending.equals(PNG)) {
      file.write(out -> writePng(file, out), progress);
    } else {
      file.write(ending.startsWith(OME) ? out -> OmeTiffWriter.write(this, out) : tiff, progress);
    }
  }

  private void writePng(OutputFile file, OutputStream out) throws IOException {
    Picture picture = count == 1 && wide == null ? slices.apply(0) : null;
    if (picture == null || !PngPictures.canHold(picture)) {
      throw InputException.format(
          "%s cannot hold this image: a PNG has one slice of grey or RGB, with whole values from 0 to 65,535. Write a .tif file.",
          file.path());
    }
    PngPictures.write(picture, out);
  }
}
