package retinamontage.benchmark;

import ij.measure.Calibration;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import retinamontage.core.NoMatchException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.RegistrationFile;
import retinamontage.io.image.SourceVolume;
import retinamontage.io.image.TiffWriter;
import retinamontage.registration.DepthFrame;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;
import retinamontage.workflow.FieldFiles;
import retinamontage.workflow.ImageStitcher;
import retinamontage.workflow.MontageSettings;
import retinamontage.workflow.Output;

/**
 * How well a known motion is recovered between two crops of a real volume. One takes the even
 * B-scans and the other the odd ones, so they share no noise; they do share the eye's motion and
 * the beam's direction, which two scans would not.
 *
 * <p>The arguments are a structural volume of 400 B-scans of 400 A-scans over 6 mm, and a folder
 * for the crops and their montages. Sideways errors are in pixels of the whole volume.
 */
public final class OctCropsBenchmark {
  private static final int SIDE_PX = 400;
  private static final double PIXEL_MM = 6.0 / SIDE_PX;
  private static final int CROP_A_SCANS = 240;
  private static final int CROP_B_SCANS = 120;

  /**
   * A crop of every second B-scan.
   *
   * @param parity 0 to take voxels from the even B-scans only, 1 from the odd
   * @param tiltX how many voxels deeper the last A-scan shows the retina than the first
   */
  private record Crop(
      int parity, Point2 middle, double turnDegrees, double offset, double tiltX, double tiltY) {
    Point2 inVolume(Point2 pixel) {
      double x = pixel.x - CROP_A_SCANS / 2.0;
      double y = 2 * pixel.y - CROP_B_SCANS;
      double cos = Math.cos(Math.toRadians(turnDegrees));
      double sin = Math.sin(Math.toRadians(turnDegrees));
      return middle.plus(new Point2(cos * x - sin * y, sin * x + cos * y));
    }

    double shift(Point2 pixel) {
      return offset
          + tiltX * (pixel.x / CROP_A_SCANS - 0.5)
          + tiltY * (pixel.y / CROP_B_SCANS - 0.5);
    }
  }

  private static final List<List<Crop>> PAIRS =
      List.of(
          List.of(even(120, 270), new Crop(1, new Point2(240.5, 261), 0, 17, 0, 0)),
          List.of(even(120, 140), new Crop(1, new Point2(235, 170), 4, 25, 20, -12)),
          List.of(even(260, 120), new Crop(1, new Point2(245, 250), -8, -14, -16, 24)),
          List.of(even(130, 150), new Crop(1, new Point2(225, 235), 25, 30, 30, 20)),
          List.of(even(130, 270), new Crop(1, new Point2(260, 260), 90, 10, -20, 15)));

  private OctCropsBenchmark() {}

  private static Crop even(int x, int y) {
    return new Crop(0, new Point2(x, y), 0, 0, 0, 0);
  }

  public static void main(String[] arguments) throws IOException {
    List<Picture> bScans;
    try (SourceVolume source = SourceVolume.open(Path.of(arguments[0]))) {
      bScans = Parallel.map(SIDE_PX, source.volume::bScan);
    }
    System.out.println("turn   overlap   sideways px, mean and largest   depth voxels, the same");
    for (int i = 0; i < PAIRS.size(); i++) {
      Path folder = Files.createDirectories(Path.of(arguments[1], "pair-" + (i + 1)));
      Crop even = PAIRS.get(i).get(0);
      Crop odd = PAIRS.get(i).get(1);
      List<Path> files =
          List.of(
              save(bScans, even, folder.resolve("even.tif")),
              save(bScans, odd, folder.resolve("odd.tif")));
      try {
        ImageStitcher.stitch(
            FieldFiles.volumes(files),
            MontageSettings.defaults().withReference("even.tif"),
            Output.to(folder).withOverwrite(true),
            Progress.NONE);
        report(RegistrationFile.read(folder.resolve("registration.json")), even, odd);
      } catch (NoMatchException refusal) {
        System.out.println(odd.turnDegrees() + "  refused: " + refusal.getMessage());
      }
    }
  }

  private static void report(Registration registration, Crop even, Crop odd) {
    PlacedField from = registration.field("odd.tif");
    PlacedField to = registration.field("even.tif");
    DepthFrame depths = registration.depths().orElseThrow();
    DoubleSummaryStatistics sideways = new DoubleSummaryStatistics();
    DoubleSummaryStatistics inDepth = new DoubleSummaryStatistics();
    for (int y = 0; y < CROP_B_SCANS; y++) {
      for (int x = 0; x < CROP_A_SCANS; x++) {
        Point2 pixel = new Point2(x, y);
        Point2 found = from.mapTo(to, pixel);
        if (to.geometry().contains(found)) {
          sideways.accept(even.inVolume(found).distanceTo(odd.inVolume(pixel)));
          double lowered =
              depths.shift("odd.tif").at(x, y) - depths.shift("even.tif").at(found.x, found.y);
          inDepth.accept(Math.abs(lowered + odd.shift(pixel)));
        }
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%4.0f   %5.0f %%   %17.2f %11.2f   %12.2f %9.2f%n",
        odd.turnDegrees(),
        100.0 * sideways.getCount() / (CROP_A_SCANS * CROP_B_SCANS),
        sideways.getAverage(),
        sideways.getMax(),
        inDepth.getAverage(),
        inDepth.getMax());
  }

  private static Path save(List<Picture> bScans, Crop crop, Path file) throws IOException {
    Calibration scale = new Calibration();
    scale.pixelWidth = PIXEL_MM;
    scale.pixelHeight = 0.0031;
    scale.pixelDepth = 2 * PIXEL_MM;
    scale.setUnit("mm");
    try (OutputStream out = Files.newOutputStream(file)) {
      TiffWriter.writeStack(CROP_B_SCANS, y -> bScan(bScans, crop, y), List.of(), scale, out);
    }
    return file;
  }

  /**
   * Interpolates linearly between B-scans of the crop's parity, and is black beyond their depth.
   */
  private static Picture bScan(List<Picture> bScans, Crop crop, int y) {
    int depth = bScans.get(0).height();
    byte[] voxels = new byte[CROP_A_SCANS * depth];
    for (int x = 0; x < CROP_A_SCANS; x++) {
      Point2 spot = crop.inVolume(new Point2(x, y));
      double place = (spot.y - crop.parity()) / 2;
      double down = place - (int) place;
      Picture upper = bScans.get(2 * (int) place + crop.parity());
      Picture lower = bScans.get(2 * (int) place + crop.parity() + 2);
      double shift = crop.shift(new Point2(x, y));
      for (int z = (int) Math.max(0, Math.ceil(shift)); z < depth && z - shift < depth - 1; z++) {
        double value =
            (1 - down) * at(upper, spot.x, z - shift) + down * at(lower, spot.x, z - shift);
        voxels[z * CROP_A_SCANS + x] = (byte) Math.round(value);
      }
    }
    return Picture.ofBytes(CROP_A_SCANS, depth, voxels);
  }

  private static double at(Picture bScan, double x, double z) {
    byte[] voxels = (byte[]) bScan.array(0);
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      int column = (int) x + corner % 2;
      int row = (int) z + corner / 2;
      double share = (1 - Math.abs(column - x)) * (1 - Math.abs(row - z));
      sum += share * (voxels[row * SIDE_PX + column] & 0xff);
    }
    return sum;
  }
}
