package retinamontage.batch;

/** How the stitching of one eye ended. */
public final class EyeOutcome {
  private final EyeStatus status;
  private final String reason;
  private final String doubts;
  private final int fieldsUsed;
  private final double errorPx;
  private final double seconds;

  /** An outcome whose error and time are NaN where they are unknown. */
  public EyeOutcome(
      EyeStatus status,
      String reason,
      String doubts,
      int fieldsUsed,
      double errorPx,
      double seconds) {
    this.doubts = doubts;
    this.status = status;
    this.reason = reason;
    this.fieldsUsed = fieldsUsed;
    this.errorPx = errorPx;
    this.seconds = seconds;
  }

  public static EyeOutcome withoutMontage(EyeStatus status, String reason) {
    return new EyeOutcome(status, reason, "", 0, Double.NaN, Double.NaN);
  }

  public EyeOutcome withSeconds(double time) {
    return new EyeOutcome(status, reason, doubts, fieldsUsed, errorPx, time);
  }

  public EyeStatus status() {
    return status;
  }

  /** Sentences that explain the status; as a rule none if it is done. */
  public String reason() {
    return reason;
  }

  /**
   * Why the montage should be checked before it is used, whether or not it has all fields.
   *
   * @return sentences, or the empty text
   */
  public String doubts() {
    return doubts;
  }

  int fieldsUsed() {
    return fieldsUsed;
  }

  /** The typical distance between partners in the montage's worst overlap. */
  double errorPx() {
    return errorPx;
  }

  double seconds() {
    return seconds;
  }
}
