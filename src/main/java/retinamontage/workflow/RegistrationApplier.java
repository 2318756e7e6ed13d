package retinamontage.workflow;

import ij.ImagePlus;
import ij.gui.Roi;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.measure.ImageCarrier;
import retinamontage.measure.RoiCarrier;
import retinamontage.measure.Route;
import retinamontage.montage.Interpolation;

/**
 * Carries images, label masks and ROIs from one registered image to another, or to and from the
 * montage.
 *
 * <pre>{@code
 * PointMapper mapper = PointMapper.read(Paths.get("results/registration.json"));
 * RegistrationApplier applier = RegistrationApplier.between(mapper, "left.jpg", "montage");
 * ImagePlus onMontage = applier.warp(vesselMask, Output.NONE, Progress.NONE);
 * List<Roi> lesions = applier.carry(rois, Output.to(Paths.get("lesions.zip")));
 * }</pre>
 */
public final class RegistrationApplier {
  private final Route route;

  private RegistrationApplier(Route route) {
    this.route = route;
  }

  /** An applier from one registered image to another. Either name may be "montage". */
  public static RegistrationApplier between(PointMapper mapper, String from, String to) {
    return new RegistrationApplier(
        new Route(mapper.registration, from, to, Optional.empty(), ignored -> {}));
  }

  /**
   * Chooses the interpolation. The default is nearest for what looks like a label mask, else cubic.
   */
  public RegistrationApplier withInterpolation(Interpolation chosen) {
    return new RegistrationApplier(route.with(chosen));
  }

  /**
   * Tells of what was guessed or lost, such as a table's unit or labels too thin to carry. The
   * wording may change.
   */
  public RegistrationApplier withMessagesTo(Consumer<String> listener) {
    return new RegistrationApplier(route.telling(finding -> listener.accept(finding.text)));
  }

  /** Whether an image has the target's size. */
  public boolean fitsTarget(ImagePlus image) {
    return image.getWidth() == route.to.width() && image.getHeight() == route.to.height();
  }

  /**
   * Carries an image, a stack or an OCT volume (also a folder of B-scans) to a {@code .tif}, {@code
   * .ome.tif} or {@code .png} file, a slice at a time; or ROIs or a table, as {@link #carry(Path,
   * Output)} does.
   */
  public void apply(Path input, Output file, Progress progress) {
    if (!file.target.path().isPresent()) {
      throw new InputException("Carrying " + input + " needs an output file. Name one.");
    }
    if (RoiCarrier.takes(input)) {
      carry(input, file);
    } else {
      new ImageCarrier(route).carry(input, file.target, progress);
    }
  }

  /**
   * Carries an image, a stack or a volume from the source's pixels to a new one on the target's,
   * with the same pixel type, dimensions and colours, and 0 where it does not reach. The file is a
   * {@code .tif}, {@code .ome.tif} or {@code .png}, or none.
   */
  public ImagePlus warp(ImagePlus image, Output file, Progress progress) {
    return new ImageCarrier(route).carry(image, file.target, progress);
  }

  /**
   * As {@link #warp}, for the axes x, y and optionally a third; or A-scan, depth and B-scan. Types
   * other than unsigned 8 and 16 bits become floats.
   */
  public RandomAccessibleInterval<? extends RealType<?>> warpImg(
      RandomAccessibleInterval<? extends RealType<?>> image, Progress progress) {
    return Intervals.of(warp(Intervals.toStack("The image", image), Output.NONE, progress));
  }

  /**
   * As {@link #carry(List, Output)}, for a {@code .roi} file, a ROI zip, GeoJSON, or a table of
   * points, which gives one point ROI.
   */
  public List<Roi> carry(Path input, Output file) {
    return new RoiCarrier(route).carry(input, file.target);
  }

  /**
   * Carries ROIs from the source's pixels to new ones on the target, in the same order. They may
   * reach beyond its frame. The file is {@code .roi} for one ROI, {@code .zip}, {@code .geojson},
   * or {@code .csv} for points.
   */
  public List<Roi> carry(List<? extends Roi> rois, Output file) {
    return new RoiCarrier(route).carry(rois, file.target);
  }
}
