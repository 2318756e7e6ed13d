package retinamontage.registration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import retinamontage.core.Lists;
import retinamontage.eye.AnatomyScale;
import retinamontage.eye.Bearings;
import retinamontage.eye.Camera;
import retinamontage.eye.Eye;
import retinamontage.eye.EyeAxes;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.Projection;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Rotation;
import retinamontage.eye.Ruler;
import retinamontage.eye.ScaleBasis;
import retinamontage.eye.ScaleVote;
import retinamontage.eye.Sighting;
import retinamontage.eye.Spread;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * Sets the common sphere of viewing directions into the eye. The fit knows the fields only against
 * its reference, but a pixel covers less retina the farther it looks from the pole. So the pole is
 * the fovea, or without one the mean of the widest fields' axes, and neither depends on their
 * order.
 */
public final class EyeFrame {
  private static final Vector3 FORWARD = new Vector3(0, 0, 1);
  private static final Vector3 DOWN = new Vector3(0, 1, 0);

  /** Fields whose mean "down" is shorter than this do not agree on which way is up. */
  private static final double MIN_UPRIGHTNESS = 0.5;

  /** A fit that changes the scales of wide-field images by a larger factor knows better. */
  private static final double SAME_REACH = 1.1;

  /** The fit is read on a ring of this share of a field's outline. */
  private static final double ANCHOR_SHARE = 0.05;

  private final Eye eye;
  private final List<PlacedField> fields;

  /** Whether this is the reference's own frame, in which version 0.1 measured. */
  private final boolean isOfReference;

  /** Viewing directions on the common sphere. */
  private final Map<EyeLandmark, Sighting> sightings;

  public final Bearings bearings;

  /** Brings the pole to +z, and the fields' mean "down" to +y. */
  private final Rotation gaze;

  /** The anatomy among the spots of {@link #ruler}. */
  public final EyeAxes axes;

  /** These alone give the retina's shape, so a narrower field changes no size. */
  private final List<PlacedField> widest;

  /** Whether they map the retina itself, and so need no pole. */
  private final boolean isWideField;

  private final Spread spread;

  /** By which the scale in use has widened a field of view that the fit had to guess. */
  private final double widening;

  private EyeFrame(
      Eye eye,
      List<PlacedField> fields,
      boolean isOfReference,
      Map<EyeLandmark, Sighting> sightings,
      Bearings bearings,
      double widening) {
    this.widening = widening;
    this.eye = eye;
    this.fields = fields;
    this.isOfReference = isOfReference;
    this.sightings = sightings;
    this.bearings = bearings;
    Sighting fovea = sightings.get(EyeLandmark.FOVEA);
    widest = PlacedField.widest(fields);
    isWideField = widest.get(0).geometry().isWideField();
    Vector3 pole = fovea == null ? mean(widest, EyeFrame::axis).unit() : fovea.position;
    Vector3 down = mean(fields, field -> field.rotation().apply(DOWN));
    gaze =
        isOfReference
            ? Rotation.IDENTITY
            : Rotation.facing(
                isWideField ? FORWARD : pole, down.length() < MIN_UPRIGHTNESS ? DOWN : down);
    spread =
        isWideField
            ? Spread.ofMap(gaze.apply(mean(widest, EyeFrame::axis).unit()))
            : Spread.AT_PUPIL;
    Map<EyeLandmark, Sighting> spots = new EnumMap<>(sightings);
    spots.replaceAll(
        (landmark, seen) -> new Sighting(spotMm(even(seen.position)).unit(), seen.isGiven));
    axes = new EyeAxes(spots, bearings);
  }

  /** The frame of fields in which neither the fovea nor the disc is known yet. */
  public static EyeFrame of(Eye eye, List<PlacedField> fields) {
    return new EyeFrame(eye, fields, false, new EnumMap<>(EyeLandmark.class), Bearings.UNSTATED, 1);
  }

  /** The frame whose pole and scale stay those of the reference, whatever is sighted. */
  public static EyeFrame ofReference(Eye eye, List<PlacedField> fields) {
    return new EyeFrame(eye, fields, true, new EnumMap<>(EyeLandmark.class), Bearings.UNSTATED, 1);
  }

  /** This frame with these viewing directions and bearings in place of its own. */
  public EyeFrame with(Map<EyeLandmark, Sighting> newSightings, Bearings stated) {
    Map<EyeLandmark, Sighting> all = new EnumMap<>(sightings);
    newSightings.forEach((landmark, seen) -> all.merge(landmark, seen, Sighting::replacedBy));
    return new EyeFrame(eye, fields, isOfReference, all, stated, widening);
  }

  /**
   * This frame for measuring on that scale. Where the fit had to guess its field of view, the scale
   * also corrects how far round the eye the fields reach.
   */
  public EyeFrame on(RetinaScale scale) {
    return statesScale() || scale.basis == ScaleBasis.USUAL_FIELD
        ? this
        : new EyeFrame(eye, fields, isOfReference, sightings, bearings, angleFactor(scale));
  }

  /** How many of a registration's first fields set it. Those that were added later do not. */
  public int fieldCount() {
    return fields.size();
  }

  /** Whether any field does. */
  public boolean statesScale() {
    return fields.stream().anyMatch(field -> field.geometry().statesScale());
  }

  public Optional<Sighting> sighting(EyeLandmark landmark) {
    return Optional.ofNullable(sightings.get(landmark));
  }

  /**
   * The rotation that brings the fovea to the pole, with the eye's horizontal along x. Flat tiles
   * keep their own view, and so do wide-field images but on a chart.
   */
  Optional<Rotation> upright(Projection projection) {
    if (projection == Projection.CHART && fields.get(0).geometry().isWideField()) {
      return sighting(EyeLandmark.FOVEA)
          .map(fovea -> axes.centeredOn(Camera.onRetina(gaze.apply(fovea.position))).after(gaze));
    }
    return sighting(EyeLandmark.FOVEA)
        .filter(
            any -> !isWideField && fields.stream().noneMatch(field -> field.geometry().isFlat()))
        .map(fovea -> axes.centeredOn(FORWARD).after(gaze));
  }

  /** The fields, with those first whose axes are nearest to a direction. */
  public List<PlacedField> fieldsAround(Vector3 direction) {
    List<PlacedField> sorted = new ArrayList<>(fields);
    sorted.sort(Comparator.comparingDouble(field -> axis(field).angleRadiansTo(direction)));
    return sorted;
  }

  /**
   * The eye's one scale.
   *
   * @param givenLengthMm the user's axial length, if any. The registration does not record whether
   *     its own 24 mm were stated, so those count as assumed.
   */
  public RetinaScale scale(OptionalDouble givenLengthMm) {
    if (!isOfReference) {
      List<PlacedField> views = fieldsAround(gaze.applyInverse(FORWARD));
      views.replaceAll(this::measured);
      return checked(ScaleVote.of(views, lengthMm(givenLengthMm)));
    }
    PlacedField best =
        Collections.min(fields, Comparator.comparing(field -> ScaleBasis.of(field.geometry())));
    return checked(RetinaScale.ofCamera(best.name(), best.geometry(), lengthMm(givenLengthMm)));
  }

  /** A stated scale as it is, and any other as the fovea and the disc tell it. */
  public RetinaScale checked(RetinaScale own) {
    return own.basis.isStated()
        ? own
        : AnatomyScale.of(sightings, seen -> gaze.apply(even(seen)), spread)
            .map(anatomy -> own.checkedBy(anatomy, anatomy.factor / angleFactor(own)))
            .orElse(own);
  }

  /** True over fitted angles. */
  private double angleFactor(RetinaScale scale) {
    return sizeFactor(scale) * eye.axialLengthMm / scale.eye().axialLengthMm;
  }

  private double radiusMm(RetinaScale scale) {
    return eye.radiusMm() * sizeFactor(scale) / widening;
  }

  /** The given axial length, else the registration's unless that is the default. */
  public OptionalDouble lengthMm(OptionalDouble given) {
    return given.isPresent() || eye.axialLengthMm == Eye.DEFAULT_AXIAL_LENGTH_MM
        ? given
        : OptionalDouble.of(eye.axialLengthMm);
  }

  /** The ruler for a field or the montage. All put a spot at about the same place. */
  public Ruler ruler(SphereImage image, RetinaScale scale) {
    Ruler fitted =
        keepsProjections()
            ? byProjections(image, radiusMm(scale))
            : new Ruler(radiusMm(scale), pixel -> spotMm(even(image.direction(pixel))));
    if (!(image instanceof PlacedField && isNarrow((PlacedField) image))) {
      return fitted;
    }
    SmoothedField smoothed =
        new SmoothedField(
            (PlacedField) image,
            pixel -> eye.directionTo(fitted.spot(pixel).times(eye.radiusMm())),
            eye);
    return new Ruler(fitted.radiusMm, smoothed::spot);
  }

  /**
   * Whether there are wide-field images, and the fit bears out how far round the eye each reaches.
   */
  private boolean keepsProjections() {
    DoubleSummaryStatistics shares =
        widest.stream().mapToDouble(this::fittedShare).summaryStatistics();
    shares.accept(1);
    return isWideField && !isOfReference && shares.getMax() < SAME_REACH * shares.getMin();
  }

  /** The centre pixel's width by the fit, over that by the nominal camera. */
  private double fittedShare(PlacedField field) {
    return field.camera().centerPixelMm(eye).x
        / field.geometry().nominalCamera(eye).centerPixelMm(eye).x;
  }

  /**
   * The mean of the wide-field images' own projections. What the fit adds to one is mostly the
   * others' distortion, and nothing tells which is true. So all images take that mean, and a lesion
   * measures the same on each.
   */
  private Ruler byProjections(SphereImage image, double radiusMm) {
    double share = widest.stream().mapToDouble(this::fittedShare).average().orElse(1);
    List<UnaryOperator<Vector3>> projections = Lists.map(widest, field -> projection(field, share));
    return new Ruler(
        radiusMm * share,
        pixel -> {
          Vector3 direction = image.direction(pixel);
          return mean(projections, projection -> projection.apply(direction));
        });
  }

  /**
   * The spot in a direction by one image alone, on the eye's scale. It is turned to agree with the
   * fit about the fovea, or else about the image's centre.
   */
  private UnaryOperator<Vector3> projection(PlacedField field, double share) {
    Camera own =
        field
            .geometry()
            .nominalCamera(eye)
            .withMagnification(share / fittedShare(field) / widening);
    Point2 anchor =
        sighting(EyeLandmark.FOVEA)
            .map(fovea -> field.pixel(fovea.position))
            .filter(field.geometry()::contains)
            .orElse(own.center());
    List<Vector3> rays = new ArrayList<>();
    List<Vector3> spots = new ArrayList<>();
    for (Point2 rim : field.geometry().boundary()) {
      Point2 pixel = anchor.plus(rim.minus(own.center()).times(ANCHOR_SHARE));
      rays.add(own.ray(pixel));
      spots.add(spotMm(even(field.direction(pixel))).unit());
    }
    Rotation turn = Rotation.aligning(rays, spots);
    return direction -> turn.apply(own.ray(field.pixel(direction)));
  }

  private boolean isNarrow(PlacedField field) {
    List<PlacedField> beside = new ArrayList<>(widest);
    beside.add(field);
    return !isOfReference && !PlacedField.widest(beside).contains(field);
  }

  /** The field as the scale takes it. */
  private PlacedField measured(PlacedField field) {
    return isNarrow(field)
        ? new SmoothedField(field, pixel -> even(field.direction(pixel)), eye).nominal
        : field;
  }

  /** A sentence if the field on its own would have another scale. */
  public Optional<String> ownScaleNote(PlacedField field, RetinaScale scale) {
    return scale.overrules(
        field, measured(field).camera().centerPixelMm(eye).x * sizeFactor(scale));
  }

  /**
   * True over fitted lengths. The fit gives the retina's shape and the scale its size, as a fitted
   * field of view is too uncertain.
   */
  double sizeFactor(RetinaScale scale) {
    PlacedField known =
        measured(
            fields.stream()
                .filter(field -> field.name().equals(scale.image))
                .findFirst()
                .orElse(fields.get(0)));
    double factor = scale.centerPixelMm.x / known.camera().centerPixelMm(eye).x;
    // A spacing holds where the field lies, and an angle as if it lay at the pole.
    return scale.basis == ScaleBasis.PIXEL_SPACING
            && !isOfReference
            && !known.geometry().isWideField()
        ? factor / eye.lengthShare(gaze.apply(axis(known)))
        : factor;
  }

  /** Sentences on the anatomy and the pole, and on what speaks against the scale. */
  public List<String> notes(RetinaScale scale) {
    return Lists.concat(Collections.singletonList(sentences()), warnings(scale));
  }

  /** Sentences on what speaks against the scale. */
  public List<String> warnings(RetinaScale scale) {
    List<String> notes = new ArrayList<>(scale.warnings);
    axes.foveaToDiscRadians()
        .filter(any -> scale.basis.isStated())
        .flatMap(radians -> AnatomyScale.warning(radians * radiusMm(scale), scale.eye()))
        .ifPresent(notes::add);
    return notes;
  }

  /** What is known of the anatomy and the pole. */
  public String sentences() {
    String pole = fields.size() > 1 ? "the middle of the fields" : "the field's centre";
    if (widest.size() < fields.size()) {
      pole =
          widest.size() > 1
              ? "the middle of the widest fields"
              : "the centre of " + widest.get(0).name();
    }
    if (isOfReference) {
      pole = "the centre of " + fields.get(0).name();
    } else if (sightings.containsKey(EyeLandmark.FOVEA) || isWideField) {
      return axes.sentences();
    }
    return axes.sentences() + " Sizes take " + pole + " for the eye's pole.";
  }

  /**
   * The local corrections pull all fields onto the reference, whose own distortion they leave as it
   * is. The mean of the uncorrected fields favours none.
   */
  private Vector3 even(Vector3 direction) {
    return isOfReference ? direction : mean(widest, field -> field.uncorrected(direction)).unit();
  }

  private Vector3 spotMm(Vector3 even) {
    return spread.spot(gaze.apply(even), widening).times(eye.radiusMm());
  }

  private static <T> Vector3 mean(List<T> items, Function<T, Vector3> ofItem) {
    return items.stream().map(ofItem).reduce(Vector3.ZERO, Vector3::plus).times(1.0 / items.size());
  }

  private static Vector3 axis(PlacedField field) {
    return field.withCorrection(LocalCorrection.NONE).direction(field.camera().center());
  }
}
