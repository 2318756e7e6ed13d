package retinamontage.field;

import ij.gui.Roi;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Lists;
import retinamontage.io.Dates;
import retinamontage.io.image.SourceImage;
import retinamontage.io.image.StudyFile;
import retinamontage.io.roi.BScanLandmarks;
import retinamontage.io.roi.LandmarkFiles;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.roi.RoiLandmarks;
import retinamontage.io.table.LandmarkList;
import retinamontage.option.Option;
import retinamontage.option.Options;
import retinamontage.option.Settings;

/** An image as it was named: where its pixels come from, and what was chosen for it alone. */
public final class Source implements Cloneable {
  public final Origin origin;

  // These are assigned only to a copy that no caller has seen yet.
  private Settings settings = Settings.NONE;
  private @Nullable Function<SourceImage, LandmarkList> givenLandmarks;
  private @Nullable LandmarkList savedLandmarks;
  private Visit visit = Visit.UNKNOWN;
  private List<String> notes = Collections.emptyList();
  private boolean takesAnySelection;

  public Source(Origin origin) {
    this.origin = origin;
  }

  /**
   * A file of a folder or a manifest, with the landmark file beside it.
   *
   * @param mayBeLeftOut whether a run goes on without it if it cannot be read
   */
  public static Source of(StudyFile file, boolean mayBeLeftOut) {
    Source image =
        new Source(new Origin(file.image(), mayBeLeftOut ? Optional.of(file) : Optional.empty()))
            .at(
                Visit.at(
                        file.timeSeconds.orElse(
                            Dates.inName(Dates.withYearFirst(file.stated.visit))))
                    .named(file.stated.visit)
                    .withAmbiguousDate(file.stated.ambiguousDate));
    image =
        file.stated.modality.isEmpty() ? image : image.with(Options.MODALITY, file.stated.modality);
    image = file.camera.isPresent() ? image.with(Options.CAMERA, file.camera.get()) : image;
    Path landmarks = image.origin.fault().isPresent() ? null : file.landmarks();
    return landmarks == null ? image : image.with(Options.LANDMARKS, landmarks);
  }

  private Source changed(Consumer<Source> change) {
    try {
      Source copy = (Source) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Its own channel, mask, landmark file, camera and projection from the front. */
  public Settings settings() {
    return settings;
  }

  public Source with(Settings own) {
    return changed(copy -> copy.settings = own);
  }

  public <T> Source with(Option<T> option, T value) {
    return with(settings.with(option, value));
  }

  /**
   * A copy with the channel, modality and projection that a run chooses for all its images, if any.
   */
  public Source under(Settings run) {
    Settings projected =
        run.changesAny(Options.EN_FACE) ? settings.replacing(Options.EN_FACE, run) : settings;
    return with(projected.plus(run, Arrays.asList(Options.CHANNEL, Options.MODALITY)));
  }

  public Source withLandmarks(List<? extends Roi> rois) {
    List<Roi> kept = new ArrayList<>(rois);
    return with(settings.without(Options.LANDMARKS))
        .changed(
            copy ->
                copy.givenLandmarks =
                    image -> RoiLandmarks.from(kept, "the ROI list of " + image.name()));
  }

  /** A copy with the landmarks of an earlier run, which are in its results' pixels already. */
  public Source withSavedLandmarks(LandmarkList saved) {
    return changed(copy -> copy.savedLandmarks = saved);
  }

  public Source at(Visit taken) {
    return changed(copy -> copy.visit = taken);
  }

  public Visit visit() {
    return visit;
  }

  /** Whether it counts among the fields given, which landmarks without an image do not. */
  public boolean isField() {
    return origin.found.map(StudyFile::isField).orElse(true);
  }

  /** A copy with what is to be said of the manifest that named it. */
  public Source withNotes(List<String> sentences) {
    return changed(copy -> copy.notes = sentences);
  }

  List<String> notes() {
    return notes;
  }

  /** A copy whose area selection is a mask however small it is. */
  public Source withAnySelection() {
    return changed(copy -> copy.takesAnySelection = true);
  }

  public PixelChoice pixels() {
    return new PixelChoice(settings, takesAnySelection);
  }

  /** Whether a run takes a stack's slices for frames, and not for B-scans. */
  public static boolean splitsStacks(Settings run) {
    return run.has(Options.SERIES) && !run.has(Options.VOLUMES);
  }

  /**
   * The inputs with each stack replaced by its frames, which have no landmarks. A stack's frame
   * interval gives their times, if it has a time itself or stands alone.
   */
  public static List<Source> frames(List<Source> inputs) {
    List<Source> frames = new ArrayList<>();
    for (Source input : inputs) {
      List<Origin> slices = input.origin.frames();
      if (slices.size() == 1) {
        frames.add(input);
        continue;
      }
      double interval = input.origin.frameIntervalSeconds();
      Visit start =
          !input.visit.isKnown() && inputs.size() == 1 && interval > 0 ? Visit.at(0) : input.visit;
      for (int i = 0; i < slices.size(); i++) {
        frames.add(input.asFrame(slices.get(i)).at(i == 0 ? start : start.later(i * interval)));
      }
    }
    return frames;
  }

  Source asFrame(Origin slice) {
    return new Source(slice).with(settings.without(Options.LANDMARKS)).withNotes(notes).at(visit);
  }

  public LandmarkList readLandmarks(SourceImage image, Side side) {
    if (savedLandmarks != null) {
      return savedLandmarks;
    }
    return settings
        .find(Options.LANDMARKS)
        .map(file -> LandmarkFiles.read(file, side, image))
        .orElseGet(() -> givenLandmarks == null ? image.landmarks() : givenLandmarks.apply(image));
  }

  /** The landmarks on the en-face image. The volume's own were clicked on its B-scans. */
  LandmarkList readLandmarks(ProjectedVolume volume, Side side) {
    if (savedLandmarks != null) {
      return savedLandmarks;
    }
    SourceImage bScan = volume.firstBScan;
    if (settings.has(Options.LANDMARKS)) {
      return BScanLandmarks.read(
          settings.get(Options.LANDMARKS), side, bScan, volume.enFace, volume.toEnFace);
    }
    LandmarkList given = readLandmarks(bScan, side);
    return given.equals(bScan.landmarks())
        ? BScanLandmarks.fromBScans(given, volume.toEnFace)
        : BScanLandmarks.fromEither(given, volume.toEnFace);
  }

  /** The files behind it, which no output may replace. */
  public List<Path> files() {
    List<Path> files = origin.files();
    settings.find(Options.LANDMARKS).ifPresent(files::add);
    settings.find(Options.MASK).ifPresent(files::add);
    return files;
  }

  public static List<Path> filesOf(List<Source> inputs) {
    return inputs.stream().flatMap(input -> input.files().stream()).collect(Collectors.toList());
  }

  /** A new list without the inputs that are known to be of no use. */
  public static List<Source> usable(List<Source> inputs) {
    return Lists.filter(inputs, input -> !input.origin.fault().isPresent());
  }
}
