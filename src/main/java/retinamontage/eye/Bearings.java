package retinamontage.eye;

/** What the user and the headers say about the directions on an eye. */
public final class Bearings {
  public static final Bearings UNSTATED =
      new Bearings(EyeSide.UNKNOWN, Horizontal.CAMERA, true, true);

  public final EyeSide side;
  public final Horizontal horizontal;

  /** False for volumes whose B-scans may run either way, so that their top may be inferior. */
  public final boolean isTopKnown;

  /** False for a video: a hand-held lens turns the retina upside down, and a phone may turn too. */
  public final boolean isUpright;

  public Bearings(EyeSide side, Horizontal horizontal, boolean isTopKnown, boolean isUpright) {
    this.isUpright = isUpright;
    this.side = side;
    this.horizontal = horizontal;
    this.isTopKnown = isTopKnown;
  }
}
