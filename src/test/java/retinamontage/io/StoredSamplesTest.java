package retinamontage.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.io.image.ImageFiles;
import retinamontage.registration.BrushStroke;
import retinamontage.registration.Correspondence;
import retinamontage.surface.Point2;

/** Users keep their edits and their folders of results: these samples must always open. */
class StoredSamplesTest {
  private static final Path SAMPLES = Path.of("src/test/resources/retinamontage/io");

  @TempDir Path folder;

  @Test
  void editsOfVersionOneOpenWholeAndKnowTheirImages() throws IOException {
    Path sample = SAMPLES.resolve("edits-1.json");
    EditsFile file = EditsFile.read(sample);

    assertEquals(
        List.of(
            "center.jpg 120.0 300.0 left.jpg 493.25 308.5",
            "center.jpg 330.0 180.0 left.jpg 709.5 169.75"),
        file.edits.added.stream().map(StoredSamplesTest::text).toList());
    assertEquals(
        List.of("center.jpg 230.825 166.0837 left.jpg 608.1956 158.5964"),
        file.edits.deleted.stream().map(StoredSamplesTest::text).toList());
    assertEquals(List.of(List.of("center.jpg", "top.jpg")), file.edits.droppedLinks);
    assertEquals(List.of("right.jpg"), file.edits.droppedFields);
    assertEquals(Files.readString(sample), written(file));

    Map<String, ImageSignature> images = new HashMap<>();
    for (String name : file.edits.images()) {
      images.put(name, ImageSignature.of(ImageFiles.read(Path.of("test-images", name)).picture()));
    }
    file.requireImages(images);
    images.put("left.jpg", images.get("top.jpg"));
    assertThrows(InputException.class, () -> file.requireImages(images));
  }

  @Test
  void editsOfVersionTwoKeepTheirStrokes() throws IOException {
    Path sample = SAMPLES.resolve("edits-2.json");
    EditsFile file = EditsFile.read(sample);
    List<BrushStroke> strokes = file.edits.strokes;
    assertEquals(
        List.of(BrushStroke.Kind.USE, BrushStroke.Kind.NOT_RETINA),
        strokes.stream().map(stroke -> stroke.kind).toList());
    assertEquals(0, BrushStroke.topmost(strokes, "left.jpg", new Point2(725, 350)));
    assertEquals(1, BrushStroke.topmost(strokes, "center.jpg", new Point2(415, 60)));
    assertEquals(-1, BrushStroke.topmost(strokes, "center.jpg", new Point2(400, 75)));
    assertEquals(Files.readString(sample), written(file));

    Path cut = folder.resolve("edits.json");
    Files.writeString(cut, Files.readString(sample).replace("400.0, 60.0", "400.0"));
    assertThrows(InputException.class, () -> EditsFile.read(cut));
  }

  @Test
  void aRecordOfVersionOneVouchesForAllItsFiles() throws IOException {
    Path sample = SAMPLES.resolve("output-record-1.txt");
    Files.copy(
        sample,
        Files.createDirectories(folder.resolve(".retina-montage/results")).resolve("record"));
    Files.writeString(
        Files.createDirectory(folder.resolve("exports")).resolve("TileConfiguration.txt"),
        "dim = 2\n");
    Files.copy(SAMPLES.resolve("edits-1.json"), folder.resolve("edits.json"));
    Files.copy(SAMPLES.resolve("registration-1.json"), folder.resolve("registration.json"));

    OutputSet results = OutputSet.results(folder);
    assertEquals(
        List.of("exports/TileConfiguration.txt", "edits.json", "registration.json"),
        results.earlierFiles());
    assertEquals(Files.readString(sample), written(results.record()));

    Files.writeString(folder.resolve("exports/TileConfiguration.txt"), "dim = 3\n");
    assertEquals(List.of("edits.json", "registration.json"), results.earlierFiles());
  }

  private static String text(Correspondence pair) {
    return Stream.of(pair.a(), pair.b())
        .map(end -> end.image() + " " + end.pixel().x + " " + end.pixel().y)
        .collect(Collectors.joining(" "));
  }

  private static String written(FileContent content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    content.writeTo(out);
    return out.toString(StandardCharsets.UTF_8);
  }
}
