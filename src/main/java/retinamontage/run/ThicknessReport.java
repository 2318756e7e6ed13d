package retinamontage.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import retinamontage.core.InputException;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.Sighting;
import retinamontage.eye.Spots;
import retinamontage.field.ProjectedVolume;
import retinamontage.measure.Gauge;
import retinamontage.measure.Means;
import retinamontage.measure.ValueMap;
import retinamontage.option.Options;
import retinamontage.option.Place;
import retinamontage.option.Settings;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.report.Html;
import retinamontage.report.SectorChart;
import retinamontage.report.Values;
import retinamontage.surface.Point2;

/** The report's section with the nine-sector chart of each volume that shows the fovea. */
final class ThicknessReport {
  private ThicknessReport() {}

  static Optional<Html> section(RegisteredFields registered) {
    List<Values> charts = new ArrayList<>();
    for (PlacedField field : registered.registration.fields()) {
      registered
          .image(field)
          .volume
          .filter(ProjectedVolume::mapsThickness)
          .flatMap(
              volume ->
                  fovea(registered.registration, field, volume)
                      .flatMap(
                          center ->
                              chart(
                                  registered.registration,
                                  new Place(field.name(), center),
                                  volume)))
          .ifPresent(chart -> charts.add(chart.toValues()));
    }
    return charts.isEmpty()
        ? Optional.empty()
        : Optional.of(Html.of("thickness", Values.of("charts", charts)));
  }

  /** The user's, else the volume's own pit, which is more exact than what a photograph shows. */
  private static Optional<Point2> fovea(
      Registration registration, PlacedField field, ProjectedVolume volume) {
    Optional<Sighting> ofEye =
        registration.eyeFrame().flatMap(frame -> frame.sighting(EyeLandmark.FOVEA));
    Optional<Point2> pit = volume.enFace.acquisition().byPit(Spots.NONE).fovea();
    return pit.isPresent() && !ofEye.filter(seen -> seen.isGiven).isPresent()
        ? pit
        : ofEye.map(seen -> field.pixel(seen.position)).filter(field.geometry()::contains);
  }

  private static Optional<SectorChart> chart(
      Registration registration, Place fovea, ProjectedVolume volume) {
    try {
      Gauge gauge = Gauge.on(registration, fovea.image, Settings.NONE.with(Options.FOVEA, fovea));
      return new Means(
              gauge, ValueMap.ofThickness(fovea.image, volume.thickness()), Collections.emptyList())
          .chart;
    } catch (InputException noScaleForTheGrid) {
      return Optional.empty();
    }
  }
}
