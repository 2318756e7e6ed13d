package retinamontage.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import retinamontage.core.InputException;
import retinamontage.io.image.HeldRegistration;
import retinamontage.io.image.ImageProperties;
import retinamontage.option.Option;
import retinamontage.option.Settings;
import retinamontage.workflow.PointMapper;

/** Finds the registration that a command is to use, in a file or in an open image. */
final class ChosenRegistration {
  static final Option<Path> REGISTRATION =
      Option.ofPath("registration")
          .help("A registration.json, or the file or title of an image that holds one.");

  private ChosenRegistration() {}

  /** That which the option names by a file or a title, else that which the image holds. */
  static Optional<PointMapper> of(Settings given, Optional<ImagePlus> image) {
    if (!given.has(REGISTRATION)) {
      return image.flatMap(PointMapper::heldBy);
    }
    Path named = given.get(REGISTRATION);
    return Optional.of(
        window(named).flatMap(PointMapper::heldBy).orElseGet(() -> PointMapper.read(named)));
  }

  /** The open image whose title the input gives in place of a file. */
  static Optional<ImagePlus> window(Path input) {
    return Optional.ofNullable(
        Files.exists(input) ? null : WindowManager.getImage(input.toString()));
  }

  /** The one registration among those of the open images that has an image of this name. */
  static PointMapper amongOpenImages(String name) {
    Map<String, PointMapper> byContent = new HashMap<>();
    for (ImagePlus image : Windows.openImages()) {
      try {
        PointMapper.heldBy(image)
            .filter(held -> held.names().contains(name))
            .ifPresent(
                held ->
                    byContent.put(HeldRegistration.withoutHolder(ImageProperties.of(image)), held));
      } catch (InputException croppedOrDamaged) {
        // The user did not ask for this image.
      }
    }
    if (byContent.size() != 1) {
      throw new InputException(
          (byContent.isEmpty()
                  ? "The registration is missing."
                  : "The open images hold several registrations of " + name + ".")
              + " Choose the registration.json of a match or a montage.");
    }
    return byContent.values().iterator().next();
  }
}
