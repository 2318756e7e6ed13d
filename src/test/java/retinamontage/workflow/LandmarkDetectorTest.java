package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.roi.LandmarkFiles;
import retinamontage.surface.Point2;

class LandmarkDetectorTest {
  private static final Path CENTER = Path.of("test-images/center.jpg").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void bothKindsOfFileHoldTheLandmarks() {
    for (String name : List.of("points.roi", "points.csv")) {
      Path file = folder.resolve(name);
      List<Point2> found =
          LandmarkDetector.detect(ImageInput.of(CENTER), 50, Output.to(file), Progress.NONE)
              .points();
      List<Point2> saved = LandmarkFiles.read(file).points;
      assertEquals(50, saved.size());
      for (int i = 0; i < saved.size(); i++) {
        assertEquals(0, saved.get(i).distanceTo(found.get(i)), 0.001);
      }
    }
  }

  @Test
  void aSelectionARoiFileAndAMaskImageRestrictTheSearchAlike() {
    Roi leftHalf = new Roi(0, 0, 400, 800);
    ImagePlus selected = new ImagePlus(CENTER.toString());
    selected.setRoi(leftHalf);
    RoiEncoder.save(leftHalf, folder.resolve("half.roi").toString());
    ImageProcessor mask = new ByteProcessor(800, 800);
    mask.setColor(255);
    mask.fill(leftHalf);
    // As ImageJ makes masks when the background is not set to black.
    mask.invertLut();
    IJ.saveAsTiff(new ImagePlus("mask", mask), folder.resolve("half.tif").toString());
    for (ImageInput input :
        List.of(
            ImageInput.of(selected),
            ImageInput.of(CENTER).withMask(folder.resolve("half.roi")),
            ImageInput.of(CENTER).withMask(folder.resolve("half.tif")))) {
      List<Point2> points = detect(input);
      assertEquals(30, points.size());
      assertTrue(points.stream().allMatch(point -> point.x < 400), points.toString());
    }
  }

  @Test
  void theChosenChannelIsTheOneSearched() {
    ImagePlus image = new ImagePlus(CENTER.toString());
    ColorProcessor colors = (ColorProcessor) image.getProcessor();
    colors.setChannel(3, colors.getChannel(2, null));
    colors.setChannel(2, new ByteProcessor(800, 800));
    assertEquals(30, detect(ImageInput.of(image).withChannel(3)).size());
    InputException green =
        assertThrows(InputException.class, () -> detect(ImageInput.of(image).withChannel(2)));
    assertTrue(green.getMessage().contains("blank"), green.getMessage());
  }

  private static List<Point2> detect(ImageInput input) {
    return LandmarkDetector.detect(input, 30, Output.NONE, Progress.NONE).points();
  }
}
