package retinamontage.benchmark;

import com.sun.management.OperatingSystemMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import retinamontage.core.Progress;
import retinamontage.field.Origin;
import retinamontage.field.Source;
import retinamontage.io.FileContent;
import retinamontage.io.ResultFile;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.run.Pipeline;
import retinamontage.run.RegisteredFields;

/** The size of a montage's report, and the time to make it. Arguments: IMAGE IMAGE... */
public final class ReportBenchmark {
  private static final int WARM_UPS = 3;
  private static final int RUNS = 7;

  private ReportBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    List<Source> inputs =
        Arrays.stream(arguments)
            .map(name -> new Source(new Origin(Path.of(name), Optional.empty())))
            .toList();
    measure("montage", inputs, Settings.NONE);
    measure("coordinates only", inputs, Settings.NONE.with(Options.COORDINATES_ONLY, true));
  }

  private static void measure(String label, List<Source> inputs, Settings settings)
      throws IOException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    Pipeline pipeline = new Pipeline(settings, Progress.NONE);
    RegisteredFields registered = pipeline.register(pipeline.prepare(pipeline.read(inputs)));
    FileContent report =
        pipeline.files(pipeline.render(registered)).results().get(ResultFile.REPORT);
    double[] seconds = new double[WARM_UPS + RUNS];
    double[] cpuSeconds = new double[seconds.length];
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    for (int run = 0; run < seconds.length; run++) {
      page.reset();
      long start = System.nanoTime();
      long cpuStart = system.getProcessCpuTime();
      report.writeTo(page);
      seconds[run] = (System.nanoTime() - start) / 1e9;
      cpuSeconds[run] = (system.getProcessCpuTime() - cpuStart) / 1e9;
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %.2f MB; first %.2f s (CPU %.2f s); warm %.2f s (CPU %.2f s)%n",
        label,
        page.size() / 1e6,
        seconds[0],
        cpuSeconds[0],
        warmMedian(seconds),
        warmMedian(cpuSeconds));
  }

  private static double warmMedian(double[] runs) {
    return Arrays.stream(runs).skip(WARM_UPS).sorted().toArray()[RUNS / 2];
  }
}
