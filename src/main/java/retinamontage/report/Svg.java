package retinamontage.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import retinamontage.io.Decimals;
import retinamontage.surface.Point2;

/** Elements of the drawings in a page. The page's style gives them their colours. */
final class Svg {
  /** Every so many corners of an outline are enough at the size of a drawing. */
  private static final int OUTLINE_STRIDE = 5;

  private Svg() {}

  /** A field's outline, whose corners are mapped into the drawing. */
  static Html outline(String style, List<Point2> corners, UnaryOperator<Point2> mapping) {
    List<Point2> mapped = new ArrayList<>();
    for (int i = 0; i < corners.size(); i += OUTLINE_STRIDE) {
      mapped.add(mapping.apply(corners.get(i)));
    }
    return shape("polygon", style, mapped);
  }

  static Html rect(double x, double y, double width, double height, Object... content) {
    return Html.tag("rect", content)
        .with("x", number(x))
        .with("y", number(y))
        .with("width", number(width))
        .with("height", number(height));
  }

  static Html drawing(double width, double height, String description, List<Html> parts) {
    return Html.tag("svg", parts)
        .with("viewBox", "0 0 " + number(width) + " " + number(height))
        .with("role", "img")
        .with("aria-label", description);
  }

  /** A polygon or a polyline. */
  static Html shape(String element, String style, List<Point2> points) {
    StringBuilder list = new StringBuilder();
    points.forEach(
        point -> list.append(number(point.x)).append(',').append(number(point.y)).append(' '));
    return Html.tag(element).with("class", style).with("points", list);
  }

  /** Text whose "start", "middle" or "end" is at a point on its baseline. */
  static Html text(Point2 position, String anchor, Object text) {
    return Html.tag("text", text)
        .with("x", number(position.x))
        .with("y", number(position.y))
        .with("text-anchor", anchor);
  }

  static String number(double value) {
    return Decimals.trimmed(value, 1);
  }
}
