package retinamontage.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import retinamontage.core.InputException;
import retinamontage.eye.EyeSide;
import retinamontage.io.ResultFile;

/** One eye's line in the summary of a batch. */
final class EyeRow {
  /** The path of its folder from the output folder, with slashes. */
  final String name;

  final EyeOutcome outcome;

  /** OD, OS, or the empty text. */
  final String laterality;

  final int fieldsGiven;

  final SignOff signOff;

  EyeRow(StudyEye eye, int fieldsGiven, EyeOutcome outcome) {
    this(eye.name(), side(eye.laterality(), outcome), fieldsGiven, outcome, SignOff.NONE);
  }

  EyeRow(String name, String laterality, int fieldsGiven, EyeOutcome outcome, SignOff signOff) {
    this.name = name;
    this.laterality = laterality;
    this.fieldsGiven = fieldsGiven;
    this.outcome = outcome;
    this.signOff = signOff;
  }

  private static String side(String stated, EyeOutcome outcome) {
    return stated.isEmpty() && outcome.side != EyeSide.UNKNOWN ? outcome.side.label : stated;
  }

  /** The row with what readers have saved and decided in the eye's folder under that output. */
  EyeRow asItStands(Path output) {
    try {
      Path folder = EyeFolder.in(output, name).path();
      Optional<EyeState> state =
          outcome.status.isFinal()
              ? EyeState.read(folder.resolve(ResultFile.BATCH_STATE.fileName()))
                  .filter(read -> read.outcome.status.isFinal())
              : Optional.empty();
      boolean isEdited = Files.exists(folder.resolve(ResultFile.EDITS.fileName()));
      EyeOutcome now =
          state
              .map(read -> isEdited ? read.outcome : read.outcome.wordedAs(outcome))
              .orElse(outcome);
      String stated = state.map(read -> read.statedSide).orElse(laterality);
      return new EyeRow(
          name, side(stated, now), fieldsGiven, now, SignOff.read(folder, now.status));
    } catch (InputException unreadable) {
      return new EyeRow(name, laterality, fieldsGiven, outcome, SignOff.NONE);
    }
  }
}
