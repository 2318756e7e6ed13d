package retinamontage.oct;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import retinamontage.image.Picture;
import retinamontage.math.Quantiles;

/** The depth, in voxels, of the retina's inner surface and its pigment epithelium in a volume. */
public final class Surfaces {
  /** The rows that {@link #withLayers} takes for each B-scan. */
  public static final int LAYERS = 3;

  /** Lines that lie further apart than this share of the thickness follow different layers. */
  private static final double MAX_DISAGREEMENT = 0.25;

  /** At fewer A-scans they part under any large vessel, or at the optic disc. */
  private static final int NOTABLE_DISAGREEMENT_PERCENT = 10;

  private final int aScans;
  private final float[][] inner;
  private final float[][] epithelium;
  private final BitSet blank;

  /** For each B-scan, the traced columns in which the retina leaves it. */
  private final BitSet[] cutOff;

  private final double thicknessVoxels;

  /** Which of the device's layers were taken, as the end of a sentence; empty if none. */
  private final String origin;

  /** Surfaces from one row of evenly spread columns for each B-scan, of which one is not blank. */
  Surfaces(int aScans, float[][] inner, float[][] epithelium, BitSet blank, BitSet[] cutOff) {
    this(aScans, inner, epithelium, blank, cutOff, "");
  }

  private Surfaces(
      int aScans,
      float[][] inner,
      float[][] epithelium,
      BitSet blank,
      BitSet[] cutOff,
      String origin) {
    this.aScans = aScans;
    this.inner = inner;
    this.epithelium = epithelium;
    this.blank = blank;
    this.cutOff = cutOff;
    this.origin = origin;
    float[] distances = new float[inner.length];
    int count = 0;
    for (int y = blank.nextClearBit(0); y < inner.length; y = blank.nextClearBit(y + 1)) {
      distances[count++] = medianDistance(inner[y], epithelium[y]);
    }
    thicknessVoxels = Quantiles.median(distances, count);
  }

  static float medianDistance(float[] upper, float[] lower) {
    float[] distances = new float[upper.length];
    for (int column = 0; column < upper.length; column++) {
      distances[column] = lower[column] - upper[column];
    }
    return Quantiles.median(distances, distances.length);
  }

  /**
   * The device's own layers where it has them, and these surfaces elsewhere.
   *
   * @param layers for each B-scan, rows of depths with NaN for gaps: the inner limiting membrane,
   *     the pigment epithelium, and Bruch's membrane, which stands in for a missing epithelium
   */
  public Surfaces withLayers(IntFunction<Picture> layers) {
    float[][][] given = new float[LAYERS][inner.length][aScans];
    for (int y = 0; y < inner.length; y++) {
      Picture rows = layers.apply(y);
      for (int layer = 0; layer < LAYERS; layer++) {
        rows.readRow(0, layer, given[layer][y]);
      }
    }
    boolean bruch = knownPercent(given[2]) > 2 * knownPercent(given[1]);
    float[][] outer = given[bruch ? 2 : 1];
    if (knownPercent(given[0]) + knownPercent(outer) == 0) {
      return this;
    }
    String shares =
        String.format(
            Locale.ROOT,
            "its inner limiting membrane at %d %% of the A-scans, and %s at %d %%",
            knownPercent(given[0]),
            bruch
                ? "Bruch's membrane, in place of the pigment epithelium,"
                : "its pigment epithelium",
            knownPercent(outer));
    double limit = MAX_DISAGREEMENT * thicknessVoxels;
    int apart =
        percent(
            (x, y) ->
                shows(x, y)
                    && (Math.abs(given[0][y][x] - inner(x, y)) > limit
                        || Math.abs(outer[y][x] - epithelium(x, y)) > limit));
    if (apart >= NOTABLE_DISAGREEMENT_PERCENT) {
      shares +=
          ". At "
              + apart
              + " % of the A-scans they lie far from the traced ones, so the device may have"
              + " erred. Check them on the B-scans before you measure";
    }
    return new Surfaces(
        aScans, filled(given[0], inner), filled(outer, epithelium), blank, cutOff, shares);
  }

  private int knownPercent(float[][] rows) {
    return percent((x, y) -> !Float.isNaN(rows[y][x]));
  }

  /** Rounded, but 0 only for none and 100 only for all. */
  private int percent(AScanTest test) {
    int all = aScans * inner.length;
    long count = IntStream.range(0, all).filter(i -> test.holds(i % aScans, i / aScans)).count();
    int rounded = (int) Math.round(100.0 * count / all);
    return count == 0 || count == all ? rounded : Math.max(1, Math.min(99, rounded));
  }

  private interface AScanTest {
    boolean holds(int x, int y);
  }

  private float[][] filled(float[][] rows, float[][] traced) {
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < aScans; x++) {
        rows[y][x] = Float.isNaN(rows[y][x]) ? (float) along(traced[y], x) : rows[y][x];
      }
    }
    return rows;
  }

  /** What the user should know about the surfaces of the volume of that name. */
  public List<String> notes(String name) {
    List<String> notes = new ArrayList<>();
    if (!origin.isEmpty()) {
      notes.add(
          "The surfaces of "
              + name
              + " are the device's own where it has them, and else traced: "
              + origin
              + ".");
    }
    int lost = percent((x, y) -> !blank.get(y) && !shows(x, y));
    if (lost > 0) {
      notes.add(
          "The retina leaves the B-scans of "
              + name
              + " at "
              + lost
              + " % of the A-scans, where it is cut off or folded over. Surfaces and thickness"
              + " have no value there, and a slab may show other layers.");
    }
    return notes;
  }

  /** These surfaces in B-scans of that depth that are turned upside down. */
  public Surfaces turnedOver(int depth) {
    return new Surfaces(
        aScans, turned(inner, depth), turned(epithelium, depth), blank, cutOff, origin);
  }

  private static float[][] turned(float[][] lines, int depth) {
    float[][] turned = new float[lines.length][lines[0].length];
    for (int y = 0; y < lines.length; y++) {
      for (int column = 0; column < lines[y].length; column++) {
        turned[y][column] = depth - 1 - lines[y][column];
      }
    }
    return turned;
  }

  /**
   * An en-face image of a value made of the inner and the outer depth; NaN where either is unknown.
   */
  public Picture map(DoubleBinaryOperator value) {
    float[] pixels = new float[aScans * inner.length];
    for (int i = 0; i < pixels.length; i++) {
      int x = i % aScans;
      int y = i / aScans;
      pixels[i] =
          shows(x, y) ? (float) value.applyAsDouble(inner(x, y), epithelium(x, y)) : Float.NaN;
    }
    return Picture.ofFloats(aScans, inner.length, pixels);
  }

  /** The inner limiting membrane. It means nothing in a blank B-scan. */
  public double inner(double x, int y) {
    return along(inner[y], x);
  }

  /** The middle of the pigment epithelium. It means nothing in a blank B-scan. */
  public double epithelium(double x, int y) {
    return along(epithelium[y], x);
  }

  /** The B-scans that show no retina, as during a blink. */
  public BitSet blank() {
    return (BitSet) blank.clone();
  }

  /** Whether an A-scan holds the whole retina. */
  boolean shows(int x, int y) {
    return !blank.get(y)
        && !cutOff[y].get((int) ((x + 0.5) * Profiles.columnCount(aScans) / aScans));
  }

  /** The median distance between the surfaces. */
  public double thicknessVoxels() {
    return thicknessVoxels;
  }

  private double along(float[] columns, double x) {
    double position = (x + 0.5) * columns.length / aScans - 0.5;
    int left = (int) Math.max(0, Math.min(columns.length - 2, position));
    int right = Math.min(left + 1, columns.length - 1);
    return columns[left] + (position - left) * (columns[right] - columns[left]);
  }
}
