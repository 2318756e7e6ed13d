package retinamontage.workflow;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import retinamontage.core.Progress;
import retinamontage.io.ImageFiles;
import retinamontage.io.ImagePluses;
import retinamontage.io.SourceImage;

/** Where an input's pixels come from: a 2-D image, or an OCT volume that is projected to one. */
final class ImageOrigin {
  private final Supplier<SourceImage> image;
  private final BooleanSupplier hasSlices;
  private final VolumeInput volume;
  private final EnFaceSettings enFace;

  private ImageOrigin(
      Supplier<SourceImage> image,
      BooleanSupplier hasSlices,
      VolumeInput volume,
      EnFaceSettings enFace) {
    this.image = image;
    this.hasSlices = hasSlices;
    this.volume = volume;
    this.enFace = enFace;
  }

  static ImageOrigin of(Path path) {
    return new ImageOrigin(
        () -> ImageFiles.read(path),
        () -> Files.isDirectory(path) || ImageFiles.sliceCount(path) > 1,
        VolumeInput.of(path),
        EnFaceSettings.defaults());
  }

  static ImageOrigin of(ImagePlus image) {
    return new ImageOrigin(
        () -> ImagePluses.toSource(image),
        () -> image.getNSlices() * image.getNFrames() > 1,
        VolumeInput.of(image),
        EnFaceSettings.defaults());
  }

  ImageOrigin withEnFace(EnFaceSettings settings) {
    return new ImageOrigin(image, hasSlices, volume, settings);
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
    return volume.files();
  }
}
