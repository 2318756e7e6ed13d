package retinamontage.measure;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.Optional;
import retinamontage.core.Finding;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.field.Origin;
import retinamontage.io.Destination;
import retinamontage.io.OutputFile;
import retinamontage.io.image.BScanFolder;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.OutputStack;
import retinamontage.io.image.Slices;
import retinamontage.io.image.SourceVolume;
import retinamontage.io.image.WideLabels;
import retinamontage.montage.Interpolation;
import retinamontage.oct.FusionSource;
import retinamontage.oct.Volume;
import retinamontage.registration.DepthFrame;
import retinamontage.registration.DepthShift;
import retinamontage.registration.SphereImage;

/** Carries an OCT volume along a route, a B-scan at a time. */
final class VolumeCarrier {
  private final Route route;
  private final SphereImage from;
  private final SphereImage to;

  VolumeCarrier(Route route) {
    this.route = route;
    from = route.from;
    to = route.to;
  }

  /** Whether slices of that height are B-scans, and not en-face images or photographs. */
  boolean areBScans(int height, int slices) {
    Optional<DepthFrame> depths = route.registration.depths();
    boolean likeTheVolume =
        slices == from.height()
            && depths.isPresent()
            && height == depths.get().shift(from.name()).depth;
    return likeTheVolume
        || (slices > 1
            && height != from.height()
            && (depths.isPresent() || slices == from.height()));
  }

  /** Whether the path is a folder, or a file of B-scans. */
  boolean isVolume(Path input) {
    if (BScanFolder.isOne(input)) {
      return true;
    }
    try (Slices slices = ImageFiles.open(input)) {
      return areBScans(slices.read(0).height(), slices.count);
    }
  }

  /** Streams a file, or a folder of B-scans, into a TIFF. */
  void carry(Path input, Destination file, Progress progress) {
    if (!route.hasChosen(Interpolation.LINEAR) && WideLabels.areIn(input)) {
      throw InputException.format(
          "%s holds values of 16,777,216 or more, which a volume cannot keep apart. Number its"
              + " labels from 1 or, if they are intensities, choose linear interpolation.",
          input);
    }
    Origin volume = new Origin(input, Optional.empty());
    save(volume, file.claimFile(volume.files(), OutputStack.endings()), progress);
  }

  /** A new stack: virtual on the file if there is one, else in memory. */
  ImagePlus carry(ImagePlus stack, Optional<OutputFile> file, Progress progress) {
    if (file.isPresent()) {
      save(new Origin(stack), file, progress);
      return SourceVolume.openVirtual(file.get().path());
    }
    try (SourceVolume source = SourceVolume.of(stack)) {
      return bScans(source, progress).toImagePlus(stack.getTitle() + " on " + to.name());
    }
  }

  /** Streams the volume into the file, if there is one. */
  private void save(Origin input, Optional<OutputFile> file, Progress progress) {
    try (SourceVolume source = input.open()) {
      BScanStream bScans = bScans(source, progress);
      file.ifPresent(output -> bScans.toOutput().write(output, progress));
    }
  }

  private BScanStream bScans(SourceVolume given, Progress progress) {
    DepthFrame frame =
        route
            .registration
            .depths()
            .orElseThrow(
                () ->
                    InputException.format(
                        "%s is a volume, but the registration has no depths, since it is not of"
                            + " volumes alone. Project the volume, and carry its en-face image.",
                        given.volume.name));
    DepthShift shift = frame.shift(from.name());
    Optional<Volume> reordered = given.volumeStoredAs(frame.storedAs(from.name()));
    Volume volume = reordered.orElse(given.volume);
    checkSize(volume, shift);
    if (reordered.isPresent()) {
      route.listener.accept(
          Finding.notice(
              "b-scan-order",
              volume.name
                  + " does not say where its B-scans lie, so they are taken to be in the order of the file "
                  + from.name()
                  + ".",
              volume.name));
    }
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
    if (volume.aScans != from.width()
        || volume.bScans != from.height()
        || volume.depth != shift.depth) {
      throw InputException.format(
          "%s has %s, but the registration's %s has %d of %d x %d. Give a volume of the same"
              + " scan, or name another registered volume.",
          volume.name, volume.size(), from.name(), from.height(), from.width(), shift.depth);
    }
  }

  private boolean isLabels(Volume volume, Progress progress) {
    if (route.hasChosen(Interpolation.CUBIC)) {
      throw new InputException("Volumes have no cubic interpolation. Choose linear or nearest.");
    }
    return route.interpolationFor(volume.bScans, volume::bScan, progress) == Interpolation.NEAREST;
  }
}
