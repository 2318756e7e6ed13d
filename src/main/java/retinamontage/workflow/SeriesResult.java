package retinamontage.workflow;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import retinamontage.core.Progress;
import retinamontage.io.Limits;
import retinamontage.io.ResultFile;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.image.SourceVolume;
import retinamontage.run.Rendering;
import retinamontage.run.SeriesPixels;
import retinamontage.run.SeriesRendering;

/** An aligned series. It shows nothing by itself. */
public final class SeriesResult {
  /** A written stack that takes more than this share of the heap is opened as a virtual one. */
  private static final double MAX_HEAP_SHARE = 0.25;

  final Rendering rendering;
  private final SeriesPixels pixels;
  private final Output output;

  SeriesResult(Rendering rendering, Output output) {
    this.rendering = rendering;
    this.output = output;
    pixels = ((SeriesRendering) rendering).pixels;
  }

  /** A mapper among the placed frames, whose first name is the reference's. */
  public PointMapper mapper() {
    return new PointMapper(rendering.registered.registration);
  }

  /** The name of each frame that is not placed, with the reason. */
  public Map<String, String> leftOut() {
    return rendering.registered.leftOut;
  }

  /** A new table with the rows and columns of {@code frames.csv}. */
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
      return pixels
          .properties()
          .putOn(SourceVolume.openVirtual(folder.get().resolve(ResultFile.ALIGNED.fileName())));
    }
    Limits.checkMemory("The aligned stack, unless it is saved to a folder,", pixels.stackBytes());
    ImagePlus stack =
        ImagePluses.toStack("Aligned series", pixels.labels(), i -> pixels.frame(i, progress));
    stack.setDimensions(stack.getNChannels(), 1, stack.getNSlices());
    stack.setOpenAsHyperStack(true);
    stack.setCalibration(pixels.calibration());
    // The first frame may be empty, and would set no range.
    stack.setT(pixels.referenceFrame() + 1);
    stack.resetDisplayRange();
    return pixels.properties().putOn(stack);
  }

  /** The montage of each visit and modality, where the time points are stated visits. */
  public Optional<LayersResult> layers() {
    return LayersResult.of(rendering);
  }

  /** A new image of the mean of the good frames, if the settings asked for one. */
  public Optional<ImagePlus> average() {
    Optional<ImagePlus> image =
        pixels.average.map(mean -> ImagePluses.toImagePlus("Series average", mean));
    image.ifPresent(mean -> mean.setCalibration(pixels.calibration()));
    return image.map(mean -> pixels.properties().putOn(mean));
  }

  /** Sentences on why the result should be checked, if any. Their wording may change. */
  public List<String> doubts() {
    return mapper().doubts();
  }

  /** The outcome, then anything to know, and any doubts last. The wording may change. */
  public List<String> messages() {
    return rendering.messages();
  }
}
