package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every fault in every place of every command. A command joins with one line in {@link #COMMANDS},
 * whose placeholders say what kinds of input it takes.
 */
class BadInputTest {
  private static final String MATCH =
      "match test-images/center.jpg {image} --fixed-landmarks test-images/center.roi"
          + " --moving-landmarks {landmarks} -o {folder} {optics}";

  private static final String MATCH_POINTS = "match-points docs/panorama.csv {points} -o {folder}";
  private static final String DETECT = "detect {image} -o {file}.csv";
  private static final String APPLY =
      "apply {registration} {image} --from {name} --to montage -o {file}.tif";
  private static final String MEASURE = "measure {image} {rois} -o {file}.csv {optics}";

  private static final String BATCH = "batch {study} -o {batch} {optics}";

  private static final List<String> COMMANDS =
      List.of(
          BATCH,
          MATCH,
          MATCH_POINTS,
          "match-points docs/panorama.csv {image} --moving-landmarks {landmarks} -o {folder}",
          DETECT,
          "project {image} -o {file}.tif",
          "montage test-images/center.jpg {image} -o {folder} {optics}",
          "align test-images/center.jpg {image} -o {folder} {optics}",
          APPLY,
          "apply {registration} {points} --from center.jpg --to {name} -o {file}.csv",
          "export {registration} --from {name} --to montage -o {file}.tif",
          MEASURE,
          "measure {registration} {rois} --on {name}",
          "map-points {registration} {points} --from {name} --to center.jpg");

  /** A good value for each placeholder. */
  private static final Map<String, String> GOOD =
      Map.ofEntries(
          Map.entry("{image}", "test-images/left.jpg"),
          Map.entry("{landmarks}", "test-images/left.roi"),
          Map.entry("{points}", "test-images/left.roi"),
          Map.entry("{registration}", "src/test/resources/retinamontage/io/registration-1.json"),
          Map.entry("{study}", "test-images"),
          Map.entry("{batch}", "~/out"),
          Map.entry("{name}", "left.jpg"),
          Map.entry("{rois}", "test-images/left.roi"),
          Map.entry("{file}", "~/new/result"),
          Map.entry("{folder}", "~/out"),
          Map.entry("{optics}", "--axial-length 24"));

  private static final List<Fault> FAULTS =
      List.of(
          new Fault("{image}", "~/absent.jpg", "absent.jpg"),
          new Fault("{image}", "~/text.jpg", "text.jpg"),
          new Fault("{image}", "~/empty", "empty"),
          new Fault("{landmarks}", "~/absent.csv", "absent.csv"),
          new Fault("{landmarks}", "~/empty", "empty"),
          new Fault("{landmarks}", "~/words.csv", "words.csv"),
          new Fault("{landmarks}", "~/nan.csv", "nan.csv"),
          new Fault("{landmarks}", "~/off.csv", "lies off"),
          new Fault("{points}", "~/absent.csv", "absent.csv"),
          new Fault("{points}", "~/words.csv", "words.csv"),
          new Fault("{points}", "~/nan.csv", "nan.csv"),
          new Fault("{registration}", "~/absent.json", "absent.json"),
          new Fault("{registration}", "~/text.jpg", "text.jpg"),
          new Fault("{registration}", "~/empty", "empty"),
          new Fault("{study}", "~/absent", "absent"),
          new Fault("{study}", "~/empty", "empty"),
          new Fault("{study}", "~/words.csv", "words.csv"),
          new Fault("{study}", "test-images/left.jpg", "left.jpg"),
          new Fault("{study}", "macros", "holds no images"),
          new Fault("{batch}", "~/empty", "not a folder"),
          new Fault("{batch}", "~/used", "summary.csv"),
          new Fault("{name}", "other.jpg", "other.jpg"),
          new Fault("{rois}", "~/absent.zip", "absent.zip"),
          new Fault("{rois}", "~/two.csv", "not an ImageJ ROI"),
          new Fault("{file}", "~/empty/result", "not a folder"),
          new Fault("{file}", "~/taken", "already exists"),
          new Fault("{folder}", "~/empty", "not a folder"),
          new Fault("{folder}", "~/used", "report.html already exists"),
          new Fault("{optics}", "--field-of-view 0", "field of view"),
          new Fault("{optics}", "--field-of-view wide", "wide"),
          new Fault("{optics}", "--axial-length NaN", "axial length"));

  @TempDir Path folder;

  private record Fault(String placeholder, String value, String cause) {}

  @BeforeEach
  void writeBadFiles() throws IOException {
    Files.writeString(folder.resolve("empty"), "");
    for (String ending : List.of(".tif", ".csv")) {
      Files.writeString(folder.resolve("taken" + ending), "old");
    }
    Files.writeString(folder.resolve("text.jpg"), "no image");
    Files.writeString(folder.resolve("words.csv"), "x,y\n1,2\nthree,4\n5,6\n");
    Files.writeString(folder.resolve("nan.csv"), "x,y\n1,2\nNaN,4\n5,6\n");
    Files.writeString(folder.resolve("off.csv"), "x,y\n1,2\n9000,4\n5,6\n");
    Files.writeString(folder.resolve("two.csv"), "x,y\n300,200\n400,500\n");
    Files.writeString(folder.resolve("three.csv"), "x,y\n300,200\n400,500\n200,400\n");
    Files.writeString(Files.createDirectory(folder.resolve("used")).resolve("report.html"), "old");
    Files.writeString(folder.resolve("used/summary.csv"), "my own");
  }

  static List<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    for (String command : COMMANDS) {
      cases.add(arguments(command + " --no-such-option", "--no-such-option"));
      for (Fault fault : FAULTS) {
        if (command.contains(fault.placeholder)) {
          cases.add(arguments(command.replace(fault.placeholder, fault.value), fault.cause));
        }
      }
    }
    return cases;
  }

  static List<Arguments> casesOfOneCommand() {
    return List.of(
        arguments(APPLY.replace(".tif", ".jpg"), "wrong ending"),
        arguments(APPLY.replace("{name}", "montage"), "nothing would move"),
        arguments(APPLY.replace("{image}", "test-images/source/retina.jpg"), "same pixels"),
        arguments(APPLY + " --labels --interpolation cubic", "no effect"),
        arguments(APPLY + " --interpolation smooth", "smooth"),
        arguments(
            APPLY.replace("{image}", "{points}").replace(".tif", ".roi --labels"), "no effect"),
        arguments(MEASURE + " --pixel-spacing 0.01 --field-of-view 45", "no effect"),
        arguments("measure test-images/source/retina.jpg {rois} --camera flat", "pixel spacing"),
        arguments("measure {registration} {rois}", "--on"),
        arguments("measure {registration} {rois} --on montage --stereographic", "no effect"),
        arguments(DETECT + " --count 0", "count"),
        arguments(DETECT + " --channel 4", "no channel 4"),
        arguments(DETECT + " --mask test-images/left.roi", "no area"),
        arguments(DETECT + " --mask test-images/source/retina.jpg", "same size"),
        arguments(DETECT + " --mask ~/absent.png", "absent.png"),
        arguments(DETECT.replace(".csv", ".tif"), "wrong ending"),
        arguments(MATCH + " --moving-channel 0", "left.jpg has no channel"),
        arguments(MATCH + " --geometry-only --channel 1", "no effect"),
        arguments("batch ~ -o ~", "study's own folder"),
        arguments(BATCH + " --shard 0/2", "from 1 to N"),
        arguments(BATCH + " --shard 3/2", "from 1 to N"),
        arguments("batch ~/two.csv -o {batch} --volumes", "no effect"),
        arguments("batch ~/used -o {batch} --volumes", "no folders of B-scans"),
        arguments(BATCH + " --shard half", "half"),
        arguments(BATCH + " --shard 1/2 --merge", "exclude each other"),
        arguments("mtach", "Unknown command"),
        arguments(MATCH_POINTS + " --surface torus", "plane, sphere"),
        arguments(MATCH_POINTS + " --shape 90", "no numbers"),
        arguments(MATCH_POINTS + " --surface cone --shape 200", "1 to 180"),
        arguments(
            MATCH_POINTS + " --moving-surface ellipsoid --moving-shape 1,NaN,1", "three axes"),
        arguments(MATCH_POINTS + " --size wide", "2048x1024"),
        arguments(MATCH_POINTS + " --size 100x100", "lies off"),
        arguments(MATCH_POINTS + " --surface sphere --size 2048x4096", "beyond a pole"),
        arguments(MATCH_POINTS + " --neighbors 13", "neighbours"),
        arguments("match-points {image} {points} -o {folder}", "no points"),
        arguments("match-points {image} {points} -o {folder} --size 900x900", "no effect"),
        arguments("match test-images/center.jpg", "Missing required"),
        arguments(MATCH.replace("{image}", "test-images/center.jpg"), "same image"),
        arguments(MATCH.replace("{landmarks}", "~/two.csv") + " --geometry-only", "too few"),
        arguments(MATCH.replace("{landmarks}", "~/three.csv") + " --paired", "equally long"),
        arguments("match test-images/center.jpg {image} -o {folder} --paired", "no landmarks"),
        arguments(MATCH + " --paired --neighbors 5", "no effect"),
        arguments(MATCH + " --neighbors 1", "neighbours"),
        arguments(MATCH + " --dimension 4", "dimension"));
  }

  @ParameterizedTest
  @MethodSource({"cases", "casesOfOneCommand"})
  void oneMessageNamesTheCauseAndNothingIsWritten(String command, String cause) throws IOException {
    List<Path> before = files();
    String line = command;
    for (Map.Entry<String, String> good : GOOD.entrySet()) {
      line = line.replace(good.getKey(), good.getValue());
    }
    Run run = Run.of(folder, line);
    List<String> messages = run.err().lines().filter(text -> !text.endsWith("...")).toList();
    assertEquals(2, run.status(), run.err());
    assertEquals(1, messages.size(), run.err());
    assertTrue(messages.get(0).contains(cause), run.err());
    assertFalse(messages.get(0).contains("Exception"), run.err());
    assertEquals("", run.out());
    assertEquals(before, files());
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.sorted().toList();
    }
  }
}
