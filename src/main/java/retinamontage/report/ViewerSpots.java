package retinamontage.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import retinamontage.core.Parallel;
import retinamontage.eye.EyeAxes;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.EyeSide;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Rotation;
import retinamontage.eye.Ruler;
import retinamontage.io.JsonBuilder;
import retinamontage.registration.EyeFrame;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * Lays images on the viewer's unit sphere, each by the ruler that measures on it. The fovea, or
 * without one the middle of the main image, is at +z, and the eye's horizontal runs along x.
 */
final class ViewerSpots {
  private final EyeFrame frame;

  private final RetinaScale scale;
  private final Map<SphereImage, Ruler> rulers = new ConcurrentHashMap<>();
  private final double radiusMm;
  private final EyeAxes axes;
  private final Rotation upright;

  ViewerSpots(EyeFrame frame, RetinaScale scale, SphereImage main) {
    this.scale = scale;
    this.frame = frame;
    radiusMm = ruler(main).radiusMm;
    axes = frame.axes;
    Vector3 middle = ruler(main).spot(pixelAt(main, 0.5, 0.5));
    upright =
        axes.centeredOn(axes.spot(EyeLandmark.FOVEA).map(fovea -> fovea.position).orElse(middle));
  }

  /** The pixel at these shares of an image's width and height. */
  static Point2 pixelAt(SphereImage image, double across, double down) {
    return new Point2(across * image.width() - 0.5, down * image.height() - 0.5);
  }

  Vector3 spot(SphereImage image, Point2 pixel) {
    return upright.apply(ruler(image).spot(pixel));
  }

  private Ruler ruler(SphereImage image) {
    return rulers.computeIfAbsent(image, first -> frame.ruler(image, scale));
  }

  /** Empty where nothing gives a scale. */
  Optional<Double> radiusMm() {
    return scale.isInPixels() ? Optional.empty() : Optional.of(radiusMm);
  }

  JsonBuilder anatomy() {
    EyeSide side = axes.isNasalKnown() ? axes.side() : EyeSide.UNKNOWN;
    return new JsonBuilder()
        .put("radiusMm", radiusMm())
        .put("isScaleStated", scale.basis.isStated())
        .put("hasFovea", axes.spot(EyeLandmark.FOVEA).isPresent())
        .put("nasalSign", side == EyeSide.UNKNOWN ? 0 : side == EyeSide.RIGHT ? 1 : -1)
        .put("isTopKnown", axes.isTopKnown());
  }

  /** The spots of a grid of so many cells each way, with a further node on each side. */
  JsonBuilder sheet(SphereImage image, int cells) {
    int side = cells + 3;
    List<Vector3> nodes = new ArrayList<>();
    Parallel.map(
            side,
            row -> {
              List<Vector3> spots = new ArrayList<>();
              for (int column = 0; column < side; column++) {
                spots.add(spot(image, pixelAt(image, (column - 1.0) / cells, (row - 1.0) / cells)));
              }
              return spots;
            })
        .forEach(nodes::addAll);
    return new JsonBuilder()
        .put("name", image.name())
        .put("width", image.width())
        .put("height", image.height())
        .put("cells", cells)
        .put("spots", packed(nodes));
  }

  static float[] packed(List<Vector3> spots) {
    float[] floats = new float[3 * spots.size()];
    for (int i = 0; i < spots.size(); i++) {
      floats[3 * i] = (float) spots.get(i).x;
      floats[3 * i + 1] = (float) spots.get(i).y;
      floats[3 * i + 2] = (float) spots.get(i).z;
    }
    return floats;
  }
}
