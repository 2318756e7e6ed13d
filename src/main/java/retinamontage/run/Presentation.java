package retinamontage.run;

import java.util.List;
import java.util.stream.Collectors;
import retinamontage.core.InputException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.field.FieldSet;
import retinamontage.field.FieldSpots;
import retinamontage.field.LoneInput;
import retinamontage.field.Source;
import retinamontage.field.Visits;
import retinamontage.io.Limits;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.report.MatchFigure;
import retinamontage.report.Viewer;

/** The three ways to show one registration, and all in which their runs differ. */
enum Presentation {
  PAIR {
    @Override
    List<? extends Product<?>> products() {
      return PairRendering.PRODUCTS;
    }

    @Override
    void expectWriting() {
      super.expectWriting();
      MatchFigure.prepare();
    }

    @Override
    void besideSearch(FieldSet prepared, Settings settings) {
      // The search leaves a core idle for much of its time.
      Parallel.ahead(() -> FieldSpots.of(prepared.images, settings));
    }

    @Override
    RegisteredFields place(Placement placement) {
      return placement.onFixedImage();
    }

    @Override
    Rendering render(RegisteredFields registered, Progress progress) {
      return new PairRendering(registered);
    }
  },

  MONTAGE {
    @Override
    List<? extends Product<?>> products() {
      return MontageRendering.PRODUCTS;
    }

    @Override
    List<Source> fields(List<Source> inputs, Settings settings) {
      List<Source> usable = Source.usable(inputs);
      Limits.checkFields("The input", usable.size());
      if (usable.size() == 1 && usable.get(0).origin.files().size() > 1) {
        throw new InputException(
            usable.get(0).origin.files().get(0).getParent()
                + " is taken for one volume of B-scans, and a montage needs two or more. Add the others, or leave out the volumes option if its files are fields or stacks.");
      }
      if (usable.size() < 2 && usable.size() == inputs.size()) {
        throw new InputException(
            "A montage needs two fields or more, and there "
                + (usable.isEmpty() ? "is none" : "is one")
                + ". Give all fields of one eye."
                + usable.stream().map(LoneInput::reading).collect(Collectors.joining()));
      }
      return inputs;
    }

    @Override
    RegisteredFields place(Placement placement) {
      return placement.onCanvas();
    }

    @Override
    Rendering render(RegisteredFields registered, Progress progress) {
      return new MontageRendering(registered, progress);
    }
  },

  SERIES {
    @Override
    List<? extends Product<?>> products() {
      return SeriesRendering.PRODUCTS;
    }

    @Override
    List<Source> fields(List<Source> inputs, Settings settings) {
      boolean areFrames = Visits.areFrames(inputs, settings);
      if (!areFrames && (settings.has(Options.CROP) || settings.has(Options.AVERAGE))) {
        throw new InputException(
            "The crop and average options are for single frames, and these time points are the montages of visits. Leave them out.");
      }
      List<Source> frames =
          areFrames && Source.splitsStacks(settings) ? Source.frames(inputs) : inputs;
      Limits.checkFields("The series", frames.size());
      if (frames.size() < 2) {
        // A file that cannot be read has its own reason.
        frames.forEach(only -> only.origin.isVolume());
        throw new InputException(
            "A series needs two frames or more. Give all visits of one eye, or a stack."
                + frames.stream().map(LoneInput::reading).collect(Collectors.joining()));
      }
      return frames;
    }

    @Override
    RegisteredFields place(Placement placement) {
      return placement.ofFrames() ? placement.onReference() : placement.onCanvas();
    }

    @Override
    Rendering render(RegisteredFields registered, Progress progress) {
      return new SeriesRendering(registered, progress);
    }
  };

  static Presentation of(Settings settings) {
    return settings.has(Options.PAIR) ? PAIR : settings.has(Options.SERIES) ? SERIES : MONTAGE;
  }

  abstract List<? extends Product<?>> products();

  /** The fields that the inputs hold, which must be enough. */
  List<Source> fields(List<Source> inputs, Settings settings) {
    return inputs;
  }

  /** Starts what the files will need, in the background. */
  void expectWriting() {
    Viewer.prepare();
  }

  /** Starts what the later stages will need, in the background. */
  void besideSearch(FieldSet prepared, Settings settings) {}

  abstract RegisteredFields place(Placement placement);

  abstract Rendering render(RegisteredFields registered, Progress progress);
}
