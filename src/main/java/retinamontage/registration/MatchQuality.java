package retinamontage.registration;

/** How well the pixels of two registered fields bear the fit out. */
public final class MatchQuality {
  private final double overlapShare;
  private final double agreeingShare;
  private final double errorPx;
  private final boolean isInverted;

  public MatchQuality(
      double overlapShare, double agreeingShare, double errorPx, boolean isInverted) {
    this.isInverted = isInverted;
    this.overlapShare = overlapShare;
    this.agreeingShare = agreeingShare;
    this.errorPx = errorPx;
  }

  /** Whether vessels are dark in one field and bright in the other. */
  public boolean isInverted() {
    return isInverted;
  }

  /** The overlap as a share of the smaller field, from 0 to 1. */
  public double overlapShare() {
    return overlapShare;
  }

  /**
   * The share of the overlap's detailed patches that agree when aligned, from 0 to 1. Sharp images
   * of one modality reach 0.8; below 0.3 the result deserves a look.
   */
  public double agreeingShare() {
    return agreeingShare;
  }

  /**
   * The typical distance between partners in image A's pixels, measured on patches that a trial fit
   * did not use. It speaks only for the parts of the overlap that agree, and is NaN if there were
   * too few.
   */
  public double errorPx() {
    return errorPx;
  }
}
