package retinamontage.points;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import retinamontage.core.Finding;
import retinamontage.io.ResultFile;
import retinamontage.option.Options;
import retinamontage.report.Html;
import retinamontage.report.Jpeg;
import retinamontage.report.Values;
import retinamontage.run.MatchProducts;
import retinamontage.run.Product;

/** The files of a match of points. Its figure is drawn once, for its own file and the report. */
final class PointProducts {
  static final List<Product<PointProducts>> ALL =
      Product.list(
          MatchProducts.of(drawn -> drawn.match.points, drawn -> drawn.figure),
          Product.of(ResultFile.CORRESPONDENCES, drawn -> drawn.match.correspondences()),
          Product.of(ResultFile.REPORT, PointProducts::report));

  private final PointMatch match;
  private final BufferedImage figure;

  PointProducts(PointMatch match) {
    this.match = match;
    figure = match.drawFigure();
  }

  private Html report() {
    return Html.page(
        "points",
        Values.of("title", "Match of " + match.names())
            .with("isReliable", match.isReliable())
            .with("pairs", match.reportedCount())
            .with("arrangement", match.arrangement())
            .with("notes", Finding.texts(match.notes()))
            .with("matches", Jpeg.of(figure).toHtml("The pairs"))
            .with("outcome", match.outcome())
            .with(
                "lists",
                Arrays.asList(
                    Values.of("name", match.fixed.name)
                        .with("surface", match.fixed.surface.toString()),
                    Values.of("name", match.moving.name)
                        .with("surface", match.moving.surface.toString())))
            .with("triesMirror", !match.settings.has(Options.NO_MIRROR))
            .with("isComplete", match.settings.has(Options.COMPLETE))
            .with("neighbors", Options.tuning(match.settings).neighbors())
            .with("dimension", Options.tuning(match.settings).dimension())
            .without("linksPictures"));
  }
}
