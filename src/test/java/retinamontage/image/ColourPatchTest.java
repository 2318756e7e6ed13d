package retinamontage.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ColourPatchTest {
  /** Black and white at random make the cubic overshoot as far as it can, in every lane. */
  @Test
  void readsTheCubicToAboutHalfALevel() {
    Random random = new Random(1);
    Picture bytes = Picture.blank(60, 50, Picture.Depth.BYTE, 3, true);
    Picture floats = Picture.blank(60, 50, Picture.Depth.FLOAT, 3, false);
    float[] levels = new float[60 * 50];
    for (int channel = 0; channel < 3; channel++) {
      for (int i = 0; i < levels.length; i++) {
        levels[i] = 255 * random.nextInt(2);
      }
      bytes.set(channel, 0, levels, levels.length);
      floats.set(channel, 0, levels, levels.length);
    }
    float[] xs = new float[20_000];
    float[] ys = new float[xs.length];
    for (int i = 0; i < xs.length; i++) {
      xs[i] = 6 + random.nextInt(47 * 64) / 64f;
      ys[i] = 4 + random.nextInt(37 * 64) / 64f;
    }
    float[][] expected = new float[3][xs.length];
    new Resampler(floats, Resampler.Kernel.CUBIC).read(xs, ys, xs.length, expected);

    ColourPatch patch = new ColourPatch();
    patch.pack(bytes, new PixelBox(5, 3, 50, 40));
    float[][] read = new float[3][xs.length];
    patch.read(xs, ys, xs.length, read);
    for (int channel = 0; channel < 3; channel++) {
      assertArrayEquals(expected[channel], read[channel], 0.6f);
    }
  }
}
