package retinamontage.report;

import java.awt.Color;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import retinamontage.image.VectorField;
import retinamontage.io.Decimals;
import retinamontage.montage.ChangeMap;
import retinamontage.montage.Warper;
import retinamontage.registration.PlacedField;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** A frame's change as an overlay of the viewer, in the colours of the report's own figures. */
public final class ViewerChange {
  /** The ratios of brightness at which the shades begin. */
  private static final double[] RATIOS = {1.1, 1.2, 1.35, 1.5};

  private static final double[] LOG_RATIOS = Arrays.stream(RATIOS).map(Math::log).toArray();
  private static final int UNKNOWN = 2 * RATIOS.length;
  private static final double UNKNOWN_OPACITY = 0.6;

  private ViewerChange() {}

  /**
   * Adds it to the picture of that name, unless nothing is known of its change.
   *
   * @param image the one whose pixels the picture has: the stack, or a field, which may reach
   *     beyond it
   * @param stack the image on whose pixels the map's grid lies
   */
  public static void addTo(
      Viewer viewer, String picture, SphereImage image, SphereImage stack, ChangeMap change) {
    if (IntStream.range(0, change.values.length).allMatch(i -> Float.isNaN(change.values[i]))) {
      return;
    }
    int cells = (int) (Math.max(stack.width(), stack.height()) / change.grid.stepPx());
    VectorField onStack = Warper.positions(stack, image, image.frame());
    ToIntFunction<Point2> shades =
        image instanceof PlacedField
            ? pixel ->
                ((PlacedField) image).geometry().contains(pixel)
                    ? shadeAt(change, onStack.at(pixel), UNKNOWN)
                    : ViewerRaster.NONE
            : pixel -> shadeAt(change, pixel, ViewerRaster.NONE);
    ViewerRaster raster = viewer.addRaster("Change", image, cells, shades).onlyWith(picture);
    for (int shade = 0; shade < UNKNOWN; shade++) {
      boolean isBrighter = shade < RATIOS.length;
      int step = isBrighter ? RATIOS.length - 1 - shade : shade - RATIOS.length;
      raster.addShade(
          "over "
              + Decimals.trimmed(RATIOS[step], 2)
              + " \u00d7 "
              + (isBrighter ? "brighter" : "darker"),
          new Color(SeriesFigures.colourOf(isBrighter ? 1 : -1)),
          SeriesFigures.opacityOf((float) LOG_RATIOS[step]));
    }
    raster.addShade("unknown", Color.BLACK, UNKNOWN_OPACITY);
  }

  /**
   * From the brightest to the darkest, or the given shade where the map has no sample of the frame.
   */
  private static int shadeAt(ChangeMap change, Point2 pixel, int unsampled) {
    if (!change.grid.surrounds(pixel)) {
      return unsampled;
    }
    int sample =
        change.grid.indexAt(pixel.x + change.grid.stepX / 2, pixel.y + change.grid.stepY / 2);
    float value = change.values[sample];
    if (Float.isNaN(value)) {
      return Float.isNaN(change.evened[sample]) ? unsampled : UNKNOWN;
    }
    int steps = 0;
    while (steps < RATIOS.length && Math.abs(value) >= LOG_RATIOS[steps]) {
      steps++;
    }
    return steps == 0
        ? ViewerRaster.NONE
        : value > 0 ? RATIOS.length - steps : RATIOS.length - 1 + steps;
  }
}
