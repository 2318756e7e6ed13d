package retinamontage.workflow;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.image.Picture;
import retinamontage.io.ResultFile;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.image.SourceVolume;
import retinamontage.io.roi.FieldOutlines;
import retinamontage.registration.Correspondence;
import retinamontage.registration.MontageCanvas;
import retinamontage.report.Preview;
import retinamontage.run.MontagePixels;
import retinamontage.run.MontageRendering;
import retinamontage.run.RegisteredFields;
import retinamontage.run.Rendering;

/**
 * A finished montage. It shows nothing by itself, and holds the pixels of all its fields. The
 * images of a large one are rendered when they are asked for, and are absent if they do not fit in
 * memory and a pyramid was written.
 */
public final class MontageResult {
  final RegisteredFields registered;
  final MontageRendering rendering;
  private final Output output;

  MontageResult(Rendering rendering, Output output) {
    this.rendering = (MontageRendering) rendering;
    this.output = output;
    registered = rendering.registered;
  }

  /** A mapper among the fields and the montage, whose first name is the reference's. */
  public PointMapper mapper() {
    return new PointMapper(registered.registration);
  }

  /** The name that each input has in the results, in the order of the inputs. */
  public List<String> inputNames() {
    List<String> names = new ArrayList<>();
    registered.read.images.forEach(image -> names.add(image.name));
    return names;
  }

  /** The name of each field that is not in the montage, with the reason. */
  public Map<String, String> leftOut() {
    return registered.leftOut;
  }

  /**
   * A new list with each row of the table: the pairs of all overlaps, and any carried landmarks.
   */
  public List<Correspondence> pairs() {
    return registered.pairs();
  }

  /** A new image of a field as it was read, by one of the {@link #mapper}'s names. */
  public ImagePlus field(String name) {
    Field image = registered.image(registered.registration.field(name));
    return ImagePluses.toImagePlus(name, image.source.picture());
  }

  /** A new table with the rows and columns of {@code correspondences.csv}. */
  public ResultsTable table() {
    return registered.table().toResultsTable();
  }

  /** A new image with the fields' outlines and names as its overlay, unless none was rendered. */
  public Optional<ImagePlus> montage() {
    return rendering.pixels.flatMap(
        pixels -> pixels.montage().map(all -> image("Montage", all, pixels)));
  }

  /** The montage of each visit and modality, where there are several. */
  public Optional<LayersResult> layers() {
    return LayersResult.of(rendering);
  }

  /** A new image of the source map, if the settings asked for one. */
  public Optional<ImagePlus> sourceMap() {
    return rendering.pixels.flatMap(
        pixels -> pixels.sourceMap().map(map -> image("Montage sources", map, pixels)));
  }

  /** A new stack with one field on each slice, if the settings asked for one. */
  public Optional<ImagePlus> stack(Progress progress) {
    return rendering
        .pixels
        .filter(MontagePixels::hasStack)
        .map(
            pixels -> {
              ImagePlus stack =
                  ImagePluses.toStack(
                      "Montage fields", registered.names(), i -> pixels.slice(i, progress.quiet()));
              stack.setCalibration(pixels.calibration());
              return registered.heldOn(MontageCanvas.NAME).putOn(stack);
            });
  }

  /**
   * A new stack of the fused volume, if all fields are OCT volumes and the montage was rendered. It
   * is a virtual stack on {@code volume.tif} if that was written; else it is fused now, and must
   * fit in memory.
   */
  public Optional<ImagePlus> volume(Progress progress) {
    return rendering
        .pixels
        .filter(pixels -> registered.volumes.canFuse())
        .map(
            pixels ->
                output.target.path().isPresent()
                    ? SourceVolume.openVirtual(
                        output.target.path().get().resolve(ResultFile.VOLUME.fileName()))
                    : registered.volumes.fused(progress));
  }

  /**
   * The montage's own pixels, not a copy, unless none were rendered. The axes are x, y and channel
   * if there are several.
   */
  public Optional<RandomAccessibleInterval<? extends RealType<?>>> montageImg() {
    return rendering.pixels.flatMap(MontagePixels::montage).map(Intervals::of);
  }

  /** The {@link #volume}, fused now in memory, with the axes A-scan, depth and B-scan. */
  public Optional<RandomAccessibleInterval<? extends RealType<?>>> volumeImg(Progress progress) {
    return rendering
        .pixels
        .filter(pixels -> registered.volumes.canFuse())
        .map(pixels -> Intervals.of(registered.volumes.fused(progress)));
  }

  private ImagePlus image(String title, Picture picture, MontagePixels pixels) {
    ImagePlus image = ImagePluses.toImagePlus(title, picture);
    image.setCalibration(pixels.calibration());
    image.setOverlay(FieldOutlines.overlay(registered.registration));
    if (picture.depth() == Picture.Depth.FLOAT && picture.channelCount() == 1) {
      float[] range = Preview.greyRange(picture);
      image.setDisplayRange(range[0], range[1]);
    }
    registered.volumes.drawOn(image, MontageCanvas.NAME);
    return registered.heldOn(MontageCanvas.NAME).putOn(image);
  }

  /** Sentences on why the result should be checked, if any. Their wording may change. */
  public List<String> doubts() {
    return registered.registration.doubts();
  }

  /** Sentences on unexpected steps that cast no doubt. Their wording may change. */
  public List<String> notices() {
    return registered.match.notices();
  }

  /** The outcome, then anything to know about it, and any doubts last. The wording may change. */
  public List<String> messages() {
    return rendering.messages();
  }
}
