package retinamontage.benchmark;

import ij.util.ThreadUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.simulation.SimulatedAngiogram;
import retinamontage.simulation.TestImages;
import retinamontage.surface.Point2;
import retinamontage.workflow.FieldFiles;
import retinamontage.workflow.Output;
import retinamontage.workflow.SeriesAligner;
import retinamontage.workflow.SeriesResult;
import retinamontage.workflow.SeriesSettings;

/**
 * The time and the error on simulated angiograms. The arguments are the frames' size, by default
 * 2912 px, and the numbers of frames, by default 10 and 100.
 */
public final class SeriesBenchmark {
  /** The simulated eye holds no finer detail, so larger frames are enlarged from this size. */
  private static final int MAX_RENDERED_PX = 728;

  private SeriesBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    int sizePx = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 2912;
    List<String> counts =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("10", "100");
    for (String count : counts) {
      Path folder = Files.createTempDirectory("series");
      try {
        align(Integer.parseInt(count), sizePx, folder);
      } finally {
        try (Stream<Path> files = Files.walk(folder)) {
          files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
        }
      }
    }
    ThreadUtil.threadPoolExecutor.shutdown();
  }

  private static void align(int count, int sizePx, Path folder) throws IOException {
    SimulatedAngiogram angiogram = new SimulatedAngiogram(count, Math.min(sizePx, MAX_RENDERED_PX));
    for (int frame = 0; frame < count; frame++) {
      byte[] grey = enlarged(angiogram.render(frame), sizePx);
      TestImages.writeJpeg(
          Picture.ofRgb(sizePx, sizePx, grey, grey, grey), folder.resolve(frame + ".jpg"));
    }
    Duration before = cpuTime();
    SeriesResult result =
        SeriesAligner.align(
            FieldFiles.series(List.of(folder), false),
            SeriesSettings.defaults(),
            Output.to(folder.resolve("out")),
            Progress.NONE);
    double seconds = cpuTime().minus(before).toMillis() / 1e3;
    List<String> names = result.mapper().names();
    StringBuilder errors = new StringBuilder();
    for (int frame = 0; frame < count; frame++) {
      errors.append(
          names.contains(frame + ".jpg")
              ? String.format(
                  Locale.ROOT,
                  " %.2f",
                  angiogram.errorPx(sizePx, result.mapper(), frame, number -> number + ".jpg"))
              : SimulatedAngiogram.isBlink(frame) ? " blink" : " LOST");
    }
    System.out.printf(
        Locale.ROOT,
        "%d frames: %.1f s of CPU, %d placed on %s, %d doubts. Mean errors in px:%s%n",
        count,
        seconds,
        names.size(),
        names.get(0),
        result.doubts().size(),
        errors);
  }

  private static byte[] enlarged(Picture frame, int sizePx) {
    double step = frame.width() / (double) sizePx;
    Point2 first = new Point2(step - 1, step - 1).times(0.5);
    Raster values = TentFilter.resample(frame, new SamplingGrid(first, step, step, sizePx, sizePx));
    Picture large = frame.blank(sizePx, sizePx);
    for (int y = 0; y < sizePx; y++) {
      large.set(0, y * sizePx, values.row(y), sizePx);
    }
    return (byte[]) large.array(0);
  }

  private static Duration cpuTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
