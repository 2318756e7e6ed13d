package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.gui.OvalRoi;
import ij.io.RoiEncoder;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.RegistrationFile;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.image.Slices;
import retinamontage.registration.EyeLayer;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedStudy;
import retinamontage.simulation.SimulatedStudy.Kind;
import retinamontage.simulation.SmallFields;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;
import retinamontage.workflow.LayersResult;
import retinamontage.workflow.Review;

class LayersCommandTest {
  private static final int SIZE_PX = 360;
  private static final SimulatedStudy STUDY = new SimulatedStudy(SIZE_PX);

  @TempDir Path folder;

  @Test
  void layersCoincideAndEachShowsOnlyItsOwnFields() throws IOException {
    Path manifest = STUDY.write(folder, SimulatedStudy.FIELDS, Kind.values());
    List<String> lines = new ArrayList<>(Files.readAllLines(manifest));
    lines.removeIf(line -> line.contains("visit-3"));
    Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
    Files.write(manifest, lines);
    Run run = Run.of(folder, "montage ~/study.csv -o ~/out");
    assertEquals(0, run.status(), run.err());
    assertTrue(
        run.err()
            .contains(
                "2 visits, by the visits that you stated, and of 2 modalities, by their pixels"),
        run.err());

    Path out = folder.resolve("out");
    List<String> table = Files.readAllLines(out.resolve("layers.csv"));
    assertEquals("layer,file,visit,modality,elapsed_s,images", table.get(0));
    assertEquals(
        "visit-2-colour,layers/visit-2-colour.tif,year 1,colour,31536000,v2c1.png|v2c2.png|v2c3.png",
        table.get(4));
    assertEquals(5, table.size());
    assertEquals(
        read(out.resolve("layers/visit-1-colour.tif")).checksum(),
        read(out.resolve("montage.tif")).checksum());
    for (String name : List.of("registration.json", "layers.csv", "report.html")) {
      assertFalse(Files.readString(out.resolve(name)).contains("-03-01"), name);
    }

    Registration registration = RegistrationFile.read(out.resolve("registration.json"));
    for (int visit = 0; visit < 2; visit++) {
      for (Kind kind : Kind.values()) {
        assertCoincides(registration, visit, kind, SimulatedStudy.FIELDS);
        assertShowsOnlyItself(out, registration, visit, kind);
      }
    }
  }

  private static Picture read(Path file) {
    return ImageFiles.read(file).picture();
  }

  /** Against the first colour field, wherever both show the retina. */
  private static void assertCoincides(Registration registration, int visit, Kind kind, int fields) {
    Shot first = STUDY.shot(0, Kind.COLOUR, 0);
    for (int field = 0; field < fields; field++) {
      Shot shot = STUDY.shot(visit, kind, field);
      PlacedField placed = registration.field(SimulatedStudy.name(visit, kind, field));
      double worstPx =
          IntStream.range(0, 400)
              .mapToObj(i -> new Point2(i % 20, i / 20).times(SIZE_PX / 19.0))
              .filter(
                  at ->
                      shot.relativeRadius(at) < 0.95
                          && first.relativeRadius(shot.mapTo(first, at)) < 0.95)
              .mapToDouble(
                  at ->
                      placed
                          .mapTo(registration.field("v1c1.png"), at)
                          .distanceTo(shot.mapTo(first, at)))
              .max()
              .orElseThrow();
      assertTrue(worstPx < 1, placed.name() + " is off by " + worstPx);
    }
  }

  /** It is empty beyond its own fields, has its own colours, and its own visit's lesion. */
  private static void assertShowsOnlyItself(
      Path out, Registration registration, int visit, Kind kind) {
    EyeLayer layer = registration.layers().of(SimulatedStudy.name(visit, kind, 0));
    assertEquals(kind == Kind.COLOUR ? "colour" : "bright-vessels", layer.capture.modality);
    Picture picture = read(out.resolve("layers/" + layer.name + ".tif"));
    List<PlacedField> own = layer.fields.stream().map(registration::field).toList();
    for (int i = 0; i < picture.width() * picture.height(); i += 13) {
      Point2 pixel = new Point2(i % picture.width(), i / picture.width());
      if (picture.get(0, i) > 0) {
        assertTrue(
            own.stream()
                .anyMatch(
                    field -> field.geometry().contains(registration.canvas().mapTo(field, pixel))),
            layer.name + " at " + pixel);
        float redOverGreen = picture.get(0, i) - picture.get(1, i);
        assertTrue(
            kind == Kind.COLOUR ? redOverGreen >= 0 : redOverGreen == 0,
            layer.name + " at " + pixel);
      }
    }

    // Above the first lesion, just inside and just outside this visit's edge.
    double[] levels = new double[2];
    for (int side = 0; side < 2; side++) {
      double angle =
          SimulatedStudy.radiusRadians(0, visit) + Math.toRadians(side == 0 ? -0.25 : 0.25);
      Vector3 direction = SimulatedStudy.center(0).plus(new Vector3(0, -Math.tan(angle), 0)).unit();
      Point2 at =
          registration
              .field("v1c1.png")
              .mapTo(registration.canvas(), STUDY.shot(0, Kind.COLOUR, 0).pixel(direction));
      levels[side] =
          picture.get(1, (int) Math.round(at.y) * picture.width() + (int) Math.round(at.x));
    }
    assertTrue(
        (kind == Kind.COLOUR ? 1 : -1) * (levels[0] - levels[1]) > 20,
        layer.name + Arrays.toString(levels));
  }

  @Test
  void aVisitIsAddedWithoutMovingWhatIsThere() throws IOException {
    STUDY.write(folder.resolve("2021-01-01"), 0, Kind.COLOUR, 0);
    STUDY.write(folder.resolve("2021-03-01"), 1, Kind.COLOUR, 0);
    STUDY.write(folder.resolve("2021-02-01"), 2, Kind.COLOUR, 0);
    STUDY.write(folder.resolve("2021-02-01"), 2, Kind.COLOUR, 1);
    String two = "align ~/2021-01-01 ~/2021-03-01 ";
    assertEquals(0, Run.of(folder, two + "--visits --field-of-view 45 -o ~/old").status());
    Run run = Run.of(folder, two + "~/2021-02-01 --visits --add-to ~/old -o ~/new");
    assertEquals(0, run.status(), run.err());
    assertTrue(run.err().contains("visit-2-colour is now visit-3-colour"), run.err());

    Registration before = RegistrationFile.read(folder.resolve("old/registration.json"));
    Registration after = RegistrationFile.read(folder.resolve("new/registration.json"));
    for (PlacedField field : before.fields()) {
      for (Point2 pixel : field.geometry().boundary()) {
        assertEquals(
            0,
            field
                .mapTo(before.canvas(), pixel)
                .distanceTo(after.field(field.name()).mapTo(after.canvas(), pixel)),
            1e-6);
      }
    }
    assertCoincides(after, 2, Kind.COLOUR, 2);
    List<String> rows =
        new ArrayList<>(Files.readAllLines(folder.resolve("new/correspondences.csv")));
    assertTrue(rows.removeIf(row -> row.contains("v3c")));
    assertEquals(Files.readAllLines(folder.resolve("old/correspondences.csv")), rows);
    Files.write(
        folder.resolve("lesion.roi"), RoiEncoder.saveAsByteArray(new OvalRoi(200, 150, 60, 50)));
    String sizes = Run.of(folder, "measure ~/old/layers/visit-2-colour.tif ~/lesion.roi").out();
    assertTrue(sizes.contains("area_mm2"), sizes);
    assertEquals(
        sizes, Run.of(folder, "measure ~/new/layers/visit-3-colour.tif ~/lesion.roi").out());

    try (Slices stack = ImageFiles.open(folder.resolve("new/aligned.tif"))) {
      assertEquals(3, stack.count);
      assertEquals(
          read(folder.resolve("new/layers/visit-2-colour.tif")).checksum(),
          stack.frame(1, "added").picture().checksum());
    }
    assertRefused(two + "--visits --add-to ~/old -o ~/x", "has all these images already");
    assertRefused(
        "align ~/2021-03-01 ~/2021-02-01 --visits --add-to ~/old -o ~/x", "which no input shows");
    assertRefused(
        "montage ~/2021-01-01 ~/2021-03-01 ~/2021-02-01 --scale 2 --add-to ~/old -o ~/x",
        "would move what is there");
  }

  private void assertRefused(String line, String cause) {
    Run run = Run.of(folder, line);
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().contains(cause), run.err());
  }

  @Test
  void aBatchAddsAnEyesNewVisitToWhatIsThere() throws IOException {
    STUDY.write(folder.resolve("study/P01/2021-03-01"), 0, Kind.COLOUR, 0);
    STUDY.write(folder.resolve("study/P01/2021-03-01"), 0, Kind.COLOUR, 1);
    String batch = "batch ~/study --visits -o ~/out";
    assertEquals(0, Run.of(folder, batch).status());
    long before = read(folder.resolve("out/P01/montage.tif")).checksum();
    assertFalse(Files.exists(folder.resolve("out/P01/layers")));

    STUDY.write(folder.resolve("study/P01/2021-03-11"), 1, Kind.COLOUR, 2);
    Run run = Run.of(folder, batch);
    assertEquals(0, run.status(), run.err());
    assertEquals(before, read(folder.resolve("out/P01/layers/visit-1-colour.tif")).checksum());
    assertEquals("864000", Folders.rows(folder.resolve("out/P01/layers.csv")).get(1)[4]);

    Path layer = folder.resolve("out/P01/layers/visit-2-colour.tif");
    long added = read(layer).checksum();
    Files.delete(layer);
    assertEquals(0, Run.of(folder, batch).status());
    assertEquals(added, read(layer).checksum());
    assertEquals(before, read(folder.resolve("out/P01/montage.tif")).checksum());

    Review review =
        Review.open(
            folder.resolve("out/P01"), List.of(), folder.resolve("study/P01"), Progress.NONE);
    LayersResult again = review.montage().orElseThrow().layers().orElseThrow();
    assertEquals(List.of("visit-1-colour", "visit-2-colour"), again.names());
    assertEquals(before, ImagePluses.toSource(again.image("visit-1-colour")).picture().checksum());
    assertEquals(2, again.stack(Progress.NONE).orElseThrow().getStackSize());

    SmallFields.write(
        SimulatedEye.drawn(3), 1, folder.resolve("study/P01/2021-03-21"), "other.png");
    assertEquals(4, Run.of(folder, batch).status());
    assertTrue(
        Files.readString(folder.resolve("out/summary.csv")).contains("No added field joins"));
    assertEquals(before, read(folder.resolve("out/P01/montage.tif")).checksum());
  }

  @Test
  void aVisitThatJoinsNoOtherIsNamedAndTheRestIsKept() throws IOException {
    STUDY.write(folder, 0, Kind.COLOUR, 0);
    STUDY.write(folder, 1, Kind.COLOUR, 0);
    SmallFields.write(SimulatedEye.drawn(3), 1, folder, "other.png");
    Files.writeString(
        folder.resolve("m.csv"),
        "file,visit,date\nv1c1.png,a,03/04/2021\nother.png,b,05/06/2021\nv2c1.png,c,07/08/2021\n");
    Run run = Run.of(folder, "align ~/m.csv -o ~/out");
    assertEquals(4, run.status(), run.err());
    assertTrue(run.err().contains("Visit 2 (other.png) joins none of the visits"), run.err());
    assertTrue(run.err().contains("is ambiguous") && !run.err().contains("/2021"), run.err());
    assertEquals(
        List.of("visit-1-colour true", "visit-2 false", "visit-3-colour true"),
        Folders.rows(folder.resolve("out/frames.csv")).stream()
            .map(row -> row[1] + " " + row[3])
            .toList());
  }

  private void writeAngiogram(int field, IntFunction<Color> colourOfLevel) throws IOException {
    Picture grey = STUDY.render(0, Kind.ANGIOGRAM, field);
    BufferedImage image = new BufferedImage(SIZE_PX, SIZE_PX, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < SIZE_PX * SIZE_PX; i++) {
      image.setRGB(i % SIZE_PX, i / SIZE_PX, colourOfLevel.apply((int) grey.get(0, i)).getRGB());
    }
    String name = SimulatedStudy.name(0, Kind.ANGIOGRAM, field);
    ImageIO.write(image, "png", folder.resolve("in").resolve(name).toFile());
  }

  @Test
  void tintedAngiogramsAreALayerUntilOneModalityIsStated() throws IOException {
    STUDY.write(folder.resolve("in"), 0, Kind.COLOUR, 0);
    writeAngiogram(1, level -> new Color(level * 3 / 4, level, level * 3 / 4));
    // Dark, and with the channels that rounding leaves to a grey JPEG.
    writeAngiogram(2, level -> new Color(level / 4 + 2, level / 4, level / 4 + 1));
    assertEquals(0, Run.of(folder, "montage ~/in -o ~/out").status());
    assertEquals(
        List.of("bright-vessels v1a2.png|v1a3.png", "colour v1c1.png"),
        Folders.rows(folder.resolve("out/layers.csv")).stream()
            .map(row -> row[3] + " " + row[5])
            .toList());
    assertEquals(0, Run.of(folder, "montage ~/in -o ~/out --modality any --overwrite").status());
    assertFalse(
        Files.exists(folder.resolve("out/layers"))
            || Files.exists(folder.resolve("out/layers.csv")));
  }
}
