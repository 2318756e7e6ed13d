package retinamontage.io.roi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.io.FilePaths;
import retinamontage.io.FolderNames;
import retinamontage.io.InputFile;
import retinamontage.io.image.SourceImage;
import retinamontage.io.table.LandmarkList;
import retinamontage.io.table.LandmarkTable;
import retinamontage.io.table.TableFrame;
import retinamontage.registration.Registration;

/** Reads landmarks from ROI files and tables. The content decides which, not the file's name. */
public final class LandmarkFiles {
  /** Which image of a pair the landmarks are for. BigWarp's files hold both. */
  public enum Side {
    FIXED,
    MOVING
  }

  private static final Pattern EXTENSION =
      Pattern.compile("(?i)\\.(roi|zip|geojson|csv|tsv|txt|xls)");

  private static final int GEOJSON_RANK = 3;

  private LandmarkFiles() {}

  /**
   * Reads points in pixels. They may lie anywhere, and a table may have no rows.
   *
   * @throws InputException if the file is unreadable or ambiguous, or a coordinate is no number
   */
  public static LandmarkList read(Path path) {
    return InputFile.decode(path, file -> decode(file, null, TableFrame.NONE));
  }

  /**
   * As {@link #read(Path)}, on a registered image, whose calibration settles the unit. Of GeoJSON,
   * the vertices of every shape count.
   */
  public static LandmarkList read(Path path, Registration registration, String image) {
    TableFrame frame = TableFrame.of(registration, image);
    return InputFile.decode(
        path,
        file ->
            RoiFiles.isGeoJson(file)
                ? LandmarkList.of(new GeoJsonFile(file).vertices(), file.name())
                : decode(file, null, frame));
  }

  /** As {@link #read(Path)}, for one image of a pair, whose calibration settles the unit. */
  public static LandmarkList read(Path path, Side side, @Nullable SourceImage image) {
    return InputFile.decode(
        path, file -> decode(file, side, image == null ? TableFrame.NONE : TableFrame.of(image)));
  }

  /**
   * The landmark file beside an image with the same base name, if there is one. A ROI file goes
   * before a table, and a table before a {@code .txt} file, which may be mere notes. GeoJSON comes
   * last, and only if it holds landmarks, for it mostly outlines lesions.
   *
   * @throws InputException if two files have the same claim
   */
  public static @Nullable Path beside(Path image) {
    Predicate<Path> isNamed = namedFor(image);
    List<Path> found =
        FilePaths.list(
            image.toAbsolutePath().resolveSibling("."), isNamed.and(Files::isRegularFile));
    found.replaceAll(file -> image.resolveSibling(file.getFileName()));
    found.removeIf(file -> rank(file) == GEOJSON_RANK && !looksLikeLandmarks(file));
    int best = found.stream().mapToInt(LandmarkFiles::rank).min().orElse(0);
    found.removeIf(file -> rank(file) != best);
    if (found.size() > 1) {
      throw InputException.format(
          "Both %s and %s could hold the landmarks of %s. Keep one of them.",
          found.get(0), found.get(1), image);
    }
    return found.isEmpty() ? null : found.get(0);
  }

  public static boolean hasLandmarkExtension(String name) {
    return EXTENSION.matcher(name.substring(Math.max(0, name.lastIndexOf('.')))).matches();
  }

  /** Tells the files that are named as the landmarks of this image, or folder of B-scans. */
  public static Predicate<Path> namedFor(Path image) {
    String name = FilePaths.name(image);
    // What follows the last dot of a folder's name, or of a DICOM file's number, tells them apart.
    String base = Files.isDirectory(image) ? name : name.replaceFirst("\\.(?!\\d+$)[^.]*$", "");
    String plainBase = base.replaceFirst("(?i)\\.ome$", "");
    return file -> isNamed(file, base) || isNamed(file, plainBase);
  }

  /** Whether the file is meant as one image's landmarks, though a unit or a row may be faulty. */
  public static boolean looksLikeLandmarks(Path path) {
    Optional<Boolean> byColumns = LandmarkTable.areColumnsOfOneImage(path);
    try {
      return byColumns.orElseGet(() -> !read(path).isEmpty());
    } catch (InputException notes) {
      return false;
    }
  }

  private static boolean isNamed(Path file, String base) {
    String name = FilePaths.name(file);
    return name.startsWith(base) && EXTENSION.matcher(name.substring(base.length())).matches();
  }

  private static int rank(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".roi") || name.endsWith(".zip")) {
      return 0;
    }
    return name.endsWith(RoiWriter.GEOJSON) ? GEOJSON_RANK : name.endsWith(".txt") ? 2 : 1;
  }

  private static LandmarkList decode(InputFile file, @Nullable Side side, TableFrame image)
      throws IOException {
    if (!RoiFiles.isRoiFile(file)) {
      LandmarkList table = LandmarkTable.read(file, side, image);
      FolderNames folders = FolderNames.around(file.path());
      List<Finding> notes =
          Lists.map(
              table.findings(), note -> Finding.notice(note.kind, folders.removedFrom(note.text)));
      return table.withNotes(notes);
    }
    LandmarkList landmarks = RoiLandmarks.from(RoiFiles.decode(file), file.name());
    if (landmarks.isEmpty()) {
      throw InputException.format(
          "%s holds no landmarks. Mark them with the multi-point tool, or with small ovals or"
              + " rectangles.",
          file.name());
    }
    return landmarks;
  }
}
