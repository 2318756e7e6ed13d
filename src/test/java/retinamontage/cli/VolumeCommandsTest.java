package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static retinamontage.simulation.TestVolumes.LEFT;
import static retinamontage.simulation.TestVolumes.RIGHT;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.image.Picture;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.Slices;
import retinamontage.io.roi.RoiFiles;
import retinamontage.oct.Volume;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.simulation.TestImages;
import retinamontage.surface.Point2;
import retinamontage.workflow.PointMapper;

/** Volumes in {@code montage}, {@code match} and {@code apply}. */
class VolumeCommandsTest {
  private static final SimulatedOct OCT = new SimulatedOct(SimulatedEye.load());
  private static final List<Point2> IN_OVERLAP =
      List.of(new Point2(10, 15), new Point2(70, 12), new Point2(15, 68), new Point2(65, 50));

  private static @TempDir Path folder;

  @BeforeAll
  static void stitchTheTestVolumes() {
    Run run = Run.of(folder, "montage test-images/oct --reference left.tif -o ~/out");
    assertEquals(0, run.status(), run.err());
    assertTrue(run.err().contains("right.tif has blank B-scans, as from a blink: 61 "), run.err());
  }

  @Test
  void pointsMapBetweenAScansAndBScans() {
    assertTrueToTheScans("out", "right.tif", "left.tif", 0.5);
  }

  @Test
  void theFusedVolumeIsCalibratedAndLiesOnTheMontagesPixels() {
    ImagePlus volume = open("out/volume.tif");
    ImagePlus montage = open("out/montage.tif");
    assertEquals(montage.getWidth(), volume.getWidth());
    assertEquals(montage.getHeight(), volume.getNSlices());
    assertEquals(8, volume.getBitDepth());
    Calibration scale = volume.getCalibration();
    assertEquals(Scan.SIDE_MM / LEFT.aScans(), scale.pixelWidth, 1e-6);
    assertEquals(Scan.DEPTH_MM / LEFT.depth(), scale.pixelHeight, 1e-6);
    assertEquals(montage.getCalibration().pixelHeight, scale.pixelDepth, 1e-6);
  }

  @Test
  void theEpitheliumRunsOnFromOneVolumeIntoTheOther() {
    PointMapper mapper = mapper("out");
    ImagePlus volume = open("out/volume.tif");
    double lowered =
        brightestDepth(volume, mapper.map(new Point2(20, 40), "left.tif", "montage"))
            - SimulatedOct.epithelium(LEFT, 20, 40);
    for (int x = 20; x < 220; x += 5) {
      Point2 onMontage = mapper.map(new Point2(x, 40), "left.tif", "montage");
      double expected = SimulatedOct.epithelium(LEFT, x, 40) + lowered;
      assertEquals(expected, brightestDepth(volume, onMontage), 2, "A-scan " + x);
    }
  }

  @Test
  void theReportShowsABScanBeforeAndAfter() throws IOException {
    String report = Files.readString(folder.resolve("out/report.html"));
    assertEquals(3, report.split("alt=\"A B-scan\"", -1).length);
    assertTrue(report.contains("Before: left.tif and right.tif"));
  }

  @Test
  void applyCarriesATwinToTheVoxelsOfTheFusedVolume() {
    String carry = "apply ~/out/registration.json test-images/oct/right.tif --from right.tif";
    assertEquals(0, Run.of(folder, carry + " --to montage -o ~/twin.tif").status());
    ImagePlus twin = open("twin.tif");
    ImagePlus fused = open("out/volume.tif");
    assertArrayEquals(fused.getDimensions(), twin.getDimensions());
    Point2 onlyRight = mapper("out").map(new Point2(140, 30), "right.tif", "montage");
    assertArrayEquals(aScan(fused, onlyRight), aScan(twin, onlyRight));

    assertEquals(0, Run.of(folder, carry + " --to montage -o ~/twin.ome.tif").status());
    try (Slices ome = ImageFiles.open(folder.resolve("twin.ome.tif"));
        Slices plain = ImageFiles.open(folder.resolve("twin.tif"))) {
      assertEquals(plain.read(40).checksum(), ome.read(40).checksum());
      assertEquals(1000 * plain.calibration().pixelHeight, ome.calibration().pixelHeight, 1e-3);
      assertEquals(1000 * plain.calibration().pixelDepth, ome.calibration().pixelDepth, 1e-3);
    }
  }

  @Test
  void applyMakesNoNewLabels() {
    byte[] layers = new byte[RIGHT.aScans() * RIGHT.depth()];
    Arrays.fill(layers, layers.length / 4, layers.length / 2, (byte) 200);
    Volume labels =
        new Volume(
            "labels", RIGHT.bScans(), y -> Picture.ofBytes(RIGHT.aScans(), RIGHT.depth(), layers));
    SimulatedOct.save(labels, RIGHT, folder.resolve("labels.tif"));
    Run.of(
        folder,
        "apply ~/out/registration.json ~/labels.tif --from right.tif --to left.tif -o ~/on-left.tif");
    ImagePlus carried = open("on-left.tif");
    assertArrayEquals(new int[] {160, 64, 1, 80, 1}, carried.getDimensions());
    carried.setSlice(40);
    int[] counts = carried.getProcessor().getHistogram();
    assertTrue(counts[200] > 0);
    assertEquals(160 * 64, counts[0] + counts[200]);
  }

  @Test
  void applyRefusesAVolumeOfAnotherScan() {
    Scan other = Scan.of(160, 9, 64);
    SimulatedOct.save(OCT.flow(other), other, folder.resolve("other.tif"));
    Run run =
        Run.of(
            folder,
            "apply ~/out/registration.json ~/other.tif --from left.tif --to montage -o ~/no.tif");
    assertEquals(2, run.status());
    assertTrue(run.err().contains("other.tif has 9 B-scans"), run.err());
  }

  @Test
  void foldersOfBScansTakeTheirSizeFromTheOption() throws IOException {
    writeFolder(LEFT, "scans/a");
    writeFolder(RIGHT, "scans/b");
    Run run = Run.of(folder, "montage --volumes ~/scans/a ~/scans/b --spacing 6x6mm -o ~/folders");
    assertEquals(0, run.status(), run.err());
    assertTrueToTheScans("folders", "b", "a", 0.5);
    assertEquals("pixel", open("folders/volume.tif").getCalibration().getYUnit());
  }

  @Test
  void landmarksMayLieOnBScansOrOnTheEnFaceImage() throws IOException {
    Random random = new Random(3);
    List<String> onBScans = new ArrayList<>();
    PointRoi onEnFace = new PointRoi();
    for (int i = 0; i < 12; i++) {
      Point2 spot = new Point2(5 + 65 * random.nextDouble(), 8 + random.nextInt(64));
      onBScans.add(spot.x + "," + random.nextInt(64) + "," + Math.round(spot.y + 1));
      Point2 inLeft = RIGHT.mapTo(LEFT, spot);
      onEnFace.addPoint(inLeft.x, inLeft.y);
    }
    Collections.shuffle(onBScans, random);
    Files.writeString(
        folder.resolve("right.csv"), "x_px,y_px,Slice\n" + String.join("\n", onBScans));
    RoiEncoder.save(onEnFace, folder.resolve("left.roi").toString());
    Run run =
        Run.of(
            folder,
            "match test-images/oct/left.tif test-images/oct/right.tif --geometry-only -o ~/clicked"
                + " --fixed-landmarks ~/left.roi --moving-landmarks ~/right.csv");
    assertTrue(run.err().contains("your 12 pairs"), run.err());
    assertTrueToTheScans("clicked", "right.tif", "left.tif", 0.1);
  }

  @Test
  void theScanIsDrawnOnAPhotograph() {
    Run run = Run.of(folder, "match test-images/center.jpg test-images/oct/right.tif -o ~/mixed");
    assertEquals(0, run.status(), run.err());
    assertTrue(Files.exists(folder.resolve("mixed/scan-areas.jpg")));
    Roi line =
        RoiFiles.read(folder.resolve("mixed/scan-lines.zip")).stream()
            .filter(roi -> roi.getName().equals("right.tif B-scan 41"))
            .findFirst()
            .orElseThrow();
    Point2 start = new Point2(line.getFloatPolygon().xpoints[0], line.getFloatPolygon().ypoints[0]);
    Point2 truth =
        TestImages.FIELDS.get(0).shot().pixel(RIGHT.field("").direction(new Point2(0, 40)));
    assertEquals(0, start.distanceTo(truth), 3);
  }

  @Test
  void aPhotographIsTheReferenceOfItsMontageWithAVolume() {
    Run run = Run.of(folder, "montage test-images/oct/left.tif test-images/center.jpg -o ~/both");
    assertEquals(0, run.status(), run.err());
    assertEquals(
        "center.jpg", PointMapper.read(folder.resolve("both/registration.json")).names().get(0));
    assertEquals(24, open("both/montage.tif").getBitDepth());
    assertTrue(Files.exists(folder.resolve("both/scan-areas.jpg")));
    assertFalse(Files.exists(folder.resolve("both/volume.tif")));
  }

  @Test
  void aSlabWithoutAVolumeIsRefused() {
    for (String command : List.of("match", "montage")) {
      Run run =
          Run.of(
              folder,
              command + " test-images/center.jpg test-images/left.jpg --slab inner -o ~/no");
      assertEquals(2, run.status());
      assertTrue(run.err().contains("are for OCT volumes"), run.err());
    }
  }

  private static void assertTrueToTheScans(String results, String right, String left, double px) {
    for (Point2 spot : IN_OVERLAP) {
      assertEquals(
          0, mapper(results).map(spot, right, left).distanceTo(RIGHT.mapTo(LEFT, spot)), px);
    }
  }

  private static void writeFolder(Scan scan, String name) throws IOException {
    Path scans = Files.createDirectories(folder.resolve(name));
    Volume volume = OCT.structure(scan);
    for (int y = 0; y < scan.bScans(); y++) {
      ByteProcessor bScan =
          new ByteProcessor(scan.aScans(), scan.depth(), (byte[]) volume.bScan(y).array(0));
      ImageIO.write(bScan.getBufferedImage(), "bmp", scans.resolve(y + ".bmp").toFile());
    }
  }

  /** The middle of the brightest five voxels below the inner layers. */
  private static int brightestDepth(ImagePlus volume, Point2 pixel) {
    int[] aScan = aScan(volume, pixel);
    int top =
        IntStream.range(0, aScan.length).filter(z -> aScan[z] > 100).findFirst().orElseThrow();
    return IntStream.range(top + 10, aScan.length - 2)
        .boxed()
        .max(Comparator.comparingInt(z -> Arrays.stream(aScan, z - 2, z + 3).sum()))
        .orElseThrow();
  }

  private static int[] aScan(ImagePlus volume, Point2 pixel) {
    int[] voxels = new int[volume.getHeight()];
    volume
        .getStack()
        .getProcessor((int) Math.round(pixel.y) + 1)
        .getColumn((int) Math.round(pixel.x), 0, voxels, voxels.length);
    return voxels;
  }

  private static PointMapper mapper(String results) {
    return PointMapper.read(folder.resolve(results).resolve("registration.json"));
  }

  private static ImagePlus open(String name) {
    return IJ.openImage(folder.resolve(name).toString());
  }
}
