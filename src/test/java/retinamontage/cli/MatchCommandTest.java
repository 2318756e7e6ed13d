package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.io.roi.LandmarkFiles;
import retinamontage.surface.Point2;

class MatchCommandTest {
  private static final String MATCH =
      "match test-images/center.jpg test-images/left.jpg --geometry-only -o ~/out"
          + " --fixed-landmarks ~/fixed.csv --moving-landmarks ~/moving.csv";

  @TempDir Path folder;

  /** The true positions, by the number of the retinal feature. */
  private final Map<String, Point2> fixed = new LinkedHashMap<>();

  private final Map<String, Point2> moving = new LinkedHashMap<>();
  private final List<String> shared = new ArrayList<>();

  @BeforeEach
  void writeShuffledLandmarks() throws IOException {
    List<String[]> truth = rows(Files.readString(Path.of("test-images/truth.csv")));
    Collections.shuffle(truth, new Random(1));
    for (String[] row : truth) {
      if (row[1].equals("center.jpg") || row[1].equals("left.jpg")) {
        (row[1].equals("center.jpg") ? fixed : moving).put(row[0], point(row, 3));
      }
    }
    fixed.keySet().stream().filter(moving::containsKey).forEach(shared::add);
    write("fixed.csv", fixed.values());
    write("moving.csv", moving.values());
  }

  @Test
  void theTableHoldsTheTruePairs() throws IOException {
    succeed(MATCH);
    List<String> found = new ArrayList<>();
    for (String[] row : table()) {
      String feature = List.copyOf(fixed.keySet()).get(Integer.parseInt(row[1]) - 1);
      assertEquals(feature, List.copyOf(moving.keySet()).get(Integer.parseInt(row[5]) - 1));
      assertEquals(List.of("center.jpg", "left.jpg", "given"), List.of(row[0], row[4], row[8]));
      assertEquals(fixed.get(feature), point(row, 2));
      assertEquals(moving.get(feature), point(row, 6));
      found.add(feature);
    }
    assertEquals(shared, found);
    assertTrue(ImageIO.read(folder.resolve("out/matches.png").toFile()).getWidth() > 1000);
  }

  @Test
  void mapPointsCarriesTheMatchedRoiOntoItsPartner() {
    succeed(MATCH);
    Run run =
        succeed(
            "map-points ~/out/registration.json ~/out/moving-matched.roi --from left.jpg --to center.jpg");
    List<Point2> partners = LandmarkFiles.read(folder.resolve("out/fixed-matched.roi")).points;
    List<String[]> mapped = rows(run.out());
    assertTrue(run.out().startsWith("x,y\n"));
    assertEquals(shared.size(), mapped.size());
    for (int i = 0; i < mapped.size(); i++) {
      assertEquals(0, point(mapped.get(i), 0).distanceTo(partners.get(i)), 0.5);
    }
  }

  @Test
  void overwritingRepeatsEveryByte() throws IOException {
    succeed(MATCH);
    Map<Path, byte[]> first = new LinkedHashMap<>();
    for (String name : folder.resolve("out").toFile().list((out, name) -> !name.startsWith("."))) {
      Path file = folder.resolve("out").resolve(name);
      first.put(file, Files.readAllBytes(file));
      Files.writeString(file, "");
    }
    succeed(MATCH + " --overwrite");
    for (Map.Entry<Path, byte[]> file : first.entrySet()) {
      assertArrayEquals(
          file.getValue(), Files.readAllBytes(file.getKey()), file.getKey().toString());
    }
  }

  @Test
  void theOptionsReachTheRegistration() throws IOException {
    succeed(
        MATCH
            + " --neighbors 6 --dimension 3 --field-of-view 44 --moving-field-of-view 43 --axial-length 26");
    String json = Files.readString(folder.resolve("out/registration.json")).replace("\": ", "=");
    for (String member :
        List.of(
            "neighbors=6", "dimension=3", "FieldDegrees=44", "FieldDegrees=43", "LengthMm=26")) {
      assertTrue(json.contains(member), member);
    }
  }

  @Test
  void pairedFlagsASwappedPair() throws IOException {
    write("fixed.csv", shared.stream().map(fixed::get).toList());
    Collections.swap(shared, 0, 1);
    write("moving.csv", shared.stream().map(moving::get).toList());
    succeed(MATCH + " --paired");
    assertEquals(
        IntStream.range(0, shared.size()).mapToObj(row -> Boolean.toString(row > 1)).toList(),
        table().stream().map(row -> row[row.length - 1]).toList());
  }

  @Test
  void duplicateClicksChangeNothing() throws IOException {
    List<Point2> twice = new ArrayList<>(moving.values());
    twice.addAll(moving.values());
    write("moving.csv", twice);
    succeed(MATCH);
    assertEquals(shared.size(), table().size());
  }

  @Test
  void landmarksWithoutPartnersAreRefused() throws IOException {
    moving.keySet().removeAll(shared);
    write("moving.csv", moving.values());
    assertRefused();
  }

  @Test
  void pointsInALineAreRefused() throws IOException {
    List<Point2> line =
        IntStream.range(0, 9).mapToObj(i -> new Point2(200 + 5 * i * i, 400)).toList();
    write("fixed.csv", line);
    write("moving.csv", line);
    assertRefused();
  }

  private void assertRefused() {
    Run run = Run.of(folder, MATCH);
    assertEquals(3, run.status(), run.err());
    assertTrue(run.err().contains("Click more") && run.err().contains("--paired"), run.err());
    assertFalse(Files.exists(folder.resolve("out")));
  }

  private Run succeed(String line) {
    Run run = Run.of(folder, line);
    assertEquals(0, run.status(), run.err());
    return run;
  }

  private void write(String name, Iterable<Point2> points) throws IOException {
    StringBuilder csv = new StringBuilder("x,y\n");
    points.forEach(point -> csv.append(point.x).append(',').append(point.y).append('\n'));
    Files.writeString(folder.resolve(name), csv);
  }

  private List<String[]> table() throws IOException {
    return rows(Files.readString(folder.resolve("out/correspondences.csv")));
  }

  private static List<String[]> rows(String csv) {
    return new ArrayList<>(csv.lines().skip(1).map(line -> line.split(",", -1)).toList());
  }

  private static Point2 point(String[] row, int column) {
    return new Point2(Double.parseDouble(row[column]), Double.parseDouble(row[column + 1]));
  }
}
