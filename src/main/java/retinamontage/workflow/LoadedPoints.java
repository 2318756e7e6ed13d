package retinamontage.workflow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import retinamontage.core.InputException;
import retinamontage.io.image.SourceImage;
import retinamontage.io.table.LandmarkList;
import retinamontage.report.FieldPreview;
import retinamontage.report.MatchFigure;
import retinamontage.surface.Lifting;
import retinamontage.surface.Point2;
import retinamontage.surface.SurfacePoints;
import retinamontage.surface.Vector3;

/** A list of points that has been read, checked and lifted onto its surface. */
final class LoadedPoints {
  /** No image is this large, and ImageJ's ROIs hold no more. */
  private static final double LARGEST_COORDINATE_PX = 1e9;

  final String name;
  final LandmarkList landmarks;
  final ImageSurface surface;
  final Lifting lifting;

  private final boolean sizeGuessed;
  private final Function<String, FieldPreview> preview;

  private LoadedPoints(
      String name,
      LandmarkList landmarks,
      ImageSurface surface,
      Lifting lifting,
      boolean sizeGuessed,
      Function<String, FieldPreview> preview) {
    this.name = name;
    this.landmarks = landmarks;
    this.surface = surface;
    this.lifting = lifting;
    this.sizeGuessed = sizeGuessed;
    this.preview = preview;
  }

  static LoadedPoints onImage(SourceImage image, LandmarkList landmarks, ImageSurface surface) {
    int width = image.picture().width();
    int height = image.picture().height();
    return new LoadedPoints(
        image.name(),
        landmarks,
        surface,
        lifting(image.name(), landmarks, surface, width, height),
        false,
        title -> new FieldPreview(title, image.picture(), MatchFigure.PANEL_PX));
  }

  static LoadedPoints inFrame(
      String name, LandmarkList landmarks, ImageSurface surface, int width, int height) {
    return new LoadedPoints(
        name,
        landmarks,
        surface,
        lifting("its image", landmarks, surface, width, height),
        false,
        title -> FieldPreview.around(title, landmarks.points(), MatchFigure.PANEL_PX));
  }

  static LoadedPoints alone(String name, LandmarkList landmarks, ImageSurface surface) {
    checkAny(landmarks, name);
    for (Point2 point : landmarks.points()) {
      if (point.length() > LARGEST_COORDINATE_PX) {
        throw new InputException(
            "The point " + point + " of " + name + " lies beyond any image. Give it in pixels.");
      }
    }
    return new LoadedPoints(
        name,
        landmarks,
        surface,
        surface.lifting(landmarks.points()),
        !surface.isPlane(),
        title -> FieldPreview.around(title, landmarks.points(), MatchFigure.PANEL_PX));
  }

  private static Lifting lifting(
      String image, LandmarkList landmarks, ImageSurface surface, int width, int height) {
    checkAny(landmarks, landmarks.origin());
    LoadedField.checkOnImage(landmarks, image, width, height);
    return surface.lifting(width, height, landmarks.points(), landmarks.origin());
  }

  private static void checkAny(LandmarkList landmarks, String origin) {
    if (landmarks.isEmpty()) {
      throw new InputException(
          "There are no points in "
              + origin
              + ". Mark them with Fiji's multi-point tool, or name a file that lists them.");
    }
  }

  LoadedPoints named(String newName) {
    return new LoadedPoints(newName, landmarks, surface, lifting, sizeGuessed, preview);
  }

  /** Copies of one point count once. */
  int distinctCount() {
    return new HashSet<>(landmarks.points()).size();
  }

  SurfacePoints lifted() {
    return lifting.lift(landmarks.points());
  }

  /** False for a triangle whose straight sides in the image would go the long way round. */
  boolean canDraw(List<Point2> corners) {
    for (int corner = 0; corner < corners.size(); corner++) {
      Point2 from = corners.get(corner);
      Point2 to = corners.get((corner + 1) % corners.size());
      Vector3 start = lifting.lift(from);
      if (start.distanceTo(lifting.lift(from.plus(to).times(0.5)))
          > start.distanceTo(lifting.lift(to))) {
        return false;
      }
    }
    return true;
  }

  FieldPreview preview() {
    return preview.apply(name);
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(landmarks.notes());
    int copies = landmarks.points().size() - distinctCount();
    if (copies > 0) {
      notes.add("Points of " + name + " that repeat another, and count once: " + copies + ".");
    }
    if (sizeGuessed) {
      notes.add(
          "The image of "
              + name
              + " was taken to end just beyond its points."
              + " Give its size to place them exactly on the surface.");
    }
    return notes;
  }
}
