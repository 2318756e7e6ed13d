package retinamontage.run;

import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.eye.RetinaScale;
import retinamontage.field.Field;
import retinamontage.field.Origin;
import retinamontage.image.Picture;
import retinamontage.registration.MatchQuality;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.report.FieldPreview;
import retinamontage.report.Html;
import retinamontage.report.Jpeg;
import retinamontage.report.OutlineDrawing;
import retinamontage.report.OverlapView;
import retinamontage.report.Report;
import retinamontage.report.Values;
import retinamontage.run.FirstScreen.MainPicture;

/** The {@code report.html} of a pair, a montage or a series. */
final class ResultReport {
  /** The longer side of the montage: the page's width on a fine screen. */
  private static final int MONTAGE_PX = 1600;

  /** Where nothing speaks against any overlap, the worst stands for all: each is slow to draw. */
  private static final int MAX_ROUTINE_BOARDS = 1;

  /** A field's side in the checkerboards, which shrinks so that all stay within a few megabytes. */
  private static final int MAX_FIELD_PX = 720;

  private static final int MIN_FIELD_PX = 300;
  private static final double CHECKERBOARD_BUDGET_PX = 16e6;

  private final RegisteredFields registered;
  private final Registration registration;
  private final List<PairMatch> links;

  private final List<String> notes;
  private final Map<String, Object> settings;

  ResultReport(RegisteredFields registered, List<Finding> notes, Map<String, Object> settings) {
    this.registered = registered;
    this.notes = Finding.texts(notes);
    this.settings = settings;
    registration = registered.registration;
    links = registered.match.links();
  }

  Html ofPair(PairViews views, String outcome, Progress progress) {
    MainPicture board =
        new MainPicture(
            views.jpegs().get(0).toHtml("Checkerboard"),
            "Tiles from both images in turn. Vessels run on unbroken where the fit is right.",
            registration.fields().get(0));
    return page(
        "Pair",
        () -> board,
        () -> Optional.of(ViewerContent.ofPair(registered, progress)),
        () -> pairSections(views, outcome, progress));
  }

  private List<Html> pairSections(PairViews views, String outcome, Progress progress) {
    List<String> names = registered.names();
    List<Html> sections = new ArrayList<>();
    sections.add(
        Html.of(
            "pair",
            Values.of("fixed", names.get(0))
                .with("moving", names.get(1))
                .with("outcome", outcome)
                .with("matches", Jpeg.of(views.figure).toHtml("The matched pairs"))
                .with("blend", views.jpegs().get(1).toHtml("Two-colour blend"))));
    registered.volumes.section(Optional.empty(), progress).ifPresent(sections::add);
    return sections;
  }

  Html ofMontage(Optional<RenderedLayers> layers, Progress progress) {
    layers.ifPresent(all -> notes.addAll(Finding.texts(all.ofReference().notes())));
    return page(
        "Montage",
        () -> layers.map(all -> montage(all, progress)).orElseGet(this::outlines),
        () -> layers.map(all -> ViewerContent.ofMontage(registered, all, progress)),
        () -> montageSections(layers, progress));
  }

  private List<Html> montageSections(Optional<RenderedLayers> layers, Progress progress) {
    Optional<MontagePixels> pixels = layers.map(RenderedLayers::ofReference);
    List<Html> sections = new ArrayList<>();
    sections.add(checkerboards(pixels.isPresent() ? MAX_ROUTINE_BOARDS : 0, progress));
    pixels.ifPresent(drawn -> sections.add(drawn.sourcesReport(progress)));
    layers.ifPresent(
        all ->
            all.inDoubt().stream()
                .filter(layer -> !layer.isOfReference())
                .forEach(layer -> sections.add(layer.sourcesReport(progress))));
    registered
        .volumes
        .section(pixels.flatMap(drawn -> drawn.held), progress)
        .ifPresent(sections::add);
    return sections;
  }

  Html ofSeries(SeriesChange change, Optional<RenderedLayers> layers, Progress progress) {
    List<Html> sections = new ArrayList<>();
    sections.add(change.section(progress));
    if (layers.isPresent()) {
      sections.add(checkerboards(MAX_ROUTINE_BOARDS, progress));
      layers.get().inDoubt().forEach(layer -> sections.add(layer.sourcesReport(progress)));
      return page(
          "Series",
          () -> montage(layers.get(), progress),
          () -> Optional.of(ViewerContent.ofVisits(registered, layers.get(), change, progress)),
          () -> sections);
    }
    PlacedField reference = registration.fields().get(0);
    MainPicture frame =
        new MainPicture(
            ViewerContent.pictureOf(registered, reference).toHtml("The reference frame"),
            "The reference frame, with stretched contrast.",
            reference);
    return page(
        "Series",
        () -> frame,
        () -> Optional.of(ViewerContent.ofSeries(registered, change, progress)),
        () -> sections);
  }

  /**
   * The first screen, then these sections, then those that every report has. A section is a {@code
   * details} element from a template of its own, such as {@code scans}. The parts are made side by
   * side.
   */
  private Html page(
      String kind,
      Supplier<MainPicture> picture,
      Supplier<Optional<Values>> viewer,
      Supplier<List<Html>> own) {
    List<Supplier<Values>> parts =
        Arrays.asList(
            () -> Values.of("sections", sections(own.get())),
            () -> Values.of("viewer", viewer.get()),
            () -> new FirstScreen(registered).values(kind, picture.get(), notes));
    List<Values> made = Parallel.map(parts.size(), i -> parts.get(i).get());
    return Html.page("result", Values.ofAll(made).without("linksPictures"));
  }

  private List<Html> sections(List<Html> own) {
    List<Html> sections = new ArrayList<>();
    ThicknessReport.section(registered).ifPresent(sections::add);
    registered.sweeps.forEach(sweep -> sections.add(sweep.section(registration)));
    sections.addAll(own);
    RetinaScale scale = registered.scale();
    sections.add(
        Html.of(
            "fit",
            new Report(registration, links)
                .values(settings)
                .with("scale", scale.isInPixels() ? scale.missingSentence() : scale.sentence())
                .with("renamed", renamedInputs())));
    return sections;
  }

  /** Inputs that share a name are told apart by their order, since no folder may be named. */
  private List<Values> renamedInputs() {
    List<Origin> origins = Lists.map(registered.read.inputs, input -> input.origin);
    List<Values> rows = new ArrayList<>();
    for (Field image : registered.read.images) {
      if (!image.name.equals(image.source.name())) {
        int number = origins.indexOf(image.input.origin) + 1;
        rows.add(
            Values.of("number", number)
                .with("given", image.source.name())
                .with("name", image.name));
      }
    }
    return rows;
  }

  private MainPicture montage(RenderedLayers layers, Progress progress) {
    Picture montage = layers.ofReference().overview(progress);
    MontageCanvas canvas = registration.canvas();
    int sidePx = Math.min(MONTAGE_PX, Math.max(montage.width(), montage.height()));
    FieldPreview preview = new FieldPreview(canvas.name(), montage, sidePx);
    return new MainPicture(
        Jpeg.of(preview.image()).toHtml("The montage"),
        String.format(
            Locale.ROOT,
            "The montage (%d \u00d7 %d pixels, %s projection), with stretched contrast.",
            canvas.width(),
            canvas.height(),
            canvas.projection.label()),
        canvas,
        layers::place);
  }

  private MainPicture outlines() {
    return new MainPicture(
        OutlineDrawing.of(registration),
        "The fields' outlines. No montage was rendered.",
        registration.canvas());
  }

  /** Those of all overlaps that a finding names, and of the worst others up to a count. */
  private Html checkerboards(int routineCount, Progress progress) {
    List<Finding> findings = registered.match.findings();
    findings.addAll(registration.findings());
    Predicate<PairMatch> isNamed =
        link ->
            findings.stream()
                .anyMatch(finding -> finding.subjects.containsAll(link.registration().names()));
    List<PairMatch> shown = new ArrayList<>(links);
    shown.sort(
        Comparator.comparing(isNamed::test)
            .thenComparing(link -> link.quality().map(MatchQuality::errorPx).orElse(Double.NaN))
            .reversed());
    int count = (int) Math.max(routineCount, links.stream().filter(isNamed).count());
    shown = shown.subList(0, Math.min(count, shown.size()));
    return Html.of(
        "checkerboards",
        Values.of("boards", boards(shown, progress))
            .with("isSelection", shown.size() < links.size())
            .with("overlaps", links.size()));
  }

  private List<Values> boards(List<PairMatch> shown, Progress progress) {
    double affordablePx = Math.sqrt(CHECKERBOARD_BUDGET_PX / Math.max(1, shown.size()));
    int sidePx = (int) Math.max(MIN_FIELD_PX, Math.min(MAX_FIELD_PX, affordablePx));
    List<PlacedField> fields =
        shown.stream()
            .flatMap(link -> link.registration().names().stream())
            .distinct()
            .map(registration::field)
            .collect(toList());
    Map<String, FieldPreview> previews = new HashMap<>();
    Parallel.map(fields.size(), i -> registered.image(fields.get(i)).preview(sidePx))
        .forEach(preview -> previews.put(preview.name(), preview));
    return Parallel.map(
        shown.size(),
        i -> {
          progress.checkCancelled();
          List<PlacedField> ends = shown.get(i).registration().fields();
          FieldPreview a = Objects.requireNonNull(previews.get(ends.get(0).name()));
          FieldPreview b = Objects.requireNonNull(previews.get(ends.get(1).name()));
          String names = a.name() + " and " + b.name();
          Jpeg board = Jpeg.of(new OverlapView(registration, a, b).croppedCheckerboard());
          return Values.of("names", names)
              .with("picture", board.toHtml("Checkerboard of " + names));
        });
  }
}
