package retinamontage.field;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.image.Picture;
import retinamontage.io.FilePaths;
import retinamontage.io.image.Footage;
import retinamontage.io.image.IndexedFootage;
import retinamontage.oct.Layering;
import retinamontage.option.Options;
import retinamontage.video.Sweep;

/**
 * Recognises the frames of a video that were saved as files: many of one folder and one moment,
 * which differ in the last number of their names, and of which each shows nearly what the one
 * before did.
 */
final class FrameFolder {
  /** A second of video, and more than any protocol takes of one view. */
  private static final int MIN_FRAMES = 24;

  /** More than a photographer takes of one field, as a stereo pair or to be safe. */
  private static final int RUN_FRAMES = 6;

  /** Of so many runs a third must be unbroken; most frames of a video may be spoilt. */
  private static final int SAMPLED_RUNS = 9;

  /** Images that are dated further apart were taken one by one, as those of an angiogram are. */
  private static final double MAX_SECONDS_APART = 0.5;

  private FrameFolder() {}

  /** The frames of each video among the inputs, in their order. */
  static List<List<Source>> in(List<Source> inputs) {
    Map<List<Object>, List<Source>> series = new LinkedHashMap<>();
    for (Source input : Source.usable(inputs)) {
      if (input.origin.isFile() && !input.settings().has(Options.LANDMARKS)) {
        series.computeIfAbsent(kind(input), first -> new ArrayList<>()).add(input);
      }
    }
    List<List<Source>> found = new ArrayList<>(series.values());
    found.forEach(
        frames -> frames.sort(Comparator.comparing(FrameFolder::file, FilePaths.NATURAL_ORDER)));
    found.removeIf(frames -> frames.size() < MIN_FRAMES || !areFilmed(frames));
    return found;
  }

  /** The files that are named like one of them. */
  static List<Source> around(Source frame, List<Source> files) {
    return Lists.filter(files, file -> kind(file).equals(kind(frame)));
  }

  private static Path file(Source input) {
    return input
        .origin
        .path()
        .orElseThrow(IllegalArgumentException::new)
        .toAbsolutePath()
        .normalize();
  }

  private static List<Object> kind(Source input) {
    String uncounted = input.origin.name.replaceFirst("\\d+(?=\\D*\\.\\w+$)", "/");
    return Arrays.asList(file(input).getParent(), uncounted, input.visit().key);
  }

  private static boolean areFilmed(List<Source> frames) {
    int[] starts =
        IntStream.range(0, SAMPLED_RUNS)
            .map(run -> run * (frames.size() - RUN_FRAMES) / (SAMPLED_RUNS - 1))
            .toArray();
    DoubleSummaryStatistics seconds =
        Arrays.stream(
                new Dating(Arrays.stream(starts).mapToObj(frames::get).collect(Collectors.toList()))
                    .seconds)
            .filter(Double::isFinite)
            .summaryStatistics();
    return seconds.getMax() - seconds.getMin() < MAX_SECONDS_APART * frames.size()
        && 3
                * Arrays.stream(starts)
                    .parallel()
                    .filter(at -> isRun(frames.subList(at, at + RUN_FRAMES)))
                    .count()
            >= SAMPLED_RUNS;
  }

  private static boolean isRun(List<Source> frames) {
    try {
      Picture first = frames.get(0).origin.image.get().picture();
      return !Layering.looksLikeBScan(first)
          && Sweep.areConsecutive(
              frames.size(), at -> at == 0 ? first : frames.get(at).origin.image.get().picture());
    } catch (InputException reportedWhenThePixelsAreRead) {
      return false;
    }
  }

  /** Results name no folder, so it goes by its first and its last frame. */
  static Footage footage(List<Source> frames) {
    List<String> names = Lists.map(frames, frame -> frame.origin.name);
    return IndexedFootage.ofImages(
        names.get(0) + " to " + names.get(names.size() - 1),
        names,
        index -> frames.get(index).origin.image.get());
  }
}
