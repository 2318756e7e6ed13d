package retinamontage.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Every file that any command puts into an output folder, exports aside, in order of arrival. */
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

  /** The one export whose name is fixed. */
  public static final String TILE_CONFIGURATION = "TileConfiguration.txt";

  private static final Pattern EXPORT = Pattern.compile(EXPORTS + "/\\w[\\w.-]*");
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
    return NAMES.contains(name) || EXPORT.matcher(name).matches();
  }

  /** The paths from the folder at which a file could be in the way of a result. */
  static List<String> namesToCheck(Path folder) {
    List<String> names = new ArrayList<>();
    Arrays.stream(values()).forEach(file -> names.add(file.fileName));
    names.add(EXPORTS + "/" + TILE_CONFIGURATION);
    if (Files.isDirectory(folder.resolve(EXPORTS)) && Files.isReadable(folder.resolve(EXPORTS))) {
      FilePaths.list(folder.resolve(EXPORTS))
          .forEach(file -> names.add(EXPORTS + "/" + file.getFileName()));
    }
    return names;
  }
}
