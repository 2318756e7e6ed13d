package retinamontage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.batch.Batch;
import retinamontage.batch.Decision;
import retinamontage.batch.SignOff;
import retinamontage.batch.StudyQueue;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.Destination;
import retinamontage.option.Settings;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SmallFields;

/** What the commands do where files can be held open, names are reserved, and no shell expands. */
class WindowsFilesTest {
  private static final String BATCH = "batch ~/study -o ~/out";
  private static final String WITH_OUTLINES = "batch ~/study.csv -o ~/series --series";

  @TempDir static Path original;
  @TempDir Path folder;

  private final List<InputStream> held = new ArrayList<>();

  @BeforeAll
  static void stitchAnEye() throws IOException {
    SmallFields.write(SimulatedEye.load(), 1, original.resolve("study/p"), "a.png", "b.png");
    Files.writeString(
        original.resolve("study.csv"),
        "eye,file,date,outlines\np,study/p/a.png,2020-01-01,no lesion\np,study/p/b.png,2021-01-01,no lesion\n");
    assertEquals(0, Run.of(original, BATCH).status());
  }

  @BeforeEach
  void copyTheStudy() throws IOException {
    for (String name : List.of("study", "study.csv", "out")) {
      Folders.copy(original.resolve(name), folder.resolve(name));
    }
  }

  /** Like Excel, this stream lets others read the file, but not move it. */
  private void hold(String name) {
    try {
      held.add(new FileInputStream(folder.resolve(name).toFile()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @AfterEach
  void release() throws IOException {
    for (InputStream stream : held) {
      stream.close();
    }
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  void anOpenResultIsNamedBeforeTheWork() throws IOException {
    Map<String, Integer> before = Folders.contents(folder.resolve("out/p"));
    hold("out/p/correspondences.csv");
    String refusal = run(2, "montage ~/study/p -o ~/out/p --overwrite");
    assertTrue(refusal.contains("correspondences.csv is open in another program"), refusal);
    assertEquals(1, refusal.lines().count(), refusal);
    assertTrue(run(0, BATCH).contains("1 kept"));
    assertTrue(run(4, BATCH + " --overwrite").contains("correspondences.csv is open"));
    assertEquals(before, Folders.contents(folder.resolve("out/p")));
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  void anOpenSummaryStopsABatchAtOnceButNoShardAndNoDecision() throws IOException {
    hold("out/summary.csv");
    String refusal = run(2, BATCH + " --overwrite");
    assertTrue(refusal.contains("summary.csv is open") && !refusal.contains("Stitching"), refusal);
    run(0, BATCH + " --shard 1/2");
    StudyQueue queue = StudyQueue.in(folder.resolve("out")).orElseThrow();
    queue.decide(queue.eyes().get(0), Decision.Kind.ACCEPTED, "", "Ann");
    String unpublished = assertThrows(InputException.class, queue::publish).getMessage();
    assertTrue(unpublished.contains("summary.csv is open"), unpublished);
    release();
    assertEquals(SignOff.State.ACCEPTED, queue.publish().get(0).signOff.state());
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  void aSummaryThatIsOpenedDuringTheBatchCostsNoEye() throws IOException {
    Folders.copy(folder.resolve("study/p"), folder.resolve("study/q"));
    Progress opening =
        new Progress() {
          @Override
          public synchronized void show(String step, double fraction) {
            hold("out/summary.csv");
          }

          @Override
          public boolean isCancelled() {
            return false;
          }
        };
    Batch batch =
        Batch.of(folder.resolve("study"), Settings.NONE, Destination.to(folder.resolve("out")));
    String refusal = assertThrows(InputException.class, () -> batch.whole(opening)).getMessage();
    assertTrue(refusal.contains("summary.csv is open") && refusal.contains("are kept"), refusal);
    release();
    assertTrue(run(0, BATCH).contains("2 kept"));
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  void anOpenTableOfLesionsStopsABatchAtOnce() {
    Run first = Run.of(folder, WITH_OUTLINES);
    assertTrue(Files.exists(folder.resolve("series/growth.csv")), first.err());
    hold("series/growth.csv");
    String refusal = run(2, WITH_OUTLINES + " --overwrite");
    assertTrue(refusal.contains("growth.csv is open") && !refusal.contains("Aligning"), refusal);
  }

  @Test
  void aUsersTableOfLesionsStopsOnlyABatchThatWouldReplaceItAndAtOnce() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("series")).resolve("growth.csv"), "mine");
    String refusal = run(2, WITH_OUTLINES);
    assertTrue(refusal.contains("growth.csv already") && !refusal.contains("Aligning"), refusal);
    Files.writeString(folder.resolve("out/growth.csv"), "mine");
    run(0, BATCH);
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  void theNamesOfDevicesAreRefused() throws IOException {
    for (String line :
        List.of(
            "montage ~/study/p -o CON",
            "batch ~/study -o ~/aux/out",
            "detect ~/study/p/a.png -o ~/NUL.csv",
            "export ~/out/p/registration.json --from a.png --to b.png -o ~/com1.nii.gz")) {
      String refusal = run(2, line);
      assertTrue(refusal.contains("for a device") && refusal.lines().count() == 1, refusal);
    }
    Files.writeString(
        folder.resolve("c.csv"), "eye,file\nCON/1,study/p/a.png\nCON/1,study/p/b.png");
    assertTrue(run(4, "batch ~/c.csv -o ~/controls").contains("CON for a device"));
    run(0, "detect ~/study/p/a.png -o ~/CONTROL/null.csv");
  }

  @Test
  void aNameThatNoFileCanHaveIsBadInput() {
    assertTrue(run(2, "montage ~/study/p -o ~/new --edits a\0.json").contains("No file can have"));
    String refusal = run(2, "detect ~/study/p/a.png -o ~/" + "n".repeat(300) + ".csv");
    assertFalse(refusal.contains("disk space"), refusal);
  }

  @Test
  void whatSystemsLeaveBesideImagesIsNoOperandUnlessItIsAlone() throws IOException {
    Files.write(folder.resolve("study/p/._a.png"), "\0\5\26\7".getBytes(UTF_8));
    run(0, "detect -o ~/a.csv --overwrite ~/study/p/._a.png ~/study/p/a.png ~/study/p/Thumbs.db");
    assertTrue(run(2, "detect ~/study/p/._a.png -o ~/b.csv").contains("._a.png"));
    String refusal = run(2, "detect ~/study/p/a.png --mask ~/study/p/._a.png -o ~/b.csv");
    assertTrue(refusal.contains("._a.png"), refusal);
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  void aQuotedPatternIsExpanded() throws IOException {
    Files.write(folder.resolve("study/p/._a.png"), "\0\5\26\7".getBytes(UTF_8));
    run(0, "detect ~/study/p/*A.P?G -o ~/a.csv");
    assertTrue(run(2, "montage ~/study/p/*.jpg -o ~/new").contains("No file matches"));
    assertTrue(run(2, "montage ~/none/*.png -o ~/new").contains("No file matches"));
  }

  private String run(int status, String line) {
    Run run = Run.of(folder, line);
    assertEquals(status, run.status(), run.err());
    return run.err();
  }
}
