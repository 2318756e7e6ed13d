package retinamontage.batch;

import retinamontage.io.image.StudyFile;

/** One eye's line in the summary of a batch. */
public final class EyeRow {
  private final String name;
  private final String laterality;
  private final int fieldsGiven;
  private final EyeOutcome outcome;

  public EyeRow(StudyEye eye, EyeOutcome outcome) {
    name = eye.name();
    laterality = eye.laterality();
    fieldsGiven = (int) eye.files().stream().filter(StudyFile::isField).count();
    this.outcome = outcome;
  }

  /** The path of its folder from the output folder, with slashes. */
  public String name() {
    return name;
  }

  /** OD, OS, or the empty text. */
  String laterality() {
    return laterality;
  }

  int fieldsGiven() {
    return fieldsGiven;
  }

  public EyeOutcome outcome() {
    return outcome;
  }
}
