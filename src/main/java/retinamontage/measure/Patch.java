package retinamontage.measure;

import ij.gui.Roi;
import java.awt.geom.Area;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import retinamontage.io.roi.RoiOutline;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * A connected part of what is outlined on one visit, on the image where all visits meet. It lies
 * where the whole registration puts it, and is sized by the eye model alone.
 */
final class Patch {
  /** Nobody may change it. */
  final Area shape;

  /** The same without the stairs of a mask or of the wand, for its perimeter. */
  private final Area smooth;

  /** The field that shows it best. */
  final PlacedField field;

  private final SphereImage plane;

  private Patch(Area shape, Area smooth, PlacedField field, SphereImage plane) {
    this.shape = shape;
    this.smooth = smooth;
    this.field = field;
    this.plane = plane;
  }

  /** The connected parts of an area on an image, which one of the fields must have shown. */
  static List<Patch> of(Roi roi, SphereImage on, List<PlacedField> fields, SphereImage plane) {
    List<Patch> patches = new ArrayList<>();
    UnaryOperator<Point2> toPlane = on == plane ? pixel -> pixel : pixel -> on.mapTo(plane, pixel);
    for (List<List<Point2>> part : Rings.parts(RoiOutline.paths(roi))) {
      Point2 middle =
          Point2.least(Rings.vertices(part)).plus(Point2.most(Rings.vertices(part))).times(0.5);
      PlacedField best =
          Collections.min(
              fields,
              Comparator.comparingDouble(
                  field ->
                      on.mapTo(field, middle).distanceTo(field.camera().center()) / field.width()));
      List<List<Point2>> smooth = new ArrayList<>(part);
      smooth.replaceAll(RoiOutline::withoutStairs);
      patches.add(
          new Patch(
              Rings.area(Rings.map(part, toPlane)),
              Rings.area(Rings.map(smooth, toPlane)),
              best,
              plane));
    }
    patches.removeIf(patch -> patch.shape.isEmpty());
    return patches;
  }

  /** The patches with those that overlap made one, as where two fields show a lesion. */
  static List<Patch> joined(List<Patch> patches) {
    List<Patch> apart = new ArrayList<>();
    for (Patch patch : patches) {
      Patch grown = patch;
      for (Iterator<Patch> others = apart.iterator(); others.hasNext(); ) {
        Patch other = others.next();
        if (Rings.overlapPx(other.shape, patch.shape) > 0) {
          grown = other.plus(grown);
          others.remove();
        }
      }
      apart.add(grown);
    }
    return apart;
  }

  private Patch plus(Patch other) {
    return new Patch(
        Rings.union(Arrays.asList(shape, other.shape)),
        Rings.union(Arrays.asList(smooth, other.smooth)),
        field,
        plane);
  }

  List<List<Point2>> rim() {
    return Rings.of(smooth);
  }

  /**
   * Paths within it, as they are measured. A faint edge that was not set aside may have bent the
   * local correction, so sizes do without.
   */
  List<List<Point2>> toMeasure(List<List<Point2>> paths) {
    PlacedField uncorrected = field.withCorrection(LocalCorrection.NONE);
    return Rings.map(paths, pixel -> uncorrected.mapTo(plane, plane.mapTo(field, pixel)));
  }
}
