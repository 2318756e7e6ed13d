package retinamontage.measure;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.eye.RetinaScale;
import retinamontage.io.Decimals;
import retinamontage.io.Destination;
import retinamontage.io.FileContent;
import retinamontage.io.FilePaths;
import retinamontage.io.OutputFile;
import retinamontage.io.image.PngWriter;
import retinamontage.io.table.Table;
import retinamontage.option.Settings;
import retinamontage.registration.Registration;
import retinamontage.report.GrowthPlot;
import retinamontage.report.LesionFigure;
import retinamontage.report.LesionOutline;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;
import retinamontage.surface.Vector3;

/** An eye's lesions on each visit, and their change: one by one, and in total. */
public final class AreaChange {
  /** What is saved beside a table {@code growth.csv} is named like {@code growth-lesions.csv}. */
  private static final String LESIONS = "-lesions.csv";

  private static final String FIGURE = "-outlines.png";
  private static final int YEAR_DECIMALS = 2;

  /** A row for each visit. */
  public final List<List<Object>> totalRows = new ArrayList<>();

  /** A row for each lesion and visit. */
  public final List<List<Object>> lesionRows;

  private final Gauge gauge;
  private final VisitOutlines outlines;
  private final List<Survey> surveys;
  private final List<Lesion> lesions;
  private final double[] years;
  private final double[] areasMm2;
  private final boolean hasTimes;

  /** Carries all outlines onto one image and measures there, so that they share one scale. */
  public AreaChange(VisitOutlines outlines, Settings settings) {
    this.outlines = outlines;
    Registration registration = outlines.timeline.registration;
    gauge = Gauge.on(registration, outlines.timeline.plane().name(), settings);
    surveys = outlines.surveys();
    DoubleSummaryStatistics times = surveys.stream().mapToDouble(Survey::years).summaryStatistics();
    // False if any is NaN.
    hasTimes = times.getMax() > times.getMin();
    if (hasTimes) {
      surveys.sort(Comparator.comparingDouble(Survey::years));
    }
    years = surveys.stream().mapToDouble(one -> one.years() - surveys.get(0).years()).toArray();
    areasMm2 = surveys.stream().mapToDouble(this::areaMm2).toArray();
    IntStream.range(0, surveys.size()).forEach(visit -> totalRows.add(row(visit)));
    lesions = Lesion.link(surveys);
    lesionRows = new LesionRows(gauge, registration, surveys, lesions).rows();
  }

  /** Itself, if it has two visits or more. */
  public AreaChange requireTwoVisits() {
    if (surveys.size() < 2) {
      List<String> sentences = Finding.texts(outlines.findings());
      sentences.add(
          "A change needs ROIs on two visits or more, and "
              + (surveys.isEmpty() ? "none has" : "only one has")
              + " any. Outline the lesion on each, or state that a visit has no lesion.");
      throw new InputException(String.join(" ", sentences));
    }
    return this;
  }

  public static Table totalTable(
      List<String> firstColumns, List<String> lastColumns, List<List<Object>> rows) {
    List<String> columns = new ArrayList<>(firstColumns);
    Collections.addAll(columns, "frame", "image", "rois", "years", "area_mm2");
    columns.addAll(Change.COLUMNS);
    columns.add("in_field");
    columns.addAll(RetinaScale.COLUMNS);
    columns.addAll(RetinaScale.LAST_COLUMNS);
    columns.addAll(lastColumns);
    return new Table(columns, rows, Sizes.DECIMALS);
  }

  public static Table lesionTable(
      List<String> firstColumns, List<String> lastColumns, List<List<Object>> rows) {
    List<String> columns = Lists.concat(firstColumns, LesionRows.columns());
    return new Table(Lists.concat(columns, lastColumns), rows, Sizes.DECIMALS);
  }

  public Table totals() {
    return totalTable(Collections.emptyList(), Collections.emptyList(), totalRows);
  }

  public Table lesions() {
    return lesionTable(Collections.emptyList(), Collections.emptyList(), lesionRows);
  }

  private double areaMm2(Survey survey) {
    return survey.patches.stream()
        .mapToDouble(patch -> gauge.ruler.areaMm2(patch.toMeasure(Rings.of(patch.shape))))
        .sum();
  }

  private static boolean isInField(Survey survey) {
    return survey.patches.stream().allMatch(patch -> survey.shows(patch.shape));
  }

  private List<Object> row(int visit) {
    Survey survey = surveys.get(visit);
    List<Object> row = new ArrayList<>();
    Collections.addAll(
        row,
        survey.visit.number,
        survey.visit.name,
        survey.roiCount,
        years[visit],
        areasMm2[visit]);
    row.addAll(Change.cells(areasMm2[0], areasMm2[visit], years[visit]));
    row.add(isInField(survey));
    row.addAll(gauge.scale.cells());
    row.addAll(gauge.scale.lastCells());
    return row;
  }

  /** On what was left out, the growth, the scale and the registration. */
  public List<Finding> findings() {
    List<Finding> findings = outlines.findings();
    for (int visit = 0; visit < surveys.size(); visit++) {
      String name = surveys.get(visit).visit.name;
      if (!isInField(surveys.get(visit))) {
        findings.add(
            Finding.notice(
                "beyond-field",
                "The ROIs on " + name + " reach beyond its imaged retina, and were measured whole.",
                name));
      }
      if (missesLesion(visit)) {
        findings.add(
            Finding.doubt(
                "not-imaged",
                "Warning: "
                    + name
                    + " does not show the place of a lesion that another visit has, so the totals cannot be compared. Go by the table of lesions.",
                name));
      }
    }
    findings.add(Finding.notice("growth", rates()));
    findings.add(Finding.notice("scale", gauge.scale.sentence()));
    gauge.scale.warnings.forEach(warning -> findings.add(Finding.doubt("scale", warning)));
    findings.addAll(RoiEvidence.cautions(outlines.timeline.registration));
    return findings;
  }

  private boolean missesLesion(int visit) {
    return lesions.stream()
        .anyMatch(
            lesion ->
                lesion.shares.get(visit).isEmpty()
                    && !surveys.get(visit).shows(lesion.placeAt(visit)));
  }

  private String rates() {
    return hasTimes
        ? String.format(
            Locale.ROOT,
            "By least squares over %d visits, the area changes by %.4f mm2 a year, and its square root by %.4f mm a year.",
            surveys.size(),
            slope(area -> area),
            slope(Math::sqrt))
        : "The visits' times are not all known, or do not differ. For growth rates, give a time for each.";
  }

  /** The least-squares slope over the years of a function of the area. */
  private double slope(DoubleUnaryOperator ofArea) {
    SimpleRegression fit = new SimpleRegression();
    IntStream.range(0, years.length)
        .forEach(i -> fit.addData(years[i], ofArea.applyAsDouble(areasMm2[i])));
    return fit.getSlope();
  }

  /** Each lesion on each visit that has it, in the order of time. */
  public List<LesionOutline> outlines() {
    List<LesionOutline> all = new ArrayList<>();
    for (int index = 0; index < surveys.size(); index++) {
      Timeline.Visit visit = surveys.get(index).visit;
      String label =
          hasTimes
              ? Decimals.trimmed(years[index], YEAR_DECIMALS) + " y: " + visit.name
              : visit.name;
      for (Lesion lesion : lesions) {
        if (!lesion.shares.get(index).isEmpty()) {
          List<List<Vector3>> rings =
              Rings.map(Rings.of(lesion.placeAt(index)), gauge.image::direction);
          all.add(new LesionOutline(lesion.number, visit.number, label, rings));
        }
      }
    }
    return all;
  }

  /** The total area over the years, or over the frames if times are missing. */
  public BufferedImage plot() {
    List<Point2> points = new ArrayList<>();
    for (int i = 0; i < surveys.size(); i++) {
      points.add(new Point2(hasTimes ? years[i] : surveys.get(i).visit.number, areasMm2[i]));
    }
    return GrowthPlot.draw(points, hasTimes ? "Years since the first visit" : "Frame");
  }

  /** All outlines on the last visit, or on the montage. */
  public BufferedImage figure(VisitPictures eye) {
    int frame = eye.timeline.frameOf(surveys.get(surveys.size() - 1).visit);
    return LesionFigure.draw(outlines(), eye.timeline.stack, eye.picture(frame));
  }

  /**
   * Writes the totals to a {@code .csv} file, and beside it the lesions, both pictures and a page;
   * or none, if one is in the way. The inputs are never replaced.
   */
  public void save(Destination file, List<Path> inputs, VisitPictures eye) {
    Optional<OutputFile> csv = file.claimFile(inputs, ".csv");
    if (!csv.isPresent()) {
      return;
    }
    Map<String, FileContent> beside = new LinkedHashMap<>();
    beside.put(".png", out -> PngWriter.write(plot(), out));
    BufferedImage figure = figure(eye);
    beside.put(FIGURE, out -> PngWriter.write(figure, out));
    beside.put(
        ".html",
        out -> LesionPage.of(outlines(), findings(), surveys, gauge, eye, figure).writeTo(out));
    beside.put(LESIONS, lesions());
    Path path = csv.get().path();
    Map<OutputFile, FileContent> files = new LinkedHashMap<>();
    beside.forEach(
        (ending, content) ->
            Destination.to(path.resolveSibling(FilePaths.stem(path) + ending))
                .withOverwrite(file.overwrite)
                .claimFile(inputs, ending)
                .ifPresent(claimed -> files.put(claimed, content)));
    files.put(csv.get(), totals());
    files.forEach((claimed, content) -> claimed.write(content, Progress.NONE));
  }
}
