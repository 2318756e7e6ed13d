package retinamontage.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestVolumesTest {
  /** Platforms may round a sine differently, and so a voxel by one level. */
  @Test
  void theFilesAreWhatTheSimulatorWrites(@TempDir Path folder) throws IOException {
    TestVolumes.write(folder);
    for (String name : List.of("left.tif", "right.tif")) {
      byte[] kept = Files.readAllBytes(TestVolumes.FOLDER.resolve(name));
      byte[] fresh = Files.readAllBytes(folder.resolve(name));
      assertEquals(fresh.length, kept.length);
      assertTrue(
          IntStream.range(0, kept.length)
              .allMatch(i -> Math.abs((byte) (kept[i] - fresh[i])) <= 1));
    }
  }
}
