package retinamontage.registration;

/** When and how a field was taken. It tells no date. */
public final class Capture {
  /** That of a pair's images, and of fields that were stored without one. */
  public static final Capture UNKNOWN = new Capture(1, "", "", Double.NaN);

  /** The visit's number in the order of time, from 1. Each frame of a plain series has its own. */
  public final int visit;

  /** What a manifest calls the visit; empty if it has only its number. */
  public final String visitLabel;

  /** As stated, or as the header or the pixels tell it; empty if unknown. */
  public final String modality;

  /** Since the eye's earliest field; NaN if unknown. */
  public final double elapsedSeconds;

  public Capture(int visit, String visitLabel, String modality, double elapsedSeconds) {
    this.visit = visit;
    this.visitLabel = visitLabel;
    this.modality = modality;
    this.elapsedSeconds = elapsedSeconds;
  }

  /** The visit's label, or else its number. */
  public String visitName() {
    return visitLabel.isEmpty() ? Integer.toString(visit) : visitLabel;
  }

  boolean sharesLayerWith(Capture other) {
    return visit == other.visit && modality.equals(other.modality);
  }
}
