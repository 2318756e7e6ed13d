package retinamontage.report;

import java.awt.Color;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;
import retinamontage.video.KeyFrame;
import retinamontage.video.Sweep;

/** Draws a video's path over the retina that it covered, and what became of each frame. */
public final class SweepFigure {
  /** The drawing's longer side, in the units of its text. */
  private static final double SIDE = 640;

  private static final double MARGIN = 12;

  /** A smaller hole is a sliver between three rims. */
  private static final double MIN_GAP_SHARE = 0.0005;

  /** What the strip calls each {@link Sweep.Use}, and then frames whose key frame has no place. */
  private static final List<String> WORDS =
      Arrays.asList("Key frame", "Averaged", "Not needed", "Blurred", "No retina", "Not joined");

  /** Okabe and Ito's colours, which the colour-blind tell apart. */
  private static final List<String> COLOURS =
      Arrays.asList("#0072b2", "#56b4e9", "#c3c9d1", "#e69f00", "#3d444d", "#d55e00");

  private final Sweep sweep;
  private final Map<KeyFrame, PlacedField> placed;
  private final SphereImage canvas;
  private final double scale;

  public SweepFigure(Sweep sweep, Map<KeyFrame, PlacedField> placed, SphereImage canvas) {
    this.sweep = sweep;
    this.placed = placed;
    this.canvas = canvas;
    scale = SIDE / Math.max(canvas.width(), canvas.height());
  }

  public Html toHtml() {
    Area covered = new Area();
    List<Values> keys = new ArrayList<>();
    placed.forEach(
        (key, field) -> {
          covered.add(
              area(key.rim().stream().map(at -> drawn(field, at)).collect(Collectors.toList())));
          keys.add(
              Values.at(drawn(field, key.center()))
                  .with("number", key.index() + 1)
                  .with("name", field.name()));
        });
    List<List<Point2>> rings = rings(covered);
    double whole =
        rings.stream()
            .map(SweepFigure::signedArea)
            .max(Comparator.comparing(Math::abs))
            .orElse(1.0);
    List<List<Point2>> gaps = new ArrayList<>(rings);
    gaps.removeIf(ring -> signedArea(ring) / whole > -MIN_GAP_SHARE);
    List<Integer> states = states();
    return Html.of(
        "sweep",
        Values.of("name", sweep.footage.name())
            .with("left", -MARGIN)
            .with("width", scale * canvas.width() + 2 * MARGIN)
            .with("height", scale * canvas.height() + 2 * MARGIN)
            .with(
                "covered",
                rings.stream().map(ring -> "M" + points(ring) + "Z").collect(Collectors.joining()))
            .with("gaps", gaps.stream().map(SweepFigure::points).collect(Collectors.toList()))
            .with(
                "gapShare",
                Html.number(
                    -100 * gaps.stream().mapToDouble(SweepFigure::signedArea).sum() / whole,
                    1,
                    "%"))
            .with("path", path())
            .with("keys", keys)
            .with("count", states.size())
            .with("runs", runs(states))
            .with("legend", legend(states)));
  }

  private Point2 drawn(PlacedField field, Point2 pixel) {
    return field.mapTo(canvas, pixel).times(scale);
  }

  /** Adds the path as an overlay. */
  public void addTo(Viewer viewer) {
    ViewerLines path = viewer.addLines("Video\u2019s path", Color.WHITE, ViewerLines.Style.BOLD);
    stretches().forEach(stretch -> path.add(canvas, stretch, ""));
  }

  private String path() {
    StringBuilder path = new StringBuilder();
    for (List<Point2> stretch : stretches()) {
      stretch.replaceAll(pixel -> pixel.times(scale));
      path.append('M').append(points(stretch));
    }
    return path.toString();
  }

  /** The path on the canvas. It breaks where frames have no place. */
  private List<List<Point2>> stretches() {
    Map<Integer, Point2> places = new TreeMap<>();
    placed.forEach(
        (key, field) ->
            key.path().forEach((index, at) -> places.put(index, field.mapTo(canvas, at))));
    List<List<Point2>> stretches = new ArrayList<>();
    places.forEach(
        (index, at) -> {
          if (!places.containsKey(index - 1)) {
            stretches.add(new ArrayList<>());
          }
          stretches.get(stretches.size() - 1).add(at);
        });
    return stretches;
  }

  private static String points(List<Point2> points) {
    return points.stream()
        .map(at -> String.format(Locale.ROOT, "%.1f,%.1f", at.x, at.y))
        .collect(Collectors.joining(" "));
  }

  private static Area area(List<Point2> corners) {
    Path2D outline = new Path2D.Double();
    outline.moveTo(corners.get(0).x, corners.get(0).y);
    corners.forEach(corner -> outline.lineTo(corner.x, corner.y));
    return new Area(outline);
  }

  /** Those of holes run the other way round. */
  private static List<List<Point2>> rings(Area area) {
    List<List<Point2>> rings = new ArrayList<>();
    double[] at = new double[6];
    for (PathIterator path = area.getPathIterator(null); !path.isDone(); path.next()) {
      if (path.currentSegment(at) == PathIterator.SEG_MOVETO) {
        rings.add(new ArrayList<>());
      }
      rings.get(rings.size() - 1).add(new Point2(at[0], at[1]));
    }
    return rings;
  }

  private static double signedArea(List<Point2> ring) {
    double twice = 0;
    for (int i = 0; i < ring.size(); i++) {
      twice += ring.get(i).cross(ring.get((i + 1) % ring.size()));
    }
    return twice / 2;
  }

  /** For each frame its place in {@link #WORDS}. */
  private List<Integer> states() {
    List<Sweep.Use> all = Arrays.asList(Sweep.Use.values());
    List<Integer> states = sweep.uses().stream().map(all::indexOf).collect(Collectors.toList());
    sweep.keyFrames.stream()
        .filter(key -> !placed.containsKey(key))
        .forEach(key -> key.path().keySet().forEach(index -> states.set(index, all.size())));
    return states;
  }

  private static List<Values> runs(List<Integer> states) {
    List<Values> runs = new ArrayList<>();
    for (int start = 0, end = 1; start < states.size(); end++) {
      if (end == states.size() || !Objects.equals(states.get(end), states.get(start))) {
        runs.add(
            state(states.get(start))
                .with("start", start)
                .with("length", end - start)
                .with(
                    "frames",
                    start + 1 == end ? Integer.toString(end) : (start + 1) + " to " + end));
        start = end;
      }
    }
    return runs;
  }

  private static List<Values> legend(List<Integer> states) {
    return states.stream()
        .distinct()
        .sorted()
        .map(state -> state(state).with("frames", Collections.frequency(states, state)))
        .collect(Collectors.toList());
  }

  private static Values state(int state) {
    return Values.of("word", WORDS.get(state)).with("colour", COLOURS.get(state));
  }
}
