package retinamontage.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import retinamontage.core.InputException;
import retinamontage.eye.EyeLandmark;
import retinamontage.field.ProjectedVolume;
import retinamontage.measure.Gauge;
import retinamontage.measure.Means;
import retinamontage.measure.ValueMap;
import retinamontage.option.Settings;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.report.Html;
import retinamontage.report.SectorChart;
import retinamontage.report.Values;

/** The report's section with the nine-sector chart of each volume that shows the fovea. */
final class ThicknessReport {
  private ThicknessReport() {}

  static Optional<Html> section(RegisteredFields registered) {
    List<Values> charts = new ArrayList<>();
    for (PlacedField field : registered.registration.fields()) {
      registered
          .image(field)
          .volume
          .filter(volume -> volume.mapsThickness() && showsFovea(registered.registration, field))
          .flatMap(volume -> chart(registered.registration, field.name(), volume))
          .ifPresent(chart -> charts.add(chart.toValues()));
    }
    return charts.isEmpty()
        ? Optional.empty()
        : Optional.of(Html.of("thickness", Values.of("charts", charts)));
  }

  private static boolean showsFovea(Registration registration, PlacedField field) {
    return registration
        .eyeFrame()
        .flatMap(frame -> frame.sighting(EyeLandmark.FOVEA))
        .filter(fovea -> field.geometry().contains(field.pixel(fovea.position)))
        .isPresent();
  }

  private static Optional<SectorChart> chart(
      Registration registration, String name, ProjectedVolume volume) {
    try {
      Gauge gauge = Gauge.on(registration, name, Settings.NONE);
      return new Means(
              gauge, ValueMap.ofThickness(name, volume.thickness()), Collections.emptyList())
          .chart;
    } catch (InputException noScaleForTheGrid) {
      return Optional.empty();
    }
  }
}
