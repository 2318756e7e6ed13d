package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.event.InputEvent;
import java.awt.event.MouseEvent;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.Progress;
import retinamontage.io.roi.SurfaceRois;
import retinamontage.simulation.DeviceExports;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.surface.Point2;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.PointMapper;
import retinamontage.workflow.Review;

/** Pointing and scrolling in real windows, which need a display. */
@Timeout(120)
class BScanLinkTest {
  private static final Scan SCAN = Scan.of(128, 32, 64).noisy(3, 1);
  private static final int INFRARED_PX = 300;

  /** The infrared image is 7.5 mm wide. */
  private static final double PX_PER_MM = 40;

  @AutoClose private static final HeadlessFiji FIJI = new HeadlessFiji();
  private static DeviceExports raster;
  @TempDir Path folder;

  @BeforeAll
  static void simulate() {
    assumeFalse(GraphicsEnvironment.isHeadless());
    raster = DeviceExports.raster(SimulatedEye.load(), SCAN, INFRARED_PX);
  }

  @AfterEach
  void closeWindows() throws Exception {
    EventQueue.invokeAndWait(() -> Windows.openImages().forEach(ImagePlus::close));
  }

  @Test
  void aRasterStoredFromTheBottomUpFollowsThePointer() throws Exception {
    open(raster);
    ImagePlus stack = WindowManager.getImage("scan.vol");
    ImagePlus infrared = WindowManager.getImage("Infrared of scan.vol");
    Point2 truth = DeviceExports.onScan(SCAN, INFRARED_PX, new Point2(100, 70));
    point(infrared, 100, 70, 0);
    assertEquals(32 - Math.round(truth.y), stack.getCurrentSlice());
    assertEquals(truth.x, cursor(stack, Roi.LINE).x, 0.6);
    assertTrue(SurfaceRois.areOn(stack));

    point(infrared, 200, 200, InputEvent.SHIFT_DOWN_MASK);
    assertEquals(32 - Math.round(truth.y), stack.getCurrentSlice());

    EventQueue.invokeAndWait(() -> stack.setSlice(1));
    point(stack, 10, 5, 0);
    Point2 marked = DeviceExports.onScan(SCAN, INFRARED_PX, cursor(infrared, Roi.POINT));
    assertEquals(0, marked.distanceTo(new Point2(10, 31)), 0.6);

    EventQueue.invokeAndWait(() -> stack.setSlice(32));
    settle();
    assertEquals(
        0, DeviceExports.onScan(SCAN, INFRARED_PX, cursor(infrared, Roi.POLYLINE)).y, 0.01);

    EventQueue.invokeAndWait(stack::close);
    settle();
    assertEquals(0, infrared.getOverlay().size());
  }

  @Test
  void aCirclePassesTheSuperiorSideFirst() throws Exception {
    open(raster.single(true, 2, 3.75, 3.75, 3.75));
    point(WindowManager.getImage("scan.vol"), 150, 150 - 1.75 * PX_PER_MM, 0);
    assertEquals(127 / 4.0, cursor(WindowManager.getImage("B-scans of scan.vol"), Roi.LINE).x, 0.6);
  }

  @Test
  void aStarTurnsToItsNearestLine() throws Exception {
    List<double[]> lines = new ArrayList<>();
    for (int line = 0; line < 6; line++) {
      double x = 3 * Math.cos(line * Math.PI / 6);
      double y = 3 * Math.sin(line * Math.PI / 6);
      lines.add(new double[] {3.75 - x, 3.75 - y, 3.75 + x, 3.75 + y});
    }
    open(new DeviceExports(SCAN, raster.volume(), raster.infrared(), lines, false));
    ImagePlus stack = WindowManager.getImage("B-scans of scan.vol");
    point(WindowManager.getImage("scan.vol"), 155, 149.5 + 1.5 * PX_PER_MM, 0);
    assertEquals(4, stack.getCurrentSlice());
    assertEquals(0.75 * 128 - 0.5, cursor(stack, Roi.LINE).x, 0.6);
    point(WindowManager.getImage("scan.vol"), 2, 2, 0);
    assertEquals(4, stack.getCurrentSlice());
  }

  @Test
  void aPhotographShowsTheBScansOfAVolumeThatWasMatchedToIt() throws Exception {
    ImagePlus photograph = IJ.openImage("test-images/center.jpg");
    ImagePlus stack = IJ.openImage("test-images/oct/left.tif");
    PointMapper mapper = ApplyToBScansTest.match(photograph, stack, folder);
    photograph.show();
    stack.show();
    File registration = folder.resolve("registration.json").toFile();
    assertEquals(
        "",
        FIJI.script(
                ShowBScans.class,
                "image",
                photograph,
                "volume",
                stack,
                "registration",
                registration)
            .getOutput("message"));
    Point2 spot = mapper.map(new Point2(40, 61), "left.tif", "center.jpg");
    point(photograph, spot.x, spot.y, 0);
    assertEquals(62, stack.getCurrentSlice());
    assertEquals(40, cursor(stack, Roi.LINE).x, 1);
  }

  @Test
  void aMontageOfVolumesTurnsEachOfThemAndTheFusedOne() throws Exception {
    List<ImagePlus> stacks =
        List.of(
            IJ.openImage("test-images/oct/left.tif"), IJ.openImage("test-images/oct/right.tif"));
    MontageResult result =
        ImageStitcher.stitch(
            stacks.stream().map(ImageInput::of).toList(),
            MontageSettings.defaults(),
            Output.NONE,
            Progress.NONE);
    ResultWindows windows = new ResultWindows(true);
    ImagePlus fused = windows.show(result.volume(Progress.NONE).orElseThrow());
    ImagePlus montage = windows.show(result.montage().orElseThrow());
    ImagePlus ofAnotherEye = IJ.openImage("test-images/oct/right.tif");
    ofAnotherEye.setTitle("left.tif");
    List.of(stacks.get(0), stacks.get(1), ofAnotherEye).forEach(ImagePlus::show);
    Review review = Review.of(result, Output.NONE);
    ScanViews.showAll(review, windows, true);
    settle();
    assertFalse(BScanLink.isTied(fused));

    ScanViews.showAll(review, windows, false);
    Point2 spot = result.mapper().map(new Point2(130, 50), "left.tif", "montage");
    point(montage, spot.x, spot.y, 0);
    assertFalse(BScanLink.isTied(ofAnotherEye));
    assertEquals(51, stacks.get(0).getCurrentSlice(), 1);
    assertEquals(
        result.mapper().map(spot, "montage", "right.tif").y + 1,
        stacks.get(1).getCurrentSlice(),
        1);
    assertEquals(spot.y + 1, fused.getCurrentSlice(), 1.1);
    assertEquals(spot.x, cursor(fused, Roi.LINE).x, 1.1);
  }

  private void open(DeviceExports export) throws Exception {
    File file = Files.write(folder.resolve("scan.vol"), export.vol()).toFile();
    assertEquals(
        "", FIJI.script(OpenOctFile.class, "file", file, "beside", true).getOutput("message"));
  }

  private static void point(ImagePlus image, double x, double y, int keys) throws Exception {
    settle();
    ImageCanvas canvas = image.getCanvas();
    MouseEvent move =
        new MouseEvent(
            canvas,
            MouseEvent.MOUSE_MOVED,
            0,
            keys,
            canvas.screenXD(x + 0.5),
            canvas.screenYD(y + 0.5),
            0,
            false);
    EventQueue.invokeAndWait(() -> canvas.dispatchEvent(move));
    settle();
  }

  /** ImageJ tells its listeners in a later event, and ours then draws in another. */
  private static void settle() throws Exception {
    for (int i = 0; i < 3; i++) {
      EventQueue.invokeAndWait(() -> {});
    }
  }

  private static Point2 cursor(ImagePlus image, int type) {
    FloatPolygon points =
        Stream.of(image.getOverlay().toArray())
            .filter(roi -> roi.isCursor() && roi.getType() == type)
            .findAny()
            .orElseThrow()
            .getFloatPolygon();
    return new Point2(points.xpoints[0], points.ypoints[0]);
  }
}
