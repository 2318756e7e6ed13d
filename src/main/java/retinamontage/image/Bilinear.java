package retinamontage.image;

/** Bilinear interpolation, for every kind of storage. It is small enough for the JIT to inline. */
public final class Bilinear {
  private Bilinear() {}

  /** The value within a cell, from its corners' values and the shares of its width and height. */
  public static float mix(
      float topLeft, float topRight, float bottomLeft, float bottomRight, float right, float down) {
    return mix(mix(topLeft, topRight, right), mix(bottomLeft, bottomRight, right), down);
  }

  public static float mix(float from, float to, float share) {
    return from + share * (to - from);
  }
}
