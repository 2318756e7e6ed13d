package retinamontage.batch;

import retinamontage.eye.EyeSide;
import retinamontage.io.FolderNames;

/** How the stitching of one eye ended. */
final class EyeOutcome {
  /** The last decimal of the summary. */
  private static final double SAME_ERROR_PX = 1e-4;

  final EyeStatus status;

  /** Sentences that explain the status; as a rule none if it is done. */
  final String reason;

  /** The reason with the whole paths of its files, which is shown and never stored. */
  final String shownReason;

  /** Why the montage should be checked, whether or not it has all fields; sentences, or empty. */
  final String doubts;

  final int fieldsUsed;

  final EyeFigures figures;

  final double seconds;

  /** As stated, else as the fovea and the disc tell it. */
  final EyeSide side;

  /** An outcome whose time is NaN where it is unknown. */
  EyeOutcome(
      EyeStatus status,
      String reason,
      String doubts,
      int fieldsUsed,
      EyeFigures figures,
      double seconds,
      EyeSide side) {
    this(status, reason, reason, doubts, fieldsUsed, figures, seconds, side);
  }

  private EyeOutcome(
      EyeStatus status,
      String reason,
      String shownReason,
      String doubts,
      int fieldsUsed,
      EyeFigures figures,
      double seconds,
      EyeSide side) {
    this.shownReason = shownReason;
    this.side = side;
    this.doubts = doubts;
    this.status = status;
    this.reason = reason;
    this.fieldsUsed = fieldsUsed;
    this.figures = figures;
    this.seconds = seconds;
  }

  static EyeOutcome withoutMontage(EyeStatus status, String reason) {
    return new EyeOutcome(status, reason, "", 0, EyeFigures.NONE, Double.NaN, EyeSide.UNKNOWN);
  }

  EyeOutcome withSeconds(double time) {
    return new EyeOutcome(status, reason, shownReason, doubts, fieldsUsed, figures, time, side);
  }

  /**
   * This stored outcome with the other's reason, if it is the same one. An early state may name the
   * user's folders, which a summary does not.
   */
  EyeOutcome wordedAs(EyeOutcome other) {
    boolean isSame =
        status == other.status
            && fieldsUsed == other.fieldsUsed
            && doubts.equals(other.doubts)
            && !(Math.abs(figures.errorPx - other.figures.errorPx) > SAME_ERROR_PX);
    return isSame
        ? new EyeOutcome(
            status, other.reason, other.shownReason, doubts, fieldsUsed, figures, seconds, side)
        : this;
  }

  /** The outcome as it may be stored. */
  EyeOutcome without(FolderNames folders) {
    return new EyeOutcome(
        status,
        folders.removedFrom(reason),
        shownReason,
        doubts,
        fieldsUsed,
        figures,
        seconds,
        side);
  }
}
