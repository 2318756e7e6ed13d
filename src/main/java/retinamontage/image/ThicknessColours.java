package retinamontage.image;

/** The one colour scale of thickness maps, so that eyes and visits can be compared at a glance. */
public final class ThicknessColours {
  /** The scale runs from 0 to here, which puts a healthy macula in its green middle. */
  public static final int TOP_UM = 500;

  /** The distance between the numbers on a key. */
  public static final int STEP_UM = 100;

  /** In the order that clinicians know, at even steps. Black also stands for no value. */
  private static final int[] STOPS = {
    0x000000, 0x30106e, 0x2438b8, 0x1c78e0, 0x18b8c0, 0x30b850, 0xd8e030, 0xf89820, 0xe02818,
    0xf090a8, 0xffffff
  };

  private ThicknessColours() {}

  /** As 0xRRGGBB. */
  public static int rgb(double um) {
    double place = um > 0 ? Math.min(1, um / TOP_UM) * (STOPS.length - 1) : 0;
    int below = Math.min((int) place, STOPS.length - 2);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = STOPS[below] >> shift & 0xff;
      int to = STOPS[below + 1] >> shift & 0xff;
      rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return rgb;
  }

  /** For a display range from 0 to {@link #TOP_UM}. */
  public static LookupTable table() {
    int size = LookupTable.SIZE;
    byte[] bytes = new byte[3 * size];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (rgb(i % size * (double) TOP_UM / (size - 1)) >> (16 - 8 * (i / size)));
    }
    return new LookupTable(bytes);
  }
}
