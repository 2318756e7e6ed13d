package retinamontage.workflow;

import java.util.List;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.registration.Correspondence;
import retinamontage.review.EditedTable;
import retinamontage.run.Adding;
import retinamontage.run.Pipeline;

/**
 * Stitches fields of one eye, in any order, into a montage.
 *
 * <pre>{@code
 * MontageResult result =
 *     ImageStitcher.stitch(
 *         FieldFiles.inputs(Arrays.asList(Paths.get("test-images"))),
 *         MontageSettings.defaults().withProjection(Projection.EQUAL_AREA),
 *         Output.to(Paths.get("results")),
 *         Progress.NONE);
 * Point2 onMontage = result.mapper().map(new Point2(310, 240), "left.jpg", "montage");
 * }</pre>
 */
public final class ImageStitcher {

  private ImageStitcher() {}

  /**
   * Registers and renders two or more fields, and writes the results to a folder, if any. Fields
   * that belong nowhere are left out, and named in the result. Each visit and modality is a layer
   * of its own.
   *
   * @throws InputException if an input, a setting or the output folder cannot be used, or the
   *     montage would not fit into memory
   * @throws retinamontage.core.NoMatchException if no two fields join
   */
  public static MontageResult stitch(
      List<ImageInput> inputs, MontageSettings settings, Output output, Progress progress) {
    return new MontageResult(
        new Pipeline(Adding.resolved(ImageInput.withEyeOf(inputs, settings.values)), progress)
            .run(ImageInput.sources(inputs), output.target),
        output);
  }

  /**
   * Registers and renders the fields of a montage again, as a {@link Review} does after the same
   * edits. An overlap that keeps fewer than three of its pairs counts as a dropped link.
   *
   * @param earlier the montage, which stays as it is
   * @param pairs its {@link MontageResult#pairs}, of which some were moved, added or deleted
   * @param output a folder, which also gets {@code edits.json}, or none
   * @throws retinamontage.core.NoMatchException if no two fields join any more
   */
  public static MontageResult refit(
      MontageResult earlier, List<Correspondence> pairs, Output output, Progress progress) {
    return new MontageResult(
        EditedTable.refit(earlier.rendering, pairs, output.target, progress), output);
  }
}
