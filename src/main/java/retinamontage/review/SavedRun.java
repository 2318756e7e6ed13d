package retinamontage.review;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.Progress;
import retinamontage.field.Clips;
import retinamontage.field.Field;
import retinamontage.field.FieldSet;
import retinamontage.field.Origin;
import retinamontage.field.PixelChoice;
import retinamontage.field.ProjectedVolume;
import retinamontage.field.Source;
import retinamontage.io.Decimals;
import retinamontage.io.EditsFile;
import retinamontage.io.ImageSignature;
import retinamontage.io.KeptRun;
import retinamontage.io.NearbyFolders;
import retinamontage.io.OutputSet;
import retinamontage.io.RegistrationFile;
import retinamontage.io.ResultFile;
import retinamontage.io.RunRecord;
import retinamontage.io.image.ImageParts;
import retinamontage.io.image.SourceImage;
import retinamontage.io.image.StudyFile;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.option.StoredSettings;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.run.Pipeline;
import retinamontage.run.RunRecords;
import retinamontage.surface.Point2;

/** A folder of results, with what it takes to make them again. */
public final class SavedRun {
  /** Each try reads an image, and every eye of a study may have one of that name. */
  private static final int MAX_TRIES = 20;

  /** A fit made again that is further from the saved one is worth a word, and this a refusal. */
  private static final double SAME_FIT_PX = 1;

  /** Another eye's fields, taken at the same fixation, may well lie within a degree of these. */
  private static final double SAME_IMAGES_SHARE = 0.003;

  final Settings settings;

  /** Empty if no record says which of the folder's files are results, as they are then kept. */
  final Optional<ReviewFolder> replaceable;

  private final Path folder;
  private final Optional<Registration> registration;
  private final RunRecord run;

  /** Whether version 0.1 wrote the folder, which has no record of the run. */
  private final boolean isEarly;

  private final List<Origin> swept = new ArrayList<>();

  public SavedRun(Path folder) {
    this.folder = folder;
    Path file = folder.resolve(ResultFile.REGISTRATION.fileName());
    Path state = folder.resolve(ResultFile.BATCH_STATE.fileName());
    if (!Files.exists(file) && !Files.exists(state)) {
      throw new InputException(
          folder
              + " holds no registration.json. Choose the folder in which a match, a montage or a batch saved its results.");
    }
    replaceable =
        OutputSet.results(folder).isRecorded()
            ? Optional.of(new ReviewFolder(folder, true))
            : Optional.empty();
    registration = Files.exists(file) ? Optional.of(RegistrationFile.read(file)) : Optional.empty();
    RunRecord stored = RunRecord.read(registration.isPresent() ? file : state);
    if (stored.images.isEmpty() && !registration.isPresent()) {
      throw new InputException(
          "The batch noted no images in "
              + folder
              + ". Stitch that eye with Stitch Retinal Montage..., or run the batch again.");
    }
    isEarly = stored.images.isEmpty();
    run = isEarly ? new EarlyRun(folder, registration.get()).record(stored.settings) : stored;
    Settings own =
        (isEarly ? StoredSettings.read(run.settings) : RunRecords.settings(run))
            .with(Options.EDITS, EditsFile.in(folder));
    settings =
        registration
            .flatMap(any -> KeptRun.keptIn(file))
            .map(kept -> own.with(Options.KEPT, kept))
            .orElse(own);
  }

  /**
   * The run's fields, from among the open images, else from the named folder or those nearby.
   *
   * @throws ImagesNotFound if one is in none of those places
   */
  FieldSet prepare(List<Source> open, Optional<Path> named, Progress progress) {
    Pipeline pipeline = new Pipeline(settings, progress);
    return pipeline.prepare(pipeline.read(findInputs(open, named, progress)));
  }

  private List<Source> findInputs(List<Source> open, Optional<Path> named, Progress progress) {
    progress.step("Looking for the images", 0);
    List<Path> folders = NearbyFolders.of(folder, named);
    // Where only names tell, an open image may be another eye's, and the user's word rules.
    List<Source> offered = isEarly && named.isPresent() ? Collections.emptyList() : open;
    List<Source> inputs = new ArrayList<>();
    Deque<Source> unread = new ArrayDeque<>();
    run.unread.forEach(
        (name, reason) ->
            unread.add(Source.of(StudyFile.unusable(folder.resolve(name), reason), true)));
    for (RunRecord.Image image : run.images) {
      while (!unread.isEmpty() && inputs.size() < RunRecords.position(image)) {
        inputs.add(unread.remove());
      }
      Source found =
          find(image, offered, folders, progress)
              .orElseThrow(
                  () ->
                      new ImagesNotFound(
                          image.file
                              + ", as it was registered, is neither open nor "
                              + named.map(path -> "in " + path).orElse("near the results")
                              + "."));
      inputs.add(found);
      found.origin.path().map(Path::getParent).ifPresent(home -> moveToFront(folders, home));
    }
    inputs.addAll(unread);

    return inputs;
  }

  /** A name with a number is that of a stack's frame, or of one of a file's several images. */
  private Optional<Source> find(
      RunRecord.Image image, List<Source> open, List<Path> folders, Progress progress) {
    String stack = image.file.replaceFirst("#\\d+$", "");
    List<Source> named = named(image.file, open, folders);
    Optional<Clips> clips = RunRecords.clips(image, progress);
    if (clips.isPresent()) {
      named = named(stack, open, folders);
    } else if (Source.splitsStacks(settings) && !stack.equals(image.file)) {
      named.addAll(0, named(stack, open, folders));
    }
    for (Source whole : named) {
      for (Origin origin :
          clips.isPresent()
              ? keyFrames(clips.get(), whole, image.file)
              : whole.origin.name.equals(image.file)
                  ? Collections.singletonList(whole.origin)
                  : whole.origin.frames()) {
        // The file beside a montage's field also has the landmarks that found no partner.
        Source input =
            isEarly && whole.settings().has(Options.LANDMARKS)
                ? whole
                : RunRecords.input(image, origin);
        if (origin.name.equals(image.file) && shows(input, image, progress)) {
          return Optional.of(input);
        }
      }
    }
    return Optional.empty();
  }

  /** Footage is gone through once, however many of the images are its key frames. */
  private List<Origin> keyFrames(Clips clips, Source whole, String name) {
    if (swept.stream()
        .noneMatch(key -> key.name.equals(name) && key.path().equals(whole.origin.path()))) {
      try {
        swept.addAll(clips.keyFramesAround(whole));
      } catch (InputException anotherFileOfThatName) {
        return new ArrayList<>();
      }
    }
    return swept;
  }

  private List<Source> named(String file, List<Source> open, List<Path> folders) {
    List<Source> named = Lists.filter(open, input -> input.origin.name.equals(file));
    // A title may hold what no path can.
    folders.stream()
        .map(near -> new File(near.toFile(), file))
        .filter(path -> path.exists() || ImageParts.isPart(path.getPath()))
        .limit(MAX_TRIES)
        .map(File::toPath)
        .forEach(
            path ->
                named.add(
                    isEarly && !settings.has(Options.PAIR)
                        ? Source.of(StudyFile.of(path), false)
                        : new Source(new Origin(path, Optional.empty()))));
    return named;
  }

  private static void moveToFront(List<Path> folders, Path home) {
    folders.remove(home);
    folders.add(0, home);
  }

  /**
   * An area selection that was drawn since the run would cut the field. Version 0.1 did not record
   * them, so there the user supplies them.
   */
  private boolean shows(Source input, RunRecord.Image recorded, Progress progress) {
    progress.checkCancelled();
    try {
      Source applied = input.under(settings);
      SourceImage image =
          input.origin.isVolume()
              ? new ProjectedVolume(input.origin, applied.settings(), progress.quiet()).enFace
              : input.origin.image.get();
      return recorded.signature.matches(ImageSignature.of(image.picture()))
          && (PixelChoice.maskingArea(image) == null || isEarly || RunRecords.hasMask(recorded));
    } catch (InputException unreadable) {
      return false;
    }
  }

  /**
   * How the fit that was made again differs from the saved one.
   *
   * @param wereSought whether the images were found by a search, and not named by the user
   * @throws ImagesNotFound if they were taken by their names alone, and fit otherwise
   */
  List<Finding> differences(FieldSet read, Optional<Registration> again, boolean wereSought) {
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < run.images.size(); i++) {
      Field image = read.images.get(i);
      RunRecords.lostMask(run.images.get(i), image)
          .ifPresent(text -> findings.add(Finding.notice("lost-mask", text, image.name)));
    }
    if (isEarly) {
      findings.addAll(EarlyRun.gaps(read, settings));
    }
    if (!registration.isPresent()) {
      return findings;
    }
    Registration saved = registration.get();
    double gapPx = again.map(fit -> widestGapPx(saved, fit)).orElse(Double.POSITIVE_INFINITY);
    if (isEarly && wereSought && !(gapPx <= SAME_IMAGES_SHARE * saved.fields().get(0).width())) {
      throw new ImagesNotFound(
          "The images of those names near the results do not give the saved fit.");
    }
    if (!(gapPx <= SAME_FIT_PX)) {
      findings.add(
          Finding.notice(
              "other-fit",
              "Made again, the fit "
                  + (Double.isFinite(gapPx)
                      ? "differs from the saved one by up to " + Decimals.fixed(gapPx, 1) + " px"
                      : "lacks fields of the saved one")
                  + "."
                  + (isEarly && settings.has(Options.PAIR) ? " " + EarlyRun.ASK_FOR_AREAS : "")));
    }
    return findings;
  }

  /** At the fields' centres, in the reference's pixels. */
  private static double widestGapPx(Registration saved, Registration again) {
    if (!again.names().containsAll(saved.names())) {
      return Double.POSITIVE_INFINITY;
    }
    PlacedField reference = saved.fields().get(0);
    double gapPx = 0;
    for (PlacedField field : saved.fields()) {
      Point2 center = field.geometry().outline().center();
      gapPx =
          Math.max(
              gapPx,
              field
                  .mapTo(reference, center)
                  .distanceTo(
                      again.field(field.name()).mapTo(again.field(reference.name()), center)));
    }
    return gapPx;
  }
}
