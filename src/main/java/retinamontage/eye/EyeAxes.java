package retinamontage.eye;

import java.util.Map;
import java.util.Optional;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.surface.Vector3;

/**
 * The clinician's directions on the retina. The horizontal is that of the cameras, or on request
 * the line from the fovea to the optic disc. Spots are unit vectors from the eye's centre, with y
 * downwards as the images have it.
 */
public final class EyeAxes {
  private static final Vector3 IMAGES_DOWN = new Vector3(0, 1, 0);

  /** Images whose horizontal is over 60° from the eye's lie on their side, and tell no side. */
  private static final double MIN_UPRIGHT_COSINE = 0.5;

  /** A quarter of a millimetre: spots that lie closer fix no direction. */
  private static final double MIN_APART_RADIANS = 0.02;

  private final Map<EyeLandmark, Sighting> spots;
  private final Bearings stated;
  private final EyeSide seen;

  /** The normal of the horizontal's plane, on the inferior side. */
  private final Vector3 down;

  /** The axes through what is known. A stated side stands, whatever the spots tell. */
  public EyeAxes(Map<EyeLandmark, Sighting> spots, Bearings stated) {
    this.spots = spots;
    this.stated = stated;
    Sighting fovea = spots.get(EyeLandmark.FOVEA);
    Sighting disc = spots.get(EyeLandmark.DISC);
    if (fovea == null || disc == null) {
      seen = EyeSide.UNKNOWN;
      down = IMAGES_DOWN;
      return;
    }
    if (fovea.position.angleRadiansTo(disc.position) < MIN_APART_RADIANS) {
      throw new InputException("The fovea and the optic disc lie at one spot. Mark them again.");
    }
    Vector3 normal = fovea.position.cross(disc.position).unit();
    EyeSide nearer = normal.y > 0 ? EyeSide.RIGHT : EyeSide.LEFT;
    seen = stated.isUpright && Math.abs(normal.y) >= MIN_UPRIGHT_COSINE ? nearer : EyeSide.UNKNOWN;
    // The rows of images that lie on their side, or may, are no horizontal.
    down =
        seen != EyeSide.UNKNOWN && stated.horizontal == Horizontal.CAMERA
            ? IMAGES_DOWN
            : normal.times(seen.or(stated.side).or(nearer).nasalSign);
  }

  public EyeSide side() {
    return stated.side.or(seen);
  }

  /** Whether nasal can be told from temporal. Images that may be turned need both spots for it. */
  public boolean isNasalKnown() {
    return side() != EyeSide.UNKNOWN && (stated.isUpright || foveaToDiscRadians().isPresent());
  }

  /** What would tell nasal from temporal, beside the fovea. */
  public String lacking() {
    if (side() != EyeSide.UNKNOWN) {
      return "the optic disc";
    }
    return spot(EyeLandmark.DISC).isPresent()
        ? "the laterality"
        : "the laterality " + (stated.isUpright ? "or" : "and") + " the optic disc";
  }

  /** Whether superior can be told from inferior. Images that are turned need the side. */
  public boolean isTopKnown() {
    boolean mayBeTurned =
        !stated.isUpright || (seen == EyeSide.UNKNOWN && foveaToDiscRadians().isPresent());
    return isRowOrderKnown() && (!mayBeTurned || isNasalKnown());
  }

  /** False for volumes whose B-scans may run either way. */
  public boolean isRowOrderKnown() {
    return stated.isTopKnown;
  }

  /** A sentence if the spots tell the other eye than is stated. */
  public Optional<String> doubt() {
    return seen == EyeSide.UNKNOWN || seen == side()
        ? Optional.empty()
        : Optional.of(
            "The "
                + Choices.label(side())
                + " eye is stated, but the optic disc lies where a "
                + Choices.label(seen)
                + " eye has it. Nasal and temporal follow what is stated: check the side, and that the images are neither mirrored nor upside down.");
  }

  public Optional<Sighting> spot(EyeLandmark landmark) {
    return Optional.ofNullable(spots.get(landmark));
  }

  /** The angle between the two at the eye's centre, if both are known. */
  public Optional<Double> foveaToDiscRadians() {
    return spot(EyeLandmark.FOVEA)
        .flatMap(
            fovea ->
                spot(EyeLandmark.DISC).map(disc -> fovea.position.angleRadiansTo(disc.position)));
  }

  /** The rotation that brings a spot to the pole, with the horizontal along x. */
  public Rotation centeredOn(Vector3 spot) {
    return Rotation.facing(spot, down);
  }

  /**
   * The direction in which a spot lies from another: 0° is nasal, 90° superior, 180° temporal and
   * 270° inferior. It is rounded to 0.01°, and NaN if the side or the top is unknown, or the two
   * are one.
   */
  public double directionDegrees(Vector3 from, Vector3 to) {
    Vector3 local = centeredOn(from).apply(to);
    return side() == EyeSide.UNKNOWN || !isTopKnown() || Math.hypot(local.x, local.y) < 1e-7
        ? Double.NaN
        : Math.floorMod(
                Math.round(100 * Math.toDegrees(Math.atan2(-local.y, side().nasalSign * local.x))),
                36_000L)
            / 100.0;
  }

  /** What is known of the two spots and the side. */
  public String sentences() {
    String fovea = spot(EyeLandmark.FOVEA).map(Sighting::source).orElse(Sighting.NONE);
    String disc = spot(EyeLandmark.DISC).map(Sighting::source).orElse(Sighting.NONE);
    String found =
        fovea.equals(disc)
            ? "The fovea and the optic disc were " + disc + "."
            : "The fovea was " + fovea + ", and the optic disc was " + disc + ".";
    if (side() == EyeSide.UNKNOWN) {
      return stated.isUpright
          ? found
          : found + " A video may be upside down, so it tells no side: give the laterality.";
    }
    String eye = "the " + Choices.label(side()) + " eye";
    return found
        + (stated.side == EyeSide.UNKNOWN
            ? " On upright images, that makes it " + eye + "."
            : " It is " + eye + ", as stated.");
  }
}
