package retinamontage.io;

/**
 * Every file that any command puts into an output folder. Only these and listed exports can be
 * written there, so replacing earlier results can neither miss one nor hit a file of the user's.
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
  STACK("montage-stack.tif"),
  SOURCE_MAP("montage-sources.tif"),
  OUTLINES("montage-outlines.zip"),
  VOLUME("volume.tif"),
  SCAN_AREAS("scan-areas.jpg"),
  SCAN_LINES("scan-lines.zip"),
  REPORT("report.html"),
  /** It is the last to appear and the first to go, so it marks a complete set of results. */
  REGISTRATION("registration.json");

  private final String fileName;

  ResultFile(String fileName) {
    this.fileName = fileName;
  }

  public String fileName() {
    return fileName;
  }
}
