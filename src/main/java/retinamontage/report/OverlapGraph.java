package retinamontage.report;

import java.util.ArrayList;
import java.util.List;
import retinamontage.registration.Correspondence;
import retinamontage.registration.MontageCanvas;
import retinamontage.registration.PairMatch;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;

/** Draws the fields where the montage has them, numbered, with a line for each overlap in use. */
final class OverlapGraph {
  /** The drawing's size, in the units of its text. */
  private static final double WIDTH = 520;

  private static final double HEIGHT = 400;
  private static final double MARGIN = 16;
  private static final double NODE_RADIUS = 12;

  /** The text's baseline lies this far below the centre of a digit. */
  private static final double BASELINE = 4.5;

  /** A line is 1 wide, and this much more for each tenfold of its pairs. */
  private static final double WIDTH_PER_DECADE = 1.2;

  private final List<PlacedField> fields;
  private final MontageCanvas canvas;
  private final double scale;
  private final List<Point2> nodes = new ArrayList<>();

  private OverlapGraph(Registration registration) {
    fields = registration.fields();
    canvas = registration.canvas();
    scale =
        Math.min((WIDTH - 2 * MARGIN) / canvas.width(), (HEIGHT - 2 * MARGIN) / canvas.height());
    for (PlacedField field : fields) {
      nodes.add(freeSpotNear(toFigure(field.mapTo(canvas, field.geometry().outline().center()))));
    }
  }

  static Html draw(Registration registration, List<PairMatch> links) {
    OverlapGraph graph = new OverlapGraph(registration);
    List<Html> parts = new ArrayList<>();
    for (PlacedField field : graph.fields) {
      parts.add(Svg.outline("field", field.outlineOn(graph.canvas), graph::toFigure));
    }
    for (PairMatch link : links) {
      parts.add(graph.line(link));
    }
    for (int i = 0; i < graph.nodes.size(); i++) {
      parts.add(graph.node(i));
    }
    return Svg.drawing(WIDTH, HEIGHT, "The fields and their overlaps", parts);
  }

  private Point2 toFigure(Point2 onCanvas) {
    Point2 fromCenter = onCanvas.minus(new Point2(canvas.width(), canvas.height()).times(0.5));
    return fromCenter.times(scale).plus(new Point2(WIDTH / 2, HEIGHT / 2));
  }

  /** Repeated shots of one spot would hide each other, so later ones move out along a spiral. */
  private Point2 freeSpotNear(Point2 wanted) {
    for (int step = 0; ; step++) {
      double reach = NODE_RADIUS * Math.sqrt(step);
      Point2 spot = wanted.plus(new Point2(Math.cos(step), Math.sin(step)).times(reach));
      if (nodes.stream().noneMatch(node -> node.distanceTo(spot) < 3 * NODE_RADIUS)) {
        return spot;
      }
    }
  }

  private Html line(PairMatch link) {
    List<Point2> ends = new ArrayList<>();
    for (PlacedField end : link.registration().fields()) {
      for (int i = 0; i < fields.size(); i++) {
        if (fields.get(i).name().equals(end.name())) {
          ends.add(nodes.get(i));
        }
      }
    }
    double pairs = (double) link.correspondences().stream().filter(Correspondence::agrees).count();
    double width = 1 + WIDTH_PER_DECADE * Math.log10(Math.max(1, pairs));
    return Svg.shape("polyline", "link", ends).with("stroke-width", Svg.number(width));
  }

  private Html node(int index) {
    Point2 center = nodes.get(index);
    Html circle =
        Html.tag("circle")
            .with("cx", Svg.number(center.x))
            .with("cy", Svg.number(center.y))
            .with("r", Svg.number(NODE_RADIUS));
    Html number = Svg.text(center.plus(new Point2(0, BASELINE)), "middle", index + 1);
    return Html.tag("g", Html.tag("title", fields.get(index).name()), circle, number)
        .with("class", index == 0 ? "node reference" : "node");
  }
}
