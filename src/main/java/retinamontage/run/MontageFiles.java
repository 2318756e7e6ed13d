package retinamontage.run;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.function.Supplier;
import retinamontage.core.Progress;
import retinamontage.image.TiledPicture;
import retinamontage.io.FileContent;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.PngWriter;
import retinamontage.io.image.PyramidWriter;
import retinamontage.io.image.TiffWriter;
import retinamontage.option.Options;
import retinamontage.registration.MontageCanvas;
import retinamontage.report.Jpeg;
import retinamontage.report.SlideCopy;

/** The writers of a montage's images. */
final class MontageFiles {
  private final RegisteredFields registered;
  private final MontagePixels pixels;

  /** The PNG and the JPEG share one copy, which goes once they are written. */
  private WeakReference<SlideCopy> lastCopy = new WeakReference<>(null);

  MontageFiles(RegisteredFields registered, MontagePixels pixels) {
    this.registered = registered;
    this.pixels = pixels;
  }

  FileContent tiff(Progress progress) {
    boolean isSlowest = !registered.settings.has(Options.PYRAMID);
    return tiffOf(
        pixels.tiles("Rendering", isSlowest ? progress : progress.quiet()),
        () -> TiledPicture.of(pixels.overview(progress.quiet())));
  }

  FileContent sourceMap(Progress progress) {
    TiledPicture sources = pixels.composite.sources;
    return tiffOf(sources.reporting("Mapping the sources", progress.quiet()), () -> sources);
  }

  private FileContent tiffOf(TiledPicture picture, Supplier<TiledPicture> look) {
    return out -> TiffWriter.write(picture, pixels.calibration(), held().showing(look), out);
  }

  FileContent pyramid(Progress progress) {
    return new PyramidWriter(
            pixels.tiles("Rendering the pyramid", progress),
            registered.registration.canvas().retinalPixelMm().orElse(null),
            held())
        ::write;
  }

  FileContent stack(Progress progress) {
    List<String> names = registered.names();
    return out ->
        TiffWriter.writeStack(
            names.size(),
            field -> pixels.slice(field, progress.quiet()),
            names,
            pixels.calibration(),
            held(),
            out);
  }

  FileContent volume(Progress progress) {
    return out -> registered.volumes.writeFused(out, progress);
  }

  FileContent png(Progress progress) {
    SlideCopy copy = copy(progress.quiet());
    return out -> PngWriter.write(copy.image, out);
  }

  FileContent jpeg(Progress progress) {
    SlideCopy copy = copy(progress.quiet());
    return out -> Jpeg.of(copy.image).writeTo(out);
  }

  private SlideCopy copy(Progress progress) {
    SlideCopy copy = lastCopy.get();
    if (copy == null) {
      copy = new SlideCopy(pixels.tiles("Rendering the copy", progress), progress);
      if (registered.settings.has(Options.SCALE_BAR) && !registered.scale().isInPixels()) {
        copy.drawScaleBar(
            registered.registration.canvas().pixelSizeMm().x, pixels.isScaleAssumed());
      }
      lastCopy = new WeakReference<>(copy);
    }
    return copy;
  }

  private ImageProperties held() {
    return registered.heldOn(MontageCanvas.NAME);
  }
}
