package retinamontage.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

/** Draws the outlines of all visits on one image, with a colour for each visit. */
public final class LesionFigure {
  private static final int SIZE_PX = 720;
  private static final int LEGEND_PX = 280;
  private static final int LINE_PX = 24;
  private static final int GAP_PX = 12;

  /** More would hide the outlines. */
  private static final int MAX_NUMBERS = 25;

  /** The view is this much wider than the lesions, so that vessels show where they lie. */
  private static final double CONTEXT = 1.5;

  /** A tiny lesion is not enlarged beyond this share of the image. */
  private static final double MIN_VIEW_SHARE = 0.3;

  /** Visits run from blue over green to yellow, none of which a fundus has. */
  private static final float FIRST_HUE = 0.56f;

  private static final float LAST_HUE = 0.15f;
  private static final float SATURATION = 0.85f;

  private LesionFigure() {}

  /** The outlines come in the order of time. The picture, if any, has the image's pixels. */
  public static BufferedImage draw(
      List<LesionOutline> outlines, SphereImage image, Optional<Picture> picture) {
    PixelBox view = view(outlines, image);
    double zoom = (double) SIZE_PX / Math.max(view.width, view.height);
    int width = (int) Math.ceil(view.width * zoom);
    int height = (int) Math.ceil(view.height * zoom);
    Map<Integer, String> visits = new LinkedHashMap<>();
    outlines.forEach(outline -> visits.put(outline.visit, outline.visitLabel));
    List<Integer> order = new ArrayList<>(visits.keySet());
    BufferedImage figure =
        new BufferedImage(
            width + LEGEND_PX,
            Math.max(height, LINE_PX * (order.size() + 1)),
            BufferedImage.TYPE_INT_RGB);
    try (Pen pen = new Pen(figure)) {
      picture.ifPresent(whole -> pen.image(enlarged(whole, view, width, height), 0, 0));
      Map<Integer, Rectangle2D> boxes = new TreeMap<>();
      Point2 corner = new Point2(view.left - 0.5, view.top - 0.5);
      for (LesionOutline outline : outlines) {
        List<List<Point2>> rings = outline.on(image);
        rings.forEach(ring -> ring.replaceAll(pixel -> pixel.minus(corner).times(zoom)));
        Path2D path = Rings.path(rings);
        pen.edgedLine(path, colour(order.indexOf(outline.visit), order.size()), 1.5f);
        boxes.putIfAbsent(outline.lesion, path.getBounds2D());
      }
      number(boxes, pen);
      pen.fill(new Rectangle(width, 0, LEGEND_PX, figure.getHeight()), Color.BLACK);
      for (int i = 0; i < order.size(); i++) {
        pen.text(
            pen.shortened(visits.getOrDefault(order.get(i), ""), LEGEND_PX - 2 * GAP_PX),
            new Point2(width + GAP_PX, LINE_PX * (i + 1.0)),
            colour(i, order.size()));
      }
    }
    return figure;
  }

  /** The largest lesions get their numbers: in their middle, or beside them if they are small. */
  private static void number(Map<Integer, Rectangle2D> boxes, Pen pen) {
    List<Map.Entry<Integer, Rectangle2D>> bySize = new ArrayList<>(boxes.entrySet());
    bySize.sort(
        Comparator.comparingDouble(
            entry -> -entry.getValue().getWidth() * entry.getValue().getHeight()));
    List<Rectangle2D> taken = new ArrayList<>();
    for (Map.Entry<Integer, Rectangle2D> entry : bySize) {
      String text = entry.getKey().toString();
      Rectangle2D box = entry.getValue();
      int widthPx = pen.widthPx(text);
      double left =
          box.getWidth() > 2 * LINE_PX ? box.getCenterX() - widthPx / 2.0 : box.getMaxX() + 2;
      Rectangle2D label =
          new Rectangle2D.Double(left, box.getCenterY() - LINE_PX / 2.0, widthPx + GAP_PX, LINE_PX);
      if (taken.size() < MAX_NUMBERS && taken.stream().noneMatch(label::intersects)) {
        taken.add(label);
        pen.text(text, new Point2(left, box.getCenterY() + GAP_PX / 2.0), Color.WHITE);
      }
    }
  }

  static Color colour(int visit, int count) {
    float share = count == 1 ? 1 : visit / (count - 1f);
    return Color.getHSBColor(FIRST_HUE + (LAST_HUE - FIRST_HUE) * share, SATURATION, 1);
  }

  private static PixelBox view(List<LesionOutline> outlines, SphereImage image) {
    List<Point2> all = new ArrayList<>();
    outlines.forEach(outline -> outline.on(image).forEach(all::addAll));
    if (all.isEmpty()) {
      return image.frame();
    }
    Point2 size = Point2.most(all).minus(Point2.least(all));
    double sidePx = Math.max(CONTEXT * Math.max(size.x, size.y), MIN_VIEW_SHARE * image.width());
    Point2 middle = Point2.least(all).plus(size.times(0.5));
    return PixelBox.around(Collections.singletonList(middle), sidePx / 2)
        .intersection(image.frame())
        .union(PixelBox.around(all, 1));
  }

  private static BufferedImage enlarged(Picture whole, PixelBox view, int width, int height) {
    PixelBox inside = view.intersection(new PixelBox(0, 0, whole.width(), whole.height()));
    Picture part = whole.blank(view.width, view.height);
    if (inside.area() > 0) {
      part.paste(whole.crop(inside), inside.left - view.left, inside.top - view.top);
    }
    BufferedImage small =
        Preview.of(
            part,
            Math.min(width, view.width),
            Math.min(height, view.height),
            Preview.greyRange(whole));
    BufferedImage large = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = large.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(small, 0, 0, width, height, null);
    graphics.dispose();
    return large;
  }
}
