package retinamontage.run;

import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import retinamontage.alignment.Aligner;
import retinamontage.alignment.AlignmentOptions;
import retinamontage.core.InputException;
import retinamontage.core.NoMatchException;
import retinamontage.core.Progress;
import retinamontage.field.Clips;
import retinamontage.field.FieldReader;
import retinamontage.field.FieldSet;
import retinamontage.field.Source;
import retinamontage.io.Destination;
import retinamontage.io.OutputFolder;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.registration.MontageMatch;

/**
 * The stages of every registration of images, in which a pair is a graph of two fields: read,
 * prepare, the {@link Aligner}'s search, fit, refine and verify, then guess, place, render and
 * write. Each takes only what earlier ones gave, changes none of it, and can be called alone.
 */
public final class Pipeline {
  /** The shares of the whole time at which the stages usually start. */
  private static final double DETECTING_STARTS = 0.15;

  private static final double MATCHING_STARTS = 0.3;
  private static final double RENDERING_STARTS = 0.7;
  private static final double WRITING_STARTS = 0.9;

  private final Settings settings;
  private final Progress progress;
  private final Presentation presentation;

  public Pipeline(Settings settings, Progress progress) {
    this.settings = settings;
    this.progress = progress;
    presentation = Presentation.of(settings);
  }

  /** Runs all stages. The folder is locked and checked before any work is spent. */
  public Rendering run(List<Source> inputs, Destination output) {
    if (!output.path().isPresent()) {
      requireNoFiles();
    }
    return output.withFolder(
        () -> Source.filesOf(inputs),
        planned(inputs),
        folder -> {
          folder.ifPresent(claimed -> presentation.expectWriting());
          // No variable holds the prepared fields, which would keep them in memory while rendering.
          Rendering rendering = render(registerOrRefuse(prepare(read(inputs)), output));
          folder.ifPresent(claimed -> write(rendering, claimed));
          return rendering;
        });
  }

  private void requireNoFiles() {
    if (settings.has(Options.WARPED)) {
      throw new InputException(
          "Writing the warped image has no effect without an output folder. Name one.");
    }
    if (Stream.of(
            Options.EXPORT_LANDMARKS,
            Options.EXPORT_TILES,
            Options.PYRAMID,
            Options.PNG,
            Options.JPEG)
        .anyMatch(settings::has)) {
      throw new InputException(
          "Exports, the pyramid and the copies have no effect without an output folder. Name one, or turn them off.");
    }
  }

  private RegisteredFields registerOrRefuse(FieldSet prepared, Destination output) {
    try {
      return register(prepared);
    } catch (NoMatchException refused) {
      throw new Refusal(refused, prepared, settings, output);
    }
  }

  /** Whether a run on these inputs is to write the file of a path from its folder. */
  public Predicate<String> planned(List<Source> inputs) {
    return Product.planned(presentation.products(), inputs, settings);
  }

  /**
   * The stages from the search to {@link #place}.
   *
   * @throws NoMatchException that of the first trial, if no guess joins two fields either
   */
  public RegisteredFields register(FieldSet prepared) {
    Trial first = align(prepared);
    Trial best = guess(first);
    return place(best.fields, best.match());
  }

  /** Reads and checks the inputs, and finds their outlines. */
  public FieldSet read(List<Source> inputs) {
    progress.step("Reading the images", 0);
    List<Source> fields = Clips.fields(inputs, settings, progress.part(0, DETECTING_STARTS));
    return new FieldReader(settings, progress).read(presentation.fields(fields, settings));
  }

  /** Enhances the vessels and finds the landmarks. */
  public FieldSet prepare(FieldSet read) {
    progress.step("Finding landmarks", DETECTING_STARTS);
    return read.prepare(settings, progress);
  }

  private Trial align(FieldSet prepared) {
    return Trial.of(prepared, () -> aligner(prepared).run());
  }

  /** The stages search, fit, refine and verify. */
  Aligner aligner(FieldSet prepared) {
    progress.step("Matching", MATCHING_STARTS);
    presentation.besideSearch(prepared, settings);
    return new Aligner(
        prepared.edited(settings),
        prepared.reference(settings),
        new AlignmentOptions(
                prepared.eye,
                Options.tuning(settings),
                settings.has(Options.PAIRED),
                prepared.visits.areFrames,
                prepared.leading())
            .keeping(
                settings
                    .find(Options.KEPT)
                    .map(kept -> kept.registration.fields())
                    .orElse(Collections.emptyList())),
        progress.part(MATCHING_STARTS, RENDERING_STARTS));
  }

  /** Aligns again under each {@link Guess} that applies, and keeps the best trial. */
  private Trial guess(Trial first) {
    Pipeline quiet = new Pipeline(settings, progress.quiet());
    Trial best = first;
    for (Guess guess : Guess.ALL) {
      Trial again = guess.revision.apply(best).map(quiet::prepare).map(quiet::align).orElse(null);
      if (again != null && again.isMatched() && guess.isBetter.test(again, best)) {
        best = again;
      }
    }
    return best;
  }

  /** Lays the fields out on the canvas, and aligns volumes in depth. */
  RegisteredFields place(FieldSet read, MontageMatch match) {
    // Rendering needs the memory of the vessel maps. A montage that is shown keeps them for its
    // review.
    boolean letsGo = presentation == Presentation.MONTAGE && !settings.has(Options.SHOWN);
    FieldSet kept = letsGo ? read.unprepared() : read;
    return presentation.place(new Placement(kept, match, settings));
  }

  public Rendering render(RegisteredFields registered) {
    Rendering rendering =
        presentation.render(registered, progress.part(RENDERING_STARTS, WRITING_STARTS));
    progress.checkCancelled();
    return rendering;
  }

  void write(Rendering rendering, OutputFolder folder) {
    ResultFiles files = files(rendering);
    folder.write(files.results(), files.exports(), progress);
  }

  /** What {@link #write} writes, for a caller that adds files of its own. */
  public ResultFiles files(Rendering rendering) {
    progress.step("Writing the results", WRITING_STARTS);
    return rendering.files(progress.part(WRITING_STARTS, 1));
  }
}
