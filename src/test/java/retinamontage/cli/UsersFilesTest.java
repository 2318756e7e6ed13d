package retinamontage.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.batch.BatchSummary;
import retinamontage.io.FolderLock;
import retinamontage.simulation.Links;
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
    for (String line : List.of(MATCH, BATCH)) {
      Run run = Run.of(original, line);
      assertEquals(0, run.status(), run.err());
      Files.move(original.resolve("out"), resultsOf(line));
    }
  }

  private static Path resultsOf(String line) {
    return original.resolve(line.split(" ")[0]);
  }

  /** Fills the output as that command has, once for all tests. */
  private void startAfter(String line) throws IOException {
    Folders.copy(resultsOf(line), folder.resolve("out"));
  }

  @BeforeEach
  void copyFields() throws IOException {
    for (String name : List.of("study", "other", "c.png")) {
      Folders.copy(original.resolve(name), folder.resolve(name));
    }
  }

  @Test
  void imagesWithTheNamesOfOtherResultsSurviveOverwriting() throws IOException {
    startAfter(MATCH);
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

  @Test
  void noEarlierResultIsLeftBesideTheNewOnes() throws IOException {
    for (String earlier : List.of(MONTAGE + " --stack --source-map", MATCH + " --warped")) {
      run(0, earlier + " --overwrite");
      run(0, MONTAGE + " --coordinates-only --overwrite");
      assertEquals(
          ".retina-montage correspondences.csv montage-outlines.zip registration.json report.html",
          List.of(folder.resolve("out").toFile().list()).stream()
              .sorted()
              .collect(Collectors.joining(" ")));
    }
  }

  @Test
  void anEditedResultIsTheUsers() throws IOException {
    run(0, MONTAGE);
    Path edited = put("out/montage.tif", "retouched");
    assertTrue(run(2, MONTAGE + " --overwrite").contains("montage.tif"));
    run(0, MATCH + " --overwrite");
    assertEquals("retouched", Files.readString(edited));
  }

  @Test
  void aMovedStudyThatGainsOrLosesAFieldResumesAndKeepsTheUsersFile() throws IOException {
    startAfter(BATCH);
    Path own = put("out/p/montage-sources.tif", "mine");
    Files.move(folder.resolve("study"), folder.resolve("moved"));
    assertTrue(run(0, "batch ~/moved -o ~/out").contains("1 kept"));
    Files.move(folder.resolve("c.png"), folder.resolve("moved/p/c.png"));
    assertTrue(run(0, "batch ~/moved -o ~/out").contains("Stitching p"));
    Files.delete(folder.resolve("moved/p/b.png"));
    assertTrue(run(0, "batch ~/moved -o ~/out").contains("Stitching p"));
    assertEquals("mine", Files.readString(own));
  }

  @Test
  void anotherStudysEyeOfTheSameNameFailsUnlessOverwriting() throws IOException {
    startAfter(BATCH);
    Map<String, Integer> before = Folders.contents(folder.resolve("out/p"));
    assertTrue(run(4, "batch ~/other -o ~/out").contains("another eye"));
    assertEquals(before, Folders.contents(folder.resolve("out/p")));
    assertTrue(Run.of(folder, "batch ~/other -o ~/out --overwrite").err().contains("Stitching p"));
  }

  @Test
  void aFailedEyeKeepsItsEarlierResultsWhole() throws IOException {
    startAfter(BATCH);
    Map<String, Integer> before = Folders.contents(folder.resolve("out/p"));
    put("study/p/c.png", "damaged");
    run(4, BATCH);
    assertEquals(before, Folders.contents(folder.resolve("out/p")));
  }

  @Test
  void aReadOnlyFolderIsNamed() throws IOException {
    startAfter(MATCH);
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
    put("study/q/a.webp", WEBP);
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
    assertTrue(rows.get(1)[2].equals("failed") && rows.get(1)[3].contains("a.webp"));
  }

  @Test
  void aDamagedImageIsLeftOutOfAFolderAndRefusedByName() throws IOException {
    put("study/p/c.png", "damaged");
    Links.create(folder.resolve("study/p/d.png"), folder.resolve("gone"));
    String messages = run(4, MONTAGE);
    assertTrue(messages.contains("2 of 4") && messages.contains("d.png is left out"), messages);
    run(2, "montage ~/study/p/a.png ~/study/p/b.png ~/study/p/c.png -o ~/new");
  }

  @Test
  void aFieldWithTheNameOfAResultIsUsedBesideResults() throws IOException {
    run(0, "montage ~/study/p -o ~/study/p --export-tiles --export-landmarks");
    Files.move(folder.resolve("c.png"), folder.resolve("study/p/blend.jpg"));
    assertTrue(run(0, "montage ~/study/p -o ~/study/p --overwrite").contains("All 3 fields"));
    assertTrue(run(2, "batch ~/study -o ~/study/p").contains("like an eye"));
  }

  @Test
  void landmarksThatNoImageTakesAreNamedEvenIfTheyAreFaulty() throws IOException {
    put("study/p/a.png.csv", "x,y\n1,2\n");
    put("study/p/units.csv", "x (mm),y (mm)\n1,2\n");
    put("study/p/typo.csv", "x,y\n1,2\n3,four\n");
    put("study/p/all.csv", "image,x,y\na.png,1,2\nb.png,3,4\n");
    String messages = run(4, MONTAGE);
    assertFalse(messages.contains("all.csv"), messages);
    for (String name : List.of("a.png.csv", "units.csv", "typo.csv")) {
      assertTrue(messages.contains(name + " is left out"), messages);
    }
  }

  @Test
  void noEyeHidesInAnOutputFolder() throws IOException {
    Folders.copy(folder.resolve("other"), folder.resolve("study/site"));
    assertTrue(run(2, "batch ~/study -o ~/study/site").contains("like an eye"));
    put("list.csv", "eye,file\np,study/p/a.png\np,study/p/b.png\n");
    run(0, "batch ~/list.csv -o ~/study");
    run(0, "batch ~/list.csv -o ~/study/earlier --export-tiles");
    Files.copy(folder.resolve("c.png"), folder.resolve("study/earlier/p/figure.png"));
    Run.of(folder, BATCH);
    assertEquals(
        List.of("p", "site/p"),
        Folders.rows(folder.resolve("out/summary.csv")).stream().map(row -> row[0]).toList());
  }

  @Test
  void aDamagedStateDoesNotExposeAMontageToAnotherStudy() throws IOException {
    startAfter(BATCH);
    put("out/p/batch-state.json", "{");
    assertTrue(run(4, "batch ~/other -o ~/out").contains("another eye"));
    assertTrue(run(4, BATCH).contains("its state is damaged"));
    assertTrue(run(0, BATCH + " --overwrite").contains("Stitching p"));
  }

  @Test
  void resultsWithoutARecordAreNeverReplaced() throws IOException {
    startAfter(MATCH);
    forgetRecords();
    Map<String, Integer> before = Folders.contents(folder.resolve("out"));
    String refusal = run(2, MATCH + " --overwrite");
    assertEquals(1, refusal.lines().count());
    for (String part : List.of("no record", "correspondences.csv", "registration.json")) {
      assertTrue(refusal.contains(part), refusal);
    }
    assertEquals(before, Folders.contents(folder.resolve("out")));
    Files.copy(folder.resolve("study/p/a.png"), folder.resolve("out/a.png"));
    Files.copy(folder.resolve("study/p/b.png"), folder.resolve("out/b.png"));
    assertTrue(run(0, "montage ~/out -o ~/new").contains("Both fields"));
  }

  @Test
  void aBatchWithoutRecordsResumesAndReplacesNothing() throws IOException {
    startAfter(BATCH);
    forgetRecords();
    Map<String, Integer> before = Folders.contents(folder.resolve("out/p"));
    String edited = Files.readString(folder.resolve("out/summary.csv")) + "my note\n";
    put("out/summary.csv", edited);
    assertTrue(run(0, BATCH).contains("1 kept"));
    assertEquals(edited, Files.readString(folder.resolve("out/earlier-summary.csv")));
    assertTrue(Files.exists(folder.resolve("out/earlier-index.html")));
    for (String option : List.of("", " --overwrite")) {
      assertTrue(run(4, "batch ~/other -o ~/out" + option).contains("no record"));
    }
    assertEquals(before, Folders.contents(folder.resolve("out/p")));
  }

  @Test
  void aPartialEyeShowsItsDoubtsEverywhere() throws IOException {
    put("study/p/d.webp", WEBP);
    assertFalse(run(4, BATCH).contains("DOUBTFUL"));
    String state = Files.readString(folder.resolve("out/p/batch-state.json"));
    put(
        "out/p/batch-state.json",
        state.replace("\"reason\"", "\"doubts\": \"It is <odd>.\", \"reason\""));
    List<String> messages = run(4, BATCH).lines().toList();
    assertTrue(messages.get(messages.size() - 1).contains("DOUBTFUL"), messages.toString());
    assertTrue(Files.readString(folder.resolve("out/summary.csv")).contains(",It is <odd>.,"));
    assertTrue(Files.readString(folder.resolve("out/index.html")).contains("It is &lt;odd"));
  }

  /** A new setting at its default must not enter the digest, or every study is stitched again. */
  @Test
  void anEyeThatTheFirstReleaseFinishedIsKept() throws IOException {
    Files.createDirectories(folder.resolve("real/p"));
    for (String name : List.of("center.jpg", "left.jpg")) {
      // That release's samples had no comment.
      String jpeg = Files.readString(Path.of("test-images", name), ISO_8859_1);
      put("real/p/" + name, jpeg.replaceFirst("(?s)\\xff\\xfe..0022,000C.*?: 45", ""));
    }
    for (String name :
        List.of(
            "correspondences.csv", "montage-outlines.zip", "report.html", "registration.json")) {
      put("out/p/" + name, "earlier");
    }
    try (InputStream state = getClass().getResourceAsStream("batch-state-1.json")) {
      Files.copy(state, folder.resolve("out/p/batch-state.json"));
    }
    assertTrue(run(0, "batch ~/real -o ~/out --coordinates-only").contains("1 done; 1 kept"));
  }

  /** Makes the output what a version without records left. */
  private void forgetRecords() throws IOException {
    List<Path> files = Folders.everythingIn(folder.resolve("out"));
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
