package retinamontage.io.image;

import java.awt.Point;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import retinamontage.image.Picture;

/** Takes a decoder's RGB rows straight into a picture's planes, so no second image is needed. */
final class PlanarRaster extends WritableRaster {
  private final byte[][] planes;
  private final byte[] row;

  PlanarRaster(int width, int height) {
    this(width, height, new byte[3][width * height]);
  }

  private PlanarRaster(int width, int height, byte[][] planes) {
    super(
        new BandedSampleModel(DataBuffer.TYPE_BYTE, width, height, 3),
        new DataBufferByte(planes, width * height),
        new Point());
    this.planes = planes;
    row = new byte[3 * width];
  }

  BufferedImage asImage() {
    ColorSpace rgb = ColorSpace.getInstance(ColorSpace.CS_sRGB);
    return new BufferedImage(
        new ComponentColorModel(rgb, false, false, Transparency.OPAQUE, DataBuffer.TYPE_BYTE),
        this,
        false,
        null);
  }

  Picture asPicture() {
    return Picture.ofRgb(width, height, planes[0], planes[1], planes[2]);
  }

  /** The JPEG reader delivers whole rows, which the inherited method copies sample by sample. */
  @Override
  public void setRect(int x, int y, Raster source) {
    if (x != 0 || source.getWidth() != width || source.getHeight() != 1) {
      super.setRect(x, y, source);
      return;
    }
    byte[] samples = (byte[]) source.getDataElements(0, 0, width, 1, row);
    split(samples, y * width, planes[0], planes[1], planes[2]);
  }

  private static void split(byte[] samples, int start, byte[] red, byte[] green, byte[] blue) {
    for (int at = 0, pixel = start; at < samples.length; at += 3, pixel++) {
      red[pixel] = samples[at];
      green[pixel] = samples[at + 1];
      blue[pixel] = samples[at + 2];
    }
  }
}
