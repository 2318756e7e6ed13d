package retinamontage.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.core.Progress;
import retinamontage.measure.Gauge;
import retinamontage.measure.MapExport;
import retinamontage.measure.Route;

/**
 * Writes a registration for other tools, in little memory whatever the size. Each method returns
 * messages for the user, whose wording may change.
 *
 * <pre>{@code
 * RegistrationExporter.of(PointMapper.read(Paths.get("results/registration.json")))
 *     .writeMapping("left.jpg", "montage", Output.to(Paths.get("map.tif")), Progress.NONE);
 * }</pre>
 */
public final class RegistrationExporter {
  private final PointMapper mapper;

  private RegistrationExporter(PointMapper mapper) {
    this.mapper = mapper;
  }

  public static RegistrationExporter of(PointMapper mapper) {
    return new RegistrationExporter(mapper);
  }

  /**
   * Writes where each pixel of {@code to} lies on {@code from}. A {@code .tif} gets two 32-bit
   * slices, x and y. A {@code .mha}, {@code .nii}, {@code .nii.gz} or {@code .nrrd} gets ITK's
   * displacement field, and a message gives its spacings.
   */
  public List<String> writeMapping(String from, String to, Output file, Progress progress) {
    List<Finding> findings = new ArrayList<>();
    Route route = new Route(mapper.registration, from, to, Optional.empty(), findings::add);
    MapExport.mapping(route, file.target, progress);
    return Finding.texts(findings);
  }

  /** Writes a {@code .tif} with the area on the retina, in mm², of each pixel of that image. */
  public List<String> writeAreas(
      String on, MeasureSettings settings, Output file, Progress progress) {
    Gauge gauge = Gauge.on(mapper.registration, on, settings.values);
    return Finding.texts(MapExport.areas(gauge, file.target, progress));
  }
}
