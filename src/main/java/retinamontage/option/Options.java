package retinamontage.option;

import static retinamontage.option.Option.Page.EXPERT;
import static retinamontage.option.Option.Page.MAIN;
import static retinamontage.option.Option.Page.NONE;
import static retinamontage.option.Option.Page.RESULTS;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import retinamontage.core.InputException;
import retinamontage.eye.AxialLength;
import retinamontage.eye.CameraKind;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.EyeSide;
import retinamontage.eye.FieldOfView;
import retinamontage.eye.Horizontal;
import retinamontage.eye.Projection;
import retinamontage.io.EditsFile;
import retinamontage.io.KeptRun;
import retinamontage.matching.MatchOptions;
import retinamontage.montage.Blending;
import retinamontage.montage.Interpolation;
import retinamontage.oct.Direction;
import retinamontage.oct.Slab;
import retinamontage.oct.Spacing;
import retinamontage.oct.Statistic;

/** The options that the stages read, and that results store. See also {@link Arguments}. */
public final class Options {

  private static final double MIN_SCALE = 0.01;
  private static final double MAX_SCALE = 8;

  // What is made

  /** The fields are a fixed and a moving image, both required, with no montage. */
  public static final Option<Boolean> PAIR = Option.ofSwitch("pair").storedAs("pair");

  /** The fields are frames, which are laid on the reference's pixels. */
  public static final Option<Boolean> SERIES = Option.ofSwitch("series").storedAs("series");

  public static final Option<Boolean> VOLUMES = Option.ofSwitch("volumes").storedAs("volumes");

  public static final Option<Boolean> VISITS =
      Option.ofSwitch("visits")
          .storedAs("visits")
          .help("Each folder is one visit. One without images stands for its subfolders.")
          .row(EXPERT, "Folders are visits");

  public static final Option<Boolean> ONE_VISIT =
      Option.ofSwitch("one-visit")
          .storedAs("oneVisit")
          .idleWith(VISITS, SERIES)
          .help("Take all fields for one visit, whatever their dates.")
          .row(EXPERT, "All fields are of one visit");

  public static final Option<String> MODALITY =
      Option.ofText("modality")
          .storedAs("modality")
          .help(
              "Take all fields for this one modality, and so blend them. Default: each field's own, by the manifest, the header or the pixels.")
          .row(EXPERT, "One modality for all (empty = each its own)");

  public static final Option<Path> ADD_TO =
      Option.ofPath("add-to")
          .help(
              "An earlier registration.json of some of the images, or its folder. They stay where they are, and only the others are matched.")
          .row(EXPERT, "Add to registration (empty = start anew)");

  /** What that file holds. */
  public static final Option<KeptRun> KEPT =
      Option.of("kept", KeptRun.class, text -> KeptRun.read(Paths.get(text)));

  public static final Option<Boolean> COORDINATES_ONLY =
      Option.ofSwitch("coordinates-only")
          .storedAs("coordinatesOnly")
          .help("Register the fields, but render nothing.")
          .row(RESULTS, "Coordinates only");

  /** The caller will take the result's ImageJ images, so memory is kept for them. */
  public static final Option<Boolean> SHOWN = Option.ofSwitch("shown");

  // The camera and the eye

  public static final Option<Double> PIXEL_SPACING =
      Option.ofNumber("pixel-spacing")
          .storedAs("pixelSpacingMm")
          .checked(Options::checkSpacing)
          .taking("MM")
          .help(
              "The centre pixel's width as the device states it. Default: from the header or the calibration.")
          .row(NONE, "Pixel spacing (mm; empty = from the file)");

  public static final Option<Double> FIELD_OF_VIEW =
      Option.ofNumber("field-of-view")
          .storedAs("fieldOfViewDegrees")
          .checked(degrees -> FieldOfView.checkedDegrees(degrees, "field of view"))
          .idleWith(PIXEL_SPACING)
          .taking("DEGREES")
          .help(
              "The angle across each field's width: at the eye's centre for a wide-field camera, else at the pupil. Default: from DICOM, else from the fovea and the optic disc.")
          .row(MAIN, "Field of view (degrees; empty = from the file, else the retina)")
          .kept();

  public static final Option<Double> MOVING_FIELD_OF_VIEW =
      Option.ofNumber("moving-field-of-view")
          .storedAs("movingFieldOfViewDegrees")
          .checked(degrees -> FieldOfView.checkedDegrees(degrees, "moving field of view"))
          .taking("DEGREES")
          .help("The moving image's field of view, where it differs.");

  public static final Option<Double> AXIAL_LENGTH =
      Option.ofNumber("axial-length")
          .storedAs("axialLengthMm")
          .checked(lengthMm -> AxialLength.checkedMm(lengthMm, "axial length"))
          .taking("MM")
          .help(
              "The eye's length, which also corrects a device's pixel spacing. Default: from DICOM, else 24.")
          .row(MAIN, "Axial length (mm; empty = from the file, else 24)");

  public static final Option<CameraKind> CAMERA =
      Option.of(
              "camera",
              CameraKind.class,
              text -> CameraKind.labelled(text).orElseThrow(IllegalArgumentException::new))
          .writtenAs(CameraKind::label)
          .unsetBy(CameraKind.AUTO)
          .storedAs("camera")
          .taking("KIND")
          .help(
              "fundus, scanner, wide-field (stereographic) or flat (tiles, as from adaptive optics). Default: auto, by the header, the image and the fit.")
          .row(EXPERT, "Camera")
          .offering(Option.labels(CameraKind.class))
          .kept();

  /** A camera's label, or "auto" to have it recognised though the fixed image's is given. */
  public static final Option<String> MOVING_CAMERA =
      Option.of(
              "moving-camera",
              String.class,
              text -> CameraKind.labelled(text).map(CameraKind::label).orElse(CameraKind.AUTO))
          .storedAs("movingCamera")
          .taking("KIND")
          .help("The moving image's camera, where it differs.")
          .row(EXPERT, "Moving image's camera")
          .unsetBy("same")
          .offering(CAMERA.choices().toArray(new String[0]));

  public static final Option<Boolean> STEREOGRAPHIC =
      Option.ofSwitch("stereographic")
          .help(
              "The image is an ultra-widefield export, whose field of view counts at the eye's centre. Default: from DICOM.")
          .row(EXPERT, "Ultra-widefield (stereographic) export")
          .kept();

  public static final Option<Place> FOVEA =
      Option.of("fovea", Place.class, text -> Place.parse(text, EyeLandmark.FOVEA))
          .storedAs("fovea")
          .taking("[NAME:]X,Y")
          .help(
              "The fovea's pixel, on the named image or else the fixed or measured one. Default: a landmark or ROI named fovea, else detected.")
          .row(NONE, "Fovea (x,y; empty = marked or detected)")
          .unsetBy("");

  public static final Option<Place> DISC =
      Option.of("disc", Place.class, text -> Place.parse(text, EyeLandmark.DISC))
          .storedAs("disc")
          .taking("[NAME:]X,Y")
          .help(
              "The optic disc's centre, likewise. Default: a landmark or ROI named disc, else detected.")
          .row(NONE, "Optic disc (x,y; empty = marked or detected)")
          .unsetBy("");

  public static final Option<EyeSide> LATERALITY =
      Option.of("laterality", EyeSide.class, Options::side)
          .writtenAs(side -> side.label)
          .or(EyeSide.UNKNOWN)
          .storedAs("laterality")
          .taking("OD|OS")
          .help(
              "The right (OD) or the left eye (OS). Default: from the header, else from the fovea and the disc.")
          .row(NONE, "Laterality")
          .unsetBy("auto")
          .offering("OD", "OS");

  public static final Option<String> EYE_NAME =
      Option.ofText("eye-name")
          .storedAs("eyeName")
          .taking("TEXT")
          .help("What the report calls the eye. Default: the images' names.")
          .row(EXPERT, "Name of the eye in the report");

  public static final Option<Horizontal> HORIZONTAL =
      Option.ofChoice("horizontal", Horizontal.class)
          .or(Horizontal.CAMERA)
          .storedAs("horizontal")
          .taking("LINE")
          .help(
              "What runs along the rows: camera (default), or disc for the line from the fovea to the optic disc.")
          .row(RESULTS, "Horizontal")
          .kept();

  // Matching

  public static final Option<Boolean> GEOMETRY_ONLY =
      Option.ofSwitch("geometry-only")
          .storedAs("geometryOnly")
          .help("Match by the landmarks' positions alone.")
          .row(EXPERT, "Match by positions alone");

  public static final Option<Boolean> PAIRED =
      Option.ofSwitch("paired")
          .storedAs("paired")
          .help("The lists are in partner order: fit them, and flag pairs that disagree.")
          .row(EXPERT, "Paired (landmarks in partner order)");

  public static final Option<Integer> NEIGHBORS =
      Option.ofWholeNumber("neighbors")
          .or(MatchOptions.DEFAULT_NEIGHBORS)
          .storedAs("neighbors")
          .checked(MatchOptions.defaults()::withNeighbors)
          .idleWith(PAIRED)
          .taking("K")
          .help("The size of each point's neighbourhood, 2 to 12. Default: 7.")
          .row(EXPERT, "Neighbourhood size (k)")
          .kept();

  public static final Option<Integer> DIMENSION =
      Option.ofWholeNumber("dimension")
          .or(MatchOptions.DEFAULT_DIMENSION)
          .storedAs("dimension")
          .checked(MatchOptions.defaults()::withDimension)
          .idleWith(PAIRED)
          .taking("H")
          .help(
              "The highest dimension of the simplices: 1 compares edges, 2 (default) triangles, and 3 groups of four points.")
          .row(EXPERT, "Simplex dimension (h)")
          .kept();

  public static final Option<Integer> CHANNEL =
      Option.ofWholeNumber("channel")
          .storedAs("channel")
          .idleWith(GEOMETRY_ONLY)
          .help(
              "The channel that shows the vessels, from 1. Default: the second (green) of three, else the first.")
          .row(EXPERT, "Channel (empty = green, else the first)")
          .kept();

  public static final Option<Path> MASK =
      Option.ofPath("mask")
          .idleWith(GEOMETRY_ONLY)
          .help(
              "Where to look for vessels: area ROIs, or an image that is 0 elsewhere. Default: the image's area selection.")
          .row(EXPERT, "Mask file (empty = the area selection)");

  public static final Option<Path> LANDMARKS = Option.ofPath("landmarks");

  public static final Option<String> REFERENCE =
      Option.ofText("reference")
          .storedAs("reference")
          .help(
              "The file name of the field that sets the centre, orientation and resolution. Default: the fovea and the cameras' horizontal, at the resolution of the most central field; without a fovea, that field.")
          .row(EXPERT, "Reference (empty = the most central)");

  public static final Option<EditsFile> EDITS =
      Option.of("edits", EditsFile.class, text -> EditsFile.read(Paths.get(text)))
          .or(EditsFile.NONE)
          .taking("FILE")
          .help("Apply the edits.json of a review of these images.");

  public static final Option<Boolean> NO_MIRROR =
      Option.ofSwitch("no-mirror")
          .help("Do not try the mirrored arrangement.")
          .row(EXPERT, "Never mirrored");

  public static final Option<Boolean> COMPLETE =
      Option.ofSwitch("complete")
          .help("Pair every point of the shorter list, however doubtful, and never refuse.")
          .row(EXPERT, "Pair all points, however doubtful");

  // OCT volumes

  public static final Option<Slab> SLAB =
      Option.of("slab", Slab.class, Slab::parse)
          .or(Slab.OUTER)
          .storedAs("slab")
          .taking("SLAB")
          .help(
              "The part of an OCT volume to project: outer (default, with the sharpest vessel shadows), inner, whole, or two bounds such as ilm+3:rpe-60um.")
          .row(EXPERT, "OCT slab");

  public static final Option<Statistic> STATISTIC =
      Option.ofChoice("statistic", Statistic.class)
          .or(Statistic.MEAN)
          .storedAs("statistic")
          .help("What to take of the slab: mean (default), or max, which suits angiography.")
          .row(NONE, "Statistic");

  public static final Option<Boolean> KEEP_STRIPES =
      Option.ofSwitch("keep-stripes")
          .storedAs("keepStripes")
          .help("Leave each B-scan's brightness as it is.")
          .row(NONE, "Keep stripes");

  public static final Option<Spacing> SPACING =
      Option.of("spacing", Spacing.class, Spacing::parse)
          .storedAs("spacing")
          .taking("A,B[,Z]")
          .help(
              "Micrometres between A-scans, between B-scans and in depth, or the scan's size, such as 6x6mm. Default: from the calibration, else B-scans as close as A-scans.")
          .row(EXPERT, "OCT spacing or size (empty = from the file)");

  public static final Option<Direction> DIRECTION =
      Option.ofChoice("direction", Direction.class)
          .or(Direction.AUTO)
          .storedAs("direction")
          .taking("WAY")
          .help(
              "Which way B-scans run over the fundus if no header says it: down (the first is the top one), up, or auto (default), where a match tries both.")
          .row(EXPERT, "Direction of B-scans");

  // Rendering

  public static final Option<Projection> PROJECTION =
      Option.ofChoice("projection", Projection.class)
          .or(Projection.STEREOGRAPHIC)
          .storedAs("projection")
          .help(
              "stereographic (default) keeps shapes, equal-area keeps areas, chart keeps distances from the fovea, and reference is that field's own view.")
          .row(EXPERT, "Projection")
          .kept();

  public static final Option<Double> SCALE =
      Option.ofNumber("scale")
          .or(1.0)
          .storedAs("scale")
          .checked(Options::checkScale)
          .taking("FACTOR")
          .help("Montage pixels for each pixel of the reference. Default: 1.")
          .row(EXPERT, "Scale (1 = full resolution)")
          .styled("format:0.00#")
          .inStepsOf(0.1)
          .kept();

  public static final Option<Blending> BLENDING =
      Option.ofChoice("blending", Blending.class)
          .or(Blending.MULTIBAND)
          .storedAs("blending")
          .idleWith(COORDINATES_ONLY)
          .help(
              "multiband (default) shows each place from its best field, and hides the seams; central takes the most central field instead; feather averages the fields; none leaves intensities untouched.")
          .row(EXPERT, "Blending")
          .kept();

  public static final Option<Interpolation> INTERPOLATION =
      Option.ofChoice("interpolation", Interpolation.class)
          .or(Interpolation.CUBIC)
          .storedAs("interpolation")
          .idleWith(COORDINATES_ONLY)
          .help("cubic (default), linear, or nearest, which makes no new values.");

  public static final Option<Boolean> CROP =
      Option.ofSwitch("crop")
          .storedAs("crop")
          .help("Keep only what all frames of a series show.")
          .row(EXPERT, "Crop to what all frames show");

  public static final Option<Boolean> AVERAGE =
      Option.ofSwitch("average")
          .storedAs("average")
          .help(
              "Also make the mean of a series' frames, without those that are dark, blurred or unlike the rest.")
          .row(EXPERT, "Average the frames");

  public static final Option<Boolean> WARPED =
      Option.ofSwitch("warped")
          .storedAs("warpedImage")
          .help("Also make warped.tif: the moving image on the fixed one's pixels, in full.")
          .row(MAIN, "Make the warped moving image")
          .kept();

  public static final Option<Boolean> STACK =
      Option.ofSwitch("stack")
          .storedAs("stack")
          .idleWith(COORDINATES_ONLY)
          .help("Also make a stack with one warped field on each slice.")
          .row(RESULTS, "Stack of the warped fields")
          .kept();

  public static final Option<Boolean> SOURCE_MAP =
      Option.ofSwitch("source-map")
          .storedAs("source-map")
          .idleWith(COORDINATES_ONLY)
          .help("Also make an image of which field each pixel came from.")
          .row(RESULTS, "Source map")
          .kept();

  public static final Option<Boolean> EXPORT_TILES =
      Option.ofSwitch("export-tiles")
          .storedAs("tiles")
          .idleWith(COORDINATES_ONLY)
          .help("Write the warped fields as tiles for Grid/Collection Stitching.")
          .row(RESULTS, "Save warped tiles");

  public static final Option<Boolean> PYRAMID =
      Option.ofSwitch("pyramid")
          .storedAs("pyramid")
          .idleWith(COORDINATES_ONLY)
          .help("Also write a tiled, pyramidal OME-TIFF, for QuPath and Bio-Formats.")
          .row(RESULTS, "Save a pyramid");

  public static final Option<Boolean> PNG =
      Option.ofSwitch("png")
          .storedAs("png")
          .idleWith(COORDINATES_ONLY)
          .help("Also write a PNG copy for slides and papers.")
          .row(RESULTS, "Save a PNG copy");

  public static final Option<Boolean> JPEG =
      Option.ofSwitch("jpeg")
          .storedAs("jpeg")
          .idleWith(COORDINATES_ONLY)
          .help("Also write that copy as a JPEG.")
          .row(RESULTS, "Save a JPEG copy");

  public static final Option<Boolean> SCALE_BAR =
      Option.ofSwitch("scale-bar")
          .storedAs("scale-bar")
          .needsOneOf(PNG, JPEG)
          .help("Draw a scale bar on those copies. It holds at the montage's centre.")
          .row(RESULTS, "Scale bar on the copies");

  public static final Option<Boolean> EXPORT_LANDMARKS =
      Option.ofSwitch("export-landmarks")
          .storedAs("landmarks")
          .help("For each overlap, write a BigWarp table and point ROIs in partner order.")
          .row(RESULTS, "Save landmarks for other tools");

  // Groups

  public static final List<Option<?>> OPTICS =
      group(
          FIELD_OF_VIEW, PIXEL_SPACING, AXIAL_LENGTH, CAMERA, MOVING_FIELD_OF_VIEW, MOVING_CAMERA);

  public static final List<Option<?>> ANATOMY = group(FOVEA, DISC, LATERALITY);

  public static final List<Option<?>> EN_FACE =
      group(SLAB, STATISTIC, KEEP_STRIPES, SPACING, DIRECTION);

  /** Those that choose an image's pixels and landmarks. */
  public static final List<Option<?>> OF_IMAGE =
      group(LANDMARKS, MASK, CHANNEL, SLAB, STATISTIC, KEEP_STRIPES, SPACING, DIRECTION);

  /** Those that shape or export a montage, and mean nothing to a series. */
  public static final List<Option<?>> OF_MONTAGE =
      group(
          PROJECTION,
          SCALE,
          BLENDING,
          STACK,
          SOURCE_MAP,
          COORDINATES_ONLY,
          EXPORT_LANDMARKS,
          EXPORT_TILES,
          PYRAMID,
          PNG,
          JPEG,
          SCALE_BAR);

  private Options() {}

  static List<Option<?>> group(Option<?>... options) {
    return Collections.unmodifiableList(Arrays.asList(options));
  }

  /** Those declared here, in no set order. */
  static List<Option<?>> all() {
    List<Option<?>> all = new ArrayList<>();
    for (Field field : Options.class.getFields()) {
      try {
        if (field.getType() == Option.class) {
          all.add((Option<?>) field.get(null));
        }
      } catch (IllegalAccessException e) {
        throw new LinkageError(field + " is public", e);
      }
    }
    return all;
  }

  /** The option that gives the pixel of a spot. */
  public static Option<Place> placeOf(EyeLandmark spot) {
    return spot == EyeLandmark.FOVEA ? FOVEA : DISC;
  }

  /** How the matcher's complexes are built. */
  public static MatchOptions tuning(Settings settings) {
    return MatchOptions.defaults()
        .withNeighbors(settings.get(NEIGHBORS))
        .withDimension(settings.get(DIMENSION));
  }

  private static void checkSpacing(double spacingMm) {
    if (!(spacingMm > 0 && spacingMm <= 1)) {
      throw InputException.format(
          "The pixel spacing is %s. Give it in mm, above 0 and at most 1.", spacingMm);
    }
  }

  private static void checkScale(double scale) {
    if (!(scale >= MIN_SCALE && scale <= MAX_SCALE)) {
      throw InputException.format(
          "The scale is %s. Give a value from %s to %s.", scale, MIN_SCALE, MAX_SCALE);
    }
  }

  private static EyeSide side(String text) {
    for (EyeSide each : EyeSide.values()) {
      String names = each == EyeSide.UNKNOWN ? "|auto" : each.label + "|" + each;
      if (text.trim().matches("(?i)" + names)) {
        return each;
      }
    }
    throw InputException.format(
        "The laterality is \"%s\". Give OD for the right eye, or OS for the left.", text);
  }
}
