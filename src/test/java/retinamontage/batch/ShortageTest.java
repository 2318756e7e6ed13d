package retinamontage.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;
import retinamontage.option.Settings;

/** What {@link Lanes} relies on to keep a shortage of memory out of an eye's outcome. */
class ShortageTest {
  private static final Path IMAGE = Path.of("test-images/center.jpg");

  @Test
  void aDecoderThatRunsOutOfMemoryCounts() {
    long before = Limits.shortageCount();
    assertThrows(
        InputException.class,
        () ->
            InputFile.decode(
                IMAGE,
                file -> {
                  throw new OutOfMemoryError();
                }));
    assertTrue(Limits.shortageCount() > before);
  }

  @Test
  void aStoppedEyeRecordsNoRefusal(@TempDir Path folder) throws IOException {
    Files.copy(IMAGE, Files.createDirectories(folder.resolve("study/eye")).resolve("lone.jpg"));
    Path output = folder.resolve("results");
    Study study = Study.read(folder.resolve("study"), output, false, Settings.NONE, Progress.NONE);
    EyeJob job = new EyeJob(study.eyesOf("eye").get(0), Settings.NONE, output);
    Progress stoppedOnceStarted =
        new Progress() {
          private boolean hasStarted;

          @Override
          public void show(String step, double fraction) {
            hasStarted = true;
          }

          @Override
          public boolean isCancelled() {
            return hasStarted;
          }
        };
    assertThrows(CancellationException.class, () -> job.run(false, stoppedOnceStarted));
    assertEquals(EyeStatus.PENDING, job.recordedOutcome().status);
    assertEquals(EyeStatus.UNMATCHED, job.run(false, Progress.NONE).status);
  }
}
