package retinamontage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The scripts that start the program. */
class ScriptsTest {
  /** Runs task 2 of an array, or a plain job, with Slurm's own variables and no others. */
  private static final String SBATCH_WITHOUT_EXPORT =
      """
      #!/bin/sh
      task=
      while [ "$1" != /dev/stdin ]; do
        case $1 in --array=*) task=SLURM_ARRAY_TASK_ID=2 ;; esac
        shift
      done
      shift
      env -i SLURM_MEM_PER_NODE=4096 $task /bin/sh -s "$@" >&2
      echo 7
      """;

  @TempDir Path folder;

  @Test
  void bothLaunchersTuneJavaAlike() throws IOException {
    Set<String> posix = javaOptions("retina-montage");
    assertTrue(posix.remove("-XX:+UseTransparentHugePages"), "Only Linux has these");
    assertEquals(posix, javaOptions("retina-montage.cmd"));
  }

  /** With their numbers, but without their paths. */
  private static Set<String> javaOptions(String launcher) throws IOException {
    return Pattern.compile("-XX:[+-]?\\w++(?!\\*)(=\\d[\\w.]*)?")
        .matcher(Files.readString(Path.of(launcher)))
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs a POSIX shell")
  void slurmJobsNeedNothingFromTheEnvironment() throws Exception {
    Path script = Files.createDirectory(folder.resolve("docs")).resolve("slurm-batch.sh");
    Files.copy(Path.of("docs/slurm-batch.sh"), script);
    writeScript("sbatch", SBATCH_WITHOUT_EXPORT);
    writeScript("retina-montage", "#!/bin/sh\nIFS='|'\necho \"$JAVA_HOME|$JAVA_OPTS|$*\"\n");
    ProcessBuilder submit =
        new ProcessBuilder("sh", script.toString(), "my study", "out", "20", "--scale", "0.5");
    submit.environment().merge("PATH", folder.toString(), (path, own) -> own + ":" + path);
    submit.environment().put("JAVA_HOME", "/a jdk");
    submit.environment().put("JAVA_OPTS", "-Xss2m");
    Process process = submit.redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), printed);
    String job = "/a jdk|-XX:MaxRAM=4096m -Xss2m|batch|my study|-o|out|--scale|0.5|";
    assertEquals(
        List.of(job + "--shard|2/20", job + "--merge"), printed.lines().toList().subList(1, 3));
  }

  private void writeScript(String name, String text) throws IOException {
    assertTrue(Files.writeString(folder.resolve(name), text).toFile().setExecutable(true));
  }
}
