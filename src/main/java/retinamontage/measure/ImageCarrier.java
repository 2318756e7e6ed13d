package retinamontage.measure;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import retinamontage.core.Choices;
import retinamontage.core.Finding;
import retinamontage.core.Progress;
import retinamontage.field.Origin;
import retinamontage.image.Picture;
import retinamontage.io.Destination;
import retinamontage.io.Limits;
import retinamontage.io.OutputFile;
import retinamontage.io.image.HeldRegistration;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.ImagePlusPlanes;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.OutputStack;
import retinamontage.io.image.Slices;
import retinamontage.io.image.SourceVolume;
import retinamontage.io.image.WideLabels;
import retinamontage.montage.Interpolation;
import retinamontage.montage.ThinLabels;
import retinamontage.montage.Warper;
import retinamontage.registration.SphereImage;

/** Carries images, stacks and label masks along a route. */
public final class ImageCarrier {
  private final Route route;
  private final SphereImage from;
  private final SphereImage to;

  public ImageCarrier(Route route) {
    this.route = route;
    from = route.from;
    to = route.to;
  }

  /** Carries a file, or a folder of B-scans, into a file, a slice at a time. */
  public void carry(Path input, Destination file, Progress progress) {
    VolumeCarrier volumes = new VolumeCarrier(route);
    if (volumes.isVolume(input)) {
      volumes.carry(input, file, progress);
      return;
    }
    Optional<OutputFile> claimed = file.claimFile(SourceVolume.files(input), OutputStack.endings());
    Interpolation used = route.interpolation.orElseGet(() -> suited(input, progress));
    try (Slices slices =
        used == Interpolation.NEAREST ? ImageFiles.openStored(input) : ImageFiles.open(input)) {
      Picture first = slices.read(0);
      FrameChecks.requireSize(from, slices.name(), first.width(), first.height());
      checkMemory(slices.name(), (long) first.channelCount() * first.depth().bytes());
      UnaryOperator<Picture> warp = warping(used, slices.count, progress);
      Calibration scale = calibration(slices);
      ImageProperties held = held(ImageProperties.of(input).requireUnturned(slices.name()));
      Consumer<OutputStack> writer = stack -> claimed.ifPresent(out -> stack.write(out, progress));
      if (used == Interpolation.NEAREST && WideLabels.areIn(input)) {
        WideLabels.carry(input, warp, scale, held, writer);
      } else {
        writer.accept(new OutputStack(slices.count, i -> warp.apply(slices.read(i)), scale, held));
      }
    }
  }

  /** A new image on the target's pixels, which is also written if there is a file. */
  public ImagePlus carry(ImagePlus image, Destination file, Progress progress) {
    Optional<OutputFile> claimed = file.claimFile(new Origin(image).files(), OutputStack.endings());
    VolumeCarrier volumes = new VolumeCarrier(route);
    if (volumes.areBScans(image.getHeight(), image.getNSlices() * image.getNFrames())) {
      return volumes.carry(image, claimed, progress);
    }
    Calibration calibration = calibration(ImagePluses.toSlices(image));
    FrameChecks.requireSize(from, image.getTitle(), image.getWidth(), image.getHeight());
    ImageProperties held = held(ImageProperties.of(image).requireUnturned(image.getTitle()));
    int planes = image.getStackSize();
    checkMemory(image.getTitle(), (planes + 2L) * image.getBytesPerPixel());
    Interpolation used = route.interpolation.orElseGet(() -> suited(image, progress));
    UnaryOperator<Picture> warp = warping(used, planes, progress);
    ImagePlus warped = ImagePlusPlanes.map(image, image.getTitle() + " on " + to.name(), warp);
    held.putOn(warped).setCalibration(calibration);
    claimed.ifPresent(output -> new OutputStack(warped).write(output, progress));
    return warped;
  }

  /** Warps one picture after another, and counts them for the progress. */
  private UnaryOperator<Picture> warping(Interpolation used, int count, Progress progress) {
    String step =
        used == Interpolation.NEAREST
            ? "Warping as labels, with no new values"
            : "Warping with " + Choices.label(used) + " interpolation";
    Warper warper = new Warper(from, to, used);
    AtomicInteger done = new AtomicInteger();
    return picture -> {
      progress.step(step, (double) done.getAndIncrement() / count);
      if (used != Interpolation.NEAREST) {
        return warper.warp(picture, progress);
      }
      long pixels = (long) from.width() * from.height() + (long) to.width() * to.height();
      Limits.checkMemory(from.name() + " on " + to.name(), ThinLabels.WORKING_BYTES * pixels);
      ThinLabels labels = new ThinLabels(picture, from, to, progress);
      if (labels.lostCount() > 0) {
        route.listener.accept(
            Finding.notice(
                "lost-labels",
                String.format(
                    "Regions that were lost%s, as they are smaller than a pixel of %s: %s. Carry them as ROIs, or to a finer image.",
                    count > 1 ? " in plane " + done.get() : "", to.name(), labels.lostCount())));
      }
      return labels.warped();
    };
  }

  private Interpolation suited(Path file, Progress progress) {
    try (Slices stored = ImageFiles.openStored(file)) {
      return route.interpolationFor(stored.count, stored::read, progress);
    }
  }

  /** Between two entries of a palette lies no colour between theirs. */
  private Interpolation suited(ImagePlus image, Progress progress) {
    return image.getType() == ImagePlus.COLOR_256
        ? Interpolation.NEAREST
        : route.interpolationFor(
            image.getStackSize(), i -> ImagePlusPlanes.plane(image, i + 1), progress);
  }

  private Calibration calibration(Slices source) {
    return WarpedCalibration.of(source.calibration(), source.acquisition(), from, to);
  }

  private ImageProperties held(ImageProperties source) {
    return new HeldRegistration(route.registration, to.name())
        .toProperties()
        .carried(source, from.name());
  }

  private void checkMemory(String name, long bytesPerPixel) {
    Limits.checkImage(name + " on " + to.name(), to.width(), to.height(), (double) bytesPerPixel);
  }
}
