package retinamontage.workflow;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.image.SourceImage;
import retinamontage.io.image.StudyFile;

/** Where an input's pixels come from: a 2-D image, or an OCT volume that is projected to one. */
final class ImageOrigin {
  final String name;

  /** Present for a file that was found in a folder, and is left out if it cannot be read. */
  final Optional<StudyFile> found;

  final Supplier<SourceImage> image;
  final VolumeInput volume;
  private final BooleanSupplier hasSlices;

  ImageOrigin(Path path, Optional<StudyFile> found) {
    name = String.valueOf(path.getFileName());
    this.found = found;
    image = () -> ImageFiles.read(path);
    volume = VolumeInput.of(path);
    hasSlices = () -> Files.isDirectory(path) || ImageFiles.sliceCount(path) > 1;
  }

  /** Pixels that are in memory. */
  ImageOrigin(
      String name, Supplier<ImagePlus> open, VolumeInput volume, BooleanSupplier hasSlices) {
    this.name = name;
    found = Optional.empty();
    image = () -> ImagePluses.toSource(open.get());
    this.volume = volume;
    this.hasSlices = hasSlices;
  }

  /** Why it is of no use, if that is known without reading its pixels. */
  Optional<String> fault() {
    return found.flatMap(StudyFile::fault);
  }

  boolean isVolume() {
    return hasSlices.getAsBoolean();
  }

  List<Path> files() {
    return fault().isPresent() ? new ArrayList<>() : volume.files();
  }
}
