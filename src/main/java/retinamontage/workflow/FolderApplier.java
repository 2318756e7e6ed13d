package retinamontage.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.measure.FolderCarrier;
import retinamontage.montage.Interpolation;
import retinamontage.option.Arguments;
import retinamontage.option.Settings;

/**
 * Carries each mask, image and file of ROIs in a folder to one registered image, as {@link
 * RegistrationApplier} carries one. A file lies on the image that it is named like, as {@code
 * left.png} on {@code left.jpg}, unless {@link #from} names one for all.
 */
public final class FolderApplier {
  private final PointMapper mapper;
  private final String to;
  private final Optional<String> from;
  private final Optional<Interpolation> interpolation;

  private FolderApplier(
      PointMapper mapper, String to, Optional<String> from, Optional<Interpolation> interpolation) {
    this.mapper = mapper;
    this.to = to;
    this.from = from;
    this.interpolation = interpolation;
  }

  /** An applier to a registered image, or to "montage". */
  public static FolderApplier to(PointMapper mapper, String to) {
    return new FolderApplier(mapper, to, Optional.empty(), Optional.empty());
  }

  /** The same with a front end's options. */
  public static FolderApplier of(PointMapper mapper, String to, Settings given) {
    return new FolderApplier(mapper, to, given.find(Arguments.FROM), Arguments.ofCarrying(given));
  }

  /** Names the image on which all the files lie. */
  public FolderApplier from(String name) {
    return new FolderApplier(mapper, to, Optional.of(name), interpolation);
  }

  /** Chooses the interpolation of the images, which is else chosen for each. */
  public FolderApplier withInterpolation(Interpolation chosen) {
    return new FolderApplier(mapper, to, from, Optional.of(chosen));
  }

  /**
   * Writes each result into the output folder under its input's name, with {@code .tif} added for a
   * format that is only read. Each file that is left out gives a message with its reason.
   *
   * @return the files that were left out
   * @throws InputException if none could be carried
   */
  public List<Path> apply(
      Path folder, Output output, Consumer<String> messages, Progress progress) {
    return new FolderCarrier(
            mapper.registration, from, to, interpolation, note -> messages.accept(note.text))
        .carry(folder, output.target, progress);
  }
}
