package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.gui.OvalRoi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.simulation.SmallFields;

/** Where files lie, what they are called and the user's locale change nothing, in any command. */
class NamesAndLocalesTest {
  /** Capital and small I are what a Turkish locale would change. */
  private static final List<String> COMMANDS =
      List.of(
          "detect ~/in/I.TIF -o ~/points.CSV --count 20",
          "match ~/in/I.TIF ~/in/i2.png -o ~/pair --axial-length 23.5",
          "match-points ~/points.CSV ~/points.CSV -o ~/points --surface FISHEYE --size 256x256",
          "map-points ~/pair/registration.json ~/points.CSV --from I.TIF --to i2.png",
          "apply ~/pair/registration.json ~/in/I.TIF --from I.TIF --to i2.png -o ~/warped.TIF"
              + " --interpolation LINEAR",
          "export ~/pair/registration.json --from I.TIF --to i2.png -o ~/mapping.TIF",
          "measure ~/in/I.TIF ~/oval.ROI --field-of-view 45",
          "montage ~/in -o ~/montage --scale 0.5 --projection STEREOGRAPHIC --export-tiles",
          "align ~/in -o ~/series --average",
          "project ~/volume.TIF -o ~/en-face.TIF",
          "batch ~/manifest.csv -o ~/batch --blending MULTIBAND");

  @TempDir static Path inputs;
  @TempDir static Path plainFolder;
  private static Outcome plain;

  @TempDir Path folder;

  private record Outcome(List<String> printed, Map<String, Integer> files) {}

  @BeforeAll
  static void runInAPlainFolder() throws IOException {
    SimulatedEye eye = SimulatedEye.load();
    Scan scan = Scan.of(48, 24, 64);
    SimulatedOct.save(new SimulatedOct(eye).structure(scan), scan, inputs.resolve("volume.TIF"));
    SmallFields.write(eye, 1, inputs.resolve("in"), "I.TIF", "i2.png");
    RoiEncoder.save(new OvalRoi(90, 90, 50, 60), inputs.resolve("oval.ROI").toString());
    Files.writeString(
        inputs.resolve("manifest.csv"),
        "EYE ID,FILE,SIDE,AXIAL LENGTH\nI,in/I.TIF,right,23.5\nI,in/i2.png,RIGHT,\n");
    plain = runAll(plainFolder.resolve("plain"), Locale.US);
  }

  @Test
  void everyCommandIsTried() {
    String refusal = Run.of(folder, "unknown").err();
    String known = refusal.replaceAll("(?s).*Use one of |\\. See.*", "");
    assertEquals(
        Set.of(known.split(", ")),
        COMMANDS.stream().map(line -> line.split(" ")[0]).collect(Collectors.toSet()),
        "A new command needs a line in COMMANDS");
  }

  @ParameterizedTest
  @CsvSource({"de-DE, Zoë's Augen (groß) 100% #1", "tr-TR, gözİı 眼底 глаз عين [1]"})
  void theResultsAreTheSameByteForByte(String locale, String name) throws IOException {
    assertEquals(plain, runAll(folder.resolve(name), Locale.forLanguageTag(locale)));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "No file there can have such a name")
  void namesStayTextInEveryTableAndPage() throws IOException {
    String name = "=1+1,\"眼\"<u>&lt;";
    Folders.copy(inputs.resolve("in/I.TIF"), folder.resolve("study/" + name + "/" + name + ".tif"));
    Folders.copy(inputs.resolve("in/i2.png"), folder.resolve("study/" + name + "/@b.png"));
    Folders.copy(inputs.resolve("in/i2.png"), folder.resolve("study/-<u>/+<u>.png"));
    assertEquals(4, Run.of(folder, "batch ~/study -o ~/out").status());
    String eye = "~/study/" + name + "/";
    assertEquals(
        0, Run.of(folder, "match " + eye + name + ".tif " + eye + "@b.png -o ~/pair").status());
    for (String table :
        List.of(
            "out/summary.csv",
            "out/" + name + "/correspondences.csv",
            "pair/correspondences.csv")) {
      List<String> cells = cells(folder.resolve(table));
      assertTrue(cells.stream().anyMatch(cell -> cell.startsWith("'" + name)), table);
      assertFalse(cells.stream().anyMatch(cell -> cell.matches("[=+@].*|-\\D.*")), table);
    }
    for (String page :
        List.of("out/index.html", "out/" + name + "/report.html", "pair/report.html")) {
      String html = Files.readString(folder.resolve(page));
      assertTrue(html.contains("=1+1,&quot;眼&quot;&lt;u>&amp;lt;"), page);
      assertFalse(html.contains("<u>"), page);
    }
  }

  private static Outcome runAll(Path directory, Locale locale) throws IOException {
    Folders.copy(inputs, directory);
    Locale usual = Locale.getDefault();
    Locale.setDefault(locale);
    try {
      List<String> printed = new ArrayList<>();
      for (String command : COMMANDS) {
        Run run = Run.of(directory, command);
        assertEquals(0, run.status(), command + "\n" + run.err());
        printed.add(run.out());
        // Steps that run side by side may be announced in any order.
        run.err().replace(directory.toString(), "~").lines().sorted().forEach(printed::add);
      }
      return new Outcome(printed, Folders.contents(directory));
    } finally {
      Locale.setDefault(usual);
    }
  }

  private static List<String> cells(Path table) {
    return Folders.rows(table).stream().flatMap(Arrays::stream).toList();
  }
}
