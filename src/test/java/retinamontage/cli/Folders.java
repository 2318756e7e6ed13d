package retinamontage.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.opencsv.CSVReader;
import com.opencsv.CSVReaderBuilder;
import com.opencsv.RFC4180Parser;
import com.opencsv.exceptions.CsvException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Compares what commands have left on the disk. */
final class Folders {
  private Folders() {}

  static List<Path> everythingIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.sorted().toList();
    }
  }

  /** A hash of each file by its relative path, without the times that a batch notes. */
  static Map<String, Integer> contents(Path folder) throws IOException {
    Map<String, Integer> contents = new TreeMap<>();
    for (Path file : everythingIn(folder)) {
      String bytes = Files.isDirectory(file) ? "" : Files.readString(file, ISO_8859_1);
      if (file.endsWith("summary.csv")) {
        // The time, after the error in pixels.
        bytes = bytes.replaceAll("(,\\d+,\\d+,[\\d.]*),[\\d.]+,", "$1,,");
      } else if (file.endsWith("batch-state.json")) {
        bytes = bytes.replaceAll("\"(seconds|stamp)\".*", "");
      } else if (file.endsWith("record")) {
        bytes = bytes.replaceAll("(?m)^.*\t(batch-.*|summary.csv)\n", "");
      }
      contents.put(folder.relativize(file).toString(), bytes.hashCode());
    }
    return contents;
  }

  static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    for (Path file : everythingIn(from)) {
      Files.copy(file, to.resolve(from.relativize(file).toString()));
    }
  }

  /** The cells of a CSV file below its header. */
  static List<String[]> rows(Path table) {
    try (CSVReader reader =
        new CSVReaderBuilder(Files.newBufferedReader(table))
            .withCSVParser(new RFC4180Parser())
            .withSkipLines(1)
            .build()) {
      return reader.readAll();
    } catch (IOException | CsvException e) {
      throw new AssertionError(table + " is no table", e);
    }
  }
}
