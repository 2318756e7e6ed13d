package retinamontage.oct;

import java.util.Arrays;
import java.util.BitSet;
import retinamontage.core.Parallel;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.montage.Warper;
import retinamontage.registration.DepthShift;
import retinamontage.registration.SeamGrid;
import retinamontage.registration.SphereImage;

/**
 * One volume's part in a {@link Fusion}. It keeps only the B-scans that the current row of the
 * target crosses, each transposed so that an A-scan is a row.
 */
public final class FusionSource {
  /** A blank B-scan shows only where no other volume can take its place. */
  private static final float BLANK_WEIGHT = 1e-7f;

  private static final Picture NOT_LOADED = Picture.ofBytes(0, 0, new byte[0]);

  final Volume volume;
  private final SphereImage field;
  private final DepthShift shift;
  private final BitSet blank;
  private final boolean labels;
  private final Picture[] loaded;

  /** Where each pixel of the current row lies in this volume. */
  private float[] xs = {};

  private float[] ys = {};

  /** A source whose field has a pixel for each A-scan of the volume. */
  public FusionSource(Volume volume, SphereImage field, DepthShift shift, BitSet blank) {
    this(volume, field, shift, blank, false);
  }

  private FusionSource(
      Volume volume, SphereImage field, DepthShift shift, BitSet blank, boolean labels) {
    this.labels = labels;
    this.volume = volume;
    this.field = field;
    this.shift = shift;
    this.blank = blank;
    loaded = new Picture[volume.bScans];
    Arrays.fill(loaded, NOT_LOADED);
  }

  /** This source read at the nearest voxel, so that no new values appear. */
  public FusionSource asLabels() {
    return new FusionSource(volume, field, shift, blank, true);
  }

  /** This source at the depth at which it was scanned. */
  FusionSource unshifted() {
    DepthShift none = new DepthShift(shift.depth, shift.scale, 0, 0, 0, SeamGrid.NONE);
    return new FusionSource(volume, field, none, blank, labels);
  }

  /** The length of an A-scan in fused voxels. */
  int fusedDepth() {
    return (int) Math.ceil(shift.scale * shift.depth);
  }

  /** Whether the volume has an A-scan at a pixel of the current row. */
  boolean reaches(int column) {
    return Feather.weight(field, xs[column], ys[column]) > 0;
  }

  /** Makes a row of the target the current one. */
  void moveTo(SphereImage target, int row) {
    xs = new float[target.width()];
    ys = new float[target.width()];
    Warper.positions(field, target, new PixelBox(0, row, xs.length, 1))
        .readRun(0, row, xs.length, xs, ys);
    BitSet needed = new BitSet();
    for (int x = 0; x < xs.length; x++) {
      if (reaches(x)) {
        int above = before(ys[x], loaded.length);
        needed.set(above, Math.min(loaded.length, above + 2));
      }
    }
    for (int y = 0; y < loaded.length; y++) {
      loaded[y] = needed.get(y) ? loaded[y] : NOT_LOADED;
    }
    int[] missing = needed.stream().filter(y -> loaded[y].width() == 0).toArray();
    Parallel.forEach(
        missing.length, i -> loaded[missing[i]] = transposed(volume.bScan(missing[i])));
  }

  /** Adds this volume's A-scan at a pixel of the current row, if it has one there. */
  void addTo(AScanBlend blend, int column) {
    if (!reaches(column)) {
      return;
    }
    float x = labels ? Math.round(xs[column]) : xs[column];
    float y = labels ? Math.round(ys[column]) : ys[column];
    double weight = labels ? 1 : Feather.weight(field, x, y);
    int left = before(x, volume.aScans);
    int above = before(y, loaded.length);
    float right = Math.max(0, Math.min(1, x - left));
    float down = Math.max(0, Math.min(1, y - above));
    blend.startSource(volume.depth);
    for (int corner = 0; corner < 4; corner++) {
      int aScan = Math.min(volume.aScans - 1, left + corner % 2);
      int bScan = Math.min(loaded.length - 1, above + corner / 2);
      float share = (corner % 2 == 0 ? 1 - right : right) * (corner / 2 == 0 ? 1 - down : down);
      blend.mix(
          loaded[bScan], aScan, (float) weight * share * (blank.get(bScan) ? BLANK_WEIGHT : 1));
    }
    blend.endSource(shift.scale, shift.at(x, y), labels);
  }

  private static int before(float position, int length) {
    return Math.max(0, Math.min(length - 2, (int) position));
  }

  private static Picture transposed(Picture bScan) {
    int depth = bScan.height();
    int width = bScan.width();
    Picture transposed = Picture.blank(depth, width, bScan.depth(), 1, false);
    float[] aScan = new float[depth];
    for (int x = 0; x < width; x++) {
      for (int z = 0; z < depth; z++) {
        aScan[z] = bScan.get(0, z * width + x);
      }
      transposed.set(0, x * depth, aScan, depth);
    }
    return transposed;
  }
}
