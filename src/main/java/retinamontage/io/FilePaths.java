package retinamontage.io;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import retinamontage.core.InputException;

/** Lists and compares folders, and turns their faults into messages. */
public final class FilePaths {
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  /** An ending makes no difference. */
  private static final Pattern DEVICE =
      Pattern.compile("(?is)(CON|CON(IN|OUT)\\$|PRN|AUX|NUL|(COM|LPT)[1-9¹²³]) *(\\..*)?");

  /** No file name is longer, and so no number in one. */
  private static final int MAX_NAME_LENGTH = 255;

  /** The same on every system, unlike the order of paths, which ignores case on Windows. */
  public static final Comparator<Path> BY_NAME = Comparator.comparing(Path::toString);

  /** By name, regardless of case, and with numbers as numbers: 2.jpg comes before 10.jpg. */
  public static final Comparator<Path> NATURAL_ORDER =
      Comparator.comparing(FilePaths::withPaddedNumbers).thenComparing(BY_NAME);

  private FilePaths() {}

  private static String withPaddedNumbers(Path path) {
    StringBuffer padded = new StringBuffer();
    Matcher number = NUMBER.matcher(name(path).toLowerCase(Locale.ROOT));
    while (number.find()) {
      // Blanks sort before digits.
      String digits = new BigInteger(number.group()).toString();
      number.appendReplacement(padded, String.format("0%" + MAX_NAME_LENGTH + "s", digits));
    }
    return number.appendTail(padded).toString();
  }

  /** A new list of the wanted entries, in the order of their names. */
  public static List<Path> list(Path folder, Predicate<Path> wanted) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(wanted)
          .sorted(BY_NAME)
          .collect(Collectors.toCollection(ArrayList::new));
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(folder + " cannot be listed. Check its permissions.", e);
    }
  }

  public static List<Path> list(Path folder) {
    return list(folder, any -> true);
  }

  /** Whether both exist and are one file or folder, through links too. */
  public static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }

  /** Whether both names lead to one entry of the folder, whose file system may ignore case. */
  static boolean isSameName(Path folder, String one, String other) {
    return one.equals(other)
        || (one.equalsIgnoreCase(other) && isSame(folder.resolve(one), folder.resolve(other)));
  }

  /** Refuses a path of which Windows takes a part for a device. Other systems take any name. */
  public static void checkNoDevice(Path path) {
    for (Path part : path) {
      if (File.separatorChar == '\\' && DEVICE.matcher(part.toString()).matches()) {
        throw InputException.format(
            "Windows keeps the name %s for a device, so no file or folder can have it. Choose another name.",
            part);
      }
    }
  }

  /** The last part of the path. */
  public static String name(Path path) {
    return String.valueOf(path.getFileName());
  }

  /** The same without its extension. */
  public static String stem(Path path) {
    return name(path).replaceFirst("\\.[^.]*$", "");
  }

  /** Whether the name has one of the endings, which are in lower case, in any case. */
  public static boolean hasEnding(Path path, String... endings) {
    for (String ending : endings) {
      if (name(path).toLowerCase(Locale.ROOT).endsWith(ending)) {
        return true;
      }
    }
    return false;
  }

  /** The TIFF file beside a file, whose name has a hyphen and the suffix added. */
  public static Path tiffBeside(Path file, String suffix) {
    return file.resolveSibling(stem(file) + "-" + suffix + ".tif");
  }
}
