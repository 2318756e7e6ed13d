package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.FloatPolygon;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.image.Picture;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.TiffWriter;
import retinamontage.io.roi.RoiFiles;
import retinamontage.oct.Volume;
import retinamontage.simulation.DeviceExports;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.simulation.TestVolumes;
import retinamontage.surface.Point2;
import retinamontage.workflow.PointMapper;

class DeviceCommandsTest {
  private static final SimulatedEye EYE = SimulatedEye.load();
  private static final Scan SPARSE = Scan.of(256, 13, 64).aimed(-7, -9, 5).noisy(3, 1);
  private static final DeviceExports RASTER = DeviceExports.raster(EYE, SPARSE, 320);
  private static final Path DENSE = TestVolumes.FOLDER.resolve("left.tif").toAbsolutePath();
  private @TempDir Path folder;

  @Test
  void aSparseRasterIsPlacedByItsInfraredImageAndItsThicknessIsTheDevices() throws IOException {
    RASTER.xml(folder.resolve("export"));
    Run match = run("match " + DENSE + " ~/export -o ~/out");
    assertTrue(match.err().contains("by its infrared image"), match.err());
    assertPlaced(SPARSE, "export", false, 0.7);
    Files.write(folder.resolve("a.vol"), RASTER.vol());
    Run project = run("project ~/a.vol -o ~/a.tif --surfaces --thickness");
    assertTrue(project.err().contains("Bruch's membrane"), project.err());
    assertTrue(
        ImageFiles.read(folder.resolve("a.tif")).acquisition().spacingLengthMm().isEmpty(),
        "the device has allowed for the eye");
    ImageStack surfaces = IJ.openImage(folder.resolve("a-surfaces.tif").toString()).getStack();
    assertEquals(
        SimulatedOct.inner(SPARSE, 9, 2) - DeviceExports.LAYER_SHIFT,
        surfaces.getVoxel(9, 2, 0),
        1e-3);
    assertEquals(SimulatedOct.epithelium(SPARSE, 0, 2), surfaces.getVoxel(0, 2, 1), 2, "traced");
    run("apply ~/out/registration.json ~/a-thickness.tif --from export --to left.tif -o ~/um.tif");
    double voxels =
        SimulatedOct.epithelium(TestVolumes.LEFT, 80, 40)
            - SimulatedOct.inner(TestVolumes.LEFT, 80, 40);
    assertEquals(
        voxels * 1000 / 64,
        IJ.openImage(folder.resolve("um.tif").toString()).getProcessor().getf(80, 40),
        3);
  }

  @Test
  void aRasterWithoutSpacingThatRunsUpwardsIsTriedBothWaysAndFused() throws IOException {
    Scan scan = Scan.of(160, 40, 64).aimed(-6, -9, 4).noisy(3, 5);
    Volume volume = new SimulatedOct(EYE).structure(scan);
    Path scans = Files.createDirectory(folder.resolve("scans"));
    for (int y = 0; y < 40; y++) {
      try (OutputStream out = Files.newOutputStream(scans.resolve(40 - y + ".tif"))) {
        TiffWriter.write(volume.bScan(y), new Calibration(), out);
      }
    }
    Run montage = run("montage --volumes " + DENSE + " ~/scans -o ~/out");
    assertTrue(
        montage.err().contains("scans does not say which way its B-scans run. They fit in reverse"),
        montage.err());
    assertTrue(montage.err().contains("taken to cover a square"), montage.err());
    assertPlaced(scan, "scans", true, 1.5);
    assertTrue(Files.exists(folder.resolve("out/volume.tif")));
  }

  @Test
  void volumesThatAllRunUpwardsAreCalledAGuessUntilTheDirectionIsGiven() {
    for (Scan scan : new Scan[] {TestVolumes.LEFT, TestVolumes.RIGHT}) {
      Volume volume = new SimulatedOct(EYE).structure(scan);
      SimulatedOct.save(
          new Volume("up", scan.bScans(), y -> volume.bScan(scan.bScans() - 1 - y)),
          scan,
          folder.resolve(scan.equals(TestVolumes.LEFT) ? "a.tif" : "b.tif"));
    }
    for (String direction : new String[] {"auto", "up"}) {
      String said =
          run("montage ~/a.tif ~/b.tif --direction " + direction + " -o ~/" + direction).err();
      assertEquals(direction.equals("auto"), said.contains("Give the --direction option"), said);
      assertEquals(direction.equals("up"), said.contains("a.tif runs from the bottom up"), said);
      PointMapper mapper = PointMapper.read(folder.resolve(direction + "/registration.json"));
      double first = mapper.map(new Point2(80, 0), "a.tif", "montage").y;
      double later = mapper.map(new Point2(80, 70), "a.tif", "montage").y;
      assertEquals(direction.equals("up"), first > later, direction);
    }
  }

  @Test
  void theNamesDoNotDecideWhichOfTwoOpposedVolumesIsReversed() {
    Scan scan = TestVolumes.RIGHT;
    Volume volume = new SimulatedOct(EYE).structure(scan);
    Volume up = new Volume("up", scan.bScans(), y -> volume.bScan(scan.bScans() - 1 - y));
    List<Boolean> reversed = new ArrayList<>();
    for (String name : new String[] {"a.tif", "z.tif"}) {
      SimulatedOct.save(up, scan, folder.resolve(name));
      String said = run("match " + DENSE + " ~/" + name + " -o ~/of-" + name.charAt(0)).err();
      assertTrue(said.contains("They fit in reverse"), said);
      reversed.add(said.contains(name + " does not say which way"));
    }
    assertEquals(reversed.get(0), reversed.get(1));
  }

  @Test
  void aSeamThatALongBlinkLeavesUnbentIsReported() {
    Scan scan = TestVolumes.LEFT.blinking(IntStream.range(30, 48).boxed().toArray(Integer[]::new));
    SimulatedOct.save(new SimulatedOct(EYE).structure(scan), scan, folder.resolve("blink.tif"));
    String said = run("montage ~/blink.tif test-images/oct/right.tif -o ~/out").err();
    assertTrue(said.contains("The seam is not bent there"), said);
  }

  @Test
  void aRasterWhoseInfraredImageIsOfNoUseIsPlacedByItsBScans() throws IOException {
    Scan scan = Scan.of(160, 49, 64).aimed(-6, -9, 4).noisy(3, 5);
    byte[] noise = new byte[200 * 200];
    new Random(1).nextBytes(noise);
    Files.write(
        folder.resolve("a.vol"),
        DeviceExports.raster(EYE, scan, 2).withInfrared(Picture.ofBytes(200, 200, noise)).vol());
    assertFalse(run("match " + DENSE + " ~/a.vol -o ~/out").err().contains("by its infrared"));
    assertPlaced(scan, "a.vol", false, 1.5);
  }

  @Test
  void aRasterOf25BScansAloneMatchesADenseScan() {
    Scan scan = Scan.of(256, 25, 64).aimed(-7, -9, 2).noisy(3, 5);
    SimulatedOct.save(new SimulatedOct(EYE).structure(scan), scan, folder.resolve("25.tif"));
    run("match " + DENSE + " ~/25.tif -o ~/out");
    assertPlaced(scan, "25.tif", false, 1);
    assertEquals(List.of(), PointMapper.read(folder.resolve("out/registration.json")).doubts());
  }

  @Test
  void aCircleIsDrawnOnThePhotograph() throws IOException {
    Files.write(folder.resolve("disc.vol"), RASTER.single(true, 2, 3.75, 3.75, 3.75).vol());
    Scan other = SPARSE.aimed(-5, -8, 30);
    try (OutputStream out = Files.newOutputStream(folder.resolve("photo.tif"))) {
      TiffWriter.write(DeviceExports.raster(EYE, other, 320).infrared(), new Calibration(), out);
    }
    Run match = run("match ~/disc.vol ~/photo.tif -o ~/out");
    String report = Files.readString(folder.resolve("out/report.html"));
    assertTrue(report.contains("Its B-scan 1"));
    assertFalse(
        (match.err() + report + Files.readString(folder.resolve("out/registration.json")))
            .contains(DeviceExports.PATIENT));
    FloatPolygon circle =
        RoiFiles.read(folder.resolve("out/scan-lines.zip")).get(0).getFloatPolygon();
    Point2 start =
        SPARSE.mapTo(
            other, DeviceExports.onScan(SPARSE, 320, new Point2(2 / 7.5 * 320 - 0.5, 159.5)));
    Point2 drawn =
        DeviceExports.onScan(other, 320, new Point2(circle.xpoints[0], circle.ypoints[0]));
    assertEquals(start.x, drawn.x, 1);
    assertEquals(start.y, drawn.y, 0.05);
    assertTrue(
        run("project ~/disc.vol -o ~/ir.png --thickness").err().contains("its infrared image"));
    assertEquals(320, IJ.openImage(folder.resolve("ir.png").toString()).getHeight());
  }

  private Run run(String line) {
    Run run = Run.of(folder, line);
    assertEquals(0, run.status(), run.err());
    return run;
  }

  /** Checks points against the dense scan, in its A-scans. */
  private void assertPlaced(Scan scan, String name, boolean bottomUp, double tolerance) {
    PointMapper mapper = PointMapper.read(folder.resolve("out/registration.json"));
    for (double share : new double[] {0.25, 0.5, 0.8}) {
      Point2 point = new Point2(share * scan.aScans(), share * scan.bScans());
      Point2 listed = bottomUp ? new Point2(point.x, scan.bScans() - 1 - point.y) : point;
      Point2 error =
          mapper.map(listed, name, "left.tif").minus(scan.mapTo(TestVolumes.LEFT, point));
      assertEquals(0, Math.hypot(error.x, 2 * error.y), tolerance);
    }
  }
}
