package retinamontage.oct;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import retinamontage.core.InputException;

/** The part of each A-scan that is projected. Its bounds follow the surfaces, which flattens it. */
public final class Slab {
  /**
   * From above the photoreceptors' ellipsoid zone to Bruch's membrane, about 65 µm above and 15 µm
   * below the pigment epithelium in a human eye. Vessels cast their sharpest shadows here.
   */
  public static final Slab OUTER =
      new Slab("outer", new Bound(1, -0.22, Unit.THICKNESS), new Bound(1, 0.05, Unit.THICKNESS));

  /** From the inner surface to the outer plexiform layer, which holds all retinal vessels. */
  static final Slab INNER =
      new Slab("inner", new Bound(0, 0, Unit.VOXEL), new Bound(0.6, 0, Unit.VOXEL));

  static final Slab WHOLE =
      new Slab(
          "whole",
          new Bound(0, Double.NEGATIVE_INFINITY, Unit.VOXEL),
          new Bound(1, Double.POSITIVE_INFINITY, Unit.VOXEL));

  private static final String BOUND = "(ilm|rpe)(?:([+-]\\d{1,6}(?:\\.\\d+)?)([uµμ]m)?)?";
  private static final Pattern CUSTOM = Pattern.compile(BOUND + ":" + BOUND);

  private enum Unit {
    VOXEL,
    MICROMETRE,
    THICKNESS
  }

  /** A depth at a share of the way from the inner surface to the epithelium, plus an offset. */
  private static final class Bound {
    final double share;
    final double offset;
    final Unit unit;

    Bound(double share, double offset, Unit unit) {
      this.share = share;
      this.offset = offset;
      this.unit = unit;
    }

    double depth(Surfaces surfaces, int x, int y, double voxelUm) {
      double voxels = unit == Unit.MICROMETRE ? offset / voxelUm : offset;
      return (1 - share) * surfaces.inner(x, y)
          + share * surfaces.epithelium(x, y)
          + (unit == Unit.THICKNESS ? offset * surfaces.thicknessVoxels : voxels);
    }
  }

  private final String name;
  private final Bound top;
  private final Bound bottom;

  private Slab(String name, Bound top, Bound bottom) {
    this.name = name;
    this.top = top;
    this.bottom = bottom;
  }

  /**
   * The slab {@code outer}, {@code inner} or {@code whole}, or one between two bounds such as
   * {@code ilm+3:rpe-60um}. Offsets count downwards, in voxels unless they end in {@code um}.
   */
  public static Slab parse(String text) {
    String plain = text.toLowerCase(Locale.ROOT).replace(" ", "");
    for (Slab slab : new Slab[] {OUTER, INNER, WHOLE}) {
      if (slab.name.equals(plain)) {
        return slab;
      }
    }
    Matcher custom = CUSTOM.matcher(plain);
    if (!custom.matches()) {
      throw InputException.format(
          "The slab is \"%s\". Give outer, inner, whole, or two bounds such as ilm+3:rpe-20 in voxels or"
              + " rpe+10um:rpe+40um.",
          text);
    }
    return new Slab(plain, bound(custom, 1), bound(custom, 4));
  }

  private static Bound bound(Matcher custom, int firstGroup) {
    String offset = custom.group(firstGroup + 1);
    return new Bound(
        "ilm".equals(custom.group(firstGroup)) ? 0 : 1,
        offset == null ? 0 : Double.parseDouble(offset),
        custom.group(firstGroup + 2) == null ? Unit.VOXEL : Unit.MICROMETRE);
  }

  /** The voxel's depth for {@link #top} and {@link #bottom}; NaN if they do not need it. */
  double requireVoxelUm(OptionalDouble voxelDepthUm, String volume) {
    if (!voxelDepthUm.isPresent()
        && (top.unit == Unit.MICROMETRE || bottom.unit == Unit.MICROMETRE)) {
      throw InputException.format(
          "The slab %s is in micrometres, but the depth of a voxel in %s is unknown. Give the spacing option, or the slab in voxels.",
          name, volume);
    }
    return voxelDepthUm.orElse(Double.NaN);
  }

  double top(Surfaces surfaces, int x, int y, double voxelUm) {
    return top.depth(surfaces, x, y, voxelUm);
  }

  double bottom(Surfaces surfaces, int x, int y, double voxelUm) {
    return bottom.depth(surfaces, x, y, voxelUm);
  }

  /** The text that {@link #parse} reads. */
  @Override
  public String toString() {
    return name;
  }
}
