package retinamontage.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.image.Picture;
import retinamontage.io.ResultFile;
import retinamontage.option.Options;
import retinamontage.report.Html;

/**
 * The frames of a series, on the pixels of its reference, or its visits' montages on one canvas.
 */
public final class SeriesRendering extends Rendering {
  static final List<Product<SeriesRendering>> PRODUCTS =
      commonAnd(
          Arrays.asList(
              Product.slow(
                  ResultFile.ALIGNED, (series, progress) -> series.pixels.stackFile(progress)),
              Product.slow(ResultFile.CHANGE, (series, progress) -> series.change.file(progress)),
              Product.of(ResultFile.FRAMES, series -> series.pixels.frameTable()),
              Product.<SeriesRendering>of(ResultFile.AVERAGE, series -> series.pixels.averageFile())
                  .with(Options.AVERAGE)));

  public final SeriesPixels pixels;

  private final SeriesChange change;

  SeriesRendering(RegisteredFields placed, Progress progress) {
    super(placed, RenderedLayers.unless(placed.read.visits.areFrames, placed, progress));
    pixels =
        layers.isPresent()
            ? VisitMontages.of(registered, layers.get())
            : AlignedFrames.of(registered, progress);
    change = new SeriesChange(pixels);
  }

  @Override
  ResultFiles files(Progress progress) {
    return Product.files(PRODUCTS, this, registered.settings, progress);
  }

  @Override
  Html report(Progress progress) {
    return new ResultReport(registered, Lists.concat(notes(), pixels.notes()), record())
        .ofSeries(change, layers, progress);
  }

  @Override
  public Optional<Picture> overview(Progress progress) {
    Field reference = registered.image(registered.registration.fields().get(0));
    return Optional.of(super.overview(progress).orElseGet(reference::shown));
  }

  @Override
  List<Finding> fitNotes() {
    return new Notes(registered).ofSeries();
  }

  @Override
  List<Finding> pixelNotes() {
    return pixels.notes();
  }
}
