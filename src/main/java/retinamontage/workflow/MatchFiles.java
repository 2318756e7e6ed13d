package retinamontage.workflow;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.io.FileContent;
import retinamontage.io.RegistrationWriter;
import retinamontage.io.ResultFile;
import retinamontage.io.image.PngWriter;
import retinamontage.io.image.TiffWriter;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.roi.MatchRois;
import retinamontage.io.table.MatchedPoints;
import retinamontage.io.table.Table;
import retinamontage.registration.Correspondence;
import retinamontage.registration.PairMatch;
import retinamontage.registration.Registration;
import retinamontage.report.Html;
import retinamontage.report.HtmlPage;
import retinamontage.report.Jpeg;
import retinamontage.report.Report;

/** The content of a match's output folder. */
final class MatchFiles {
  private final MatchResult result;
  private final Registration registration;
  private final List<PairMatch> links;
  private final Map<String, Object> settings;

  private MatchFiles(MatchResult result, Map<String, Object> settings) {
    this.result = result;
    this.settings = settings;
    registration = result.volumes().registration();
    links = Collections.singletonList(result.match());
  }

  static Map<ResultFile, FileContent> of(
      MatchResult result, Map<String, Object> settings, boolean withWarped, Progress progress) {
    Map<ResultFile, FileContent> files = new MatchFiles(result, settings).usualFiles(progress);
    result.volumes().addFiles(files, Optional.empty());
    if (withWarped) {
      files.put(
          ResultFile.WARPED,
          out -> TiffWriter.write(result.warpMoving(progress), result.warpedCalibration(), out));
    }
    return files;
  }

  /** Whether a match of these images will write the file of that name. */
  static boolean isPlanned(
      String name, ImageInput fixed, ImageInput moving, MatchSettings settings) {
    return isOfPairs(name)
        || ResultFile.isAmong(
            name, ResultFile.CHECKERBOARD, ResultFile.BLEND, ResultFile.REGISTRATION)
        || (ResultFile.isAmong(name, ResultFile.WARPED) && settings.writesWarpedImage())
        || VolumeSet.isPlanned(name, Arrays.asList(fixed, moving));
  }

  /** Whether a match on any surface writes the file of that name. */
  static boolean isOfPairs(String name) {
    return ResultFile.isAmong(
        name,
        ResultFile.CORRESPONDENCES,
        ResultFile.FIGURE,
        ResultFile.FIXED_POINTS,
        ResultFile.MOVING_POINTS,
        ResultFile.FIXED_OVERLAY,
        ResultFile.MOVING_OVERLAY,
        ResultFile.REPORT);
  }

  /** The table, the figure and the ROIs, which a match on any surface has. */
  static Map<ResultFile, FileContent> ofPairs(
      MatchedPoints points, Supplier<Table> table, BufferedImage figure) {
    MatchRois fixedRois = new MatchRois(points, Side.FIXED);
    MatchRois movingRois = new MatchRois(points, Side.MOVING);
    Map<ResultFile, FileContent> files = new EnumMap<>(ResultFile.class);
    files.put(ResultFile.CORRESPONDENCES, out -> table.get().writeTo(out));
    files.put(ResultFile.FIGURE, out -> PngWriter.write(figure, out));
    if (points.pairs().stream().anyMatch(Correspondence::agrees)) {
      files.put(ResultFile.FIXED_POINTS, fixedRois::writePoints);
      files.put(ResultFile.MOVING_POINTS, movingRois::writePoints);
    }
    files.put(ResultFile.FIXED_OVERLAY, fixedRois::writeOverlay);
    files.put(ResultFile.MOVING_OVERLAY, movingRois::writeOverlay);
    return files;
  }

  private Map<ResultFile, FileContent> usualFiles(Progress progress) {
    PairViews pictures = result.pictures();
    List<BufferedImage> views = Arrays.asList(pictures.checkerboard, pictures.blend);
    List<Jpeg> jpegs = Parallel.map(views.size(), i -> Jpeg.of(views.get(i)));
    Map<ResultFile, FileContent> files =
        ofPairs(result.points(), result::correspondences, pictures.figure);
    files.put(ResultFile.CHECKERBOARD, jpegs.get(0));
    files.put(ResultFile.BLEND, jpegs.get(1));
    files.put(
        ResultFile.REPORT,
        out -> report(Jpeg.of(pictures.figure), jpegs.get(0), jpegs.get(1), progress).writeTo(out));
    files.put(
        ResultFile.REGISTRATION,
        out -> RegistrationWriter.write(registration, links, settings, out));
    return files;
  }

  private HtmlPage report(Jpeg figure, Jpeg checkerboard, Jpeg blend, Progress progress) {
    String fixed = registration.fields().get(0).name();
    String moving = registration.fields().get(1).name();
    Report report = new Report(registration, links);
    HtmlPage page = report.addFigures(HtmlPage.titled("Match of " + fixed + " and " + moving));
    if (!result.notes().isEmpty()) {
      page = page.withWarning("Please note", Html.bullets(result.notes()));
    }
    List<Html> views =
        Arrays.asList(
            Html.figure(checkerboard.toHtml("Checkerboard"), Report.CHECKERBOARD_HELP),
            Html.figure(
                blend.toHtml("Two-colour blend"),
                "The detail of "
                    + fixed
                    + " is the green channel, and that of "
                    + moving
                    + " the magenta. Aligned vessels are grey, and misaligned ones have a coloured twin."));
    Html matches = Html.figure(figure.toHtml("The matched pairs"), result.outcome());
    page = page.withSection("Matches", matches).withSection("Check by eye", Html.gallery(views));
    return report.addDetails(
        result.volumes().addSection(page, Optional.empty(), progress), settings);
  }
}
