package retinamontage.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.core.Progress;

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

  @Test
  void overwritingRemovesAllEarlierResultsAndNothingElse() throws IOException {
    Files.writeString(folder.resolve("montage.tif"), "old");
    Files.writeString(folder.resolve("notes.txt"), "mine");
    OutputFolder.claim(folder, true, List.of())
        .write(Map.of(ResultFile.REGISTRATION, out -> out.write('n')), Progress.NONE);
    assertEquals(Set.of("notes.txt", "registration.json"), names());
  }

  @Test
  void anExportNeverReplacesAFileOfTheUsers() throws IOException {
    Path own = Files.createDirectory(folder.resolve("exports")).resolve("1-a.tif");
    Files.writeString(own, "mine");
    OutputFolder output = OutputFolder.claim(folder, true, List.of());
    Map<ResultFile, FileContent> results = Map.of(ResultFile.REGISTRATION, out -> out.write('n'));
    assertThrows(
        InputException.class,
        () -> output.write(results, Map.of("1-a.tif", out -> out.write('n')), Progress.NONE));
    assertEquals("mine", Files.readString(own));
  }

  @Test
  void aFailedWriteKeepsTheEarlierResults() throws IOException {
    Path earlier = Files.writeString(folder.resolve("correspondences.csv"), "old");
    OutputFolder output = OutputFolder.claim(folder, true, List.of());
    assertThrows(InputException.class, () -> output.write(ONE_FAILS, Progress.NONE));
    assertEquals("old", Files.readString(earlier));
    assertEquals(Set.of("correspondences.csv"), names());
  }

  @Test
  void aFailedWriteLeavesNoNewFolder() {
    OutputFolder output = OutputFolder.claim(folder.resolve("a/b"), false, List.of());
    assertThrows(InputException.class, () -> output.write(ONE_FAILS, Progress.NONE));
    assertEquals(Set.of(), names());
  }

  @Test
  void anInputIsNeverReplaced() throws IOException {
    Path input = Files.writeString(folder.resolve("montage.tif"), "input");
    assertThrows(InputException.class, () -> OutputFolder.claim(folder, true, List.of(input)));
  }

  private Set<String> names() {
    return Set.of(folder.toFile().list());
  }
}
