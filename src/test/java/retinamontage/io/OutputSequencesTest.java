package retinamontage.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.core.Progress;

/**
 * Random commands, stray files, edits and interruptions on one folder, against a model of whose
 * each file is. A kill is a copy of the folder between two steps, in which the sequence goes on.
 */
class OutputSequencesTest {
  private static final List<String> NAMES =
      List.of(
          "exports/1-a.tif",
          "exports/2-b.tif",
          "matches.png",
          "warped.tif",
          "montage.tif",
          "volume.tif",
          "registration.json");

  @TempDir Path root;

  private final Random random = new Random(12);
  private final Map<String, String> users = new HashMap<>();
  private final Map<String, String> results = new HashMap<>();
  private final Map<String, String> singles = new HashMap<>();
  private final Map<String, Integer> endings = new HashMap<>();
  private Path folder;
  private int serial;

  @Test
  void noByteOfTheUsersIsLostAndNoResultsAreMixed() throws IOException {
    for (int sequence = 0; sequence < 60; sequence++) {
      folder = Files.createDirectory(root.resolve("folder" + serial++));
      List.of(users, results, singles).forEach(Map::clear);
      for (int step = 0; step < 25; step++) {
        act();
        Map<String, String> expected = new HashMap<>(users);
        expected.putAll(results);
        expected.putAll(singles);
        assertEquals(expected, visibleFiles(), "sequence " + sequence + ", step " + step);
      }
    }
    for (String ending : List.of("done", "refused", "cancelled", "killed", "full")) {
      assertTrue(endings.getOrDefault(ending, 0) >= 30, endings.toString());
    }
  }

  private void act() throws IOException {
    String name = NAMES.get(random.nextInt(NAMES.size()));
    switch (random.nextInt(10)) {
      case 0 -> save(name);
      case 1, 2 -> {
        Files.deleteIfExists(folder.resolve(name));
        List.of(users, results, singles).forEach(files -> files.remove(name));
      }
      case 3 -> run(OutputSet.single(folder.resolve("warped.tif")), List.of("warped.tif"), singles);
      default ->
          run(
              OutputSet.results(folder),
              NAMES.stream().filter(any -> random.nextInt(3) == 0).toList(),
              results);
    }
  }

  /** A stray file, or an edit that keeps the size. */
  private void save(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    users.put(name, String.format("own %05d", serial++));
    Files.writeString(folder.resolve(name), users.get(name));
    results.remove(name);
    singles.remove(name);
  }

  private void run(OutputSet set, List<String> names, Map<String, String> earlier)
      throws IOException {
    boolean overwrite = random.nextInt(5) > 0;
    Map<String, String> present = visibleFiles();
    boolean allowed =
        (overwrite || earlier.isEmpty())
            && names.stream().allMatch(n -> earlier.containsKey(n) || !present.containsKey(n));
    String bytes = String.format("run %05d", serial++);
    String ending;
    try (OutputFolder output =
        OutputFolder.claim(set, overwrite, List.of()).checked(() -> NAMES, names::contains)) {
      assertTrue(allowed);
      ending = write(output, names, bytes);
    } catch (InputException refusal) {
      assertFalse(allowed, refusal.getMessage());
      ending = "refused";
    }
    endings.merge(ending, 1, Integer::sum);
    if (ending.equals("done")) {
      earlier.clear();
      names.forEach(name -> earlier.put(name, bytes));
    } else if (ending.equals("killed")) {
      Map<String, String> left = visibleFiles();
      assertTrue(left.entrySet().containsAll(users.entrySet()));
      assertFalse(
          left.containsValue(bytes) && earlier.values().stream().anyMatch(left::containsValue));
      boolean single = earlier == singles;
      OutputSet copied =
          single ? OutputSet.single(folder.resolve("warped.tif")) : OutputSet.results(folder);
      OutputFolder.claim(copied, false, List.of()).close();
    }
  }

  private String write(OutputFolder output, List<String> names, String bytes) {
    int fate = random.nextInt(6);
    Map<String, FileContent> files = new LinkedHashMap<>();
    names.forEach(
        name -> files.put(name, out -> out.write(bytes.getBytes(StandardCharsets.UTF_8))));
    if (fate == 0 && !names.isEmpty()) {
      files.put(
          names.get(random.nextInt(names.size())),
          out -> {
            throw new IOException("No space left on device");
          });
    }
    int stop = fate == 1 || fate == 2 ? random.nextInt(2 * names.size() + 3) : -1;
    try {
      output.writeNamed(files, stoppingAt(stop, fate == 2));
      return "done";
    } catch (CancellationException e) {
      return fate == 2 ? "killed" : "cancelled";
    } catch (InputException e) {
      assertTrue(e.getMessage().contains("No space left"), e.getMessage());
      return "full";
    }
  }

  private Progress stoppingAt(int stop, boolean kill) {
    return new Progress() {
      private int checks;

      @Override
      public void show(String step, double fraction) {}

      @Override
      public boolean isCancelled() {
        if (checks++ == stop && kill) {
          goOnInCopy();
        }
        return checks - 1 == stop;
      }
    };
  }

  private void goOnInCopy() {
    Path copy = root.resolve("folder" + serial++);
    try {
      for (Path file : everything()) {
        Files.copy(file, copy.resolve(folder.relativize(file)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    folder = copy;
  }

  private Map<String, String> visibleFiles() throws IOException {
    Map<String, String> files = new HashMap<>();
    for (Path file : everything()) {
      String name = folder.relativize(file).toString().replace('\\', '/');
      if (Files.isRegularFile(file) && !name.startsWith(FolderLock.HIDDEN)) {
        files.put(name, Files.readString(file));
      }
    }
    return files;
  }

  private List<Path> everything() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return new ArrayList<>(files.toList());
    }
  }
}
