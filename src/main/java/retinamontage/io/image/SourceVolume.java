package retinamontage.io.image;

import static retinamontage.core.Units.UM_PER_MM;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import retinamontage.core.InputException;
import retinamontage.eye.BScanRows;
import retinamontage.image.Picture;
import retinamontage.image.Resampler;
import retinamontage.io.LengthUnit;
import retinamontage.io.Limits;
import retinamontage.oct.Spacing;
import retinamontage.oct.Surfaces;
import retinamontage.oct.Volume;
import retinamontage.surface.Point2;

/** An open OCT volume with all that its files or its window say about it. The caller closes it. */
public final class SourceVolume implements AutoCloseable {
  private static final int GREEN = 1;

  /** B-scans that lie no more than so many A-scans apart show the vessels well enough. */
  private static final double MAX_DENSE_ASPECT = 2;

  /** No raster is so many times as high as wide. */
  private static final double MAX_ELONGATION = 16;

  private final Slices slices;

  /** False for lines and circles, which are in the file's order and give no en-face image. */
  public final boolean isRaster;

  private final boolean hasPanel;
  private final int firstColumn;

  /** Which slices of the file the volume's B-scans are. */
  public final BScanOrder order;

  public final Volume volume;

  private SourceVolume(Slices stored, String origin) {
    try {
      isRaster = !stored.pattern().isDrawn();
      if (isRaster) {
        checkIsVolume(stored, origin);
      }
      Optional<InfraredPanel> panel =
          stored.pattern().paths.isEmpty() ? InfraredPanel.find(stored) : Optional.empty();
      slices = panel.map(InfraredPanel::bScans).orElse(stored);
      firstColumn = panel.map(found -> found.bScan.left).orElse(0);
      hasPanel = panel.isPresent();
      order =
          new BScanOrder(isRaster ? slices.pattern() : ScanPattern.UNKNOWN, slices.count, origin);
      volume =
          new Volume(
              slices.name(), order.rows(), y -> order.row(y, slice -> grey(slices.read(slice))));
    } catch (RuntimeException noVolume) {
      stored.close();
      throw noVolume;
    }
  }

  private static void checkIsVolume(Slices slices, String origin) {
    String objection = slices.pattern().objection;
    if (!objection.isEmpty()) {
      throw new InputException(origin + " holds " + objection);
    }
    if (slices.count < 2) {
      throw InputException.format(
          "%s holds a single image, and an OCT volume is needed. Give a stack, or a folder with all"
              + " B-scans.",
          origin);
    }
    Picture first = slices.read(0);
    if (first.channelCount() > 1 && !first.isRgb()) {
      throw InputException.format(
          "%s has %d channels, and an OCT volume has one. Split the channels, or swap them for"
              + " slices in Image > Properties if they are its B-scans.",
          origin, first.channelCount());
    }
  }

  /** Opens a file of several slices, or a folder of B-scans. */
  public static SourceVolume open(Path path) {
    Slices slices = BScanFolder.isOne(path) ? BScanFolder.open(path) : ImageFiles.openBScans(path);
    return new SourceVolume(slices, path.toString());
  }

  /** Reads from an open stack, whose slices or time points are the B-scans. */
  public static SourceVolume of(ImagePlus stack) {
    if (stack.getNSlices() > 1 && stack.getNFrames() > 1) {
      throw new InputException(
          stack.getTitle()
              + " has both slices and time points, so it holds several volumes. Duplicate one.");
    }
    Slices slices = ImagePluses.toSlices(stack);
    return new SourceVolume(
        slices.with(slices.first, slices::read, StackPattern.of(stack, slices)), stack.getTitle());
  }

  /** A TIFF file of ours as a virtual stack, not yet shown, at its middle B-scan. */
  public static ImagePlus openVirtual(Path file) {
    ImagePlus stack = IJ.openVirtual(file.toString());
    if (stack == null) {
      throw new InputException(file + " was written, but cannot be opened. Check its permissions.");
    }
    stack.setSlice(stack.getStackSize() / 2 + 1);
    stack.resetDisplayRange();
    return stack;
  }

  /** The files that a volume at this path is read from. */
  public static List<Path> files(Path path) {
    Path file = ImageParts.file(path);
    if (Files.isDirectory(file)) {
      return BScanFolder.list(file);
    }
    List<Path> files = HeidelbergXml.imagesOf(file);
    files.add(0, file);
    return files;
  }

  private static Picture grey(Picture bScan) {
    return bScan.isRgb()
        ? Picture.ofBytes(bScan.width(), bScan.height(), (byte[]) bScan.array(GREEN))
        : bScan;
  }

  /**
   * The volume in the order of another of the same scan, if it has as many slices and no places of
   * its own. A segmentation that was drawn on a device's file is such a one.
   *
   * @param storedAs the other's {@link BScanOrder#storedAs}
   */
  public Optional<Volume> volumeStoredAs(int[] storedAs) {
    if (!pattern().paths.isEmpty()
        || Arrays.stream(storedAs).map(Math::abs).max().orElse(0) != volume.bScans) {
      return Optional.empty();
    }
    return Optional.of(
        new Volume(
            volume.name,
            storedAs.length,
            y ->
                storedAs[y] > 0
                    ? volume.bScan(storedAs[y] - 1)
                    : BScanOrder.mirrored(volume.bScan(-storedAs[y] - 1))));
  }

  /** This volume with the places of its twin's B-scans, if it has as many and states none. */
  public SourceVolume placedLike(SourceVolume twin) {
    ScanPattern known = twin.pattern();
    if (!pattern().paths.isEmpty() || !twin.isRaster || known.paths.size() != slices.count) {
      return this;
    }
    ScanPattern shared = new ScanPattern(known.paths, known.unitMm);
    return new SourceVolume(slices.with(slices.first, slices::read, shared), slices.name());
  }

  /** The traced surfaces, overruled by the device's own layers. */
  public Surfaces withLayers(Surfaces traced) {
    List<Picture> layers = pattern().layers;
    return layers.isEmpty() ? traced : traced.withLayers(y -> order.row(y, layers::get));
  }

  /**
   * The part of the infrared image that the en-face image covers, with as many columns and with
   * square pixels. Absent unless it has over twice as many rows: a dense scan places itself more
   * exactly.
   */
  public Optional<Picture> infraredOverRaster() {
    if (!isRaster || pattern().paths.isEmpty()) {
      return Optional.empty();
    }
    int last = volume.bScans - 1;
    Point2 origin = end(0, false);
    Point2 across = end(0, true).minus(origin).times(1.0 / Math.max(1, volume.aScans - 1));
    Point2 down = end(last, false).minus(origin).times(1.0 / last);
    double aspect = down.length() / across.length();
    int height = (int) Math.min(aspect * volume.bScans, MAX_ELONGATION * volume.aScans);
    return aspect > MAX_DENSE_ASPECT
        ? pattern()
            .infrared()
            .map(
                image ->
                    parallelogram(
                        image.picture(),
                        origin.minus(down.times(0.5)),
                        across,
                        down.times((last + 1.0) / height),
                        height))
        : Optional.empty();
  }

  private Point2 end(int row, boolean right) {
    List<Point2> path = pattern().paths.get(order.slice(row));
    return path.get(right == order.isReversed(row) ? 0 : path.size() - 1);
  }

  private Picture parallelogram(Picture image, Point2 top, Point2 across, Point2 down, int height) {
    int width = volume.aScans;
    Limits.checkImage(volume.name, width, height, Float.BYTES);
    Picture cut = Picture.blank(width, height, Picture.Depth.FLOAT, 1, false);
    Resampler reader = new Resampler(grey(image).only(0), Resampler.Kernel.LINEAR);
    float[] xs = new float[width];
    float[] ys = new float[width];
    float[][] run = new float[1][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        xs[x] = (float) (top.x + x * across.x + (y + 0.5) * down.x);
        ys[x] = (float) (top.y + x * across.y + (y + 0.5) * down.y);
      }
      reader.read(xs, ys, width, run);
      cut.set(0, y * width, run[0], width);
    }
    return cut;
  }

  /** Where the file places its B-scans, and its infrared image. */
  public ScanPattern pattern() {
    return slices.pattern();
  }

  /**
   * A B-scan's calibrated pixel width and height, and the distance between B-scans: from their
   * places, else the stack's voxel depth.
   */
  public Spacing spacing() {
    Acquisition header = slices.acquisition();
    Calibration scale = slices.calibration();
    double betweenMm = scale.pixelDepth * LengthUnit.millimetres(scale.getZUnit()).orElse(0);
    boolean stated = header.pixelWidthMm().isPresent() && scale.pixelDepth != 1 && betweenMm > 0;
    OptionalDouble gapMm = order.meanGapMm(header.pixelWidthMm().orElse(0) * (volume.aScans - 1));
    return new Spacing(
        micrometres(header.pixelWidthMm()),
        micrometres(stated && !gapMm.isPresent() ? OptionalDouble.of(betweenMm) : gapMm),
        micrometres(header.pixelHeightMm()));
  }

  private static OptionalDouble micrometres(OptionalDouble mm) {
    return mm.isPresent() ? OptionalDouble.of(mm.getAsDouble() * UM_PER_MM) : mm;
  }

  /** Where a point lies on the en-face image, given its column and its slice of the file from 0. */
  public UnaryOperator<Point2> toEnFace() {
    BScanOrder rows = order;
    int left = firstColumn;
    int aScans = volume.aScans;
    return point -> rows.place(point.x - left, (int) point.y, aScans);
  }

  /** What the user should know about how the B-scans were taken in, each to follow the name. */
  public List<String> layoutNotes() {
    List<String> notes = new ArrayList<>(order.notes());
    if (hasPanel) {
      notes.add(
          0,
          " shows an infrared image beside each B-scan. Only the "
              + volume.aScans
              + " A-scans are taken for the volume.");
    }
    return notes;
  }

  /** The first B-scan, with the calibration in which points on B-scans are measured. */
  public SourceImage firstBScan() {
    return slices.first.withPicture(volume.bScan(0));
  }

  /**
   * The volume's en-face picture as a 2-D input. B-scans of unknown places lie as close as A-scans.
   */
  public SourceImage enFace(Picture picture, Spacing spacing, Optional<Point2> pit) {
    Point2 pixelSizeMm = Acquisition.NO_SIZE;
    Calibration scale = new Calibration();
    if (spacing.aScanUm.isPresent()) {
      double aScanUm = spacing.aScanUm.getAsDouble();
      scale.pixelWidth = aScanUm / UM_PER_MM;
      scale.pixelHeight = spacing.bScanUm.orElse(aScanUm) / UM_PER_MM;
      scale.setUnit("mm");
      pixelSizeMm = new Point2(scale.pixelWidth, scale.pixelHeight);
    }
    double aspect = spacing.aScanUm.isPresent() ? 0 : order.gap * (volume.aScans - 1);
    return SourceImage.of(
        slices.name(),
        order.interpolated(picture),
        scale,
        slices
            .acquisition()
            .enFace(pixelSizeMm, aspect, new BScanRows(order.unevenRows()))
            .withPit(pit));
  }

  @Override
  public void close() {
    slices.close();
  }
}
