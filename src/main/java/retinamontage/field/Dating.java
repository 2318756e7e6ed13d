package retinamontage.field;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import retinamontage.io.Dates;
import retinamontage.io.DurationUnit;
import retinamontage.io.FilePaths;

/** When each of an eye's images was taken, as far as the user, a header or a name tells. */
final class Dating {
  /** Where a time is read. */
  enum Clue {
    STATED("the dates or times that you gave"),
    HEADER("the dates in their headers"),
    FILE("the dates in their file names"),
    FOLDER("the dates in their folders' names");

    final String words;

    Clue(String words) {
      this.words = words;
    }
  }

  /** A sitting may run over midnight, with no pause as long as this. */
  private static final double MAX_PAUSE_SECONDS = 3 * DurationUnit.HOUR.seconds;

  /** For each image; NaN where it is unknown. */
  final double[] seconds;

  /** For each image, a date that tells no time as its year is not first; else empty. */
  final List<String> ambiguousDates = new ArrayList<>();

  /** Those that gave a time. */
  final Set<Clue> clues = EnumSet.noneOf(Clue.class);

  Dating(List<Source> images) {
    List<List<String>> folders = ownFolders(images);
    Map<Clue, double[]> told = told(images, folders);
    // A camera's clock that was never set gives every visit one date.
    told.entrySet().stream()
        .filter(clue -> Arrays.stream(clue.getValue()).allMatch(Double::isFinite))
        .filter(clue -> Arrays.stream(days(clue.getValue())).max().orElse(0) > 1)
        .map(Map.Entry::getKey)
        .findFirst()
        .ifPresent(whole -> told.keySet().retainAll(EnumSet.of(whole)));

    seconds = new double[images.size()];
    Arrays.fill(seconds, Double.NaN);
    told.forEach(this::fill);
    for (int i = 0; i < seconds.length; i++) {
      ambiguousDates.add(Double.isNaN(seconds[i]) ? ambiguous(images.get(i), folders.get(i)) : "");
    }
  }

  private void fill(Clue clue, double[] times) {
    for (int i = 0; i < seconds.length; i++) {
      if (Double.isNaN(seconds[i]) && !Double.isNaN(times[i])) {
        seconds[i] = times[i];
        clues.add(clue);
      }
    }
  }

  /** Stated times may count from any origin, so no date can stand beside them. */
  private static Map<Clue, double[]> told(List<Source> images, List<List<String>> folders) {
    Map<Clue, double[]> told = new EnumMap<>(Clue.class);
    if (images.stream().anyMatch(i -> i.visit().isKnown() || !i.visit().ambiguousDate.isEmpty())) {
      told.put(Clue.STATED, images.stream().mapToDouble(i -> i.visit().seconds).toArray());
      return told;
    }
    told.put(Clue.HEADER, images.stream().mapToDouble(i -> i.origin.exam().seconds).toArray());
    told.put(Clue.FILE, images.stream().mapToDouble(i -> Dates.inName(i.origin.name)).toArray());
    told.put(Clue.FOLDER, folders.stream().mapToDouble(Dating::nearestDate).toArray());
    return told;
  }

  private static double nearestDate(List<String> folders) {
    return folders.stream()
        .mapToDouble(Dates::inName)
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static String ambiguous(Source image, List<String> folders) {
    return Stream.concat(
            Stream.of(image.visit().ambiguousDate, Dates.ambiguousIn(image.origin.name)),
            folders.stream().map(Dates::ambiguousIn))
        .filter(date -> !date.isEmpty())
        .findFirst()
        .orElse("");
  }

  /**
   * For each image the names of the folders that not all share, the nearest first. A date on a
   * shared one may be that of a birth, and tells nothing apart.
   */
  private static List<List<String>> ownFolders(List<Source> images) {
    List<Path> files = new ArrayList<>();
    images.forEach(image -> wholePath(image).ifPresent(files::add));
    List<List<String>> all = new ArrayList<>();
    for (Source image : images) {
      List<String> names = new ArrayList<>();
      Path folder = wholePath(image).map(Path::getParent).orElse(null);
      for (; folder != null && !holdsAll(folder, files); folder = folder.getParent()) {
        names.add(FilePaths.name(folder));
      }
      all.add(names);
    }
    return all;
  }

  private static Optional<Path> wholePath(Source image) {
    return image.origin.path().map(path -> path.toAbsolutePath().normalize());
  }

  private static boolean holdsAll(Path folder, List<Path> files) {
    return files.stream().allMatch(file -> file.startsWith(folder));
  }

  /** For each time the number, from 1, of the day's sitting that it falls in; 0 if it is NaN. */
  static int[] days(double[] times) {
    int[] days = new int[times.length];
    List<Integer> known = new ArrayList<>();
    IntStream.range(0, times.length).filter(i -> !Double.isNaN(times[i])).forEach(known::add);
    known.sort(Comparator.comparingDouble(i -> times[i]));
    int day = 0;
    double last = Double.NEGATIVE_INFINITY;
    for (int i : known) {
      day += times[i] - last > MAX_PAUSE_SECONDS && dayOf(times[i]) != dayOf(last) ? 1 : 0;
      days[i] = day;
      last = times[i];
    }
    return days;
  }

  private static double dayOf(double time) {
    return Math.floor(time / DurationUnit.DAY.seconds);
  }
}
