package retinamontage.cli;

import java.nio.file.Path;
import java.nio.file.Paths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import retinamontage.core.ExitStatus;
import retinamontage.eye.CameraKind;
import retinamontage.workflow.Anatomy;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageMatcher;
import retinamontage.workflow.MatchResult;
import retinamontage.workflow.MatchSettings;
import retinamontage.workflow.Optics;

@Command(
    description = {
      "Register two images of one retina.",
      "Finds its own landmarks, or takes yours: in any order, and some may be on one image only."
          + " Writes report.html, correspondences.csv, registration.json, pictures and ImageJ ROIs."
    },
    footer = {"  retina-montage match test-images/center.jpg test-images/left.jpg -o results"})
final class MatchCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "FIXED",
      description = "The reference image, or an OCT volume: a stack, or a folder of B-scans.")
  Path fixed = Paths.get("");

  @Parameters(index = "1", paramLabel = "MOVING", description = "The image to match to it.")
  Path moving = Paths.get("");

  @Mixin OutputOptions output = new OutputOptions();

  @Option(
      names = "--fixed-landmarks",
      paramLabel = "FILE",
      description =
          "A .roi file, ROI zip or CSV table. Default: the point selection or overlay that is saved"
              + " in the image, else detected landmarks.")
  @Nullable Path fixedLandmarks;

  @Option(
      names = "--moving-landmarks",
      paramLabel = "FILE",
      description = "The same for the moving image.")
  @Nullable Path movingLandmarks;

  @Option(
      names = "--paired",
      description = "The lists are in partner order: fit them, and flag pairs that disagree.")
  boolean paired;

  @Option(
      names = "--warped",
      description = "Also write warped.tif: the moving image on the fixed one's pixels, in full.")
  boolean warped;

  @Mixin RegistrationOptions registration = new RegistrationOptions();

  @Option(
      names = "--moving-channel",
      paramLabel = "N",
      description = "The moving image's channel, where it differs.")
  @Nullable Integer movingChannel;

  @Option(names = "--fixed-mask", paramLabel = "FILE", description = ImageOptions.MASK_HELP)
  @Nullable Path fixedMask;

  @Option(
      names = "--moving-mask",
      paramLabel = "FILE",
      description = "The same for the moving image.")
  @Nullable Path movingMask;

  @Option(
      names = "--moving-field-of-view",
      paramLabel = "DEGREES",
      description = "The moving image's field of view, where it differs.")
  @Nullable Double movingFieldDegrees;

  @Option(
      names = "--moving-camera",
      paramLabel = "KIND",
      description = "The moving image's camera, where it differs.")
  @Nullable String movingCamera;

  @Mixin AnatomyOptions anatomy = new AnatomyOptions();

  @Mixin MatcherOptions matcher = new MatcherOptions();

  @Mixin EditsOption edits = new EditsOption();

  @Override
  ExitStatus run(Terminal terminal) {
    Integer channel = registration.channel;
    MatchResult result =
        ImageMatcher.match(
            marked(ImageOptions.input(fixed, channel, fixedMask), fixedLandmarks),
            marked(
                ImageOptions.input(
                    moving, movingChannel == null ? channel : movingChannel, movingMask),
                movingLandmarks),
            settings(),
            output.toOutput(),
            terminal);
    result.messages().forEach(terminal::report);
    terminal.reportFolder(output.folder, result.doubts());
    return ExitStatus.DONE;
  }

  private ImageInput marked(ImageInput input, @Nullable Path landmarks) {
    ImageInput image = input.withEnFace(registration.toEnFace());
    return landmarks == null ? image : image.withLandmarks(landmarks);
  }

  private MatchSettings settings() {
    Optics stated = registration.toOptics();
    if (movingFieldDegrees != null) {
      stated = stated.withMovingFieldOfViewDegrees(movingFieldDegrees);
    }
    if (movingCamera != null) {
      stated = stated.withMovingCamera(CameraKind.labelled(movingCamera).orElse(null));
    }
    MatchSettings settings =
        MatchSettings.defaults()
            .withOptics(stated)
            .withGeometryOnly(registration.geometryOnly)
            .withAnatomy(anatomy.addedTo(Anatomy.defaults()))
            .withPaired(paired)
            .withWarpedImage(warped);
    settings = edits.file == null ? settings : settings.withEdits(edits.file);
    if (matcher.neighbors != null) {
      settings = settings.withNeighbors(matcher.neighbors);
    }
    return matcher.dimension == null ? settings : settings.withDimension(matcher.dimension);
  }
}
