package retinamontage.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import retinamontage.core.Finding;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.FileContent;
import retinamontage.io.Limits;
import retinamontage.io.ResultFile;
import retinamontage.io.roi.FieldOutlines;
import retinamontage.option.Options;
import retinamontage.report.Html;

/** Fields on one canvas. */
public final class MontageRendering extends Rendering {
  static final List<Product<MontageRendering>> PRODUCTS =
      commonAnd(
          Arrays.asList(
              Product.of(ResultFile.OUTLINES, MontageRendering::outlinesFile),
              image(ResultFile.MONTAGE, MontageFiles::tiff)
                  .where(
                      m -> m.registered.registration.canvas().frame().area() <= Limits.MAX_PIXELS),
              image(ResultFile.PYRAMID, MontageFiles::pyramid).with(Options.PYRAMID),
              image(ResultFile.PNG, MontageFiles::png).with(Options.PNG),
              image(ResultFile.JPEG, MontageFiles::jpeg).with(Options.JPEG),
              image(ResultFile.SOURCE_MAP, MontageFiles::sourceMap).with(Options.SOURCE_MAP),
              image(ResultFile.STACK, MontageFiles::stack).with(Options.STACK),
              image(ResultFile.VOLUME, MontageFiles::volume)
                  .where(m -> m.registered.volumes.canFuse())
                  .expectedOf((inputs, any) -> inputs.stream().allMatch(i -> i.origin.isVolume())),
              Product.<MontageRendering>exports(
                      FieldExports::landmarkNames,
                      (m, progress) -> new FieldExports(m.registered).landmarks())
                  .with(Options.EXPORT_LANDMARKS),
              Product.<MontageRendering>exports(
                      FieldExports::tileNames,
                      (m, progress) ->
                          new FieldExports(m.registered).tiles(m.pixels.get(), progress.quiet()))
                  .with(Options.EXPORT_TILES)));

  /** The reference's layer; empty for coordinates only. */
  public final Optional<MontagePixels> pixels;

  private final Optional<MontageFiles> images;

  MontageRendering(RegisteredFields placed, Progress progress) {
    super(
        placed,
        RenderedLayers.unless(placed.settings.has(Options.COORDINATES_ONLY), placed, progress));
    pixels = layers.map(RenderedLayers::ofReference);
    images = pixels.map(drawn -> new MontageFiles(registered, drawn));
  }

  private static Product<MontageRendering> image(
      ResultFile file, BiFunction<MontageFiles, Progress, FileContent> writer) {
    return Product.<MontageRendering>slow(
            file, (montage, progress) -> writer.apply(montage.images.get(), progress))
        .when(settings -> !settings.has(Options.COORDINATES_ONLY));
  }

  private FileContent outlinesFile() {
    return out -> FieldOutlines.write(registered.registration, out);
  }

  @Override
  Optional<Picture> heldMontage() {
    return pixels.flatMap(drawn -> drawn.held);
  }

  @Override
  ResultFiles files(Progress progress) {
    return Product.files(PRODUCTS, this, registered.settings, progress);
  }

  @Override
  Html report(Progress progress) {
    return new ResultReport(registered, notes(), record()).ofMontage(layers, progress);
  }

  @Override
  List<Finding> fitNotes() {
    return new Notes(registered).ofMontage();
  }

  @Override
  List<Finding> pixelNotes() {
    return pixels.map(MontagePixels::notes).orElse(Collections.emptyList());
  }
}
