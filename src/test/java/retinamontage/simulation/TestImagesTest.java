package retinamontage.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.io.RoiDecoder;
import ij.process.FloatPolygon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import retinamontage.image.Picture;
import retinamontage.io.image.ImageFiles;
import retinamontage.simulation.TestImages.Field;
import retinamontage.surface.Point2;

/** Holds the committed files to the geometry that the generator states. */
class TestImagesTest {
  private static final Path FOLDER = Path.of("test-images");
  private static final SimulatedEye EYE = SimulatedEye.load();

  static List<Field> fields() {
    return TestImages.FIELDS;
  }

  @ParameterizedTest
  @MethodSource("fields")
  void truePositionsMapOntoThoseOfTheCentralField(Field field) throws IOException {
    Field center = TestImages.FIELDS.get(0);
    Map<Integer, Point2> central = truth(center);
    Map<Integer, Point2> shared = truth(field);
    shared.keySet().retainAll(central.keySet());

    assertTrue(shared.size() >= 10);
    shared.forEach(
        (id, spot) ->
            assertEquals(
                0, field.shot().mapTo(center.shot(), spot).distanceTo(central.get(id)), 0.005));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void clicksAreShuffledAndNearTheirTruePositions(Field field) throws IOException {
    FloatPolygon clicks =
        new RoiDecoder(FOLDER.resolve(field.name() + ".roi").toString()).getRoi().getFloatPolygon();
    Map<Integer, Point2> truth = truth(field);
    List<Point2> spots = List.copyOf(truth.values());

    assertEquals(24, spots.size());
    assertEquals(24, clicks.npoints);
    for (int i = 0; i < clicks.npoints; i++) {
      assertEquals(0, new Point2(clicks.xpoints[i], clicks.ypoints[i]).distanceTo(spots.get(i)), 2);
    }
    assertNotEquals(truth.keySet().stream().sorted().toList(), List.copyOf(truth.keySet()));
  }

  @ParameterizedTest
  @MethodSource("fields")
  void picturesShowTheirShotsButForCompression(Field field) {
    Picture committed = ImageFiles.read(FOLDER.resolve(field.name() + ".jpg")).picture();

    assertEquals(0, SimulatedEyeTest.meanDifference(EYE.render(field.shot()), committed), 1.5);
  }

  /** The true positions by their ids, in the order of the field's landmarks. */
  private static Map<Integer, Point2> truth(Field field) throws IOException {
    Map<Integer, Point2> spots = new LinkedHashMap<>();
    for (String line : Files.readAllLines(FOLDER.resolve("truth.csv"))) {
      String[] cells = line.split(",", -1);
      if (cells[1].equals(field.name() + ".jpg")) {
        assertEquals(spots.size() + 1, Integer.parseInt(cells[2]));
        spots.put(
            Integer.valueOf(cells[0]),
            new Point2(Double.parseDouble(cells[3]), Double.parseDouble(cells[4])));
      }
    }
    return spots;
  }
}
