package retinamontage.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import retinamontage.workflow.ImageInput;

/** The help and the meaning of the options that choose an image's pixels. */
final class ImageOptions {
  static final String CHANNEL_HELP =
      "The channel that shows the vessels, from 1. Default: the second (green) of three, else the first.";
  static final String MASK_HELP =
      "Area ROIs, or an image that is 0 where vessels are not to be looked for. Default: the"
          + " area selection that is saved in the image.";

  private ImageOptions() {}

  static ImageInput input(Path image, @Nullable Integer channel, @Nullable Path mask) {
    ImageInput input = ImageInput.of(image);
    if (channel != null) {
      input = input.withChannel(channel);
    }
    return mask == null ? input : input.withMask(mask);
  }
}
