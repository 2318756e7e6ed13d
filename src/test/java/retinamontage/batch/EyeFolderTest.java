package retinamontage.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.io.image.MutatedFilesTest;

/** Users resume old batches: the sample, and the digest in it, must always mean the same. */
class EyeFolderTest {
  private static final Path SAMPLE =
      Path.of("src/test/resources/retinamontage/io/batch-state-1.json");

  @TempDir Path folder;

  private Path state;
  private EyeFolder eye;
  private Fingerprint inputs;

  @BeforeEach
  void layOutTheSamplesEye() throws IOException {
    eye = EyeFolder.in(folder, "p");
    Files.writeString(Files.createDirectory(eye.path()).resolve("montage.tif"), "pixels");
    state = Files.copy(SAMPLE, eye.path().resolve("batch-state.json"));
    Path a = Files.writeString(folder.resolve("a.png"), "first");
    Path b = Files.writeString(folder.resolve("b.png"), "second");
    inputs = new Fingerprint(List.of(a, b), Map.of("scale", 0.5), "");
  }

  @Test
  void versionOneIsStillUnderstood() {
    EyeOutcome read = eye.outcomeFor(inputs, List.of());
    assertEquals(
        List.of(EyeStatus.PARTIAL, "c.png is left out.", 2, 0.25, 1.5),
        List.of(read.status, read.reason, read.fieldsUsed, read.figures.errorPx, read.seconds));
  }

  @Test
  void writingLosesNothingThatWasRead() throws IOException {
    for (Path sample : List.of(SAMPLE, SAMPLE.resolveSibling("batch-state-2.json"))) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      EyeState.read(sample).orElseThrow().toJson().writeTo(out);
      assertEquals(Files.readString(sample), out.toString(UTF_8));
    }
  }

  @Test
  void aNewerStateIsReplacedOnlyOnRequest() throws IOException {
    Files.writeString(state, Files.readString(SAMPLE).replace("Version\": 1", "Version\": 3"));
    String message =
        assertThrows(InputException.class, () -> eye.outcomeFor(inputs, List.of())).getMessage();
    assertTrue(message.contains("newer version"), message);
    Files.delete(state);
    Files.delete(eye.path().resolve("montage.tif"));
    end(false, EyeStatus.FAILED);
    Files.writeString(state, "{\"formatVersion\": 3}");
    end(true, EyeStatus.UNMATCHED);
    assertEquals(EyeStatus.UNMATCHED, eye.outcomeFor(inputs, List.of()).status);
  }

  @Test
  void aDamagedStateOrAnEmptyResultIsRedone() throws IOException {
    for (String damaged : List.of("", "{\"formatVersion\": 1, \"sta", "[".repeat(100_000))) {
      Files.writeString(state, damaged);
      assertEquals(EyeStatus.PENDING, eye.outcomeFor(inputs, List.of()).status);
    }
    Files.write(state, Files.readAllBytes(SAMPLE));
    Files.writeString(eye.path().resolve("montage.tif"), "");
    assertEquals(EyeStatus.PENDING, eye.outcomeFor(inputs, List.of()).status);
  }

  @Test
  void aMutatedStateIsReadOrRedone() throws IOException {
    Random random = new Random(7);
    for (int trial = 0; trial < 300; trial++) {
      Files.write(state, MutatedFilesTest.mutate(Files.readAllBytes(SAMPLE), random));
      try {
        EyeStatus status = eye.outcomeFor(inputs, List.of()).status;
        assertTrue(status == EyeStatus.PARTIAL || status == EyeStatus.PENDING);
      } catch (InputException refusal) {
        assertTrue(refusal.getMessage().contains("newer version"), refusal.getMessage());
      }
    }
  }

  @Test
  void aMontageThatTheUserMadeOfAFailedEyeStays() throws IOException {
    Files.delete(state);
    Files.delete(eye.path().resolve("montage.tif"));
    end(false, EyeStatus.FAILED);
    Files.writeString(eye.path().resolve("montage.tif"), "made by hand");
    assertThrows(InputException.class, () -> end(true, EyeStatus.FAILED));
  }

  private void end(boolean overwrite, EyeStatus status) {
    try (EyeFolder.Attempt attempt = eye.begin(inputs, overwrite, name -> true)) {
      attempt.endWithoutMontage(EyeOutcome.withoutMontage(status, "No montage."));
    }
  }
}
