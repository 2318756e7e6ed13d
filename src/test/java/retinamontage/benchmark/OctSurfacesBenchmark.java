package retinamontage.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.image.SourceVolume;
import retinamontage.oct.SurfaceFinder;
import retinamontage.oct.Surfaces;
import retinamontage.oct.Volume;

/**
 * The distance of the traced surfaces from others. Give a folder with {@code b-scans} and their
 * {@code layers}, in which the pigment epithelium is 170 or more; or files with a device's layers.
 */
public final class OctSurfacesBenchmark {
  private OctSurfacesBenchmark() {}

  public static void main(String[] arguments) {
    for (String argument : arguments) {
      Path path = Path.of(argument);
      boolean drawn = Files.isDirectory(path);
      try (SourceVolume source = SourceVolume.open(drawn ? path.resolve("b-scans") : path)) {
        Surfaces traced = SurfaceFinder.trace(source.volume, Progress.NONE).surfaces;
        Picture outer = traced.map((ilm, rpe) -> rpe);
        if (drawn) {
          print(path + ", epithelium", outer, epithelium(path.resolve("layers")));
        } else {
          // Surfaces at negative depths fill the device's gaps, and so mark them.
          Surfaces device = source.withLayers(traced.turnedOver(-source.volume.depth));
          print(
              path + ", inner surface",
              traced.map((ilm, rpe) -> ilm),
              device.map((ilm, rpe) -> ilm));
          print(path + ", outer surface", outer, device.map((ilm, rpe) -> rpe));
        }
      }
    }
  }

  private static Picture epithelium(Path layers) {
    try (SourceVolume source = SourceVolume.open(layers)) {
      Volume maps = source.volume;
      float[] depths = new float[maps.aScans * maps.bScans];
      for (int y = 0; y < maps.bScans; y++) {
        Picture map = maps.bScan(y);
        for (int x = 0; x < map.width(); x++) {
          int column = x;
          depths[y * map.width() + x] =
              (float)
                  IntStream.range(0, map.height())
                      .filter(z -> map.get(0, z * map.width() + column) >= 170)
                      .average()
                      .orElse(-1);
        }
      }
      return Picture.ofFloats(maps.aScans, maps.bScans, depths);
    }
  }

  /**
   * Negative depths are gaps in the reference, and NaN where the retina leaves the B-scan. A line
   * along another edge of the same layer lies at a steady offset, which the second figures leave
   * out.
   */
  private static void print(String name, Picture traced, Picture reference) {
    double[] errors =
        IntStream.range(0, traced.width() * traced.height())
            .filter(i -> reference.get(0, i) >= 0)
            .mapToDouble(i -> traced.get(0, i) - reference.get(0, i))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (errors.length == 0) {
      System.out.println(name + ": no reference");
      return;
    }
    double offset = errors[errors.length / 2];
    System.out.printf(
        Locale.ROOT,
        "%s: %d A-scans, %s; less the median offset of %.2f, %s%n",
        name,
        errors.length,
        summary(errors, 0),
        offset,
        summary(errors, offset));
  }

  private static String summary(double[] errors, double offset) {
    double[] sizes = Arrays.stream(errors).map(error -> Math.abs(error - offset)).toArray();
    return String.format(
        Locale.ROOT,
        "mean %.2f voxels, %.1f %% within 5",
        Arrays.stream(sizes).average().orElseThrow(),
        100.0 * Arrays.stream(sizes).filter(size -> size <= 5).count() / sizes.length);
  }
}
