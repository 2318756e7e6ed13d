package retinamontage.fiji;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.ItemVisibility;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.Projection;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageResult;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.MontageSettings.Extra;

/** Stitches open images or a folder, and shows the montage and its pairs. */
@Plugin(
    type = Command.class,
    menuPath = RetinaCommand.MENU + "Stitch Retinal Montage...",
    attrs = @Attr(name = Recording.NOT_BY_FIJI),
    headless = true)
public final class StitchRetinalMontage extends RetinaCommand {
  @Parameter(
      label = "Images (empty = all that are open)",
      description = "Titles of open images, or paths of files, with | between them.",
      attrs = @Attr(name = ONCE),
      persist = false,
      required = false)
  String images = "";

  @Parameter(
      label = "Or a folder of fields",
      description = "Its images are stitched in place of the open ones, with their landmark files.",
      style = FileWidget.DIRECTORY_STYLE,
      persist = false,
      required = false)
  @Nullable File input;

  @Parameter(
      label = "Reference (empty = the most central)",
      description = "The name of the field that sets the centre, orientation and resolution.",
      attrs = {@Attr(name = EXPERT), @Attr(name = ONCE)},
      persist = false,
      required = false)
  String reference = "";

  @Parameter(
      label = "Projection",
      description = "Stereographic keeps shapes, equal-area areas; reference is that field's view.",
      choices = {"stereographic", "equal-area", "reference"},
      persist = false,
      required = false)
  String projection = Projection.STEREOGRAPHIC.label();

  @Parameter(
      label = "Blending",
      description = "Multiband hides seams, feather averages, none leaves intensities untouched.",
      choices = {MontageInputs.MULTIBAND, "feather", "none"},
      persist = false,
      required = false)
  String blending = MontageInputs.MULTIBAND;

  @Parameter(
      choices = {MontageInputs.CUBIC, "linear", "nearest"},
      attrs = @Attr(name = SCRIPTS_ONLY),
      persist = false,
      required = false)
  String interpolation = MontageInputs.CUBIC;

  @Parameter(
      label = "Scale (1 = full resolution)",
      description = "Montage pixels for each pixel of the reference.",
      min = "0",
      stepSize = "0.1",
      style = "format:0.00#",
      persist = false,
      required = false)
  double scale = 1;

  @Parameter(
      label = CommonInputs.CHANNEL_LABEL,
      description = CommonInputs.CHANNEL_HELP,
      min = "0",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  int channel;

  @Parameter(
      label = CommonInputs.GEOMETRY_LABEL,
      description = CommonInputs.GEOMETRY_HELP,
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean geometryonly;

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
      description = CommonInputs.LENGTH_HELP,
      min = "0",
      style = "format:0.00",
      persist = false,
      required = false)
  double axiallength;

  @Parameter(
      label = "Folders are OCT volumes",
      description = "Each subfolder holds the B-scans of one volume. Stacks are volumes anyway.",
      attrs = {@Attr(name = EXPERT), @Attr(name = ONCE)},
      persist = false,
      required = false)
  boolean volumes;

  @Parameter(
      label = EnFaceInputs.SLAB_LABEL,
      description = EnFaceInputs.SLAB_HELP,
      attrs = {@Attr(name = EXPERT), @Attr(name = ONCE)},
      persist = false,
      required = false)
  @Nullable String slab = EnFaceInputs.SLAB;

  @Parameter(
      label = EnFaceInputs.SPACING_LABEL,
      description = EnFaceInputs.SPACING_HELP,
      attrs = {@Attr(name = EXPERT), @Attr(name = ONCE)},
      persist = false,
      required = false)
  @Nullable String spacing = "";

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  String statistic = EnFaceInputs.MEAN;

  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean keepstripes;

  @Parameter(
      label = "Stack of the warped fields",
      description = "Also makes a stack with one untouched field on each slice.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean stack;

  @Parameter(
      label = "Source map",
      description = "Also makes an image of which field each pixel came from.",
      attrs = @Attr(name = EXPERT),
      persist = false,
      required = false)
  boolean sourcemap;

  @Parameter(
      label = "Coordinates only",
      description = "Registers the fields, but renders nothing.",
      attrs = {@Attr(name = EXPERT), @Attr(name = ONCE)},
      persist = false,
      required = false)
  boolean coordinatesonly;

  /** Whether the pairs open in a window for editing, as they do after the dialog. */
  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean review;

  @Parameter(
      label = CommonInputs.OUTPUT_LABEL,
      description = CommonInputs.OUTPUT_HELP,
      style = FileWidget.DIRECTORY_STYLE,
      persist = false,
      required = false)
  @Nullable File output;

  @Parameter(
      label = "Save landmarks for other tools",
      description = "For each overlap, a BigWarp table and point ROIs in partner order.",
      attrs = {@Attr(name = EXPERT), @Attr(name = ONCE)},
      persist = false,
      required = false)
  boolean exportlandmarks;

  @Parameter(
      label = "Save warped tiles",
      description = "The warped fields and a TileConfiguration.txt, for Grid/Collection Stitching.",
      attrs = {@Attr(name = EXPERT), @Attr(name = ONCE)},
      persist = false,
      required = false)
  boolean exporttiles;

  @Parameter(
      label = CommonInputs.OVERWRITE_LABEL,
      description = CommonInputs.OVERWRITE_HELP,
      attrs = @Attr(name = ONCE),
      persist = false,
      required = false)
  boolean overwrite;

  @Parameter(
      label = MoreOptions.LABEL,
      description = "The reference field, the channel, OCT, further images, and exports.",
      visibility = ItemVisibility.INVISIBLE,
      persist = false,
      required = false)
  boolean more;

  /** Whether the table replaces Fiji's Results, where a headless macro can read it. */
  @Parameter(attrs = @Attr(name = SCRIPTS_ONLY), persist = false, required = false)
  boolean results;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ResultsTable table;

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus montage;

  @Override
  void prepareDialog() {
    review = true;
  }

  @Override
  void execute(Progress progress) {
    if (review && GraphicsEnvironment.isHeadless()) {
      throw new InputException("The option review needs a display. Leave it out.");
    }
    ChosenFields fields = new ChosenFields(images, CommonInputs.path(input));
    MontageResult result =
        ImageStitcher.stitch(
            fields.inputs(volumes), settings(), CommonInputs.output(output, overwrite), progress);
    montage = MontageWindows.show(result, progress);
    table = result.table();
    if (review) {
      PairEditor.open(result, fields.openImages(result), montage, CommonInputs.path(output));
    }
    if (results || !review) {
      Windows.show(table, MontageWindows.TABLE, results);
    }
    if (!result.leftOut().isEmpty()) {
      markPartlyDone();
      if (review) {
        MontageWindows.warnOfLeftOut(result);
      }
    }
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
            .withImagesShown(true)
            .with(Extra.STACK, stack)
            .with(Extra.SOURCE_MAP, sourcemap)
            .with(Extra.LANDMARKS, exportlandmarks)
            .with(Extra.TILES, exporttiles);
    return MontageInputs.withChoices(settings, blending, interpolation, channel, reference);
  }
}
