package retinamontage.field;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.io.image.Footage;
import retinamontage.io.image.ImageFolders;
import retinamontage.io.image.IndexedFootage;
import retinamontage.io.image.Slices;
import retinamontage.io.image.StudyFile;
import retinamontage.io.image.VideoFiles;
import retinamontage.oct.Layering;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.video.KeyFrame;
import retinamontage.video.Sweep;

/**
 * Replaces footage among the inputs by its key frames. A video file is always footage. For a
 * montage so are a stack of time points and a {@link FrameFolder}, whose frames a series takes one
 * by one.
 */
public final class Clips {
  private final boolean forSeries;
  private final Progress progress;

  public Clips(boolean forSeries, Progress progress) {
    this.forSeries = forSeries;
    this.progress = progress;
  }

  /** The inputs of a run, of which all others stay as they are. */
  public static List<Source> fields(List<Source> inputs, Settings run, Progress progress) {
    return run.has(Options.PAIR) || run.has(Options.VOLUMES)
        ? inputs
        : new Clips(Visits.areFrames(inputs, run), progress).fields(inputs);
  }

  /** Whether one input alone is enough for a montage. */
  public static boolean isClip(Source input) {
    return new Clips(false, Progress.NONE).footage(input, true).isPresent();
  }

  /** The key frames of the footage that a stack or a file is, or is a frame of. */
  public List<Origin> keyFramesAround(Source member) {
    Optional<Path> folder = member.origin.path().map(file -> file.toAbsolutePath().getParent());
    List<Source> whole =
        isClip(member) || !folder.isPresent()
            ? Collections.singletonList(member)
            : FrameFolder.around(
                member,
                Lists.map(ImageFolders.fields(folder.get()), file -> Source.of(file, false)));
    return Lists.map(fields(whole), field -> field.origin);
  }

  private List<Source> fields(List<Source> inputs) {
    List<Source> fields = new ArrayList<>(inputs);
    boolean isAlone = Source.usable(inputs).size() == 1;
    for (Source input : inputs) {
      footage(input, isAlone)
          .ifPresent(
              footage -> {
                int at = fields.indexOf(input);
                fields.addAll(at, keyFramesOrReason(fields.remove(at), footage, isAlone));
              });
    }
    for (List<Source> frames : forSeries ? new ArrayList<List<Source>>() : FrameFolder.in(inputs)) {
      Sweep sweep = Sweep.forMontage(FrameFolder.footage(frames), progress);
      for (KeyFrame key : sweep.keyFrames) {
        Source frame = frames.get(key.index());
        fields.set(fields.indexOf(frame), frame.asFrame(new Origin(frame.origin, sweep, key)));
      }
      fields.removeAll(frames);
    }
    return fields;
  }

  private Optional<Supplier<Footage>> footage(Source input, boolean isAlone) {
    Origin origin = input.origin;
    if (origin.sweep.isPresent() || origin.fault().isPresent()) {
      return Optional.empty();
    }
    if (origin.isVideoFile()) {
      return origin.path().map(file -> () -> VideoFiles.open(file));
    }
    return origin
        .stack()
        .filter(stack -> !forSeries && isFilmed(origin, stack, isAlone))
        .map(stack -> () -> IndexedFootage.ofStack(stack));
  }

  /** Slices are B-scans, unless they are time points or a lone stack of colour photographs. */
  private static boolean isFilmed(Origin origin, Supplier<Slices> stack, boolean isAlone) {
    try {
      boolean isTimed = origin.holdsTimePoints();
      if (!isTimed && !(isAlone && origin.isVolume())) {
        return false;
      }
      try (Slices slices = stack.get()) {
        return (isTimed || slices.read(0).isRgb())
            && IntStream.rangeClosed(1, 3)
                    .filter(at -> Layering.looksLikeBScan(slices.read(at * slices.count / 4)))
                    .count()
                < 2;
      }
    } catch (InputException reportedWhenThePixelsAreRead) {
      return false;
    }
  }

  /** A video that was found beside other fields is left out if it cannot serve. */
  private List<Source> keyFramesOrReason(Source input, Supplier<Footage> footage, boolean isAlone) {
    try {
      return keyFrames(input, footage.get());
    } catch (InputException refusal) {
      StudyFile found = input.origin.found.filter(file -> !isAlone).orElseThrow(() -> refusal);
      return Collections.singletonList(
          unusable(input, found.image(), String.valueOf(refusal.getMessage())));
    }
  }

  private static Source unusable(Source whole, Path file, String reason) {
    return Source.of(StudyFile.unusable(file, reason), true).at(whole.visit());
  }

  private List<Source> keyFrames(Source input, Footage footage) {
    Sweep sweep =
        forSeries ? Sweep.forSeries(footage, progress) : Sweep.forMontage(footage, progress);
    Visit start =
        forSeries && !input.visit().isKnown() ? input.visit().withSeconds(0) : input.visit();
    List<Source> keys = new ArrayList<>();
    for (KeyFrame key : sweep.keyFrames) {
      keys.add(
          input
              .asFrame(new Origin(input.origin, sweep, key))
              .at(forSeries ? start.later(key.index() / footage.framesPerSecond()) : start));
    }
    if (!sweep.isWhole) {
      int count = sweep.uses().size();
      String reason =
          "The file is cut off or damaged: only "
              + count
              + " of about "
              + footage.statedCount()
              + " frames can be read. Copy it again.";
      input
          .origin
          .path()
          .ifPresent(
              file ->
                  keys.add(unusable(input, file.resolveSibling(footage.frameName(count)), reason)));
    }
    return keys;
  }
}
