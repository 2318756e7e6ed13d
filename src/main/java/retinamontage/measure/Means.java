package retinamontage.measure;

import ij.gui.Roi;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.util.Precision;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.core.Units;
import retinamontage.eye.EtdrsGrid;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Sighting;
import retinamontage.image.Picture;
import retinamontage.io.Destination;
import retinamontage.io.OutputFile;
import retinamontage.io.image.PngWriter;
import retinamontage.io.table.Table;
import retinamontage.report.SectorChart;

/** A map's mean in each ROI or ETDRS sector, weighted by area on the retina. */
public final class Means {
  private static final List<String> COLUMNS =
      Arrays.asList(
          "image",
          "roi",
          "mean",
          "unit",
          "volume_mm3",
          "data_share",
          "area_mm2",
          "slice",
          "channel",
          "laterality",
          "fovea_from");

  /** Less than this is a gap that a reader should hear of, and no rounding. */
  private static final double WHOLE_SHARE = 0.995;

  public final Table table;
  public final List<Finding> findings;

  /** Present for the sectors of a thickness map. */
  public final Optional<SectorChart> chart;

  private final Gauge on;

  /** Takes the sectors if there is no ROI. */
  public Means(Gauge on, ValueMap map, List<? extends Roi> given) {
    this.on = on;
    FrameChecks.requireSize(on.image, map.name, map.frame.width, map.frame.height);
    given.forEach(roi -> FrameChecks.requireOn(roi, on.image));
    List<? extends Roi> rois = given.isEmpty() ? sectors(on) : given;
    List<Footprint> footprints =
        Parallel.map(rois.size(), i -> new Footprint(rois.get(i), on.ruler, map.frame));
    List<List<Object>> rows = new ArrayList<>();
    Set<Integer> partial = new HashSet<>();
    for (int slice = 0; slice < map.slices; slice++) {
      List<float[]> planes = map.read(slice);
      for (int i = 0; i < planes.size() * rois.size(); i++) {
        int index = i % rois.size();
        Footprint footprint = footprints.get(index);
        Footprint.Mean mean = footprint.meanOf(planes.get(i / rois.size()));
        List<Object> row = new ArrayList<>();
        Collections.addAll(
            row,
            map.name,
            Objects.toString(rois.get(index).getName(), ""),
            mean.value,
            map.isThickness ? "um" : "",
            map.isThickness ? volumeMm3(footprint, mean) : Double.NaN,
            Precision.round(mean.share, 3),
            footprint.areaMm2,
            slice + 1,
            i / rois.size() + 1);
        row.addAll(basis(on));
        rows.add(row);
        if (mean.share < WHOLE_SHARE) {
          partial.add(index);
        }
      }
    }
    List<String> columns = new ArrayList<>(COLUMNS);
    columns.addAll(RetinaScale.COLUMNS);
    columns.addAll(RetinaScale.LAST_COLUMNS);
    table = new Table(columns, rows, Sizes.DECIMALS);
    findings = Collections.unmodifiableList(findings(on, given.isEmpty(), partial.size()));
    chart =
        given.isEmpty() && map.isThickness && map.slices == 1
            ? Optional.of(chart(on, map, footprints))
            : Optional.empty();
  }

  /** All nine, also those that lie off the image. */
  private static List<Roi> sectors(Gauge on) {
    on.grid();
    List<Roi> sectors = new ArrayList<>();
    for (int sector = 0; sector < EtdrsGrid.SECTORS; sector++) {
      sectors.add(
          AnatomyColumns.sector(on.anatomy.grid.get(), sector, on.image.width(), on.image.height())
              .orElseThrow(
                  () ->
                      InputException.format(
                          "The ETDRS grid reaches beyond what %s can show. Check its scale and its fovea.",
                          on.name)));
    }
    return sectors;
  }

  /** That of the part with data. */
  private static double volumeMm3(Footprint footprint, Footprint.Mean mean) {
    return mean.value / Units.UM_PER_MM * mean.share * footprint.areaMm2;
  }

  private static List<Object> basis(Gauge on) {
    List<Object> cells = new ArrayList<>();
    cells.add(on.anatomy.axes.side().label);
    cells.add(on.anatomy.axes.spot(EyeLandmark.FOVEA).map(Sighting::source).orElse(Sighting.NONE));
    cells.addAll(on.scale.cells());
    cells.addAll(on.scale.lastCells());
    return cells;
  }

  private static List<Finding> findings(Gauge on, boolean ofSectors, int partial) {
    List<Finding> findings = new ArrayList<>(on.findings);
    on.anatomy
        .advice()
        .filter(any -> ofSectors)
        .ifPresent(advice -> findings.add(Finding.notice("anatomy", advice)));
    if (partial > 0) {
      findings.add(
          Finding.notice(
              "partial",
              (ofSectors ? "Sectors" : "ROIs")
                  + " that lack data in part, and were measured on the rest: "
                  + partial
                  + ". See the column data_share."));
    }
    on.evidence.ifPresent(known -> findings.addAll(known.cautions));
    return findings;
  }

  private static SectorChart chart(Gauge on, ValueMap map, List<Footprint> footprints) {
    float[] um = map.read(0).get(0);
    List<SectorChart.Sector> sectors = new ArrayList<>();
    for (Footprint footprint : footprints) {
      Footprint.Mean mean = footprint.meanOf(um);
      sectors.add(new SectorChart.Sector(mean.value, volumeMm3(footprint, mean), mean.share));
    }
    return new SectorChart(
        map.name,
        Picture.ofFloats(map.frame.width, map.frame.height, um),
        on.anatomy.grid.get(),
        on.anatomy.axes.side(),
        sectors);
  }

  /** Writes the table, the chart and the grid, or none if one of them cannot be. */
  public void save(
      Destination file, Destination chartFile, Destination gridFile, List<Path> inputs) {
    if (chartFile.path().isPresent() && !chart.isPresent()) {
      throw new InputException(
          "The chart shows the ETDRS sectors of a thickness map. Give such a map and no ROIs, or leave out the chart option.");
    }
    Optional<OutputFile> picture = chartFile.claimFile(inputs, ".png");
    Sizes.save(on, table, file, gridFile, inputs);
    picture.ifPresent(
        claimed -> claimed.write(out -> PngWriter.write(chart.get().draw(), out), Progress.NONE));
  }
}
