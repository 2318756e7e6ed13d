package retinamontage.run;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import retinamontage.io.ResultFile;
import retinamontage.io.image.PngWriter;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.roi.MatchRois;
import retinamontage.io.table.MatchedPoints;
import retinamontage.registration.Correspondence;

/** The figure and the ROIs, which a match on any surface has. */
public final class MatchProducts {
  private MatchProducts() {}

  public static <R> List<Product<R>> of(
      Function<R, MatchedPoints> points, Function<R, BufferedImage> figure) {
    Function<R, MatchRois> fixed = points.andThen(pairs -> new MatchRois(pairs, Side.FIXED));
    Function<R, MatchRois> moving = points.andThen(pairs -> new MatchRois(pairs, Side.MOVING));
    Predicate<R> anyAgrees =
        match -> points.apply(match).pairs.stream().anyMatch(Correspondence::agrees);
    return Arrays.asList(
        Product.of(ResultFile.FIGURE, figure.andThen(drawn -> out -> PngWriter.write(drawn, out))),
        Product.of(ResultFile.FIXED_POINTS, fixed.andThen(rois -> rois::writePoints))
            .where(anyAgrees),
        Product.of(ResultFile.MOVING_POINTS, moving.andThen(rois -> rois::writePoints))
            .where(anyAgrees),
        Product.of(ResultFile.FIXED_OVERLAY, fixed.andThen(rois -> rois::writeOverlay)),
        Product.of(ResultFile.MOVING_OVERLAY, moving.andThen(rois -> rois::writeOverlay)));
  }
}
