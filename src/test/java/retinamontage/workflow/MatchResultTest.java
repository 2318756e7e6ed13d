package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.IJ;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.Progress;
import retinamontage.eye.Rotation;
import retinamontage.io.image.ImagePluses;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.report.FieldPreview;
import retinamontage.report.MatchFigure;
import retinamontage.report.OverlapView;
import retinamontage.surface.Vector3;

/** What a match without landmarks shows and saves. Both images have one title, full of markup. */
class MatchResultTest {
  private static final String TITLE = "<script>\"a\" & b.jpg";
  private static final ImagePlus FIXED = open("center");
  private static final ImagePlus MOVING = open("left");

  @TempDir static Path folder;
  private static MatchResult result;

  @BeforeAll
  static void match() {
    FIXED.getCalibration().setUnit("um");
    FIXED.getCalibration().pixelWidth = 17;
    FIXED.getCalibration().pixelHeight = 17;
    result =
        ImageMatcher.match(
            ImageInput.of(FIXED),
            ImageInput.of(MOVING),
            MatchSettings.defaults().withWarpedImage(true),
            Output.to(folder),
            Progress.NONE);
  }

  @Test
  void theReportKeepsNamesAsTextAndLoadsNothing() throws IOException {
    String page = Files.readString(folder.resolve("report.html"));
    assertFalse(page.contains("<script>") || page.contains("\"a\" &"));
    assertTrue(page.contains("so the results call it &lt;script>&quot;a&quot; &amp; b-2.jpg"));
    assertEquals(
        List.of("data:", "data:", "data:"),
        Pattern.compile("(?:src|href)=\"(?!#)(.{5})")
            .matcher(page)
            .results()
            .map(url -> url.group(1))
            .toList());
  }

  @Test
  void theOverlapAndTheErrorAreToldAndSaved() throws IOException {
    JsonObject overlap =
        JsonParser.parseString(Files.readString(folder.resolve("registration.json")))
            .getAsJsonObject()
            .getAsJsonArray("overlaps")
            .get(0)
            .getAsJsonObject();
    // Two 45 degree circles that lie 21 degrees apart share 0.42 of their area.
    double share = overlap.get("overlapShare").getAsDouble();
    assertEquals(0.42, share, 0.06);
    assertEquals(result.quality().orElseThrow().errorPx(), overlap.get("errorPx").getAsDouble());
    assertTrue(result.messages().get(0).startsWith("Both images are aligned, to about "));
  }

  @Test
  void theWarpedImageIsCalibratedAndIsTheStacksSecondSlice() {
    ImagePlus saved = IJ.openImage(folder.resolve("warped.tif").toString());
    assertEquals(17, saved.getCalibration().pixelWidth, 1e-4);
    ImagePlus stack = result.stack(Progress.NONE);
    ImageProcessor second = stack.getStack().getProcessor(2);
    assertEquals(
        0, mean((x, y) -> Math.abs(green(second, x, y) - green(saved.getProcessor(), x, y))));
    assertEquals(
        0, mean((x, y) -> green(stack.getProcessor(), x, y) - green(FIXED.getProcessor(), x, y)));
    assertTrue(mean((x, y) -> green(second, x, y)) > 30);
  }

  @Test
  void theBlendIsGreyWhereAlignedEvenWithOppositeContrastAndColouredWhereNot() {
    Registration right = result.match().registration();
    PlacedField moving = right.fields().get(1);
    Rotation nudge = Rotation.about(new Vector3(0.004, 0.004, 0));
    Registration wrong =
        new Registration(
            right.eye(),
            List.of(
                right.fields().get(0),
                moving.withPose(moving.camera(), nudge.after(moving.rotation()))));
    ImagePlus inverted = open("left");
    inverted.getProcessor().invert();
    double aligned = Math.max(colorfulness(right, MOVING), colorfulness(right, inverted));
    assertTrue(
        2 * aligned < colorfulness(wrong, MOVING), aligned + " " + colorfulness(wrong, MOVING));
  }

  @Test
  void halfOfTheCheckerboardComesFromEachImage() {
    ImageProcessor board = result.checkerboard().getProcessor();
    ImageProcessor fixed =
        new ImagePlus("", preview(result.match().registration(), 0, FIXED).image()).getProcessor();
    assertEquals(0.5, mean((x, y) -> board.get(x, y) == fixed.get(x, y) ? 1 : 0), 0.15);
  }

  private static double colorfulness(Registration registration, ImagePlus moving) {
    OverlapView view =
        new OverlapView(
            registration, preview(registration, 0, FIXED), preview(registration, 1, moving));
    ImageProcessor blend = new ImagePlus("", view.blend()).getProcessor();
    return mean((x, y) -> Math.abs(green(blend, x, y) - (blend.get(x, y) & 0xff)));
  }

  private static FieldPreview preview(Registration registration, int field, ImagePlus image) {
    return new FieldPreview(
        registration.fields().get(field).name(),
        ImagePluses.toSource(image).picture(),
        MatchFigure.PANEL_PX);
  }

  /** The mean over a square that lies well within the overlap. */
  private static double mean(IntBinaryOperator value) {
    double sum = 0;
    for (int y = 250; y < 450; y++) {
      for (int x = 100; x < 300; x++) {
        sum += value.applyAsInt(x, y);
      }
    }
    return sum / (200 * 200);
  }

  private static int green(ImageProcessor rgb, int x, int y) {
    return rgb.get(x, y) >> 8 & 0xff;
  }

  private static ImagePlus open(String name) {
    ImagePlus image =
        new ImagePlus(Path.of("test-images", name + ".jpg").toAbsolutePath().toString());
    image.setTitle(TITLE);
    return image;
  }
}
