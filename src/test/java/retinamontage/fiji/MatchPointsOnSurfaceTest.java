package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.measure.ResultsTable;
import ij.process.ByteProcessor;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.module.Module;
import retinamontage.io.roi.LandmarkFiles;

class MatchPointsOnSurfaceTest {
  @AutoClose private static final HeadlessFiji FIJI = new HeadlessFiji();

  @Test
  void matchesAnImagesSelectionToAFileAndDrawsOnTheImage() {
    ImagePlus image = fisheye();
    Module module =
        FIJI.macro(
            MatchPointsOnSurface.class,
            "fixedlandmarks=docs/panorama.csv surface=sphere size=2048x1024 moving=eye"
                + " shape= movingsurface=fisheye movingshape= movingsize= complete=false",
            image);
    assertEquals("", module.getOutput("message"));
    assertEquals(30, ((ResultsTable) module.getOutput("table")).size());
    assertEquals(false, module.getOutput("mirrored"));
    assertNotNull(image.getOverlay().get("matched pairs"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fixed=eye | moving points are missing",
        "fixed=eye moving=eye | two different images",
        "fixed=eye movinglandmarks=docs/panorama.csv surface=torus | one of",
        "fixed=eye movinglandmarks=docs/panorama.csv size=9x9 | no effect",
        "fixedlandmarks=a.csv movinglandmarks=b.csv roimanager | no effect"
      })
  void badInputIsRefused(String options, String cause) {
    Module module = FIJI.macro(MatchPointsOnSurface.class, options, fisheye());
    assertEquals(2, module.getOutput("status"));
    String message = (String) module.getOutput("message");
    assertTrue(message.contains(cause), message);
  }

  private static ImagePlus fisheye() {
    PointRoi points = new PointRoi();
    LandmarkFiles.read(Path.of("docs/fisheye.csv")).points.forEach(p -> points.addPoint(p.x, p.y));
    ImagePlus image = new ImagePlus("eye", new ByteProcessor(1024, 1024));
    image.setRoi(points);
    return image;
  }
}
