package retinamontage.workflow;

import ij.ImagePlus;
import ij.gui.Roi;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.eye.CameraKind;
import retinamontage.field.Origin;
import retinamontage.field.Source;
import retinamontage.option.Options;
import retinamontage.option.Settings;

/**
 * An image, and where its landmarks come from: by default its own point selection or overlay.
 * Nothing is read before a workflow runs, and the image is never changed. Each {@code with} method
 * returns a copy.
 */
public final class ImageInput {
  final Source source;

  ImageInput(Source source) {
    this.source = source;
  }

  static List<Source> sources(List<ImageInput> inputs) {
    return Lists.map(inputs, input -> input.source);
  }

  /** As in a batch, what a manifest says of the eye comes before the settings. */
  static Settings withEyeOf(List<ImageInput> inputs, Settings settings) {
    Settings all = settings;
    for (ImageInput input : inputs) {
      all =
          all.plus(
              input.source.settings(), Arrays.asList(Options.AXIAL_LENGTH, Options.LATERALITY));
    }
    return all;
  }

  /** An image, or a volume: a file of several slices, or a folder of B-scans. */
  public static ImageInput of(Path file) {
    return new ImageInput(new Source(new Origin(file, Optional.empty())));
  }

  /** An open image, or a volume as a stack. It is named by its title. */
  public static ImageInput of(ImagePlus image) {
    return new ImageInput(new Source(new Origin(image)));
  }

  /**
   * An imglib2 image, such as a {@code Dataset}, with the axes x, y and optionally channel. Its
   * minimum is pixel (0, 0), and it has no calibration and no landmarks. Three unsigned 8-bit
   * channels count as RGB, and types other than unsigned 8 and 16 bits as floats.
   */
  public static ImageInput of(String name, RandomAccessibleInterval<? extends RealType<?>> image) {
    return new ImageInput(
        new Source(new Origin(name, () -> Intervals.toImage(name, image), false)));
  }

  /** An OCT volume, as {@link VolumeInput#of(String, RandomAccessibleInterval)} takes it. */
  public static ImageInput ofVolume(
      String name, RandomAccessibleInterval<? extends RealType<?>> volume) {
    return new ImageInput(new Source(VolumeInput.of(name, volume).origin));
  }

  /** Takes the landmarks from a {@code .roi} file, a ROI zip or a table. */
  public ImageInput withLandmarks(Path file) {
    return new ImageInput(source.with(Options.LANDMARKS, file));
  }

  /** Takes the landmarks from points, and from the centres of small ovals and rectangles. */
  public ImageInput withLandmarks(List<? extends Roi> rois) {
    return new ImageInput(source.withLandmarks(rois));
  }

  /** Matches on this channel, counted from 1. */
  public ImageInput withChannel(int channel) {
    return new ImageInput(source.with(Options.CHANNEL, channel));
  }

  /** Searches only within a ROI file's areas, or where an image is not 0. */
  public ImageInput withMask(Path file) {
    return new ImageInput(source.with(Options.MASK, file));
  }

  /** Projects an OCT volume otherwise. */
  public ImageInput withEnFace(EnFaceSettings settings) {
    return new ImageInput(
        source.with(source.settings().replacing(Options.EN_FACE, settings.values)));
  }

  /** Names the camera that took this image, whatever the settings say. */
  public ImageInput withCamera(CameraKind kind) {
    return new ImageInput(source.with(Options.CAMERA, kind));
  }

  /** Gives its time, or a stack's first frame's, from any origin that all inputs share. */
  public ImageInput withTimeSeconds(double seconds) {
    return new ImageInput(source.at(source.visit().withSeconds(seconds)));
  }

  /** Names its visit. The images of one name are one visit, whatever their dates. */
  public ImageInput withVisit(String name) {
    return new ImageInput(source.at(source.visit().named(name)));
  }

  /**
   * Takes the folder that its file lies in for its visit.
   *
   * @throws InputException if it has no file
   */
  public ImageInput inVisitOfFolder() {
    Path file =
        source
            .origin
            .path()
            .orElseThrow(
                () ->
                    new InputException(
                        source.origin.name
                            + " is saved in no folder, so the visits option cannot tell its visit. Save it in that visit's folder."));
    return new ImageInput(
        source.at(source.visit().inFolder(file.toAbsolutePath().resolveSibling(""))));
  }

  /** Names its modality, in place of what its header or its pixels tell. */
  public ImageInput withModality(String name) {
    return new ImageInput(source.with(Options.MODALITY, name));
  }

  /** Takes those of a front end's options that choose an image's pixels and landmarks. */
  public ImageInput with(Settings given) {
    return new ImageInput(source.with(source.settings().plus(given, Options.OF_IMAGE)));
  }
}
