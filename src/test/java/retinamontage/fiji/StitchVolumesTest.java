package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.scijava.module.Module;
import retinamontage.core.Progress;
import retinamontage.simulation.TestVolumes;
import retinamontage.surface.Point2;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;

class StitchVolumesTest {
  @Test
  void pointsOnTheBScansOfOpenStacksAreLandmarks() {
    ImagePlus left = open("left.tif");
    ImagePlus right = open("right.tif");
    Random random = new Random(5);
    List<Point2> spots = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      spots.add(new Point2(5 + random.nextInt(65), 8 + random.nextInt(64)));
    }
    click(right, spots);
    Collections.shuffle(spots, random);
    spots.replaceAll(spot -> TestVolumes.RIGHT.mapTo(TestVolumes.LEFT, spot));
    click(left, spots);
    try (HeadlessFiji fiji = new HeadlessFiji()) {
      Module run =
          fiji.script(
              MatchRetinalLandmarks.class, "fixed", left, "moving", right, "geometryonly", true);
      assertEquals("", run.getOutput("message"));
      assertEquals(12, ((ResultsTable) run.getOutput("table")).size());
      assertNull(left.getOverlay());
    }
  }

  @Test
  void openStacksAreFusedWithoutAFolder() {
    MontageResult result =
        ImageStitcher.stitch(
            List.of(ImageInput.of(open("left.tif")), ImageInput.of(open("right.tif"))),
            MontageSettings.defaults(),
            Output.NONE,
            Progress.NONE);
    ImagePlus volume = result.volume(Progress.NONE).orElseThrow();
    assertEquals(result.montage().orElseThrow().getHeight(), volume.getNSlices());
    assertTrue(volume.getStatistics().max > 150);
  }

  private static void click(ImagePlus stack, List<Point2> spots) {
    PointRoi points = new PointRoi();
    for (Point2 spot : spots) {
      stack.setSlice((int) Math.round(spot.y) + 1);
      points.addPoint(stack, spot.x, 30);
    }
    stack.setRoi(points);
  }

  private static ImagePlus open(String name) {
    return IJ.openImage(TestVolumes.FOLDER.resolve(name).toAbsolutePath().toString());
  }
}
