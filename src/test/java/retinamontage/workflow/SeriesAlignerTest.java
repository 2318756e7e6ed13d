package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.image.NewImages;
import retinamontage.measure.VisitPictures;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedAngiogram;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SmallFields;
import retinamontage.surface.Point2;

/** Series that are open stacks. */
class SeriesAlignerTest {
  private static final int SIZE_PX = 320;

  @Test
  void anAngiogramIsPlacedThroughItsFillingAndItsBlinkStaysEmpty() {
    int count = 10;
    SimulatedAngiogram angiogram = new SimulatedAngiogram(count, SIZE_PX);
    ImagePlus stack = NewImages.toStack("dye", Collections.nCopies(count, ""), angiogram::render);
    stack.getCalibration().frameInterval = 0.5;
    stack.getCalibration().setTimeUnit("min");
    SeriesResult result =
        SeriesAligner.align(
            List.of(ImageInput.of(stack)), SeriesSettings.defaults(), Output.NONE, Progress.NONE);
    assertEquals(Set.of("dye#6"), result.leftOut().keySet());
    for (int frame = 0; frame < count; frame++) {
      if (!SimulatedAngiogram.isBlink(frame)) {
        assertEquals(
            0, angiogram.errorPx(SIZE_PX, result.mapper(), frame, i -> "dye#" + (i + 1)), 0.3);
      }
    }
    ImagePlus aligned = result.stack(Progress.NONE);
    assertEquals(count, aligned.getNFrames());
    assertEquals(30, aligned.getCalibration().frameInterval);
    assertEquals("dye#6 (not placed)", aligned.getStack().getSliceLabel(6));
  }

  @Test
  void theAverageLeavesOutADarkFrameAndLowersTheNoise() {
    SimulatedEye eye = SimulatedEye.load();
    Shot clean = Shot.of(SIZE_PX);
    List<Shot> shots =
        List.of(
            clean.noisy(3, 1),
            clean.aimed(2, 0, 1).noisy(3, 2),
            clean.aimed(-1, 2, 0).lit(0.3, 0).noisy(1, 3),
            clean.aimed(0, -2, -2).noisy(3, 4));
    ImagePlus stack =
        NewImages.toStack(
            "infrared", Collections.nCopies(4, ""), i -> eye.render(shots.get(i)).only(1));
    SeriesResult result =
        SeriesAligner.align(
            List.of(ImageInput.of(stack)),
            SeriesSettings.defaults().withAverage(true),
            Output.NONE,
            Progress.NONE);
    assertTrue(
        result.messages().contains("The average is of 3 frames, without infrared#3 (dark)."),
        result.messages().toString());
    Picture truth = eye.render(clean);
    ImageProcessor mean = result.average().orElseThrow().getProcessor();
    double meanSquare =
        IntStream.range(0, SIZE_PX * SIZE_PX)
            .filter(i -> clean.relativeRadius(new Point2(i % SIZE_PX, i / SIZE_PX)) < 0.8)
            .mapToDouble(i -> Math.pow(mean.getf(i) - truth.get(1, i), 2))
            .average()
            .orElseThrow();
    assertEquals(3 / Math.sqrt(3), Math.sqrt(meanSquare), 0.3);
  }

  @Test
  void framesThatShareNothingWithTheReferenceJoinThroughTheirNeighbours() {
    SimulatedEye eye = SimulatedEye.load();
    SimulatedEye other = SimulatedEye.drawn(1);
    // The gaze pans by more than a field's width, and the fifth frame is of another eye.
    List<Shot> shots =
        IntStream.range(0, 10)
            .mapToObj(
                i -> Shot.of(SIZE_PX).aimed(4.6 * i - 21, 0, i % 3).magnified(1.2).noisy(1, i))
            .toList();
    ImagePlus stack =
        NewImages.toStack(
            "pan",
            Collections.nCopies(shots.size(), ""),
            i -> (i == 4 ? other : eye).render(shots.get(i)).only(1));

    SeriesResult result =
        SeriesAligner.align(
            List.of(ImageInput.of(stack)),
            SeriesSettings.defaults().withAverage(true),
            Output.NONE,
            Progress.NONE);

    assertEquals(Set.of("pan#5"), result.leftOut().keySet());
    assertEquals(
        List.of("pan#10"),
        result.messages().stream()
            .filter(line -> line.contains("lies outside"))
            .map(line -> line.split(" ", 2)[0])
            .toList());
    assertTrue(result.messages().toString().contains("pan#10 (outside the reference)"));
    assertEquals("pan#1", result.mapper().names().get(0));
    Shot last = shots.get(9);
    Point2 nearest = last.pixel(shots.get(5).direction(last.outline().center()));
    Point2 rim = last.outline().center().minus(new Point2(last.outline().halfWidthPx(), 0));
    assertTrue(shots.get(0).relativeRadius(last.mapTo(shots.get(0), rim)) > 1, "no overlap");
    assertEquals(
        0,
        result
            .mapper()
            .map(nearest, "pan#10", "pan#6")
            .distanceTo(last.mapTo(shots.get(5), nearest)),
        1);
  }

  @Test
  void aStackThatIsOpenedFromItsFileHoldsTheSavedRegistration(@TempDir Path folder)
      throws IOException {
    SmallFields.write(SimulatedEye.load(), 1, folder.resolve("in"), "a.png", "b.png");
    List<ImageInput> frames = FieldFiles.series(List.of(folder.resolve("in")), false);
    SeriesResult result =
        SeriesAligner.align(frames, SeriesSettings.defaults(), Output.to(folder), Progress.NONE);
    ImagePlus stack = SeriesResult.savedIn(folder);
    assertTrue(stack.getStack().isVirtual());
    PointMapper held = PointMapper.heldBy(stack).orElseThrow();
    Point2 pixel = new Point2(100, 120);
    assertEquals(
        0,
        held.map(pixel, "b.png", "a.png").distanceTo(result.mapper().map(pixel, "b.png", "a.png")),
        1e-3);
    assertEquals(2, VisitPictures.of(stack).timeline.visits.size());
  }
}
