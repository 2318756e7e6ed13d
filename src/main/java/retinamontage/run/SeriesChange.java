package retinamontage.run;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.FileContent;
import retinamontage.io.image.TiffWriter;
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
  final SeriesPixels series;
  private final Map<Integer, FrameSample> baseline = new ConcurrentHashMap<>();
  private final int otherCount;

  /** The frames that the report shows, whose maps are kept for it. */
  final List<Integer> shown;

  private final Map<Integer, ChangeMap> kept = new ConcurrentHashMap<>();

  SeriesChange(SeriesPixels series) {
    this.series = series;
    frames = series.table.frames;
    reference = series.reference;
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
        baseline.computeIfAbsent(reference, own -> series.compared(frames.get(own)).get());
    return frame == reference
        ? ChangeMap.none(before)
        : series
            .compared(frames.get(frame))
            .map(after -> ChangeMap.between(before, after, series.twin(frames.get(frame))))
            .orElseGet(() -> ChangeMap.unknown(before.grid));
  }

  FileContent file(Progress progress) {
    IntFunction<Picture> maps =
        frame -> {
          progress.checkCancelled();
          return of(frame).toPicture(series.target.width(), series.target.height());
        };
    return out ->
        TiffWriter.writeFrames(
            maps, series.labels(), series.calibration(), series.properties(), out);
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
