package retinamontage.registration;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import retinamontage.surface.Point2;

/**
 * What a user has painted on a field in one go, in that field's pixels. It changes what a montage
 * shows, and never where a field lies.
 */
public final class BrushStroke {
  /** What the paint says of the pixels under it. */
  public enum Kind {
    /** The montage takes them, whatever other fields show there. */
    USE,
    /** The montage never takes them. */
    NOT_RETINA
  }

  public final String image;
  public final Kind kind;

  /** Across and down, which differ where pixels are not square. */
  public final Point2 radiusPx;

  /** The brush's centre, at one place or more. */
  public final List<Point2> path;

  private final Point2 least;
  private final Point2 most;

  public BrushStroke(String image, Kind kind, Point2 radiusPx, List<Point2> path) {
    this.image = image;
    this.kind = kind;
    this.radiusPx = radiusPx;
    this.path = Collections.unmodifiableList(new ArrayList<>(path));
    least = Point2.least(path).minus(radiusPx);
    most = Point2.most(path).plus(radiusPx);
  }

  /** The index of the last of the strokes that covers a pixel of that image, or -1. */
  public static int topmost(List<BrushStroke> strokes, String image, Point2 pixel) {
    int index = strokes.size() - 1;
    while (index >= 0
        && !(strokes.get(index).image.equals(image) && strokes.get(index).covers(pixel))) {
      index--;
    }
    return index;
  }

  /** The pixels of that image which the strokes leave marked as no retina. */
  public static Area notRetina(List<BrushStroke> strokes, String image) {
    Area area = new Area();
    for (BrushStroke stroke : strokes) {
      if (stroke.image.equals(image) && stroke.kind == Kind.NOT_RETINA) {
        area.add(new Area(stroke.shape()));
      } else if (stroke.image.equals(image) && !area.isEmpty()) {
        area.subtract(new Area(stroke.shape()));
      }
    }
    return area;
  }

  /** What it covers, in its image's pixels. */
  private Shape shape() {
    double aspect = radiusPx.x / radiusPx.y;
    Path2D line = new Path2D.Double();
    line.moveTo(path.get(0).x, path.get(0).y * aspect);
    path.forEach(place -> line.lineTo(place.x, place.y * aspect));
    BasicStroke brush =
        new BasicStroke((float) (2 * radiusPx.x), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    return AffineTransform.getScaleInstance(1, 1 / aspect)
        .createTransformedShape(brush.createStrokedShape(line));
  }

  private boolean covers(Point2 pixel) {
    if (!(pixel.x >= least.x && pixel.y >= least.y && pixel.x <= most.x && pixel.y <= most.y)) {
      return false;
    }
    Point2 from = inRadii(path.get(0).minus(pixel));
    for (Point2 place : path) {
      Point2 to = inRadii(place.minus(pixel));
      if (Line2D.ptSegDistSq(from.x, from.y, to.x, to.y, 0, 0) <= 1) {
        return true;
      }
      from = to;
    }
    return false;
  }

  private Point2 inRadii(Point2 offset) {
    return new Point2(offset.x / radiusPx.x, offset.y / radiusPx.y);
  }
}
