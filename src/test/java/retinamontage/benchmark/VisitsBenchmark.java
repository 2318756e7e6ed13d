package retinamontage.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import retinamontage.simulation.SimulatedStudy;
import retinamontage.simulation.SimulatedStudy.Kind;
import retinamontage.simulation.TestImages;

/** Times {@code montage} on one visit of four fields and on three, each in a new JVM of 1 GB. */
public final class VisitsBenchmark {
  private static final int FIELDS = 4;

  private VisitsBenchmark() {}

  /** Takes a folder to work in, and optionally the fields' size in place of 2912 px. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(Files.createDirectories(Path.of(args[0])), "visits");
    SimulatedStudy study = new SimulatedStudy(args.length > 1 ? Integer.parseInt(args[1]) : 2912);
    List<String> visits = new ArrayList<>();
    for (int visit = 0; visit < SimulatedStudy.VISITS; visit++) {
      Path own = Files.createDirectory(folder.resolve("visit-" + (visit + 1)));
      for (int field = 0; field < FIELDS; field++) {
        TestImages.writeJpeg(
            study.render(visit, Kind.COLOUR, field), own.resolve(visit + "-" + field + ".jpg"));
      }
      visits.add(own.toString());
    }
    visits.add("--visits");
    double[] one = MontageBenchmark.stitch(visits.subList(0, 1), folder.resolve("one"));
    double[] all = MontageBenchmark.stitch(visits, folder.resolve("all"));
    System.out.printf(
        Locale.ROOT,
        "Three visits take %.2f times as long as one, and %.2f times the CPU.%n",
        all[0] / one[0],
        all[1] / one[1]);
  }
}
