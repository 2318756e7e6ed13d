package retinamontage.eye;

import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import retinamontage.core.Lists;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;
import retinamontage.surface.Vector3;

/**
 * The grid of the Early Treatment Diabetic Retinopathy Study about the fovea: circles of 1, 3 and 6
 * mm across, whose two rings are cut along the diagonals. Shapes are cut by it on Lambert's
 * equal-area map about the fovea, where its circles and diagonals stay what they are.
 */
public final class EtdrsGrid {
  /** The centre, then the inner and the outer ring, each in the order of {@link #QUADRANTS}. */
  public static final int SECTORS = 9;

  private static final String[] QUADRANTS = {"superior", "nasal", "inferior", "temporal"};

  /** Along the retina. */
  private static final double[] RADII_MM = {0.5, 1.5, 3};

  public static final double OUTER_RADIUS_MM = RADII_MM[2];

  /** Chords of one degree leave out 0.005 % of a circle's area. */
  private static final int QUADRANT_STEPS = 90;

  private static final double MAX_SIDE_MM = 0.1;

  private final Ruler ruler;
  private final Rotation toFovea;
  private final EyeAxes axes;
  private final List<List<Point2>> outlines = new ArrayList<>();

  /** The grid on the ruler's image, about a spot. */
  public EtdrsGrid(Ruler ruler, EyeAxes axes, Vector3 fovea) {
    this.ruler = ruler;
    toFovea = axes.centeredOn(fovea);
    this.axes = axes;
    outlines.add(arc(RADII_MM[0], 0, 4 * QUADRANT_STEPS - 1));
    for (int sector = 1; sector < SECTORS; sector++) {
      int first = (sector - 1) % 4 * QUADRANT_STEPS - QUADRANT_STEPS / 2;
      List<Point2> outline = arc(RADII_MM[(sector - 1) / 4], first, QUADRANT_STEPS);
      Collections.reverse(outline);
      outline.addAll(arc(RADII_MM[(sector - 1) / 4 + 1], first, QUADRANT_STEPS));
      // The diagonals are straight on the map, but bend on an image.
      outline.add(0, outline.get(outline.size() - 1));
      List<Point2> fine = Rings.subdivided(outline, MAX_SIDE_MM);
      outlines.add(fine.subList(1, fine.size()));
    }
  }

  /** The steps count from the top, towards the nasal side. */
  private List<Point2> arc(double radiusMm, int first, int steps) {
    double mapMm = 2 * ruler.radiusMm * Math.sin(radiusMm / ruler.radiusMm / 2);
    int nasalSign = axes.side().or(EyeSide.RIGHT).nasalSign;
    List<Point2> arc = new ArrayList<>();
    for (int step = first; step <= first + steps; step++) {
      double angle = step * Math.PI / 2 / QUADRANT_STEPS;
      arc.add(new Point2(nasalSign * Math.sin(angle), -Math.cos(angle)).times(mapMm));
    }
    return arc;
  }

  /** Such as "inner nasal". */
  public static String anatomicalName(int sector) {
    return sector == 0 ? "center" : ring(sector) + QUADRANTS[(sector - 1) % 4];
  }

  /**
   * The anatomical name where that is known, else such as "inner top", by where its {@link
   * #outlinePx} lies. The image may be mirrored or turned against the eye.
   */
  public String name(int sector, List<Point2> outlinePx) {
    if (isOriented(sector)) {
      return anatomicalName(sector);
    }
    Point2 middle =
        outlinePx.stream().reduce(Point2.ORIGIN, Point2::plus).times(1.0 / outlinePx.size());
    Point2 away =
        middle.minus(
            ruler.pixel(toFovea.applyInverse(new Vector3(0, 0, 1)), middle).orElse(middle));
    return byPlace(sector, away);
  }

  /** The same by where it lies on the map of {@link #outlineMm}. */
  public String nameOnMap(int sector) {
    return isOriented(sector)
        ? anatomicalName(sector)
        : byPlace(sector, outlines.get(sector).stream().reduce(Point2.ORIGIN, Point2::plus));
  }

  private static String byPlace(int sector, Point2 away) {
    return ring(sector)
        + (Math.abs(away.x) > Math.abs(away.y)
            ? (away.x > 0 ? "right" : "left")
            : (away.y > 0 ? "bottom" : "top"));
  }

  private static String ring(int sector) {
    return sector <= 4 ? "inner " : "outer ";
  }

  /** The odd sectors lie above and below the fovea. */
  private boolean isOriented(int sector) {
    return sector == 0 || (axes.isNasalKnown() && (sector % 2 == 0 || axes.isTopKnown()));
  }

  /**
   * The area in each sector of closed paths of pixels, as {@link Ruler#areaMm2} takes them. A
   * quadrant whose anatomical name is unknown is NaN.
   */
  public List<Double> areasMm2(List<List<Point2>> rings) {
    Area shape = Rings.area(onMap(rings));
    List<Double> areas = new ArrayList<>(Collections.nCopies(SECTORS, Double.NaN));
    for (int sector = 0; sector < SECTORS; sector++) {
      if (isOriented(sector)) {
        Area whole = Rings.area(Collections.singletonList(outlines.get(sector)));
        areas.set(sector, Rings.overlap(whole, shape));
      }
    }
    return areas;
  }

  /** The distance from the fovea to the nearest point of paths of pixels; 0 within an area. */
  public double nearestMm(List<List<Point2>> paths, boolean isArea) {
    List<List<Point2>> mapped = onMap(paths);
    if (isArea && Rings.path(mapped).contains(0, 0)) {
      return 0;
    }
    double mapMm = Double.POSITIVE_INFINITY;
    for (List<Point2> path : mapped) {
      Point2 from = path.get(0);
      for (Point2 to : path) {
        mapMm =
            Math.min(
                mapMm,
                from.equals(to) ? to.length() : Line2D.ptSegDist(from.x, from.y, to.x, to.y, 0, 0));
        from = to;
      }
    }
    return 2 * ruler.radiusMm * Math.asin(mapMm / ruler.radiusMm / 2);
  }

  /**
   * A sector's outline in pixels.
   *
   * @param start a pixel of the image, from which to search
   * @return empty if the image's projection does not reach so far
   */
  public Optional<List<Point2>> outlinePx(int sector, Point2 start) {
    List<Point2> pixels = new ArrayList<>();
    Point2 last = start;
    for (Point2 onMap : outlines.get(sector)) {
      Optional<Point2> pixel = pixel(onMap, last);
      if (!pixel.isPresent()) {
        return Optional.empty();
      }
      last = pixel.get();
      pixels.add(last);
    }
    return Optional.of(pixels);
  }

  /**
   * A sector's outline on the map, in mm from the fovea. The map shows the fundus from the front,
   * with x to the right and y down, however the image is turned or mirrored.
   */
  public List<Point2> outlineMm(int sector) {
    return Collections.unmodifiableList(outlines.get(sector));
  }

  /** The pixel that shows a place of that map, searched from a start. */
  public Optional<Point2> pixel(Point2 onMapMm, Point2 start) {
    Point2 unit = onMapMm.times(1 / ruler.radiusMm);
    Point2 sideways = unit.times(Math.sqrt(1 - unit.dot(unit) / 4));
    Vector3 spot = new Vector3(sideways.x, sideways.y, 1 - unit.dot(unit) / 2);
    return ruler.pixel(toFovea.applyInverse(spot), start);
  }

  /** Those of S, N, I and T that are known, each with its unit direction on the map. */
  public Map<String, Point2> compass() {
    Map<String, Point2> letters = new LinkedHashMap<>();
    if (axes.isTopKnown()) {
      letters.put("S", new Point2(0, -1));
      letters.put("I", new Point2(0, 1));
    }
    if (axes.isNasalKnown()) {
      letters.put("N", new Point2(axes.side().nasalSign, 0));
      letters.put("T", new Point2(-axes.side().nasalSign, 0));
    }
    return letters;
  }

  private List<List<Point2>> onMap(List<List<Point2>> paths) {
    return Lists.map(
        paths,
        path ->
            ruler.trace(path).stream()
                .map(toFovea::apply)
                .map(at -> new Point2(at.x, at.y).times(ruler.radiusMm * Math.sqrt(2 / (1 + at.z))))
                .collect(Collectors.toList()));
  }
}
