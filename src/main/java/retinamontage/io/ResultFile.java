package retinamontage.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/**
 * Every file that any command puts into an output folder, subfolders aside, in order of arrival.
 */
public enum ResultFile {
  CORRESPONDENCES("correspondences.csv"),
  FIGURE("matches.png"),
  CHECKERBOARD("checkerboard.jpg"),
  BLEND("blend.jpg"),
  WARPED("warped.tif"),
  FIXED_POINTS("fixed-matched.roi"),
  MOVING_POINTS("moving-matched.roi"),
  FIXED_OVERLAY("fixed-overlay.zip"),
  MOVING_OVERLAY("moving-overlay.zip"),
  MONTAGE("montage.tif"),
  PYRAMID("montage.ome.tif"),
  PNG("montage.png"),
  JPEG("montage.jpg"),
  STACK("montage-stack.tif"),
  SOURCE_MAP("montage-sources.tif"),
  OUTLINES("montage-outlines.zip"),
  VOLUME("volume.tif"),
  ALIGNED("aligned.tif"),
  CHANGE("change.tif"),
  AVERAGE("average.tif"),
  FRAMES("frames.csv"),
  LAYER_TABLE("layers.csv"),
  SCAN_AREAS("scan-areas.jpg"),
  SCAN_LINES("scan-lines.zip"),
  EDITS("edits.json"),
  REPORT("report.html"),
  BATCH_THUMBNAIL("batch-thumbnail.png"),
  /** It appears after the others and goes before them, so it marks a complete set of results. */
  REGISTRATION("registration.json"),
  /** Likewise for an eye of a batch. */
  BATCH_STATE("batch-state.json");

  /** The subfolder for results whose names vary. */
  public static final String EXPORTS = "exports";

  /** The subfolder for the montage of each visit and modality. */
  public static final String LAYERS = "layers";

  static final List<String> SUBFOLDERS =
      Collections.unmodifiableList(Arrays.asList(EXPORTS, LAYERS));

  /** The one export whose name is fixed. */
  public static final String TILE_CONFIGURATION = "TileConfiguration.txt";

  private static final Pattern IN_SUBFOLDER =
      Pattern.compile(EXPORTS + "/\\w[\\w.-]*|" + LAYERS + "/visit-\\d[\\w-]*(\\.ome)?\\.tif");
  private static final Set<String> NAMES =
      Arrays.stream(values()).map(ResultFile::fileName).collect(Collectors.toSet());

  private final String fileName;

  ResultFile(String fileName) {
    this.fileName = fileName;
  }

  public String fileName() {
    return fileName;
  }

  /** Whether a result can have that path from its folder. None leads out of it. */
  public static boolean isPossible(String name) {
    return NAMES.contains(name) || IN_SUBFOLDER.matcher(name).matches();
  }

  /** The subfolder that a path from the folder leads into, or else the file's name. */
  static String topOf(String name) {
    return StringUtils.substringBefore(name, "/");
  }

  /** The paths from the folder at which a file could be in the way of a result. */
  static List<String> namesToCheck(Path folder) {
    List<String> names = new ArrayList<>();
    Arrays.stream(values()).forEach(file -> names.add(file.fileName));
    names.add(EXPORTS + "/" + TILE_CONFIGURATION);
    for (String name : SUBFOLDERS) {
      Path subfolder = folder.resolve(name);
      if (Files.isDirectory(subfolder) && Files.isReadable(subfolder)) {
        FilePaths.list(subfolder).forEach(file -> names.add(name + "/" + file.getFileName()));
      }
    }
    return names;
  }
}
