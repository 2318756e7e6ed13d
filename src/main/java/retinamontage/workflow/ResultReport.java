package retinamontage.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.report.FieldPreview;
import retinamontage.report.Html;
import retinamontage.report.HtmlPage;
import retinamontage.report.Jpeg;
import retinamontage.report.OverlapView;
import retinamontage.report.Report;

/** A montage's {@code report.html}. A caller may add sections, which go before the settings. */
final class ResultReport {
  /** The longer side of the montage: the page's width on a fine screen. */
  private static final int MONTAGE_PX = 1600;

  /** A field's side in the checkerboards, which shrinks so that all stay within a few megabytes. */
  private static final int LARGEST_FIELD_PX = 900;

  private static final int SMALLEST_FIELD_PX = 300;
  private static final double CHECKERBOARD_BUDGET_PX = 16e6;

  private final RegisteredFields registered;
  private final Registration registration;
  private final List<PairMatch> links;
  private final Map<String, String> leftOut;

  private ResultReport(RegisteredFields registered) {
    this.registered = registered;
    registration = registered.registration;
    links = registered.match.links();
    leftOut = registered.leftOut;
  }

  static HtmlPage of(
      RegisteredFields registered, Optional<MontagePixels> rendering, Progress progress) {
    return new ResultReport(registered).page(rendering, progress);
  }

  private HtmlPage page(Optional<MontagePixels> rendering, Progress progress) {
    int count = registration.fields().size();
    Report report = new Report(registration, links);
    HtmlPage page =
        HtmlPage.titled(
                "Montage of " + count + " fields around " + registration.fields().get(0).name())
            .withFigure("Fields joined", count + " of " + (count + leftOut.size()))
            .withFigure("Overlaps", links.size());
    page = addWarnings(report.addFigures(page), registered.notes());
    List<List<?>> renamed = renamedInputs();
    if (!renamed.isEmpty()) {
      page =
          page.withSection(
              "Renamed inputs",
              Html.table(Arrays.asList("Input", "Given as", "Name in the results"), renamed));
    }
    if (rendering.isPresent()) {
      page = page.withSection("Montage", figure(rendering.get()));
    }
    page = registered.volumes.addSection(page, rendering.map(pixels -> pixels.montage), progress);
    return report
        .addDetails(page, registered.volumes.record(registered.settings.toRecord()))
        .withSection(
            "Check by eye",
            Html.tag("p", Report.CHECKERBOARD_HELP),
            Html.gallery(checkerboards(progress)));
  }

  private HtmlPage addWarnings(HtmlPage page, List<String> notes) {
    List<List<String>> reasons = new ArrayList<>();
    leftOut.forEach((name, reason) -> reasons.add(Arrays.asList(name, reason)));
    HtmlPage warned =
        reasons.isEmpty()
            ? page
            : page.withWarning("Left out", Html.table(Arrays.asList("Image", "Reason"), reasons));
    return notes.isEmpty() ? warned : warned.withWarning("Please note", Html.bullets(notes));
  }

  /** Files that share a name differ in their folder, and open images in their place in the list. */
  private List<List<?>> renamedInputs() {
    List<List<?>> rows = new ArrayList<>();
    for (int i = 0; i < registered.images.size(); i++) {
      LoadedField image = registered.images.get(i);
      if (!image.name().equals(image.source().name())) {
        String given =
            registered.inputs.get(i).origin().files().stream()
                .findFirst()
                .map(ResultReport::withFolder)
                .orElse(image.source().name());
        rows.add(Arrays.asList(Integer.toString(i + 1), given, image.name()));
      }
    }
    return rows;
  }

  private static String withFolder(Path file) {
    return file.subpath(Math.max(0, file.getNameCount() - 2), file.getNameCount()).toString();
  }

  private Html figure(MontagePixels rendering) {
    Picture montage = rendering.montage;
    MontageCanvas canvas = registration.canvas();
    int sidePx = Math.min(MONTAGE_PX, Math.max(montage.width(), montage.height()));
    return Html.figure(
        Jpeg.of(new FieldPreview(canvas.name(), montage, sidePx).image()).toHtml("The montage"),
        "A preview with stretched contrast. The montage has "
            + canvas.width()
            + " \u00d7 "
            + canvas.height()
            + " pixels, in the "
            + canvas.projection().label()
            + " projection. ",
        String.join(" ", rendering.notes()));
  }

  private List<Html> checkerboards(Progress progress) {
    double affordablePx = Math.sqrt(CHECKERBOARD_BUDGET_PX / Math.max(1, links.size()));
    int sidePx = (int) Math.max(SMALLEST_FIELD_PX, Math.min(LARGEST_FIELD_PX, affordablePx));
    List<PlacedField> fields = registration.fields();
    Map<String, FieldPreview> previews = new HashMap<>();
    Parallel.map(fields.size(), i -> registered.image(fields.get(i)).preview(sidePx))
        .forEach(preview -> previews.put(preview.name(), preview));
    return Parallel.map(
        links.size(),
        i -> {
          progress.checkCancelled();
          List<PlacedField> ends = links.get(i).registration().fields();
          FieldPreview a = Objects.requireNonNull(previews.get(ends.get(0).name()));
          FieldPreview b = Objects.requireNonNull(previews.get(ends.get(1).name()));
          String names = a.name() + " and " + b.name();
          Jpeg board = Jpeg.of(new OverlapView(registration, a, b).croppedCheckerboard());
          return Html.figure(board.toHtml("Checkerboard of " + names), names)
              .with("class", "square");
        });
  }
}
