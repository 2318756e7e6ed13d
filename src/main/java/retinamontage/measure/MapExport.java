package retinamontage.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.lang3.ArrayUtils;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.TiledPicture;
import retinamontage.image.VectorField;
import retinamontage.io.Destination;
import retinamontage.io.FileContent;
import retinamontage.io.Limits;
import retinamontage.io.OutputFile;
import retinamontage.io.image.ItkField;
import retinamontage.io.image.TiffWriter;
import retinamontage.montage.Warper;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** Writes a value for each pixel of an image, a band at a time: its mapping, or its area. */
public final class MapExport {
  private static final String[] TIFF = {".tif", ".tiff"};
  private static final Point2 ONE_PIXEL = new Point2(1, 1);

  /** A pixel size to these digits is right within a hundredth of a pixel across any image. */
  private static final MathContext SPACING_DIGITS = new MathContext(8);

  private MapExport() {}

  /**
   * Writes where each of the target's pixels lies on the source, by the very positions at which
   * images are carried: as a TIFF of x and y, or as ITK's displacement field.
   */
  public static void mapping(Route route, Destination file, Progress progress) {
    String[] endings = ArrayUtils.addAll(TIFF, ItkField.endings());
    OutputFile output = claim(file, route.to, endings);
    String ending = output.ending(endings);
    Function<PixelBox, VectorField> positions = box -> Warper.positions(route.from, route.to, box);
    TiledPicture xs =
        plane(route.to, positions, field -> field.xs).reporting("Writing x", progress);
    TiledPicture ys =
        plane(route.to, positions, field -> field.ys).reporting("Writing y", progress);
    output.write(
        ArrayUtils.contains(TIFF, ending)
            ? tiff(Arrays.asList(xs, ys), Arrays.asList("x", "y"))
            : itkField(route, xs, ys).as(ending),
        progress);
  }

  /** In mm if both images have a pixel size, and else in pixels, so that they share one unit. */
  private static ItkField itkField(Route route, TiledPicture xs, TiledPicture ys) {
    Point2 fixedMm = WarpedCalibration.knownPixelMm(route.to);
    Point2 movingMm = WarpedCalibration.knownPixelMm(route.from);
    Point2 fixed = fixedMm == null || movingMm == null ? ONE_PIXEL : fixedMm;
    Point2 moving = fixedMm == null || movingMm == null ? ONE_PIXEL : movingMm;
    route.listener.accept(
        Finding.notice(
            "itk-spacing",
            String.format(
                "The field is in %s. In ITK, give %s the spacing %s and %s the spacing %s, both with the origin 0 and no rotation.",
                fixed.equals(ONE_PIXEL) ? "pixels" : "mm",
                route.from.name(),
                text(moving),
                route.to.name(),
                text(fixed))));
    return new ItkField(xs, ys, fixed, moving);
  }

  private static String text(Point2 spacing) {
    return "(" + text(spacing.x) + ", " + text(spacing.y) + ")";
  }

  private static String text(double size) {
    return BigDecimal.valueOf(size).round(SPACING_DIGITS).stripTrailingZeros().toPlainString();
  }

  /** Writes each pixel's area in mm² as a TIFF, and returns what the scale rests on. */
  public static List<Finding> areas(Gauge on, Destination file, Progress progress) {
    Function<PixelBox, VectorField> nodes =
        box ->
            VectorField.of(
                Warper.nodes(on.image, box), pixel -> new Point2(on.ruler.pixelMm2(pixel), 0));
    TiledPicture areas =
        plane(on.image, nodes, field -> field.xs).reporting("Writing the areas", progress);
    claim(file, on.image, TIFF)
        .write(tiff(Collections.singletonList(areas), Collections.emptyList()), progress);
    return on.findings;
  }

  /** One component of a field that is made for each box that is read. */
  private static TiledPicture plane(
      SphereImage image,
      Function<PixelBox, VectorField> fieldAround,
      Function<VectorField, float[]> component) {
    Picture format = Picture.ofFloats(1, 1, new float[1]);
    return new TiledPicture(
        image.width(),
        image.height(),
        format,
        box -> {
          VectorField field = fieldAround.apply(box);
          Picture values = format.blank(box.width, box.height);
          float[] run = new float[box.width];
          for (int y = 0; y < box.height; y++) {
            field.grid.readRun(component.apply(field), box.left, box.top + y, box.width, run);
            values.set(0, y * box.width, run, box.width);
          }
          return values;
        });
  }

  private static FileContent tiff(List<TiledPicture> slices, List<String> labels) {
    return out -> TiffWriter.writeSlices(slices, labels, out);
  }

  private static OutputFile claim(Destination file, SphereImage image, String... endings) {
    Limits.check(
        image.name(),
        image.frame().area(),
        Limits.MAX_PIXELS,
        "pixels",
        "Stitch it at a smaller scale.");
    return file.claimFile(Collections.emptyList(), endings)
        .orElseThrow(() -> new InputException("An export needs an output file. Name one."));
  }
}
