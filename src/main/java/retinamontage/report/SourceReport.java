package retinamontage.report;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.core.Parallel;
import retinamontage.image.Picture;
import retinamontage.montage.Composite;
import retinamontage.montage.Difference;
import retinamontage.montage.Renderer;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** Tells where each place of a montage comes from, and where its fields differ. */
public final class SourceReport {
  private static final String VISITS = "visits";

  private static final int MAP_PX = 760;
  private static final int VIEWER_CELLS = 400;
  private static final double VIEWER_OPACITY = 0.4;
  private static final int CLOSE_UP_PX = 104;
  private static final int GAP_PX = 4;

  /** More close-ups than these would not be read. */
  private static final int MAX_CLOSE_UPS = 24;

  private static final int MAX_NAMED_PLACES = 3;

  /** From Okabe and Ito's palette. Beyond so many fields they repeat, and only the numbers tell. */
  private static final int[] COLORS = {
    0x56b4e9, 0xf0e442, 0x009e73, 0xcc79a7, 0x0072b2, 0xe69f00, 0xbbbbbb, 0xd55e00
  };

  private static final double MARK_MARGIN_PX = 3;

  private final List<String> names;
  private final Composite composite;

  /** Takes the fields' names in the order of their indices. */
  public SourceReport(List<String> names, Composite composite) {
    this.names = names;
    this.composite = composite;
  }

  /** A doubt for each two fields that differ in modality, or by plain findings. */
  public List<Finding> doubts() {
    Map<List<String>, List<String>> places = new LinkedHashMap<>();
    List<Finding> doubts = new ArrayList<>();
    for (Difference change : composite.changes) {
      List<String> both =
          Arrays.asList(
              names.get(Math.min(change.field, change.otherField)),
              names.get(Math.max(change.field, change.otherField)));
      if (change.cause == Difference.Cause.MODALITY) {
        doubts.add(
            Finding.doubt(
                "modalities",
                "The fields "
                    + String.join(" and ", both)
                    + " seem to be of different modalities: the vessels are bright in one and dark in"
                    + " the other. Name their modalities in a manifest.",
                both.get(0),
                both.get(1)));
      } else {
        places.computeIfAbsent(both, first -> new ArrayList<>()).add(position(change));
      }
    }
    places.forEach(
        (both, all) ->
            doubts.add(
                Finding.doubt(
                    VISITS,
                    "The fields "
                        + String.join(" and ", both)
                        + " may be from different visits: only one of them shows what the montage has at "
                        + String.join(", ", all.subList(0, Math.min(MAX_NAMED_PLACES, all.size())))
                        + (all.size() > MAX_NAMED_PLACES ? " and elsewhere" : "")
                        + ". The report marks the places under Sources. Name their visits in a manifest, or by folders with the visits option.",
                    both.get(0),
                    both.get(1))));
    return doubts;
  }

  /** Where on the montage one of its {@link #doubts} was raised; empty for other findings. */
  public Optional<Point2> place(Finding doubt) {
    return composite.changes.stream()
        .filter(change -> doubt.kind.equals(VISITS) && change.cause != Difference.Cause.MODALITY)
        .filter(change -> doubt.subjects.contains(names.get(change.field)))
        .filter(change -> doubt.subjects.contains(names.get(change.otherField)))
        .map(change -> change.center)
        .findFirst();
  }

  /**
   * The source map on a picture of the whole montage, and close-ups of the places that it marks.
   */
  public Html draw(Picture montage, Renderer renderer) {
    List<Difference> places = new ArrayList<>(composite.changes);
    places.addAll(composite.leftOut);
    FieldPreview preview = new FieldPreview(MontageCanvas.NAME, montage, MAP_PX);
    double scale = (double) preview.width() / composite.pixels.width;
    List<Values> labels = tint(preview, scale);
    List<Values> marks = new ArrayList<>();
    for (Difference place : places) {
      marks.add(
          mark(place, scale)
              .with("letters", letters(marks.size()))
              .with("description", describe(place)));
    }
    List<Values> pictured =
        Parallel.map(
            Math.min(MAX_CLOSE_UPS, places.size()),
            i -> marks.get(i).with("picture", closeUp(places.get(i), i, renderer)));
    List<Values> fields = new ArrayList<>();
    for (String name : names) {
      int rgb = COLORS[fields.size() % COLORS.length];
      fields.add(Values.of("name", name).with("color", String.format(Locale.ROOT, "#%06x", rgb)));
    }
    return Html.of(
        "sources",
        Jpeg.of(preview.image())
            .values()
            .with("marks", marks)
            .with("labels", labels)
            .with("fields", fields)
            .with("pictured", pictured)
            .with("further", marks.subList(pictured.size(), marks.size())));
  }

  /** Adds the source map of the viewer's picture of that name, which shows the canvas. */
  public void addTo(Viewer viewer, String picture, SphereImage canvas) {
    ViewerRaster sources =
        viewer
            .addRaster("Sources", canvas, VIEWER_CELLS, pixel -> composite.sourceNear(pixel) - 1)
            .namingFieldsOf(picture);
    for (int field = 0; field < names.size(); field++) {
      sources.addShade(names.get(field), new Color(COLORS[field % COLORS.length]), VIEWER_OPACITY);
    }
  }

  /** Colours the preview by its sources, and returns each one's number, placed within its area. */
  private List<Values> tint(FieldPreview preview, double scale) {
    int[] rgb = preview.rgb();
    int width = preview.width();
    Point2[] middles = new Point2[names.size() + 1];
    int[] longestRuns = new int[middles.length];
    for (int y = 0; y < preview.height(); y++) {
      int before = 0;
      int run = 0;
      for (int x = 0; x < width; x++) {
        int source = composite.sourceNear(new Point2(x / scale, y / scale));
        run = source == before ? run + 1 : 1;
        before = source;
        if (source > 0) {
          rgb[y * width + x] = mean(rgb[y * width + x], COLORS[(source - 1) % COLORS.length]);
        }
        if (run > longestRuns[source]) {
          longestRuns[source] = run;
          middles[source] = new Point2(x - run / 2.0, y);
        }
      }
    }
    List<Values> labels = new ArrayList<>();
    for (int source = 1; source < middles.length; source++) {
      if (middles[source] != null) {
        labels.add(Values.at(middles[source]).with("number", source));
      }
    }
    return labels;
  }

  private static int mean(int rgb, int other) {
    return ((rgb & 0xfefefe) + (other & 0xfefefe)) >> 1;
  }

  /** Where a place's letters stand, and the ring round it if it is a spot. */
  private static Values mark(Difference place, double scale) {
    Point2 center = place.center.times(scale);
    if (place.cause != Difference.Cause.FINDING && place.cause != Difference.Cause.CAMERA_SPOT) {
      return Values.at(center).without("ring");
    }
    double radius = place.radiusPx * scale + MARK_MARGIN_PX;
    return Values.at(center.plus(new Point2(radius, -radius)))
        .with("ring", Values.at(center).with("radius", radius));
  }

  /** A to Z, then AA and so on, since the fields have the numbers. */
  private static String letters(int index) {
    int count = 'Z' - 'A' + 1;
    return (index < count ? "" : letters(index / count - 1)) + (char) ('A' + index % count);
  }

  private Html closeUp(Difference place, int index, Renderer renderer) {
    BufferedImage both =
        new BufferedImage(2 * CLOSE_UP_PX + GAP_PX, CLOSE_UP_PX, BufferedImage.TYPE_INT_RGB);
    for (int side = 0; side < 2; side++) {
      Picture picture =
          renderer.closeUp(place, side == 0 ? place.field : place.otherField, CLOSE_UP_PX);
      int[] rgb = Preview.pixels(Preview.of(picture, CLOSE_UP_PX, CLOSE_UP_PX));
      both.getRaster()
          .setDataElements(side * (CLOSE_UP_PX + GAP_PX), 0, CLOSE_UP_PX, CLOSE_UP_PX, rgb);
    }
    return Jpeg.of(both).toHtml("Place " + letters(index) + " in two fields");
  }

  private static String position(Difference place) {
    return String.format(Locale.ROOT, "(%.0f, %.0f)", place.center.x, place.center.y);
  }

  private String describe(Difference place) {
    return String.format(
        Locale.ROOT,
        "at %s: %s has %s, unlike %s. The montage %s.",
        position(place),
        names.get(place.field),
        reason(place.cause),
        names.get(place.otherField),
        outcome(place));
  }

  private String outcome(Difference place) {
    switch (place.cause) {
      case FINDING:
        // A user may have painted the other field over it.
        return composite.sourceNear(place.center) == place.otherField + 1
            ? "leaves it out"
            : "shows it";
      case MODALITY:
        return "does not compare them";
      default:
        return "leaves it out";
    }
  }

  private static String reason(Difference.Cause cause) {
    switch (cause) {
      case FINDING:
        return "a finding";
      case MODALITY:
        return "vessels of the opposite contrast";
      case CAMERA_SPOT:
        return "a spot that stays with the camera";
      case RIM_LIGHT:
        return "shadow or glare from its rim";
      case CLIPPING:
        return "clipped values";
      case KIND:
        return "coarse pixels or odd colours";
      default:
        return "defocus, haze or noise";
    }
  }
}
