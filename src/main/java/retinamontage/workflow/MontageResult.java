package retinamontage.workflow;

import ij.ImagePlus;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.image.Picture;
import retinamontage.io.ResultFile;
import retinamontage.io.image.NewImages;
import retinamontage.io.image.SourceVolume;
import retinamontage.io.roi.FieldOutlines;
import retinamontage.registration.Correspondence;
import retinamontage.registration.MontageCanvas;
import retinamontage.report.Preview;
import retinamontage.run.MontagePixels;
import retinamontage.run.MontageRendering;
import retinamontage.run.Rendering;

/**
 * A finished montage. It holds the pixels of all its fields. The images of a large one are rendered
 * when they are asked for, and are absent if they do not fit in memory and a pyramid was written.
 */
public final class MontageResult extends RegistrationResult {

  private final Optional<MontagePixels> rendered;
  private final Output output;

  MontageResult(Rendering rendering, Output output) {
    super(rendering);
    this.output = output;
    rendered = ((MontageRendering) rendering).pixels;
  }

  /** The name that each input has in the results, in the order of the inputs. */
  public List<String> inputNames() {
    return Lists.map(registered.read.images, image -> image.name);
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
    return NewImages.toImagePlus(name, image.source.picture());
  }

  /** A new image with the fields' outlines and names as its overlay, unless none was rendered. */
  public Optional<ImagePlus> montage() {
    return rendered.flatMap(pixels -> pixels.montage().map(all -> image("Montage", all, pixels)));
  }

  /** A new image of the source map, if the settings asked for one. */
  public Optional<ImagePlus> sourceMap() {
    return rendered.flatMap(
        pixels -> pixels.sourceMap().map(map -> image("Montage sources", map, pixels)));
  }

  /** A new stack with one field on each slice, if the settings asked for one. */
  public Optional<ImagePlus> stack(Progress progress) {
    return rendered
        .filter(MontagePixels::hasStack)
        .map(
            pixels -> {
              ImagePlus stack =
                  NewImages.toStack(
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
    return rendered
        .filter(any -> registered.volumes.canFuse())
        .map(
            any ->
                output
                    .target
                    .path()
                    .map(
                        folder ->
                            SourceVolume.openVirtual(folder.resolve(ResultFile.VOLUME.fileName())))
                    .orElseGet(() -> registered.volumes.fused(progress)));
  }

  /**
   * The montage's own pixels, not a copy, unless none were rendered. The axes are x, y and channel
   * if there are several.
   */
  public Optional<RandomAccessibleInterval<? extends RealType<?>>> montageImg() {
    return rendered.flatMap(MontagePixels::montage).map(Intervals::of);
  }

  /** The {@link #volume}, fused now in memory, with the axes A-scan, depth and B-scan. */
  public Optional<RandomAccessibleInterval<? extends RealType<?>>> volumeImg(Progress progress) {
    return rendered
        .filter(pixels -> registered.volumes.canFuse())
        .map(pixels -> Intervals.of(registered.volumes.fused(progress)));
  }

  private ImagePlus image(String title, Picture picture, MontagePixels pixels) {
    ImagePlus image = NewImages.toImagePlus(title, picture);
    image.setCalibration(pixels.calibration());
    image.setOverlay(FieldOutlines.overlay(registered.registration));
    if (picture.depth() == Picture.Depth.FLOAT && picture.channelCount() == 1) {
      float[] range = Preview.greyRange(picture);
      image.setDisplayRange(range[0], range[1]);
    }
    registered.volumes.drawOn(image, MontageCanvas.NAME);
    return registered.heldOn(MontageCanvas.NAME).putOn(image);
  }
}
