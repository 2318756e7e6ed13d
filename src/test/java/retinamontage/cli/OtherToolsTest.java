package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.image.Picture;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.Slices;
import retinamontage.io.image.TiffWriter;
import retinamontage.io.roi.RoiFiles;
import retinamontage.surface.Point2;
import retinamontage.workflow.PointMapper;

/** What {@code export} and {@code apply} write for other tools. Their readers run in CI. */
class OtherToolsTest {
  private static final String PAIR = "src/test/resources/retinamontage/io/registration-1.json";
  private static final PointMapper MAPPER = PointMapper.read(Path.of(PAIR));
  private static final String ROUTE = " --from left.jpg --to center.jpg -o ~/";
  private static final int SIZE = 800;

  @TempDir Path folder;

  private Run done(String line) {
    Run run = Run.of(folder, line);
    assertEquals(0, run.status(), run.err());
    return run;
  }

  /** Two touching squares, in each of so many slices, with 16 µm pixels. */
  private void mask(String name, Picture.Depth depth, int channels, int slices, float label)
      throws IOException {
    Picture mask = Picture.blank(SIZE, SIZE, depth, channels, channels == 3);
    for (int i = 0; i < 100 * 100 * channels; i++) {
      int x = i % 100;
      int channel = i / 10_000;
      float[] value = {x < 50 ? 1 + channel : label};
      mask.set(channel, (300 + i / 100 % 100) * SIZE + 550 + x, value, 1);
    }
    Calibration scale = new Calibration();
    scale.setUnit("µm");
    scale.pixelWidth = 16;
    scale.pixelHeight = 16;
    Files.createDirectories(folder.resolve(name).getParent());
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      TiffWriter.writeStack(slices, slice -> mask, List.of(), scale, out);
    }
  }

  private Set<Float> values(String name) {
    Picture picture = ImageFiles.read(folder.resolve(name)).picture();
    Set<Float> values = new TreeSet<>();
    for (int i = 0; i < picture.width() * picture.height(); i++) {
      values.add(picture.get(0, i));
    }
    return values;
  }

  @ParameterizedTest
  @CsvSource({"left.jpg, center.jpg", "left.jpg, montage", "montage, left.jpg"})
  void theMapAndTheFieldLeadFromTheTargetToTheSource(String from, String to) throws IOException {
    String export = "export " + PAIR + " --from " + from + " --to " + to;
    done(export + " -o ~/map.tif");
    assertTrue(done(export + " -o ~/field.mha").err().contains("The field is in pixels"));
    ImagePlus map = IJ.openImage(folder.resolve("map.tif").toString());
    assertEquals(2, map.getNSlices());
    byte[] bytes = Files.readAllBytes(folder.resolve("field.mha"));
    ByteBuffer field = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int start = new String(bytes, 0, 400, StandardCharsets.ISO_8859_1).indexOf("LOCAL\n") + 6;
    assertEquals(bytes.length, start + 16 * map.getWidth() * map.getHeight());
    for (int y = 0; y < map.getHeight(); y += 37) {
      for (int x = map.getWidth() - 1; x >= 0; x -= 41) {
        Point2 exact = MAPPER.map(new Point2(x, y), to, from);
        assertEquals(exact.x, map.getStack().getVoxel(x, y, 0), 0.05);
        assertEquals(exact.y, map.getStack().getVoxel(x, y, 1), 0.05);
        int vector = start + 16 * (y * map.getWidth() + x);
        assertEquals(exact.x, x + field.getDouble(vector), 0.05);
        assertEquals(exact.y, y + field.getDouble(vector + 8), 0.05);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"left.jpg --axial-length 27", "montage"})
  void theAreasOfAMasksPixelsAddUpToItsMeasure(String on) throws IOException {
    Files.writeString(
        folder.resolve("box.geojson"),
        "{\"type\":\"Polygon\",\"coordinates\":[[[90,300],[190,300],[190,340],[90,340],[90,300]]]}");
    String scale = on + " --field-of-view 50";
    done("export " + PAIR + " --areas -o ~/areas.tif --to " + scale);
    String[] row =
        done("measure " + PAIR + " ~/box.geojson --on " + scale).out().split("\n")[1].split(",");
    ImageProcessor areas = IJ.openImage(folder.resolve("areas.tif").toString()).getProcessor();
    areas.setRoi(90, 300, 100, 40);
    assertEquals(1, 4000 * areas.getStats().mean / Double.parseDouble(row[4]), 0.001);
  }

  @ParameterizedTest
  @CsvSource({
    "BYTE, 1, 1, png",
    "BYTE, 3, 1, png",
    "SHORT, 1, 1, png",
    "SHORT, 3, 1, png",
    "FLOAT, 1, 1, png",
    "BYTE, 3, 2, ome.tif",
    "SHORT, 2, 3, ome.tif",
    "FLOAT, 1, 1, OME.TIFF"
  })
  void eachFormatHoldsTheValuesOfTheTiff(
      Picture.Depth depth, int channels, int count, String ending) throws IOException {
    mask("in.tif", depth, channels, count, depth == Picture.Depth.BYTE ? 200 : 60_000);
    done("apply " + PAIR + " ~/in.tif" + ROUTE + "out.tif");
    done("apply " + PAIR + " ~/in.tif" + ROUTE + "out." + ending);
    Path file = folder.resolve("out." + ending);
    boolean isPng = ending.equals("png");
    assertTrue(
        Files.readString(file, StandardCharsets.ISO_8859_1).contains(isPng ? "IHDR" : "<OME "));
    try (Slices tiff = ImageFiles.open(folder.resolve("out.tif"));
        Slices other = ImageFiles.open(file)) {
      assertEquals(count, other.count);
      float[] expected = new float[SIZE];
      float[] found = new float[SIZE];
      for (int channel = 0; channel < channels; channel++) {
        tiff.read(count - 1).readRow(channel, 360, expected);
        other.read(count - 1).readRow(channel, 360, found);
        assertEquals(1 + channel, expected[200]);
        assertArrayEquals(expected, found);
      }
      if (!isPng) {
        assertEquals(tiff.calibration().pixelWidth, other.calibration().pixelWidth, 1e-4);
        assertEquals(Optional.of("center.jpg"), PointMapper.read(file).holder());
      }
    }
  }

  @Test
  void aFoldersFilesLieOnTheImagesThatTheyAreNamedLike() throws IOException {
    for (String name : List.of("left", "center", "stray")) {
      mask("masks/" + name + ".tif", Picture.Depth.SHORT, 1, 1, 900);
    }
    Files.writeString(folder.resolve("masks/notes.md"), "Not a mask");
    Files.writeString(
        folder.resolve("masks/left.geojson"), "{\"type\":\"Point\",\"coordinates\":[600,350]}");
    Files.copy(folder.resolve("masks/left.geojson"), folder.resolve("masks/left.json"));
    Files.writeString(folder.resolve("masks/plans.json"), "{\"labels\":2}");
    Run byName = Run.of(folder, "apply " + PAIR + " ~/masks --to center.jpg --labels -o ~/a");
    assertEquals(4, byName.status(), byName.err());
    assertTrue(byName.err().contains("stray.tif was left out"), byName.err());
    assertEquals(Set.of(0f, 1f, 900f), values("a/left.tif"));
    assertEquals(checksum("masks/center.tif"), checksum("a/center.tif"));
    assertEquals(Roi.POINT, RoiFiles.read(folder.resolve("a/left.geojson")).get(0).getType());
    assertEquals(
        -1,
        Files.mismatch(folder.resolve("a/left.geojson"), folder.resolve("a/left.json.geojson")));
    assertFalse(byName.err().contains("plans.json"), byName.err());

    Run fromLeft = Run.of(folder, "apply " + PAIR + " ~/masks" + ROUTE + "b");
    assertEquals(4, fromLeft.status(), fromLeft.err());
    assertTrue(fromLeft.err().contains("It is named like center.jpg"), fromLeft.err());
    assertFalse(Files.exists(folder.resolve("b/center.tif")));
    assertEquals(checksum("a/left.tif"), checksum("b/stray.tif"));
  }

  @Test
  void aMaskIsNotTakenForThatOfItsNamesakeAtAnotherVisit() throws IOException {
    Files.writeString(
        folder.resolve("visits.json"),
        Files.readString(Path.of(PAIR))
            .replace("center.jpg", "f.jpg")
            .replace("left.jpg", "f-2.jpg"));
    mask("masks/f.tif", Picture.Depth.SHORT, 1, 1, 900);
    String apply = "apply ~/visits.json ~/masks --to f.jpg --labels -o ~/";
    Run unsure = Run.of(folder, apply + "a");
    assertEquals(2, unsure.status(), unsure.err());
    assertTrue(unsure.err().contains("named like f.jpg and f-2.jpg"), unsure.err());
    done(apply + "b --from f-2.jpg");

    Files.copy(folder.resolve("masks/f.tif"), folder.resolve("masks/f-2.tif"));
    done(apply + "c");
    assertEquals(checksum("masks/f.tif"), checksum("c/f.tif"));
    assertEquals(checksum("b/f.tif"), checksum("c/f-2.tif"));
  }

  private long checksum(String name) {
    return ImageFiles.read(folder.resolve(name)).picture().checksum();
  }

  @ParameterizedTest
  @CsvSource({"apply, -o ~/out.geojson", "map-points, ''"})
  void anAnnotationFarOutsideItsImageIsNamed(String command, String output) throws IOException {
    Files.writeString(
        folder.resolve("far.geojson"),
        "{\"type\":\"LineString\",\"coordinates\":[[600.5,350.5],[2400.5,1400.5]]}");
    String line = command + " " + PAIR + " ~/far.geojson --from left.jpg --to center.jpg " + output;
    String told = done(line).err();
    assertTrue(told.contains("far outside left.jpg") && told.contains("(2400.0, 1400.0)"), told);
  }

  @ParameterizedTest
  @CsvSource({
    "apply ~/in/stack.tif --from left.jpg, out.png, one slice",
    "apply ~/in/fractions.tif --from left.jpg, out.png, whole values",
    "apply ~/in/stack.tif, out.tif, --from is missing",
    "apply ~/in --from left.jpg, in, holds the inputs",
    "apply ~/in, out, no registered image",
    "export, out.tif, --from is missing",
    "export --from left.jpg, out.png, .mha",
    "export --from left.jpg --areas, out.tif, no effect",
    "export --from left.jpg --axial-length 25, out.tif, no effect",
    "export --areas --field-of-view 45, out.mha, wrong ending"
  })
  void whatCannotBeWrittenIsRefused(String start, String output, String cause) throws IOException {
    mask("in/stack.tif", Picture.Depth.BYTE, 1, 2, 2);
    mask("in/fractions.tif", Picture.Depth.FLOAT, 1, 1, 0.5f);
    Run run =
        Run.of(
            folder, start.replaceFirst("\\w+", "$0 " + PAIR) + " --to center.jpg -o ~/" + output);
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().contains(cause), run.err());
    assertEquals(output.equals("in"), Files.exists(folder.resolve(output)));
  }
}
