package retinamontage.field;

import retinamontage.core.InputException;
import retinamontage.image.Picture;

/** Tells why a file that may hold several frames counts as one input. */
public final class LoneInput {
  private LoneInput() {}

  /** How it was read and what to do, after a space; empty for a plain or an unreadable image. */
  public static String reading(Source input) {
    Origin origin = input.origin;
    try {
      if (origin.isVolume()) {
        int slices = origin.frames().size();
        return slices < 2
            ? ""
            : " The "
                + slices
                + " slices of "
                + origin.name
                + " were read as one OCT volume. If they are frames of a video, swap slices and"
                + " frames in Fiji's Image > Properties.";
      }
      Picture picture = origin.image.get().picture();
      return picture.isRgb() || picture.channelCount() < 2
          ? ""
          : " "
              + origin.name
              + " was read as one image of "
              + picture.channelCount()
              + " channels. If those are its frames, swap channels and frames in Fiji's Image >"
              + " Properties, or save each as a file.";
    } catch (InputException unreadable) {
      return "";
    }
  }
}
