package retinamontage.video;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ColorProcessor;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.image.IndexedFootage;
import retinamontage.simulation.SimulatedVideo;
import retinamontage.surface.Point2;

class SweepTest {
  private static final int COUNT = 48;
  private static SimulatedVideo video;
  private static Sweep sweep;

  @BeforeAll
  static void film() throws IOException {
    video = SimulatedVideo.of(320, 240, COUNT);
    sweep = sweep(video.stack(COUNT));
  }

  private static Sweep sweep(ImagePlus clip) {
    return Sweep.forMontage(
        IndexedFootage.ofStack(() -> ImagePluses.toSlices(clip)), Progress.NONE);
  }

  @Test
  void blinksAreDroppedAndBlurredFramesAreNoKeyFrames() {
    for (int frame = 0; frame < COUNT; frame++) {
      Sweep.Use use = sweep.uses().get(frame);
      assertEquals(video.blinks(frame), use == Sweep.Use.NO_RETINA, "frame " + frame);
      assertTrue(
          !video.isBlurred(frame) || List.of(Sweep.Use.BLURRED, Sweep.Use.AVERAGED).contains(use),
          frame + " " + use);
    }
  }

  @Test
  void thePathIsFollowedAcrossTheBlink() {
    assertFollowed(video, sweep);
  }

  private static void assertFollowed(SimulatedVideo filmed, Sweep swept) {
    assertTrue(swept.keyFrames.size() >= 4, "key frames: " + swept.keyFrames.size());
    for (KeyFrame key : swept.keyFrames) {
      key.path()
          .forEach(
              (frame, pixel) ->
                  assertEquals(
                      0,
                      filmed
                          .onRetina(key.index(), pixel)
                          .distanceTo(filmed.onRetina(frame, filmed.lens(frame))),
                      0.06 * SimulatedVideo.VIEW_PX,
                      "frame " + frame));
    }
  }

  @Test
  void theKeyFramesShowNeitherTheFaceNorTheReflections() {
    for (KeyFrame key : sweep.keyFrames) {
      Picture picture = key.picture();
      assertEquals(video.radiusPx(), key.outline().halfWidthPx(), 2);
      for (int pixel = 0; pixel < picture.width() * picture.height(); pixel++) {
        Point2 at = new Point2(pixel % picture.width(), Math.floorDiv(pixel, picture.width()));
        assertTrue(
            picture.transparent().get(pixel)
                || at.distanceTo(video.lens(key.index())) < video.radiusPx() + 1);
        assertTrue(picture.get(2, pixel) < 200, "blue at " + at + " of " + key.index());
      }
    }
  }

  @Test
  void averagingHalvesTheNoise() {
    KeyFrame key = sweep.keyFrames.get(1);
    Picture raw = ImagePluses.toSource(new ImagePlus("", video.frame(key.index()))).picture();
    assertTrue(grain(key.picture(), key.center()) < 0.5 * grain(raw, key.center()));
  }

  /** Of blue, which has hardly any detail, and below the reflections. */
  private static double grain(Picture picture, Point2 center) {
    double sum = 0;
    for (int i = 0; i < 400; i++) {
      int at = ((int) center.y + 20 + i / 20) * picture.width() + (int) center.x + i % 20;
      sum += Math.abs(2 * picture.get(2, at) - picture.get(2, at + 1) - picture.get(2, at - 1));
    }
    return sum;
  }

  @Test
  void aSlitIsFollowedAndItsDarkSidesAreLeftOut() throws IOException {
    SimulatedVideo slit = SimulatedVideo.of(320, 240, 96).throughSlit(0.4);
    Sweep swept = sweep(slit.stack(COUNT));
    assertFollowed(slit, swept);
    for (KeyFrame key : swept.keyFrames) {
      key.rim()
          .forEach(
              corner ->
                  assertEquals(slit.lens(key.index()).x, corner.x, 0.4 * slit.radiusPx() + 1));
    }
  }

  @Test
  void greyFootageOfSixteenBitsKeepsItsDepth() {
    ImageStack stack = new ImageStack();
    for (int frame = 0; frame < 12; frame++) {
      stack.addSlice(video.frame(frame).getChannel(2, null).convertToShort(false));
      stack.getProcessor(frame + 1).multiply(200);
    }
    KeyFrame key = sweep(new ImagePlus("grey", stack)).keyFrames.get(0);
    int middle = (int) key.center().y * 320 + (int) key.center().x;
    float recorded = stack.getProcessor(key.index() + 1).getf(middle);
    assertEquals(recorded, key.picture().get(0, middle), 0.15 * recorded);
  }

  @Test
  void skinAndDarknessAreNoRetina() {
    Random random = new Random(1);
    SimulatedVideo skin =
        video.changed(
            pixels -> {
              for (int i = 0; i < pixels.getPixelCount(); i++) {
                pixels.set(i, 0x604020 + 0x010101 * random.nextInt(128));
              }
              pixels.blurGaussian(4);
            });
    ImageStack dark = new ImageStack();
    dark.addSlice(new ColorProcessor(64, 48));
    dark.addSlice(new ColorProcessor(64, 48));
    for (ImagePlus clip : List.of(skin.stack(12), new ImagePlus("dark", dark))) {
      assertTrue(
          assertThrows(InputException.class, () -> sweep(clip))
              .getMessage()
              .startsWith("No retina"));
    }
  }
}
