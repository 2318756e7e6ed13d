package retinamontage.workflow;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import retinamontage.io.image.SourceVolume;

/** An OCT volume. Nothing is read before a workflow runs, and the volume is never changed. */
public final class VolumeInput {
  private final Supplier<SourceVolume> opener;
  private final @Nullable Path path;
  private final @Nullable VolumeInput structure;

  private VolumeInput(
      Supplier<SourceVolume> opener, @Nullable Path path, @Nullable VolumeInput structure) {
    this.opener = opener;
    this.path = path;
    this.structure = structure;
  }

  /**
   * {@return a volume on the disk}
   *
   * @param fileOrFolder a multi-page TIFF file, a multi-frame DICOM file, a Heidelberg or Cirrus
   *     export, or a folder of numbered B-scans
   */
  public static VolumeInput of(Path fileOrFolder) {
    return new VolumeInput(() -> SourceVolume.open(fileOrFolder), fileOrFolder, null);
  }

  /**
   * {@return an open volume}
   *
   * @param stack may be virtual; its slices or its time points are the B-scans
   */
  public static VolumeInput of(ImagePlus stack) {
    return new VolumeInput(() -> SourceVolume.of(stack), ImageInput.fileOf(stack), null);
  }

  /**
   * {@return a volume in imglib2, read a B-scan at a time} See {@link EnFaceSettings#withSpacing}.
   *
   * @param name its name in the results
   * @param volume with the axes A-scan, depth and B-scan
   */
  public static VolumeInput of(
      String name, RandomAccessibleInterval<? extends RealType<?>> volume) {
    return new VolumeInput(() -> SourceVolume.of(Intervals.toStack(name, volume)), null, null);
  }

  /**
   * {@return a copy of an angiographic volume that takes its surfaces from another}
   *
   * @param twin the structural volume of the same scan
   */
  public VolumeInput withStructure(VolumeInput twin) {
    return new VolumeInput(opener, path, twin);
  }

  /** Its file or folder, if it has one. */
  Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  boolean hasTwin() {
    return structure != null;
  }

  SourceVolume open() {
    return structure == null ? opener.get() : openBeside(structure);
  }

  /** Twins are stored alike, so one that states its B-scans' places does so for both. */
  private SourceVolume openBeside(VolumeInput twin) {
    try (SourceVolume other = twin.opener.get()) {
      return opener.get().placedLike(other);
    }
  }

  /** The volume that shows the surfaces: the structural twin, else this one. */
  SourceVolume openStructure() {
    return structure == null ? open() : structure.openBeside(this);
  }

  /** The files behind this input, which no output may replace. */
  List<Path> files() {
    List<Path> files =
        new ArrayList<>(path == null ? Collections.emptyList() : SourceVolume.files(path));
    if (structure != null) {
      files.addAll(structure.files());
    }
    return files;
  }
}
