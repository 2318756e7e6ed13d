package retinamontage.registration;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import retinamontage.eye.Eye;
import retinamontage.eye.Projection;
import retinamontage.eye.RetinaMap;
import retinamontage.eye.RetinaScale;
import retinamontage.eye.Rotation;
import retinamontage.image.PixelBox;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * The montage's frame: a projection, a scale and a rectangle of pixels. At scale 1, a pixel at the
 * projection's centre is as large as one at the centre of the reference field.
 */
public final class MontageCanvas implements SphereImage {
  /** The name that stands for the montage wherever an image is named. */
  public static final String NAME = "montage";

  /** An outline that touches a pixel's edge, up to rounding, does not add a row. */
  private static final double ROUNDING_PX = 1e-3;

  /** Where a map is centred, and what its millimetres rest on. */
  public static final class View {
    /** About the reference's axis, and on the scale that the reference states. */
    public static final View OF_REFERENCE = new View(Rotation.IDENTITY, Double.NaN);

    /** Brings the map's centre to +z, and its rows along x. */
    public final Rotation rotation;

    /** True over fitted lengths, by the eye's scale. */
    public final double sizeFactor;

    public View(Rotation rotation, double sizeFactor) {
      this.rotation = rotation;
      this.sizeFactor = sizeFactor;
    }

    public boolean isOfReference() {
      return Double.isNaN(sizeFactor);
    }

    public boolean isOnFovea() {
      return rotation.vectorRadians().length() > 0;
    }
  }

  public final View view;

  /** Gives the pixels their size, where the eye has one. */
  private @Nullable EyeFrame frame;

  private final Eye eye;
  private final PlacedField reference;
  public final Projection projection;
  private final @Nullable RetinaMap map;
  private final double mapMmPerPx;
  public final double scale;
  public final Point2 origin;
  private final int width;
  private final int height;

  /**
   * The origin is the pixel that shows the retina's pole or, in the reference's own view, the
   * reference's pixel (0, 0).
   */
  public MontageCanvas(
      Eye eye,
      PlacedField reference,
      Projection projection,
      double scale,
      View view,
      Point2 origin,
      int width,
      int height) {
    this.view = view;
    this.eye = eye;
    this.reference = reference;
    this.projection = projection;
    this.map = projection == Projection.REFERENCE ? null : new RetinaMap(eye, projection);
    Point2 fittedMm = reference.camera().centerPixelMm(eye);
    this.mapMmPerPx = Math.min(fittedMm.x, fittedMm.y) / scale;
    this.scale = scale;
    this.origin = origin;
    this.width = width;
    this.height = height;
  }

  /** The smallest canvas that holds all fields, of which the first is the reference. */
  static MontageCanvas around(
      Eye eye, List<PlacedField> fields, Projection projection, double scale, View view) {
    PlacedField reference = fields.get(0);
    MontageCanvas unframed =
        new MontageCanvas(eye, reference, projection, scale, view, Point2.ORIGIN, 1, 1);
    PixelBox box = PixelBox.around(fields.get(0).outlineOn(unframed), -ROUNDING_PX);
    for (PlacedField field : fields) {
      box = box.union(PixelBox.around(field.outlineOn(unframed), -ROUNDING_PX));
    }
    Point2 origin = new Point2(-box.left, -box.top);
    return new MontageCanvas(
        eye, reference, projection, scale, view, origin, box.width, box.height);
  }

  /** The same canvas in that frame. */
  MontageCanvas in(@Nullable EyeFrame eyeFrame) {
    MontageCanvas copy =
        new MontageCanvas(eye, reference, projection, scale, view, origin, width, height);
    copy.frame = eyeFrame;
    return copy;
  }

  /** A pixel's width and height on the retina at the projection's centre, if anything tells. */
  public Optional<Point2> retinalPixelMm() {
    if (frame == null) {
      return Optional.of(pixelSizeMm()).filter(any -> reference.geometry().statesScale());
    }
    RetinaScale size = frame.scale(OptionalDouble.empty());
    return size.isInPixels()
        ? Optional.empty()
        : Optional.of(size.basis.isAnatomy() ? pixelSizeMm(frame.sizeFactor(size)) : pixelSizeMm());
  }

  /** The same as the montage was laid out, which may be nominal, or an earlier version's guess. */
  public Point2 pixelSizeMm() {
    return view.isOfReference()
        ? ofReferencePixel(reference.geometry().centerPixelMm(eye))
        : pixelSizeMm(view.sizeFactor);
  }

  private Point2 pixelSizeMm(double sizeFactor) {
    return ofReferencePixel(reference.camera().centerPixelMm(eye).times(sizeFactor));
  }

  private Point2 ofReferencePixel(Point2 size) {
    double finer = Math.min(size.x, size.y);
    return (map == null ? size : new Point2(finer, finer)).times(1 / scale);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public Vector3 direction(Point2 pixel) {
    Point2 offset = pixel.minus(origin);
    return map == null
        ? reference.direction(offset.times(1 / scale))
        : turned(map.direction(offset.times(mapMmPerPx)), view.rotation::applyInverse);
  }

  @Override
  public Point2 pixel(Vector3 direction) {
    return origin.plus(
        map == null
            ? reference.pixel(direction).times(scale)
            : map.positionMm(turned(direction, view.rotation::apply)).times(1 / mapMmPerPx));
  }

  /** A wide-field image maps the retina itself, so its chart turns about the eye's centre. */
  private Vector3 turned(Vector3 direction, UnaryOperator<Vector3> turn) {
    return projection == Projection.CHART && reference.geometry().isWideField()
        ? eye.directionTo(turn.apply(eye.onRetina(direction)))
        : turn.apply(direction);
  }
}
