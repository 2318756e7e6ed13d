package retinamontage.field;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.io.image.BScanFolder;
import retinamontage.io.image.Exam;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.Slices;
import retinamontage.io.image.SourceImage;
import retinamontage.io.image.SourceVolume;
import retinamontage.io.image.StudyFile;
import retinamontage.io.image.VideoFiles;
import retinamontage.video.KeyFrame;
import retinamontage.video.Sweep;

/** Where an input's pixels come from: a 2-D image, or an OCT volume that is projected to one. */
public final class Origin {
  public final String name;

  /** Present for a file that was found in a folder, and is left out if it cannot be read. */
  public final Optional<StudyFile> found;

  public final Supplier<SourceImage> image;
  private final Supplier<SourceVolume> volume;
  private final @Nullable Path path;

  /** For an angiographic volume, the structural twin that shows the surfaces. */
  private final @Nullable Origin structure;

  public final Supplier<ImageProperties> properties;
  private final BooleanSupplier hasSlices;

  /** Opens it as a stack; null for what is never taken for one. */
  private final @Nullable Supplier<Slices> stack;

  /** Whether the pixels are those of the path, and not of a window or a key frame. */
  private final boolean isFile;

  private final BooleanSupplier hasTimePoints;

  /** For a key frame of a video: that, and what became of all the video's frames. */
  public final Optional<KeyFrame> keyFrame;

  public final Optional<Sweep> sweep;

  public Origin(Path path, Optional<StudyFile> found) {
    isFile = true;
    hasTimePoints = () -> ImageFiles.holdsTimePoints(path);
    keyFrame = Optional.empty();
    sweep = Optional.empty();
    name = String.valueOf(path.getFileName());
    this.found = found;
    image = () -> ImageFiles.read(path);
    volume = () -> SourceVolume.open(path);
    this.path = path;
    structure = null;
    properties = () -> ImageProperties.of(path);
    stack = BScanFolder.isOne(path) ? null : () -> ImageFiles.open(path);
    hasSlices =
        () ->
            BScanFolder.isOne(path)
                || (!VideoFiles.isVideo(path) && ImageFiles.sliceCount(path) > 1);
  }

  /** An open image, named by its title. */
  public Origin(ImagePlus image) {
    this(
        image.getTitle(),
        () -> image,
        fileOf(image),
        () -> image.getNSlices() * image.getNFrames() > 1);
  }

  /** Pixels that become an image or a stack when they are read. */
  public Origin(String name, Supplier<ImagePlus> open, boolean isVolume) {
    this(name, open, null, () -> isVolume);
  }

  private Origin(
      String name, Supplier<ImagePlus> open, @Nullable Path path, BooleanSupplier hasSlices) {
    this.name = name;
    isFile = false;
    // ImageJ opens an AVI as slices.
    hasTimePoints =
        () ->
            hasSlices.getAsBoolean()
                && (open.get().getNSlices() == 1 || (path != null && VideoFiles.isVideo(path)));
    keyFrame = Optional.empty();
    sweep = Optional.empty();
    found = Optional.empty();
    image = () -> ImagePluses.toSource(open.get());
    volume = () -> SourceVolume.of(open.get());
    this.path = path;
    structure = null;
    properties = () -> ImageProperties.of(open.get());
    this.hasSlices = hasSlices;
    stack = () -> ImagePluses.toSlices(open.get());
  }

  /** One slice, named by its number from 1. */
  private Origin slice(Supplier<Slices> opener, int slice) {
    String numbered = name + "#" + (slice + 1);
    Supplier<SourceImage> pixels =
        () -> {
          try (Slices slices = opener.get()) {
            return slices.frame(slice, numbered);
          }
        };
    return new Origin(this, numbered, pixels, Optional.empty(), Optional.empty());
  }

  /** A key frame of the footage that the other is, or is a file of. */
  Origin(Origin whole, Sweep sweep, KeyFrame key) {
    this(
        whole,
        sweep.footage.frameName(key.index()),
        () -> sweep.footage.describe(key.index(), key.picture()),
        Optional.of(sweep),
        Optional.of(key));
  }

  private Origin(
      Origin whole,
      String name,
      Supplier<SourceImage> image,
      Optional<Sweep> sweep,
      Optional<KeyFrame> keyFrame) {
    this.name = name;
    this.image = image;
    this.sweep = sweep;
    this.keyFrame = keyFrame;
    found = Optional.empty();
    isFile = false;
    hasTimePoints = () -> false;
    volume = whole.volume;
    path = whole.path;
    structure = null;
    properties = whole.properties;
    hasSlices = () -> false;
    stack = null;
  }

  /** A volume whose surfaces are traced on its structural twin. */
  public Origin(Origin flow, Origin twin) {
    name = flow.name;
    found = flow.found;
    image = flow.image;
    volume = flow.volume;
    path = flow.path;
    structure = twin;
    properties = flow.properties;
    hasSlices = flow.hasSlices;
    stack = flow.stack;
    isFile = flow.isFile;
    hasTimePoints = () -> false;
    keyFrame = Optional.empty();
    sweep = Optional.empty();
  }

  private static @Nullable Path fileOf(ImagePlus image) {
    FileInfo info = image.getOriginalFileInfo();
    if (info == null || info.directory == null || info.fileName == null) {
      return null;
    }
    File file = new File(info.directory, info.fileName);
    return file.isFile() ? file.toPath() : null;
  }

  /** When and how its file's header says that it was taken. */
  Exam exam() {
    return path == null || fault().isPresent() ? Exam.UNKNOWN : Exam.of(path);
  }

  public Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  boolean isFile() {
    return isFile;
  }

  boolean isVideoFile() {
    return isFile && path().filter(VideoFiles::isVideo).isPresent();
  }

  /** Whether its slices are said to follow each other in time. */
  boolean holdsTimePoints() {
    return hasTimePoints.getAsBoolean();
  }

  Optional<Supplier<Slices>> stack() {
    return Optional.ofNullable(stack);
  }

  boolean hasTwin() {
    return structure != null;
  }

  /** Opens it as a volume. Twins lie alike, wherever one of them says that they do. */
  public SourceVolume open() {
    return structure == null ? volume.get() : openBeside(structure);
  }

  SourceVolume openStructure() {
    return structure == null ? open() : structure.openBeside(this);
  }

  private SourceVolume openBeside(Origin twin) {
    try (SourceVolume other = twin.volume.get()) {
      return volume.get().placedLike(other);
    }
  }

  /** The slices of a stack as images of their own; else this one. */
  public List<Origin> frames() {
    Supplier<Slices> opener = stack;
    try {
      if (opener != null && !fault().isPresent() && isVolume()) {
        try (Slices slices = opener.get()) {
          return IntStream.range(0, slices.count)
              .mapToObj(slice -> slice(opener, slice))
              .collect(Collectors.toList());
        }
      }
      return Collections.singletonList(this);
    } catch (InputException reportedWhenThePixelsAreRead) {
      return Collections.singletonList(this);
    }
  }

  /** The time from one slice of a stack to the next, by its calibration; NaN if it has none. */
  double frameIntervalSeconds() {
    try (Slices slices = Objects.requireNonNull(stack).get()) {
      return slices.frameIntervalSeconds();
    }
  }

  /** Why it is of no use, if that is known without reading its pixels. */
  Optional<String> fault() {
    return found.flatMap(StudyFile::fault);
  }

  public boolean isVolume() {
    return hasSlices.getAsBoolean();
  }

  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    if (path != null && !fault().isPresent()) {
      files.addAll(SourceVolume.files(path));
    }
    if (structure != null) {
      files.addAll(structure.files());
    }
    return files;
  }
}
