package retinamontage.fiji;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.eye.EyeLandmark;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.roi.RoiFiles;
import retinamontage.measure.Masks;
import retinamontage.option.Arguments;
import retinamontage.option.Commands;
import retinamontage.option.LesionOptions;
import retinamontage.option.Option;
import retinamontage.option.Option.Page;
import retinamontage.option.Options;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.LesionGrowth;
import retinamontage.workflow.MapValues;
import retinamontage.workflow.MeasureSettings;
import retinamontage.workflow.MeasuredRows;
import retinamontage.workflow.PointMapper;
import retinamontage.workflow.RetinaMeasurer;

/** Shows the lengths and areas that ROIs have on the curved retina. */
@Plugin(type = Command.class, name = "Measure on Retina...", headless = true)
public final class MeasureOnRetina extends TableCommand {

  private static final Option<Boolean> GRID =
      Option.ofSwitch("grid")
          .help("In the image's overlay. If there is no ROI, its sectors are measured.")
          .row(Page.MAIN, "Draw the ETDRS grid")
          .kept();

  private static final Option<Path> GRID_FILE =
      Option.ofPath("gridfile")
          .help("A .zip file for the ROI Manager.")
          .row(Page.EXPERT, "Save the ETDRS grid (empty = do not)")
          .styled("save");

  @Override
  List<Option<?>> options() {
    return optionsOf(
        Commands.MEASURE,
        CommonInputs.IMAGE.help("The field or the montage that the ROIs are on."),
        CommonInputs.ROIS
            .help(
                "A .roi file, ROI zip, mask or label image. Empty: the image's selection, else its overlay.")
            .row(Page.EXPERT, "ROI file (empty = the image's ROIs)"),
        CommonInputs.ROI_MANAGER,
        ChosenRegistration.REGISTRATION
            .help(
                ChosenRegistration.REGISTRATION.helpText()
                    + " Empty: the image's own; a field is measured alone.")
            .row(Page.MAIN, "Registration (empty = the image's own)"),
        GRID,
        GRID_FILE,
        RESULTS);
  }

  @Override
  void prepareDialog() {
    ImagePlus image =
        Windows.activeImage("Open a field or a montage, and draw what you want to measure.");
    suggest(CommonInputs.IMAGE, image);
    suggest(Arguments.VALUES, ImageProperties.of(image).areOfThickness());
  }

  @Override
  void execute(Progress progress) {
    boolean wantsGrid = given.has(GRID) || given.has(GRID_FILE);
    if (!given.has(Options.SERIES)) {
      measureImage(wantsGrid);
    } else if (wantsGrid || given.has(Arguments.ON)) {
      throw new InputException(
          "The series option takes an aligned stack or its registration.json, and no name or grid.");
    } else {
      LesionsOverTime.measure(given, findOrActive(CommonInputs.IMAGE), this::chosenRois)
          .ifPresent(this::show);
    }
  }

  private void measureImage(boolean wantsGrid) {
    Optional<Path> mask = Selections.file(given).filter(Masks::isOne);
    List<Roi> chosen = mask.isPresent() ? Collections.emptyList() : chosenRois();
    ImagePlus marked =
        given.has(Arguments.ON) ? given.find(CommonInputs.IMAGE).orElse(null) : shown();
    List<Roi> marks = Lists.concat(Selections.inOverlay(marked), chosen);
    RetinaMeasurer measurer = measurer(MeasureSettings.of(given, marks));
    chosen = mask.map(measurer::regionsOf).orElse(chosen);
    boolean areMarks = chosen.stream().allMatch(MeasureOnRetina::isMark);
    if (given.has(Arguments.VALUES)) {
      MapValues values = measurer.values(shown(), areMarks ? Collections.emptyList() : chosen);
      present(values, measurer, "Values on Retina");
      values.chart().ifPresent(Windows::showResult);
    } else {
      List<Roi> rois = wantsGrid && areMarks ? measurer.grid() : chosen;
      present(
          measurer.measure(wantsGrid || !rois.isEmpty() ? rois : Selections.of(shown())),
          measurer,
          "Measurements on Retina");
    }
  }

  /** Adds the rows to the window of earlier runs, unless they are to be Fiji's Results. */
  private void present(MeasuredRows rows, RetinaMeasurer measurer, String title) {
    if (given.has(GRID)) {
      measurer.drawGrid(shown());
    }
    rows.save(given, given.find(GRID_FILE), Collections.emptyList());
    Windows.log(rows.messages());
    table = rows.table();
    ResultsTable earlier = given.has(RESULTS) ? null : ResultsTable.getResultsTable(title);
    if (earlier != null) {
      rows.appendTo(earlier);
    }
    Windows.show(earlier == null ? table : earlier, title, given.has(RESULTS));
  }

  private void show(LesionGrowth growth) {
    Windows.showResult(growth.plot());
    if (given.has(LesionOptions.LESIONS)) {
      showTable(growth.lesionTable(), LesionsOverTime.LESIONS);
    } else {
      showTable(growth.table(), LesionsOverTime.TOTALS);
    }
    if (!growth.leftOut().isEmpty()) {
      markPartlyDone();
    }
  }

  private RetinaMeasurer measurer(MeasureSettings settings) {
    String on = given.find(Arguments.ON).orElse("");
    Optional<PointMapper> chosen = ChosenRegistration.of(given, findOrActive(CommonInputs.IMAGE));
    if (chosen.isPresent()) {
      PointMapper mapper = chosen.get();
      String name = on.isEmpty() ? mapper.nameOf(shown()) : on;
      if (given.has(CommonInputs.IMAGE) || on.isEmpty() || given.has(GRID)) {
        mapper.checkSize(name, shown());
      }
      return RetinaMeasurer.on(mapper, name, settings);
    }
    if (!on.isEmpty()) {
      throw new InputException(
          "The name \""
              + on
              + "\" has no effect without a registration. Choose one, or clear the name.");
    }
    return RetinaMeasurer.on(ImageInput.of(shown()), settings);
  }

  private List<Roi> chosenRois() {
    Optional<Path> file = Selections.file(given);
    if (file.isPresent()) {
      return RoiFiles.read(file.get());
    }
    if (given.has(CommonInputs.ROI_MANAGER)) {
      return Selections.managed();
    }
    ImagePlus open = findOrActive(CommonInputs.IMAGE).orElse(null);
    boolean isBare =
        open == null || (open.getRoi() == null && Selections.inOverlay(open).isEmpty());
    return isBare ? Collections.emptyList() : Selections.of(shown());
  }

  private static boolean isMark(Roi roi) {
    return roi.getType() == Roi.POINT && EyeLandmark.named(roi.getName()).isPresent();
  }

  private ImagePlus shown() {
    return imageOrActive(CommonInputs.IMAGE);
  }
}
