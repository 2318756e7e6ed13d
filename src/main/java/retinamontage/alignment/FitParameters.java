package retinamontage.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import retinamontage.eye.Camera;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.LensProfile;
import retinamontage.eye.Rotation;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * The unknowns of a joint fit, and their priors. Each field has a small rotation about three axes,
 * then eight camera values, as offsets from its nominal camera: magnification, optical centre,
 * aspect, skew and the three of the lens profile. Fields from one camera share the last three.
 */
final class FitParameters {
  static final int ROTATION_VALUES = 3;
  static final int CAMERA_VALUES = 8;
  static final int FOR_EACH_FIELD = ROTATION_VALUES + CAMERA_VALUES;

  private static final int ASPECT_VALUE = ROTATION_VALUES + 3;
  private static final int LENS_VALUES = 3;
  private static final int FIRST_LENS_VALUE = FOR_EACH_FIELD - LENS_VALUES;

  /**
   * Standard deviations of the priors for a photograph. Rotations and magnification are all but
   * free; its outline gives the centre well, in field radii; its pixels are square; lenses differ a
   * little.
   */
  private static final double[] ROUND_SPREADS = {
    10, 10, 10, 1, 0.01, 0.01, 0.002, 0.002, 0.1, 0.04, 0.015
  };

  /** A scan may be cropped off its axis, and the eye's drift stretches and shears it. */
  private static final double[] RECTANGULAR_SPREADS = {
    10, 10, 10, 1, 0.05, 0.05, 0.007, 0.007, 0.2, 0.04, 0.015
  };

  /**
   * A prior this tight holds a value, such as the rotation and magnification that fix the frame.
   */
  private static final double HELD_SPREAD = 1e-9;

  /** Without a header, a wide-field image may be cropped and its scale is a guess. */
  private static final double[] WIDE_FIELD_SPREADS = {
    10, 10, 10, 1, 0.01, 0.01, 0.005, 0.005, 0.1, 0.002, 0.001
  };

  /**
   * An ordinary camera meets a wide-field image through the schematic eye, whose errors its own
   * values must take up. With tighter priors they would bend the whole wide-field image instead.
   */
  private static final double[] NESTED_SPREADS = {
    10, 10, 10, 10, 0.3, 0.3, 0.03, 0.03, 1, 0.3, 0.1
  };

  /** A header's projection is exact, and so is a rigid tile. */
  private static final double[] EXACT_SPREADS = {
    10, 10, 10, 1, 1e-6, 1e-6, 1e-6, 1e-6, 1e-6, 1e-6, 1e-6
  };

  /** Tiles whose magnifications differ by less than this factor share one, and so join rigidly. */
  private static final double SAME_TILE_MAGNIFICATION = 1.05;

  /** Shots whose magnifications differ by a larger factor come from different optics. */
  private static final double SAME_LENS_MAGNIFICATION = 1.2;

  private final List<Camera> nominal = new ArrayList<>();
  private final List<PlacedField> given;
  private final int[][] indices;
  private final double[] spreads;

  FitParameters(List<PlacedField> fields, Eye eye) {
    indices = new int[fields.size()][FOR_EACH_FIELD];
    double[] found = new double[fields.size() * FOR_EACH_FIELD];
    int count = 0;
    List<PlacedField> widest = PlacedField.widest(fields);
    given = fields;
    // Pinned fields set the scale already.
    int scaled = fields.get(0).isPinned() ? -1 : scaleField(fields, widest);
    long wideFields = fields.stream().filter(field -> field.geometry().isWideField()).count();
    for (int field = 0; field < fields.size(); field++) {
      FieldGeometry geometry = fields.get(field).geometry();
      nominal.add(geometry.nominalCamera(eye));
      double[] priors = spreads(geometry, wideFields);
      if (widest.equals(Collections.singletonList(fields.get(field)))) {
        priors = withNominalLens(priors);
      }
      int twin = firstWithSameLens(fields, field);
      int tile = firstTileOfSameScale(fields, field);
      for (int value = 0; value < FOR_EACH_FIELD; value++) {
        if (value == ROTATION_VALUES && tile < field) {
          indices[field][value] = indices[tile][value];
        } else if (value >= FIRST_LENS_VALUE && twin < field) {
          indices[field][value] = indices[twin][value];
        } else {
          boolean held =
              fields.get(field).isPinned()
                  || (value < ROTATION_VALUES
                      ? field == 0
                      : value == ROTATION_VALUES && field == scaled);
          found[count] = held ? HELD_SPREAD : priors[value];
          indices[field][value] = count++;
        }
      }
    }
    spreads = Arrays.copyOf(found, count);
  }

  /** Only two wide-field images can tell their centres and their scale. */
  private static double[] spreads(FieldGeometry field, long wideFields) {
    switch (field.kind()) {
      case FUNDUS:
        return wideFields > 0 ? NESTED_SPREADS : ROUND_SPREADS;
      case SCANNER:
        return wideFields > 0 ? NESTED_SPREADS : RECTANGULAR_SPREADS;
      case WIDE_FIELD:
        return field.centerPixelDegrees() == null && wideFields > 1
            ? WIDE_FIELD_SPREADS
            : EXACT_SPREADS;
      default:
        return EXACT_SPREADS;
    }
  }

  /**
   * Holds the optical centre and the lens. Inside one wide field, the narrow ones fit as well
   * whatever they are, while its rim would swing by tens of per cent in area.
   */
  private static double[] withNominalLens(double[] priors) {
    double[] held = EXACT_SPREADS.clone();
    System.arraycopy(priors, ASPECT_VALUE, held, ASPECT_VALUE, FIRST_LENS_VALUE - ASPECT_VALUE);
    return held;
  }

  /**
   * The field whose magnification is held: the reference, unless some fields are narrower than the
   * rest. A wide one's scale sets how far round the eye it reaches, so a small field's guess must
   * not stretch it.
   */
  private static int scaleField(List<PlacedField> fields, List<PlacedField> widest) {
    boolean anyNested =
        fields.stream().anyMatch(field -> !field.geometry().isFlat() && !widest.contains(field));
    return fields.stream()
        .filter(field -> anyNested ? !field.geometry().isFlat() : field.geometry().isWideField())
        .min(
            Comparator.comparing((PlacedField field) -> !field.geometry().isWideField())
                .thenComparing(field -> !field.geometry().statesScale())
                .thenComparing(field -> !widest.contains(field)))
        .map(fields::indexOf)
        .orElse(0);
  }

  private static int firstTileOfSameScale(List<PlacedField> fields, int field) {
    PlacedField own = fields.get(field);
    for (int earlier = 0; earlier < field && own.geometry().isFlat(); earlier++) {
      PlacedField other = fields.get(earlier);
      double ratio = other.camera().magnification() / own.camera().magnification();
      if (!other.isPinned()
          && other.geometry().isFlat()
          && Math.abs(Math.log(ratio)) < Math.log(SAME_TILE_MAGNIFICATION)) {
        return earlier;
      }
    }
    return field;
  }

  private int firstWithSameLens(List<PlacedField> fields, int field) {
    PlacedField own = fields.get(field);
    for (int earlier = 0; earlier < field; earlier++) {
      PlacedField other = fields.get(earlier);
      double slopes =
          nominal.get(earlier).lens().slopeRadians() / nominal.get(field).lens().slopeRadians();
      double magnifications = other.camera().magnification() / own.camera().magnification();
      if (!other.isPinned()
          && other.geometry().kind() == own.geometry().kind()
          && (other.geometry().centerPixelDegrees() == null)
              == (own.geometry().centerPixelDegrees() == null)
          && Math.abs(slopes - 1) < 0.01
          && Math.abs(Math.log(magnifications)) < Math.log(SAME_LENS_MAGNIFICATION)) {
        return earlier;
      }
    }
    return field;
  }

  int count() {
    return spreads.length;
  }

  /** Where a field's values stand among all unknowns. */
  int[] indicesOf(int field) {
    return indices[field];
  }

  double priorSpread(int index) {
    return spreads[index];
  }

  /**
   * The values that describe the fields' cameras; the rotations, and all of a pinned field, are
   * zero.
   */
  double[] valuesOf(List<PlacedField> fields) {
    double[] values = new double[count()];
    for (int field = fields.size() - 1; field >= 0 && !fields.get(field).isPinned(); field--) {
      Camera camera = fields.get(field).camera();
      Camera start = nominal.get(field);
      Point2 shift = camera.center().minus(start.center()).times(1 / start.radiusPx());
      double[] own = {
        Math.log(camera.magnification()),
        shift.x,
        shift.y,
        Math.log(camera.aspect() / start.aspect()),
        camera.skew(),
        Math.log(camera.lens().slopeRadians() / start.lens().slopeRadians()),
        camera.lens().k1() - start.lens().k1(),
        camera.lens().k2() - start.lens().k2()
      };
      for (int value = 0; value < CAMERA_VALUES; value++) {
        values[indices[field][ROTATION_VALUES + value]] = own[value];
      }
    }
    return values;
  }

  Camera camera(int field, double[] values) {
    if (given.get(field).isPinned()) {
      return given.get(field).camera();
    }
    Camera start = nominal.get(field);
    double[] own = new double[CAMERA_VALUES];
    Arrays.setAll(own, value -> values[indices[field][ROTATION_VALUES + value]]);
    LensProfile lens = start.lens();
    return new Camera(
        start.kind(),
        start.center().plus(new Point2(own[1], own[2]).times(start.radiusPx())),
        start.radiusPx(),
        start.aspect() * Math.exp(own[3]),
        own[4],
        new LensProfile(
            lens.slopeRadians() * Math.exp(own[5]), lens.k1() + own[6], lens.k2() + own[7]),
        Math.exp(own[0]));
  }

  /** The fields with the cameras that the values describe, and turned by the values' rotations. */
  List<PlacedField> apply(List<PlacedField> fields, double[] values) {
    List<PlacedField> moved = new ArrayList<>();
    for (int field = 0; field < fields.size(); field++) {
      int[] at = indices[field];
      Rotation turn = Rotation.about(new Vector3(values[at[0]], values[at[1]], values[at[2]]));
      PlacedField placed = fields.get(field);
      moved.add(
          placed.isPinned()
              ? placed
              : placed.withPose(camera(field, values), turn.after(placed.rotation())));
    }
    return moved;
  }
}
