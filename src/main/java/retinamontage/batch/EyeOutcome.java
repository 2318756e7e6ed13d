package retinamontage.batch;

import retinamontage.eye.EyeSide;
import retinamontage.io.FolderNames;

/** How the stitching of one eye ended. */
final class EyeOutcome {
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

  /** This outcome, with the other's whole paths if it has the same reason. */
  EyeOutcome shownAs(EyeOutcome other) {
    String shown = reason.equals(other.reason) ? other.shownReason : shownReason;
    return new EyeOutcome(status, reason, shown, doubts, fieldsUsed, figures, seconds, side);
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
