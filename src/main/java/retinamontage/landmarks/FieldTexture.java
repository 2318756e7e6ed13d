package retinamontage.landmarks;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import retinamontage.core.InputException;
import retinamontage.eye.Eye;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.WorkingSize;
import retinamontage.image.Picture;
import retinamontage.image.SamplingGrid;
import retinamontage.mask.BurntMarks;
import retinamontage.mask.FieldMask;
import retinamontage.surface.Point2;

/**
 * All that matching needs from one image's pixels. Fields are brought to one size first, so that
 * the same constants suit every camera. Threads may share it.
 *
 * <pre>{@code
 * FieldTexture texture = new FieldTexture("left.jpg", picture, 1, mask, geometry);
 * List<Point2> crossings = texture.detect(100);
 * }</pre>
 */
public final class FieldTexture {
  /** Landmarks are found and described at half the working size. */
  private static final double COARSENING = 2;

  /** A field with a shorter side shows too few vessels to be told from another. */
  private static final int MIN_SIDE_PX = 48;

  /** About 5,000 samples of a field, at a step that no drawn grid is likely to have. */
  private static final double MARK_SAMPLING_ZOOM = 1 / 12.7;

  private final Picture picture;
  private final FieldMask mask;
  private final FieldGeometry geometry;

  /** The pixels that were found to show marks of the camera's. */
  private final Predicate<Point2> marks;

  private final VesselMap fine;
  private final VesselMap coarse;
  private final Map<Double, Features> features = new ConcurrentHashMap<>();

  /**
   * Enhances one channel, counted from 0, and keeps no other.
   *
   * @throws InputException if the field is tiny or blank
   */
  public FieldTexture(
      String name, Picture picture, int channel, FieldMask mask, FieldGeometry geometry) {
    this.picture = picture.only(channel);
    this.mask = mask;
    this.geometry = geometry;
    marks = BurntMarks.find(mask, this.picture);
    Point2 size = WorkingSize.corner(geometry, 1).minus(WorkingSize.corner(geometry, -1));
    if (Math.min(size.x, size.y) < MIN_SIDE_PX) {
      throw new InputException(
          "The field in "
              + name
              + " is too small to find vessels in: it has "
              + Math.round(size.x)
              + " x "
              + Math.round(size.y)
              + " pixels, and needs "
              + MIN_SIDE_PX
              + " each way. Use the image at its full size.");
    }
    fine = enhance(1);
    if (fine.isBlank()) {
      throw new InputException(
          name
              + " is blank: the channel in use shows no detail within the field or its mask."
              + " Check the image, its channel and its mask, or match clicked landmarks with the"
              + " geometry-only option.");
    }
    coarse = fine.reduced(COARSENING);
    features.put(1.0, new Features(coarse));
  }

  private FieldTexture(FieldTexture whole, Predicate<Point2> more) {
    picture = whole.picture;
    mask = whole.mask;
    geometry = whole.geometry;
    marks = whole.marks.or(more);
    fine = enhance(1);
    coarse = fine.reduced(COARSENING);
  }

  /** The texture enhanced anew, as if the pixels that show marks were no part of the field. */
  public FieldTexture without(Predicate<Point2> newMarks) {
    return new FieldTexture(this, newMarks);
  }

  /** The map at half the working size. */
  public VesselMap coarse() {
    return coarse;
  }

  /** The map at the working size times the zoom. Only that of zoom 1 is kept. */
  public VesselMap fine(double zoom) {
    return zoom == 1 ? fine : enhance(zoom);
  }

  /** The same within the box between two corners, in the image's pixels. */
  public VesselMap window(double zoom, Point2 least, Point2 most) {
    SamplingGrid whole = WorkingSize.grid(geometry, zoom);
    return VesselMap.of(
        picture,
        mask,
        marks,
        SamplingGrid.covering(whole.clamp(least), whole.clamp(most), whole.stepX, whole.stepY));
  }

  /** A map that this texture gave, at half its size. */
  public VesselMap coarse(VesselMap ofFine) {
    return ofFine.equals(fine) ? coarse : ofFine.reduced(COARSENING);
  }

  /** The features at half the working size times the zoom, which is at most 2. */
  public Features features(double zoom) {
    return features.computeIfAbsent(
        zoom, unseen -> new Features(zoom == 1 ? coarse : fine.reduced(COARSENING / zoom)));
  }

  /** Up to {@code count} landmarks spread over the field, the strongest first. */
  public List<Point2> detect(int count) {
    return Corners.find(coarse, new Gradients(coarse), count);
  }

  /** The pixels of the optic disc and the fovea, where they are found. */
  public Map<EyeLandmark, Point2> anatomy(Eye eye) {
    return AnatomyDetector.find(coarse, geometry, eye);
  }

  private VesselMap enhance(double zoom) {
    return VesselMap.of(picture, mask, marks, WorkingSize.grid(geometry, zoom));
  }

  /** The share of the field that is set aside as marks, with their margins. */
  public double markedShare() {
    SamplingGrid samples = WorkingSize.grid(geometry, MARK_SAMPLING_ZOOM);
    int inside = 0;
    int marked = 0;
    for (int node = 0; node < samples.size(); node++) {
      Point2 pixel = samples.node(node);
      if (mask.contains(pixel.x, pixel.y)) {
        inside++;
        marked += marks.test(pixel) ? 1 : 0;
      }
    }
    return marked / (double) inside;
  }
}
