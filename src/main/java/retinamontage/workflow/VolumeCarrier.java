package retinamontage.workflow;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.OutputFile;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.Slices;
import retinamontage.io.image.SourceVolume;
import retinamontage.montage.Interpolation;
import retinamontage.oct.FusionSource;
import retinamontage.oct.Volume;
import retinamontage.registration.DepthFrame;
import retinamontage.registration.DepthShift;
import retinamontage.registration.SphereImage;

/** Carries a volume, such as an angiographic twin, the way that a registered one went. */
final class VolumeCarrier {
  private final SphereImage from;
  private final SphereImage to;
  private final Optional<DepthFrame> depths;

  /** Null unless the caller chose. */
  private final @Nullable Interpolation interpolation;

  VolumeCarrier(
      SphereImage from,
      SphereImage to,
      Optional<DepthFrame> depths,
      @Nullable Interpolation interpolation) {
    this.from = from;
    this.to = to;
    this.depths = depths;
    this.interpolation = interpolation;
  }

  /** Whether slices of that height are B-scans, and not en-face images or photographs. */
  boolean takes(int height, int slices) {
    boolean likeTheVolume =
        slices == from.height()
            && depths.isPresent()
            && height == depths.get().shift(from.name()).depth();
    return likeTheVolume
        || (slices > 1
            && height != from.height()
            && (depths.isPresent() || slices == from.height()));
  }

  /** Whether the path is a folder, or a file that {@link #takes} B-scans. */
  boolean takes(Path input) {
    if (Files.isDirectory(input)) {
      return true;
    }
    try (Slices slices = ImageFiles.open(input)) {
      return takes(slices.read(0).height(), slices.count());
    }
  }

  /** Streams the volume into the file, if there is one. */
  void save(VolumeInput input, Optional<OutputFile> file, Progress progress) {
    try (SourceVolume source = input.open()) {
      BScanStream bScans = bScans(source.volume(), progress);
      file.ifPresent(output -> output.write(bScans::writeTiff, progress));
    }
  }

  /** A new stack: virtual on the file if there is one, else in memory. */
  ImagePlus carry(ImagePlus stack, Optional<OutputFile> file, Progress progress) {
    if (file.isPresent()) {
      save(VolumeInput.of(stack), file, progress);
      return SourceVolume.openVirtual(file.get().path());
    }
    try (SourceVolume source = SourceVolume.of(stack)) {
      return bScans(source.volume(), progress).toImagePlus(stack.getTitle() + " on " + to.name());
    }
  }

  private BScanStream bScans(Volume volume, Progress progress) {
    DepthFrame frame =
        depths.orElseThrow(
            () ->
                new InputException(
                    volume.name()
                        + " is a volume, but the registration has no depths, since it is not of"
                        + " volumes alone. Project the volume, and carry its en-face image."));
    DepthShift shift = frame.shift(from.name());
    checkSize(volume, shift);
    FusionSource source = new FusionSource(volume, from, shift, new BitSet());
    boolean labels = isLabels(volume, progress);
    return new BScanStream(
        Collections.singletonList(labels ? source.asLabels() : source),
        to,
        frame,
        labels ? "Carrying the volume as labels, with no new values" : "Carrying the volume",
        progress);
  }

  private void checkSize(Volume volume, DepthShift shift) {
    if (volume.aScans() != from.width()
        || volume.bScans() != from.height()
        || volume.depth() != shift.depth()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %s, but the registration's %s has %d of %d x %d. Give a volume of the same"
                  + " scan, or name another registered volume.",
              volume.name(),
              volume.size(),
              from.name(),
              from.height(),
              from.width(),
              shift.depth()));
    }
  }

  private boolean isLabels(Volume volume, Progress progress) {
    if (interpolation == Interpolation.CUBIC) {
      throw new InputException("Volumes have no cubic interpolation. Choose linear or nearest.");
    }
    Interpolation used =
        interpolation != null
            ? interpolation
            : RegistrationApplier.suited(volume.bScans(), volume::bScan, progress);
    return used == Interpolation.NEAREST;
  }
}
