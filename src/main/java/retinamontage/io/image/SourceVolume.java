package retinamontage.io.image;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import retinamontage.core.InputException;
import retinamontage.eye.BScanRows;
import retinamontage.image.Picture;
import retinamontage.io.LengthUnit;
import retinamontage.oct.Spacing;
import retinamontage.oct.Volume;
import retinamontage.surface.Point2;

/** An open OCT volume with all that its files or its window say about it. The caller closes it. */
public final class SourceVolume implements AutoCloseable {
  private static final double UM_PER_MM = 1000;
  private static final int GREEN = 1;

  private final Slices slices;
  private final boolean hasPanel;
  private final int firstColumn;
  private final BScanOrder order;
  private final Volume volume;

  private SourceVolume(Slices stored, String origin) {
    try {
      checkIsVolume(stored, origin);
      Optional<InfraredPanel> panel =
          stored.pattern().paths().isEmpty() ? InfraredPanel.find(stored) : Optional.empty();
      slices = panel.map(InfraredPanel::bScans).orElse(stored);
      firstColumn = panel.map(found -> found.bScan.left).orElse(0);
      hasPanel = panel.isPresent();
      order = new BScanOrder(slices.pattern(), slices.count(), origin);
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
    if (slices.count() < 2) {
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
    Slices slices = Files.isDirectory(path) ? BScanFolder.open(path) : ImageFiles.open(path);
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
    return Files.isDirectory(path)
        ? BScanFolder.list(path)
        : Collections.singletonList(ImageParts.file(path));
  }

  private static Picture grey(Picture bScan) {
    return bScan.isRgb()
        ? Picture.ofBytes(bScan.width(), bScan.height(), (byte[]) bScan.array(GREEN))
        : bScan;
  }

  public Volume volume() {
    return volume;
  }

  /** Where the file places its B-scans, and its infrared image. */
  public ScanPattern pattern() {
    return slices.pattern();
  }

  /** Which slices of the file the volume's B-scans are. */
  public BScanOrder order() {
    return order;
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
    OptionalDouble gapMm = order.meanGapMm(header.pixelWidthMm().orElse(0) * (volume.aScans() - 1));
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
    int aScans = volume.aScans();
    return point -> rows.place(point.x - left, (int) point.y, aScans);
  }

  /** What the user should know about how the B-scans were taken in, each to follow the name. */
  public List<String> layoutNotes() {
    List<String> notes = new ArrayList<>(order.notes());
    if (hasPanel) {
      notes.add(
          0,
          " shows an infrared image beside each B-scan. Only the "
              + volume.aScans()
              + " A-scans are taken for the volume.");
    }
    return notes;
  }

  /** The first B-scan, with the calibration in which points on B-scans are measured. */
  public SourceImage firstBScan() {
    return slices.first.withPicture(volume.bScan(0));
  }

  /** The volume's en-face picture as a 2-D input. Unknown B-scans lie as close as A-scans. */
  public SourceImage enFace(Picture picture, Spacing spacing) {
    Point2 pixelSizeMm = Acquisition.NO_SIZE;
    Calibration scale = new Calibration();
    if (spacing.aScanUm().isPresent()) {
      double aScanUm = spacing.aScanUm().getAsDouble();
      scale.pixelWidth = aScanUm / UM_PER_MM;
      scale.pixelHeight = spacing.bScanUm().orElse(aScanUm) / UM_PER_MM;
      scale.setUnit("mm");
      pixelSizeMm = new Point2(scale.pixelWidth, scale.pixelHeight);
    }
    return SourceImage.of(
        slices.name(),
        order.interpolated(picture),
        scale,
        slices.acquisition().enFace(pixelSizeMm, new BScanRows(order.unevenRows())));
  }

  @Override
  public void close() {
    slices.close();
  }
}
