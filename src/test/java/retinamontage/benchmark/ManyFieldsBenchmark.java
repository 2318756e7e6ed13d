package retinamontage.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import retinamontage.core.Progress;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.TestImages;
import retinamontage.surface.Point2;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Optics;
import retinamontage.workflow.Output;

/** How a montage's time and error grow from 10 to 100 narrow fields in rows of a grid. */
public final class ManyFieldsBenchmark {
  private static final int SIZE_PX = 600;
  private static final double MAGNIFICATION = 2.5;
  private static final double SPACING_DEGREES = 5;

  private ManyFieldsBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("many-fields");
    folder.toFile().deleteOnExit();
    SimulatedEye eye = SimulatedEye.load();
    stitch(eye, 5, 2, folder);
    double few = stitch(eye, 5, 2, folder);
    System.out.printf(Locale.ROOT, "Ratio of the times: %.1f%n", stitch(eye, 10, 10, folder) / few);
  }

  private static double stitch(SimulatedEye eye, int columns, int rows, Path folder)
      throws IOException {
    List<Shot> shots = new ArrayList<>();
    List<ImageInput> inputs = new ArrayList<>();
    for (int field = 0; field < columns * rows; field++) {
      double right = SPACING_DEGREES * (field % columns - (columns - 1) / 2.0);
      double down = SPACING_DEGREES * (Math.floorDiv(field, columns) - (rows - 1) / 2.0);
      shots.add(
          Shot.of(SIZE_PX)
              .aimed(right, down, 3 * Math.sin(field))
              .magnified(MAGNIFICATION)
              .noisy(1, field));
      Path file = folder.resolve(field + ".jpg");
      file.toFile().deleteOnExit();
      TestImages.writeJpeg(eye.render(shots.get(field)), file);
      inputs.add(ImageInput.of(file));
    }
    Collections.shuffle(inputs, new Random(1));
    MontageSettings settings =
        MontageSettings.defaults()
            .withOptics(Optics.defaults().withFieldOfViewDegrees(45 / MAGNIFICATION));
    long start = System.nanoTime();
    MontageResult result = ImageStitcher.stitch(inputs, settings, Output.NONE, Progress.NONE);
    double seconds = (System.nanoTime() - start) / 1e9;
    Point2 center = shots.get(0).outline().center();
    double worstPx = 0;
    for (int field = columns; field < shots.size(); field++) {
      Point2 carried = result.mapper().map(center, field + ".jpg", (field - columns) + ".jpg");
      worstPx =
          Math.max(
              worstPx,
              carried.distanceTo(shots.get(field).mapTo(shots.get(field - columns), center)));
    }
    System.out.printf(
        Locale.ROOT,
        "%d fields: %.1f s; neighbours are at most %.2f px off%n",
        shots.size(),
        seconds,
        worstPx);
    return seconds;
  }
}
