package retinamontage.points;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.field.Field;
import retinamontage.field.Source;
import retinamontage.image.Picture;
import retinamontage.io.image.SourceImage;
import retinamontage.io.roi.LandmarkFiles;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.table.LandmarkList;
import retinamontage.report.FieldPreview;
import retinamontage.report.MatchFigure;
import retinamontage.surface.Lifting;
import retinamontage.surface.Point2;
import retinamontage.surface.SurfacePoints;
import retinamontage.surface.Vector3;

/** A list of points that has been read, checked and lifted onto its surface. */
public final class LoadedPoints {
  /** No image is this large, and ImageJ's ROIs hold no more. */
  private static final double MAX_COORDINATE_PX = 1e9;

  final String name;
  final LandmarkList landmarks;
  final SurfaceShape surface;
  final Lifting lifting;

  private final boolean sizeGuessed;
  private final @Nullable Picture image;

  private LoadedPoints(LoadedPoints read, String name) {
    this.name = name;
    landmarks = read.landmarks;
    surface = read.surface;
    lifting = read.lifting;
    sizeGuessed = read.sizeGuessed;
    image = read.image;
  }

  private LoadedPoints(
      String name,
      LandmarkList landmarks,
      SurfaceShape surface,
      @Nullable Picture image,
      int width,
      int height) {
    this.name = name;
    this.landmarks = landmarks;
    this.surface = surface;
    this.image = image;
    sizeGuessed = width == 0 && !surface.isPlane();
    checkAny(landmarks, width == 0 ? name : landmarks.origin);
    if (width > 0) {
      Field.checkOnImage(landmarks, image == null ? "its image" : name, width, height);
      lifting = surface.lifting(width, height, landmarks.points, landmarks.origin);
      return;
    }
    for (Point2 point : landmarks.points) {
      if (point.length() > MAX_COORDINATE_PX) {
        throw new InputException(
            "The point " + point + " of " + name + " lies beyond any image. Give it in pixels.");
      }
    }
    lifting = surface.lifting(landmarks.points);
  }

  /** The landmarks of an image, which also gives the frame's size. */
  public static LoadedPoints of(Source image, Side side, SurfaceShape surface) {
    SourceImage source = image.origin.image.get();
    Picture picture = source.picture();
    return new LoadedPoints(
        source.name(),
        image.readLandmarks(source, side),
        surface,
        picture,
        picture.width(),
        picture.height());
  }

  /** The points of a table or of ROIs, in a frame of that size, which is 0 if it is unknown. */
  public static LoadedPoints of(Path file, Side side, SurfaceShape surface, int width, int height) {
    LandmarkList points = LandmarkFiles.read(file, side, null);
    return new LoadedPoints(
        String.valueOf(file.getFileName()), points, surface, null, width, height);
  }

  private static void checkAny(LandmarkList landmarks, String origin) {
    if (landmarks.isEmpty()) {
      throw InputException.format(
          "There are no points in %s. Mark them with Fiji's multi-point tool, or name a file that lists them.",
          origin);
    }
  }

  LoadedPoints named(String newName) {
    return new LoadedPoints(this, newName);
  }

  /** Copies of one point count once. */
  int distinctCount() {
    return new HashSet<>(landmarks.points).size();
  }

  SurfacePoints lifted() {
    return lifting.lift(landmarks.points);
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
    return image == null
        ? FieldPreview.around(name, landmarks.points, MatchFigure.PANEL_PX)
        : new FieldPreview(name, image, MatchFigure.PANEL_PX);
  }

  List<Finding> notes() {
    List<Finding> notes =
        Lists.map(
            Finding.texts(landmarks.findings()), text -> Finding.notice("landmarks", text, name));
    int copies = landmarks.points.size() - distinctCount();
    if (copies > 0) {
      notes.add(
          Finding.notice(
              "repeated-points",
              "Points of " + name + " that repeat another, and count once: " + copies + ".",
              name));
    }
    if (sizeGuessed) {
      notes.add(
          Finding.notice(
              "guessed-size",
              "The image of "
                  + name
                  + " was taken to end just beyond its points."
                  + " Give its size to place them exactly on the surface.",
              name));
    }
    return notes;
  }
}
