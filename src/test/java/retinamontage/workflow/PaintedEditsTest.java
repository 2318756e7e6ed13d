package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.Progress;
import retinamontage.montage.Blending;
import retinamontage.option.Settings;
import retinamontage.registration.BrushStroke;
import retinamontage.registration.BrushStroke.Kind;
import retinamontage.surface.Point2;

class PaintedEditsTest {
  private static final List<Path> FILES =
      List.of(Path.of("test-images/center.jpg"), Path.of("test-images/left.jpg"));
  private static final MontageSettings QUICK =
      MontageSettings.defaults().withScale(0.5).with(MontageSettings.Extra.SOURCE_MAP, true);

  /** Both fields show it, the central one much nearer to its middle. */
  private static final Point2 SHARED = new Point2(330, 400);

  private static final Point2 IN_CENTER_ALONE = new Point2(650, 400);

  @TempDir Path folder;

  private static MontageResult stitch(MontageSettings settings, Output output) {
    return ImageStitcher.stitch(FieldFiles.inputs(FILES), settings, output, Progress.NONE);
  }

  private static void dab(Review review, String name, Kind kind, Point2 inCenter, double radiusPx) {
    Point2 pixel = review.mapper().orElseThrow().map(inCenter, "center.jpg", name);
    review.paint(new BrushStroke(name, kind, new Point2(radiusPx, radiusPx), List.of(pixel)));
  }

  private static int valueAt(ImagePlus image, MontageResult result, Point2 inCenter) {
    Point2 pixel = result.mapper().map(inCenter, "center.jpg", "montage");
    return image.getProcessor().get((int) Math.round(pixel.x), (int) Math.round(pixel.y))
        & 0xffffff;
  }

  private static String sourceAt(Review review, Point2 inCenter) {
    review.fit(Progress.NONE);
    MontageResult result = review.montage().orElseThrow();
    int number = valueAt(result.sourceMap().orElseThrow(), result, inCenter);
    return number == 0 ? "none" : result.mapper().names().get(number - 1);
  }

  private static List<String> fieldsAt(Review review, Point2 inCenter) {
    Point2 pixel = review.mapper().orElseThrow().map(inCenter, "center.jpg", "montage");
    ImagePlus view = review.views().get("Montage").get();
    Map<String, Point2> fields =
        review.fieldsAt(
            0, new Point2((pixel.x + 0.5) / view.getWidth(), (pixel.y + 0.5) / view.getHeight()));
    assertEquals(0, fields.get("center.jpg").distanceTo(inCenter), 0.05);
    return List.copyOf(fields.keySet());
  }

  @Test
  void theLastStrokeSaysWhatTheMontageShowsAndIsReplayed() throws IOException {
    Path out = folder.resolve("out");
    Review review = Review.of(stitch(QUICK, Output.to(out)), Output.to(out));
    String pairs = Files.readString(out.resolve("correspondences.csv"));
    assertEquals("center.jpg", sourceAt(review, SHARED));
    dab(review, "left.jpg", Kind.USE, SHARED, 40);
    dab(review, "center.jpg", Kind.USE, SHARED, 15);
    assertEquals("center.jpg", sourceAt(review, SHARED));
    assertEquals("left.jpg", sourceAt(review, SHARED.plus(new Point2(0, 28))));
    assertEquals(List.of("center.jpg", "left.jpg"), fieldsAt(review, SHARED));
    assertEquals(
        List.of("left.jpg", "center.jpg"), fieldsAt(review, SHARED.plus(new Point2(0, 28))));
    assertEquals(List.of("center.jpg"), fieldsAt(review, IN_CENTER_ALONE));
    review.removePaint("center.jpg");
    review.undo();
    dab(review, "center.jpg", Kind.NOT_RETINA, SHARED, 40);
    dab(review, "center.jpg", Kind.NOT_RETINA, IN_CENTER_ALONE, 40);
    assertEquals("left.jpg", sourceAt(review, SHARED));
    assertEquals("none", sourceAt(review, IN_CENTER_ALONE));

    review.save(out, Progress.NONE);
    assertEquals(
        pairs, Files.readString(out.resolve("correspondences.csv")), "Paint moves nothing");
    Path again = folder.resolve("again");
    stitch(QUICK.withEdits(out.resolve("edits.json")), Output.to(again));
    assertEquals(-1, Files.mismatch(out.resolve("montage.tif"), again.resolve("montage.tif")));
  }

  @Test
  void paintStaysInItsFieldsLayer() throws IOException {
    Path manifest = folder.resolve("eye.csv");
    Path images = Path.of("test-images").toAbsolutePath();
    Files.write(
        manifest,
        List.of(
            "file,visit",
            images.resolve("center.jpg") + ",1",
            images.resolve("top.jpg") + ",1",
            images.resolve("left.jpg") + ",2"));
    Review review =
        Review.of(
            ImageStitcher.stitch(
                FieldFiles.of(List.of(manifest), Settings.NONE), QUICK, Output.NONE, Progress.NONE),
            Output.NONE);
    String first = review.layerOf("center.jpg").orElseThrow();
    assertEquals(
        List.of(first, review.layerOf("left.jpg").orElseThrow()),
        List.copyOf(review.views().keySet()));
    int[] before = (int[]) review.views().get(first).get().getProcessor().getPixels();
    dab(review, "left.jpg", Kind.USE, SHARED, 40);
    review.fit(Progress.NONE);
    assertArrayEquals(before, (int[]) review.views().get(first).get().getProcessor().getPixels());
  }

  @Test
  void whatNoFieldShowsAnyMoreLeavesTheArea() {
    MontageSettings scaled = QUICK.withOptics(Optics.defaults().withFieldOfViewDegrees(45));
    Review review = Review.of(stitch(scaled, Output.NONE), Output.NONE);
    double wholeMm2 = review.summary().orElseThrow().areaMm2();
    dab(review, "center.jpg", Kind.NOT_RETINA, SHARED, 40);
    dab(review, "center.jpg", Kind.NOT_RETINA, IN_CENTER_ALONE, 80);
    dab(review, "center.jpg", Kind.USE, IN_CENTER_ALONE, 40);
    review.fit(Progress.NONE);
    List<OvalRoi> circles = List.of(new OvalRoi(570, 320, 160, 160), new OvalRoi(610, 360, 80, 80));
    ResultsTable sizes =
        RetinaMeasurer.on(review.mapper().orElseThrow(), "center.jpg", MeasureSettings.defaults())
            .measure(circles)
            .table();
    double ringMm2 = sizes.getValue("area_mm2", 0) - sizes.getValue("area_mm2", 1);
    assertEquals(ringMm2, wholeMm2 - review.summary().orElseThrow().areaMm2(), 0.01 * ringMm2);
  }

  @Test
  void aFeatheredMontageShowsThePaintedFieldAlone() {
    MontageResult plain =
        stitch(
            QUICK.withBlending(Blending.FEATHER).with(MontageSettings.Extra.STACK, true),
            Output.NONE);
    ImagePlus left = plain.stack(Progress.NONE).orElseThrow();
    left.setSlice(plain.mapper().names().indexOf("left.jpg") + 1);
    assertNotEquals(
        valueAt(left, plain, SHARED), valueAt(plain.montage().orElseThrow(), plain, SHARED));
    Review review = Review.of(plain, Output.NONE);
    dab(review, "left.jpg", Kind.USE, SHARED, 40);
    review.fit(Progress.NONE);
    ImagePlus painted = review.montage().orElseThrow().montage().orElseThrow();
    assertEquals(valueAt(left, plain, SHARED), valueAt(painted, plain, SHARED));
  }

  @Test
  void aFieldThatIsAllPaintedOutLeavesTheOtherWhole() {
    Review review = Review.of(stitch(QUICK, Output.NONE), Output.NONE);
    dab(review, "left.jpg", Kind.NOT_RETINA, SHARED, 2000);
    assertEquals("center.jpg", sourceAt(review, new Point2(60, 400)));
    MontageResult result = review.montage().orElseThrow();
    assertTrue(valueAt(result.montage().orElseThrow(), result, SHARED) >> 16 > 50);
  }
}
