package retinamontage.io.roi;

import ij.gui.Roi;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import retinamontage.core.InputException;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;

/** Reads ImageJ's {@code .roi} files, the ROI Manager's zips and GeoJSON, plain or zipped. */
public final class RoiFiles {
  private static final String ZIP_SIGNATURE = "PK\3\4";
  private static final String EMPTY_ZIP_SIGNATURE = "PK\5\6";
  private static final String FEWER_ROIS = "Save only the ROIs that you need.";

  /**
   * Java holds a zip's directory on the heap, and objects for its entries take a few times that.
   */
  private static final int HEAP_PER_ZIP_BYTE = 2;

  private RoiFiles() {}

  /**
   * The ROIs of every shape, in the file's order, without their group numbers.
   *
   * @throws InputException if the file is missing, damaged, too large or of another kind
   */
  public static List<Roi> read(Path path) {
    return InputFile.decode(path, RoiFiles::decode);
  }

  /** Whether the file holds ROIs, by its content. */
  public static boolean holdsRois(Path path) {
    return InputFile.decode(path, RoiFiles::isRoiFile);
  }

  /** Whether a {@code .json} file is meant as GeoJSON, though it may be faulty. */
  public static boolean looksLikeGeoJson(Path path) {
    try {
      return InputFile.decode(path, GeoJsonFile::speaksOfFeatures);
    } catch (InputException emptyOrUnreadable) {
      return false;
    }
  }

  static List<Roi> decode(InputFile file) throws IOException {
    Path path = file.path();
    if (!isRoiFile(file)) {
      throw new InputException(
          path
              + " is not an ImageJ ROI file, nor GeoJSON. Save the selection or the ROI Manager's list again.");
    }
    Limits.check(file.name(), file.size(), Limits.MAX_ROI_BYTES, "bytes", FEWER_ROIS);
    if (isGeoJson(file)) {
      return new GeoJsonFile(file).rois;
    }
    if (file.has(0, RoiBytes.SIGNATURE)) {
      return RoiBytes.decodeAll(file, Collections.singletonList(file.readAll()));
    }
    Limits.checkMemory(file.name(), HEAP_PER_ZIP_BYTE * file.size());
    // Latin-1 accepts the entry names of any system; a ROI holds its own name.
    try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
      List<Roi> rois = new ArrayList<>();
      for (ZipEntry entry : roiEntries(file, zip)) {
        byte[] bytes = unpack(file, zip, entry);
        rois.addAll(
            GeoJsonFile.isNamedSo(entry.getName())
                ? new GeoJsonFile(file.name(), bytes).rois
                : RoiBytes.decodeAll(file, Collections.singletonList(bytes)));
      }
      return rois;
    }
  }

  static boolean isRoiFile(InputFile file) throws IOException {
    return isImageJs(file) || isGeoJson(file);
  }

  /** A file that is only named so is no table either, and its fault is worded as GeoJSON's. */
  static boolean isGeoJson(InputFile file) throws IOException {
    return GeoJsonFile.isJson(file) || (GeoJsonFile.isNamedSo(file.name()) && !isImageJs(file));
  }

  private static boolean isImageJs(InputFile file) throws IOException {
    return file.has(0, RoiBytes.SIGNATURE)
        || file.has(0, ZIP_SIGNATURE)
        || file.has(0, EMPTY_ZIP_SIGNATURE);
  }

  private static List<ZipEntry> roiEntries(InputFile file, ZipFile zip) {
    Limits.check(file.name(), zip.size(), Limits.MAX_ZIP_ENTRIES, "entries", FEWER_ROIS);
    List<ZipEntry> entries = new ArrayList<>();
    long bytes = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
      if ((name.toLowerCase(Locale.ROOT).endsWith(".roi") || GeoJsonFile.isNamedSo(name))
          && !name.startsWith("._")) {
        bytes += Math.min(Math.max(0, entry.getSize()), Integer.MAX_VALUE);
        Limits.check(file.name(), bytes, Limits.MAX_ROI_BYTES, "bytes when unpacked", FEWER_ROIS);
        entries.add(entry);
      }
    }
    if (entries.isEmpty()) {
      throw InputException.format(
          "%s is a zip or a workbook without ROIs. Save the ROI Manager's list, or save a"
              + " table as CSV.",
          file.name());
    }
    Limits.checkMemory(file.name(), bytes);
    return entries;
  }

  private static byte[] unpack(InputFile file, ZipFile zip, ZipEntry entry) throws IOException {
    byte[] bytes = new byte[(int) entry.getSize()];
    try (DataInputStream in = new DataInputStream(zip.getInputStream(entry))) {
      in.readFully(bytes);
    }
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, bytes.length);
    if (checksum.getValue() != entry.getCrc()) {
      throw file.damaged("a checksum in the zip is wrong");
    }
    return bytes;
  }
}
