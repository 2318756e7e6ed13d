package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.batch.Decision;
import retinamontage.batch.StudyQueue;
import retinamontage.io.RegistrationFile;
import retinamontage.registration.EyeLayer;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedStudy;
import retinamontage.simulation.SimulatedStudy.Kind;
import retinamontage.simulation.TrueLesions;

/** A study whose visits are several fields each, and whose files have the same names on each. */
class StudyLesionsTest {
  private static final int SIZE_PX = 512;
  private static final int FIELDS = 2;
  private static final SimulatedStudy STUDY = new SimulatedStudy(SIZE_PX);
  private static final String BATCH = "batch ~/study.csv -o ~/out --series --field-of-view 45";

  @TempDir static Path folder;

  @BeforeAll
  static void writeTheStudy() throws IOException {
    for (int visit = 0; visit < SimulatedStudy.VISITS; visit++) {
      Path own = folder.resolve("v" + visit);
      for (int field = 0; field < FIELDS; field++) {
        Files.move(STUDY.write(own, visit, Kind.COLOUR, field), own.resolve(field + ".png"));
        ImageIO.write(
            TrueLesions.mask(STUDY.shot(visit, Kind.COLOUR, field), SIZE_PX, visit)
                .getBufferedImage(),
            "png",
            own.resolve("mask" + field + ".png").toFile());
      }
    }
  }

  /**
   * Runs the batch with these cells for the fields of each visit, whose rows start with the last.
   */
  private static Run batch(String... outlines) throws IOException {
    StringBuilder manifest = new StringBuilder("eye,file,visit,date,outlines\n");
    for (int visit = SimulatedStudy.VISITS - 1; visit >= 0; visit--) {
      for (int field = 0; field < FIELDS; field++) {
        manifest.append(
            "P1,v%d/%d.png,year %d,%s,%s\n"
                .formatted(
                    visit,
                    field,
                    visit,
                    SimulatedStudy.date(visit),
                    outlines[visit * FIELDS + field]));
      }
    }
    Files.writeString(folder.resolve("study.csv"), manifest);
    return Run.of(folder, BATCH);
  }

  private static List<Map<String, String>> table(String name) throws IOException {
    return TrueLesions.rows(Files.readString(folder.resolve("out").resolve(name)));
  }

  @Test
  void outlinesOnAnyOfAVisitsFieldsGiveEachLesionsGrowth() throws IOException {
    Run run = batch("v0/mask0.png", "v0/mask1.png", "", "v1/mask1.png", "v2/mask0.png", "");
    assertEquals(0, run.status(), run.err());
    TrueLesions.assertGrowth(table("lesions.csv"));
    assertEquals("P1", table("lesions.csv").get(0).get("eye"));
    assertEquals(
        List.of("year 0", "year 1", "year 2"),
        table("growth.csv").stream().map(row -> row.get("image")).toList());
  }

  @Test
  void aMissingMaskCostsOnlyItsVisitAndTablesGoWithTheirColumn() throws IOException {
    Run run = batch("No\u00a0lesion", "", "v1/mask0.png", "lost.png", "v2/mask0.png", "");
    assertEquals(4, run.status(), run.err());
    assertTrue(run.err().contains("Outlines of P1: year 1 is left out. lost.png"), run.err());
    assertEquals(
        List.of("absent", "new"),
        table("lesions.csv").stream().map(row -> row.get("state")).toList());
    run = batch("", "", "", "", "", "");
    assertTrue(run.err().contains("1 kept"), run.err());
    assertFalse(Files.exists(folder.resolve("out/lesions.csv")));
  }

  @Test
  void aDecisionShowsBesideTheLesionsAtOnceAndOnlyForTheResultThatWasMeasured() throws IOException {
    String[] cells = {"v0/mask0.png", "", "", "", "v2/mask0.png", ""};
    batch(cells);
    Path out = folder.resolve("out");
    String before = Files.readString(out.resolve("lesions.csv"));
    assertEquals(Set.of(""), decisions());
    StudyQueue queue = StudyQueue.in(out).orElseThrow();
    queue.decide(queue.eyes().get(0), Decision.Kind.REJECTED, "", "reader");
    queue.publish();
    assertEquals(Set.of("rejected"), decisions());
    assertEquals(before, Files.readString(out.resolve("lesions.csv")).replace("rejected", ""));
    batch(cells);
    assertEquals(Set.of("rejected"), decisions());
    assertEquals(
        0, Run.of(folder, BATCH + " --shard 1/1 --overwrite --interpolation nearest").status());
    queue.decide(queue.eyes().get(0), Decision.Kind.ACCEPTED, "", "reader");
    queue.publish();
    assertEquals(Set.of("outdated"), decisions());
    Files.move(out, folder.resolve("decided"));
  }

  private static Set<String> decisions() throws IOException {
    return Stream.concat(table("lesions.csv").stream(), table("growth.csv").stream())
        .map(row -> row.get("decision"))
        .collect(Collectors.toSet());
  }

  @Test
  void masksOnTheLayersGiveTheSameGrowth() throws IOException {
    batch("", "", "", "", "", "");
    Path file = folder.resolve("out/P1/registration.json");
    Registration registration = RegistrationFile.read(file);
    SphereImage canvas = registration.canvas();
    Path masks = Files.createDirectories(folder.resolve("layers"));
    for (EyeLayer layer : registration.layers().all()) {
      int visit = layer.capture.visit - 1;
      PlacedField field =
          registration.field(
              layer.fields.stream().filter(name -> name.startsWith("0")).findAny().get());
      Shot shot = STUDY.shot(visit, Kind.COLOUR, 0);
      ImageIO.write(
          TrueLesions.mask(
                  pixel -> shot.direction(canvas.mapTo(field, pixel)),
                  canvas.width(),
                  canvas.height(),
                  visit)
              .getBufferedImage(),
          "png",
          masks.resolve(layer.name + ".png").toFile());
    }
    Run run = Run.of(folder, "measure " + file + " ~/layers --series --lesions");
    assertEquals(0, run.status(), run.err());
    TrueLesions.assertGrowth(TrueLesions.rows(run.out()));
  }
}
