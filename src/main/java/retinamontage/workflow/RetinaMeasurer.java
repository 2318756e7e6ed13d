package retinamontage.workflow;

import ij.ImagePlus;
import ij.gui.Roi;
import java.nio.file.Path;
import java.util.List;
import retinamontage.core.InputException;
import retinamontage.io.image.HeldRegistration;
import retinamontage.io.roi.OwnDrawings;
import retinamontage.measure.Gauge;
import retinamontage.measure.LoneField;
import retinamontage.measure.Masks;
import retinamontage.measure.Means;
import retinamontage.measure.Sizes;
import retinamontage.measure.ValueMap;

/**
 * Measures ROIs on the curved retina, in millimetres.
 *
 * <pre>{@code
 * PointMapper mapper = PointMapper.read(Paths.get("results/registration.json"));
 * MeasureSettings settings =
 *     MeasureSettings.defaults().withOptics(Optics.defaults().withAxialLengthMm(25.1));
 * ResultsTable table = RetinaMeasurer.on(mapper, "montage", settings).measure(rois).table();
 * }</pre>
 */
public final class RetinaMeasurer {

  private final Gauge gauge;

  private RetinaMeasurer(Gauge gauge) {
    this.gauge = gauge;
  }

  /**
   * A measurer for an image that holds its registration, or for one field on its own. The pole of
   * that is its fovea, or else its centre.
   *
   * @throws InputException if the image cannot be read, or is a montage without its registration
   */
  public static RetinaMeasurer on(ImageInput image, MeasureSettings settings) {
    return HeldRegistration.in(image.source.origin.properties.get(), image.source.origin.name)
        .map(held -> on(new PointMapper(held), held.pixelsOf, settings))
        .orElseGet(() -> new RetinaMeasurer(LoneField.gauge(image.source, settings.values)));
  }

  /**
   * A measurer for a registered field, or the "montage". All share one scale, so a lesion measures
   * about the same on each. A scale in the settings describes that field, or the montage's
   * reference.
   */
  public static RetinaMeasurer on(PointMapper mapper, String name, MeasureSettings settings) {
    return new RetinaMeasurer(Gauge.on(mapper.registration, name, settings.values));
  }

  /**
   * The sectors of the ETDRS grid that reach into the image, as named polygons.
   *
   * @throws InputException if the fovea is not known, or lies too far off the image
   */
  public List<Roi> grid() {
    return gauge.grid();
  }

  /**
   * Draws the {@link #grid} on the measured image, in place of an earlier one. Other ROIs stay, but
   * show no labels.
   */
  public void drawGrid(ImagePlus image) {
    OwnDrawings.replaceUnlabelled(image, "ETDRS grid", grid());
  }

  /**
   * One row for each line, area, angle or point ROI, in their order. They are given in pixels.
   *
   * @throws InputException if there is none, or one lies wholly off the image
   */
  public Measurements measure(List<? extends Roi> rois) {
    return new Measurements(new Sizes(gauge, rois));
  }

  /**
   * One row for each label of a label image, or for each connected spot of a mask. It has the
   * image's size, and its background is 0.
   */
  public Measurements measureMask(Path mask) {
    return measure(regionsOf(mask));
  }

  /** The ROIs that {@link #measureMask} measures. */
  public List<Roi> regionsOf(Path mask) {
    return Masks.toMeasure(mask, gauge);
  }

  /**
   * The mean of a map on the measured image's pixels in each ROI or, with none, in each ETDRS
   * sector. Each pixel weighs by its area on the retina. A stack has those rows for each slice and
   * channel.
   */
  public MapValues values(Path map, List<? extends Roi> rois) {
    try (ValueMap planes = ValueMap.open(map)) {
      return new MapValues(new Means(gauge, planes, rois));
    }
  }

  /** The same for an open image. */
  public MapValues values(ImagePlus map, List<? extends Roi> rois) {
    return new MapValues(new Means(gauge, ValueMap.of(map), rois));
  }
}
