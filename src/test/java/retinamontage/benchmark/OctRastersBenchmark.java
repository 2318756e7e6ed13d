package retinamontage.benchmark;

import ij.measure.Calibration;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.io.image.SourceVolume;
import retinamontage.io.image.TiffWriter;
import retinamontage.oct.Volume;
import retinamontage.surface.Point2;
import retinamontage.workflow.ImageInput;
import retinamontage.workflow.ImageMatcher;
import retinamontage.workflow.MatchSettings;
import retinamontage.workflow.Output;
import retinamontage.workflow.PointMapper;

/**
 * How well sparse rasters that are cut from a dense volume match it, at 9 × 9 points from corner to
 * corner. The arguments are a volume with square pixels, a folder for the rasters, and the steps
 * between their B-scans. Each step is tried from every B-scan at which it can start, against the
 * whole volume and against every second B-scan, so that the two share no noise.
 */
public final class OctRastersBenchmark {
  private static final int POINTS = 9;

  private OctRastersBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[1]));
    try (SourceVolume source = SourceVolume.open(Path.of(arguments[0]))) {
      Volume whole = source.volume;
      for (int denseStep = 1; denseStep <= 2; denseStep++) {
        System.out.println(
            denseStep == 1 ? "Against all B-scans" : "Against those of other parity");
        System.out.println("step  start   A-scans, mean and largest   within the bound   doubts");
        for (int i = 2; i < arguments.length; i++) {
          int step = Integer.parseInt(arguments[i]);
          for (int start = 0; start < step; start++) {
            System.out.printf(Locale.ROOT, "%4d %6d   ", step, start + 1);
            Rows dense = new Rows(whole, denseStep, (start + 1) % denseStep);
            System.out.println(outcome(dense, new Rows(whole, step, start), folder));
          }
        }
      }
    }
  }

  private static String outcome(Rows dense, Rows raster, Path folder) throws IOException {
    PointMapper mapper;
    try {
      mapper =
          ImageMatcher.match(
                  dense.save(folder.resolve("dense.tif")),
                  raster.save(folder.resolve("raster.tif")),
                  MatchSettings.defaults(),
                  Output.NONE,
                  Progress.NONE)
              .mapper();
    } catch (NoMatchException refusal) {
      return "refused: " + refusal.getMessage();
    }
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    int bounded = 0;
    for (int row = 0; row < POINTS; row++) {
      for (int column = 0; column < POINTS; column++) {
        Point2 pixel =
            new Point2(column * (raster.whole.aScans - 1), row * (raster.count() - 1))
                .times(1.0 / (POINTS - 1));
        Point2 found = mapper.map(pixel, "raster.tif", "dense.tif");
        Point2 miss = dense.inWhole(found).minus(raster.inWhole(pixel));
        errors.accept(miss.length());
        double bound = mapper.errorsPx(List.of(pixel), "raster.tif", "dense.tif")[0];
        bounded += Math.hypot(miss.x, miss.y / dense.step) <= bound ? 1 : 0;
      }
    }
    return String.format(
        Locale.ROOT,
        "%13.2f %11.2f   %14.0f %%   %d",
        errors.getAverage(),
        errors.getMax(),
        100.0 * bounded / errors.getCount(),
        mapper.doubts().size());
  }

  private record Rows(Volume whole, int step, int start) {
    int count() {
      return whole.bScans / step;
    }

    Point2 inWhole(Point2 pixel) {
      return new Point2(pixel.x, start + step * pixel.y);
    }

    ImageInput save(Path file) throws IOException {
      Calibration scale = new Calibration();
      scale.pixelWidth = 6.0 / whole.aScans;
      scale.pixelHeight = 0.0031;
      scale.pixelDepth = step * scale.pixelWidth;
      scale.setUnit("mm");
      try (OutputStream out = Files.newOutputStream(file)) {
        TiffWriter.writeStack(count(), y -> whole.bScan(start + step * y), List.of(), scale, out);
      }
      return ImageInput.of(file);
    }
  }
}
