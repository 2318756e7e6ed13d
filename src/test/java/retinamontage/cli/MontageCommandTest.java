package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.image.Picture;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.SourceImage;
import retinamontage.io.roi.LandmarkFiles;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.surface.Point2;
import retinamontage.workflow.PointMapper;

class MontageCommandTest {
  private static final String TWO = "montage test-images/left.jpg test-images/center.jpg -o ~/out";

  @TempDir Path folder;

  @Test
  void everyResultAgreesWithTheRegistrationAndNoneOutlivesIt() throws IOException {
    Run run =
        Run.of(
            folder,
            TWO
                + " --reference center.jpg --projection equal-area --scale 0.5 --blending none"
                + " --stack --source-map --export-landmarks --export-tiles");
    assertEquals(0, run.status(), run.err());
    Path out = folder.resolve("out");
    PointMapper mapper = PointMapper.read(out.resolve("registration.json"));
    assertEquals(List.of("center.jpg", "left.jpg"), mapper.names());
    assertImagesAgree(out, mapper);
    assertLandmarksAgree(out.resolve("exports"), mapper);

    Files.writeString(out.resolve("exports/mine.txt"), "notes");
    assertEquals(0, Run.of(folder, TWO + " --coordinates-only --overwrite").status());
    assertEquals(List.of("mine.txt"), names(out.resolve("exports")));
    assertTrue(names(out).stream().noneMatch(name -> name.endsWith(".tif")));
  }

  @Test
  void theReportShowsTheMontageEachOverlapAndWhatWasLeftOut() throws IOException {
    Files.copy(
        Path.of("test-images/left.jpg"),
        Files.createDirectory(folder.resolve("a&b")).resolve("left.jpg"));
    assertEquals(4, Run.of(folder, TWO + " ~/a&b/left.jpg --scale 0.25").status());
    String page = Files.readString(folder.resolve("out/report.html"));
    assertTrue(page.contains("</b>: It is the same image as left"));
    assertTrue(page.contains("<td>3</td><td>left.jpg</td><td>left-2.jpg"));
    assertTrue(page.contains("alt=\"The montage\"") && page.contains("<dd>0.25</dd>"));
    assertEquals(2, page.split("alt=\"Checkerboard of ", -1).length);
  }

  @Test
  void thePyramidAndTheCopiesShowTheMontage() throws IOException {
    assertEquals(2, Run.of(folder, TWO + " --scale-bar").status());
    Run run = Run.of(folder, TWO + " --scale 0.75 --pyramid --png --jpeg --scale-bar");
    assertEquals(0, run.status(), run.err());
    SourceImage montage = ImageFiles.read(folder.resolve("out/montage.tif"));
    SourceImage pyramid = ImageFiles.read(folder.resolve("out/montage.ome.tif"));
    Picture png = ImageFiles.read(folder.resolve("out/montage.png")).picture();
    Picture jpeg = ImageFiles.read(folder.resolve("out/montage.jpg")).picture();
    byte[] red = (byte[]) montage.picture().array(0);
    double pixelMm = montage.acquisition().pixelWidthMm().orElseThrow();
    assertArrayEquals(red, (byte[]) pyramid.picture().array(0));
    assertEquals(pixelMm, pyramid.acquisition().pixelWidthMm().orElseThrow(), 1e-6);
    assertTrue(Arrays.mismatch(red, (byte[]) png.array(0)) > 0.9 * red.length);
    assertEquals(level(png, new Point2(300, 300)), level(jpeg, new Point2(300, 300)), 8);
    long barPx =
        IntStream.range(0, png.width())
            .filter(x -> png.get(2, (png.height() - 16) * png.width() + x) > 250)
            .count();
    assertEquals(2 / pixelMm, barPx, 2);
    assertTrue(Files.readString(folder.resolve("out/report.html")).contains("The source map"));
  }

  private static void assertImagesAgree(Path out, PointMapper mapper) throws IOException {
    Point2 spot = new Point2(150, 300);
    Point2 onMontage = mapper.map(spot, "left.jpg", "montage");
    SourceImage montage = ImageFiles.read(out.resolve("montage.tif"));
    assertTrue(montage.picture().isRgb());
    // 45° over 768 px, seen from 17 mm, less 5 % for the lens, at half scale.
    assertEquals(0.033, montage.acquisition().pixelWidthMm().orElseThrow(), 0.001);
    int red = level(montage.picture(), onMontage);
    assertEquals(level(ImageFiles.read(Path.of("test-images/left.jpg")).picture(), spot), red, 6);
    assertEquals(
        2, level(ImageFiles.read(out.resolve("montage-sources.tif")).picture(), onMontage));
    assertEquals(2, ImageFiles.sliceCount(out.resolve("montage-stack.tif")));
    String[] tile =
        Files.readAllLines(out.resolve("exports/TileConfiguration.txt"))
            .get(2)
            .split("[;(,) ]+", -1);
    Point2 corner = new Point2(Double.parseDouble(tile[1]), Double.parseDouble(tile[2]));
    Picture warped = ImageFiles.read(out.resolve("exports").resolve(tile[0])).picture();
    assertEquals(red, level(warped, onMontage.minus(corner)));
  }

  private static void assertLandmarksAgree(Path exports, PointMapper mapper) throws IOException {
    String table = names(exports).stream().filter(n -> n.endsWith(".csv")).findAny().orElseThrow();
    boolean centerIsFixed = table.startsWith("1-center");
    for (Side side : Side.values()) {
      String roi = table.replace("bigwarp.csv", side == Side.FIXED ? "fixed.roi" : "moving.roi");
      Point2 listed = LandmarkFiles.read(exports.resolve(table), side, null).points.get(0);
      assertEquals(
          0, LandmarkFiles.read(exports.resolve(roi)).points.get(0).distanceTo(listed), 0.01);
    }
    Point2 fixed = LandmarkFiles.read(exports.resolve(table), Side.FIXED, null).points.get(0);
    Point2 moving = LandmarkFiles.read(exports.resolve(table), Side.MOVING, null).points.get(0);
    Point2 inCenter = mapper.map(centerIsFixed ? moving : fixed, "left.jpg", "center.jpg");
    assertEquals(0, inCenter.distanceTo(centerIsFixed ? fixed : moving), 2);
  }

  private static int level(Picture picture, Point2 pixel) {
    float[] row = new float[picture.width()];
    picture.readRow(0, (int) Math.round(pixel.y), row);
    return (int) row[(int) Math.round(pixel.x)];
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    }
  }

  @Test
  void aFolderIsStitchedWithoutItsCopyAndItsBlink() throws IOException {
    for (String name : List.of("center.jpg", "top.jpg")) {
      Files.copy(Path.of("test-images", name), folder.resolve(name));
    }
    Files.copy(folder.resolve("top.jpg"), folder.resolve("twin.jpg"));
    Files.writeString(folder.resolve("blink.pgm"), "P5 300 300 255 " + "a".repeat(90_000));
    Run run = Run.of(folder, "montage ~ -o ~/out --scale 0.25");
    assertEquals(4, run.status(), run.err());
    assertTrue(run.err().contains("twin.jpg is left out. It is the same image as top.jpg"));
    assertTrue(run.err().contains("blink.pgm is left out"), run.err());
    assertTrue(Files.exists(folder.resolve("out/montage.tif")));
  }

  @ParameterizedTest
  @CsvSource({
    "montage test-images/left.jpg -o ~/out, two fields",
    "montage ~ -o ~/out, holds no images",
    "montage test-images/left.jpg test-images/left.jpg -o ~/out, same image",
    TWO + " --scale 0, scale",
    TWO + " --blending soft, feather",
    TWO + " --coordinates-only --stack, no effect"
  })
  void badInputIsNamedAndWritesNothing(String line, String cause) {
    Run run = Run.of(folder, line);
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().contains(cause), run.err());
    assertFalse(Files.exists(folder.resolve("out")));
  }
}
