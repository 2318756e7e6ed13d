package retinamontage.io;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.Slices;

/**
 * Works out which files a version without records wrote into a folder, from the command and the
 * settings that its results show. Only dates can tell whether they have been changed since.
 */
final class UnrecordedResults {
  private static final String EXPORT_LIST = ResultFile.EXPORTS + "/.retina-montage-exports";

  /** A table's header and a page's title lie within this many bytes of the start. */
  private static final int HEAD_BYTES = 1024;

  /** Files were written side by side, and a fused volume could end long after the others. */
  private static final long MAX_WRITING_MINUTES = 30;

  private final Path folder;
  private final Set<ResultFile> files = EnumSet.noneOf(ResultFile.class);

  private UnrecordedResults(Path folder) {
    this.folder = folder;
  }

  /** The results in the order of their arrival, in a new list. */
  static List<String> in(Path folder) {
    UnrecordedResults results = new UnrecordedResults(folder);
    results.addByCommand();
    List<String> names = exports(folder);
    results.files.forEach(file -> names.add(file.fileName()));
    return withoutChanged(folder, names);
  }

  static List<String> summaryIn(Path folder) {
    List<String> names = new ArrayList<>();
    if (startsLike(folder.resolve(OutputSet.SUMMARY_TABLE), "eye,laterality,status,reason,")) {
      names.add(OutputSet.SUMMARY_TABLE);
    }
    if (startsLike(folder.resolve(OutputSet.SUMMARY_INDEX), "<title>Batch of montages<")) {
      names.add(OutputSet.SUMMARY_INDEX);
    }
    return withoutChanged(folder, names);
  }

  private void addByCommand() {
    try {
      JsonMembers registration = JsonMembers.read(path(ResultFile.REGISTRATION));
      addOfRegistration(registration, registration.object("settings"));
    } catch (JsonParseException none) {
      if (startsLike(path(ResultFile.CORRESPONDENCES), "image_a,landmark_a,x_a,y_a,")
          && startsLike(path(ResultFile.REPORT), "<title>Match of ")) {
        addOfPairs();
      }
    }
    if (Files.exists(path(ResultFile.BATCH_STATE))) {
      add(ResultFile.BATCH_THUMBNAIL, ResultFile.BATCH_STATE);
      addListedInState();
    }
  }

  /** The results that a batch's state of any version lists. */
  private void addListedInState() {
    try {
      List<String> listed = JsonMembers.read(path(ResultFile.BATCH_STATE)).texts("results");
      Arrays.stream(ResultFile.values())
          .filter(file -> listed.contains(file.fileName()))
          .forEach(files::add);
    } catch (JsonParseException damaged) {
      // A damaged state vouches for no file.
    }
  }

  private void addOfRegistration(JsonMembers registration, JsonMembers settings) {
    List<JsonMembers> fields = registration.objects("fields");
    JsonMembers.require(!fields.isEmpty(), "fields", "is empty");
    boolean isMatch = settings.has("paired");
    boolean isRendered = settings.has("blending");
    boolean isFused = registration.has(RegistrationFile.DEPTHS);
    add(ResultFile.CORRESPONDENCES, ResultFile.REPORT, ResultFile.REGISTRATION);
    if (isMatch) {
      addOfPairs();
      add(ResultFile.CHECKERBOARD, ResultFile.BLEND);
      addIfOfSize(ResultFile.WARPED, fields.get(0));
    } else {
      add(ResultFile.OUTLINES);
    }
    if (isRendered) {
      add(ResultFile.MONTAGE);
      addIfOfSize(ResultFile.STACK, registration.object("montage"));
      addIfOfSize(ResultFile.SOURCE_MAP, registration.object("montage"));
    }
    if (isRendered && isFused) {
      add(ResultFile.VOLUME);
    }
    if (settings.has("slab") && !isFused) {
      add(ResultFile.SCAN_AREAS, ResultFile.SCAN_LINES);
    }
  }

  private void addOfPairs() {
    add(ResultFile.CORRESPONDENCES, ResultFile.FIGURE, ResultFile.REPORT);
    add(ResultFile.FIXED_POINTS, ResultFile.MOVING_POINTS);
    add(ResultFile.FIXED_OVERLAY, ResultFile.MOVING_OVERLAY);
  }

  /** The options for these files were not recorded, so the file must be a TIFF of that frame. */
  private void addIfOfSize(ResultFile file, JsonMembers frame) {
    if (startsLike(path(file), "ImageJ=")) {
      try (Slices slices = ImageFiles.open(path(file))) {
        Picture first = slices.read(0);
        if (first.width() == frame.count("width") && first.height() == frame.count("height")) {
          add(file);
        }
      } catch (InputException notOurs) {
        files.remove(file);
      }
    }
  }

  private void add(ResultFile... results) {
    files.addAll(Arrays.asList(results));
  }

  private Path path(ResultFile file) {
    return folder.resolve(file.fileName());
  }

  private static List<String> exports(Path folder) {
    List<String> names = new ArrayList<>();
    if (OutputRecord.isPlainFile(folder, EXPORT_LIST)) {
      names.add(EXPORT_LIST);
      try {
        Files.readAllLines(folder.resolve(EXPORT_LIST), StandardCharsets.ISO_8859_1).stream()
            .map(name -> ResultFile.EXPORTS + "/" + name)
            .distinct()
            .filter(name -> ResultFile.isPossible(name) && !name.equals(EXPORT_LIST))
            .forEach(names::add);
      } catch (IOException e) {
        throw new InputException(folder.resolve(EXPORT_LIST) + " cannot be read.", e);
      }
    }
    return names;
  }

  private static boolean startsLike(Path path, String mark) {
    return InputFile.head(path, HEAD_BYTES).contains(mark);
  }

  /**
   * Drops the files that were modified after the last one was moved in. In a plain copy of the
   * folder no file was moved after it was written, and the order of the dates means nothing.
   */
  private static List<String> withoutChanged(Path folder, List<String> names) {
    names.removeIf(name -> !OutputRecord.isPlainFile(folder, name));
    if (names.isEmpty()) {
      return names;
    }
    Path last = folder.resolve(names.get(names.size() - 1));
    long endNs = dateNs(last, "lastModifiedTime") + TimeUnit.MINUTES.toNanos(MAX_WRITING_MINUTES);
    boolean wereMoved =
        last.getFileSystem().supportedFileAttributeViews().contains("unix")
            && names.stream()
                .map(folder::resolve)
                .anyMatch(file -> dateNs(file, "unix:ctime") > dateNs(file, "lastModifiedTime"));
    long latestNs = wereMoved ? Math.min(endNs, dateNs(last, "unix:ctime")) : endNs;
    names.removeIf(name -> dateNs(folder.resolve(name), "lastModifiedTime") > latestNs);
    return names;
  }

  private static long dateNs(Path file, String attribute) {
    try {
      return ((FileTime) Files.getAttribute(file, attribute)).to(TimeUnit.NANOSECONDS);
    } catch (IOException e) {
      throw OutputFolder.notWritten(file, e);
    }
  }
}
