package retinamontage.io.image;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import retinamontage.core.InputException;
import retinamontage.io.EarlierResults;
import retinamontage.io.Folders;
import retinamontage.io.InputFile;
import retinamontage.io.roi.LandmarkFiles;

/**
 * Sorts the files that lie directly in a folder: images, files that look meant for a montage and
 * cannot serve, and the rest. Notes, thumbnails, system files and earlier results are the rest.
 */
public final class FolderScan {
  /** Formats of cameras, microscopes and OCT devices, whether or not they can be read. */
  private static final Pattern IMAGE_LIKE =
      Pattern.compile(
          "(?s).*\\.(gif|webp|hei[cf]|hif|avif|jp[2fx]|j2[kc]|jxl|jxr|jls|psd|tga|pcx|pbm|exr|fits"
              + "|dng|cr[23w]|nef|nrw|arw|orf|raf|rw2|pef|srw|raw"
              + "|e2e|sdb|vol|fd[as]|oct|img|ima|nii|nii\\.gz|nrrd|mh[ad]"
              + "|czi|lsm|lif|nd2|oi[bfr]|avi|mp4|mov)");

  /**
   * Our own formats; GIF, WebP, HEIC and AVIF, JPEG 2000 and XL, Photoshop, raw files, Heidelberg
   * and Topcon.
   */
  private static final Pattern IMAGE_START =
      Pattern.compile(
          "(?s)(\\xff\\xd8\\xff|\\x89PNG|II[*+]\\x00|MM\\x00[*+]|BM.{4}\\x00{4}|P[2356]\\s+[#\\d]"
              + "|GIF8[79]a|RIFF.{4}WEBP|.{4}ftyp(hei|hev|mif1|msf1|avi[fs]|crx)"
              + "|\\x00{3}\\x0c(jP  |JXL )|\\xff\\x4f\\xff\\x51|\\xff\\x0a|8BPS|FUJIFILMCCD|IIR[OS]|IIU\\x00"
              + "|CMDb|HSF-OCT|FOCT).*");

  private static final int START_BYTES = 16;

  private static final Pattern QUIET =
      Pattern.compile(
          "(?s)\\..*|dicomdir|folder\\.jpg|.*\\.(thm|db|ico)|(.*[^a-z])?thumb(nail)?s?([^a-z].*)?");

  private static final Pattern LANDMARKS = Pattern.compile("(?s).+\\.(roi|zip|csv|tsv|txt|xls)");

  private final EarlierResults results;
  private final List<Path> entries;
  private final List<Path> images = new ArrayList<>();
  private final List<StudyFile> unusable = new ArrayList<>();
  private final List<Path> tables = new ArrayList<>();

  /**
   * Looks at each file.
   *
   * @throws InputException if the folder cannot be listed
   */
  public FolderScan(Path folder) {
    results = new EarlierResults(folder);
    entries = Folders.list(folder);
    entries.forEach(this::sort);
  }

  /** The images by name. A damaged one counts, so that it gets reported. */
  public List<Path> images() {
    return new ArrayList<>(images);
  }

  /** What looks like an image and cannot be read, and landmarks without an image. */
  public List<StudyFile> unusable() {
    List<StudyFile> files = new ArrayList<>(unusable);
    for (Path table : tables) {
      if (!hasImage(table) && LandmarkFiles.looksLikeLandmarks(table)) {
        files.add(StudyFile.strayLandmarks(table));
      }
    }
    return files;
  }

  /** Whether there is an image, or anything that has to be named. */
  public boolean holdsAnything() {
    return !images.isEmpty() || !unusable().isEmpty();
  }

  private void sort(Path path) {
    String name = Folders.name(path).toLowerCase(Locale.ROOT);
    if (QUIET.matcher(name).matches() || Files.isDirectory(path) || results.contains(path)) {
      return;
    }
    if (results.lists(path) && ImageFiles.isImage(path)) {
      unusable.add(
          StudyFile.unusable(
              path, "It is an earlier result that was changed. If it is a field, rename it."));
    } else if (ImageFiles.isImage(path)
        || (isOutOfReach(path) && ImageFiles.hasImageExtension(name))) {
      images.add(path);
    } else if (isOutOfReach(path)) {
      unusable.add(
          StudyFile.unusable(path, "It is out of reach. Check the link, or the permissions."));
    } else if (LANDMARKS.matcher(name).matches()) {
      tables.add(path);
    } else if (IMAGE_LIKE.matcher(name).matches()
        || IMAGE_START.matcher(InputFile.head(path, START_BYTES)).matches()) {
      askReader(path);
    }
  }

  /** A link to nothing, or an entry of a folder that may be listed and not entered. */
  private static boolean isOutOfReach(Path path) {
    return !Files.exists(path);
  }

  private void askReader(Path path) {
    try {
      ImageFiles.sliceCount(path);
      images.add(path);
    } catch (InputException refusal) {
      unusable.add(StudyFile.unusable(path, String.valueOf(refusal.getMessage())));
    }
  }

  private boolean hasImage(Path table) {
    String base = Folders.name(table).replaceFirst("\\.[^.]*$", "");
    return entries.stream()
        .filter(
            path -> Folders.name(path).startsWith(base) && LandmarkFiles.namedFor(path).test(table))
        .anyMatch(
            path ->
                images.contains(path)
                    || Files.isDirectory(path)
                    || unusable.stream().anyMatch(file -> file.image().equals(path)));
  }
}
