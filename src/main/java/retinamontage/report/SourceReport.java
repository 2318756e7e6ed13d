package retinamontage.report;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import retinamontage.core.Parallel;
import retinamontage.image.Picture;
import retinamontage.io.Decimals;
import retinamontage.montage.Blemish;
import retinamontage.montage.Composite;
import retinamontage.montage.Disagreement;
import retinamontage.montage.Renderer;
import retinamontage.registration.MontageCanvas;
import retinamontage.surface.Point2;

/** Tells where each place of a montage comes from, and what is left out of it and why. */
public final class SourceReport {
  private static final int MAP_PX = 760;
  private static final int CLOSE_UP_PX = 104;
  private static final int GAP_PX = 4;

  /** With so many close-ups the page is about a megabyte larger. */
  private static final int MAX_CLOSE_UPS = 120;

  /** From Okabe and Ito's palette. Beyond so many fields they repeat, and only the numbers tell. */
  private static final int[] COLORS = {
    0x56b4e9, 0xf0e442, 0x009e73, 0xcc79a7, 0x0072b2, 0xe69f00, 0xbbbbbb, 0xd55e00
  };

  private static final double MARK_MARGIN_PX = 3;
  private static final String HALO = "stroke:#000;stroke-width:3;paint-order:stroke;fill:#fff;";

  private final List<String> names;
  private final Composite composite;

  /** Takes the fields' names in the order of their indices. */
  public SourceReport(List<String> names, Composite composite) {
    this.names = names;
    this.composite = composite;
  }

  /** One sentence on what is left out, if anything is. */
  public Optional<String> summary() {
    long spots = composite.leftOut.stream().filter(Blemish::isSpot).count();
    long areas = composite.leftOut.size() - spots;
    return composite.leftOut.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The montage leaves out "
                + counted(spots, "spot")
                + " that another field lacks, and "
                + counted(areas, "area")
                + " that another shows better. The report has them under Sources.");
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A sentence for each overlap whose fields disagree. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Disagreement overlap : composite.disagreements) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s and %s disagree so much that they may be from different visits or kinds of camera:"
                  + " their detail has a correlation of %s, and only one of them shows %s. The"
                  + " montage may leave out what has changed; the stack has each field whole.",
              names.get(overlap.first),
              names.get(overlap.second),
              Decimals.fixed(overlap.correlation, 2),
              counted(overlap.spotCount, "marked spot")));
    }
    return warnings;
  }

  /** The source map on a picture of the whole montage, and a close-up of all that is left out. */
  public List<Html> draw(Picture montage, Renderer renderer) {
    List<Blemish> shown =
        composite.leftOut.subList(0, Math.min(MAX_CLOSE_UPS, composite.leftOut.size()));
    List<Html> parts = new ArrayList<>(Collections.singletonList(map(montage, shown)));
    if (!shown.isEmpty()) {

      parts.add(Html.tag("h3", "What the montage does not show"));
      parts.add(
          Html.tag(
              "p",
              "Each place is shown in the field that was passed over, on the left, and in a field"
                  + " that looked better, red-free and with stretched contrast. The causes are guesses from"
                  + " comparing the two: check that none is a lesion."));
      parts.add(
          Html.tag("div", Parallel.map(shown.size(), i -> closeUp(i, renderer)))
              .with("class", "thumbnails pairs"));
    }
    for (Blemish further : composite.leftOut.subList(shown.size(), composite.leftOut.size())) {
      parts.add(Html.tag("p", "Not pictured," + describe(further)));
    }
    return parts;
  }

  private Html map(Picture montage, List<Blemish> shown) {
    FieldPreview preview = new FieldPreview(MontageCanvas.NAME, montage, MAP_PX);
    double scale = (double) preview.width() / composite.pixels.width;
    List<Html> labels = tint(preview, scale);
    List<Html> parts = new ArrayList<>();
    parts.add(
        Html.tag("image")
            .with("width", preview.width())
            .with("height", preview.height())
            .with("href", Jpeg.of(preview.image()).dataUrl()));
    for (int i = 0; i < shown.size(); i++) {
      parts.add(mark(shown.get(i), i, scale));
    }
    parts.addAll(labels);
    List<Html> key = new ArrayList<>();
    for (int field = 0; field < names.size(); field++) {
      String style = String.format(Locale.ROOT, "color:#%06x", COLORS[field % COLORS.length]);
      key.add(Html.join(" ", Html.tag("span", "\u25a0").with("style", style)));
      key.add(Html.join("\u00a0", field + 1, "\u00a0", names.get(field)));
    }
    return Html.figure(
            Svg.drawing(preview.width(), preview.height(), "The source map", parts),
            "The field that gives each place its detail, or weighs most in it:",
            key)
        .with("class", "map");
  }

  /** Colours the preview by its sources, and returns each one's number, placed within its area. */
  private List<Html> tint(FieldPreview preview, double scale) {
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
    List<Html> labels = new ArrayList<>();
    for (int source = 1; source < middles.length; source++) {
      if (middles[source] != null) {
        labels.add(
            Svg.text(middles[source], "middle", source).with("style", HALO + "font-size:26px"));
      }
    }
    return labels;
  }

  private static int mean(int rgb, int other) {
    return ((rgb & 0xfefefe) + (other & 0xfefefe)) >> 1;
  }

  private static Html mark(Blemish blemish, int index, double scale) {
    Point2 center = blemish.center.times(scale);
    if (!blemish.isSpot()) {
      return Svg.text(center, "middle", letters(index)).with("style", HALO);
    }
    double radius = blemish.radiusPx * scale + MARK_MARGIN_PX;
    return Html.join(
        Html.tag("circle")
            .with("cx", Svg.number(center.x))
            .with("cy", Svg.number(center.y))
            .with("r", Svg.number(radius))
            .with("style", "fill:none;stroke:#fff"),
        Svg.text(center.plus(new Point2(radius, -radius)), "start", letters(index))
            .with("style", HALO));
  }

  /** A to Z, then AA and so on, since the fields have the numbers. */
  private static String letters(int index) {
    int count = 'Z' - 'A' + 1;
    return (index < count ? "" : letters(index / count - 1)) + (char) ('A' + index % count);
  }

  private Html closeUp(int index, Renderer renderer) {
    Blemish blemish = composite.leftOut.get(index);
    BufferedImage both =
        new BufferedImage(2 * CLOSE_UP_PX + GAP_PX, CLOSE_UP_PX, BufferedImage.TYPE_INT_RGB);
    for (int side = 0; side < 2; side++) {
      Picture picture =
          renderer.closeUp(blemish, side == 0 ? blemish.field : blemish.betterField, CLOSE_UP_PX);
      int[] rgb = Preview.pixels(Preview.of(picture, CLOSE_UP_PX, CLOSE_UP_PX));
      both.getRaster()
          .setDataElements(side * (CLOSE_UP_PX + GAP_PX), 0, CLOSE_UP_PX, CLOSE_UP_PX, rgb);
    }
    return Html.figure(
        Jpeg.of(both).toHtml("Place " + letters(index) + " in two fields"),
        Html.tag("b", letters(index)),
        describe(blemish));
  }

  private String describe(Blemish blemish) {
    return String.format(
        Locale.ROOT,
        " at (%.0f, %.0f): %s %s %s.",
        blemish.center.x,
        blemish.center.y,
        names.get(blemish.field),
        reason(blemish.cause),
        names.get(blemish.betterField));
  }

  private static String reason(Blemish.Cause cause) {
    switch (cause) {
      case SPOT:
        return "has a spot, perhaps dust or a reflex, unlike";
      case CAMERA_SPOT:
        return "has a spot that seems to stay with the camera, unlike";
      case SHADOW:
        return "is darker, as from a shadow, than";
      case GLARE:
        return "is brighter, as from glare, than";
      case COARSE:
        return "has coarser pixels than";
      default:
        return "has less detail, as from defocus, haze or noise, than";
    }
  }
}
