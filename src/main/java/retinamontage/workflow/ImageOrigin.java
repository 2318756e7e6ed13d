package retinamontage.workflow;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import retinamontage.core.Progress;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.image.SourceImage;
import retinamontage.io.image.StudyFile;

/** Where an input's pixels come from: a 2-D image, or an OCT volume that is projected to one. */
final class ImageOrigin {
  private final String name;
  private final Optional<StudyFile> found;
  private final Supplier<SourceImage> image;
  private final BooleanSupplier hasSlices;
  private final VolumeInput volume;
  private final EnFaceSettings enFace;

  private ImageOrigin(
      String name,
      Optional<StudyFile> found,
      Supplier<SourceImage> image,
      BooleanSupplier hasSlices,
      VolumeInput volume,
      EnFaceSettings enFace) {
    this.name = name;
    this.found = found;
    this.image = image;
    this.hasSlices = hasSlices;
    this.volume = volume;
    this.enFace = enFace;
  }

  static ImageOrigin of(Path path) {
    return of(path, Optional.empty());
  }

  /** A file that was found in a folder, and is left out of a montage if it cannot be read. */
  static ImageOrigin of(StudyFile file) {
    return of(file.image(), Optional.of(file));
  }

  private static ImageOrigin of(Path path, Optional<StudyFile> found) {
    return new ImageOrigin(
        String.valueOf(path.getFileName()),
        found,
        () -> ImageFiles.read(path),
        () -> Files.isDirectory(path) || ImageFiles.sliceCount(path) > 1,
        VolumeInput.of(path),
        EnFaceSettings.defaults());
  }

  static ImageOrigin of(ImagePlus image) {
    return new ImageOrigin(
        image.getTitle(),
        Optional.empty(),
        () -> ImagePluses.toSource(image),
        () -> image.getNSlices() * image.getNFrames() > 1,
        VolumeInput.of(image),
        EnFaceSettings.defaults());
  }

  ImageOrigin withEnFace(EnFaceSettings settings) {
    return new ImageOrigin(name, found, image, hasSlices, volume, settings);
  }

  String name() {
    return name;
  }

  Optional<StudyFile> found() {
    return found;
  }

  /** Whether it is known to be of no use without reading its pixels. */
  boolean isUnusable() {
    return found.flatMap(StudyFile::fault).isPresent();
  }

  EnFaceSettings enFace() {
    return enFace;
  }

  boolean isVolume() {
    return hasSlices.getAsBoolean();
  }

  SourceImage read() {
    return image.get();
  }

  ProjectedVolume project(Progress progress) {
    return new ProjectedVolume(volume, enFace, progress);
  }

  List<Path> files() {
    return isUnusable() ? new ArrayList<>() : volume.files();
  }
}
