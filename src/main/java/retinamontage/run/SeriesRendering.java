package retinamontage.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.core.Progress;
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
              Product.slow(
                  ResultFile.CHANGE, (series, progress) -> series.pixels.changeFile(progress)),
              Product.of(ResultFile.FRAMES, series -> series.pixels.frameTable()),
              Product.<SeriesRendering>of(ResultFile.AVERAGE, series -> series.pixels.averageFile())
                  .with(Options.AVERAGE)));

  public final SeriesPixels pixels;

  private final Optional<RenderedLayers> layers;

  private SeriesRendering(
      RegisteredFields registered, TimePoints points, Optional<RenderedLayers> layers) {
    super(registered);
    this.layers = layers;
    pixels = new SeriesPixels(registered, points);
  }

  static SeriesRendering of(RegisteredFields registered, Progress progress) {
    if (registered.read.visits.areFrames) {
      return new SeriesRendering(
          registered, new AlignedFrames(registered, progress), Optional.empty());
    }
    RenderedLayers layers = new RenderedLayers(registered, progress);
    RegisteredFields judged = registered.withDoubts(layers.doubts());
    return new SeriesRendering(judged, new VisitMontages(judged, layers), Optional.of(layers));
  }

  @Override
  public Optional<RenderedLayers> renderedLayers() {
    return layers;
  }

  @Override
  ResultFiles files(Progress progress) {
    return Product.files(PRODUCTS, this, registered.settings, progress);
  }

  @Override
  Html report(Progress progress) {
    List<Finding> notes = notes();
    notes.addAll(pixels.notes());
    return new ResultReport(registered, notes, record()).ofSeries(pixels, layers, progress);
  }

  @Override
  public Optional<Picture> overview(Progress progress) {
    return Optional.of(
        layers.map(all -> all.ofReference().overview(progress)).orElseGet(pixels.reference::shown));
  }

  @Override
  List<Finding> notes() {
    List<Finding> notes = new Notes(registered).ofSeries();
    layers.ifPresent(all -> notes.addAll(all.colourNotes()));
    return notes;
  }

  @Override
  List<Finding> pixelNotes() {
    return pixels.notes();
  }
}
