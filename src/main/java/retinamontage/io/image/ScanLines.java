package retinamontage.io.image;

import java.util.List;
import retinamontage.image.Picture;
import retinamontage.surface.Point2;

/** The B-scans of a line, a circle or a star, as they lie on their infrared image. */
public final class ScanLines {
  /** Each one's way from its first A-scan to its last, in the image's pixels. */
  public final List<List<Point2>> paths;

  public final Picture firstBScan;

  ScanLines(List<List<Point2>> paths, Picture firstBScan) {
    this.paths = paths;
    this.firstBScan = firstBScan;
  }
}
