package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.Progress;
import retinamontage.io.roi.RoiWriter;
import retinamontage.surface.Point2;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageMatcher;
import retinamontage.workflow.MatchSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.PointMapper;

class ApplyToBScansTest {
  @AutoClose private final HeadlessFiji fiji = new HeadlessFiji();
  @TempDir Path folder;

  /** Registers a volume to a photograph, and saves the results. */
  static PointMapper match(ImagePlus photograph, ImagePlus stack, Path folder) {
    return ImageMatcher.match(
            ImageInput.of(photograph),
            ImageInput.of(stack),
            MatchSettings.defaults(),
            Output.to(folder),
            Progress.NONE)
        .mapper();
  }

  @Test
  void pointsAndAreasOfAPhotographLandOnTheOpenStack() {
    ImagePlus photograph = IJ.openImage("test-images/center.jpg");
    ImagePlus stack = IJ.openImage("test-images/oct/left.tif");
    PointMapper mapper = match(photograph, stack, folder);
    String options =
        "image=center.jpg carry=ROIs registration=[" + folder.resolve("registration.json") + "]";
    List<Point2> spots =
        mapper.map(
            List.of(new Point2(40, 61.2), new Point2(-9, 5), new Point2(120, 7)),
            "left.tif",
            "center.jpg");

    photograph.setRoi(RoiWriter.pointRoi(spots));
    assertEquals(
        "",
        fiji.macro(ApplyRetinalRegistration.class, options, photograph, stack)
            .getOutput("message"));
    PointRoi points = (PointRoi) stack.getRoi();
    assertEquals(
        List.of(2, 62, 8),
        List.of(points.size(), points.getPointPosition(0), points.getPointPosition(1)));
    assertEquals(40, points.getFloatPolygon().xpoints[0], 0.1);
    assertEquals(62, stack.getCurrentSlice());

    List<Point2> corners =
        List.of(
            new Point2(29.5, 9.5),
            new Point2(49.5, 9.5),
            new Point2(49.5, 12.5),
            new Point2(29.5, 12.5));
    photograph.setRoi(
        RoiWriter.polygonRoi("lesion", mapper.map(corners, "left.tif", "center.jpg")));
    fiji.macro(ApplyRetinalRegistration.class, options, photograph, stack);
    assertEquals(
        List.of(11, 12, 13),
        Stream.of(stack.getOverlay().toArray()).map(Roi::getPosition).toList());
    assertEquals(new Rectangle(30, 0, 20, 64), stack.getOverlay().get(0).getBounds());
  }
}
