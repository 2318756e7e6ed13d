package retinamontage.workflow;

import java.util.Collections;
import java.util.Optional;
import java.util.OptionalDouble;
import retinamontage.eye.CameraKind;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.RetinaScale;
import retinamontage.io.image.Acquisition;
import retinamontage.io.image.SourceImage;
import retinamontage.mask.FieldMask;
import retinamontage.surface.Point2;

/** The camera of one image, what that choice rests on, and the mask and geometry that follow. */
final class CameraChoice {
  /** What a choice can rest on, in the order in which they are asked. */
  private enum Ground {
    GIVEN("as given"),
    HEADER("by its header"),
    FIELD_OF_VIEW("by its field of view"),
    OUTLINE("by its outline"),
    FIT("by the fit");

    final String words;

    Ground(String words) {
      this.words = words;
    }
  }

  /** Adaptive optics images up to this field, and the smallest OCT angiograms are twice as wide. */
  private static final double MAX_AUTO_FLAT_DEGREES = 3;

  /** Scanners and angiography of the posterior pole give at most 1536 pixels across. */
  private static final int SURELY_WIDE_PX = 1600;

  /** A wide-field image with fewer pixels has lost most of its vessels. */
  private static final int PERHAPS_WIDE_PX = 800;

  final FieldMask mask;
  final FieldGeometry geometry;
  private final Ground ground;
  private final SourceImage source;
  private final Optics optics;

  /** The mask as for an ordinary camera. */
  private final FieldMask outlined;

  private CameraChoice(
      SourceImage source, Optics optics, FieldMask outlined, CameraKind kind, Ground ground) {
    this.source = source;
    this.optics = optics;
    this.outlined = outlined;
    this.ground = ground;
    boolean wide = kind == CameraKind.WIDE_FIELD;
    mask = wide ? FieldMask.wideField(source.picture()) : outlined;
    Acquisition header = source.acquisition();
    FieldGeometry stated = optics.geometry(source, mask.outline());
    if (wide
        && header.centrePixelAngleXDegrees().isPresent()
        && !optics.fieldDegrees.isPresent()
        && !optics.pixelSpacingMm.isPresent()) {
      // The angles define the projection; a field of view or a spacing beside them is nominal.
      FieldGeometry bare = new FieldGeometry(stated.width(), stated.height(), mask.outline());
      geometry =
          source
              .pixelCalibration()
              .map(bare::withCalibration)
              .orElse(bare)
              .withCamera(
                  kind,
                  new Point2(
                      header.centrePixelAngleXDegrees().getAsDouble(),
                      header.centrePixelAngleYDegrees().getAsDouble()));
    } else {
      geometry = stated.withCamera(kind, null);
    }
  }

  /**
   * The camera as given, else as the header, the stated field of view or the image tells.
   *
   * @param outlined the mask as for an ordinary camera
   */
  static CameraChoice of(SourceImage source, FieldMask outlined, Optics optics) {
    if (optics.camera.isPresent()) {
      return new CameraChoice(source, optics, outlined, optics.camera.get(), Ground.GIVEN);
    }
    if (source.acquisition().centrePixelAngleXDegrees().isPresent()
        || source.acquisition().isMappedByPoints()) {
      return new CameraChoice(source, optics, outlined, CameraKind.WIDE_FIELD, Ground.HEADER);
    }
    FieldGeometry stated = optics.geometry(source, outlined.outline());
    OptionalDouble degrees = stated.statedFieldDegrees();
    if (degrees.isPresent() && FieldGeometry.needsWideField(degrees.getAsDouble())) {
      return new CameraChoice(
          source, optics, outlined, CameraKind.WIDE_FIELD, Ground.FIELD_OF_VIEW);
    }
    Eye eye = RetinaScale.eye(optics.axialLengthMm(Collections.singletonList(source)));
    if (stated.statesScale()
        && !stated.isRound()
        && stated.fieldDegrees(eye) <= MAX_AUTO_FLAT_DEGREES) {
      return new CameraChoice(source, optics, outlined, CameraKind.FLAT, Ground.FIELD_OF_VIEW);
    }
    boolean wide =
        !stated.statesScale()
            && Math.max(stated.width(), stated.height()) >= SURELY_WIDE_PX
            && outlined.looksWideField(source.picture());
    return new CameraChoice(
        source, optics, outlined, wide ? CameraKind.WIDE_FIELD : stated.kind(), Ground.OUTLINE);
  }

  /** Whether the image was taken for an ordinary one, and might be a wide-field image. */
  boolean mayBeWideField() {
    return isGuess()
        && !geometry.isWideField()
        && Math.max(geometry.width(), geometry.height()) >= PERHAPS_WIDE_PX;
  }

  /** Whether nothing but the look of the image speaks for the choice. */
  boolean isGuess() {
    return ground == Ground.OUTLINE && !geometry.statesScale();
  }

  /** A wide-field camera for an ordinary one, or the reverse, because the fit asks for it. */
  CameraChoice other() {
    CameraKind kind =
        geometry.isWideField()
            ? FieldGeometry.usualKind(outlined.outline())
            : CameraKind.WIDE_FIELD;
    return new CameraChoice(source, optics, outlined, kind, Ground.FIT);
  }

  /** Such as "fundus, by its outline". */
  String description() {
    return geometry.kind().label() + ", " + ground.words;
  }

  /** What the user should know of a choice that the outline does not make evident. */
  Optional<String> note(String name) {
    boolean usual = geometry.kind() == FieldGeometry.usualKind(outlined.outline());
    String chosen =
        ground == Ground.GIVEN || (usual && ground == Ground.OUTLINE)
            ? ""
            : "The camera of "
                + name
                + " is taken to be "
                + description()
                + ". If it is not, set the camera option. ";
    String guessed =
        geometry.isWideField() && !geometry.statesScale()
            ? "The scale of "
                + name
                + " is a guess, as no header or field of view gives it. On a cropped export, lengths can come out half as long again."
            : "";
    return Optional.of((chosen + guessed).trim()).filter(note -> !note.isEmpty());
  }
}
