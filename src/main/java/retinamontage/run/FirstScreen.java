package retinamontage.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import retinamontage.core.Choices;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.eye.EyeSide;
import retinamontage.eye.RetinaScale;
import retinamontage.io.Decimals;
import retinamontage.option.Options;
import retinamontage.registration.ClicksAlone;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.report.Html;
import retinamontage.report.Places;
import retinamontage.report.Values;
import retinamontage.surface.Point2;

/** What a report shows before anything is unfolded: verdict, picture, figures and doubts. */
final class FirstScreen {
  private static final double PERCENT = 100;

  private final RegisteredFields registered;
  private final Summary summary;
  private final RetinaScale scale;

  /** The main picture of a report. */
  static final class MainPicture {
    private final Html markup;
    private final String caption;
    private final SphereImage pixels;
    private final Function<Finding, Optional<Point2>> ownPlaces;

    /**
     * A picture that shows all the pixels of an image, and nothing else.
     *
     * @param ownPlaces where it shows a finding, if it knows better than the error bound
     */
    MainPicture(
        Html markup,
        String caption,
        SphereImage pixels,
        Function<Finding, Optional<Point2>> ownPlaces) {
      this.markup = markup;
      this.caption = caption;
      this.pixels = pixels;
      this.ownPlaces = ownPlaces;
    }

    MainPicture(Html markup, String caption, SphereImage pixels) {
      this(markup, caption, pixels, finding -> Optional.empty());
    }
  }

  FirstScreen(RegisteredFields registered) {
    this.registered = registered;
    summary = new Summary(registered);
    scale = registered.scale();
  }

  /**
   * The values of the template {@code first-screen}, which folds the notes that it does not show.
   */
  Values values(String kind, MainPicture picture, List<String> notes) {
    List<String> folded = new ArrayList<>(notes);
    folded.removeAll(Finding.texts(toCheck()));
    folded.removeAll(scaleWarnings());
    String name = name();
    EyeSide side = registered.side();
    return Values.of("title", name + " \u2013 " + kind)
        .with("kind", kind)
        .with("name", name)
        .with(
            "side",
            side == EyeSide.UNKNOWN
                ? "side unknown"
                : Choices.label(side) + " eye (" + side.label + ")")
        .with("grade", Choices.label(summary.grade()))
        .with("verdict", summary.verdict().replaceAll("(?<=\\d) (?=\u00b5m|px)", "\u00a0"))
        .with(
            "eye",
            Values.of("picture", picture.markup)
                .with("caption", picture.caption)
                .with("aspect", Decimals.fixed(aspect(picture.pixels), 3))
                .with("image", picture.pixels.name())
                .with("width", picture.pixels.width())
                .with("height", picture.pixels.height()))
        .with("figures", figures(picture.pixels))
        .with("doubts", doubts(picture))
        .with("notes", folded)
        .with("leftOut", registered.leftOut)
        .with("scaleWarnings", scaleWarnings());
  }

  /** The width over the height, as a field is shown: in the retina's proportions. */
  private static double aspect(SphereImage image) {
    double pixel =
        image instanceof PlacedField ? ((PlacedField) image).geometry().pixelAspect() : 1;
    return image.width() / (image.height() * pixel);
  }

  private List<String> scaleWarnings() {
    List<Finding> warnings =
        Lists.filter(registered.frameNotes, note -> note.kind.equals(Placement.SCALE));
    return Finding.texts(warnings);
  }

  /**
   * A folder may be named for the patient, so without a given name the images stand for the eye.
   */
  private String name() {
    if (registered.settings.has(Options.EYE_NAME)) {
      return registered.settings.get(Options.EYE_NAME);
    }
    List<String> names = registered.names();
    return names.get(0) + " and " + (names.size() == 2 ? names.get(1) : names.size() - 1 + " more");
  }

  private List<Values> figures(SphereImage picture) {
    String noun = summary.noun();
    List<Values> figures = new ArrayList<>();
    figures.add(
        figure(
            noun.substring(0, 1).toUpperCase(Locale.ROOT) + noun.substring(1) + " used",
            summary.usedCount() + " of " + summary.givenCount(),
            ""));
    double areaMm2 = summary.areaMm2();
    figures.add(
        figure(
            summary.isMontage() ? "Area covered" : "Area shared",
            Double.isNaN(areaMm2) ? "unknown" : Summary.areaText(areaMm2),
            ""));
    figures.add(
        figure(
            "Typical error",
            summary.text(summary.typical()),
            (registered.match.links().size() > 1 ? "worst overlap, " : "")
                + "where detail agrees"));
    summary.weakest().ifPresent(overlap -> figures.add(weakest(overlap, picture)));
    figures.add(
        scale.isInPixels()
            ? figure("Scale", "none", "give the field of view or pixel spacing")
            : figure("Scale", "\u00b1" + scale.uncertaintyPercent() + " %", scale.briefSource()));
    return figures;
  }

  private static Values figure(String label, String value, String remark) {
    return Values.of("label", label).with("value", value).with("remark", remark).without("place");
  }

  private Values weakest(OverlapError overlap, SphereImage picture) {
    boolean isBounded = Double.isFinite(overlap.widest);
    Optional<Point2> place =
        Optional.of(overlap.field.mapTo(picture, overlap.weakest))
            .filter(pixel -> Places.shows(picture, pixel));
    return figure(
            "Weakest spot",
            summary.text(overlap.widest),
            isBounded ? "error bound" : "no evidence near")
        .with("place", place.map(pixel -> place(pixel, picture)));
  }

  /** The doubts, and then all else that limits the verdict. */
  private List<Finding> toCheck() {
    List<Finding> findings = new ArrayList<>(registered.registration.findings());
    ClicksAlone.of(registered.registration).forEach(clicks -> findings.add(clicks.notice()));
    findings.addAll(Notes.condensed(summary.unverified()));
    return findings;
  }

  private List<Values> doubts(MainPicture picture) {
    List<Values> doubts = new ArrayList<>();
    for (Finding finding : toCheck()) {
      Optional<Point2> own = picture.ownPlaces.apply(finding);
      Optional<Point2> place =
          own.isPresent() ? own : Places.of(finding, registered.registration, picture.pixels);
      doubts.add(
          Values.of("text", finding.text)
              .with("number", doubts.size() + 1)
              .with("place", place.map(pixel -> place(pixel, picture.pixels))));
    }
    return doubts;
  }

  private static Values place(Point2 pixel, SphereImage picture) {
    return Values.of("x", pixel.x)
        .with("y", pixel.y)
        .with("left", PERCENT * (pixel.x + 0.5) / picture.width())
        .with("top", PERCENT * (pixel.y + 0.5) / picture.height());
  }
}
