package retinamontage.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.measure.Calibration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import retinamontage.image.Picture;
import retinamontage.io.image.TiffWriter;
import retinamontage.oct.Volume;
import retinamontage.registration.PlacedField;
import retinamontage.surface.Point2;

/**
 * Writes a simulated scan as Heidelberg and Zeiss export one, with a patient's name in each place
 * that has one.
 *
 * @param volume its B-scans from the top of the fundus down
 * @param infrared a square image, 1.25 times as wide as the scan and centred on it
 * @param places for each B-scan in the file's order, from the bottom up: its start and end in mm
 */
public record DeviceExports(
    Scan scan, Volume volume, Picture infrared, List<double[]> places, boolean circle) {
  public static final String PATIENT = "Erika-Muster";

  /** How far the layers of the files lie above the true ones, which tells them from traced ones. */
  public static final int LAYER_SHIFT = 5;

  private static final double INFRARED_MM = 1.25 * Scan.SIDE_MM;

  public static DeviceExports raster(SimulatedEye eye, Scan scan, int infraredPx) {
    byte[] pixels = new byte[infraredPx * infraredPx];
    PlacedField field = scan.field("");
    for (int i = 0; i < pixels.length; i++) {
      Point2 pixel = onScan(scan, infraredPx, new Point2(i % infraredPx, i / infraredPx));
      pixels[i] = (byte) Math.round(eye.green(field.direction(pixel)));
    }
    double margin = (INFRARED_MM - Scan.SIDE_MM) / 2;
    List<double[]> places = new ArrayList<>();
    for (int y = scan.bScans() - 1; y >= 0; y--) {
      double yMm = margin + (y + 0.5) * Scan.SIDE_MM / scan.bScans();
      places.add(new double[] {margin, yMm, INFRARED_MM - margin, yMm});
    }
    return new DeviceExports(
        scan,
        new SimulatedOct(eye).structure(scan),
        Picture.ofBytes(infraredPx, infraredPx, pixels),
        places,
        false);
  }

  /** The A-scan and B-scan at a pixel of the infrared image. */
  public static Point2 onScan(Scan scan, int infraredPx, Point2 pixel) {
    return new Point2(
        (1.25 * (pixel.x + 0.5) / infraredPx - 0.125) * scan.aScans() - 0.5,
        (1.25 * (pixel.y + 0.5) / infraredPx - 0.125) * scan.bScans() - 0.5);
  }

  /** One B-scan from a start to an end, or round a centre. */
  public DeviceExports single(boolean round, double... placeMm) {
    return new DeviceExports(scan, volume, infrared, List.of(placeMm), round);
  }

  public DeviceExports withInfrared(Picture other) {
    return new DeviceExports(scan, volume, other, places, circle);
  }

  private int row(int slice) {
    return places.size() - 1 - slice;
  }

  /** The inner surface and Bruch's membrane, with a gap at the first A-scan. */
  private float layer(int layer, int x, int slice) {
    double depth =
        layer == 0
            ? SimulatedOct.inner(scan, x, row(slice))
            : SimulatedOct.epithelium(scan, x, row(slice));
    return x == 0 ? Float.MAX_VALUE : (float) depth - LAYER_SHIFT;
  }

  /** A B-scan in linear intensities. */
  public Picture linear(int row) {
    Picture bScan = volume.bScan(row);
    float[] voxels = new float[scan.aScans() * scan.depth()];
    for (int i = 0; i < voxels.length; i++) {
      float square = bScan.get(0, i) * bScan.get(0, i) / (255 * 255);
      voxels[i] = square * square;
    }
    return Picture.ofFloats(scan.aScans(), scan.depth(), voxels);
  }

  public byte[] vol() {
    int side = infrared.width();
    int headerBytes = 256 + 3 * 4 * scan.aScans();
    ByteBuffer file =
        ByteBuffer.allocate(
                2048
                    + side * side
                    + places.size() * (headerBytes + 4 * scan.aScans() * scan.depth()))
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put("HSF-OCT-103\0".getBytes(UTF_8))
        .putInt(scan.aScans())
        .putInt(places.size())
        .putInt(scan.depth());
    file.putDouble(Scan.SIDE_MM / scan.aScans())
        .putDouble(Scan.SIDE_MM / scan.bScans())
        .putDouble(Scan.DEPTH_MM / scan.depth());
    file.putInt(side).putInt(side).putDouble(INFRARED_MM / side).putDouble(INFRARED_MM / side);
    file.putInt(30).putDouble(0).put("OS\0\0".getBytes(UTF_8)).putLong(0);
    file.putInt(circle ? 2 : places.size() > 1 ? 3 : 1).putInt(headerBytes);
    file.position(140).put(PATIENT.getBytes(UTF_8)).position(2048).put((byte[]) infrared.array(0));
    for (int slice = 0; slice < places.size(); slice++) {
      int start = file.position();
      file.put("HSF-BS-103\0\0".getBytes(UTF_8)).putInt(headerBytes);
      Arrays.stream(places.get(slice)).forEach(file::putDouble);
      file.putInt(2).putInt(256).position(start + 256);
      for (int i = 0; i < 2 * scan.aScans(); i++) {
        file.putFloat(layer(i / scan.aScans(), i % scan.aScans(), slice));
      }
      file.position(start + headerBytes);
      for (float voxel : (float[]) linear(row(slice)).array(0)) {
        file.putFloat(voxel);
      }
    }
    return file.array();
  }

  /** Writes the images and the XML file into a new folder, and gives that file. */
  public Path xml(Path folder) throws IOException {
    Files.createDirectories(folder);
    StringBuilder xml =
        new StringBuilder(
            "<?xml version=\"1.0\"?>\n<HEDX><BODY><Patient><LastName>"
                + PATIENT
                + "</LastName><Study><Series><Laterality>L</Laterality>");
    double pixelMm = INFRARED_MM / infrared.width();
    xml.append(image(folder, "LOCALIZER", infrared, new Point2(pixelMm, pixelMm), "", ""));
    for (int slice = 0; slice < places.size(); slice++) {
      double[] place = places.get(slice);
      String ends =
          "<Start><Coord><X>%s</X><Y>%s</Y></Coord></Start><%5$s><Coord><X>%s</X><Y>%s</Y></Coord></%5$s>"
              .formatted(place[0], place[1], place[2], place[3], circle ? "Center" : "End");
      StringBuilder layers = new StringBuilder();
      for (int layer = 0; layer < 2; layer++) {
        layers.append("<SegLine><Name>").append(layer == 0 ? "ILM" : "BM").append("</Name><Array>");
        for (int x = 0; x < scan.aScans(); x++) {
          layers.append(layer(layer, x, slice)).append(' ');
        }
        layers.append("</Array></SegLine>");
      }
      Point2 voxelMm = new Point2(Scan.SIDE_MM / scan.aScans(), Scan.DEPTH_MM / scan.depth());
      xml.append(image(folder, "OCT", volume.bScan(row(slice)), voxelMm, ends, layers.toString()));
    }
    return Files.writeString(
        folder.resolve("export.xml"), xml + "</Series></Study></Patient></BODY></HEDX>");
  }

  private static String image(
      Path folder, String type, Picture picture, Point2 pixelMm, String ends, String layers)
      throws IOException {
    String name = "%s-%08X.tif".formatted(type, Arrays.hashCode((byte[]) picture.array(0)));
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      TiffWriter.write(picture, new Calibration(), out);
    }
    return """
        <Image><ImageType><Type>%s</Type></ImageType><OphthalmicAcquisitionContext>
        <Width>%s</Width><Height>%s</Height><ScaleX>%s</ScaleX><ScaleY>%s</ScaleY>%s
        </OphthalmicAcquisitionContext><Segmentation>%s</Segmentation>
        <ImageData><ExamURL>file:///C:\\%s\\%s</ExamURL></ImageData></Image>
        """
        .formatted(
            type,
            picture.width(),
            picture.height(),
            pixelMm.x,
            pixelMm.y,
            ends,
            layers,
            PATIENT,
            name);
  }

  /** A Cirrus cube, whose B-scans are turned by half a turn. */
  public static byte[] cube(Volume volume) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int y = 0; y < volume.bScans; y++) {
      byte[] voxels = (byte[]) volume.bScan(y).array(0);
      IntStream.rangeClosed(1, voxels.length).forEach(i -> bytes.write(voxels[voxels.length - i]));
    }
    return bytes.toByteArray();
  }
}
