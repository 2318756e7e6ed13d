package retinamontage.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.io.BatchSummary;
import retinamontage.io.FolderLock;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SmallFields;

/** No command loses a file of the user's, or passes one over in silence. */
class UsersFilesTest {
  private static final String MATCH = "match ~/study/p/a.png ~/study/p/b.png -o ~/out";
  private static final String MONTAGE = "montage ~/study/p -o ~/out";
  private static final String BATCH = "batch ~/study -o ~/out";
  private static final String WEBP = "RIFF\0\0\0\0WEBPVP8 ";
  private static final String JPEG_2000 = "\0\0\0\fjP  \r\n\207\n";

  @TempDir static Path original;
  @TempDir Path folder;

  @BeforeAll
  static void writeFields() throws IOException {
    SmallFields.write(SimulatedEye.load(), 1, original.resolve("study/p"), "a.png", "b.png", "c");
    Files.move(original.resolve("study/p/c"), original.resolve("c.png"));
    SmallFields.write(SimulatedEye.drawn(1), 1, original.resolve("other/p"), "a.png", "b.png");
  }

  @BeforeEach
  void copyFields() throws IOException {
    for (String name : List.of("study", "other", "c.png")) {
      Folders.copy(original.resolve(name), folder.resolve(name));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void imagesWithTheNamesOfOtherResultsSurviveOverwriting(boolean recorded) throws IOException {
    run(0, MATCH);
    forgetUnless(recorded);
    List<String> names = List.of("montage.tif", "scan-areas.jpg", "volume.tif", "warped.tif");
    for (String name : names) {
      Files.copy(folder.resolve("c.png"), folder.resolve("out/" + name));
    }
    run(0, MATCH + " --overwrite");
    for (String name : names) {
      assertEquals(-1, Files.mismatch(folder.resolve("c.png"), folder.resolve("out/" + name)));
    }
    String refusal = run(2, MATCH + " --overwrite --warped");
    assertTrue(refusal.contains("warped.tif") && !refusal.contains("Reading"), refusal);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noEarlierResultIsLeftBesideTheNewOnes(boolean recorded) throws IOException {
    for (String earlier : List.of(MONTAGE + " --stack --source-map", MATCH + " --warped")) {
      run(0, earlier + " --overwrite");
      forgetUnless(recorded);
      run(0, MONTAGE + " --coordinates-only --overwrite");
      assertEquals(
          ".retina-montage correspondences.csv montage-outlines.zip registration.json report.html",
          List.of(folder.resolve("out").toFile().list()).stream()
              .sorted()
              .collect(Collectors.joining(" ")));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEditedResultIsTheUsers(boolean recorded) throws IOException {
    run(0, MONTAGE);
    forgetUnless(recorded);
    Path edited = put("out/montage.tif", "retouched");
    Files.setLastModifiedTime(edited, FileTime.from(Instant.now().plusSeconds(3600)));
    assertTrue(run(2, MONTAGE + " --overwrite").contains("montage.tif"));
    run(0, MATCH + " --overwrite");
    assertEquals("retouched", Files.readString(edited));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMovedStudyThatGainsOrLosesAFieldResumesAndKeepsTheUsersFile(boolean recorded)
      throws IOException {
    run(0, BATCH);
    forgetUnless(recorded);
    Path own = put("out/p/montage-sources.tif", "mine");
    Files.move(folder.resolve("study"), folder.resolve("moved"));
    assertTrue(run(0, "batch ~/moved -o ~/out").contains("1 kept"));
    Files.move(folder.resolve("c.png"), folder.resolve("moved/p/c.png"));
    assertTrue(run(0, "batch ~/moved -o ~/out").contains("Stitching p"));
    forgetUnless(recorded);
    Files.delete(folder.resolve("moved/p/b.png"));
    assertTrue(run(0, "batch ~/moved -o ~/out").contains("Stitching p"));
    assertEquals("mine", Files.readString(own));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anotherStudysEyeOfTheSameNameFailsUnlessOverwriting(boolean recorded) throws IOException {
    run(0, BATCH);
    forgetUnless(recorded);
    Map<String, Integer> before = Folders.contents(folder.resolve("out/p"));
    assertTrue(run(4, "batch ~/other -o ~/out").contains("another eye"));
    assertEquals(before, Folders.contents(folder.resolve("out/p")));
    assertTrue(Run.of(folder, "batch ~/other -o ~/out --overwrite").err().contains("Stitching p"));
  }

  @Test
  void aFailedEyeKeepsItsEarlierResultsWhole() throws IOException {
    run(0, BATCH);
    Map<String, Integer> before = Folders.contents(folder.resolve("out/p"));
    put("study/p/c.png", "damaged");
    run(4, BATCH);
    assertEquals(before, Folders.contents(folder.resolve("out/p")));
  }

  @Test
  void aReadOnlyFolderIsNamed() throws IOException {
    run(0, MATCH);
    Path out = folder.resolve("out");
    Map<String, Integer> before = Folders.contents(out);
    assumeFalse(!out.toFile().setWritable(false) || Files.isWritable(out), "No limits for root");
    assertEquals(1, run(2, MATCH + " --overwrite").lines().count());
    assertTrue(run(2, BATCH).contains("read-only"));
    assertEquals(before, Folders.contents(out));
  }

  @Test
  @SuppressWarnings("try") // The lock only has to be held.
  void onlyShardsOfOneSplitRunSideBySide() {
    try (FolderLock unused = BatchSummary.admit(folder.resolve("out"), folder, 2, 2)) {
      for (String option : List.of("", " --shard 2/2", " --shard 1/3")) {
        assertTrue(run(2, BATCH + option).contains("Another run"));
      }
      run(0, BATCH + " --shard 1/2");
      run(0, BATCH + " --merge");
    }
    run(0, BATCH);
  }

  @Test
  void everyFileThatLooksMeantIsUsedOrNamed() throws IOException {
    Files.move(folder.resolve("c.png"), folder.resolve("study/p/IMG0003"));
    put("study/p/d.webp", WEBP);
    put("study/p/d.csv", "x,y\n1,2\n");
    put("study/p/nameless", JPEG_2000);
    put("study/p/scan.e2e", "data");
    put("study/p/lost.csv", "x,y\n1,2\n");
    put("study/q/a.jp2", JPEG_2000);
    List<String> quiet = List.of("notes.txt", "Thumbs.db", "._d.webp", "a_thumb.jpg", "ages.csv");
    for (String name : quiet) {
      put("study/p/" + name, "patient,remark\none,seen twice\n");
    }
    for (String line : List.of("montage ~/study/p -o ~/single", BATCH)) {
      String messages = run(4, line);
      for (String name : List.of("d.webp", "nameless", "scan.e2e", "lost.csv")) {
        assertTrue(messages.contains(name + " is left out"), messages);
      }
      assertFalse(quiet.stream().anyMatch(messages::contains) || messages.contains("d.csv"));
    }
    List<String[]> rows = Folders.rows(folder.resolve("out/summary.csv"));
    assertEquals("partial 6 3", rows.get(0)[2] + " " + rows.get(0)[4] + " " + rows.get(0)[5]);
    assertTrue(rows.get(1)[2].equals("failed") && rows.get(1)[3].contains("a.jp2"));
  }

  @Test
  void aDamagedImageIsLeftOutOfAFolderAndRefusedByName() throws IOException {
    put("study/p/c.png", "damaged");
    Files.createSymbolicLink(folder.resolve("study/p/d.png"), folder.resolve("gone"));
    String messages = run(4, MONTAGE);
    assertTrue(messages.contains("2 of 4") && messages.contains("d.png is left out"), messages);
    run(2, "montage ~/study/p/a.png ~/study/p/b.png ~/study/p/c.png -o ~/new");
  }

  @Test
  void aFieldWithTheNameOfAResultIsUsedBesideResults() throws IOException {
    run(0, "montage ~/study/p -o ~/study/p --export-tiles --export-landmarks");
    Files.move(folder.resolve("c.png"), folder.resolve("study/p/blend.jpg"));
    assertTrue(run(0, "montage ~/study/p -o ~/study/p --overwrite").contains("3 of 3"));
    assertTrue(run(2, "batch ~/study -o ~/study/p").contains("like an eye"));
  }

  /** Makes the output what a version without records left. */
  private void forgetUnless(boolean recorded) throws IOException {
    List<Path> files = recorded ? List.of() : Folders.everythingIn(folder.resolve("out"));
    for (int i = files.size() - 1; i >= 0; i--) {
      Path file = files.get(i);
      if (file.toString().contains(".retina-montage")) {
        Files.delete(file);
      } else if (file.endsWith("batch-state.json")) {
        Files.writeString(file, Files.readString(file).replace("\"images\"", "\"unknown\""));
      }
    }
  }

  private Path put(String name, String bytes) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), bytes, ISO_8859_1);
  }

  private String run(int status, String line) {
    Run run = Run.of(folder, line);
    assertEquals(status, run.status(), run.err());
    return run.err();
  }
}
