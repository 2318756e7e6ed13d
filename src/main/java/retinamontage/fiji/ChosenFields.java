package retinamontage.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.io.image.ImageParts;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.workflow.FieldFiles;
import retinamontage.workflow.ImageInput;

/** The images that the user named for a montage or a series. */
final class ChosenFields {
  private ChosenFields() {}

  /**
   * Titles or paths with | between them, then a folder, a video and a manifest; with none, all open
   * fields. A series keeps that order.
   */
  static List<ImageInput> of(Settings given) {
    List<ImageInput> inputs = new ArrayList<>();
    List<Path> paths = new ArrayList<>();
    for (String name : names(given)) {
      ImagePlus image = WindowManager.getImage(name);
      if (image == null) {
        paths.add(path(name));
      } else {
        inputs.addAll(FieldFiles.of(paths, given));
        paths.clear();
        inputs.add(input(image, given));
      }
    }

    Optional<Path> folder = given.find(CommonInputs.FOLDER);
    if (folder.isPresent() && !Files.exists(folder.get())) {
      throw new InputException(folder.get() + " does not exist. Choose the folder again.");
    }
    folder.ifPresent(paths::add);
    given.find(CommonInputs.VIDEO).ifPresent(paths::add);
    given.find(CommonInputs.MANIFEST).ifPresent(paths::add);
    inputs.addAll(FieldFiles.of(paths, given));
    return inputs.isEmpty() ? allOpen(given) : inputs;
  }

  private static List<ImageInput> allOpen(Settings given) {
    List<ImageInput> inputs =
        Windows.openImages().stream()
            .filter(image -> !Windows.isResult(image))
            .map(image -> input(image, given))
            .collect(Collectors.toList());
    if (inputs.size() < 2
        && !given.has(Options.SERIES)
        && Windows.openImages().stream()
            .noneMatch(
                image -> image.getStackSize() > image.getNChannels() && !Windows.isResult(image))) {
      throw new InputException(
          "A montage needs two fields or more. Open them or name their folder, or try Open"
              + " Sample Images.");
    }
    return inputs;
  }

  private static ImageInput input(ImagePlus image, Settings given) {
    return given.has(Options.VISITS)
        ? ImageInput.of(image).inVisitOfFolder()
        : ImageInput.of(image);
  }

  private static List<String> names(Settings given) {
    return Arrays.stream(given.find(CommonInputs.IMAGES).orElse("").split("\\|", -1))
        .map(String::trim)
        .filter(name -> !name.isEmpty())
        .collect(Collectors.toList());
  }

  private static Path path(String name) {
    boolean exists = new File(name).exists() || ImageParts.isPart(name);
    return CommonInputs.path(exists ? new File(name) : null)
        .orElseThrow(
            () ->
                new InputException(
                    "\""
                        + name
                        + "\" is neither an open image nor a file. Put | between titles or paths."));
  }
}
