package retinamontage.report;

import java.util.List;
import retinamontage.io.Decimals;
import retinamontage.surface.Point2;

/** Elements of the drawings in a page. The page's style gives them their colours. */
final class Svg {
  private Svg() {}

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

  /** Text whose "start", "middle" or "end" is at a place on its baseline. */
  static Html text(Point2 place, String anchor, Object text) {
    return Html.tag("text", text)
        .with("x", number(place.x))
        .with("y", number(place.y))
        .with("text-anchor", anchor);
  }

  static String number(double value) {
    return Decimals.trimmed(value, 1);
  }
}
