package retinamontage.field;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.image.DeviceImages;
import retinamontage.io.image.SourceVolume;
import retinamontage.oct.BScanStyle;
import retinamontage.oct.Direction;
import retinamontage.oct.ScanPaths;
import retinamontage.oct.Surfaces;
import retinamontage.oct.Volume;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.surface.Point2;

/** The B-scans behind a field: a volume's, or the lines and circles on an infrared image. */
public final class FieldScan implements AutoCloseable {
  public final Field field;

  /** On the field's pixels. A raster's are in the order of its rows. */
  public final ScanPaths paths;

  private @Nullable SourceVolume source;
  private @Nullable IntFunction<BScan> reader;

  /** One B-scan with the vitreous at the top, and the depths of its surfaces, or NaN. */
  public static final class BScan {
    public final Picture picture;
    public final double[] inner;
    public final double[] epithelium;

    private BScan(Picture picture, Optional<Surfaces> surfaces, int row) {
      this.picture = picture;
      inner = new double[picture.width()];
      epithelium = new double[picture.width()];
      for (int x = 0; x < picture.width(); x++) {
        boolean shows = surfaces.isPresent() && surfaces.get().shows(x, row);
        inner[x] = shows ? surfaces.get().inner(x, row) : Double.NaN;
        epithelium[x] = shows ? surfaces.get().epithelium(x, row) : Double.NaN;
      }
    }
  }

  private FieldScan(Field field, ScanPaths paths) {
    this.field = field;
    this.paths = paths;
  }

  /** Empty for a photograph. No B-scan is read yet. */
  public static Optional<FieldScan> of(Field field) {
    if (!field.volume.isPresent()) {
      return field
          .input
          .origin
          .path()
          .filter(any -> field.source.acquisition().lines().isPresent())
          .flatMap(file -> ofLines(field, file));
    }
    int last = field.geometry.width() - 1;
    List<List<Point2>> rows = new ArrayList<>();
    for (int y = 0; y < field.geometry.height(); y++) {
      rows.add(Arrays.asList(new Point2(0, y), new Point2(last, y)));
    }
    return Optional.of(new FieldScan(field, new ScanPaths(rows, 0, last)));
  }

  /** An open image may have outlived its file, and is then a photograph like any other. */
  private static Optional<FieldScan> ofLines(Field field, Path file) {
    try {
      return Optional.of(new FieldScan(field, DeviceImages.pathsOnInfrared(file)))
          .filter(scan -> scan.paths.count() > 0);
    } catch (InputException gone) {
      return Optional.empty();
    }
  }

  /** The A-scan at a pixel of the field, as {@link ScanPaths#nearest}; none beyond a raster. */
  public Optional<Point2> under(Point2 pixel) {
    boolean isOnFrame =
        Math.abs(2 * pixel.x + 1 - field.geometry.width()) <= field.geometry.width()
            && Math.abs(2 * pixel.y + 1 - field.geometry.height()) <= field.geometry.height();
    return isOnFrame ? paths.nearest(pixel) : Optional.empty();
  }

  /** Which slice of the file a row is, counted from 1. */
  public int sliceOf(int row) {
    return field
        .volume
        .filter(volume -> volume.storedAs.length > 0)
        .map(volume -> Math.abs(volume.storedAs[row]))
        .orElse(row + 1);
  }

  /** The scan stays open until {@link #close}. One thread at a time may read. */
  public BScan read(int row) {
    if (reader == null) {
      reader = open();
    }
    return reader.apply(row);
  }

  private IntFunction<BScan> open() {
    close();
    Origin origin =
        field.volume.isPresent()
            ? field.input.origin
            : new Origin(field.input.origin.path().get(), Optional.empty());
    Optional<ProjectedVolume> traced = field.volume.isPresent() ? field.volume : traced(origin);
    SourceVolume opened = origin.open();
    source = opened;
    Volume volume =
        BScanStyle.compressed(traced.map(known -> known.corrected(opened)).orElse(opened.volume));
    return row -> new BScan(volume.bScan(row), traced.map(known -> known.surfaces), row);
  }

  private static Optional<ProjectedVolume> traced(Origin lines) {
    try {
      // With a direction it is not asked whether they are a raster.
      Settings any = Settings.NONE.with(Options.DIRECTION, Direction.DOWN);
      return Optional.of(new ProjectedVolume(lines, any, Progress.NONE));
    } catch (InputException noRetina) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    Optional.ofNullable(source).ifPresent(SourceVolume::close);
    source = null;
    reader = null;
  }
}
