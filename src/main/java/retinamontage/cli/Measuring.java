package retinamontage.cli;

import ij.gui.Roi;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import retinamontage.core.ExitStatus;
import retinamontage.core.InputException;
import retinamontage.io.ResultFile;
import retinamontage.io.roi.RoiFiles;
import retinamontage.measure.Masks;
import retinamontage.option.Arguments;
import retinamontage.option.LesionOptions;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.workflow.GrowthMeasurer;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.LesionGrowth;
import retinamontage.workflow.MeasureSettings;
import retinamontage.workflow.MeasuredRows;
import retinamontage.workflow.Output;
import retinamontage.workflow.PointMapper;
import retinamontage.workflow.RetinaMeasurer;

/** The function of {@code measure}, whose operands are the source and, perhaps, the ROIs. */
final class Measuring {
  private Measuring() {}

  static ExitStatus measure(List<Path> files, Settings given, Terminal terminal)
      throws IOException {
    if (given.has(Options.SERIES)) {
      return overVisits(files, given, terminal);
    }
    Path source = files.get(0);
    Optional<Path> rois = files.stream().skip(1).findFirst();
    boolean ofValues = given.has(Arguments.VALUES);
    if (ofValues && (given.has(Arguments.ON) || isRegistration(source))) {
      throw new InputException(
          "--values takes the map itself, and no registration or --on. To measure it on another image's pixels, carry it there with apply.");
    }
    if (!ofValues && !rois.isPresent() && !given.has(Arguments.GRID)) {
      throw new InputException(
          "There is nothing to measure. Name the ROIS file, or ask for the --grid or a map's --values.");
    }
    Optional<Path> mask = rois.filter(Masks::isOne);
    List<Roi> drawn =
        rois.isPresent() && !mask.isPresent() ? RoiFiles.read(rois.get()) : Collections.emptyList();
    RetinaMeasurer measurer = measurer(source, given, MeasureSettings.of(given, drawn));
    List<Roi> regions = mask.map(measurer::regionsOf).orElse(drawn);
    MeasuredRows rows =
        ofValues
            ? measurer.values(source, regions)
            : measurer.measure(rois.isPresent() ? regions : measurer.grid());
    rows.save(given, given.find(Arguments.GRID), files);
    if (!given.has(Arguments.OUTPUT)) {
      rows.writeTo(terminal.out());
    }
    rows.messages().forEach(terminal::report);
    return ExitStatus.DONE;
  }

  private static ExitStatus overVisits(List<Path> files, Settings given, Terminal terminal)
      throws IOException {
    if (files.size() == 1 || given.has(Arguments.ON) || given.has(Arguments.GRID)) {
      throw new InputException(
          "--series takes a registration.json or the aligned stack, and the ROIS of all visits, without --on or --grid.");
    }
    Path source = files.get(0);
    Path rois = files.get(1);
    GrowthMeasurer measurer =
        GrowthMeasurer.on(source, MeasureSettings.of(given, Collections.emptyList())).with(given);
    if (given.has(LesionOptions.PROPOSE)) {
      measurer
          .propose(RoiFiles.read(rois), Output.of(given.find(LesionOptions.PROPOSE), given), files)
          .forEach(terminal::report);
      return ExitStatus.DONE;
    }
    Output table = Output.of(given);
    LesionGrowth growth = measurer.measure(rois);
    growth.save(
        table, Arrays.asList(source, rois, source.resolveSibling(ResultFile.FRAMES.fileName())));
    if (given.has(LesionOptions.LESIONS)) {
      growth.writeLesionsTo(terminal.out());
    } else if (!given.has(Arguments.OUTPUT)) {
      growth.writeTo(terminal.out());
    }
    growth.messages().forEach(terminal::report);
    return growth.leftOut().isEmpty() ? ExitStatus.DONE : ExitStatus.PARTLY_DONE;
  }

  private static RetinaMeasurer measurer(Path source, Settings given, MeasureSettings settings) {
    if (given.has(Arguments.ON)) {
      return RetinaMeasurer.on(PointMapper.read(source), given.get(Arguments.ON), settings);
    }
    if (isRegistration(source)) {
      throw new InputException(
          source
              + " is a registration. Name the image that the ROIs are on with --on, or measure over its visits with --series.");
    }
    return RetinaMeasurer.on(ImageInput.of(source), settings);
  }

  private static boolean isRegistration(Path source) {
    return source.toString().matches("(?is).*\\.json");
  }
}
