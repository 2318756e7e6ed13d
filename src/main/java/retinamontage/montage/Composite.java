package retinamontage.montage;

import java.util.Collections;
import java.util.List;
import retinamontage.image.TiledPicture;
import retinamontage.surface.Point2;

/** The fields as one image under a blending, and where each of its parts comes from. */
public final class Composite {
  /** The montage, whose pixel type and channels can hold those of each field. */
  public final TiledPicture pixels;

  /** For each pixel, the number from 1 of the field that gives it its detail, or 0 for none. */
  public final TiledPicture sources;

  /** What the montage leaves out because another field is better: the spots, then the areas. */
  public final List<Blemish> leftOut;

  /** The overlaps whose fields differ so much that they may be from different visits. */
  public final List<Disagreement> disagreements;

  private final Seams seams;

  Composite(
      TiledPicture pixels,
      TiledPicture sources,
      Seams seams,
      List<Blemish> leftOut,
      List<Disagreement> disagreements) {
    this.pixels = pixels;
    this.sources = sources;
    this.seams = seams;
    this.leftOut = Collections.unmodifiableList(leftOut);
    this.disagreements = Collections.unmodifiableList(disagreements);
  }

  /** What {@link #sources} has at a pixel, to within a cell of the grid, without rendering. */
  public int sourceNear(Point2 pixel) {
    return seams.ownerAt(pixel) + 1;
  }
}
