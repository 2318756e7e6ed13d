package retinamontage.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.io.table.FrameTable.Frame;
import retinamontage.montage.ChangeMap;
import retinamontage.montage.FrameSample;
import retinamontage.report.Html;
import retinamontage.report.SeriesFigures;

/** How each frame of a series differs from the reference. Each map is made when it is asked for. */
final class SeriesChange {
  /** Of a longer series the report shows so many frames, evenly spread. */
  private static final int MAX_SHOWN = 8;

  private final List<Frame> frames;
  private final int reference;
  private final Function<Frame, Optional<FrameSample>> sampler;
  private final Map<Integer, FrameSample> baseline = new ConcurrentHashMap<>();
  private final int otherCount;

  /** The frames that the report shows, whose maps are kept for it. */
  final List<Integer> shown;

  private final Map<Integer, ChangeMap> kept = new ConcurrentHashMap<>();

  /** The sampler gives nothing for a frame that cannot be compared with the reference. */
  SeriesChange(
      List<Frame> frames, String referenceName, Function<Frame, Optional<FrameSample>> sampler) {
    this.frames = frames;
    this.sampler = sampler;
    reference =
        frames.stream()
            .map(frame -> frame.name)
            .collect(Collectors.toList())
            .indexOf(referenceName);
    int[] others =
        IntStream.range(0, frames.size())
            .filter(frame -> frame != reference && frames.get(frame).isPlaced())
            .toArray();
    otherCount = others.length;
    int count = Math.min(MAX_SHOWN, otherCount);
    shown =
        IntStream.range(0, count)
            .mapToObj(i -> others[i * (others.length - 1) / Math.max(1, count - 1)])
            .collect(Collectors.toList());
  }

  ChangeMap of(int frame) {
    return shown.contains(frame) ? kept.computeIfAbsent(frame, this::make) : make(frame);
  }

  private ChangeMap make(int frame) {
    FrameSample before =
        baseline.computeIfAbsent(reference, own -> sampler.apply(frames.get(own)).get());
    return frame == reference
        ? ChangeMap.none(before)
        : sampler
            .apply(frames.get(frame))
            .map(after -> ChangeMap.between(before, after))
            .orElseGet(() -> ChangeMap.unknown(before.grid));
  }

  /** The report's section. */
  Html section(Progress progress) {
    SeriesFigures figures = new SeriesFigures(frames.get(reference).name, of(reference));
    return figures.section(
        Parallel.map(
            shown.size(),
            i -> {
              progress.checkCancelled();
              return figures.figure(frames.get(shown.get(i)), of(shown.get(i)));
            }),
        otherCount);
  }
}
