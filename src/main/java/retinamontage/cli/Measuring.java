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
import retinamontage.workflow.MapValues;
import retinamontage.workflow.MeasureSettings;
import retinamontage.workflow.Measurements;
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
    if (given.has(Arguments.VALUES)) {
      return values(files, given, terminal);
    }
    boolean hasRois = files.size() > 1;
    Optional<Path> grid = given.find(Arguments.GRID);
    if (!hasRois && !grid.isPresent()) {
      throw new InputException(
          "There is nothing to measure. Name the ROIS file, or ask for the --grid or a map's --values.");
    }
    Output table =
        grid.isPresent() ? Output.of(given.find(Arguments.OUTPUT), given) : Output.of(given);
    boolean hasMask = hasRois && Masks.isOne(files.get(1));
    List<Roi> drawn = hasRois && !hasMask ? RoiFiles.read(files.get(1)) : Collections.emptyList();
    RetinaMeasurer measurer = measurer(files.get(0), given, MeasureSettings.of(given, drawn));
    Measurements measurements =
        hasMask
            ? measurer.measureMask(files.get(1))
            : measurer.measure(hasRois ? drawn : measurer.grid());
    measurements.save(table, Output.of(grid, given), files);
    if (!given.has(Arguments.OUTPUT)) {
      measurements.writeTo(terminal.out());
    }
    measurements.messages().forEach(terminal::report);
    return ExitStatus.DONE;
  }

  private static ExitStatus values(List<Path> files, Settings given, Terminal terminal)
      throws IOException {
    Path map = files.get(0);
    if (given.has(Arguments.ON) || map.toString().matches("(?is).*\\.json")) {
      throw new InputException(
          "--values takes the map itself, and no registration or --on. To measure it on another image's pixels, carry it there with apply.");
    }
    boolean hasMask = files.size() > 1 && Masks.isOne(files.get(1));
    List<Roi> drawn =
        files.size() > 1 && !hasMask ? RoiFiles.read(files.get(1)) : Collections.emptyList();
    Optional<Path> chart = given.find(Arguments.CHART);
    Optional<Path> grid = given.find(Arguments.GRID);
    Output table =
        chart.isPresent() || grid.isPresent()
            ? Output.of(given.find(Arguments.OUTPUT), given)
            : Output.of(given);
    RetinaMeasurer measurer = measurer(map, given, MeasureSettings.of(given, drawn));
    MapValues values = measurer.values(map, hasMask ? measurer.regionsOf(files.get(1)) : drawn);
    values.save(table, Output.of(chart, given), Output.of(grid, given), files);
    if (!given.has(Arguments.OUTPUT)) {
      values.writeTo(terminal.out());
    }
    values.messages().forEach(terminal::report);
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
    if (source.toString().matches("(?is).*\\.json")) {
      throw new InputException(
          source
              + " is a registration. Name the image that the ROIs are on with --on, or measure over its visits with --series.");
    }
    return RetinaMeasurer.on(ImageInput.of(source), settings);
  }
}
