package retinamontage.workflow;

import java.nio.file.Path;
import retinamontage.core.InputException;
import retinamontage.io.EditsFile;

/** How a series is aligned. Each {@code with} method returns a copy. */
public final class SeriesSettings {
  final Settings values;

  private SeriesSettings(Settings values) {
    this.values = values;
  }

  /** {@return settings that lay all frames on the whole of the first} */
  public static SeriesSettings defaults() {
    return of(MontageSettings.defaults());
  }

  /**
   * {@return settings that register the frames as those of a montage would}
   *
   * @param shared the optics, reference, channel, en-face projection, interpolation and whether
   *     positions alone count
   * @throws InputException if they hold a setting that only a montage has
   */
  public static SeriesSettings of(MontageSettings shared) {
    Settings rest =
        shared.values.with(
            copy -> {
              copy.geometryOnly = false;
              copy.enFace = null;
              copy.interpolation = null;
            });
    if (!rest.extras.isEmpty() || !rest.toRecord().equals(new Settings().toRecord())) {
      throw new InputException(
          "A series is laid on its reference's pixels, so the options that shape or export a montage have no effect. Leave them out.");
    }
    return new SeriesSettings(shared.values.with(copy -> copy.isSeries = true));
  }

  /**
   * {@return a copy that crops the stack, or not}
   *
   * @param toCommonArea whether to keep only what all placed frames show
   */
  public SeriesSettings withCrop(boolean toCommonArea) {
    return new SeriesSettings(values.with(copy -> copy.crop = toCommonArea));
  }

  /**
   * {@return a copy with or without an average}
   *
   * @param wanted whether to make the mean of the frames, without the poor ones
   */
  public SeriesSettings withAverage(boolean wanted) {
    return new SeriesSettings(values.with(copy -> copy.average = wanted));
  }

  /**
   * {@return a copy for stacks of B-scans, or of frames}
   *
   * @param stacksAreVolumes whether a stack is one OCT volume, whose en-face image is one frame
   */
  public SeriesSettings withVolumes(boolean stacksAreVolumes) {
    return new SeriesSettings(values.with(copy -> copy.stacksAreVolumes = stacksAreVolumes));
  }

  /**
   * {@return a copy that applies the edits of a review}
   *
   * @param file an {@code edits.json}, which is read now
   */
  public SeriesSettings withEdits(Path file) {
    return new SeriesSettings(values.with(copy -> copy.edits = EditsFile.read(file)));
  }
}
