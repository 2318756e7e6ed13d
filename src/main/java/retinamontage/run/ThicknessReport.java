package retinamontage.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import retinamontage.core.Progress;
import retinamontage.measure.Gauge;
import retinamontage.measure.Means;
import retinamontage.measure.ValueMap;
import retinamontage.option.Settings;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.report.Html;
import retinamontage.report.Values;

/** The report's section with the nine-sector chart of each volume that shows the fovea. */
final class ThicknessReport {
  private ThicknessReport() {}

  static Optional<Html> section(RegisteredFields registered, Progress progress) {
    Registration registration = registered.registration;
    List<Values> charts = new ArrayList<>();
    for (PlacedField field : registration.fields()) {
      progress.checkCancelled();
      registered
          .image(field)
          .volume
          .filter(volume -> volume.mapsThickness() && Means.haveSectors(registration, field.name()))
          .flatMap(
              volume ->
                  new Means(
                          Gauge.on(registration, field.name(), Settings.NONE),
                          ValueMap.ofThickness(field.name(), volume.thickness()),
                          Collections.emptyList())
                      .chart)
          .ifPresent(chart -> charts.add(chart.toValues()));
    }
    return charts.isEmpty()
        ? Optional.empty()
        : Optional.of(Html.of("thickness", Values.of("charts", charts)));
  }
}
