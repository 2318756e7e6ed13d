package retinamontage.io.roi;

import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** ROIs, and their files as ImageJ writes them. */
public final class RoiSamples {
  private RoiSamples() {}

  public static Roi points() {
    return new PointRoi(new float[] {12.5f, 3}, new float[] {7.25f, 20});
  }

  /** A named ring round the centre of pixel (12, 6). */
  public static Roi marker() {
    Roi oval = new OvalRoi(10, 4, 5, 5);
    oval.setName("crossing");
    oval.setProperty("note", "faint");
    return oval;
  }

  public static byte[] encode(Roi roi) {
    return RoiEncoder.saveAsByteArray(roi);
  }

  public static byte[] zip(Roi... rois) {
    return zipEntries(Stream.of(rois).map(RoiSamples::encode).toArray(byte[][]::new));
  }

  public static byte[] zipEntries(byte[]... entries) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < entries.length; i++) {
        ZipEntry entry = new ZipEntry(i + ".roi");
        entry.setTime(1_000_000_000_000L);
        zip.putNextEntry(entry);
        zip.write(entries[i]);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
