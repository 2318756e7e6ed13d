package retinamontage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.measure.Calibration;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.ExitStatus;
import retinamontage.core.Progress;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.TiffWriter;
import retinamontage.oct.Volume;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.simulation.SmallFields;
import retinamontage.workflow.BatchStitcher;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;

/** Each test starts with its own copy of a study of two good eyes, and of one run's results. */
@Timeout(300)
class BatchCommandTest {
  private static final String BATCH = "batch ~/study -o ~/out";
  private static final String AFRESH = "batch ~/study -o ~/new";

  @TempDir static Path original;
  @TempDir Path folder;

  @BeforeAll
  static void stitchOnce() throws IOException {
    SimulatedEye eye = SimulatedEye.load();
    SmallFields.write(eye, 1, original.resolve("study/p1"), "a.png", "b.png");
    SmallFields.write(eye, 2, original.resolve("study/site/p2/OS"), "a.png", "b.png");
    SmallFields.write(SimulatedEye.drawn(1), 3, original, "other-eye.png");
    Run run = Run.of(original, BATCH);
    assertEquals(0, run.status(), run.err());
  }

  @BeforeEach
  void copyTheStudyAndItsResults() throws IOException {
    Folders.copy(original.resolve("study"), folder.resolve("study"));
    Folders.copy(original.resolve("out"), folder.resolve("out"));
  }

  @Test
  void eachEyeGetsWhatTheMontageCommandMakes() throws IOException {
    assertEquals("p1=done site/p2/OS=done", statuses("out"));
    run(0, "montage ~/study/site/p2/OS --laterality OS -o ~/single");
    Map<String, Integer> ofBatch = Folders.contents(folder.resolve("out/site/p2/OS"));
    ofBatch.keySet().removeIf(name -> name.startsWith("batch-"));
    assertEquals(Folders.contents(folder.resolve("single")), ofBatch);
    String row = Files.readAllLines(folder.resolve("out/summary.csv")).get(2);
    assertTrue(row.matches("site/p2/OS,OS,done,,2,2,0\\.\\d+,[\\d.]+,,,,false,,,,,"), row);
  }

  @Test
  void badEyesStopNothingAndComeFirstInTheIndex() throws IOException {
    Path outlier = original.resolve("other-eye.png");
    Path field = folder.resolve("study/p1/a.png");
    Folders.copy(outlier, folder.resolve("study/site/p2/OS/c.png"));
    Folders.copy(field, folder.resolve("study/alone/a.png"));
    Folders.copy(field, folder.resolve("study/mixed/a.png"));
    Folders.copy(outlier, folder.resolve("study/mixed/b.png"));
    Folders.copy(field, folder.resolve("study/cut/a.png"));
    Files.writeString(folder.resolve("study/cut/b.png"), "no image");
    String messages = run(4, BATCH);
    assertEquals(
        "alone=unmatched cut=failed mixed=unmatched p1=done site/p2/OS=partial", statuses("out"));
    assertTrue(messages.contains("c.png is left out") && messages.contains("b.png is not"));
    assertFalse(Files.exists(folder.resolve("out/mixed/montage.tif")));
    String index = Files.readString(folder.resolve("out/index.html"));
    List<Integer> indices =
        List.of(">cut <", ">mixed <", ">site/p2/OS<", ">p1<").stream().map(index::indexOf).toList();
    assertEquals(indices.stream().filter(at -> at > 0).sorted().toList(), indices);
    assertTrue(index.contains("src=\"./site/p2/OS/batch-thumbnail.png\""));
    assertEquals("cut", stitched(run(4, BATCH)));
  }

  @Test
  void leftAndRightAreNeverJoinedHoweverWellTheyMatch() throws IOException {
    Files.writeString(
        folder.resolve("m.csv"), "eye,file,laterality\np,study/p1/a.png,R\np,study/p1/b.png,L");
    run(4, "batch ~/m.csv -o ~/new");
    assertEquals("p/OD=unmatched p/OS=unmatched", statuses("new"));
  }

  @Test
  void theDiscFillsAnEmptySideAndContradictsAWrongOne() throws IOException {
    Files.writeString(folder.resolve("study/p1/a.csv"), "label,x,y\nfovea,128,128\ndisc,40,120\n");
    Files.writeString(
        folder.resolve("m.csv"),
        "eye,file,laterality\np,study/p1/a.png,\np,study/p1/b.png,\nq,study/p1/a.png,OD\nq,study/p1/b.png,OD");
    for (int resumed = 0; resumed < 2; resumed++) {
      run(0, "batch ~/m.csv -o ~/new");
      List<String> rows = Files.readAllLines(folder.resolve("new/summary.csv"));
      assertTrue(rows.get(1).startsWith("p,OS,done,"), rows.get(1));
      assertTrue(rows.get(2).matches("q,OD,doubtful,.*The right eye is stated.*"), rows.get(2));
    }
    Path manifest = folder.resolve("m.csv");
    String wrong = Files.readString(manifest);
    for (String side : List.of("OS", "OD", "")) {
      Files.writeString(manifest, wrong.replace("OD", side));
      run(0, "batch ~/m.csv -o ~/new");
      String row = Files.readAllLines(folder.resolve("new/summary.csv")).get(2);
      assertTrue(row.startsWith(side.equals("OD") ? "q,OD,doubtful," : "q,OS,done,"), row);
    }
  }

  @Test
  void aLesionInOneFieldMakesTheEyeDoubtful() throws IOException {
    File field = folder.resolve("study/p1/a.png").toFile();
    BufferedImage later = ImageIO.read(field);
    Graphics2D pen = later.createGraphics();
    pen.setColor(new Color(0, 0, 0, 110));
    pen.fillOval(later.getWidth() * 2 / 5, later.getHeight() * 3 / 5, 14, 14);
    ImageIO.write(later, "png", field);
    run(0, AFRESH);
    assertEquals("p1=doubtful site/p2/OS=done", statuses("new"));
    for (String file : List.of("summary.csv", "p1/registration.json", "p1/report.html")) {
      String text = Files.readString(folder.resolve("new").resolve(file));
      assertTrue(text.contains("may be from different visits"), file);
    }
    assertTrue(
        Files.readString(folder.resolve("new/p1/report.html")).contains("a.png has a finding"));
  }

  @Test
  void aManifestsLengthGoesBeforeTheOption() throws IOException {
    Files.writeString(
        folder.resolve("m.csv"), "eye;file;AL\np1;study/p1/a.png;26,5\np1;study/p1/b.png;");
    assertEquals("p1", stitched(run(0, "batch ~/m.csv -o ~/out --axial-length 22")));
    String registration = Files.readString(folder.resolve("out/p1/registration.json"));
    assertTrue(registration.contains("\"axialLengthMm\": 26.5"), registration);
  }

  @Test
  void resultsAmongTheFieldsAreNoFields() throws IOException {
    run(0, "montage ~/study/p1 -o ~/study/p1 --export-tiles");
    assertTrue(run(0, "montage ~/study/p1 -o ~/single --coordinates-only").contains("Both fields"));
    assertEquals("", stitched(run(0, BATCH)));
    assertEquals("p1=done site/p2/OS=done", statuses("out"));
  }

  @Test
  void foldersOfBScansAreFusedAndWatched() throws IOException {
    SimulatedOct oct = new SimulatedOct(SimulatedEye.load());
    Scan scan = Scan.of(128, 96, 64);
    writeBScans(oct.structure(scan), folder.resolve("oct/p/macula"));
    writeBScans(oct.structure(scan.aimed(-7, 1, 2)), folder.resolve("oct/p/disc"));
    String batch = "batch ~/oct -o ~/new --volumes";
    run(0, batch);
    // Scans as coarse as these may agree poorly, and then the summary must warn as the report does.
    boolean warned =
        Files.readString(folder.resolve("new/p/report.html")).contains("Little of the");
    assertEquals(warned ? "p=doubtful" : "p=done", statuses("new"));
    assertEquals(
        warned, Files.readString(folder.resolve("new/index.html")).contains("1 is doubtful"));
    assertTrue(ImageFiles.sliceCount(folder.resolve("new/p/volume.tif")) >= scan.bScans());
    Files.copy(
        folder.resolve("oct/p/disc/4.tif"), folder.resolve("oct/p/disc/5.tif"), REPLACE_EXISTING);
    assertTrue(run(4, batch + " --merge").contains("have changed"));
  }

  private static void writeBScans(Volume volume, Path directory) throws IOException {
    Files.createDirectories(directory);
    for (int y = 0; y < volume.bScans; y++) {
      try (OutputStream out = Files.newOutputStream(directory.resolve(y + ".tif"))) {
        TiffWriter.write(volume.bScan(y), new Calibration(), out);
      }
    }
  }

  @Test
  void aRerunTouchesNoFinishedEyeEvenInACopiedStudy() throws IOException {
    Map<Path, FileTime> before = dates(folder.resolve("out/p1"));
    assertEquals("", stitched(run(0, BATCH)));
    assertEquals(before, dates(folder.resolve("out/p1")));
    assertSameAsOneRun("out");
  }

  @Test
  void changedFilesAndSettingsAreRedone() throws IOException {
    Files.move(folder.resolve("study/p1/b.png"), folder.resolve("study/p1/c.png"));
    assertEquals("p1", stitched(run(0, BATCH)));
    Files.delete(folder.resolve("out/p1/montage.tif"));
    assertEquals("p1", stitched(run(0, BATCH)));
    for (String option :
        List.of(
            "--scale 0.5",
            "--stack",
            "--channel 1",
            "--blending none",
            "--field-of-view 40",
            "--reference a.png")) {
      run(4, BATCH + " --merge " + option);
      assertEquals("p1=pending site/p2/OS=pending", statuses("out"), option);
    }
    assertEquals("p1", stitched(run(0, BATCH + " --shard 1/2 --overwrite")));
  }

  @Test
  void anEditThatKeepsSizeAndDateIsNoticed() throws IOException {
    Path landmarks = Files.writeString(folder.resolve("study/p1/a.csv"), "x,y\n99,99\n");
    assertEquals("p1", stitched(Run.of(folder, BATCH).err()));
    FileTime date = Files.getLastModifiedTime(landmarks);
    Files.setLastModifiedTime(Files.writeString(landmarks, "x,y\n99,98\n"), date);
    assertTrue(run(4, BATCH + " --merge").contains("have changed"));
  }

  @Test
  void anEyeThatNoLongerJoinsLosesItsMontage() throws IOException {
    Files.copy(
        original.resolve("other-eye.png"), folder.resolve("study/p1/b.png"), REPLACE_EXISTING);
    run(4, BATCH);
    assertEquals(
        Set.of(".retina-montage", "batch-state.json"),
        Set.of(folder.resolve("out/p1").toFile().list()));
  }

  @Test
  void resultsSurviveFilesThatAreOutOfReach() throws IOException {
    Files.writeString(folder.resolve("m.csv"), "eye,file\np1,away/a.png\np1,away/b.png");
    assertTrue(run(4, "batch ~/m.csv -o ~/out").contains("does not exist"));
    assertEquals("", stitched(run(0, BATCH)));
  }

  @Test
  void resultsOfOtherCommandsStay() throws IOException {
    Files.delete(folder.resolve("out/p1/batch-state.json"));
    Map<Path, FileTime> before = dates(folder.resolve("out/p1"));
    assertTrue(run(4, BATCH).contains("already holds results"));
    assertEquals(before, dates(folder.resolve("out/p1")));
  }

  @Test
  void mergedShardsEqualOneRun() throws IOException {
    assertEquals("site/p2/OS", stitched(run(0, AFRESH + " --shard 2/3")));
    assertEquals("", stitched(run(0, AFRESH + " --shard 3/3")));
    assertFalse(Files.exists(folder.resolve("new/summary.csv")));
    run(4, AFRESH + " --merge");
    assertEquals("p1=pending site/p2/OS=done", statuses("new"));
    run(0, AFRESH + " --shard 1/3");
    run(0, AFRESH + " --merge");
    assertSameAsOneRun("new");
  }

  @Test
  void aCancelledRunKeepsItsFinishedEyes() throws IOException {
    Progress cancelling =
        (step, fraction) -> {
          if (step.contains("site/p2/OS")) {
            throw new CancellationException();
          }
        };
    BatchStitcher batch =
        BatchStitcher.of(
            folder.resolve("study"), MontageSettings.defaults(), Output.to(folder.resolve("new")));
    Throwable cancelled = assertThrows(CancellationException.class, () -> batch.run(cancelling));
    assertTrue(ExitStatus.explain(cancelled).contains("resume"));
    assertFalse(stitched(run(0, AFRESH)).contains("p1"));
    assertSameAsOneRun("new");
  }

  @Test
  void aRunThatIsKilledWhileItWritesResumesToTheSameResults() throws Exception {
    Path halfWritten = folder.resolve("new/p1/.retina-montage/results/new/correspondences.csv");
    Path written = folder.resolve("new/p1/correspondences.csv");
    Process batch = start();
    try {
      while (batch.isAlive() && !Files.exists(halfWritten) && !Files.exists(written)) {
        Thread.sleep(1);
      }
    } finally {
      assertNotEquals(0, batch.destroyForcibly().waitFor());
    }
    assertFalse(Files.exists(folder.resolve("new/summary.csv")));
    run(0, AFRESH);
    assertSameAsOneRun("new");
  }

  /** The shell's limit on a file's size, in blocks, makes writes fail as a full disk does. */
  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs a POSIX shell's ulimit")
  void aRunThatCannotWriteResumesToTheSameResults() throws Exception {
    Process batch = start("sh", "-c", "ulimit -f 100 && exec \"$@\"", "sh");
    String messages = new String(batch.getInputStream().readAllBytes(), UTF_8);
    assertEquals(4, batch.waitFor(), messages);
    assertTrue(messages.contains("Free some disk space"), messages);
    assertEquals("p1=failed site/p2/OS=failed", statuses("new"));
    assertFalse(Files.exists(folder.resolve("new/p1/registration.json")));
    run(0, AFRESH);
    assertSameAsOneRun("new");
  }

  private Process start(String... wrapper) throws IOException {
    List<String> words = new ArrayList<>(List.of(wrapper));
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path")));
    words.addAll(List.of(Main.class.getName(), "batch", "study", "-o", "new"));
    return new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true).start();
  }

  private String run(int status, String line) {
    Run run = Run.of(folder, line);
    assertEquals(status, run.status(), run.err());
    return run.err();
  }

  private static String stitched(String messages) {
    return messages
        .lines()
        .filter(line -> line.startsWith("Stitching "))
        .map(line -> line.split(" ")[1])
        .collect(Collectors.joining(" "));
  }

  private String statuses(String output) {
    Path summary = folder.resolve(output).resolve("summary.csv");
    return Folders.rows(summary).stream()
        .map(row -> row[0] + "=" + row[2])
        .collect(Collectors.joining(" "));
  }

  private void assertSameAsOneRun(String output) throws IOException {
    assertEquals(
        Folders.contents(original.resolve("out")), Folders.contents(folder.resolve(output)));
  }

  private static Map<Path, FileTime> dates(Path eye) throws IOException {
    Map<Path, FileTime> dates = new TreeMap<>();
    for (Path file : Folders.everythingIn(eye)) {
      dates.put(file, Files.getLastModifiedTime(file));
    }
    dates.keySet().removeIf(Files::isDirectory);
    return dates;
  }
}
