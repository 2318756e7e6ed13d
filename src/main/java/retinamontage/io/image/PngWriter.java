package retinamontage.io.image;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes figures as PNG, for speed before size. ImageIO's writer is slower in a cold JVM, and on
 * Java 8 its compression level cannot be lowered.
 */
public final class PngWriter {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;

  /** 8 bits, RGB, deflate, adaptive filters, not interlaced. */
  private static final byte[] FORMAT = {8, 2, 0, 0, 0};

  /** The filter that stores each sample's difference from the one to its left. */
  private static final byte SUB_FILTER = 1;

  private PngWriter() {}

  /** Writes an image of {@link BufferedImage#TYPE_INT_RGB}. */
  public static void write(BufferedImage image, OutputStream out) throws IOException {
    DataOutputStream png = new DataOutputStream(out);
    png.writeLong(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(2 * Integer.BYTES + FORMAT.length);
    header.putInt(image.getWidth()).putInt(image.getHeight()).put(FORMAT);
    chunk(png, "IHDR", header.array());
    chunk(png, "IDAT", compressedRows(image));
    chunk(png, "IEND", new byte[0]);
    png.flush();
  }

  private static byte[] compressedRows(BufferedImage image) throws IOException {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    // A photograph's noise leaves few repeats, so searching for them would only cost time.
    deflater.setStrategy(Deflater.HUFFMAN_ONLY);
    int[] rgb = new int[image.getWidth()];
    byte[] row = new byte[1 + 3 * rgb.length];
    try (OutputStream rows = new DeflaterOutputStream(compressed, deflater, row.length)) {
      for (int y = 0; y < image.getHeight(); y++) {
        image.getRaster().getDataElements(0, y, rgb.length, 1, rgb);
        filter(rgb, row);
        rows.write(row);
      }
    } finally {
      deflater.end();
    }
    return compressed.toByteArray();
  }

  private static void filter(int[] rgb, byte[] row) {
    int next = 0;
    row[next++] = SUB_FILTER;
    int left = 0;
    for (int pixel : rgb) {
      row[next++] = (byte) ((pixel >> 16) - (left >> 16));
      row[next++] = (byte) ((pixel >> 8) - (left >> 8));
      row[next++] = (byte) (pixel - left);
      left = pixel;
    }
  }

  private static void chunk(DataOutputStream png, String type, byte[] data) throws IOException {
    byte[] name = type.getBytes(StandardCharsets.US_ASCII);
    CRC32 checksum = new CRC32();
    checksum.update(name);
    checksum.update(data);
    png.writeInt(data.length);
    png.write(name);
    png.write(data);
    png.writeInt((int) checksum.getValue());
  }
}
