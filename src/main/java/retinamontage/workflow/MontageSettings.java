package retinamontage.workflow;

import java.nio.file.Path;
import retinamontage.eye.Projection;
import retinamontage.io.EditsFile;
import retinamontage.montage.Blending;
import retinamontage.montage.Interpolation;
import retinamontage.option.Option;
import retinamontage.option.Options;
import retinamontage.option.Settings;

/**
 * How fields are stitched: by default into a seamless stereographic montage at the resolution of
 * the most central field. Each {@code with} method checks its value and returns a copy.
 */
public final class MontageSettings {
  /** What can be made besides the montage, as by the option of that name. */
  @SuppressWarnings("ImmutableEnumChecker") // An option never changes.
  public enum Extra {
    STACK(Options.STACK),
    SOURCE_MAP(Options.SOURCE_MAP),
    LANDMARKS(Options.EXPORT_LANDMARKS),
    TILES(Options.EXPORT_TILES),
    PYRAMID(Options.PYRAMID),
    PNG(Options.PNG),
    JPEG(Options.JPEG),
    SCALE_BAR(Options.SCALE_BAR);

    private final Option<Boolean> option;

    Extra(Option<Boolean> option) {
      this.option = option;
    }
  }

  final Settings values;

  private MontageSettings(Settings values) {
    this.values = values;
  }

  public static MontageSettings defaults() {
    return new MontageSettings(Settings.NONE);
  }

  /** Takes a front end's options. That for volumes only tells how the fields are found. */
  public static MontageSettings of(Settings given) {
    return new MontageSettings(given.without(Options.VOLUMES));
  }

  /** Takes what is known of the camera and the eye. */
  public MontageSettings withOptics(Optics optics) {
    return new MontageSettings(values.replacing(Options.OPTICS, optics.withoutMovingImage()));
  }

  /** Names the field that sets the montage's centre, orientation and resolution. */
  public MontageSettings withReference(String name) {
    return new MontageSettings(values.with(Options.REFERENCE, name));
  }

  /** Matches all fields on this channel, counted from 1. The montage keeps all. */
  public MontageSettings withChannel(int number) {
    return new MontageSettings(values.with(Options.CHANNEL, number));
  }

  /** Projects all OCT volumes alike. */
  public MontageSettings withEnFace(EnFaceSettings settings) {
    return new MontageSettings(values.replacing(Options.EN_FACE, settings.values));
  }

  /** Takes all fields for one visit, whatever their dates. */
  public MontageSettings withOneVisit(boolean all) {
    return new MontageSettings(values.with(Options.ONE_VISIT, all));
  }

  public MontageSettings withProjection(Projection projection) {
    return new MontageSettings(values.with(Options.PROJECTION, projection));
  }

  /** Sets the montage's pixels for each pixel of the reference, from 0.01 to 8. */
  public MontageSettings withScale(double scale) {
    return new MontageSettings(values.with(Options.SCALE, scale));
  }

  public MontageSettings withBlending(Blending blending) {
    return new MontageSettings(values.with(Options.BLENDING, blending));
  }

  public MontageSettings withInterpolation(Interpolation interpolation) {
    return new MontageSettings(values.with(Options.INTERPOLATION, interpolation));
  }

  /** Goes by the landmarks' positions alone: pixels only give the fields' outlines. */
  public MontageSettings withGeometryOnly(boolean positionsAlone) {
    return new MontageSettings(values.with(Options.GEOMETRY_ONLY, positionsAlone));
  }

  /** Only registers the fields and lays them out. */
  public MontageSettings withCoordinatesOnly(boolean renderNothing) {
    return new MontageSettings(values.with(Options.COORDINATES_ONLY, renderNothing));
  }

  /** Makes an extra besides the montage, or not. */
  public MontageSettings with(Extra extra, boolean wanted) {
    return new MontageSettings(values.with(extra.option, wanted));
  }

  /** Keeps memory for the result's ImageJ images. */
  public MontageSettings withImagesShown(boolean willBeShown) {
    return new MontageSettings(values.with(Options.SHOWN, willBeShown));
  }

  /** Takes a known fovea, optic disc or side, in place of what is detected, marked or stored. */
  public MontageSettings withAnatomy(Anatomy known) {
    return new MontageSettings(values.replacing(Options.ANATOMY, known.values));
  }

  /** Takes the horizontal of the "camera", or the line from the fovea to the "disc". */
  public MontageSettings withHorizontal(String name) {
    return new MontageSettings(values.withText(Options.HORIZONTAL, name));
  }

  /**
   * Keeps the fields of an earlier {@code registration.json} in place, and adds the other inputs.
   */
  public MontageSettings withAddingTo(Path registration) {
    return new MontageSettings(values.with(Options.ADD_TO, registration));
  }

  /** Takes all images for one modality of this name. */
  public MontageSettings withModality(String name) {
    return new MontageSettings(values.with(Options.MODALITY, name));
  }

  /** Applies an {@code edits.json}, which is read now. */
  public MontageSettings withEdits(Path file) {
    return new MontageSettings(values.with(Options.EDITS, EditsFile.read(file)));
  }
}
