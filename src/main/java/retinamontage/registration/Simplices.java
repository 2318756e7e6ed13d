package retinamontage.registration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import retinamontage.surface.Point2;

/** The simplices by which the matcher proposed an alignment, on one of its two images. */
public final class Simplices {
  /** For an alignment that was declared, edited, or predicted from other overlaps. */
  public static final Simplices NONE = new Simplices("", Collections.emptyList());

  public final String image;

  /** Each simplex's vertices, in that image's pixels. */
  public final List<List<Point2>> vertices;

  public Simplices(String image, List<List<Point2>> vertices) {
    this.image = image;
    this.vertices = Collections.unmodifiableList(new ArrayList<>(vertices));
  }
}
