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

/** The frames of a series, on the pixels of its reference. */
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

  SeriesRendering(RegisteredFields registered, Progress progress) {
    super(registered);
    pixels = new SeriesPixels(registered, progress);
  }

  @Override
  ResultFiles files(Progress progress) {
    return Product.files(PRODUCTS, this, registered.settings, progress);
  }

  @Override
  Html report(Progress progress) {
    List<Finding> notes = notes();
    notes.addAll(pixels.notes());
    return new ResultReport(registered, notes, record()).ofSeries(pixels, progress);
  }

  @Override
  public Optional<Picture> overview(Progress progress) {
    return Optional.of(pixels.reference.shown());
  }

  @Override
  List<Finding> notes() {
    return new Notes(registered).ofSeries();
  }

  @Override
  List<Finding> pixelNotes() {
    return pixels.notes();
  }
}
