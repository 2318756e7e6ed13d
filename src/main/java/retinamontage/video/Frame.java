package retinamontage.video;

import java.util.List;
import retinamontage.surface.Point2;

/** What is kept of a frame that has an aperture: its ratings, and its place in its track. */
final class Frame {
  final int index;
  final Aperture aperture;
  final double sharpness;
  final double vesselness;
  final boolean hasColour;

  /** From the scan's pixels to the plane of its track. */
  final Pose pose;

  /** The width of the frame in the scan. */
  final int scanWidthPx;

  Frame(int index, Look look, int scanWidthPx, Pose pose) {
    this.index = index;
    this.scanWidthPx = scanWidthPx;
    aperture = look.aperture;
    sharpness = look.sharpness();
    vesselness = look.vesselness();
    hasColour = look.hasColour;
    this.pose = pose;
  }

  /** The same frame at another place. */
  Frame(Frame rated, Pose pose) {
    this.pose = pose;
    index = rated.index;
    scanWidthPx = rated.scanWidthPx;
    aperture = rated.aperture;
    sharpness = rated.sharpness;
    vesselness = rated.vesselness;
    hasColour = rated.hasColour;
  }

  /** Its centre on the track's plane. */
  Point2 place() {
    return pose.apply(aperture.center);
  }

  /** How far another frame of the track lies, in radii of this one's aperture. */
  double distanceTo(Frame other) {
    return place().distanceTo(other.place()) / (aperture.radiusPx() * pose.scale());
  }

  /** From its pixels to those of another frame of the track. */
  Pose to(Frame other) {
    return pose.then(other.pose.inverse());
  }

  /** The share of its retina that another frame of the track shows too. */
  double shareIn(Frame other) {
    List<Point2> points = aperture.lattice(aperture.radiusPx() / 6, 0);
    Pose carry = to(other);
    return points.stream()
            .filter(at -> other.aperture.depthPx(carry.x(at.x, at.y), carry.y(at.x, at.y)) > 0)
            .count()
        / (double) Math.max(1, points.size());
  }
}
