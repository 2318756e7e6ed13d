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

  SpotSearch(Supplier<Picture> picture, FieldMask mask, FieldGeometry geometry) {
    this.picture = picture;
    this.mask = mask;
    this.geometry = geometry;
  }

  /** 1 if the vessels have lower values than the retina around them, and else -1. */
  int darkness() {
    return AnatomyDetector.vesselDarkness(picture.get(), mask, geometry);
  }

  synchronized Spots spots() {
    if (found == null) {
      found = AnatomyDetector.find(picture.get(), mask, geometry);
    }
    return found;
  }
}
