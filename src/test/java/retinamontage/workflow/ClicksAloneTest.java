package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.Progress;
import retinamontage.io.roi.RoiWriter;
import retinamontage.surface.Point2;

/** A field that shows nothing, and is placed on a photograph by clicks. */
class ClicksAloneTest {
  private static final Path PHOTO = Path.of("test-images/center.jpg");
  private static final Point2 SHIFT = new Point2(40, -25);
  private static final String SAID = "pairs of landmarks alone, and may be off by up to ";

  private final Random random = new Random(3);

  @TempDir Path folder;

  @Test
  void threeRoughClicksAreDoubtfulAndTheirBoundHolds() throws IOException {
    List<Point2> spots = List.of(new Point2(300, 300), new Point2(420, 330), new Point2(340, 430));
    List<Point2> rough = List.of(new Point2(-4, -4), new Point2(5, -2), new Point2(-2, 5));
    List<Point2> partners = new ArrayList<>();
    for (int pair = 0; pair < spots.size(); pair++) {
      partners.add(spots.get(pair).plus(SHIFT).plus(rough.get(pair)));
    }
    Path out = folder.resolve("out");
    MatchResult result =
        ImageMatcher.match(
            ImageInput.of(PHOTO).withLandmarks(List.of(RoiWriter.pointRoi(spots))),
            ImageInput.of(hazy(folder)).withLandmarks(List.of(RoiWriter.pointRoi(partners))),
            MatchSettings.defaults().withPaired(true),
            Output.to(out),
            Progress.NONE);

    assertTrue(result.doubts().toString().contains("too few"), result.messages().toString());
    assertTrue(result.messages().get(1).contains("3 " + SAID), result.messages().toString());
    assertTrue(ReportPage.in(out).text().contains(SAID));
    PointMapper stored = PointMapper.read(out.resolve("registration.json"));
    assertEquals(result.messages().get(1), stored.cautions().get(0));
    Point2 far = new Point2(600, 550);
    double errorPx = stored.map(far.plus(SHIFT), "hazy.png", "center.jpg").distanceTo(far);
    double boundPx = stored.errorsPx(List.of(far.plus(SHIFT)), "hazy.png", "center.jpg")[0];
    assertTrue(errorPx > 10 && boundPx > errorPx, errorPx + " px, bound " + boundPx);
  }

  @Test
  void aBatchSaysSoAndListsTheEyeBeforeThoseThatPixelsHold() throws IOException {
    Path clicked = Files.createDirectories(folder.resolve("study/b-clicked"));
    Path sharp = Files.createDirectories(folder.resolve("study/a-sharp"));
    Files.copy(PHOTO, clicked.resolve("center.jpg"));
    Files.copy(Path.of("test-images/top.jpg"), sharp.resolve("top.jpg"));
    Files.copy(Path.of("test-images/left.jpg"), sharp.resolve("left.jpg"));
    hazy(clicked);
    List<Point2> spots = new ArrayList<>();
    for (int spot = 0; spot < 8; spot++) {
      Point2 outward = new Point2(Math.cos(0.8 * spot), Math.sin(0.8 * spot));
      spots.add(new Point2(380, 410).plus(outward.times(120 + 170 * random.nextDouble())));
    }
    write(clicked.resolve("center.csv"), spots);
    write(clicked.resolve("hazy.csv"), spots.stream().map(SHIFT::plus).toList());
    Path out = folder.resolve("out");
    BatchStitcher.of(
            folder.resolve("study"),
            MontageSettings.defaults().withCoordinatesOnly(true),
            Output.to(out))
        .run(Progress.NONE);

    List<String> rows = Files.readAllLines(out.resolve("summary.csv"));
    assertFalse(rows.get(1).contains(SAID), rows.get(1));
    assertTrue(rows.get(2).contains(",done,") && rows.get(2).contains(SAID), rows.get(2));
    String page = Files.readString(out.resolve("index.html"));
    assertTrue(page.indexOf("b-clicked") < page.indexOf("a-sharp"));
  }

  private void write(Path file, List<Point2> points) throws IOException {
    List<Point2> shuffled = new ArrayList<>(points);
    Collections.shuffle(shuffled, random);
    Files.writeString(
        file,
        shuffled.stream()
            .map(point -> point.x + "," + point.y)
            .collect(Collectors.joining("\n", "x,y\n", "\n")));
  }

  /** The photograph's field, filled with noise. */
  private Path hazy(Path into) throws IOException {
    BufferedImage image = ImageIO.read(PHOTO.toFile());
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        boolean lit = (image.getRGB(x, y) >> 16 & 0xff) > 20;
        image.setRGB(x, y, lit ? 0x010101 * (120 + random.nextInt(6)) : 0);
      }
    }
    Path file = into.resolve("hazy.png");
    ImageIO.write(image, "png", file.toFile());
    return file;
  }
}
