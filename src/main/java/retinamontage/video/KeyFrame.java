package retinamontage.video;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import retinamontage.eye.FieldOutline;
import retinamontage.image.Picture;
import retinamontage.surface.Point2;

/** A frame that goes on as a field, in the pixels of the whole frame as it was recorded. */
public final class KeyFrame {
  /** The frames that it stands for: those of its track to which it is the nearest key frame. */
  final List<Frame> followers;

  private final Crop crop;

  KeyFrame(Crop crop, List<Frame> followers) {
    this.crop = crop;
    this.followers = followers;
  }

  /** Its place in the footage, from 0. */
  public int index() {
    return crop.frame.index;
  }

  /** A new picture, which is transparent outside the aperture. */
  public Picture picture() {
    return crop.inFrame();
  }

  /** The lens's opening, or a circle about what is lit. */
  public FieldOutline outline() {
    return crop.aperture.outline();
  }

  /** The centre of what it shows. */
  public Point2 center() {
    return crop.aperture.center;
  }

  /** The corners of what it shows. */
  public List<Point2> rim() {
    return crop.aperture.corners();
  }

  /** The centres of the frames that it stands for, in its pixels and by their indices. */
  public Map<Integer, Point2> path() {
    Map<Integer, Point2> path = new TreeMap<>();
    for (Frame frame : followers) {
      path.put(frame.index, frame.to(crop.frame).then(crop.fromScan).apply(frame.aperture.center));
    }
    return path;
  }
}
