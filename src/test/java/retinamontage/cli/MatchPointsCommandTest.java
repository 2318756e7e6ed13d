package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.io.roi.LandmarkFiles;
import retinamontage.simulation.NamedPoints;
import retinamontage.simulation.Scene;
import retinamontage.surface.Point2;

class MatchPointsCommandTest {
  private static final String BOTH = "match-points ~/a.csv ~/b.csv -o ~/out";

  private final Random random = new Random(1);

  @TempDir Path folder;

  @Test
  void theExampleMatchesAFisheyeToAPanorama() throws IOException {
    Run run =
        Run.of(
            folder,
            "match-points docs/panorama.csv docs/fisheye.csv -o ~/out --surface sphere"
                + " --size 2048x1024 --moving-surface fisheye --moving-size 1024x1024");
    assertEquals(0, run.status(), run.err());
    assertTrue(run.err().contains("30 pairs, not mirrored"), run.err());
    assertEquals(column("label_a"), column("label_b"));
    column("residual_px").forEach(px -> assertTrue(Double.parseDouble(px) < 10, px));
    assertEquals(30, LandmarkFiles.read(folder.resolve("out/moving-matched.roi")).points.size());
    assertTrue(Files.readString(folder.resolve("out/report.html")).contains("fisheye (180)"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plane", "sphere", "fisheye", "mirror", "ellipsoid", "cylinder", "cone"})
  void worksOnEachSurfaceFromThePointsAloneAndReportsAMirrorImage(String surface)
      throws IOException {
    NamedPoints points = Scene.PLANE.points(25, random);
    write(points, points.moved(p -> new Point2(50 - 2 * p.x, 2 * p.y)).jittered(1, random));
    Run run = Run.of(folder, BOTH + " --surface " + surface);
    assertTrue(run.err().contains("25 pairs, mirrored"), run.err());
    assertEquals(!surface.equals("plane"), run.err().contains("Give its size"));
    assertEquals(column("label_a"), column("label_b"));
    assertEquals(List.of("true"), column("mirrored").stream().distinct().toList());
  }

  @Test
  void refusesWhatItMayNotMirrorUnlessItIsToBeComplete() throws IOException {
    NamedPoints points = Scene.PLANE.points(20, random);
    write(points, points.moved(p -> new Point2(-p.x, p.y)).without(0.1, random));
    assertEquals(3, Run.of(folder, BOTH + " --no-mirror").status());
    assertFalse(Files.exists(folder.resolve("out")));

    Run run = Run.of(folder, BOTH + " --no-mirror --complete");
    assertEquals(0, run.status(), run.err());
    assertTrue(run.err().contains("Guessed 18 pairs"), run.err());
    assertTrue(run.err().contains("only a guess"), run.err());
    assertEquals(18, column("landmark_a").stream().distinct().count());
    assertEquals(List.of("false"), column("agrees").stream().distinct().toList());
  }

  @Test
  void saysHowManyPairsItWithheld() throws IOException {
    NamedPoints clear = Scene.PLANE.points(30, random);
    write(
        clear.withOutliers(List.of(new Point2(-1, 0), new Point2(1, 0))),
        clear.jittered(2, random).withOutliers(List.of(new Point2(-0.5, -1), new Point2(0.5, 1))));
    Run run = Run.of(folder, BOTH);
    assertTrue(run.err().contains("Matched 30 pairs"), run.err());
    assertTrue(run.err().contains("withheld: 2."), run.err());
    assertTrue(Files.readString(folder.resolve("out/report.html")).contains("withheld: 2."));
    assertEquals(30, column("agrees").size());

    run = Run.of(folder, BOTH + " --complete --overwrite");
    assertTrue(run.err().contains("Matched 30 pairs"), run.err());
    assertTrue(run.err().contains("column agrees: 2."), run.err());
  }

  @ParameterizedTest
  @CsvSource({"'',20", "' --complete',23"})
  void copiesOfAPointCountOnce(String option, int rows) throws IOException {
    NamedPoints once = Scene.PLANE.points(20, random);
    NamedPoints twice = once.withOutliers(once.pixels().subList(0, 3));
    write(twice, twice);
    Run run = Run.of(folder, BOTH + option);
    assertTrue(run.err().contains("Matched 20 pairs"), run.err());
    assertTrue(run.err().contains("unpaired: 0 in a.csv, 0 in b.csv"), run.err());
    assertTrue(run.err().contains("count once: 3."), run.err());
    assertFalse(run.err().contains("doubtful"), run.err());
    assertEquals(rows, column("agrees").size());
    assertEquals(20, column("agrees").lastIndexOf("true") + 1);
  }

  @Test
  void completesASinglePoint() throws IOException {
    write(Scene.PLANE.points(1, random), Scene.PLANE.points(1, random));
    assertEquals(0, Run.of(folder, BOTH + " --complete --surface sphere").status());
    assertEquals(List.of("1"), column("landmark_b"));
  }

  private void write(NamedPoints fixed, NamedPoints moving) throws IOException {
    Files.writeString(folder.resolve("a.csv"), fixed.shuffled(random).toCsv());
    Files.writeString(folder.resolve("b.csv"), moving.shuffled(random).toCsv());
  }

  private List<String> column(String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("out/correspondences.csv"));
    int index = Arrays.asList(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[index]).toList();
  }
}
