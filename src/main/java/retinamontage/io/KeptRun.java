package retinamontage.io;

import com.google.gson.JsonParseException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.registration.Registration;

/** An earlier run's registration, to which fields are added without moving those that it has. */
public final class KeptRun {
  /** The member of {@code registration.json} that tells how much of it was kept. */
  public static final String MEMBER = "kept";

  /** The key under which a run's record has an image's name, where its order does not tell it. */
  public static final String NAME = "name";

  public final Registration registration;
  public final RunRecord run;

  /** All that lay beside the registration, which a run that writes there will replace. */
  public final KeptPairs pairs;

  private KeptRun(Registration registration, RunRecord run, KeptPairs pairs) {
    this.pairs = pairs;
    this.registration = registration;
    this.run = run;
  }

  /**
   * Reads a {@code registration.json}, or that of a folder.
   *
   * @throws InputException if there is none, or it does not say which images it was made from
   */
  public static KeptRun read(Path fileOrFolder) {
    Path file = fileIn(fileOrFolder);
    Registration registration = RegistrationFile.read(file);
    RunRecord run = RunRecord.read(file);
    if (run.images.isEmpty() || !registration.eyeFrame().isPresent()) {
      throw new InputException(
          file
              + " does not say which images it was made from, so none can be added. Stitch all anew.");
    }
    return new KeptRun(registration, run, KeptPairs.beside(file));
  }

  public static Path fileIn(Path fileOrFolder) {
    return Files.isDirectory(fileOrFolder)
        ? fileOrFolder.resolve(ResultFile.REGISTRATION.fileName())
        : fileOrFolder;
  }

  /** What the run that wrote a sound {@code registration.json} had kept, if anything. */
  public static Optional<KeptRun> keptIn(Path file) {
    try {
      JsonMembers document = JsonMembers.read(file);
      if (!document.has(MEMBER)) {
        return Optional.empty();
      }
      KeptRun whole = read(file);
      JsonMembers kept = document.object(MEMBER);
      Registration part =
          whole.registration.first(kept.count("fields"), (int) kept.number("doubts"));
      return Optional.of(new KeptRun(part, whole.run, whole.pairs));
    } catch (JsonParseException e) {
      throw new InputException(file + " is damaged. Make the results again.", e);
    }
  }

  /** The same, whose record has only the images of the kept visits. */
  public KeptRun withoutAddedVisits() {
    List<RunRecord.Image> images =
        Lists.filter(
            run.images, image -> !registration.layers().ofVisit(image.capture().visit).isEmpty());
    return new KeptRun(registration, new RunRecord(run.settings, images, run.unread), pairs);
  }

  /** The kept fields and doubts come first, so their counts are enough. */
  public JsonBuilder toJson() {
    return new JsonBuilder()
        .put("fields", registration.fields().size())
        .put("doubts", registration.doubts().size());
  }
}
