package retinamontage.io;

/** How the stitching of one eye ended. */
public final class EyeOutcome {
  private final EyeStatus status;
  private final String reason;
  private final int fieldsUsed;
  private final double errorPx;
  private final double seconds;

  /** An outcome whose error and time are NaN where they are unknown. */
  public EyeOutcome(
      EyeStatus status, String reason, int fieldsUsed, double errorPx, double seconds) {
    this.status = status;
    this.reason = reason;
    this.fieldsUsed = fieldsUsed;
    this.errorPx = errorPx;
    this.seconds = seconds;
  }

  public static EyeOutcome withoutMontage(EyeStatus status, String reason) {
    return new EyeOutcome(status, reason, 0, Double.NaN, Double.NaN);
  }

  public EyeOutcome withSeconds(double time) {
    return new EyeOutcome(status, reason, fieldsUsed, errorPx, time);
  }

  public EyeStatus status() {
    return status;
  }

  /** Sentences that explain the status; empty if it is done. */
  public String reason() {
    return reason;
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
