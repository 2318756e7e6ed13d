package retinamontage.measure;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.montage.Interpolation;
import retinamontage.montage.Labels;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;

/** From one registered image to another, and how values are read on the way. */
public final class Route {

  final SphereImage from;
  public final SphereImage to;
  final Registration registration;

  /** Empty until the user chooses. */
  final Optional<Interpolation> interpolation;

  /** Is told what was guessed or lost. */
  final Consumer<Finding> listener;

  public Route(
      Registration registration,
      String from,
      String to,
      Optional<Interpolation> interpolation,
      Consumer<Finding> listener) {
    this(registration, registration.image(from), registration.image(to), interpolation, listener);
    if (from.equals(to)) {
      throw new InputException(
          "Both from and to are " + from + ", so nothing would move. Name two different images.");
    }
  }

  /** A route that may end where it starts, as that of one file among many does. */
  Route(
      Registration registration,
      SphereImage from,
      SphereImage to,
      Optional<Interpolation> interpolation,
      Consumer<Finding> listener) {
    this.from = from;
    this.to = to;
    this.registration = registration;
    this.interpolation = interpolation;
    this.listener = listener;
  }

  public Route with(Interpolation chosen) {
    return new Route(registration, from.name(), to.name(), Optional.of(chosen), listener);
  }

  public Route telling(Consumer<Finding> newListener) {
    return new Route(registration, from.name(), to.name(), interpolation, newListener);
  }

  boolean hasChosen(Interpolation kind) {
    return interpolation.equals(Optional.of(kind));
  }

  /** The user's choice; else nearest if all pictures look like label masks, and cubic if not. */
  Interpolation interpolationFor(int count, IntFunction<Picture> pictures, Progress progress) {
    if (interpolation.isPresent()) {
      return interpolation.get();
    }
    for (int i = 0; i < count; i++) {
      progress.checkCancelled();
      if (!Labels.looksLikeMask(pictures.apply(i))) {
        return Interpolation.CUBIC;
      }
    }
    return Interpolation.NEAREST;
  }
}
