package retinamontage.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SmallFields;

/** Every folder here is named for a patient, and no file that a command writes may name her. */
class NoFolderIsStoredTest {
  private static final String NAME = "Mustermann";

  private static @TempDir Path temporary;
  private static Path home;
  private static Path eye;

  @BeforeAll
  static void writeAnEyeWithFaultyFiles() throws IOException {
    home = temporary.resolve("Erika " + NAME + " (1964)");
    eye = home.resolve(NAME + "-eye");
    SmallFields.write(SimulatedEye.load(), 1, eye, "a.png", "b.png");
    byte[] whole = Files.readAllBytes(eye.resolve("a.png"));
    Files.write(eye.resolve("cut.png"), Arrays.copyOf(whole, 20));
    Files.write(eye.resolve("empty.jpg"), new byte[0]);
    Files.writeString(eye.resolve("phone.webp"), "RIFF....WEBP");
    Files.createSymbolicLink(eye.resolve("moved.png"), home.resolve("gone.png"));
    Files.copy(eye.resolve("b.png"), home.resolve("a.png"));
    // Its first row gets a notice.
    String points = "0,1\n90,80\n150,110\n120,170\n60,140\n170,60\n100,125\n180,160\n";
    Files.writeString(eye.resolve("a.csv"), points);
    Files.writeString(home.resolve("points.csv"), points);
    Files.writeString(home.resolve("words.csv"), "x,y\n1,left\n");
    Files.createDirectory(home.resolve("scans"));
    Files.write(home.resolve("spot.roi"), RoiEncoder.saveAsByteArray(new Roi(100, 100, 20, 20)));
    Files.copy(Path.of("test-images/oct/left.tif"), home.resolve("volume.tif"));
    Files.copy(
        Path.of("src/test/resources/retinamontage/io/registration-1.json"),
        home.resolve("registration.json"));
  }

  @ParameterizedTest
  @CsvSource({
    "4, montage ~/Mustermann-eye --export-landmarks --export-tiles --stack --pyramid",
    "4, align ~/Mustermann-eye",
    "0, montage ~/Mustermann-eye/a.png ~/a.png",
    "0, match ~/Mustermann-eye/a.png ~/Mustermann-eye/b.png --fixed-landmarks ~/points.csv",
    "0, match-points ~/Mustermann-eye/a.csv ~/points.csv"
  })
  void noCommandStoresAFolder(int status, String line) throws IOException {
    String output = NAME + "-" + line.split(" ")[0] + status;
    Run run = Run.of(home, line + " -o ~/" + output);
    assertEquals(status, run.status(), run.err());
    String stored = stored(home.resolve(output));
    assertTrue(stored.contains("The first row of " + (line.contains("points") ? "points" : "a")));
    assertEquals(status == 4, stored.contains("cut.png is damaged"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "detect EYE/a.png -o OUT/found.csv",
        "measure EYE/a.png ~/spot.roi --field-of-view 45 -o OUT/sizes.csv",
        "apply REG ~/points.csv --from left.jpg --to center.jpg -o OUT/carried.zip",
        "project ~/volume.tif -o OUT/front.tif --surfaces --thickness"
      })
  void norDoesOneThatWritesSingleFiles(String line) throws IOException {
    String output = NAME + "-" + line.split(" ")[0];
    Run run =
        Run.of(
            home,
            line.replace("EYE", "~/" + NAME + "-eye")
                .replace("REG", "~/registration.json")
                .replace("OUT", "~/" + output));
    assertEquals(0, run.status(), run.err());
    assertFalse(stored(home.resolve(output)).isEmpty());
  }

  @Test
  void aManifestsFailuresAreStoredByNameAndShownByPath() throws IOException {
    List<String> faults =
        List.of(
            "~/gone.png,",
            "~/cut.png,",
            "~/empty.jpg,",
            "~/phone.webp,",
            "scans,",
            "Frau " + NAME + "/b.png,",
            eye.resolve("../" + NAME + "2/b.png") + ",",
            "~/b.png,words.csv",
            "~/b.png,Dr " + NAME + "/b.roi");
    StringBuilder manifest = new StringBuilder("eye,file,landmarks\n");
    for (int i = 0; i < faults.size(); i++) {
      manifest.append("P%d,~/a.png,\nP%1$d,%s\n".formatted(i, faults.get(i)));
    }
    Files.writeString(home.resolve("study.csv"), manifest.toString().replace("~", NAME + "-eye"));
    for (String option : List.of("", " --merge")) {
      Run run = Run.of(home, "batch ~/study.csv -o ~/" + NAME + "-listed" + option);
      assertTrue(run.err().contains(eye.resolve("gone.png") + " does not exist"), run.err());
      assertTrue(stored(home.resolve(NAME + "-listed")).contains(",gone.png does not exist"));
    }
  }

  @Test
  void aStudysFoldersAreStoredOnlyAsTheNamesOfItsEyes() throws IOException {
    Path study = home.resolve(NAME + "-study");
    Path output = home.resolve(NAME + "-found");
    for (String name : List.of("", "partial", "twice", "taken", "linked")) {
      Path folder = Files.createDirectories(study.resolve(name));
      for (String file : List.of("a.png", "a.csv", "b.png", "phone.webp")) {
        Files.copy(eye.resolve(file), folder.resolve(file));
      }
    }
    Files.copy(eye.resolve("a.csv"), study.resolve("twice/a.tsv"));
    Files.createDirectories(output.resolve("taken"));
    Files.writeString(output.resolve("taken/montage.tif"), "mine");
    Files.writeString(output.resolve("montage.tif"), "mine");
    Files.createSymbolicLink(output.resolve("linked"), temporary);
    Path relative = Path.of("").toAbsolutePath().relativize(home);
    Run run = Run.of(relative, "batch ~/" + NAME + "-study -o ~/" + NAME + "-found");
    assertEquals(
        List.of(". failed", "linked failed", "partial partial", "taken failed", "twice failed"),
        Folders.rows(output.resolve("summary.csv")).stream()
            .map(row -> row[0] + " " + row[2])
            .toList(),
        run.err());
    assertTrue(stored(output).contains("phone.webp is a WebP image"));
  }

  @Test
  void anEyesResultsDoNotCarryItsName() throws IOException {
    Path folder = Files.createDirectories(home.resolve("clinic").resolve(NAME));
    for (String file : List.of("a.png", "b.png")) {
      Files.copy(eye.resolve(file), folder.resolve(file));
    }
    Run run = Run.of(home, "batch ~/clinic -o ~/by-name");
    assertEquals(0, run.status(), run.err());
    assertTrue(text(home.resolve("by-name/index.html")).contains(NAME));
    assertTrue(stored(home.resolve("by-name").resolve(NAME)).contains("a.png and b.png"));
  }

  @Test
  void aNameThatIsGivenHeadsTheReport() throws IOException {
    Run run = Run.of(home, "match ~/Mustermann-eye/a.png ~/a.png --eye-name P<17> -o ~/named");
    assertEquals(0, run.status(), run.err());
    assertTrue(stored(home.resolve("named")).contains("<h1>P&lt;17></h1>"));
  }

  /** The text of all files in a folder, each of which is checked, in any Unicode encoding. */
  private static String stored(Path folder) throws IOException {
    StringBuilder all = new StringBuilder();
    for (Path file : Folders.everythingIn(folder)) {
      if (Files.isRegularFile(file)) {
        String text = text(file).replace("\0", "");
        int at = text.indexOf(NAME);
        assertFalse(
            at >= 0, () -> file + ": " + text.substring(at, Math.min(text.length(), at + 200)));
        all.append(text);
      }
    }
    return all.toString();
  }

  private static String text(Path file) throws IOException {
    StringBuilder text = new StringBuilder(Files.readString(file, ISO_8859_1));
    try (InputStream in = Files.newInputStream(file);
        ZipInputStream zip = new ZipInputStream(in)) {
      while (zip.getNextEntry() != null) {
        text.append(new String(zip.readAllBytes(), ISO_8859_1));
      }
    }
    return text.toString();
  }
}
