package retinamontage.workflow;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import retinamontage.alignment.Aligner;
import retinamontage.alignment.AlignmentOptions;
import retinamontage.alignment.CameraCheck;
import retinamontage.alignment.EditedPairs;
import retinamontage.alignment.NearMiss;
import retinamontage.core.InputException;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.io.Limits;
import retinamontage.io.OutputFolder;
import retinamontage.registration.Correspondence;
import retinamontage.registration.MontageMatch;
import retinamontage.report.MatchFigure;
import retinamontage.workflow.MontageSettings.Extra;

/**
 * The stages of every registration of images, in which a pair is a graph of two fields: read,
 * prepare, the {@link Aligner}'s search, fit, refine and verify, then place, render and write. Each
 * takes only what earlier ones gave, changes none of it, and can be called alone.
 */
final class Pipeline {
  /** The shares of the whole time at which the stages usually start. */
  private static final double DETECTING_STARTS = 0.15;

  private static final double MATCHING_STARTS = 0.3;
  private static final double RENDERING_STARTS = 0.7;
  private static final double WRITING_STARTS = 0.9;

  private final Settings settings;
  private final Progress progress;

  Pipeline(Settings settings, Progress progress) {
    this.settings = settings;
    this.progress = progress;
  }

  /** Runs all stages. */
  Rendering run(List<ImageInput> inputs, Output output) {
    return finish(
        inputs,
        output,
        () -> {
          FieldSet prepared = prepare(read(inputs));
          try {
            return VolumeReading.best(prepared, this);
          } catch (NoMatchException refused) {
            throw new Refusal(refused, prepared, settings, output);
          }
        });
  }

  /** Fits registered fields again to edited pairs, and runs the stages from there. */
  Rendering refit(RegisteredFields before, List<Correspondence> pairs, Output output) {
    return finish(
        before.read.inputs,
        output,
        () -> {
          progress.step("Fitting again", MATCHING_STARTS);
          return place(before.read, EditedPairs.refit(before.match, pairs));
        });
  }

  /** The folder is locked and checked before any work is spent. */
  private Rendering finish(
      List<ImageInput> inputs, Output output, Supplier<RegisteredFields> registering) {
    if (!output.path().isPresent() && settings.warpedImage) {
      throw new InputException(
          "Writing the warped image has no effect without an output folder. Name one.");
    }
    if (!output.path().isPresent()
        && settings.extras.stream()
            .anyMatch(extra -> extra != Extra.STACK && extra != Extra.SOURCE_MAP)) {
      throw new InputException(
          "Exports, the pyramid and the copies have no effect without an output folder. Name one, or turn them off.");
    }
    return output.withFolder(
        () -> Output.filesOf(inputs),
        name -> ResultFiles.isPlanned(name, inputs, settings),
        folder -> {
          if (folder.isPresent() && settings.isPair) {
            MatchFigure.prepare();
          }
          Rendering rendering = render(registering.get());
          folder.ifPresent(claimed -> write(rendering, claimed));
          return rendering;
        });
  }

  /** Runs the stages up to {@link #place}. */
  RegisteredFields register(List<ImageInput> inputs) {
    return VolumeReading.best(prepare(read(inputs)), this);
  }

  /** The stages from the search on; twice, if the fit corrects the guess of a camera. */
  RegisteredFields registerCheckingCameras(FieldSet prepared) {
    MontageMatch match;
    try {
      match = aligner(prepared).run();
    } catch (NearMiss refusal) {
      Set<String> doubted = prepared.withCamera(CameraChoice::mayBeWideField);
      return registerAgain(prepared, doubted)
          .filter(again -> CameraCheck.confirms(again.match, doubted))
          .orElseThrow(() -> refusal);
    }
    return registerAgain(
            prepared, CameraCheck.misjudged(match, prepared.withCamera(CameraChoice::isGuess)))
        .filter(again -> again.match.leftOut().size() <= match.leftOut().size())
        .orElseGet(() -> place(prepared, match));
  }

  /** With the other camera for the named images; empty if there are none, or no match. */
  private Optional<RegisteredFields> registerAgain(FieldSet read, Set<String> names) {
    if (names.isEmpty()) {
      return Optional.empty();
    }
    Pipeline again = new Pipeline(settings, progress.quiet());
    FieldSet prepared = again.prepare(read.withOtherCameras(names));
    try {
      return Optional.of(place(prepared, again.aligner(prepared).run()));
    } catch (NoMatchException noBetter) {
      return Optional.empty();
    }
  }

  /** The stages from the search on, with the cameras and volumes as they are taken. */
  RegisteredFields register(FieldSet prepared) {
    return place(prepared, aligner(prepared).run());
  }

  /** Reads and checks the inputs, and finds their outlines. */
  FieldSet read(List<ImageInput> inputs) {
    progress.step("Reading the images", 0);
    return new FieldReader(settings, progress).read(settings.isSeries ? frames(inputs) : inputs);
  }

  private List<ImageInput> frames(List<ImageInput> inputs) {
    List<ImageInput> frames = settings.splitsStacks() ? ImageInput.frames(inputs) : inputs;
    Limits.checkFields("The series", frames.size());
    if (frames.size() < 2) {
      // A file that cannot be read has its own reason.
      frames.forEach(only -> only.origin.isVolume());
      throw new InputException(
          "A series needs two frames or more. Give all visits of one eye, or a stack.");
    }
    return frames;
  }

  /** Enhances the vessels and finds the landmarks. */
  FieldSet prepare(FieldSet read) {
    progress.step("Finding landmarks", DETECTING_STARTS);
    return read.prepare(settings, progress);
  }

  /** The stages search, fit, refine and verify. */
  Aligner aligner(FieldSet prepared) {
    progress.step("Matching", MATCHING_STARTS);
    if (settings.isPair) {
      // The search leaves a core idle for much of its time.
      Thread finder =
          new Thread(
              () -> prepared.prepared.forEach(field -> field.anatomy(prepared.eye)),
              "Retina Montage anatomy");
      finder.setDaemon(true);
      finder.start();
    }
    return new Aligner(
        prepared.edited(settings),
        prepared.reference(settings),
        new AlignmentOptions(
            prepared.eye, settings.matchOptions(), settings.paired, settings.isSeries),
        progress.part(MATCHING_STARTS, RENDERING_STARTS));
  }

  /** Lays the fields out on the canvas, and aligns volumes in depth. */
  RegisteredFields place(FieldSet read, MontageMatch match) {
    return new RegisteredFields(read, match, settings);
  }

  Rendering render(RegisteredFields registered) {
    Rendering rendering =
        new Rendering(registered, progress.part(RENDERING_STARTS, WRITING_STARTS));
    progress.checkCancelled();
    return rendering;
  }

  void write(Rendering rendering, OutputFolder folder) {
    ResultFiles files = files(rendering);
    folder.write(files.results(), files.exports(), progress);
  }

  /** What {@link #write} writes, for a caller that adds files of its own. */
  ResultFiles files(Rendering rendering) {
    progress.step("Writing the results", WRITING_STARTS);
    return new ResultFiles(rendering, progress.part(WRITING_STARTS, 1));
  }
}
