package retinamontage.cli;

import java.nio.file.Path;
import java.util.List;
import retinamontage.core.ExitStatus;
import retinamontage.option.Arguments;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.workflow.BatchResult;
import retinamontage.workflow.BatchStitcher;
import retinamontage.workflow.FieldFiles;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageMatcher;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MatchSettings;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.PointMatchResult;
import retinamontage.workflow.PointMatchSettings;
import retinamontage.workflow.PointMatcher;
import retinamontage.workflow.PointsInput;
import retinamontage.workflow.RegistrationResult;
import retinamontage.workflow.SeriesAligner;
import retinamontage.workflow.SeriesSettings;

/** The functions of the commands that fill a folder with the results of a registration. */
final class Registering {
  private Registering() {}

  static ExitStatus match(List<Path> images, Settings given, Terminal terminal) {
    ImageInput fixed = ImageInput.of(images.get(0)).with(Arguments.ofFixed(given));
    ImageInput moving = ImageInput.of(images.get(1)).with(Arguments.ofMoving(given));
    MatchSettings settings = MatchSettings.of(given);
    return report(
        ImageMatcher.match(fixed, moving, settings, Output.of(given), terminal), given, terminal);
  }

  static ExitStatus matchPoints(List<Path> lists, Settings given, Terminal terminal) {
    PointMatchSettings settings = PointMatchSettings.of(given);
    PointMatchResult result =
        PointMatcher.match(
            settings.placeFixed(points(lists.get(0), Arguments.ofFixed(given))),
            settings.placeMoving(points(lists.get(1), Arguments.ofMoving(given))),
            settings,
            Output.of(given),
            terminal);
    result.messages().forEach(terminal::report);
    terminal.report("The results are in " + given.get(Arguments.OUTPUT));
    return ExitStatus.DONE;
  }

  private static PointsInput points(Path file, Settings ofList) {
    return ofList.has(Options.LANDMARKS)
        ? PointsInput.of(ImageInput.of(file).with(ofList))
        : PointsInput.of(file);
  }

  static ExitStatus montage(List<Path> inputs, Settings given, Terminal terminal) {
    List<ImageInput> fields = FieldFiles.of(inputs, given);
    MontageSettings settings = MontageSettings.of(given);
    return report(
        ImageStitcher.stitch(fields, settings, Output.of(given), terminal), given, terminal);
  }

  static ExitStatus align(List<Path> inputs, Settings given, Terminal terminal) {
    List<ImageInput> frames = FieldFiles.of(inputs, given.with(Options.SERIES, true));
    SeriesSettings settings = SeriesSettings.of(given);
    return report(
        SeriesAligner.align(frames, settings, Output.of(given), terminal), given, terminal);
  }

  private static ExitStatus report(RegistrationResult result, Settings given, Terminal terminal) {
    result.messages().forEach(terminal::report);
    // The last message is all that many users read.
    String where = result.doubts().isEmpty() ? "in " : "DOUBTFUL: see report.html in ";
    terminal.report("The results are " + where + given.get(Arguments.OUTPUT));
    return result.leftOut().isEmpty() ? ExitStatus.DONE : ExitStatus.PARTLY_DONE;
  }

  static ExitStatus batch(List<Path> study, Settings given, Terminal terminal) {
    BatchResult result = BatchStitcher.run(study.get(0), given, terminal);
    result.messages().forEach(terminal::report);
    terminal.report(
        (result.doubtfulEyes().isEmpty()
                ? "The results are in "
                : "Some results are DOUBTFUL: see their reports in ")
            + given.get(Arguments.OUTPUT));
    return result.isComplete() ? ExitStatus.DONE : ExitStatus.PARTLY_DONE;
  }
}
