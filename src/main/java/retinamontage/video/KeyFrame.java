package retinamontage.video;

import java.util.List;
import java.util.stream.Collectors;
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

  /** The number of frames that it stands for. */
  public int weight() {
    return followers.size();
  }

  /** Where a frame that it stands for looks, in its pixels. */
  Point2 centerOf(Frame follower) {
    return crop.fromScan.apply(follower.to(crop.frame).apply(follower.aperture.center));
  }

  /** Points that fill such a frame, in its pixels. */
  List<Point2> areaOf(Frame follower, double stepShare) {
    Pose carry = follower.to(crop.frame).then(crop.fromScan);
    return follower.aperture.lattice(stepShare * follower.aperture.radiusPx()).stream()
        .map(carry::apply)
        .collect(Collectors.toList());
  }
}
