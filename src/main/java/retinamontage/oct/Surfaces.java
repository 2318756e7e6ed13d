package retinamontage.oct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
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

  /** For each B-scan, the A-scans in which the retina leaves it. */
  private final BitSet[] cutOff;

  /** And those in which the outer line is a guess, as no epithelium shows. */
  private final BitSet[] lost;

  /** The median distance between the surfaces. */
  public final double thicknessVoxels;

  /** What became of the device's layers, in sentences that follow "The surfaces of NAME". */
  private final List<String> origin;

  /** Surfaces from one row of evenly spread columns for each B-scan, of which one is not blank. */
  Surfaces(
      int aScans,
      float[][] inner,
      float[][] epithelium,
      BitSet blank,
      BitSet[] cutOff,
      BitSet[] lost,
      List<String> origin) {
    this.aScans = aScans;
    this.inner = inner;
    this.epithelium = epithelium;
    this.blank = blank;
    this.cutOff = cutOff;
    this.lost = lost;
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
    List<String> sentences = new ArrayList<>();
    int dropped = dropMisled(given[0], outer);
    if (knownPercent(given[0]) + knownPercent(outer) > 0) {
      sentences.add(shares(given[0], outer, bruch));
    }
    if (dropped > 0) {
      sentences.add(
          "are traced in "
              + dropped
              + " of its "
              + inner.length
              + " B-scans, where the device's lines have strayed from a retina that is cut off.");
    }
    if (sentences.isEmpty()) {
      return this;
    }
    BitSet[] stillLost = new BitSet[lost.length];
    Arrays.setAll(stillLost, y -> gapsAmong(lost[y], outer[y]));
    return new Surfaces(
        aScans,
        filled(given[0], inner),
        filled(outer, epithelium),
        blank,
        cutOff,
        stillLost,
        sentences);
  }

  /**
   * Erases the device's lines, and counts the B-scans, in which the retina is cut off and they part
   * from the traced ones. A device draws smooth lines right across, so a fold misleads it far
   * beyond.
   */
  private int dropMisled(float[][] upper, float[][] lower) {
    int dropped = 0;
    for (int y = blank.nextClearBit(0); y < inner.length; y = blank.nextClearBit(y + 1)) {
      int row = y;
      long apart =
          IntStream.range(0, aScans)
              .filter(x -> holdsRetina(x, row) && lieApart(upper, lower, x, row))
              .count();
      int whole = aScans - cutOff[y].cardinality();
      if (whole < aScans && 100 * apart > (long) NOTABLE_DISAGREEMENT_PERCENT * whole) {
        Arrays.fill(upper[y], Float.NaN);
        Arrays.fill(lower[y], Float.NaN);
        dropped++;
      }
    }
    return dropped;
  }

  private boolean lieApart(float[][] upper, float[][] lower, int x, int y) {
    double limit = MAX_DISAGREEMENT * thicknessVoxels;
    return Math.abs(upper[y][x] - inner(x, y)) > limit
        || Math.abs(lower[y][x] - epithelium(x, y)) > limit;
  }

  private String shares(float[][] upper, float[][] lower, boolean bruch) {
    String shares =
        String.format(
            Locale.ROOT,
            "are the device's own where it has them, and else traced: its inner limiting membrane at"
                + " %d %% of the A-scans, and %s at %d %%.",
            knownPercent(upper),
            bruch
                ? "Bruch's membrane, in place of the pigment epithelium,"
                : "its pigment epithelium",
            knownPercent(lower));
    int apart = percent((x, y) -> shows(x, y) && lieApart(upper, lower, x, y));
    return apart < NOTABLE_DISAGREEMENT_PERCENT
        ? shares
        : shares
            + " At "
            + apart
            + " % of the A-scans they lie far from the traced ones, so the device may have"
            + " erred. Check them on the B-scans before you measure.";
  }

  private static BitSet gapsAmong(BitSet aScans, float[] line) {
    BitSet gaps = new BitSet();
    aScans.stream().filter(x -> Float.isNaN(line[x])).forEach(gaps::set);
    return gaps;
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
  public List<Finding> notes(String name) {
    List<Finding> notes =
        Lists.map(
            origin,
            sentence ->
                Finding.notice(
                    "surfaces " + sentence, "The surfaces of " + name + " " + sentence, name));
    int outside = percent((x, y) -> !blank.get(y) && !holdsRetina(x, y));
    if (outside > 0) {
      notes.add(
          Finding.notice(
              "retina cut off",
              String.format(
                  "The retina leaves the B-scans of %s at %s %% of the A-scans, where it is cut off or folded over. Surfaces and thickness"
                      + " have no value there, and a slab may show other layers.",
                  name, outside),
              name));
    }
    int unseen = percent((x, y) -> holdsRetina(x, y) && !shows(x, y));
    if (unseen > 0) {
      notes.add(
          Finding.notice(
              "no epithelium",
              String.format(
                  "No pigment epithelium shows in %s at %s %% of the A-scans, as in atrophy, in the optic disc or in a shadow. Surfaces and"
                      + " thickness have no value there.",
                  name, unseen),
              name));
    }
    return notes;
  }

  /** These surfaces in B-scans of that depth that are turned upside down. */
  public Surfaces turnedOver(int depth) {
    return new Surfaces(
        aScans, turned(inner, depth), turned(epithelium, depth), blank, cutOff, lost, origin);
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
  boolean holdsRetina(int x, int y) {
    return !blank.get(y) && !cutOff[y].get(x);
  }

  /** Whether both surfaces are known in an A-scan. */
  public boolean shows(int x, int y) {
    return holdsRetina(x, y) && !lost[y].get(x);
  }

  private double along(float[] columns, double x) {
    double position = (x + 0.5) * columns.length / aScans - 0.5;
    int left = (int) Math.max(0, Math.min(columns.length - 2, position));
    int right = Math.min(left + 1, columns.length - 1);
    return columns[left] + (position - left) * (columns[right] - columns[left]);
  }
}
