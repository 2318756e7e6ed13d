package retinamontage.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.nio.file.ExtendedOpenOption;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.simulation.Links;

class OutputFolderTest {
  private static final Map<ResultFile, FileContent> ONE_FAILS =
      Map.of(
          ResultFile.CORRESPONDENCES,
          out -> out.write('n'),
          ResultFile.REGISTRATION,
          out -> {
            throw new IOException("No space left on device");
          });

  @TempDir Path folder;
  @TempDir Path elsewhere;

  @Test
  void overwritingRemovesOnlyWhatIsAsItWasWritten() throws IOException {
    write(ResultFile.MONTAGE, ResultFile.STACK, ResultFile.REGISTRATION);
    Files.writeString(folder.resolve("montage-stack.tif"), "m");
    Files.writeString(folder.resolve("volume.tif"), "mine");
    write(ResultFile.REGISTRATION);
    assertEquals(Set.of("montage-stack.tif", "volume.tif", "registration.json"), names());
  }

  @Test
  void anEditThatKeepsSizeAndDateIsInTheWayBeforeAnyWork() throws IOException {
    write(ResultFile.MONTAGE);
    Path file = folder.resolve("montage.tif");
    FileTime date = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(Files.writeString(file, "m"), date);
    assertRefused("montage.tif already exists", () -> claim(folder));
  }

  @Test
  void anExportNeverReplacesAFileOfTheUsers() throws IOException {
    Path own = Files.createDirectory(folder.resolve("exports")).resolve("1-a.tif");
    Files.writeString(own, "mine");
    assertRefused("1-a.tif", () -> claim(folder));
    try (OutputFolder output = OutputFolder.claim(folder, true, List.of(), name -> false)) {
      assertRefused("1-a.tif", () -> export(output));
    }
    assertEquals("mine", Files.readString(own));
  }

  @Test
  void linksAreTheUsersAndAreNotFollowed() throws IOException {
    try (OutputFolder output = claim(folder)) {
      export(output);
    }
    Path moved = Files.move(folder.resolve("exports"), elsewhere.resolve("exports"));
    Links.create(folder.resolve("exports"), moved);
    assertRefused("exports already exists", () -> claim(folder));
    write(ResultFile.MONTAGE);
    assertEquals("n", Files.readString(moved.resolve("1-a.tif")));
    Path montage = Files.move(folder.resolve("montage.tif"), elsewhere.resolve("montage.tif"));
    Links.create(folder.resolve("montage.tif"), montage);
    assertRefused("montage.tif already exists", () -> write(ResultFile.MONTAGE));
    Links.create(elsewhere.resolve(FolderLock.HIDDEN), moved);
    assertRefused("is a link", () -> claim(elsewhere));
  }

  @Test
  void aTamperedRecordOrJournalReachesNoOtherFile() throws IOException {
    write(ResultFile.MONTAGE);
    Path outside = Files.writeString(elsewhere.resolve("montage.tif"), "n");
    Path notes = Files.writeString(folder.resolve("notes.txt"), "n");
    Files.createDirectory(folder.resolve("exports"));
    Path up = folder.relativize(outside);
    StringBuilder lines = new StringBuilder();
    for (Object name : List.of(outside, up, "exports/../" + up, "notes.txt", "exports/..", "")) {
      lines.append(OutputRecord.checksum(notes)).append('\t').append(name).append('\n');
    }
    Files.writeString(OutputSet.results(folder).recordFile(), lines, StandardOpenOption.APPEND);
    Files.writeString(OutputSet.results(folder).hidden("journal"), lines);
    write(ResultFile.REGISTRATION);
    assertEquals(Set.of("notes.txt", "exports", "registration.json"), names());
    assertTrue(Files.exists(outside));
  }

  @Test
  void versionOneOfTheRecordIsUnderstoodAndANewerOneRefused() throws IOException {
    Path record = OutputSet.results(folder).recordFile();
    Files.createDirectories(record.getParent());
    Files.writeString(folder.resolve("montage.tif"), "123456789");
    Files.writeString(record, "Retina Montage record 1\n9 cbf43926 91e01de\tmontage.tif\n");
    assertEquals(List.of("montage.tif"), OutputSet.results(folder).earlierFiles());
    Files.writeString(record, "Retina Montage record 2\n");
    assertRefused("newer version", () -> claim(folder));
  }

  @Test
  void aSecondRunIsRefusedUntilTheFirstEndsEvenThroughALink() throws IOException {
    Path link = Links.create(elsewhere.resolve("link"), folder);
    try (OutputFolder first = claim(folder)) {
      assertRefused("Another run", () -> claim(link));
      export(first);
    }
    claim(link).close();
  }

  @Test
  void singleFilesAreWrittenSideBySideAndOnlyOursReplaced() throws IOException {
    Parallel.forEach(200, i -> single(folder.resolve("new/" + i + ".csv")));
    single(folder.resolve("new/7.csv"));
    Path own = Files.writeString(folder.resolve("new/8.csv"), "m");
    assertRefused("8.csv already exists", () -> single(own));
    assertEquals(201, folder.resolve("new").toFile().list().length);
  }

  @Test
  void aFailedWriteKeepsTheEarlierResults() {
    write(ResultFile.MONTAGE);
    try (OutputFolder output = claim(folder)) {
      assertRefused("No space left", () -> output.write(ONE_FAILS, Progress.NONE));
    }
    assertEquals(Set.of("montage.tif"), names());
  }

  @Test
  void aFailedWriteLeavesNoNewFolder() {
    try (OutputFolder output = claim(folder.resolve("a/b"))) {
      assertRefused("No space left", () -> output.write(ONE_FAILS, Progress.NONE));
    }
    assertEquals(0, folder.toFile().list().length);
  }

  @Test
  void anInputIsNeverReplaced() {
    write(ResultFile.MONTAGE);
    List<Path> inputs = List.of(folder.resolve("montage.tif"));
    assertRefused("is an input", () -> OutputFolder.claim(folder, true, inputs, name -> false));
  }

  @Test
  void anotherSpellingReplacesOurFileOnlyWhereItNamesThatFile() throws IOException {
    single(folder.resolve("c.roi"));
    boolean ignoresCase = Files.exists(folder.resolve("C.roi"));
    single(folder.resolve("C.roi"));
    assertEquals(ignoresCase ? Set.of("C.roi") : Set.of("c.roi", "C.roi"), names());
    single(folder.resolve("c.roi"));
    Files.writeString(folder.resolve("C.roi"), "mine");
    assertRefused("already exists", () -> single(folder.resolve("C.roi")));

    for (String name : List.of("1-a.tif", "1-A.tif")) {
      try (OutputFolder output = claim(elsewhere)) {
        output.writeNamed(Map.of("exports/" + name, out -> out.write('n')), Progress.NONE);
      }
      assertEquals(List.of(name), List.of(elsewhere.resolve("exports").toFile().list()));
    }
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  @SuppressWarnings("try") // The files only have to be held.
  void openExportsLayersAndSingleFilesAreAllNamedAndNothingIsLost() throws IOException {
    Map<String, FileContent> files =
        Map.of(
            "exports/1-a.tif", out -> out.write('n'), "layers/visit-1.tif", out -> out.write('n'));
    try (OutputFolder output = claim(folder)) {
      output.writeNamed(files, Progress.NONE);
      try (InputStream export = new FileInputStream(folder + "/exports/1-a.tif");
          InputStream layer = new FileInputStream(folder + "/layers/visit-1.tif")) {
        for (String name : List.of("1-a.tif", "visit-1.tif", "Close them")) {
          assertRefused(name, () -> output.writeNamed(files, Progress.NONE));
        }
      }
    }
    assertEquals(2, OutputSet.results(folder).earlierFiles().size());
    Path table = folder.resolve("a.csv");
    single(table);
    try (InputStream open = new FileInputStream(table.toFile())) {
      assertRefused("a.csv is open", () -> OutputFile.claim(table, true, List.of()));
    }
    try (InputStream unreadable =
        Files.newInputStream(
            table, ExtendedOpenOption.NOSHARE_READ, ExtendedOpenOption.NOSHARE_DELETE)) {
      assertRefused("a.csv is open", () -> OutputFile.claim(table, true, List.of()));
    }
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  @SuppressWarnings("try") // The file only has to be held.
  void anOpenFileOfTheUsersIsNoObstacle() throws IOException {
    write(ResultFile.MONTAGE, ResultFile.FRAMES);
    Path edited = Files.writeString(folder.resolve("frames.csv"), "mine");
    try (InputStream open = new FileInputStream(edited.toFile())) {
      write(ResultFile.REGISTRATION);
    }
    assertEquals(Set.of("frames.csv", "registration.json"), names());
  }

  private static OutputFolder claim(Path place) {
    return OutputFolder.claim(place, true, List.of(), name -> true);
  }

  private static void export(OutputFolder output) {
    output.write(
        Map.of(ResultFile.REGISTRATION, out -> out.write('n')),
        Map.of("1-a.tif", out -> out.write('n')),
        Progress.NONE);
  }

  private static void single(Path file) {
    OutputFile.claim(file, true, List.of()).write(out -> out.write('n'), Progress.NONE);
  }

  private void write(ResultFile... files) {
    Map<ResultFile, FileContent> contents = new HashMap<>();
    List.of(files).forEach(file -> contents.put(file, out -> out.write('n')));
    try (OutputFolder output =
        OutputFolder.claim(
            folder,
            true,
            List.of(),
            name -> Arrays.stream(files).anyMatch(file -> file.fileName().equals(name)))) {
      output.write(contents, Progress.NONE);
    }
  }

  private static void assertRefused(String cause, Executable step) {
    String message = assertThrows(InputException.class, step).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private Set<String> names() {
    return Set.of(folder.toFile().list((parent, name) -> !name.equals(FolderLock.HIDDEN)));
  }
}
