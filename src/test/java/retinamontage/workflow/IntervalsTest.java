package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.List;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.image.ImagePluses;

/** imglib2 images give what the same pixels give as ImageJ images. */
class IntervalsTest {
  private static final ImagePlus CENTER = new ImagePlus("test-images/center.jpg");
  private static final ImagePlus LEFT = new ImagePlus("test-images/left.jpg");

  @Test
  void matchesWarpsAndApplies() {
    MatchResult expected = match(ImageInput.of(CENTER), ImageInput.of(LEFT));
    RandomAccessibleInterval<? extends RealType<?>> left = Views.translate(img(LEFT), -7, 30, 2);
    MatchResult result =
        match(ImageInput.of("center.jpg", img(CENTER)), ImageInput.of("left.jpg", left));
    assertSamePixels(img(expected.warped(Progress.NONE)), result.warpedImg(Progress.NONE));
    RegistrationApplier applier =
        RegistrationApplier.between(result.mapper(), "left.jpg", "center.jpg");
    RandomAccessibleInterval<? extends RealType<?>> warped =
        img(applier.warp(LEFT, Output.NONE, Progress.NONE));
    assertSamePixels(warped, applier.warpImg(left, Progress.NONE));
    assertSamePixels(
        Views.hyperSlice(warped, 2, 1),
        applier.warpImg(Views.hyperSlice(left, 2, 3), Progress.NONE));
  }

  @Test
  void projectsStitchesAndCarriesVolumes() {
    ImagePlus left = new ImagePlus("test-images/oct/left.tif");
    ImagePlus right = new ImagePlus("test-images/oct/right.tif");
    Calibration mm = left.getCalibration();
    EnFaceSettings settings =
        EnFaceSettings.defaults()
            .withSpacing(
                1000 * mm.pixelWidth + "," + 1000 * mm.pixelDepth + "," + 1000 * mm.pixelHeight);
    assertSamePixels(
        Intervals.of(project(VolumeInput.of(left), settings).image()),
        project(VolumeInput.of("left", Intervals.of(left)), settings).img());
    MontageResult result =
        ImageStitcher.stitch(
            List.of(
                ImageInput.ofVolume("left", Intervals.of(left)),
                ImageInput.ofVolume("right", Intervals.of(right))),
            MontageSettings.defaults().withEnFace(settings),
            Output.NONE,
            Progress.NONE);
    assertSamePixels(
        Intervals.of(result.montage().orElseThrow()), result.montageImg().orElseThrow());
    ImagePlus fused = result.volume(Progress.NONE).orElseThrow();
    RandomAccessibleInterval<? extends RealType<?>> volume =
        result.volumeImg(Progress.NONE).orElseThrow();
    assertEquals(fused.getStack().getVoxel(90, 30, 40), volume.getAt(90, 30, 40).getRealDouble());
    RegistrationApplier applier = RegistrationApplier.between(result.mapper(), "right", "montage");
    assertSamePixels(
        Intervals.of(applier.warp(right, Output.NONE, Progress.NONE)),
        applier.warpImg(Intervals.of(right), Progress.NONE));
  }

  @Test
  void refusesOtherAxesByName() {
    for (long[] size : new long[][] {{99}, {99, 99, 2, 2}, {99, 99, 99}}) {
      ImageInput odd = ImageInput.of("odd", ArrayImgs.floats(size));
      assertTrue(
          assertThrows(InputException.class, () -> match(ImageInput.of(CENTER), odd))
              .getMessage()
              .startsWith("odd has"));
    }
  }

  private static MatchResult match(ImageInput fixed, ImageInput moving) {
    return ImageMatcher.match(fixed, moving, MatchSettings.defaults(), Output.NONE, Progress.NONE);
  }

  private static EnFaceResult project(VolumeInput volume, EnFaceSettings settings) {
    return VolumeProjector.project(volume, settings, Output.NONE, Progress.NONE);
  }

  private static RandomAccessibleInterval<? extends RealType<?>> img(ImagePlus image) {
    return ImagePluses.toSource(image).picture().toImg();
  }

  private static void assertSamePixels(
      RandomAccessibleInterval<? extends RealType<?>> expected,
      RandomAccessibleInterval<? extends RealType<?>> actual) {
    assertArrayEquals(expected.dimensionsAsLongArray(), actual.dimensionsAsLongArray());
    Picture one = Picture.of(expected);
    Picture other = Picture.of(actual);
    for (int channel = 0; channel < one.channelCount(); channel++) {
      assertTrue(Objects.deepEquals(one.array(channel), other.array(channel)), "plane " + channel);
    }
  }
}
