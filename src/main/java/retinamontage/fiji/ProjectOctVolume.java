package retinamontage.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.FilePaths;
import retinamontage.io.image.ImageParts;
import retinamontage.io.roi.ThicknessKey;
import retinamontage.option.Arguments;
import retinamontage.option.Commands;
import retinamontage.option.Option;
import retinamontage.option.Option.Page;
import retinamontage.workflow.EnFaceResult;
import retinamontage.workflow.EnFaceSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.VolumeInput;
import retinamontage.workflow.VolumeProjector;

/** Shows the en-face image of an open OCT volume, and on request the surfaces on its B-scans. */
@Plugin(type = Command.class, name = "Project OCT Volume...", headless = true)
public final class ProjectOctVolume extends RetinaCommand {
  private static final Option<ImagePlus> VOLUME =
      CommonInputs.image("volume", "Volume")
          .help("A stack of B-scans, with the vitreous at the top.");

  private static final Option<Boolean> DRAW_SURFACES =
      Option.ofSwitch("drawsurfaces")
          .help("Adds the inner surface and the pigment epithelium to the volume's overlay.")
          .row(Page.EXPERT, "Draw the surfaces on the B-scans")
          .kept();

  private static final Option<Boolean> SURFACES =
      Option.ofSwitch("surfaces")
          .help(
              "Two images in voxels. They are saved beside the output, with -surfaces in the name.")
          .row(Page.EXPERT, "Show the surfaces' depths");

  private static final Option<Boolean> THICKNESS =
      Option.ofSwitch("thickness")
          .help("In micrometres. It is saved beside the output, with -thickness in the name.")
          .row(Page.MAIN, "Show the thickness map");

  @Parameter(type = ItemIO.OUTPUT)
  @Nullable ImagePlus enface;

  @Override
  List<Option<?>> options() {
    return optionsOf(
        Commands.PROJECT, VOLUME, DRAW_SURFACES, SURFACES, THICKNESS, OpenOctFile.BESIDE);
  }

  @Override
  void prepareDialog() {

    ImagePlus volume = WindowManager.getCurrentImage();
    if (volume == null || volume.getStackSize() == 1) {
      volume =
          Windows.openImages().stream()
              .filter(image -> image.getStackSize() > 1)
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "Projecting needs an OCT volume. Open one as a stack first: Open OCT File reads a device's export, and File > Import"
                              + " > Image Sequence a folder of B-scans."));
    }
    suggest(VOLUME, volume);
    suggest(OpenOctFile.BESIDE, true);
  }

  @Override
  void execute(Progress progress) {
    ImagePlus stack = imageOrActive(VOLUME);
    VolumeInput input = VolumeInput.of(stack);
    if (given.has(Arguments.STRUCTURE)) {
      input = input.withStructure(volumeNamed(given.get(Arguments.STRUCTURE)));
    }
    EnFaceResult result =
        VolumeProjector.project(
            input,
            EnFaceSettings.of(given),
            Output.of(given),
            beside(SURFACES),
            beside(THICKNESS),
            progress);
    List<ImagePlus> views = new ArrayList<>();
    if (given.has(THICKNESS)) {
      views.add(result.thickness());
      Windows.show(views.get(0));
    }
    if (given.has(SURFACES)) {
      Windows.show(result.surfaces());
    }
    if (given.has(DRAW_SURFACES) || given.has(OpenOctFile.BESIDE)) {
      result.addSurfaces(stack);
    }
    Windows.log(result.messages());
    enface = result.image();
    Windows.show(enface);
    if (given.has(OpenOctFile.BESIDE)) {
      views.forEach(ThicknessKey::drawOn);
      views.add(0, enface);
      OpenScan scan = OpenScan.ofRaster(stack);
      ScanViews.show(scan, views, any -> scan.paths, progress);
    }
  }

  private Output beside(Option<Boolean> wanted) {
    Optional<Path> image = given.find(Arguments.OUTPUT).filter(any -> given.has(wanted));
    return Output.of(image.map(file -> FilePaths.tiffBeside(file, wanted.flag)), given);
  }

  private static VolumeInput volumeNamed(String titleOrPath) {
    ImagePlus open = WindowManager.getImage(titleOrPath);
    if (open != null) {
      return VolumeInput.of(open);
    }
    return CommonInputs.path(new File(titleOrPath))
        .filter(path -> Files.exists(ImageParts.file(path)))
        .map(VolumeInput::of)
        .orElseThrow(
            () ->
                new InputException(
                    "The structural twin \""
                        + titleOrPath
                        + "\" is neither an open image nor a file or folder. Check its name."));
  }
}
