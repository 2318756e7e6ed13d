package retinamontage.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import retinamontage.core.ExitStatus;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.io.EyeFolder;
import retinamontage.io.EyeOutcome;
import retinamontage.io.EyeStatus;
import retinamontage.io.Fingerprint;
import retinamontage.io.Report;
import retinamontage.io.StudyEye;
import retinamontage.io.StudyFile;
import retinamontage.registration.PairMatch;

/** The work on one eye of a batch. Whatever goes wrong becomes its outcome, except cancelling. */
final class EyeJob {
  private static final double MILLISECONDS_PER_SECOND = 1e3;
  private static final long NANOSECONDS_PER_MILLISECOND = 1_000_000;

  private final StudyEye eye;
  private final MontageSettings studySettings;
  private final Path output;
  private boolean kept;

  EyeJob(StudyEye eye, MontageSettings studySettings, Path output) {
    this.eye = eye;
    this.studySettings = studySettings;
    this.output = output;
  }

  /** What earlier runs made of the eye as it is now. Nothing is written. */
  EyeOutcome recordedOutcome() {
    return guarded(() -> EyeFolder.in(output, eye.name()).outcomeFor(fingerprint(inputs())));
  }

  /**
   * Stitches the eye unless it is finished. While one of its files is missing, as on a drive that
   * is not mounted, its earlier results stay.
   */
  EyeOutcome run(boolean overwrite, Progress progress) {
    return guarded(
        () -> {
          EyeFolder folder = EyeFolder.in(output, eye.name());
          List<ImageInput> inputs = inputs();
          Fingerprint fingerprint = fingerprint(inputs);
          if (!overwrite) {
            EyeOutcome earlier = folder.outcomeFor(fingerprint);
            if (earlier.status().isFinal()) {
              folder.clearAbandoned();
              kept = true;
              return earlier;
            }
          }
          progress.step("Starting", 0);
          long start = System.nanoTime();
          EyeFolder.Attempt attempt = folder.begin(fingerprint, overwrite);
          EyeOutcome outcome =
              guarded(() -> stitch(inputs, folder, attempt, progress))
                  .withSeconds(secondsSince(start));
          attempt.end(outcome);
          return outcome;
        });
  }

  /** Whether {@link #run} found the eye finished. */
  boolean wasKept() {
    return kept;
  }

  private List<ImageInput> inputs() {
    eye.check();
    List<ImageInput> inputs = new ArrayList<>();
    for (StudyFile file : eye.files()) {
      ImageInput image = ImageInput.of(file.image());
      Path landmarks = file.landmarks();
      inputs.add(landmarks == null ? image : image.withLandmarks(landmarks));
    }
    return inputs;
  }

  private MontageSettings settings() {
    OptionalDouble lengthMm = eye.axialLengthMm();
    return lengthMm.isPresent()
        ? studySettings.withOptics(studySettings.optics().withAxialLengthMm(lengthMm.getAsDouble()))
        : studySettings;
  }

  private Fingerprint fingerprint(List<ImageInput> inputs) {
    List<Path> files = new ArrayList<>();
    inputs.forEach(input -> files.addAll(input.files()));
    Map<String, Object> record = settings().toFullRecord();
    // The files of a volume do not show the name of its folder.
    record.put("fields", eye.files().stream().map(StudyFile::name).collect(Collectors.toList()));
    return new Fingerprint(files, record);
  }

  private EyeOutcome stitch(
      List<ImageInput> inputs, EyeFolder folder, EyeFolder.Attempt attempt, Progress progress) {
    if (inputs.size() < 2) {
      throw new NoMatchException(
          eye.files().get(0).name()
              + " is the only field of this eye, and a montage needs two or more.");
    }
    MontageResult result =
        ImageStitcher.stitch(
            inputs, settings(), Output.to(folder.path()).withOverwrite(true), progress);
    result.picture().ifPresent(attempt::writeThumbnail);
    return judge(result.stitching());
  }

  private static EyeOutcome judge(Stitching stitching) {
    List<String> reasons = FieldSet.sentences(stitching.leftOut);
    reasons.addAll(stitching.match.notes());
    reasons.addAll(stitching.volumes.notes());
    double errorPx = Double.NaN;
    for (PairMatch link : stitching.match.links()) {
      Report.doubt(link).ifPresent(reasons::add);
      double linkErrorPx = link.quality().map(quality -> quality.errorPx()).orElse(Double.NaN);
      errorPx = Double.isNaN(errorPx) || linkErrorPx > errorPx ? linkErrorPx : errorPx;
    }
    EyeStatus ifWhole = reasons.isEmpty() ? EyeStatus.DONE : EyeStatus.DOUBTFUL;
    return new EyeOutcome(
        stitching.leftOut.isEmpty() ? ifWhole : EyeStatus.PARTIAL,
        String.join(" ", reasons),
        stitching.registration.fields().size(),
        errorPx,
        Double.NaN);
  }

  private static EyeOutcome guarded(Supplier<EyeOutcome> work) {
    try {
      return work.get();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      return EyeOutcome.withoutMontage(
          e instanceof NoMatchException ? EyeStatus.UNMATCHED : EyeStatus.FAILED,
          ExitStatus.explain(e));
    }
  }

  private static double secondsSince(long startNanoseconds) {
    long milliseconds = (System.nanoTime() - startNanoseconds) / NANOSECONDS_PER_MILLISECOND;
    return milliseconds / MILLISECONDS_PER_SECOND;
  }
}
