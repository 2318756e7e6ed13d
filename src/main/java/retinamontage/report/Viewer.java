package retinamontage.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import retinamontage.core.Parallel;
import retinamontage.eye.RetinaScale;
import retinamontage.io.JsonBuilder;
import retinamontage.registration.EyeFrame;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * Collects what a report's viewer shows: pictures, and overlays of lines and rasters. The script
 * knows no camera. It gets each image's place on the retina as a grid, and {@code viewer/scene.js}
 * declares all that it reads.
 */
public final class Viewer {
  /** Cells across an image's grid: as many as a field's local correction has. */
  private static final int CELLS = 64;

  /** Outlines are rounded to this share of a picture. */
  private static final double OUTLINE_STEPS = 1e4;

  final ViewerSpots spots;
  private final Map<SphereImage, Integer> sheetIndices = new HashMap<>();
  private final List<JsonBuilder> sheets = new ArrayList<>();
  private final List<JsonBuilder> pictures = new ArrayList<>();

  /** They lie beside the scene, whose text is copied several times. */
  private final List<Values> jpegs = new ArrayList<>();

  private final List<ViewerRaster> rasters = new ArrayList<>();
  private final List<ViewerLines> lines = new ArrayList<>();
  private boolean isPair;

  /**
   * A viewer that measures by a frame on its scale.
   *
   * @param main the image on whose pixels the page's own picture lies
   */
  public Viewer(EyeFrame frame, RetinaScale scale, SphereImage main) {
    spots = new ViewerSpots(frame, scale, main);
    sheetOf(main);
  }

  /** Has the script read and hashed in the background, which is slow in a new JVM. */
  public static void prepare() {
    Parallel.ahead(ViewerScript::load);
  }

  /** Makes it start with the first two pictures faded into each other. */
  public void showAsPair() {
    isPair = true;
  }

  /**
   * Adds a picture of all of an image's pixels, which is cut to the outlines of its fields.
   *
   * @param jpeg empty for the page's own picture, which is then not held twice
   */
  public void addPicture(
      String name, SphereImage image, List<PlacedField> fields, Optional<Jpeg> jpeg) {
    pictures.add(
        new JsonBuilder()
            .put("name", name)
            .put("sheet", sheetOf(image))
            .put(
                "outlines",
                fields.stream().map(field -> outline(field, image)).collect(Collectors.toList()))
            .put("jpeg", jpeg.map(any -> jpegs.size())));
    jpeg.ifPresent(picture -> jpegs.add(picture.values()));
  }

  private static List<Point2> outline(PlacedField field, SphereImage image) {
    List<Point2> outline = field.outlineOn(image);
    outline.replaceAll(
        pixel -> new Point2(share(pixel.x, image.width()), share(pixel.y, image.height())));
    return outline;
  }

  private static double share(double pixel, int length) {
    return Math.rint(OUTLINE_STEPS * (pixel + 0.5) / length) / OUTLINE_STEPS;
  }

  /** Adds an overlay for the caller to fill. It is left out if it stays empty. */
  public ViewerLines addLines(String name, Color color, ViewerLines.Style style) {
    ViewerLines added = new ViewerLines(spots, name, color, style);
    lines.add(added);
    return added;
  }

  /** Adds an overlay, to which the caller adds the shades that the function counts. */
  public ViewerRaster addRaster(
      String name, SphereImage image, int cellsAcross, ToIntFunction<Point2> shadeAt) {
    ViewerRaster added = new ViewerRaster(name, sheetOf(image), image, cellsAcross, shadeAt);
    rasters.add(added);
    return added;
  }

  private int sheetOf(SphereImage image) {
    return sheetIndices.computeIfAbsent(
        image,
        first -> {
          sheets.add(spots.sheet(image, CELLS));
          return sheets.size() - 1;
        });
  }

  /** The values of the template {@code viewer}, and the {@code hash} of its script. */
  public Values values() {
    List<JsonBuilder> drawn = new ArrayList<>();
    lines.forEach(group -> group.toJson().ifPresent(drawn::add));
    JsonBuilder scene =
        new JsonBuilder()
            .put("anatomy", spots.anatomy())
            .put("isPair", isPair)
            .put("sheets", sheets)
            .put("pictures", pictures)
            .put("rasters", rasters.stream().map(ViewerRaster::toJson).collect(Collectors.toList()))
            .put("lines", drawn);
    return Values.of("scene", scene.toLine())
        .with("jpegs", jpegs)
        .with("script", ViewerScript.TEXT)
        .with("hash", ViewerScript.HASH);
  }
}
