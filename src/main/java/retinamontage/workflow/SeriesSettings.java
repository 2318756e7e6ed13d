package retinamontage.workflow;

import java.nio.file.Path;
import retinamontage.core.InputException;
import retinamontage.io.EditsFile;
import retinamontage.option.Options;
import retinamontage.option.Settings;

/** How a series is aligned. Each {@code with} method checks its value and returns a copy. */
public final class SeriesSettings {
  final Settings values;

  private SeriesSettings(Settings values) {
    this.values = values;
  }

  public static SeriesSettings defaults() {
    return new SeriesSettings(Settings.NONE.with(Options.SERIES, true));
  }

  /** Takes a front end's options. */
  public static SeriesSettings of(Settings given) {
    if (given.changesAny(Options.OF_MONTAGE)) {
      throw new InputException(
          "A series is laid on its reference's pixels, so the options that shape or export a montage have no effect. Leave them out.");
    }
    return new SeriesSettings(given.with(Options.SERIES, true));
  }

  /** Takes what a series shares with a montage, such as the optics and the reference. */
  public static SeriesSettings of(MontageSettings shared) {
    return of(shared.values);
  }

  /** Crops the stack to what all frames show. */
  public SeriesSettings withCrop(boolean toCommonArea) {
    return new SeriesSettings(values.with(Options.CROP, toCommonArea));
  }

  /** Also makes the mean of the good frames. */
  public SeriesSettings withAverage(boolean wanted) {
    return new SeriesSettings(values.with(Options.AVERAGE, wanted));
  }

  /** Takes each stack for one OCT volume, and its en-face image for a frame. */
  public SeriesSettings withVolumes(boolean stacksAreVolumes) {
    return new SeriesSettings(values.with(Options.VOLUMES, stacksAreVolumes));
  }

  /**
   * Keeps the fields of an earlier {@code registration.json} in place, and adds the other inputs.
   */
  public SeriesSettings withAddingTo(Path registration) {
    return new SeriesSettings(values.with(Options.ADD_TO, registration));
  }

  /** Takes all images for one modality of this name. */
  public SeriesSettings withModality(String name) {
    return new SeriesSettings(values.with(Options.MODALITY, name));
  }

  /** Applies an {@code edits.json}, which is read now. */
  public SeriesSettings withEdits(Path file) {
    return new SeriesSettings(values.with(Options.EDITS, EditsFile.read(file)));
  }
}
