package retinamontage.option;

import static retinamontage.option.Arguments.CHART;
import static retinamontage.option.Arguments.COUNT;
import static retinamontage.option.Arguments.ERRORS;
import static retinamontage.option.Arguments.FIXED_LANDMARKS;
import static retinamontage.option.Arguments.FIXED_MASK;
import static retinamontage.option.Arguments.FROM;
import static retinamontage.option.Arguments.GRID;
import static retinamontage.option.Arguments.LABELS;
import static retinamontage.option.Arguments.MERGE;
import static retinamontage.option.Arguments.MOVING_CHANNEL;
import static retinamontage.option.Arguments.MOVING_LANDMARKS;
import static retinamontage.option.Arguments.MOVING_MASK;
import static retinamontage.option.Arguments.MOVING_SHAPE;
import static retinamontage.option.Arguments.MOVING_SIZE;
import static retinamontage.option.Arguments.MOVING_SURFACE;
import static retinamontage.option.Arguments.ON;
import static retinamontage.option.Arguments.OUTPUT;
import static retinamontage.option.Arguments.OVERWRITE;
import static retinamontage.option.Arguments.SHAPE;
import static retinamontage.option.Arguments.SHARD;
import static retinamontage.option.Arguments.SIZE;
import static retinamontage.option.Arguments.STRUCTURE;
import static retinamontage.option.Arguments.SURFACE;
import static retinamontage.option.Arguments.SURFACES;
import static retinamontage.option.Arguments.THICKNESS;
import static retinamontage.option.Arguments.TO;
import static retinamontage.option.Arguments.VALUES;
import static retinamontage.option.Option.Page.EXPERT;
import static retinamontage.option.Option.Page.MAIN;
import static retinamontage.option.Option.Page.NONE;
import static retinamontage.option.Option.Page.RESULTS;
import static retinamontage.option.Options.AVERAGE;
import static retinamontage.option.Options.AXIAL_LENGTH;
import static retinamontage.option.Options.CAMERA;
import static retinamontage.option.Options.CHANNEL;
import static retinamontage.option.Options.COMPLETE;
import static retinamontage.option.Options.CROP;
import static retinamontage.option.Options.DIMENSION;
import static retinamontage.option.Options.DIRECTION;
import static retinamontage.option.Options.DISC;
import static retinamontage.option.Options.EDITS;
import static retinamontage.option.Options.EYE_NAME;
import static retinamontage.option.Options.FIELD_OF_VIEW;
import static retinamontage.option.Options.FOVEA;
import static retinamontage.option.Options.GEOMETRY_ONLY;
import static retinamontage.option.Options.HORIZONTAL;
import static retinamontage.option.Options.INTERPOLATION;
import static retinamontage.option.Options.KEEP_STRIPES;
import static retinamontage.option.Options.LATERALITY;
import static retinamontage.option.Options.MASK;
import static retinamontage.option.Options.MOVING_CAMERA;
import static retinamontage.option.Options.MOVING_FIELD_OF_VIEW;
import static retinamontage.option.Options.NEIGHBORS;
import static retinamontage.option.Options.NO_MIRROR;
import static retinamontage.option.Options.PAIRED;
import static retinamontage.option.Options.PIXEL_SPACING;
import static retinamontage.option.Options.REFERENCE;
import static retinamontage.option.Options.SERIES;
import static retinamontage.option.Options.SLAB;
import static retinamontage.option.Options.SPACING;
import static retinamontage.option.Options.STATISTIC;
import static retinamontage.option.Options.STEREOGRAPHIC;
import static retinamontage.option.Options.VOLUMES;
import static retinamontage.option.Options.WARPED;

import java.nio.file.Path;
import java.util.List;

/** Every command that both front ends have, with its options. */
public final class Commands {
  private static final List<Option<?>> REGISTRATION =
      Options.group(
          GEOMETRY_ONLY,
          CHANNEL,
          CAMERA,
          FIELD_OF_VIEW,
          AXIAL_LENGTH,
          PIXEL_SPACING,
          SLAB,
          STATISTIC,
          SPACING,
          KEEP_STRIPES,
          DIRECTION);

  private static final String REGISTRATION_HELP =
      "A registration.json, or a TIFF that holds one, such as the montage.";

  public static final Command MATCH =
      new Command(
              "match",
              "Register two images of one retina.",
              "Finds its own landmarks, or takes yours: in any order, and some may be on one image only. Writes report.html, correspondences.csv, registration.json, pictures and ImageJ ROIs.")
          .example("  retina-montage match test-images/center.jpg test-images/left.jpg -o results")
          .operand(
              "FIXED",
              "1",
              "The reference image, or an OCT volume: a stack, or a folder of B-scans.")
          .operand("MOVING", "1", "The image to match to it.")
          .with(OUTPUT, OVERWRITE, FIXED_LANDMARKS, MOVING_LANDMARKS, PAIRED, WARPED)
          .with(REGISTRATION)
          .with(MOVING_CHANNEL, FIXED_MASK, MOVING_MASK, MOVING_FIELD_OF_VIEW, MOVING_CAMERA)
          .with(FOVEA, DISC, LATERALITY, EYE_NAME, NEIGHBORS, DIMENSION, EDITS);

  public static final Command MATCH_POINTS =
      new Command(
              "match-points",
              "Match two lists of points on a plane or a curved surface.",
              "Goes by positions alone, with no eye model. The points may come in any order, and some may be in one list only. Writes correspondences.csv, matches.png, report.html and ImageJ ROIs.")
          .example(
              "  retina-montage match-points docs/panorama.csv docs/fisheye.csv \\",
              "    -o points --surface sphere --size 2048x1024 \\",
              "    --moving-surface fisheye --moving-size 1024x1024")
          .operand(
              "FIXED",
              "1",
              "A CSV table, .roi file or ROI zip of points, or an image that holds them.")
          .operand("MOVING", "1", "The points to match to them.")
          .with(OUTPUT, OVERWRITE)
          .with(
              FIXED_LANDMARKS
                  .help("The point file, where the fixed image does not hold its points.")
                  .row(MAIN, "Fixed point file (empty = the image's points)"),
              MOVING_LANDMARKS.row(MAIN, "Moving point file (empty = likewise)"))
          .with(SURFACE, SHAPE, SIZE, MOVING_SURFACE, MOVING_SHAPE, MOVING_SIZE)
          .with(COMPLETE, NO_MIRROR, NEIGHBORS, DIMENSION);

  public static final Command DETECT =
      new Command(
              "detect",
              "Find landmarks on the vessels of one image.",
              "They are for editing, or for other tools: match and montage find their own.")
          .example("  retina-montage detect test-images/center.jpg -o landmarks.roi --count 100")
          .operand("IMAGE", "1", "A fundus or en-face image.")
          .with(savingFile("A .roi or .geojson file, or a .csv table with the columns x,y."))
          .with(COUNT, CHANNEL, MASK);

  public static final Command PROJECT =
      new Command(
              "project",
              "Project an OCT volume to an en-face image.",
              "The image has a column for each A-scan and a row for each B-scan.")
          .example("  retina-montage project test-images/oct/left.tif -o en-face.tif")
          .operand(
              "VOLUME",
              "1",
              "A multi-page TIFF, DICOM, Heidelberg .vol or .xml, Cirrus .img, or a folder of numbered B-scans.")
          .with(savingFile("A .tif (32 bits, calibrated) or a .png (stretched to 8 bits)."))
          .with(SURFACES, THICKNESS, STRUCTURE, SLAB.on(MAIN).kept(), STATISTIC.on(MAIN).kept())
          .with(SPACING, KEEP_STRIPES.on(EXPERT).kept(), DIRECTION);

  public static final Command MONTAGE =
      new Command(
              "montage",
              "Stitch fields of one eye into a montage.",
              "The fields may come in any order. Each visit and modality is blended by itself, as a layer. A field that belongs nowhere is left out and named, with exit status 4.")
          .example("  retina-montage montage test-images -o stitched")
          .operand(
              "INPUT",
              "1..*",
              "Image files, a folder of them, a video, or a CSV manifest with the columns file and, optionally, visit, date and modality. A landmark file with an image's base name is used.")
          .with(OUTPUT, OVERWRITE)
          .with(
              VOLUMES
                  .help(
                      "Each folder is one OCT volume of B-scans. A stack is a volume without this.")
                  .row(EXPERT, "Folders are OCT volumes"))
          .with(Options.VISITS, Options.ONE_VISIT, Options.MODALITY, Options.ADD_TO)
          .with(REFERENCE, HORIZONTAL, INTERPOLATION)
          .with(Options.OF_MONTAGE)
          .with(REGISTRATION)
          .with(FOVEA, DISC, LATERALITY, EYE_NAME, EDITS);

  public static final Command ALIGN =
      new Command(
              "align",
              "Align visits or angiogram frames, and show what changed.",
              "The frames keep their order. One that cannot be placed stays in aligned.tif as an empty frame, and is named, with exit status 4.")
          .example("  retina-montage align test-images/series/visits.csv -o aligned")
          .operand(
              "INPUT",
              "1..*",
              "Images, stacks, videos, folders of them, or a CSV manifest with the columns file and, optionally, visit, date or time.")
          .with(OUTPUT, OVERWRITE)
          .with(
              REFERENCE
                  .help(
                      "The frame on whose pixels all are laid, such as visit-2.jpg or stack.tif#12. Default: the first that can serve.")
                  .row(EXPERT, "Reference (empty = the first)"),
              VOLUMES
                  .help(
                      "Each stack or folder of B-scans is one OCT volume, and its en-face image a frame.")
                  .row(EXPERT, "Stacks and folders are OCT volumes"))
          .with(
              Options.VISITS.help(
                  "Each folder is one visit, whose montage is a time point. One without images stands for its subfolders."),
              Options.MODALITY,
              Options.ADD_TO)
          .with(CROP, AVERAGE, INTERPOLATION)
          .with(REGISTRATION)
          .with(FOVEA, DISC, LATERALITY, EYE_NAME, EDITS);

  /** In Fiji, the command for {@link #APPLY} carries points too. */
  public static final Command MAP_POINTS =
      new Command(
              "map-points",
              "Carry points from one registered image to another.",
              "Prints CSV with the columns x,y: one row for each point, also outside the overlap.")
          .example(
              "  # after the example of match",
              "  retina-montage map-points results/registration.json test-images/left.roi \\",
              "    --from left.jpg --to center.jpg")
          .operand("REGISTRATION", "1", REGISTRATION_HELP)
          .operand(
              "POINTS",
              "1",
              "A CSV table with the header x,y, napari's or elastix's points, a .roi file, a ROI zip or GeoJSON.")
          .with(FROM, TO, ERRORS);

  public static final Command APPLY =
      new Command(
              "apply",
              "Carry an image, a label mask or ROIs to another registered image.",
              "Images keep their pixel type, channels and slices, and ROIs their names and colours.")
          .example(
              "  # after the example of match",
              "  retina-montage apply results/registration.json test-images/left.jpg \\",
              "    --from left.jpg --to center.jpg -o left-on-center.tif")
          .operand("REGISTRATION", "1", REGISTRATION_HELP)
          .operand(
              "INPUT",
              "1",
              "An image, stack or OCT volume, a .roi file, a ROI zip, GeoJSON, a table of points, or a folder of such files.")
          .with(
              optionalFrom(
                  FROM.helpText()
                      + " For a folder, by default the image that each file is named like."),
              TO)
          .with(
              savingFile(
                  "A .tif, .ome.tif or .png file for an image; .roi, .zip or .geojson for ROIs; also .csv for points; a folder for a folder."))
          .with(
              LABELS,
              INTERPOLATION
                  .idleWith(LABELS)
                  .unsetBy("Automatic")
                  .offering("Nearest", "Linear", "Cubic")
                  .help(
                      "nearest, linear or cubic. Default: nearest for what looks like a label mask, else cubic.")
                  .row(EXPERT, "Interpolation of pixels"));

  public static final Command EXPORT =
      new Command(
              "export",
              "Write the mapping, or each pixel's area, for other tools.",
              "The result has the size of the --to image, and says where each of its pixels lies on the --from image.")
          .example(
              "  # after the example of match",
              "  retina-montage export results/registration.json \\",
              "    --from left.jpg --to center.jpg -o map.tif")
          .operand("REGISTRATION", "1", REGISTRATION_HELP)
          .with(
              optionalFrom("The file name of the image to carry, or montage. Not with --areas.")
                  .idleWith(Arguments.AREAS),
              TO.help("The file name of the image on whose pixels the result lies, or montage."))
          .with(
              savingFile(
                  "A .tif file for two slices, x and y, as cv2.remap takes them; .mha, .nii or .nii.gz for ITK's displacement field; .nrrd for 3D Slicer's."))
          .with(
              Arguments.AREAS,
              FIELD_OF_VIEW.needsOneOf(Arguments.AREAS),
              PIXEL_SPACING.needsOneOf(Arguments.AREAS),
              AXIAL_LENGTH.needsOneOf(Arguments.AREAS));

  public static final Command MEASURE =
      new Command(
              "measure",
              "Measure lengths and areas on the curved retina.",
              "Prints CSV with one row for each ROI, with its place against the fovea, the disc and the ETDRS grid, and states which values were assumed.")
          .example(
              "  # after the example of montage: the area of each field",
              "  retina-montage measure stitched/registration.json \\",
              "    stitched/montage-outlines.zip --on montage --axial-length 25.1",
              "%nOn a single image: retina-montage measure IMAGE ROIS --field-of-view 50")
          .operand(
              "SOURCE",
              "1",
              "The image that the ROIs are on or, with --on, a registration.json. A montage, an aligned stack and a warped image hold theirs.")
          .operand(
              "ROIS",
              "0..1",
              "A .roi file, GeoJSON, a ROI zip, a mask or a label image. With --grid or --values, by default the grid's sectors. With --series, a zip or masks drawn on aligned.tif, or a folder with a file named like each image.")
          .with(
              ON, toFile("A .csv file to save the table in."), replacingFile(), GRID, VALUES, CHART)
          .with(
              SERIES
                  .help(
                      "Follow lesions over an eye's visits. Their table, picture and plot are saved beside the totals.")
                  .row(EXPERT, "Area over the visits of a series"),
              HORIZONTAL
                  .unsetBy("auto")
                  .help(
                      "That of the grid and of directions: camera, or disc for the line from the fovea to the optic disc. Default: the registration's, else camera."))
          .with(FOVEA.on(EXPERT), DISC.on(EXPERT), LATERALITY.on(EXPERT))
          .with(
              FIELD_OF_VIEW, AXIAL_LENGTH, CAMERA.on(NONE), PIXEL_SPACING.on(EXPERT), STEREOGRAPHIC)
          .with(LesionOptions.OF_SERIES);

  public static final Command BATCH =
      new Command(
              "batch",
              "Stitch or align every eye of a study.",
              "Each eye gets its own folder; summary.csv and index.html list them all. A bad eye stops nothing, and gives exit status 4. Run it again to resume: finished eyes stay, unless their files or the settings have changed, or --overwrite is given.")
          .example(
              "  retina-montage batch docs/study.csv -o study-results",
              "%nOn a folder of eyes: retina-montage batch study -o results")
          .operand(
              "ROOT",
              "1",
              "A folder with one subfolder for each eye, at any depth, or a CSV manifest with the columns eye, file and, optionally, landmarks, laterality, axial_length, camera, visit, date, modality and outlines.")
          .with(
              OUTPUT
                  .help("Gets a folder for each eye, and a summary. Choose it again to resume.")
                  .row(MAIN, "Save to folder"),
              OVERWRITE
                  .help("Stitch finished eyes again, even if nothing has changed.")
                  .row(RESULTS, "Stitch finished eyes again"),
              SHARD,
              MERGE,
              VOLUMES
                  .help(
                      "Each folder of images is one OCT volume, and the folder above it is the eye.")
                  .row(EXPERT, "Folders are OCT volumes"),
              SERIES
                  .help(
                      "Align each eye's images as a series. A manifest may then have a column date or time.")
                  .row(EXPERT, "Align each eye's visits as a series"),
              CROP.needsOneOf(SERIES).row(RESULTS, "Crop a series to what all frames show"),
              AVERAGE.needsOneOf(SERIES).row(RESULTS, "Average the frames of a series"))
          .with(
              Options.VISITS.help(
                  "Each folder of images is one visit, and the folder above it is the eye."),
              Options.ONE_VISIT,
              Options.MODALITY)
          .with(REFERENCE, HORIZONTAL, INTERPOLATION)
          .with(Options.OF_MONTAGE)
          .with(REGISTRATION)
          .with(
              AXIAL_LENGTH.help(
                  "For eyes without one in the manifest. Default: from DICOM, else 24."));

  private Commands() {}

  private static Option<String> optionalFrom(String help) {
    return Option.ofText(FROM.flag).help(help).row(MAIN, FROM.label());
  }

  private static List<Option<?>> savingFile(String formats) {
    return Options.group(toFile(formats).required(), replacingFile());
  }

  private static Option<Path> toFile(String formats) {
    return Option.ofPath(OUTPUT.flag)
        .help(formats)
        .row(MAIN, "Save to file (empty = do not save)")
        .styled("save");
  }

  private static Option<Boolean> replacingFile() {
    return OVERWRITE
        .help("Replace that file if an earlier run wrote it.")
        .row(EXPERT, "Replace a file saved earlier");
  }
}
