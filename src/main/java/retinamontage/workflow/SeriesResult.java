package retinamontage.workflow;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.Optional;
import retinamontage.core.Progress;
import retinamontage.io.Limits;
import retinamontage.io.ResultFile;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.NewImages;
import retinamontage.io.image.SourceVolume;
import retinamontage.run.Rendering;
import retinamontage.run.SeriesPixels;
import retinamontage.run.SeriesRendering;

/** An aligned series. */
public final class SeriesResult extends RegistrationResult {
  /** A written stack that takes more than this share of the heap is opened as a virtual one. */
  private static final double MAX_HEAP_SHARE = 0.25;

  final SeriesPixels pixels;
  private final Output output;

  SeriesResult(Rendering rendering, Output output) {
    super(rendering);
    this.output = output;
    pixels = ((SeriesRendering) rendering).pixels;
  }

  /** A new table with the rows and columns of {@code frames.csv}. */
  @Override
  public ResultsTable table() {
    return pixels.frameTable().toResultsTable();
  }

  /**
   * A new hyperstack with a time point for each frame. A large one is a virtual stack on {@code
   * aligned.tif}; if that was not written, it must fit in memory.
   */
  public ImagePlus stack(Progress progress) {
    Optional<Path> folder = output.target.path();
    if (folder.isPresent()
        && pixels.stackBytes() > MAX_HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
      return savedIn(folder.get());
    }
    Limits.checkMemory("The aligned stack, unless it is saved to a folder,", pixels.stackBytes());
    ImagePlus stack =
        NewImages.toStack("Aligned series", pixels.labels(), i -> pixels.frame(i, progress));
    stack.setDimensions(stack.getNChannels(), 1, stack.getNSlices());
    stack.setOpenAsHyperStack(true);
    stack.setCalibration(pixels.calibration());
    // The first frame may be empty, and would set no range.
    stack.setT(pixels.reference + 1);
    stack.resetDisplayRange();
    return pixels.properties().putOn(stack);
  }

  /** It holds the registration that laid these pixels, from which a review's fit may differ. */
  static ImagePlus savedIn(Path folder) {
    Path file = folder.resolve(ResultFile.ALIGNED.fileName());
    return ImageProperties.of(file).putOn(SourceVolume.openVirtual(file));
  }

  /** A new image of the mean of the good frames, if the settings asked for one. */
  public Optional<ImagePlus> average() {
    Optional<ImagePlus> image =
        pixels.average().map(mean -> NewImages.toImagePlus("Series average", mean));
    image.ifPresent(mean -> mean.setCalibration(pixels.calibration()));
    return image.map(mean -> pixels.properties().putOn(mean));
  }
}
