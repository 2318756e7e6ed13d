package retinamontage.eye;

/** Which eye the images show. */
public enum EyeSide {
  RIGHT("OD", 1),
  LEFT("OS", -1),
  UNKNOWN("unknown", 0);

  public final String label;

  /** The sign of x on the nasal side of an upright image. */
  final int nasalSign;

  EyeSide(String label, int nasalSign) {
    this.label = label;
    this.nasalSign = nasalSign;
  }

  /** This side if it is known, else the other. */
  public EyeSide or(EyeSide other) {
    return this == UNKNOWN ? other : this;
  }
}
