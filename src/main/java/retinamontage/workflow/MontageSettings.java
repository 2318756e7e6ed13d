package retinamontage.workflow;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.eye.Projection;
import retinamontage.montage.Blending;
import retinamontage.montage.Interpolation;

/** How fields are stitched. Each {@code with} method checks its value and returns a copy. */
public final class MontageSettings {
  /** What can be made besides the montage. */
  public enum Extra {
    /** One warped field on each slice, untouched. */
    STACK,
    /** For each pixel, the number of the field that it came from. */
    SOURCE_MAP,
    /** For each overlap, a BigWarp table and two point ROIs in partner order. Files only. */
    LANDMARKS,
    /** The warped fields, with a {@code TileConfiguration.txt}. Files only. */
    TILES
  }

  private static final double MIN_SCALE = 0.01;
  private static final double MAX_SCALE = 8;

  // Set only by the methods that make a copy.
  private Optics optics = Optics.defaults();
  private @Nullable String reference;
  private @Nullable Integer channel;
  private EnFaceSettings enFace = EnFaceSettings.defaults();
  private Projection projection = Projection.STEREOGRAPHIC;
  private double scale = 1;
  private @Nullable Blending blending;
  private @Nullable Interpolation interpolation;
  private boolean geometryOnly;
  private boolean coordinatesOnly;
  private boolean shown;
  private final Set<Extra> extras = EnumSet.noneOf(Extra.class);

  private MontageSettings() {}

  /** A seamless stereographic montage at the resolution of the most central field. */
  public static MontageSettings defaults() {
    return new MontageSettings();
  }

  private MontageSettings changed(Consumer<MontageSettings> change) {
    MontageSettings copy = new MontageSettings();
    copy.optics = optics;
    copy.reference = reference;
    copy.channel = channel;
    copy.enFace = enFace;
    copy.projection = projection;
    copy.scale = scale;
    copy.blending = blending;
    copy.interpolation = interpolation;
    copy.coordinatesOnly = coordinatesOnly;
    copy.geometryOnly = geometryOnly;
    copy.shown = shown;
    copy.extras.addAll(extras);
    change.accept(copy);
    copy.checkNothingIsRenderedInVain();
    if (copy.geometryOnly && copy.channel != null) {
      throw PixelChoice.inVain();
    }
    return copy;
  }

  private void checkNothingIsRenderedInVain() {
    boolean images = has(Extra.STACK) || has(Extra.SOURCE_MAP) || has(Extra.TILES);
    if (coordinatesOnly && (images || blending != null || interpolation != null)) {
      throw new InputException(
          "With coordinates only nothing is rendered, so blending, interpolation, the stack, the"
              + " source map and the tiles have no effect. Leave out those options, or that one.");
    }
  }

  public MontageSettings withOptics(Optics newOptics) {
    return changed(copy -> copy.optics = newOptics.requireNoMovingImage());
  }

  /** The name of the field that sets the montage's centre, orientation and resolution. */
  public MontageSettings withReference(String name) {
    return changed(copy -> copy.reference = name);
  }

  /** The channel, from 1, that all fields are matched on. The montage has all channels. */
  public MontageSettings withChannel(int number) {
    return changed(copy -> copy.channel = number);
  }

  /** How all OCT volumes are projected, in place of each input's own settings. */
  public MontageSettings withEnFace(EnFaceSettings settings) {
    return changed(copy -> copy.enFace = settings);
  }

  public MontageSettings withProjection(Projection newProjection) {
    return changed(copy -> copy.projection = newProjection);
  }

  /** Montage pixels for each pixel of the reference, from 0.01 to 8; by default 1. */
  public MontageSettings withScale(double newScale) {
    if (!(newScale >= MIN_SCALE && newScale <= MAX_SCALE)) {
      throw new InputException(
          "The scale is "
              + newScale
              + ". Give a value from "
              + MIN_SCALE
              + " to "
              + MAX_SCALE
              + ".");
    }
    return changed(copy -> copy.scale = newScale);
  }

  /** By default multi-band. */
  public MontageSettings withBlending(Blending newBlending) {
    return changed(copy -> copy.blending = newBlending);
  }

  /** By default cubic. */
  public MontageSettings withInterpolation(Interpolation newInterpolation) {
    return changed(copy -> copy.interpolation = newInterpolation);
  }

  /**
   * Whether to go by the landmarks' positions alone; pixels then only give the fields' outlines.
   */
  public MontageSettings withGeometryOnly(boolean positionsAlone) {
    return changed(copy -> copy.geometryOnly = positionsAlone);
  }

  /** Whether to register the fields and lay out the canvas, but render nothing. */
  public MontageSettings withCoordinatesOnly(boolean renderNothing) {
    return changed(copy -> copy.coordinatesOnly = renderNothing);
  }

  /** Adds the extra if it is wanted. */
  public MontageSettings with(Extra extra, boolean wanted) {
    return changed(
        copy -> {
          copy.extras.remove(extra);
          if (wanted) {
            copy.extras.add(extra);
          }
        });
  }

  /** Whether the caller will take the result's ImageJ images, so that memory is kept for them. */
  public MontageSettings withImagesShown(boolean willBeShown) {
    return changed(copy -> copy.shown = willBeShown);
  }

  Optics optics() {
    return optics;
  }

  ImageInput appliedTo(ImageInput input) {
    ImageInput projected = enFace.isDefault() ? input : input.withEnFace(enFace);
    return channel == null ? projected : projected.withChannel(channel);
  }

  @Nullable String reference() {
    return reference;
  }

  Projection projection() {
    return projection;
  }

  double scale() {
    return scale;
  }

  Blending blending() {
    return blending == null ? Blending.MULTIBAND : blending;
  }

  Interpolation interpolation() {
    return interpolation == null ? Interpolation.CUBIC : interpolation;
  }

  boolean isGeometryOnly() {
    return geometryOnly;
  }

  boolean isCoordinatesOnly() {
    return coordinatesOnly;
  }

  boolean isShown() {
    return shown;
  }

  boolean has(Extra extra) {
    return extras.contains(extra);
  }

  /** Every setting that shapes the files. A batch stitches an eye again when this changes. */
  Map<String, Object> toFullRecord() {
    Map<String, Object> record = toRecord();
    optics.record(record);
    record.compute("reference", (key, absent) -> reference);
    record.compute("channel", (key, absent) -> channel);
    extras.forEach(extra -> record.put(Choices.label(extra), true));
    return record;
  }

  /** The record for the registration file, whose eye and fields hold the optics. */
  Map<String, Object> toRecord() {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("projection", projection.label());
    record.put("scale", scale);
    record.put("coordinatesOnly", coordinatesOnly);
    if (!coordinatesOnly) {
      record.put("blending", Choices.label(blending()));
      record.put("interpolation", Choices.label(interpolation()));
    }
    // Left out when off, so that a batch resumes the eyes that version 0.1 stitched.
    if (geometryOnly) {
      record.put("geometryOnly", true);
    }
    if (!enFace.isDefault()) {
      record.putAll(enFace.toRecord());
    }
    return record;
  }
}
