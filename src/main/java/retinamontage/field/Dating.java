package retinamontage.field;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import retinamontage.core.Lists;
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

  /** An eye's fields are numbered closely, and its visits seldom come more often than weekly. */
  private static final double MIN_VISIT_GAP_SECONDS = 7 * DurationUnit.DAY.seconds;

  /** For each image; NaN where it is unknown. */
  final double[] seconds;

  /** For each image, a date that tells no time as its year is not first; else empty. */
  final List<String> ambiguousDates = new ArrayList<>();

  /** Those that gave a time. */
  final Set<Clue> clues = EnumSet.noneOf(Clue.class);

  /** Whether the files' names hold what may be dates, and was taken for running numbers. */
  final boolean areNamesNumbered;

  Dating(List<Source> images) {
    List<List<String>> folders = ownFolders(images);
    List<List<String>> names =
        Lists.map(images, image -> new ArrayList<>(Collections.singleton(image.origin.name)));
    double[] inFiles = latest(names);
    areNamesNumbered =
        images.stream().noneMatch(image -> Dates.isPlainIn(image.origin.name)) && areRuns(inFiles);
    if (areNamesNumbered) {
      Arrays.fill(inFiles, Double.NaN);
    }
    Map<Clue, double[]> told = told(images, inFiles, latest(folders));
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
    IntStream.range(0, names.size()).forEach(i -> names.get(i).addAll(folders.get(i)));
    List<List<String>> written = ownDates(names, Dates::ambiguousIn);
    for (int i = 0; i < seconds.length; i++) {
      String stated = images.get(i).visit().ambiguousDate;
      ambiguousDates.add(
          Double.isNaN(seconds[i]) && stated.isEmpty() ? String.join(" ", written.get(i)) : stated);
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
  private static Map<Clue, double[]> told(
      List<Source> images, double[] inFiles, double[] inFolders) {
    Map<Clue, double[]> told = new EnumMap<>(Clue.class);
    if (images.stream().anyMatch(i -> i.visit().isKnown() || !i.visit().ambiguousDate.isEmpty())) {
      told.put(Clue.STATED, images.stream().mapToDouble(i -> i.visit().seconds).toArray());
      return told;
    }
    told.put(Clue.HEADER, images.stream().mapToDouble(i -> i.origin.exam().seconds).toArray());
    told.put(Clue.FILE, inFiles);
    told.put(Clue.FOLDER, inFolders);
    return told;
  }

  /** Of several dates in a name, an earlier one may be that of a birth. */
  private static double[] latest(List<List<String>> names) {
    return ownDates(names, Dates::allIn).stream()
        .mapToDouble(dates -> dates.stream().max(Double::compare).orElse(Double.NaN))
        .toArray();
  }

  /**
   * For each image the dates in the first of its names that has any. One that all images bear is
   * passed over: it tells nothing apart, and may be that of a birth or an export.
   */
  private static <T> List<List<T>> ownDates(
      List<List<String>> names, Function<String, List<T>> reader) {
    List<Set<T>> borne = new ArrayList<>();
    for (List<String> own : names) {
      Set<T> dates = new HashSet<>();
      own.forEach(name -> dates.addAll(reader.apply(name)));
      borne.add(dates);
    }
    List<List<T>> all = new ArrayList<>();
    for (List<String> own : names) {
      all.add(
          own.stream()
              .map(
                  name ->
                      Lists.filter(
                          reader.apply(name),
                          date -> !borne.stream().allMatch(dates -> dates.contains(date))))
              .filter(dates -> !dates.isEmpty())
              .findFirst()
              .orElse(Collections.emptyList()));
    }
    return all;
  }

  /** Whether each of the days has another close by, as 2011_01_01 and 2011_01_02 have. */
  private static boolean areRuns(double[] times) {
    double[] days = Arrays.stream(times).filter(Double::isFinite).distinct().toArray();
    return days.length > 1
        && Arrays.stream(days)
            .allMatch(
                day ->
                    Arrays.stream(days)
                            .filter(other -> Math.abs(other - day) < MIN_VISIT_GAP_SECONDS)
                            .count()
                        > 1);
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
