package retinamontage.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.image.DeviceImages;
import retinamontage.option.Option;
import retinamontage.option.Option.Page;

/** The options that stand in Fiji for the command line's operands, and how they are read. */
final class CommonInputs {
  /** Whether the review window opens, as it does after the dialog. */
  static final Option<Boolean> REVIEW = Option.ofSwitch("review");

  static final Option<ImagePlus> IMAGE = image("image", "Image");
  static final Option<ImagePlus> FIXED = image("fixed", "Fixed image").help("The reference image.");
  static final Option<ImagePlus> MOVING =
      image("moving", "Moving image").help("The image to match to it.");

  static final Option<Boolean> ROI_MANAGER =
      Option.ofSwitch("roimanager")
          .help(
              "Those selected there, or all. Otherwise the image's selection counts, else its overlay.")
          .row(Page.MAIN, "Take ROIs from the ROI Manager");

  static final Option<Boolean> MANAGED_LANDMARKS =
      ROI_MANAGER
          .help("Each ROI counts for the image that it is named after, or was drawn on.")
          .row(Page.MAIN, "Take landmarks from the ROI Manager");

  static final Option<Path> ROIS = Option.ofPath("rois");

  static final Option<String> IMAGES =
      Option.ofText("images").row(Page.EXPERT, "Only these images (a.jpg|b.jpg)");

  static final Option<Path> FOLDER = folder("input", "Folder (empty = the open images)");

  static final Option<Path> MANIFEST =
      Option.ofPath("manifest").row(Page.EXPERT, "Manifest, in place of a folder");

  static final Option<Path> VIDEO = Option.ofPath("video").row(Page.MAIN, "Or a video");

  private CommonInputs() {}

  static Option<ImagePlus> image(String key, String label) {
    return Option.of(key, ImagePlus.class, title -> open(key, title)).row(Page.MAIN, label);
  }

  static Option<Path> folder(String key, String label) {
    return Option.ofPath(key).row(Page.MAIN, label).styled("directory");
  }

  private static ImagePlus open(String key, String title) {
    ImagePlus image = WindowManager.getImage(title);
    if (image == null && new File(title).isFile()) {
      Path file = new File(title).toPath();
      image =
          DeviceImages.isOne(file) ? DeviceImages.open(file, Progress.NONE) : IJ.openImage(title);
    }
    if (image == null) {
      throw Input.refusal(key, title, "the title of an open image, or the path of an image file");
    }
    return image;
  }

  /** The path in a file input, whose field may have been left empty or cleared. */
  static Optional<Path> path(@Nullable File file) {
    if (file == null || file.getPath().trim().isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(file.toPath());
    } catch (InvalidPathException e) {
      throw new InputException(file + " is not a valid path. Choose the file again.", e);
    }
  }
}
