package retinamontage.fiji;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.roi.RoiOutline;
import retinamontage.io.roi.RoiWriter;
import retinamontage.io.table.PointTable;
import retinamontage.option.Arguments;
import retinamontage.option.Commands;
import retinamontage.option.Option;
import retinamontage.option.Option.Page;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.MontageCanvas;
import retinamontage.surface.Point2;
import retinamontage.workflow.FolderApplier;
import retinamontage.workflow.MeasureSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.PointMapper;
import retinamontage.workflow.RegistrationApplier;
import retinamontage.workflow.RegistrationExporter;

/** Carries an image, a label mask, ROIs or points to another registered image or the montage. */
@Plugin(type = Command.class, name = "Apply Retinal Registration...", headless = true)
public final class ApplyRetinalRegistration extends TableCommand {
  private static final String PIXELS = "Pixels";
  private static final String LABELS = "Labels";
  private static final String ROIS = "ROIs";

  private static final String MAPPING = "Mapping";
  private static final String AREAS = "Areas";
  private static final Option<Path> FOLDER =
      CommonInputs.FOLDER
          .help("Each image and file of ROIs in it is carried into the folder to save to.")
          .row(Page.EXPERT, "Folder of masks (empty = this image)");
  private static final Option<String> CARRY =
      Option.ofText("carry")
          .or(PIXELS)
          .offering(PIXELS, LABELS, ROIS, MAPPING, AREAS)
          .help(
              "The image's pixels; its labels, with no new values; or ROIs and points. Or save the mapping, or each pixel's area, for other tools.")
          .row(Page.MAIN, "Carry")
          .styled("radioButtonHorizontal")
          .kept();

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus warped;

  @Parameter(type = ItemIO.OUTPUT)
  List<Roi> carried = Collections.emptyList();

  @Override
  List<Option<?>> options() {
    return optionsOf(
        Commands.APPLY,
        ChosenRegistration.REGISTRATION.row(Page.MAIN, "Registration (empty = of the open images)"),
        CommonInputs.IMAGE.help("The image to carry, or the one that the ROIs are on."),
        CARRY,
        CommonInputs.ROIS
            .help("A .roi file, ROI zip, GeoJSON or CSV table to carry in place of the image.")
            .row(Page.EXPERT, "ROI or point file (empty = this image)"),
        CommonInputs.ROI_MANAGER,
        FOLDER,
        Arguments.AREAS,
        Options.FIELD_OF_VIEW.row(
            Page.EXPERT, "Field of view, for areas (degrees; empty = as registered)"),
        Options.PIXEL_SPACING.row(
            Page.EXPERT, "Pixel spacing, for areas (mm; empty = as registered)"),
        Options.AXIAL_LENGTH.row(
            Page.EXPERT, "Axial length, for areas (mm; empty = as registered)"),
        RESULTS);
  }

  @Override
  void prepareDialog() {
    // Exports, folders and files of ROIs need no image.
    findOrActive(CommonInputs.IMAGE).ifPresent(image -> suggest(CommonInputs.IMAGE, image));
  }

  @Override
  void execute(Progress progress) {
    Optional<String> from = given.find(Arguments.FROM);
    Optional<ImagePlus> image = findOrActive(CommonInputs.IMAGE);
    PointMapper mapper =
        ChosenRegistration.of(given, image)
            .orElseGet(
                () ->
                    ChosenRegistration.amongOpenImages(
                        from.orElseGet(
                            () -> image.map(ImagePlus::getTitle).orElse(MontageCanvas.NAME))));
    mapper.cautions().forEach(Windows::log);
    if (given.has(Arguments.AREAS) || given.get(CARRY).equals(AREAS)) {
      exportAreas(mapper, progress);
      return;
    }
    refuse(
        "unless areas are saved",
        Options.FIELD_OF_VIEW,
        Options.PIXEL_SPACING,
        Options.AXIAL_LENGTH);
    if (given.has(FOLDER) && !given.get(CARRY).equals(MAPPING)) {
      carryFolder(mapper, progress);
      return;
    }
    String source = namedOrShown(Arguments.FROM, mapper);
    String target = given.find(Arguments.TO).orElseGet(() -> usualTarget(mapper, source));
    if (given.get(CARRY).equals(MAPPING)) {
      refuseCarrying();
      RegistrationExporter.of(mapper)
          .writeMapping(source, target, Output.of(given), progress)
          .forEach(Windows::log);
      logSaved("The mapping from " + source + " to " + target + " is");
    } else {
      carry(mapper, source, target, progress);
    }
  }

  /** On the target if one is named, else on the image itself. */
  private void exportAreas(PointMapper mapper, Progress progress) {
    refuseCarrying();
    refuse("on areas, which are those of the target", Arguments.FROM);
    String on = namedOrShown(Arguments.TO, mapper);
    MeasureSettings scale = MeasureSettings.of(given, Collections.emptyList());
    RegistrationExporter.of(mapper)
        .writeAreas(on, scale, Output.of(given), progress)
        .forEach(Windows::log);
    logSaved("The areas of the pixels of " + on + " are");
  }

  private void carryFolder(PointMapper mapper, Progress progress) {
    refuse("on a folder", CommonInputs.ROIS, CommonInputs.ROI_MANAGER);
    String target =
        given
            .find(Arguments.TO)
            .orElseGet(
                () ->
                    given.has(Arguments.FROM)
                        ? usualTarget(mapper, given.get(Arguments.FROM))
                        : MontageCanvas.NAME);
    if (!FolderApplier.of(mapper, target, carrying())
        .apply(given.get(FOLDER), Output.of(given), Windows::log, progress)
        .isEmpty()) {
      markPartlyDone();
    }
    logSaved("The files on " + target + " are");
  }

  private void logSaved(String subject) {
    Windows.log(subject + " in " + given.get(Arguments.OUTPUT));
  }

  private void refuseCarrying() {
    refuse(
        "on an export",
        CommonInputs.ROIS,
        CommonInputs.ROI_MANAGER,
        FOLDER,
        Arguments.LABELS,
        Options.INTERPOLATION);
  }

  private void refuse(String when, Option<?>... idle) {
    for (Option<?> option : idle) {
      if (given.has(option)) {
        throw InputException.format(
            "%s has no effect %s. Leave it out.", StringUtils.capitalize(option.toString()), when);
      }
    }
  }

  private void carry(PointMapper mapper, String source, String target, Progress progress) {
    RegistrationApplier plain =
        RegistrationApplier.between(mapper, source, target).withMessagesTo(Windows::log);
    RegistrationApplier applier =
        Arguments.ofCarrying(carrying()).map(plain::withInterpolation).orElse(plain);
    Output file = Output.of(given);
    Optional<Path> roiFile = Selections.file(given);
    if (roiFile.isPresent()) {
      carried = applier.carry(roiFile.get(), file);
    } else if (given.has(CommonInputs.ROI_MANAGER)) {
      carried = applier.carry(Selections.managed(), file);
    } else if (given.get(CARRY).equals(ROIS)) {
      mapper.checkSize(source, shown());
      carried = applier.carry(Selections.of(shown()), file);
    } else {
      warped = applier.warp(shown(), file, progress);
      Windows.showResult(warped);
      return;
    }
    if (RoiWriter.areAllPoints(carried)) {
      showPoints(mapper, source, target);
    }
    Optional<ImagePlus> stack =
        Windows.openImages().stream()
            .filter(
                image ->
                    image.getStackSize() > 1
                        && image.getTitle().equals(target)
                        && !applier.fitsTarget(image))
            .findAny();
    if (stack.isPresent()) {
      Windows.log(
          ScanViews.place(
              carried, ScanViews.checked(OpenScan.ofRaster(stack.get()), target, mapper)));
    } else {
      showRois(applier, target);
    }
  }

  private static String usualTarget(PointMapper mapper, String source) {
    List<String> others = new ArrayList<>(mapper.names());
    boolean fromField = others.remove(source);
    return !fromField || others.size() == 1 ? others.get(0) : MontageCanvas.NAME;
  }

  /** What was given, with the choice of labels as the command line has it. */
  private Settings carrying() {
    boolean labels = given.get(CARRY).equals(LABELS);
    if (labels && given.has(Options.INTERPOLATION)) {
      throw new InputException(
          "The interpolation has no effect on labels, which take the nearest pixel. Leave it automatic.");
    }
    return labels ? given.with(Arguments.LABELS, true) : given;
  }

  private void showPoints(PointMapper mapper, String source, String target) {
    List<Point2> points = new ArrayList<>();
    carried.forEach(roi -> points.addAll(RoiOutline.paths(roi).get(0)));
    double[] errorsPx = mapper.errorsPx(mapper.map(points, target, source), source, target);
    showTable(PointTable.withErrors(points, errorsPx).toResultsTable(), "Carried Points");
    if (!mapper.hasErrorBounds()) {
      Windows.log(PointTable.NO_BOUNDS);
    }
  }

  /** On the target if it is open, else in the ROI Manager. */
  private void showRois(RegistrationApplier applier, String target) {
    ImagePlus open = null;
    for (ImagePlus candidate : Windows.openImages()) {
      String title = candidate.getTitle();
      if (!applier.fitsTarget(candidate)) {
        continue;
      }
      boolean isNamed =
          target.equals(MontageCanvas.NAME)
              ? PointMapper.isMontageName(title)
                  || PointMapper.heldBy(candidate)
                      .flatMap(PointMapper::holder)
                      .filter(target::equals)
                      .isPresent()
              : title.equals(target);
      open = isNamed ? candidate : open;
    }
    String where = "";
    if (open != null && carried.size() == 1) {
      Selections.select(open, carried.get(0));
      where = " It is the selection of " + open.getTitle() + ".";
    } else if (open != null) {
      Selections.addToOverlay(open, carried);
      where = " They are in the overlay of " + open.getTitle() + ".";
    } else if (!GraphicsEnvironment.isHeadless()) {
      carried.forEach(RoiManager.getRoiManager()::addRoi);
      where = " That image is not open, so see the end of the ROI Manager's list.";
    }
    Windows.log("ROIs carried to " + target + ": " + carried.size() + "." + where);
  }

  /** The registered image that the option names, else the one that is shown. */
  private String namedOrShown(Option<String> option, PointMapper mapper) {
    if (!given.has(option) && !findOrActive(CommonInputs.IMAGE).isPresent()) {
      throw InputException.format(
          "No image is open. Open one, or set %s to one of %s.",
          option, String.join(", ", mapper.names()));
    }
    return given.find(option).orElseGet(() -> mapper.nameOf(shown()));
  }

  private ImagePlus shown() {
    if (!findOrActive(CommonInputs.IMAGE).isPresent()) {
      throw new InputException("Open the image to carry, or the one that the ROIs are on.");
    }
    return imageOrActive(CommonInputs.IMAGE);
  }
}
