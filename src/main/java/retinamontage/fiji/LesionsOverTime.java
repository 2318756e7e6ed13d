package retinamontage.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.roi.RoiFiles;
import retinamontage.measure.VisitOutlines;
import retinamontage.measure.VisitPictures;
import retinamontage.option.Arguments;
import retinamontage.option.LesionOptions;
import retinamontage.option.Option;
import retinamontage.option.Option.Page;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.workflow.GrowthMeasurer;
import retinamontage.workflow.LesionGrowth;
import retinamontage.workflow.MeasureSettings;
import retinamontage.workflow.Output;

/** Follows lesions over an eye's visits. From the menu, it opens a {@link LesionWindow}. */
@Plugin(type = Command.class, name = LesionsOverTime.LABEL, headless = true)
public final class LesionsOverTime extends TableCommand {
  static final String LABEL = "Lesions over Time...";
  static final String LESIONS = "Lesions over time";
  static final String TOTALS = "Area over time";

  /** The window stands in for a dialog, so none of them has a row. */
  @Override
  List<Option<?>> options() {
    return Stream.<Option<?>>of(
            CommonInputs.IMAGE,
            ChosenRegistration.REGISTRATION,
            CommonInputs.ROIS,
            CommonInputs.ROI_MANAGER,
            LesionOptions.TIMES,
            LesionOptions.NO_LESION,
            LesionOptions.PROPOSE,
            Options.FIELD_OF_VIEW,
            Options.PIXEL_SPACING,
            Options.AXIAL_LENGTH,
            Options.FOVEA,
            Options.DISC,
            Options.LATERALITY,
            Arguments.OUTPUT.styled("save"),
            Arguments.OVERWRITE,
            RESULTS)
        .map(option -> option.row(Page.NONE, option.label()))
        .collect(Collectors.toList());
  }

  @Override
  void execute(Progress progress) {
    if (isFromDialog) {
      LesionWindow.open(openStack());
      return;
    }
    Optional<ImagePlus> image = findOrActive(CommonInputs.IMAGE);
    Optional<LesionGrowth> growth = measure(given, image, () -> drawn(given, image));
    if (growth.isPresent()) {
      Windows.showResult(growth.get().picture());
      Windows.show(growth.get().table(), TOTALS, false);
      showTable(growth.get().lesionTable(), LESIONS);
      if (!growth.get().leftOut().isEmpty()) {
        markPartlyDone();
      }
    }
  }

  /** The active image if it is an aligned stack, else the last of those that are open. */
  private static ImagePlus openStack() {
    List<ImagePlus> images = Windows.openImages();
    Optional.ofNullable(WindowManager.getCurrentImage()).ifPresent(images::add);
    return images.stream()
        .filter(image -> image.getNFrames() > 1)
        .reduce((earlier, later) -> later)
        .orElseThrow(
            () ->
                new InputException(
                    "No aligned stack is open. Run Align Retinal Series..., or open its aligned.tif."));
  }

  /** Measures, saves and logs as the options say. It is empty if they ask for proposals instead. */
  static Optional<LesionGrowth> measure(
      Settings given, Optional<ImagePlus> image, Supplier<List<Roi>> drawn) {
    Optional<Path> file = Selections.file(given);
    Optional<Path> registration = given.find(ChosenRegistration.REGISTRATION);
    Optional<ImagePlus> stack =
        registration.isPresent() ? ChosenRegistration.window(registration.get()) : image;
    if (!stack.isPresent() && !registration.isPresent()) {
      throw VisitPictures.noStack();
    }
    MeasureSettings settings = MeasureSettings.of(given, Collections.emptyList());
    GrowthMeasurer measurer =
        (stack.isPresent()
                ? GrowthMeasurer.on(stack.get(), settings)
                : GrowthMeasurer.on(registration.get(), settings))
            .with(given);
    if (given.has(LesionOptions.PROPOSE)) {
      Windows.log(
          measurer.propose(
              file.map(RoiFiles::read).orElseGet(drawn),
              Output.of(given.find(LesionOptions.PROPOSE), given),
              Collections.emptyList()));
      return Optional.empty();
    }
    LesionGrowth growth =
        file.isPresent() ? measurer.measure(file.get()) : measurer.measure(drawn.get());
    growth.save(Output.of(given), Collections.emptyList());
    Windows.log(growth.messages());
    return Optional.of(growth);
  }

  /** All of the ROI Manager's, whichever is selected there, or else the overlay's. */
  static List<Roi> drawn(Settings given, Optional<ImagePlus> image) {
    List<Roi> rois = Selections.inOverlay(image.orElse(null));
    if (given.has(CommonInputs.ROI_MANAGER)) {
      Selections.managed();
      rois.removeIf(roi -> !VisitOutlines.isMark(roi));
      Collections.addAll(rois, RoiManager.getRawInstance().getRoisAsArray());
    }
    return rois;
  }
}
