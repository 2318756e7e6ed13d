package retinamontage.io.image;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.FilePaths;
import retinamontage.io.Limits;
import retinamontage.oct.Layering;

/**
 * A folder with one B-scan in each image file, ordered by the numbers in their names unless they
 * are a {@link DicomSeries}.
 */
public final class BScanFolder {
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  /** More images than the nine fields of the largest clinical protocol. */
  private static final int MIN_SERIES_LENGTH = 10;

  /** Enough to outvote a blink. */
  private static final int SAMPLES = 3;

  private BScanFolder() {}

  static Slices open(Path folder) {
    List<Path> files = list(folder);
    Optional<Slices> series = DicomSeries.open(folder, files);
    if (series.isPresent()) {
      return series.get();
    }
    checkNames(folder, files);
    return open(folder, files);
  }

  /** The files in this order, each with one B-scan. */
  static Slices open(Path folder, List<Path> files) {
    SourceImage first = ImageFiles.read(files.get(0));
    String name = FilePaths.name(folder.toAbsolutePath().normalize());
    SourceImage named =
        SourceImage.of(name, first.picture(), first.calibration(), first.acquisition());
    return new Slices(named, files.size(), i -> readLike(first, files.get(i)), () -> {});
  }

  /** The images in natural order, which has 2.jpg before 10.jpg. */
  static List<Path> list(Path folder) {
    List<Path> files = new FolderScan(folder).images();
    if (files.isEmpty()) {
      throw new InputException(folder + " holds no images. Name the folder with the B-scans.");
    }
    Limits.checkSlices(folder.toString(), files.size());
    files.sort(Comparator.comparing(BScanFolder::pattern).thenComparing(FilePaths.NATURAL_ORDER));
    return files;
  }

  /** Whether the images hold a long, numbered series, most of whose samples look like B-scans. */
  static boolean areBScans(List<Path> images) {
    List<Path> series = images.isEmpty() ? images : longestSeries(images);
    if (series.size() < MIN_SERIES_LENGTH) {
      return false;
    }
    long layered =
        IntStream.rangeClosed(1, SAMPLES)
            .filter(i -> isBScan(series.get(i * series.size() / (SAMPLES + 1))))
            .count();
    return 2 * layered > SAMPLES;
  }

  /** Whether most of the images are named alike but for their numbers, as frames are too. */
  static boolean areNumbered(List<Path> images) {
    return !images.isEmpty() && 2 * longestSeries(images).size() > images.size();
  }

  private static boolean isBScan(Path file) {
    try {
      return Layering.looksLikeBScan(ImageFiles.read(file).picture());
    } catch (InputException stackOrDamaged) {
      return false;
    }
  }

  private static Picture readLike(SourceImage first, Path file) {
    Picture model = first.picture();
    Picture picture = ImageFiles.read(file).picture();
    if (!form(picture).equals(form(model))) {
      throw InputException.format(
          "%s has %s, but %s has %s. Keep only the B-scans of one volume in the folder.",
          file, form(picture), first.name(), form(model));
    }
    return picture;
  }

  private static String form(Picture picture) {
    int bits = Byte.SIZE * picture.depth().bytes() * picture.channelCount();
    return picture.width() + " x " + picture.height() + " pixels of " + bits + " bits";
  }

  /** The names must follow one pattern, and count up in even steps. */
  static void checkNames(Path folder, List<Path> files) {
    List<Path> series = longestSeries(files);
    if (series.size() == 1 && files.size() > 1) {
      throw InputException.format(
          "The images in %s are not numbered, so their order is unknown. Name them like 1.png, 2.png.",
          folder);
    }
    for (Path file : files) {
      if (!pattern(file).equals(pattern(series.get(0)))) {
        throw InputException.format(
            "%s is not named like the B-scans, such as %s. Keep only the B-scans of one volume in the folder.",
            file, series.get(0).getFileName());
      }
    }
    checkSteps(folder, files);
  }

  private static List<Path> longestSeries(List<Path> files) {
    Map<String, List<Path>> byPattern =
        files.stream()
            .collect(
                Collectors.groupingBy(BScanFolder::pattern, TreeMap::new, Collectors.toList()));
    return Collections.max(byPattern.values(), Comparator.comparing(List::size));
  }

  private static void checkSteps(Path folder, List<Path> files) {
    List<BigInteger> first = numbers(files.get(0));
    List<BigInteger> last = numbers(files.get(files.size() - 1));
    int counter = 0;
    while (counter < first.size() - 1 && first.get(counter).equals(last.get(counter))) {
      counter++;
    }
    List<BigInteger> steps = new ArrayList<>();
    for (int i = 1; counter < first.size() && i < files.size(); i++) {
      steps.add(
          numbers(files.get(i)).get(counter).subtract(numbers(files.get(i - 1)).get(counter)));
    }
    int repeat = steps.indexOf(BigInteger.ZERO);
    if (repeat >= 0) {
      throw stepError(folder, files, repeat, "has two series, or one number twice: %s and %s");
    }
    BigInteger usual = steps.isEmpty() ? BigInteger.ONE : Collections.min(steps);
    for (int i = 0; i < steps.size(); i++) {
      if (!steps.get(i).equals(usual)) {
        throw stepError(folder, files, i, "has a gap in its numbering, from %s to %s");
      }
    }
  }

  private static InputException stepError(Path folder, List<Path> files, int step, String fault) {
    return InputException.format(
        "%s " + fault + ". Give all B-scans of one volume, numbered in even steps.",
        folder,
        files.get(step).getFileName(),
        files.get(step + 1).getFileName());
  }

  /** The name with every number replaced by one sign. */
  private static String pattern(Path file) {
    return NUMBER.matcher(name(file)).replaceAll("0");
  }

  private static List<BigInteger> numbers(Path file) {
    List<BigInteger> numbers = new ArrayList<>();
    for (Matcher number = NUMBER.matcher(name(file)); number.find(); ) {
      numbers.add(new BigInteger(number.group()));
    }
    return numbers;
  }

  private static String name(Path file) {
    return FilePaths.name(file).toLowerCase(Locale.ROOT);
  }

  /** Whether the path is a folder, and not that of an XML export. */
  public static boolean isOne(Path path) {
    return Files.isDirectory(ImageParts.file(path));
  }
}
