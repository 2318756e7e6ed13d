package retinamontage.fiji;

import ij.measure.ResultsTable;
import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.Projection;
import retinamontage.workflow.BatchResult;
import retinamontage.workflow.BatchStitcher;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.MontageSettings.Extra;
import retinamontage.workflow.Shard;

/** Stitches every eye of a study from disk to disk, and shows the summary. */
@Plugin(
    type = Command.class,
    menuPath = RetinaCommand.MENU + "Batch Retinal Montage...",
    attrs = @Attr(name = Recording.NOT_BY_FIJI),
    headless = true)
public final class BatchRetinalMontage extends RetinaCommand {
  @Parameter(
      label = "Study folder",
      description = "Holds one subfolder for each eye, at any depth.",
      style = FileWidget.DIRECTORY_STYLE,
      persist = false,
      required = false)
  @Nullable File root;

  @Parameter(
      label = "Or a manifest",
      description =
          "A CSV table with the columns eye, file and, optionally, landmarks, laterality and"
              + " axial_length.",
      persist = false,
      required = false)
  @Nullable File manifest;

  @Parameter(
      label = "Save to folder",
      description = "Gets a folder for each eye, and a summary. Choose it again to resume.",
      style = FileWidget.DIRECTORY_STYLE,
      persist = false,
      required = false)
  @Nullable File output;

  @Parameter(
      label = "Projection",
      description = "Stereographic keeps shapes, and equal-area keeps areas.",
      choices = {"stereographic", "equal-area", "reference"},
      persist = false,
      required = false)
  String projection = Projection.STEREOGRAPHIC.label();

  @Parameter(
      label = "Blending",
      description = "Multiband hides the seams; none leaves intensities untouched.",
      choices = {MontageInputs.MULTIBAND, "feather", "none"},
      persist = false,
      required = false)
  String blending = MontageInputs.MULTIBAND;

  @Parameter(
      label = "Scale (1 = full resolution)",
      description = "Montage pixels for each pixel of the reference field.",
      min = "0",
      stepSize = "0.1",
      style = "format:0.00#",
      persist = false,
      required = false)
  double scale = 1;

  @Parameter(
      label = CommonInputs.FIELD_LABEL,
      description = CommonInputs.FIELD_HELP,
      min = "0",
      style = "format:0.0",
      persist = false,
      required = false)
  double fieldofview;

  @Parameter(
      label = CommonInputs.LENGTH_LABEL,
      description = "For eyes without one in the manifest. Automatic: from DICOM, else 24.",
      min = "0",
      style = "format:0.00",
      persist = false,
      required = false)
  double axiallength;

  @Parameter(
      label = "Folders are OCT volumes",
      description = "The folder above them is then the eye. Stacks are volumes anyway.",
      attrs = @Attr(name = ONCE),
      persist = false,
      required = false)
  boolean volumes;

  @Parameter(
      label = "Stitch finished eyes again",
      description = "Otherwise they stay, unless their files or these settings have changed.",
      attrs = @Attr(name = ONCE),
      persist = false,
      required = false)
  boolean overwrite;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String reference = "";

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String interpolation = MontageInputs.CUBIC;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  int channel;

  @Parameter(
      label = CommonInputs.GEOMETRY_LABEL,
      description = CommonInputs.GEOMETRY_HELP,
      attrs = @Attr(name = SCRIPTS_ONLY),
      persist = false,
      required = false)
  boolean geometryonly;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String slab = EnFaceInputs.SLAB;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String statistic = EnFaceInputs.MEAN;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String spacing = "";

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean keepstripes;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean stack;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean sourcemap;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean coordinatesonly;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean exportlandmarks;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean exporttiles;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String shard = "";

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean merge;

  /** Whether the table replaces Fiji's Results, where a headless macro can read it. */
  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean results;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ResultsTable table;

  @Override
  void execute(Progress progress) {
    BatchResult result =
        BatchStitcher.of(study(), settings(), CommonInputs.output(output, overwrite))
            .withVolumes(volumes)
            .run(shard.isEmpty() ? null : Shard.parse(shard), merge, progress);
    Windows.log(result.messages());
    table = result.table();
    Windows.show(table, "Batch summary", results);
    if (!result.isComplete()) {
      markPartlyDone();
    }
  }

  private Path study() {
    Optional<Path> folder = CommonInputs.path(root);
    Optional<Path> list = CommonInputs.path(manifest);
    if (folder.isPresent() == list.isPresent()) {
      throw new InputException(
          folder.isPresent()
              ? "Both a study folder and a manifest are given. Keep one."
              : "There is no study. Give its folder (root), or a manifest.");
    }
    return folder.orElseGet(list::get);
  }

  private MontageSettings settings() {
    MontageSettings settings =
        MontageSettings.defaults()
            .withOptics(CommonInputs.optics(fieldofview, axiallength))
            .withProjection(Projection.labelled(projection))
            .withScale(scale)
            .withEnFace(EnFaceInputs.settings(slab, statistic, spacing, keepstripes))
            .withGeometryOnly(geometryonly)
            .withCoordinatesOnly(coordinatesonly)
            .with(Extra.STACK, stack)
            .with(Extra.SOURCE_MAP, sourcemap)
            .with(Extra.LANDMARKS, exportlandmarks)
            .with(Extra.TILES, exporttiles);
    return MontageInputs.withChoices(settings, blending, interpolation, channel, reference);
  }
}
