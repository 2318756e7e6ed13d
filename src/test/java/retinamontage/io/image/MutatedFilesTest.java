package retinamontage.io.image;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.roi.LandmarkFiles;
import retinamontage.io.roi.RoiSamples;
import retinamontage.surface.Point2;

/** Whatever is done to a file, its reader gives a sound result or an error that names it. */
public class MutatedFilesTest {
  private static final Duration HANG = Duration.ofSeconds(30);

  /** Bytes that make extreme lengths and offsets, or that mean something in a table. */
  private static final byte[] TELLING_BYTES = {0, 1, 0x7f, -128, -1, '"', ',', ';', '\n', '9', 'e'};

  /** Headers lie within this many bytes of a file's start. */
  private static final int HEADER_BYTES = 300;

  @Property(seed = "7", tries = 1500, shrinking = ShrinkingMode.OFF)
  void images(@ForAll("imageFiles") byte[] file, @ForAll long seed) throws IOException {
    assertReadOrRefused(
        mutate(file, new Random(seed)),
        path -> {
          try (Slices slices = ImageFiles.open(path)) {
            Picture last = slices.read(slices.count - 1);
            assertEquals(last.width() * last.height(), Array.getLength(last.array(0)));
          }
        });
  }

  @Property(seed = "7", tries = 600, shrinking = ShrinkingMode.OFF)
  void landmarks(@ForAll("landmarkFiles") byte[] file, @ForAll long seed) throws IOException {
    assertReadOrRefused(
        mutate(file, new Random(seed)),
        path -> {
          for (Point2 point : LandmarkFiles.read(path, LandmarkFiles.Side.FIXED, null).points) {
            assertTrue(Double.isFinite(point.x) && Double.isFinite(point.y));
          }
        });
  }

  @Property(seed = "7", tries = 600, shrinking = ShrinkingMode.OFF)
  void volumes(@ForAll("volumeFiles") byte[] file, @ForAll long seed) throws IOException {
    // The places of the B-scans lie past the first bytes, so the pixels are kept out of the draw.
    int header = Math.min(file.length, 1200);
    byte[] altered = mutate(Arrays.copyOf(file, header), new Random(seed));
    assertReadOrRefused(
        ImageSamples.join(altered, Arrays.copyOfRange(file, header, file.length)),
        path -> {
          for (Path part : ImageParts.list(path)) {
            try (SourceVolume source = SourceVolume.open(part)) {
              assertEquals(
                  source.volume.aScans, source.volume.bScan(source.volume.bScans - 1).width());
              assertTrue(Double.isFinite(source.spacing().bScanUm.orElse(0)));
            }
          }
        });
  }

  @Provide
  Arbitrary<byte[]> volumeFiles() {
    DicomSample sample = DicomSample.explicit().text(0x0028_0030, "DS", "0.004\\0.1");
    return Arbitraries.of(
        sample
            .perFrame(5, (i, frame) -> frame.planeAt(0.1 * i * i).locatedAt(i * i, 0, i * i, 39))
            .deepFrames(5),
        sample.perFrame(5, (i, frame) -> frame.planeAt(-0.1 * i)).deepFrames(5),
        ImageSamples.omeTiff(6, "SizeZ='2' SizeT='2'/><Pixels SizeZ='2'><TiffData IFD='4'"));
  }

  @Provide
  Arbitrary<byte[]> imageFiles() {
    List<byte[]> files = new ArrayList<>(ImageSamples.all().values());
    ImagePlus annotated = ImageSamples.hyperstack(2, 2);
    annotated.setOverlay(new Overlay(RoiSamples.marker()));
    annotated.setProperty("Info", "0020,0062  Image Laterality: L");
    files.add(ImageSamples.imageJTiff(annotated));
    files.add(ImageSamples.omeTiff(4, "DimensionOrder='XYZCT' SizeZ='2' SizeC='2'"));
    files.add(ImageSamples.jpegWithOrientation(6));
    files.add(
        DicomSample.explicit()
            .text(0x0028_0030, "DS", "1\\2")
            .nest(0x0028_9110, 0x0028_0030)
            .deepFrames(3));
    return Arbitraries.of(files);
  }

  @Provide
  Arbitrary<byte[]> landmarkFiles() {
    PolygonRoi spline = new PolygonRoi(new float[] {1, 40, 9}, new float[] {2, 5, 30}, Roi.POLYGON);
    spline.fitSpline();
    return Arbitraries.of(
        List.of(
            RoiSamples.encode(RoiSamples.points()),
            RoiSamples.encode(RoiSamples.marker()),
            RoiSamples.encode(spline),
            RoiSamples.encode(
                new ShapeRoi(RoiSamples.marker()).or(new ShapeRoi(new Roi(30, 30, 4, 4)))),
            RoiSamples.zip(RoiSamples.points(), RoiSamples.marker()),
            "Title\n ,Label,Area,X,Y\n1,\"a, b\",0,12.5,7.25\n2,c,9,3,1e2\n".getBytes(UTF_8),
            "x;y\r\n12,5;7,25\r\n1.003,5;20\r\n".getBytes(UTF_16),
            "12.5 7.25\n3 20\n".getBytes(UTF_8),
            "\"Pt-0\",\"true\",\"1.5\",\"2\",\"3\",\"4\"\n".getBytes(UTF_8)));
  }

  public static byte[] mutate(byte[] original, Random random) {
    byte[] bytes = original.clone();
    for (int edits = 1 + random.nextInt(4); edits > 0 && bytes.length > 0; edits--) {
      int at =
          random.nextInt(
              random.nextBoolean() ? bytes.length : Math.min(bytes.length, HEADER_BYTES));
      byte[] before = Arrays.copyOf(bytes, at);
      switch (random.nextInt(12)) {
        case 0 -> bytes = before;
        case 1 ->
            bytes = ImageSamples.join(before, Arrays.copyOfRange(bytes, at + 1, bytes.length));
        case 2 ->
            bytes = ImageSamples.join(before, Arrays.copyOfRange(bytes, at / 2, bytes.length));
        case 3, 4, 5, 6 -> bytes[at] = TELLING_BYTES[random.nextInt(TELLING_BYTES.length)];
        default -> bytes[at] = (byte) random.nextInt();
      }
    }
    return bytes;
  }

  private static void assertReadOrRefused(byte[] content, Consumer<Path> reader)
      throws IOException {
    Path path = Files.write(Files.createTempFile("mutated", ".jpg"), content);
    try {
      assertTimeoutPreemptively(HANG, () -> reader.accept(path));
    } catch (InputException refusal) {
      String message = refusal.getMessage();
      assertTrue(message.contains(path.getFileName().toString()), message);
      assertFalse(message.contains("needs more memory"), "A limit was not checked: " + message);
    } finally {
      Files.delete(path);
    }
  }
}
