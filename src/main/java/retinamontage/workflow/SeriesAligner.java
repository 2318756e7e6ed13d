package retinamontage.workflow;

import java.util.List;
import retinamontage.core.Progress;
import retinamontage.option.Settings;
import retinamontage.run.Adding;
import retinamontage.run.Pipeline;

/**
 * Aligns the visits of one eye, or the frames of an angiogram, by the joint fit of a montage.
 *
 * <pre>{@code
 * SeriesResult result =
 *     SeriesAligner.align(
 *         FieldFiles.series(Arrays.asList(Paths.get("test-images/series/visits.csv")), false),
 *         SeriesSettings.defaults().withCrop(true),
 *         Output.to(Paths.get("results")),
 *         Progress.NONE);
 * }</pre>
 */
public final class SeriesAligner {
  private SeriesAligner() {}

  /**
   * Reads the frames, registers them, and writes the results to a folder, if any. A frame that
   * cannot be placed stays in the stack as an empty one, and is named in the result.
   *
   * @param inputs images or stacks, in the order of time; they must not change until the result's
   *     images have been taken
   * @throws retinamontage.core.InputException if an input, a setting or the output folder cannot be
   *     used
   * @throws retinamontage.core.NoMatchException if no two frames join
   */
  public static SeriesResult align(
      List<ImageInput> inputs, SeriesSettings settings, Output output, Progress progress) {
    Settings values = Adding.resolved(ImageInput.withEyeOf(inputs, settings.values));
    return new SeriesResult(
        new Pipeline(values, progress).run(ImageInput.sources(inputs), output.target), output);
  }
}
