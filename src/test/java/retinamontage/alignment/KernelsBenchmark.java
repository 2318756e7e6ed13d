package retinamontage.alignment;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.matching.MatchOptions;
import retinamontage.simulation.Shot;
import retinamontage.simulation.SimulatedEye;

/** The hot kernels of a pair's registration under JMH, on simulated fields of 2912 px. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class KernelsBenchmark {
  private final SimulatedEye retina = SimulatedEye.load();
  private final Picture picture = retina.render(Shot.of(2912).noisy(2, 1));
  private final PreparedField fixed = SimulatedFields.field("a", picture);
  private final PreparedField moving =
      SimulatedFields.field("b", retina.render(Shot.of(2912).aimed(10, 0, 3).noisy(2, 2)));
  private final Viewpoint viewpoint = Viewpoint.expected(fixed, moving, SimulatedClicks.EYE);

  private final Warp warp =
      new Warp(fixed.texture().maps(1).fine(), moving.texture().maps(1).fine(), pixel -> pixel);

  public static void main(String[] arguments) throws RunnerException {
    new Runner(new OptionsBuilder().include(KernelsBenchmark.class.getName()).build()).run();
  }

  @Benchmark
  public Object maskEnhanceAndDetect() {
    return SimulatedFields.field("a", picture);
  }

  @Benchmark
  public Object matchLandmarks() {
    return new DetectedMatch(
        viewpoint,
        new AlignmentOptions(SimulatedClicks.EYE, MatchOptions.defaults(), false, false),
        Progress.NONE);
  }

  @Benchmark
  public Object warp() {
    return new Warp(
        fixed.texture().maps(1).fine(), moving.texture().maps(1).fine(), pixel -> pixel);
  }

  @Benchmark
  public List<?> correlatePatches() {
    return new PatchCorrelation(warp).surfaces(2);
  }
}
