package retinamontage.io.roi;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import retinamontage.surface.Point2;

/**
 * The kinds of thing drawn on a match. They differ both in shape and in colour, from the palette of
 * Okabe and Ito for colour-blind readers, less its oranges and its green, which vanish for them on
 * a fundus.
 */
public enum Mark {
  PAIR("matched pairs", 0xF0E442),
  DISAGREEING("pairs that disagree", 0xCC79A7),
  UNMATCHED("unmatched landmarks", 0x56B4E9),
  CARRIED("carried landmarks", 0xFFFFFF),
  TRIANGLE("triangulation of the pairs", 0x0072B2);

  public final String caption;
  private final int rgb;

  Mark(String caption, int rgb) {
    this.caption = caption;
    this.rgb = rgb;
  }

  public Color color() {
    return new Color(rgb);
  }

  /** The outline of the marker: a circle, a square, a cross, a saltire or a triangle. */
  public Shape around(Point2 center, double radius) {
    double left = center.x - radius;
    double top = center.y - radius;
    double size = 2 * radius;
    if (this == PAIR) {
      return new Ellipse2D.Double(left, top, size, size);
    }
    if (this == DISAGREEING) {
      return new Rectangle2D.Double(left, top, size, size);
    }
    Path2D path = new Path2D.Double();
    if (this == UNMATCHED) {
      path.moveTo(left, center.y);
      path.lineTo(left + size, center.y);
      path.moveTo(center.x, top);
      path.lineTo(center.x, top + size);
    } else if (this == CARRIED) {
      path.moveTo(left, top);
      path.lineTo(left + size, top + size);
      path.moveTo(left + size, top);
      path.lineTo(left, top + size);
    } else {
      path.moveTo(center.x, top);
      path.lineTo(left + size, top + size);
      path.lineTo(left, top + size);
      path.closePath();
    }
    return path;
  }
}
