package retinamontage.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import retinamontage.core.ExitStatus;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.io.FilePaths;
import retinamontage.io.table.PointTable;
import retinamontage.io.table.Table;
import retinamontage.measure.FolderCarrier;
import retinamontage.option.Arguments;
import retinamontage.option.Option;
import retinamontage.option.Settings;
import retinamontage.surface.Point2;
import retinamontage.workflow.EnFaceSettings;
import retinamontage.workflow.FolderApplier;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.LandmarkDetector;
import retinamontage.workflow.MeasureSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.PointMapper;
import retinamontage.workflow.RegistrationApplier;
import retinamontage.workflow.RegistrationExporter;
import retinamontage.workflow.VolumeInput;
import retinamontage.workflow.VolumeProjector;

/** The functions of the commands that make a file from one image or volume, or carry it over. */
final class Deriving {
  private Deriving() {}

  static ExitStatus detect(List<Path> image, Settings given, Terminal terminal) {
    ImageInput input = ImageInput.of(image.get(0)).with(given);
    LandmarkDetector.detect(input, given.get(Arguments.COUNT), Output.of(given), terminal)
        .messages()
        .forEach(terminal::report);
    terminal.report("The landmarks are in " + given.get(Arguments.OUTPUT));
    return ExitStatus.DONE;
  }

  static ExitStatus project(List<Path> volume, Settings given, Terminal terminal) {
    VolumeInput input = VolumeInput.of(volume.get(0));
    if (given.has(Arguments.STRUCTURE)) {
      input =
          input.withStructure(VolumeInput.of(new File(given.get(Arguments.STRUCTURE)).toPath()));
    }
    Optional<Path> surfaces = besideOutput(Arguments.SURFACES, given);
    Optional<Path> thickness = besideOutput(Arguments.THICKNESS, given);
    VolumeProjector.project(
            input,
            EnFaceSettings.of(given),
            Output.of(given),
            Output.of(surfaces, given),
            Output.of(thickness, given),
            terminal)
        .messages()
        .forEach(terminal::report);
    terminal.report("The image is in " + given.get(Arguments.OUTPUT));
    surfaces.ifPresent(file -> terminal.report("The surfaces are in " + file));
    thickness.ifPresent(file -> terminal.report("The thickness map is in " + file));
    return ExitStatus.DONE;
  }

  /** The file that the option names or, if it came without a value, one beside the output. */
  private static Optional<Path> besideOutput(Option<Path> option, Settings given) {
    return given
        .find(option)
        .map(
            file ->
                file.toString().isEmpty()
                    ? FilePaths.tiffBeside(given.get(Arguments.OUTPUT), option.flag)
                    : file);
  }

  static ExitStatus apply(List<Path> files, Settings given, Terminal terminal) {
    PointMapper mapper = PointMapper.read(files.get(0));
    if (FolderCarrier.takes(files.get(1), given.get(Arguments.OUTPUT))) {
      List<Path> leftOut =
          FolderApplier.of(mapper, given.get(Arguments.TO), given)
              .apply(files.get(1), Output.of(given), terminal::report, terminal);
      mapper.cautions().forEach(terminal::report);
      terminal.report("The results are in " + given.get(Arguments.OUTPUT));
      return leftOut.isEmpty() ? ExitStatus.DONE : ExitStatus.PARTLY_DONE;
    }
    RegistrationApplier applier =
        RegistrationApplier.between(mapper, source(given), given.get(Arguments.TO))
            .withMessagesTo(terminal::report);
    Arguments.ofCarrying(given)
        .map(applier::withInterpolation)
        .orElse(applier)
        .apply(files.get(1), Output.of(given), terminal);
    mapper.cautions().forEach(terminal::report);
    terminal.report("The result is in " + given.get(Arguments.OUTPUT));
    return ExitStatus.DONE;
  }

  static ExitStatus export(List<Path> registration, Settings given, Terminal terminal) {
    PointMapper mapper = PointMapper.read(registration.get(0));
    RegistrationExporter exporter = RegistrationExporter.of(mapper);
    String to = given.get(Arguments.TO);
    List<String> messages =
        given.has(Arguments.AREAS)
            ? exporter.writeAreas(
                to, MeasureSettings.of(given, Collections.emptyList()), Output.of(given), terminal)
            : exporter.writeMapping(source(given), to, Output.of(given), terminal);
    messages.forEach(terminal::report);
    mapper.cautions().forEach(terminal::report);
    terminal.report("The result is in " + given.get(Arguments.OUTPUT));
    return ExitStatus.DONE;
  }

  private static String source(Settings given) {
    return given
        .find(Arguments.FROM)
        .orElseThrow(
            () -> new InputException("The option --from is missing. Name an image, or montage."));
  }

  static ExitStatus mapPoints(List<Path> files, Settings given, Terminal terminal)
      throws IOException {
    String from = given.get(Arguments.FROM);
    String to = given.get(Arguments.TO);
    PointMapper mapper = PointMapper.read(files.get(0));
    List<Point2> points = mapper.readPoints(files.get(1), from, terminal::report);
    List<Point2> mapped = mapper.listed(mapper.map(points, from, to), to);
    if (given.has(Arguments.ERRORS)) {
      PointTable.withErrors(mapped, mapper.errorsPx(points, from, to)).writeTo(terminal.out());
      if (!mapper.hasErrorBounds()) {
        terminal.report(PointTable.NO_BOUNDS);
      }
    } else {
      List<List<Double>> rows = Lists.map(mapped, point -> Arrays.asList(point.x, point.y));
      new Table(Arrays.asList("x", "y"), rows).writeTo(terminal.out());
    }
    mapper.cautions().forEach(terminal::report);
    return ExitStatus.DONE;
  }
}
