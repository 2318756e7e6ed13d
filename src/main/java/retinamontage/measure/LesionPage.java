package retinamontage.measure;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.image.Picture;
import retinamontage.registration.SphereImage;
import retinamontage.report.FieldPreview;
import retinamontage.report.Html;
import retinamontage.report.Jpeg;
import retinamontage.report.LesionOutline;
import retinamontage.report.Values;
import retinamontage.report.Viewer;
import retinamontage.report.ViewerOverlays;

/** The page on which the viewer shows an eye's visits with the outlines of their lesions. */
final class LesionPage {
  /**
   * The longer side of a visit's picture, which shrinks so that all stay within a few megabytes.
   */
  private static final int PICTURE_PX = 1600;

  private static final double BUDGET_PX = 12e6;

  private LesionPage() {}

  /** Without an aligned stack it shows the montage, and without that only the figure. */
  static Html of(
      List<LesionOutline> outlines,
      List<Finding> findings,
      List<Survey> surveys,
      Gauge gauge,
      VisitPictures eye,
      BufferedImage figure) {
    SphereImage stack = eye.timeline.stack;
    int sidePx =
        (int)
            Math.min(
                Math.min(PICTURE_PX, Math.sqrt(BUDGET_PX / surveys.size())),
                Math.max(stack.width(), stack.height()));
    Viewer viewer = new Viewer(gauge.frame, gauge.scale, stack);
    boolean hasFrames = eye.timeline.frameCount() > 0;
    List<Jpeg> jpegs = new ArrayList<>();
    for (Survey survey : hasFrames ? surveys : surveys.subList(0, 1)) {
      String name = hasFrames ? survey.visit.name : stack.name();
      Optional<Picture> picture = eye.picture(eye.timeline.frameOf(survey.visit));
      if (picture.isPresent()) {
        Jpeg jpeg = Jpeg.of(new FieldPreview(name, picture.get(), sidePx).image());
        viewer.addPicture(
            name,
            stack,
            hasFrames ? survey.visit.fields : eye.timeline.registration.fields(),
            jpegs.isEmpty() ? Optional.empty() : Optional.of(jpeg));
        jpegs.add(jpeg);
      }
    }
    ViewerOverlays.addLesions(
        viewer,
        stack,
        outlines,
        number ->
            surveys.stream()
                .filter(survey -> hasFrames && survey.visit.number == number)
                .map(survey -> survey.visit.name)
                .findFirst());
    Optional<Jpeg> first = jpegs.stream().findFirst();
    return Html.page(
        "lesions",
        Values.of("title", "Lesions over time")
            .with("picture", first.map(jpeg -> jpeg.toHtml("The retina")))
            .with("viewer", first.map(any -> viewer.values()))
            .with("outlines", Jpeg.of(figure).toHtml("The outlines of all visits"))
            .with("messages", Finding.texts(findings))
            .without("linksPictures"));
  }
}
