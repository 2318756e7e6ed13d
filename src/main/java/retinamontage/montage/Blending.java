package retinamontage.montage;

/** How overlapping fields become one image. */
public enum Blending {
  /**
   * Evens out exposure and vignetting, then blends coarse shading widely and fine detail narrowly:
   * no visible seams and no doubled vessels, but changed intensities.
   */
  MULTIBAND,
  /** The mean of all fields at a pixel, each weighted by how far its rim is. */
  FEATHER,
  /** Each pixel comes from one field, with its intensity untouched. */
  NONE
}
