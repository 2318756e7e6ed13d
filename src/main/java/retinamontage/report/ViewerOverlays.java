package retinamontage.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import retinamontage.core.Units;
import retinamontage.io.roi.Mark;
import retinamontage.registration.Correspondence;
import retinamontage.registration.ErrorBounds;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.Simplices;
import retinamontage.registration.SphereImage;
import retinamontage.report.ViewerLines.Style;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** The overlays that every registration has, and those of lesions. */
public final class ViewerOverlays {
  /** More would hide the retina, so of these only an even sample is drawn. */
  private static final int MAX_LANDMARKS = 2000;

  private static final int MAX_SIMPLICES = 1500;

  /** About as fine as a pair's bound is stored. */
  private static final int BOUND_CELLS = 64;

  /** The narrowest class of bounds ends at about a pixel of a photograph. */
  private static final int FIRST_LIMIT_UM = 5;

  private static final double BOUND_OPACITY = 0.7;

  private final Viewer viewer;
  private final Registration registration;

  private ViewerOverlays(Viewer viewer, Registration registration) {
    this.viewer = viewer;
    this.registration = registration;
  }

  /** Adds the fields' outlines, the landmarks, the simplices and the error bound. */
  public static void addTo(Viewer viewer, Registration registration, List<PairMatch> links) {
    ViewerOverlays overlays = new ViewerOverlays(viewer, registration);
    overlays.addOutlines();
    overlays.addLandmarks(links);
    overlays.addSimplices(links);
    if (registration.errorBounds().areKnown()) {
      overlays.addErrorBound();
    }
  }

  /**
   * Adds the lesions of all visits in the colours of {@link LesionFigure}, and each visit's own to
   * its picture.
   *
   * @param pictureOfVisit by the visit's number; empty where it has no picture of its own
   */
  public static void addLesions(
      Viewer viewer,
      SphereImage image,
      List<LesionOutline> outlines,
      IntFunction<Optional<String>> pictureOfVisit) {
    List<Integer> visits =
        outlines.stream().map(outline -> outline.visit).distinct().collect(Collectors.toList());
    for (LesionOutline outline : outlines) {
      Color color = LesionFigure.colour(visits.indexOf(outline.visit), visits.size());
      Optional<String> picture = pictureOfVisit.apply(outline.visit);
      List<ViewerLines> overlays = new ArrayList<>();
      picture.ifPresent(
          name ->
              overlays.add(
                  viewer.addLines("Lesions", color, Style.BOLD).onlyWith(name).switchedOn(true)));
      overlays.add(
          viewer
              .addLines("Lesions of all visits", color, Style.BOLD)
              .switchedOn(!picture.isPresent()));
      for (List<Point2> ring : outline.on(image)) {
        overlays.get(0).add(image, ring.subList(0, 1), Integer.toString(outline.lesion));
        overlays.forEach(lines -> lines.addRing(image, ring, ""));
      }
    }
  }

  private void addOutlines() {
    ViewerLines outlines = viewer.addLines("Fields\u2019 outlines", Color.WHITE, Style.FINE);
    for (PlacedField field : registration.fields()) {
      outlines.addRing(field, field.geometry().boundary(), "");
      outlines.add(
          field, Collections.singletonList(field.geometry().outline().center()), field.name());
    }
  }

  private void addLandmarks(List<PairMatch> links) {
    int stride =
        1 + links.stream().mapToInt(link -> link.correspondences().size()).sum() / MAX_LANDMARKS;
    ViewerLines dots =
        viewer.addLines(sampled("Matched landmarks", stride), Mark.PAIR.color(), Style.DOTS);
    for (PairMatch link : links) {
      List<Correspondence> pairs = link.correspondences();
      for (int i = 0; i < pairs.size(); i += stride) {
        Correspondence.End end = pairs.get(i).a();
        if (pairs.get(i).agrees()) {
          dots.add(registration.field(end.image()), Collections.singletonList(end.pixel()), "");
        }
      }
    }
  }

  private void addSimplices(List<PairMatch> links) {
    int stride =
        1 + links.stream().mapToInt(link -> link.simplices().vertices.size()).sum() / MAX_SIMPLICES;
    ViewerLines edges =
        viewer.addLines(sampled("Matched simplices", stride), Mark.UNMATCHED.color(), Style.FINE);
    for (PairMatch link : links) {
      Simplices simplices = link.simplices();
      for (int i = 0; i < simplices.vertices.size(); i += stride) {
        edges.add(
            registration.field(simplices.image), alongAllEdges(simplices.vertices.get(i)), "");
      }
    }
  }

  private static String sampled(String name, int stride) {
    return stride == 1 ? name : name + " (1 in " + stride + ")";
  }

  /** A tetrahedron's walk takes one edge twice. */
  private static List<Point2> alongAllEdges(List<Point2> vertices) {
    List<Point2> walk = new ArrayList<>(vertices);
    for (int corner : vertices.size() > 3 ? new int[] {0, 2, 1, 3} : new int[] {0}) {
      walk.add(vertices.get(corner));
    }
    return walk;
  }

  /** In micrometres, or without a scale in the montage's pixels. */
  private void addErrorBound() {
    SphereImage canvas = registration.canvas();
    ErrorBounds bounds = registration.errorBounds();
    Optional<Double> radiusMm = viewer.spots.radiusMm();
    ViewerRaster raster =
        viewer.addRaster(
            "Error bound",
            canvas,
            BOUND_CELLS,
            pixel -> {
              double boundPx = bounds.localErrorPx(canvas, pixel);
              return ErrorMap.classOf(
                  radiusMm.isPresent() && Double.isFinite(boundPx)
                      ? boundPx
                          * pixelRadians(canvas, pixel)
                          * radiusMm.get()
                          * Units.UM_PER_MM
                          / FIRST_LIMIT_UM
                      : boundPx);
            });
    (radiusMm.isPresent() ? ErrorMap.key(FIRST_LIMIT_UM, "\u00b5m") : ErrorMap.key())
        .forEach((label, color) -> raster.addShade(label, color, BOUND_OPACITY));
  }

  /** The pixel's shorter side, since a bound counts in the direction in which it spans most. */
  private double pixelRadians(SphereImage image, Point2 pixel) {
    Vector3 spot = viewer.spots.spot(image, pixel);
    return Math.min(
        spot.distanceTo(viewer.spots.spot(image, pixel.plus(new Point2(1, 0)))),
        spot.distanceTo(viewer.spots.spot(image, pixel.plus(new Point2(0, 1)))));
  }
}
