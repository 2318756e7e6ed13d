package retinamontage.option;

import static retinamontage.option.Option.Page.EXPERT;
import static retinamontage.option.Option.Page.MAIN;
import static retinamontage.option.Option.Page.RESULTS;

import java.nio.file.Path;
import java.util.Optional;
import retinamontage.montage.Interpolation;

/** The options that a front end turns into a workflow's inputs and outputs. None is stored. */
public final class Arguments {
  // One image of a pair

  public static final Option<Path> FIXED_LANDMARKS =
      Option.ofPath("fixed-landmarks")
          .help(
              "A .roi file, ROI zip, GeoJSON or CSV table. Default: the image's point selection or overlay, else detected landmarks.")
          .row(EXPERT, "Fixed landmark file (empty = clicked or detected)");

  public static final Option<Path> MOVING_LANDMARKS =
      Option.ofPath("moving-landmarks")
          .help("The same for the moving image.")
          .row(EXPERT, "Moving landmark file (empty = likewise)");

  static final Option<Path> FIXED_MASK = Option.ofPath("fixed-mask").help(Options.MASK.helpText());

  static final Option<Path> MOVING_MASK =
      Option.ofPath("moving-mask").help("The same for the moving image.");

  static final Option<Integer> MOVING_CHANNEL =
      Option.ofWholeNumber("moving-channel").help("The moving image's channel, where it differs.");

  // Points on other surfaces

  private static final String[] SURFACE_NAMES = {
    "plane", "sphere", "fisheye", "mirror", "ellipsoid", "cylinder", "cone"
  };

  public static final Option<String> SURFACE =
      Option.ofText("surface")
          .or("plane")
          .offering(SURFACE_NAMES)
          .help(
              "plane (the default), sphere (an equirectangular panorama), fisheye, mirror (parabolic), ellipsoid, cylinder or cone.")
          .row(MAIN, "Surface")
          .kept();

  public static final Option<String> SHAPE =
      Option.ofText("shape")
          .or("")
          .taking("NUMBERS")
          .help(
              "The degrees that the image spans (sphere and cylinder 360, fisheye 180, mirror 220), a cone's apex angle (90), or an ellipsoid's axes (4,3,4).")
          .row(MAIN, "Shape (empty = the surface's usual)")
          .kept();

  public static final Option<String> SIZE =
      Option.ofText("size")
          .or("")
          .taking("WxH")
          .help(
              "The image's size, for a point file, such as 2048x1024. Default: guessed from the points.")
          .row(EXPERT, "Image size (empty = the image's, or guessed)");

  public static final Option<String> MOVING_SURFACE =
      Option.ofText("moving-surface")
          .or("")
          .unsetBy("same")
          .offering(SURFACE_NAMES)
          .help("The moving points' surface, where it differs.")
          .row(EXPERT, "Moving surface");

  public static final Option<String> MOVING_SHAPE =
      Option.ofText("moving-shape")
          .or("")
          .taking("NUMBERS")
          .help("Likewise its shape.")
          .row(EXPERT, "Moving shape (empty = likewise)");

  public static final Option<String> MOVING_SIZE =
      Option.ofText("moving-size")
          .or("")
          .taking("WxH")
          .help("Likewise its image's size.")
          .row(EXPERT, "Moving image size (empty = likewise)");

  // Of one command

  /**
   * By default few enough to look through, and enough that a quarter's overlap still shares a
   * dozen.
   */
  public static final Option<Integer> COUNT =
      Option.ofWholeNumber("count")
          .or(200)
          .help("The most landmarks to find: the strongest, spread over the field. Default: 200.")
          .row(MAIN, "Landmarks (at most)")
          .kept();

  public static final Option<String> STRUCTURE =
      Option.ofText("structure")
          .taking("VOLUME")
          .help("For an angiographic volume, the structural twin that shows the surfaces.")
          .row(EXPERT, "Structural twin (empty = this volume)");

  public static final Option<Path> SURFACES =
      Option.ofPath("surfaces")
          .taking("[FILE]")
          .help(
              "Also write the depths of the inner surface and the pigment epithelium, in voxels, to a .tif (default: the output's name with -surfaces).");

  public static final Option<Path> THICKNESS =
      Option.ofPath("thickness")
          .taking("[FILE]")
          .help(
              "Also write the distance between them, in micrometres, to a .tif (default: the output's name with -thickness).");

  public static final Option<String> FROM =
      Option.ofText("from")
          .required()
          .help("The file name of the image whose pixels the input is on, or montage.")
          .row(MAIN, "From (empty = this image)");

  public static final Option<String> TO =
      Option.ofText("to")
          .required()
          .help("The file name of the image to carry it to, or montage.")
          .row(MAIN, "To (empty = montage, or other image)");

  public static final Option<Boolean> ERRORS =
      Option.ofSwitch("errors")
          .help(
              "Add the column error_px: a bound in the target's pixels that holds for 19 points in 20, or Infinity where no evidence is near.");

  public static final Option<Boolean> LABELS =
      Option.ofSwitch("labels").help("The image is a label mask: no new values may appear.");

  public static final Option<Boolean> AREAS =
      Option.ofSwitch("areas")
          .help("Write the area in mm² of each pixel of the --to image, in place of the mapping.");
  public static final Option<String> ON =
      Option.ofText("on")
          .help("The file name of the registered image that the ROIs are on, or montage.")
          .row(EXPERT, "Name in the registration (empty = the title)");

  public static final Option<Path> GRID =
      Option.ofPath("grid")
          .help("Also write the ETDRS grid on that image, as a .zip of ROIs or as .geojson.");

  public static final Option<Boolean> VALUES =
      Option.ofSwitch("values")
          .idleWith(Options.SERIES)
          .help(
              "Give the image's mean, weighted by area on the retina, in each ROI or else in each ETDRS sector. A thickness map also gets volumes.")
          .row(MAIN, "Mean values (no ROI = by ETDRS sector)");

  public static final Option<Path> CHART =
      Option.ofPath("chart")
          .needsOneOf(VALUES)
          .help("Also write a thickness map's nine-sector chart, as a .png.")
          .row(RESULTS, "Save the sector chart (empty = do not)")
          .styled("save");

  public static final Option<String> SHARD =
      Option.ofText("shard")
          .taking("I/N")
          .help("Stitch only part I of N, counted from 1, and write no summary.");

  public static final Option<Boolean> MERGE =
      Option.ofSwitch("merge")
          .help("Stitch nothing, and write the summary of the shards. Give their settings.");

  // Saving

  public static final Option<Path> OUTPUT =
      Option.ofPath("output")
          .taking("DIR")
          .required()
          .help("The folder for the results, created if need be.")
          .row(MAIN, "Save to folder (empty = do not save)")
          .styled("directory");

  public static final Option<Boolean> OVERWRITE =
      Option.ofSwitch("overwrite")
          .help("Replace earlier results in that folder, and nothing else.")
          .row(RESULTS, "Replace earlier results");

  private Arguments() {}

  /** A pair's settings as those of its fixed image. */
  public static Settings ofFixed(Settings pair) {
    return pair.copying(FIXED_LANDMARKS, Options.LANDMARKS).copying(FIXED_MASK, Options.MASK);
  }

  /** A pair's settings as those of its moving image. */
  public static Settings ofMoving(Settings pair) {
    return pair.copying(MOVING_LANDMARKS, Options.LANDMARKS)
        .copying(MOVING_MASK, Options.MASK)
        .copying(MOVING_CHANNEL, Options.CHANNEL);
  }

  /** The interpolation that is asked for in carrying an image, if any. */
  public static Optional<Interpolation> ofCarrying(Settings settings) {
    return settings.has(LABELS)
        ? Optional.of(Interpolation.NEAREST)
        : settings.find(Options.INTERPOLATION);
  }
}
