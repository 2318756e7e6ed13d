package retinamontage.montage;

import retinamontage.image.Picture;
import retinamontage.image.Samples;

/** Reads a picture between its pixels. The outermost pixels are continued to the frame's edge. */
final class Sampler {
  private final int width;
  private final int height;
  private final Samples[] planes;
  private final Interpolation interpolation;

  Sampler(Picture picture, Interpolation interpolation) {
    this.width = picture.width();
    this.height = picture.height();
    this.interpolation = interpolation;
    planes = Samples.allOf(picture);
  }

  /** Fills the start of each channel's run with its values at the positions; 0 off the frame. */
  void read(float[] xs, float[] ys, int length, float[][] runs) {
    for (int i = 0; i < length; i++) {
      float x = xs[i];
      float y = ys[i];
      if (!(x >= -0.5f && y >= -0.5f && x < width - 0.5f && y < height - 0.5f)) {
        for (int channel = 0; channel < planes.length; channel++) {
          runs[channel][i] = 0;
        }
      } else if (interpolation == Interpolation.NEAREST) {
        nearest(x, y, runs, i);
      } else if (interpolation == Interpolation.CUBIC && hasCubicSupport(x, y)) {
        cubic(x, y, runs, i);
      } else {
        linear(x, y, runs, i);
      }
    }
  }

  private boolean hasCubicSupport(float x, float y) {
    return x >= 1 && y >= 1 && x < width - 2 && y < height - 2;
  }

  private void nearest(float x, float y, float[][] runs, int i) {
    int index = ((int) (y + 0.5)) * width + (int) (x + 0.5);
    for (int channel = 0; channel < planes.length; channel++) {
      runs[channel][i] = planes[channel].get(index);
    }
  }

  private void linear(float x, float y, float[][] runs, int i) {
    int column = (int) x;
    int row = (int) y;
    float right = x - column;
    float down = y - row;
    int upper = row * width + column;
    int next = right > 0 && column < width - 1 ? 1 : 0;
    int lower = down > 0 && row < height - 1 ? upper + width : upper;
    for (int channel = 0; channel < planes.length; channel++) {
      Samples plane = planes[channel];
      float above = mix(plane.get(upper), plane.get(upper + next), right);
      runs[channel][i] = mix(above, mix(plane.get(lower), plane.get(lower + next), right), down);
    }
  }

  private static float mix(float from, float to, float share) {
    return from + share * (to - from);
  }

  private void cubic(float x, float y, float[][] runs, int i) {
    int column = (int) x;
    int row = (int) y;
    float right = x - column;
    float down = y - row;
    float x0 = far(right);
    float x1 = near(right);
    float x3 = far(1 - right);
    float x2 = 1 - x0 - x1 - x3;
    float y0 = far(down);
    float y1 = near(down);
    float y3 = far(1 - down);
    float y2 = 1 - y0 - y1 - y3;
    int first = (row - 1) * width + column - 1;
    for (int channel = 0; channel < planes.length; channel++) {
      Samples plane = planes[channel];
      runs[channel][i] =
          y0 * weighted(plane, first, x0, x1, x2, x3)
              + y1 * weighted(plane, first + width, x0, x1, x2, x3)
              + y2 * weighted(plane, first + 2 * width, x0, x1, x2, x3)
              + y3 * weighted(plane, first + 3 * width, x0, x1, x2, x3);
    }
  }

  private static float weighted(Samples plane, int first, float a, float b, float c, float d) {
    return a * plane.get(first)
        + b * plane.get(first + 1)
        + (c * plane.get(first + 2) + d * plane.get(first + 3));
  }

  /** The Catmull-Rom weight of a pixel at a distance from 0 to 1. */
  private static float near(float distance) {
    return 1 + distance * distance * (1.5f * distance - 2.5f);
  }

  /** The Catmull-Rom weight of a pixel one further away than that. */
  private static float far(float distance) {
    return -0.5f * distance * (1 - distance) * (1 - distance);
  }
}
