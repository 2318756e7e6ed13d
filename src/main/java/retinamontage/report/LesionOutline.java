package retinamontage.report;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** One lesion on one visit, ready to be drawn on any image of its registration. */
public final class LesionOutline {
  /** The same on each visit, from 1. */
  public final int lesion;

  /** The visit's number in the registration. */
  public final int visit;

  /** The visit's name, with its time where that is known. */
  public final String visitLabel;

  /** Closed paths of directions on the common sphere. Holes run the other way round. */
  public final List<List<Vector3>> rings;

  public LesionOutline(int lesion, int visit, String visitLabel, List<List<Vector3>> rings) {
    this.lesion = lesion;
    this.visit = visit;
    this.visitLabel = visitLabel;
    this.rings = Collections.unmodifiableList(rings);
  }

  /** The rings in an image's pixels. */
  public List<List<Point2>> on(SphereImage image) {
    return rings.stream()
        .map(ring -> ring.stream().map(image::pixel).collect(Collectors.toList()))
        .collect(Collectors.toList());
  }
}
