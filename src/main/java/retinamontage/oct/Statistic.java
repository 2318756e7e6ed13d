package retinamontage.oct;

/** How the voxels of a slab become one pixel. */
public enum Statistic {
  MEAN,
  MAX
}
