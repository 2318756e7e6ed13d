package retinamontage.field;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.Spots;
import retinamontage.image.Picture;
import retinamontage.landmarks.AnatomyDetector;
import retinamontage.mask.FieldMask;

/** Looks for one image's fovea and disc, when they are first asked for. */
final class SpotSearch {
  private final Supplier<Picture> picture;
  private final FieldMask mask;
  private final FieldGeometry geometry;
  private @Nullable Spots found;
  private int darkness;

  SpotSearch(Supplier<Picture> picture, FieldMask mask, FieldGeometry geometry) {
    this.picture = picture;
    this.mask = mask;
    this.geometry = geometry;
  }

  /** 1 if the vessels have lower values than the retina around them, and else -1. */
  synchronized int darkness() {
    spots();
    return darkness;
  }

  synchronized Spots spots() {
    if (found == null) {
      AnatomyDetector detector = new AnatomyDetector(picture.get(), mask, geometry);
      darkness = detector.vesselDarkness();
      found = detector.spots();
    }
    return found;
  }
}
