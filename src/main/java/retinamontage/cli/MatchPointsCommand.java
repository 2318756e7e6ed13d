package retinamontage.cli;

import java.nio.file.Path;
import java.nio.file.Paths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retinamontage.core.ExitStatus;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.PointMatchResult;
import retinamontage.workflow.PointMatchSettings;
import retinamontage.workflow.PointMatcher;
import retinamontage.workflow.PointsInput;
import retinamontage.workflow.SurfaceOptions;

@Command(
    description = {
      "Match two lists of points on a plane or a curved surface.",
      "Goes by positions alone, with no eye model. The points may come in any order, and some may"
          + " be in one list only. Writes correspondences.csv, matches.png, report.html and ImageJ"
          + " ROIs."
    },
    footer = {
      "  retina-montage match-points docs/panorama.csv docs/fisheye.csv \\",
      "    -o points --surface sphere --size 2048x1024 \\",
      "    --moving-surface fisheye --moving-size 1024x1024"
    })
final class MatchPointsCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "FIXED",
      description = "A CSV table, .roi file or ROI zip of points, or an image that holds them.")
  Path fixed = Paths.get("");

  @Parameters(index = "1", paramLabel = "MOVING", description = "The points to match to them.")
  Path moving = Paths.get("");

  @Mixin OutputOptions output = new OutputOptions();

  @Option(
      names = "--complete",
      description = "Pair every point of the shorter list, however doubtful, and never refuse.")
  boolean complete;

  @Option(names = "--no-mirror", description = "Do not try the mirrored arrangement.")
  boolean noMirror;

  @Option(
      names = "--surface",
      paramLabel = "NAME",
      description =
          "plane (the default), sphere (an equirectangular panorama), fisheye, mirror (parabolic),"
              + " ellipsoid, cylinder or cone.")
  String surface = "";

  @Option(
      names = "--shape",
      paramLabel = "NUMBERS",
      description =
          "The degrees that the image spans (sphere and cylinder 360, fisheye 180, mirror 220), a"
              + " cone's apex angle (90), or an ellipsoid's axes (4,3,4).")
  String shape = "";

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description = "The image's size, for a point file. Default: guessed from the points.")
  String size = "";

  @Option(
      names = "--moving-surface",
      paramLabel = "NAME",
      description = "The moving points' surface, where it differs.")
  String movingSurface = "";

  @Option(names = "--moving-shape", paramLabel = "NUMBERS", description = "Likewise its shape.")
  String movingShape = "";

  @Option(names = "--moving-size", paramLabel = "WxH", description = "Likewise its image's size.")
  String movingSize = "";

  @Option(
      names = "--fixed-landmarks",
      paramLabel = "FILE",
      description = "The point file, where FIXED is an image that does not hold its points.")
  @Nullable Path fixedLandmarks;

  @Option(names = "--moving-landmarks", paramLabel = "FILE", description = "The same for MOVING.")
  @Nullable Path movingLandmarks;

  @Mixin MatcherOptions matcher = new MatcherOptions();

  @Override
  ExitStatus run(Terminal terminal) {
    SurfaceOptions fixedOptions = new SurfaceOptions(surface, shape, size);
    PointsInput movingInput = input(moving, movingLandmarks);
    PointMatchResult result =
        PointMatcher.match(
            fixedOptions.applyTo(input(fixed, fixedLandmarks)),
            new SurfaceOptions(movingSurface, movingShape, movingSize)
                .following(fixedOptions, movingInput)
                .applyTo(movingInput),
            settings(),
            output.toOutput(),
            terminal);
    result.messages().forEach(terminal::report);
    terminal.report("The results are in " + output.folder);
    return ExitStatus.DONE;
  }

  private PointMatchSettings settings() {
    PointMatchSettings settings =
        PointMatchSettings.defaults().withComplete(complete).withMirroring(!noMirror);
    if (matcher.neighbors != null) {
      settings = settings.withNeighbors(matcher.neighbors);
    }
    return matcher.dimension == null ? settings : settings.withDimension(matcher.dimension);
  }

  private static PointsInput input(Path file, @Nullable Path landmarks) {
    return landmarks == null
        ? PointsInput.of(file)
        : PointsInput.of(ImageInput.of(file).withLandmarks(landmarks));
  }
}
