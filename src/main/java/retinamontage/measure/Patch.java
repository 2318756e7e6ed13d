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
import java.util.stream.Collectors;
import retinamontage.core.Lists;
import retinamontage.io.roi.RoiOutline;
import retinamontage.io.roi.Stairs;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;
import retinamontage.surface.Rings;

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

  /** The image that it was drawn on. */
  private final SphereImage on;

  private final SphereImage plane;

  private Patch(Area shape, Area smooth, PlacedField field, SphereImage on, SphereImage plane) {
    this.on = on;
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
      List<Point2> edge = Rings.vertices(part);
      PlacedField best =
          Collections.min(fields, Comparator.comparingDouble(field -> offCenter(field, on, edge)));
      List<List<Point2>> smooth = Lists.map(part, Stairs::removedFrom);
      patches.add(
          new Patch(
              Rings.area(Rings.map(part, toPlane)),
              Rings.area(Rings.map(smooth, toPlane)),
              best,
              on,
              plane));
    }
    patches.removeIf(patch -> patch.shape.isEmpty());
    return patches;
  }

  /** The patches with those that overlap made one. */
  static List<Patch> joined(List<Patch> patches) {
    List<List<Patch>> groups = new ArrayList<>();
    for (Patch patch : patches) {
      List<Patch> grown = new ArrayList<>();
      for (Iterator<List<Patch>> others = groups.iterator(); others.hasNext(); ) {
        List<Patch> group = others.next();
        if (group.stream().anyMatch(other -> Rings.overlap(other.shape, patch.shape) > 0)) {
          grown.addAll(group);
          others.remove();
        }
      }
      grown.add(patch);
      groups.add(grown);
    }
    return groups.stream().flatMap(group -> once(group).stream()).collect(Collectors.toList());
  }

  /**
   * Where several fields outline one lesion, the most central that shows all of it counts. Their
   * union would be too large by every disagreement, so it serves only if none does.
   */
  private static List<Patch> once(List<Patch> group) {
    Patch union = group.stream().reduce(Patch::plus).get();
    if (group.stream().allMatch(patch -> patch.on.equals(union.on))) {
      return Collections.singletonList(union);
    }
    List<Point2> edge = Rings.vertices(Rings.of(union.shape));
    return group.stream()
        .filter(patch -> patch.on.equals(patch.field))
        .map(patch -> patch.field)
        .filter(
            field ->
                edge.stream()
                    .allMatch(pixel -> field.geometry().contains(union.plane.mapTo(field, pixel))))
        .min(Comparator.comparingDouble(field -> offCenter(field, union.plane, edge)))
        .map(best -> joined(Lists.filter(group, patch -> patch.on.equals(best))))
        .orElse(Collections.singletonList(union));
  }

  /** How far the middle of some pixels of an image lies from a field's centre, in its widths. */
  private static double offCenter(PlacedField field, SphereImage image, List<Point2> pixels) {

    return image.mapTo(field, Rings.middle(pixels)).distanceTo(field.camera().center())
        / field.width();
  }

  private Patch plus(Patch other) {
    return new Patch(
        Rings.union(Arrays.asList(shape, other.shape)),
        Rings.union(Arrays.asList(smooth, other.smooth)),
        field,
        on,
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
