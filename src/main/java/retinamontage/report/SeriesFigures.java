package retinamontage.report;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.image.SamplingGrid;
import retinamontage.io.Decimals;
import retinamontage.io.DurationUnit;
import retinamontage.io.table.FrameTable.Frame;
import retinamontage.montage.ChangeMap;

/** Shows what changed in a series: frames flicker against the reference, beside their change. */
public final class SeriesFigures {
  /** The ratios of brightness at which the colour begins, which is above the noise, and is full. */
  private static final double LEAST_RATIO = 1.06;

  private static final double FULL_RATIO = 1.5;

  /** Blue and vermilion, which colour blindness keeps apart. */
  private static final int DARKER_RGB = 0x0a6cff;

  private static final int BRIGHTER_RGB = 0xff5a00;
  private static final int WHITE_RGB = 0xffffff;

  /** The retina under the colours spans these greys, and is dimmed where its change is unknown. */
  private static final int DARKEST_RGB = 0x585858;

  private static final int BRIGHTEST_RGB = 0xe8e8e8;
  private static final double UNKNOWN_DIMMING = 0.6;

  private final String referenceName;
  private final ChangeMap reference;
  private final double black;
  private final double white;

  /** Figures under the contrast that suits the reference, which is given against itself. */
  public SeriesFigures(String referenceName, ChangeMap reference) {
    this.referenceName = referenceName;
    this.reference = reference;
    float[] shown = reference.evened.clone();
    // Sorting puts NaN last.
    Arrays.sort(shown);
    long count = IntStream.range(0, shown.length).filter(i -> !Float.isNaN(shown[i])).count();
    black = Math.exp(shown[(int) (Preview.SATURATED_SHARE * count)]);
    white = Math.exp(shown[(int) ((1 - Preview.SATURATED_SHARE) * count)]);
  }

  /** One frame's part of the section; empty if nothing is known of its change. */
  public Optional<Values> figure(Frame frame, ChangeMap change) {
    if (IntStream.range(0, change.values.length).allMatch(i -> Float.isNaN(change.values[i]))) {
      return Optional.empty();
    }
    return Optional.of(
        Values.of("name", frame.name)
            .with("elapsed", elapsed(frame))
            .with("picture", Jpeg.of(grey(change)).toHtml(frame.name))
            .with("difference", Jpeg.of(tinted(change)).toHtml("The change in " + frame.name)));
  }

  /** The report's section, with figures for some of so many frames beside the reference. */
  public Html section(List<Optional<Values>> figures, int otherCount) {
    List<Values> shown =
        figures.stream()
            .filter(Optional::isPresent)
            .map(Optional::get)
            .collect(Collectors.toList());
    return Html.of(
        "change",
        Values.of("reference", referenceName)
            .with("baseline", Jpeg.of(grey(reference)).toHtml(referenceName))
            .with("fullRatio", FULL_RATIO)
            .with("frames", shown)
            .with("isSelection", shown.size() < otherCount)
            .with("others", otherCount));
  }

  private static String elapsed(Frame frame) {
    boolean days = frame.elapsedSeconds >= DurationUnit.DAY.seconds;
    return Double.isNaN(frame.elapsedSeconds)
        ? ""
        : ", at "
            + Decimals.trimmed(frame.elapsedSeconds / (days ? DurationUnit.DAY.seconds : 1), 1)
            + (days ? " days" : " s");
  }

  private double brightness(ChangeMap change, int sample) {
    return (Math.exp(change.evened[sample]) - black) / (white - black);
  }

  private BufferedImage grey(ChangeMap change) {
    return image(change.grid, i -> mix(0, WHITE_RGB, brightness(change, i)));
  }

  private BufferedImage tinted(ChangeMap change) {
    return image(
        change.grid,
        i -> {
          int grey = mix(DARKEST_RGB, BRIGHTEST_RGB, brightness(change, i));
          float value = change.values[i];
          if (Float.isNaN(value)) {
            return mix(grey, 0, Float.isNaN(change.evened[i]) ? 1 : UNKNOWN_DIMMING);
          }
          return mix(grey, colourOf(value), opacityOf(value));
        });
  }

  static int colourOf(float change) {
    return change > 0 ? BRIGHTER_RGB : DARKER_RGB;
  }

  /** From 0 to 1. */
  static double opacityOf(float change) {
    double least = Math.log(LEAST_RATIO);
    return Math.max(0, Math.min(1, (Math.abs(change) - least) / (Math.log(FULL_RATIO) - least)));
  }

  private static BufferedImage image(SamplingGrid grid, IntUnaryOperator rgb) {
    BufferedImage image = new BufferedImage(grid.width, grid.height, BufferedImage.TYPE_INT_RGB);
    Arrays.setAll(Preview.pixels(image), rgb);
    return image;
  }

  /** The colour that share of the way to another; the first for NaN. */
  private static int mix(int from, int to, double share) {
    float clamped = share > 0 ? (float) Math.min(1, share) : 0;
    int mixed = 0;
    for (int bit = 0; bit < 3 * Byte.SIZE; bit += Byte.SIZE) {
      mixed |=
          Math.round((1 - clamped) * (from >> bit & 0xff) + clamped * (to >> bit & 0xff)) << bit;
    }
    return mixed;
  }
}
