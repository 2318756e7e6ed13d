package retinamontage.workflow;

import java.nio.file.Path;
import retinamontage.io.EditsFile;

/** How two images are matched. Each {@code with} method checks its value and returns a copy. */
public final class MatchSettings {
  final Settings values;

  private MatchSettings(Settings values) {
    this.values = values;
  }

  /** {@return settings for landmarks in any order} */
  public static MatchSettings defaults() {
    return new MatchSettings(new Settings().with(copy -> copy.isPair = true));
  }

  /**
   * {@return a copy with other optics}
   *
   * @param newOptics what is known of the camera and the eye
   */
  public MatchSettings withOptics(Optics newOptics) {
    return new MatchSettings(values.with(copy -> copy.optics = newOptics));
  }

  /**
   * {@return a copy that goes by the landmarks' positions alone, or by pixels too}
   *
   * @param positionsAlone if true, pixels only give the fields' outlines
   */
  public MatchSettings withGeometryOnly(boolean positionsAlone) {
    return new MatchSettings(values.with(copy -> copy.geometryOnly = positionsAlone));
  }

  /**
   * {@return a copy for lists that are paired already, or not}
   *
   * @param inPartnerOrder if true, pairs that contradict the rest are flagged
   */
  public MatchSettings withPaired(boolean inPartnerOrder) {
    return new MatchSettings(values.with(copy -> copy.paired = inPartnerOrder));
  }

  /**
   * {@return a copy with another neighbourhood size}
   *
   * @param k from 2 to 12; by default 7
   */
  public MatchSettings withNeighbors(int k) {
    return new MatchSettings(
        values.with(copy -> copy.tuning = values.matchOptions().withNeighbors(k)));
  }

  /**
   * {@return a copy with another highest dimension of the simplices}
   *
   * @param h from 1 to 3; by default 2, which is triangles
   */
  public MatchSettings withDimension(int h) {
    return new MatchSettings(
        values.with(copy -> copy.tuning = values.matchOptions().withDimension(h)));
  }

  /**
   * {@return a copy with or without {@code warped.tif}}
   *
   * @param written whether to write the moving image on the fixed one's pixels, in full
   */
  public MatchSettings withWarpedImage(boolean written) {
    return new MatchSettings(values.with(copy -> copy.warpedImage = written));
  }

  /**
   * {@return a copy with a known fovea, optic disc or side}
   *
   * @param known it overrides what is detected, marked among the landmarks or stored
   */
  public MatchSettings withAnatomy(Anatomy known) {
    return new MatchSettings(values.with(copy -> copy.anatomy = known));
  }

  /**
   * {@return a copy that applies the edits of a review}
   *
   * @param file an {@code edits.json}, which is read now
   */
  public MatchSettings withEdits(Path file) {
    return new MatchSettings(values.with(copy -> copy.edits = EditsFile.read(file)));
  }
}
