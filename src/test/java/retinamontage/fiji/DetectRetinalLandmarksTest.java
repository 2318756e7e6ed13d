package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import retinamontage.io.roi.RoiOutline;
import retinamontage.surface.Point2;

class DetectRetinalLandmarksTest {
  @AutoClose private static final HeadlessFiji FIJI = new HeadlessFiji();

  private final ImagePlus image =
      new ImagePlus(Path.of("test-images/center.jpg").toAbsolutePath().toString());

  @Test
  void clickedPointsStayFirstAndASecondRunAddsNoTwins() {
    image.setRoi(new PointRoi(new float[] {100.5f, 700}, new float[] {400, 400.25f}));
    List<Point2> points = detect();
    assertEquals(List.of(new Point2(100.5, 400), new Point2(700, 400.25)), points.subList(0, 2));
    assertEquals(42, points.size());
    assertEquals(points, detect());
  }

  @Test
  void anAreaLimitsTheSearchAndMovesToTheOverlay() {
    Roi area = new OvalRoi(100, 100, 500, 500);
    image.setRoi(area);
    assertTrue(detect().stream().allMatch(point -> area.containsPoint(point.x, point.y)));
    assertEquals(area.getBounds(), image.getOverlay().get(0).getBounds());
  }

  private List<Point2> detect() {
    assertEquals(
        "",
        FIJI.macro(DetectRetinalLandmarks.class, "image=center.jpg count=40", image)
            .getOutput("message"));
    assertEquals(Roi.POINT, image.getRoi().getType());
    return RoiOutline.vertices(image.getRoi());
  }
}
