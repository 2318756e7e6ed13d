package retinamontage.batch;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import retinamontage.core.ExitStatus;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.field.Clips;
import retinamontage.field.FieldReader;
import retinamontage.field.FieldSet;
import retinamontage.field.LoneInput;
import retinamontage.field.Origin;
import retinamontage.field.Source;
import retinamontage.io.EditsFile;
import retinamontage.io.FilePaths;
import retinamontage.io.FolderNames;
import retinamontage.io.KeptRun;
import retinamontage.io.ResultFile;
import retinamontage.io.image.ImageParts;
import retinamontage.io.image.StudyFile;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.option.StoredSettings;
import retinamontage.registration.ClicksAlone;
import retinamontage.run.Adding;
import retinamontage.run.Pipeline;
import retinamontage.run.RegisteredFields;
import retinamontage.run.Rendering;
import retinamontage.run.ResultFiles;
import retinamontage.run.RunRecords;
import retinamontage.run.Summary;

/** The work on one eye of a batch. Whatever goes wrong becomes its outcome, except cancelling. */
public final class EyeJob {
  /** What matching and rendering take besides the pixels. */
  private static final long WORKING_BYTES = 128L << 20;

  /** A photograph's pixels take about ten times its JPEG, and its share of a montage twice more. */
  private static final int BYTES_PER_FILE_BYTE = 32;

  private final StudyEye eye;
  private final Settings studySettings;
  private final Path output;

  /** Whether {@link #run} found the eye finished. */
  boolean kept;

  EyeJob(StudyEye eye, Settings studySettings, Path output) {
    this.eye = eye;
    this.studySettings = studySettings;
    this.output = output;
  }

  /** How many images it has. In a series, each slice of a stack is one. */
  int fieldCount() {
    return eye.files().stream()
        .filter(StudyFile::isField)
        .mapToInt(
            file ->
                Source.splitsStacks(studySettings)
                    ? new Origin(file.image(), Optional.of(file)).frames().size()
                    : 1)
        .sum();
  }

  /** A guess at the memory that it needs. A volume in a folder counts as all there is. */
  long likelyBytes() {
    long bytes = WORKING_BYTES;
    for (StudyFile file : eye.files()) {
      File image = ImageParts.file(file.image()).toFile();
      if (image.isDirectory()) {
        return Runtime.getRuntime().maxMemory();
      }
      bytes += BYTES_PER_FILE_BYTE * image.length();
    }
    return bytes;
  }

  /** What earlier runs made of the eye as it is now. Nothing is written. */
  EyeOutcome recordedOutcome() {
    return guarded(
        () -> EyeFolder.in(output, eye.name()).outcomeFor(fingerprint(inputs()), images()));
  }

  /**
   * Stitches the eye unless it is finished. If it fails, as on a drive that is not mounted or on a
   * full disk, its earlier results stay.
   */
  EyeOutcome run(boolean overwrite, Progress progress) {
    return guarded(
        () -> {
          EyeFolder folder = EyeFolder.in(output, eye.name());
          List<Source> inputs = inputs();
          Fingerprint fingerprint = fingerprint(inputs);
          folder.recover();
          if (!overwrite) {
            EyeOutcome earlier = folder.outcomeFor(fingerprint, images());
            if (earlier.status.isFinal()) {
              kept = true;
              return earlier;
            }
          }
          progress.step("Starting", 0);
          try (EyeFolder.Attempt attempt =
              folder.begin(
                  fingerprint, overwrite, new Pipeline(settings(), progress).planned(inputs))) {
            EyeOutcome outcome =
                guarded(() -> stitch(inputs, overwrite, folder, attempt, progress));
            if (outcome.status.hasMontage()) {
              return outcome;
            }
            // A refusal may come of a field that was left out for want of memory beside other eyes.
            progress.checkCancelled();
            return attempt.endWithoutMontage(outcome);
          }
        });
  }

  /** A damaged image is not left out: it fails the eye, so that the next run tries again. */
  private List<Source> inputs() {
    eye.check();
    List<Source> inputs = new ArrayList<>();
    for (StudyFile file : eye.files()) {
      Source input = Source.of(file, file.fault().isPresent());
      inputs.add(
          studySettings.has(Options.VISITS)
              ? input.at(input.visit().inFolder(file.image().resolveSibling("")))
              : input);
    }
    if (images().size() < Math.min(2, inputs.size())) {
      inputs.removeAll(Source.usable(inputs));
      throw FieldSet.tooFew(
          FieldReader.reasons(inputs, Collections.emptyList(), Collections.emptyMap()));
    }
    return inputs;
  }

  private List<Path> images() {
    return eye.files().stream()
        .filter(file -> !file.fault().isPresent())
        .map(StudyFile::image)
        .collect(Collectors.toList());
  }

  private Settings settings() {
    OptionalDouble lengthMm = eye.axialLengthMm();
    return lengthMm.isPresent()
        ? studySettings.with(Options.AXIAL_LENGTH, lengthMm.getAsDouble())
        : studySettings;
  }

  private Fingerprint fingerprint(List<Source> inputs) {
    Map<String, Object> record = StoredSettings.whole(settings());
    // The files of a volume do not show the name of its folder.
    record.put("fields", Lists.map(eye.files(), StudyFile::name));
    for (StudyFile file : eye.files()) {
      file.camera.ifPresent(kind -> record.put("camera of " + file.name(), kind.label()));
    }
    List<String> stated = new ArrayList<>();
    for (StudyFile file : eye.files()) {
      String visit =
          studySettings.has(Options.VISITS)
              ? FilePaths.name(file.image().resolveSibling(""))
              : file.stated.visit;
      Collections.addAll(stated, visit, file.stated.modality, file.stated.ambiguousDate);
    }
    if (stated.stream().anyMatch(text -> !text.isEmpty())) {
      record.put("visits and modalities", stated);
    }
    if (studySettings.has(Options.SERIES)
        || eye.files().stream().anyMatch(file -> file.timeSeconds.isPresent())) {
      record.put("times", Lists.map(eye.files(), file -> file.timeSeconds.orElse(Double.NaN)));
    }
    return new Fingerprint(Source.filesOf(inputs), record, eye.laterality());
  }

  private EyeOutcome stitch(
      List<Source> inputs,
      boolean overwrite,
      EyeFolder folder,
      EyeFolder.Attempt attempt,
      Progress progress) {
    if (inputs.size() < 2 && fieldCount() < 2 && !Clips.isClip(inputs.get(0))) {
      throw new NoMatchException(
          eye.files().get(0).name()
              + (studySettings.has(Options.SERIES)
                  ? " is the only image of this eye, and a series needs two or more."
                  : " is the only field of this eye, and a montage needs two or more.")
              + LoneInput.reading(inputs.get(0)));
    }

    Settings settings = settings().with(Options.EDITS, EditsFile.in(folder.path()));
    settings =
        eye.laterality().isEmpty()
            ? settings
            : settings.withText(Options.LATERALITY, eye.laterality());
    Pipeline pipeline = new Pipeline(settings, progress);
    FieldSet read = pipeline.read(inputs);
    Optional<KeptRun> kept =
        overwrite ? Optional.empty() : Adding.keptOf(folder.path(), read, settings);
    if (kept.isPresent()) {
      pipeline = new Pipeline(settings.with(Options.KEPT, kept.get()), progress);
      read = pipeline.read(inputs);
    }
    attempt.note(RunRecords.of(read, settings));
    RegisteredFields registered;
    try {
      registered = pipeline.register(pipeline.prepare(read));
    } catch (NoMatchException refusal) {
      // An unmatched eye would lose its results, and a failed one keeps them.
      throw kept.isPresent()
          ? new InputException(refusal.getMessage() + " The earlier results stay.", refusal)
          : refusal;
    }
    Rendering rendering = pipeline.render(registered);
    ResultFiles files = files(rendering, progress);
    return attempt.end(
        judge(rendering.registered),
        joined(registered),
        files.results(),
        files.exports(),
        progress);
  }

  /** The files of a montage, and the picture for the batch's index. */
  public static ResultFiles files(Rendering rendering, Progress progress) {
    ResultFiles files = new Pipeline(rendering.registered.settings, progress).files(rendering);
    rendering
        .overview(progress.quiet())
        .map(EyeFolder::thumbnail)
        .ifPresent(picture -> files.results().put(ResultFile.BATCH_THUMBNAIL, picture));
    return files;
  }

  /** An image that was left out, such as a clinic's logo, may lie beside every eye. */
  private List<Path> joined(RegisteredFields registered) {
    List<Path> files = new ArrayList<>();
    registered
        .registration
        .fields()
        .forEach(field -> files.addAll(registered.image(field).input.origin.files()));
    List<Path> joined = images();
    joined.removeIf(image -> files.stream().noneMatch(file -> file.startsWith(image)));
    return joined;
  }

  public static EyeOutcome judge(RegisteredFields registered) {
    List<String> doubts = registered.registration.doubts();
    List<String> reasons = FieldSet.sentences(registered.leftOut);
    reasons.addAll(doubts);
    reasons.addAll(ClicksAlone.sentences(registered.registration));
    reasons.addAll(Finding.texts(new Summary(registered).unverified()));
    reasons.addAll(Finding.texts(registered.volumes.notes()));
    EyeStatus ifWhole = doubts.isEmpty() ? EyeStatus.DONE : EyeStatus.DOUBTFUL;
    return new EyeOutcome(
        registered.leftOut.isEmpty() ? ifWhole : EyeStatus.PARTIAL,
        String.join(" ", reasons),
        String.join(" ", doubts),
        registered.registration.fields().size(),
        EyeFigures.of(registered),
        Double.NaN,
        registered.side());
  }

  private EyeOutcome guarded(Supplier<EyeOutcome> work) {
    try {
      // An earlier version may have stored the outcome with its folders.
      return work.get().without(folders());
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      return EyeOutcome.withoutMontage(
              e instanceof NoMatchException ? EyeStatus.UNMATCHED : EyeStatus.FAILED,
              ExitStatus.explain(e))
          .without(folders());
    }
  }

  /** All that lead to the eye's files, and to its own folder among the results. */
  private FolderNames folders() {
    List<Path> paths = new ArrayList<>();
    paths.add(output.resolve("eye"));

    for (StudyFile file : eye.files()) {
      Collections.addAll(paths, file.image(), file.listedLandmarks());
    }
    paths.removeIf(Objects::isNull);
    return new FolderNames(paths);
  }
}
