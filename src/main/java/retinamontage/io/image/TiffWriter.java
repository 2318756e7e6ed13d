package retinamontage.io.image;

import ij.measure.Calibration;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.TiledPicture;

/**
 * Writes calibrated, uncompressed TIFF files in ImageJ's layout, a slice at a time. Past 4 GB only
 * the first page is listed, as ImageJ does it; ImageJ and Bio-Formats still read all slices.
 */
public final class TiffWriter {
  private TiffWriter() {}

  /** Writes one image, and leaves the stream open. */
  public static void write(Picture picture, Calibration calibration, OutputStream out)
      throws IOException {
    writeStack(1, slice -> picture, Collections.emptyList(), calibration, out);
  }

  /** Writes one image a band at a time. Several channels that are not RGB are each read anew. */
  public static void write(
      TiledPicture image, Calibration calibration, ImageProperties properties, OutputStream out)
      throws IOException {
    TiffLayout layout =
        new TiffLayout(image, null, 1, false, Collections.emptyList(), calibration, properties);
    layout.writeHeader(out);
    for (int plane = 0; plane < planeCount(image.format); plane++) {
      for (PixelBox band : image.bands()) {
        writePlane(image.read(band), plane, 1, out);
      }
    }
    layout.writeLaterPages(out);
    out.flush();
  }

  /** Writes labelled, uncalibrated slices of one channel and one size, a band at a time. */
  public static void writeSlices(List<TiledPicture> slices, List<String> labels, OutputStream out)
      throws IOException {
    TiffLayout layout =
        new TiffLayout(
            slices.get(0),
            null,
            slices.size(),
            false,
            labels,
            new Calibration(),
            ImageProperties.NONE);
    layout.writeHeader(out);
    for (TiledPicture slice : slices) {
      for (PixelBox band : slice.bands()) {
        writePlane(slice.read(band), 0, 1, out);
      }
    }
    layout.writeLaterPages(out);
    out.flush();
  }

  /**
   * Writes a stack, and leaves the stream open.
   *
   * @param slices is asked once for each slice, in order; all have one size and pixel format
   * @param labels one for each slice, or none
   */
  public static void writeStack(
      int count,
      IntFunction<Picture> slices,
      List<String> labels,
      Calibration calibration,
      OutputStream out)
      throws IOException {
    writeStack(count, slices, labels, calibration, ImageProperties.NONE, out);
  }

  /** The same with properties. */
  public static void writeStack(
      int count,
      IntFunction<Picture> slices,
      List<String> labels,
      Calibration calibration,
      ImageProperties properties,
      OutputStream out)
      throws IOException {
    write(
        count,
        slices,
        first -> new TiffLayout(first, null, count, false, labels, calibration, properties),
        out);
  }

  /** As {@link #writeStack}, for a hyperstack with a time point for each label. */
  public static void writeFrames(
      IntFunction<Picture> frames,
      List<String> labels,
      Calibration calibration,
      ImageProperties properties,
      OutputStream out)
      throws IOException {
    write(
        labels.size(),
        frames,
        first -> new TiffLayout(first, null, labels.size(), true, labels, calibration, properties),
        out);
  }

  static void write(
      int count,
      IntFunction<Picture> slices,
      Function<TiledPicture, TiffLayout> layOut,
      OutputStream out)
      throws IOException {
    TiffLayout layout = writeStart(slices.apply(0), layOut, out);
    for (int slice = 1; slice < count; slice++) {
      writePixels(layout.checked(slices.apply(slice)), layout.words, out);
    }
    layout.writeLaterPages(out);
    out.flush();
  }

  /** A method of its own, so that the first slice is garbage before the second is made. */
  private static TiffLayout writeStart(
      Picture first, Function<TiledPicture, TiffLayout> layOut, OutputStream out)
      throws IOException {
    TiffLayout layout = layOut.apply(TiledPicture.of(first));
    layout.writeHeader(out);
    writePixels(first, layout.words, out);
    return layout;
  }

  /** Writes all planes, each joined from so many channels of 16-bit words if that is not 1. */
  static void writePixels(Picture picture, int words, OutputStream out) throws IOException {
    for (int plane = 0; plane < planeCount(picture); plane += words) {
      writePlane(picture, plane, words, out);
    }
  }

  /** RGB is one plane; any other channel is a plane of its own. */
  static int planeCount(Picture format) {
    return format.isRgb() ? 1 : format.channelCount();
  }

  private static void writePlane(Picture picture, int channel, int words, OutputStream out)
      throws IOException {
    int width = picture.width();
    Object plane = picture.array(channel);
    ByteBuffer row =
        ByteBuffer.allocate(width * picture.depth().bytes() * (picture.isRgb() ? 3 : words));
    row.order(ByteOrder.LITTLE_ENDIAN);
    for (int y = 0; y < picture.height(); y++) {
      if (picture.isRgb()) {
        interleave(picture, y * width, row.array());
      } else if (words > 1) {
        for (int i = 0; i < words * width; i++) {
          short[] word = (short[]) picture.array(channel + i % words);
          row.putShort(Short.BYTES * i, word[y * width + i / words]);
        }
      } else if (plane instanceof byte[]) {
        System.arraycopy(plane, y * width, row.array(), 0, width);
      } else if (plane instanceof short[]) {
        row.asShortBuffer().put((short[]) plane, y * width, width);
      } else {
        row.asFloatBuffer().put((float[]) plane, y * width, width);
      }
      out.write(row.array());
    }
  }

  private static void interleave(Picture picture, int start, byte[] row) {
    byte[] red = (byte[]) picture.array(0);
    byte[] green = (byte[]) picture.array(1);
    byte[] blue = (byte[]) picture.array(2);
    for (int at = 0, pixel = start; at < row.length; at += 3, pixel++) {
      row[at] = red[pixel];
      row[at + 1] = green[pixel];
      row[at + 2] = blue[pixel];
    }
  }
}
