package retinamontage.io.image;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.oct.Surfaces;
import retinamontage.surface.Point2;

/**
 * Where a header places the B-scans on the fundus, and the infrared image that came with them. The
 * fundus is seen from the front, as in a photograph: x runs to the right and y downwards.
 */
public final class ScanPattern {
  /** For a file that says nothing: its B-scans lie as they are stored. */
  static final ScanPattern UNKNOWN = new ScanPattern(Collections.emptyList(), Acquisition.NO_SIZE);

  /**
   * For each slice of the file, its way from the first A-scan to the last: the two ends of a line,
   * or more points along a curve. Empty if the places are unknown.
   */
  public final List<List<Point2>> paths;

  /** The width and height of the paths' unit; zero if unknown. */
  final Point2 unitMm;

  private final @Nullable Supplier<SourceImage> infrared;

  /** What the slices are in place of B-scans, and what to do; empty if they may be B-scans. */
  final String objection;

  /** For each slice the device's layers, as {@link Surfaces#withLayers} takes them; or none. */
  final List<Picture> layers;

  /** A pattern of one path for each slice, in the order of the file, or of none. */
  ScanPattern(List<List<Point2>> paths, Point2 unitMm) {
    this(paths, unitMm, null, "", Collections.emptyList());
  }

  private ScanPattern(
      List<List<Point2>> paths,
      Point2 unitMm,
      @Nullable Supplier<SourceImage> infrared,
      String objection,
      List<Picture> layers) {
    this.layers = layers;
    this.objection = objection;
    this.paths = Collections.unmodifiableList(paths);
    this.unitMm = unitMm;
    this.infrared = infrared;
  }

  /** The same paths, which must be in the pixels of this image. It is decoded on demand. */
  ScanPattern withInfrared(Supplier<SourceImage> image) {
    return new ScanPattern(paths, unitMm, image, objection, layers);
  }

  ScanPattern withLayers(List<Picture> ofSlices) {
    return new ScanPattern(paths, unitMm, infrared, objection, ofSlices);
  }

  /** Whether the B-scans are lines or circles that form no raster, on an infrared image. */
  boolean isDrawn() {
    if (infrared == null || paths.isEmpty()) {
      return false;
    }
    try {
      return new BScanOrder(this, paths.size(), "").rows() < 2;
    } catch (InputException noRaster) {
      return true;
    }
  }

  /** For slices that the header calls something else than the B-scans of one volume. */
  static ScanPattern noVolume(String content, String advice) {
    return new ScanPattern(
        Collections.emptyList(),
        Acquisition.NO_SIZE,
        null,
        content + ", and not one OCT volume. " + advice,
        Collections.emptyList());
  }

  /** The infrared image, which can be asked for as long as the file is open. */
  public Optional<SourceImage> infrared() {
    return Optional.ofNullable(infrared).map(Supplier::get);
  }
}
