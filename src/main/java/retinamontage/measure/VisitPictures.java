package retinamontage.measure;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.io.ResultFile;
import retinamontage.io.image.HeldRegistration;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.Slices;
import retinamontage.io.table.FrameTable;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** An eye's visits, with their pictures where an aligned stack or a montage is at hand. */
public final class VisitPictures {
  public final Timeline timeline;
  private final @Nullable Supplier<Slices> stack;

  private VisitPictures(Timeline timeline, @Nullable Supplier<Slices> stack) {
    this.timeline = timeline;
    this.stack = stack;
  }

  /** Those of the image that holds this registration, which the supplier opens. */
  public static VisitPictures of(HeldRegistration held, @Nullable Supplier<Slices> holder) {
    Registration registration = held.registration;
    return new VisitPictures(
        held.frames()
            .map(frames -> Timeline.of(registration, frames, registration.image(held.pixelsOf)))
            .orElseGet(() -> Timeline.of(registration)),
        holder);
  }

  /** Those of an aligned stack that is open. */
  public static VisitPictures of(ImagePlus stack) {
    return of(
        HeldRegistration.in(ImageProperties.of(stack), stack.getTitle())
            .orElseThrow(VisitPictures::noStack),
        () -> ImagePluses.toSlices(stack));
  }

  public static InputException noStack() {
    return new InputException(
        "The image is no aligned stack, so it has no visits. Give the stack of a series, or its registration.json.");
  }

  /** Those of a {@code registration.json}, by the files beside it. */
  public static VisitPictures beside(Path file, Registration registration) {
    if (!Files.exists(file.resolveSibling(ResultFile.FRAMES.fileName()))) {
      Path montage = file.resolveSibling(ResultFile.MONTAGE.fileName());
      return new VisitPictures(Timeline.of(registration), opener(montage));
    }
    FrameTable frames = FrameTable.beside(file, registration.names());
    Path aligned = file.resolveSibling(ResultFile.ALIGNED.fileName());
    SphereImage pixels =
        HeldRegistration.in(ImageProperties.of(aligned), aligned.toString())
            .map(held -> held.registration.image(held.pixelsOf))
            .orElseGet(() -> fromCorner(registration, frames.corner));
    return new VisitPictures(Timeline.of(registration, frames, pixels), opener(aligned));
  }

  /** The reference's pixels from where a stack starts that does not tell its own. */
  private static SphereImage fromCorner(Registration registration, Point2 corner) {
    PixelBox whole = registration.fields().get(0).frame();
    PixelBox box = new PixelBox((int) corner.x, (int) corner.y, whole.width, whole.height);
    return registration.croppedTo(box.intersection(whole)).canvas();
  }

  private static @Nullable Supplier<Slices> opener(Path file) {
    return Files.exists(file) ? () -> ImageFiles.open(file) : null;
  }

  /** A frame of the stack, from 1; for 0, the montage. */
  Optional<Picture> picture(int frame) {
    if (stack == null) {
      return Optional.empty();
    }
    try (Slices slices = stack.get()) {
      return frame > slices.count
          ? Optional.empty()
          : Optional.of(slices.read(Math.max(0, frame - 1)));
    }
  }
}
