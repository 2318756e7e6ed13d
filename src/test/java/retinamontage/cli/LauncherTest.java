package retinamontage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The shell's launcher in a release, on a Java that only prints its arguments. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs a POSIX shell")
class LauncherTest {
  @TempDir Path release;

  @BeforeEach
  void unpackWithACache() throws IOException {
    Files.copy(Path.of("retina-montage"), release.resolve("retina-montage"));
    Files.createDirectories(release.resolve("target"));
    Files.writeString(release.resolve("target/classes-jdk.aot"), "classes");
    date(Files.createFile(release.resolve("target/classes-jdk.jsa")), 2000);
    date(Files.createFile(release.resolve("retina-montage.jar")), 2000);
    Path java = Files.createDirectories(release.resolve("jdk/bin")).resolve("java");
    assertTrue(Files.writeString(java, "#!/bin/sh\necho \"$@\"\n").toFile().setExecutable(true));
  }

  @Test
  void theCacheIsUsedWithoutItsMachineCode() throws Exception {
    String options = launch();
    assertTrue(options.contains("-XX:AOTCache=") && options.contains("-XX:-AOTAdapterCaching"));
  }

  @Test
  void anotherJarsCacheIsNeitherUsedNorWaitedFor() throws Exception {
    Files.createSymbolicLink(release.resolve("target/build.lock"), Path.of("another-host:1"));
    for (int day : new int[] {1000, 3000}) {
      date(release.resolve("retina-montage.jar"), day);
      assertFalse(launch().contains("-XX:AOTCache="));
    }
  }

  @Test
  void itRunsWhereTheLockCannotBeMade() throws Exception {
    Files.createFile(release.resolve("target/build.lock"));
    Files.delete(release.resolve("target/classes-jdk.jsa"));
    assertTrue(launch().contains("retina-montage.jar --version"));
  }

  private static void date(Path file, int day) throws IOException {
    Files.setLastModifiedTime(file, FileTime.from(day, TimeUnit.DAYS));
  }

  private String launch() throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", release.resolve("retina-montage").toString(), "--version");
    builder.environment().put("JAVA_HOME", release.resolve("jdk").toString());
    Process process = builder.redirectErrorStream(true).start();
    try {
      assertTrue(process.waitFor(1, TimeUnit.MINUTES));
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertEquals(0, process.exitValue(), printed);
      return printed;
    } finally {
      process.destroy();
    }
  }
}
