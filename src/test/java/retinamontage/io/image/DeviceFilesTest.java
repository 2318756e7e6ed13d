package retinamontage.io.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.image.Acquisition.Laterality;
import retinamontage.oct.Volume;
import retinamontage.simulation.DeviceExports;
import retinamontage.simulation.Links;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.surface.Point2;

class DeviceFilesTest {
  private static final Scan SCAN = Scan.of(24, 4, 40);
  private static final DeviceExports RASTER = DeviceExports.raster(SimulatedEye.load(), SCAN, 20);
  private static final String CUBE = "P1_Macular Cube 16x10_1-2-2020_3-4-5_OD_sn6_cube_z.img";
  private @TempDir Path folder;

  @Test
  void aRasterRunsFromTheTopWithItsSpacingAndItsEye() throws IOException {
    Path vol = Files.write(folder.resolve("a.vol"), RASTER.vol());
    Path xml = RASTER.xml(folder.resolve("export"));
    for (Path path : List.of(vol, xml, xml.getParent())) {
      try (SourceVolume source = SourceVolume.open(path)) {
        Picture top = path == vol ? RASTER.linear(0) : RASTER.volume().bScan(0);
        assertTrue(Objects.deepEquals(top.array(0), source.volume.bScan(0).array(0)));
        assertEquals(250, source.spacing().aScanUm.orElseThrow(), 1e-6);
        assertEquals(1500, source.spacing().bScanUm.orElseThrow(), 1e-6);
        assertEquals(25, source.spacing().depthUm.orElseThrow(), 1e-6);
        assertArrayEquals(
            (byte[]) RASTER.infrared().array(0),
            (byte[]) source.pattern().infrared().orElseThrow().picture().array(0));
      }
      assertEquals(Optional.of(Laterality.LEFT), ImageFiles.laterality(path));
    }
    assertEquals(List.of(xml), new FolderScan(xml.getParent()).images());
    assertEquals(6, SourceVolume.files(xml).size());
  }

  @Test
  void aCircleIsItsInfraredImageWithAPathThatRisesFirst() throws IOException {
    DeviceExports circle = RASTER.single(true, 6, 3.75, 3.75, 3.75);
    for (Path path :
        List.of(
            Files.write(folder.resolve("c.vol"), circle.vol()), circle.xml(folder.resolve("c")))) {
      SourceImage image = ImageFiles.read(path);
      List<Point2> way = image.acquisition().lines().orElseThrow().paths.get(0);
      assertEquals(0.375, image.acquisition().pixelWidthMm().orElseThrow(), 1e-9);
      assertEquals(0, way.get(0).distanceTo(new Point2(15.5, 9.5)), 1e-9);
      assertEquals(0, way.get(way.size() / 4).distanceTo(new Point2(9.5, 3.5)), 1e-9);
    }
  }

  @Test
  void theCirclesOfAStarAreCircles() throws IOException {
    List<double[]> places =
        List.of(
            new double[] {1, 4, 7, 4},
            new double[] {4, 1, 4, 7},
            new double[] {2, 4, 4, 4},
            new double[] {1, 4, 4.02, 4});
    byte[] vol = new DeviceExports(SCAN, RASTER.volume(), RASTER.infrared(), places, false).vol();
    vol[96] = 6;
    SourceImage image = ImageFiles.read(Files.write(folder.resolve("star.vol"), vol));
    List<List<Point2>> paths = image.acquisition().lines().orElseThrow().paths;
    assertEquals(
        List.of(false, false, true, true), paths.stream().map(way -> way.size() > 2).toList());
    Point2 center = new Point2(4 / 0.375 - 0.5, 4 / 0.375 - 0.5);
    paths.get(2).forEach(point -> assertEquals(2 / 0.375, point.distanceTo(center), 1e-9));
  }

  @Test
  void eachSeriesOfAnExportIsAPart() throws IOException {
    Path xml = RASTER.xml(folder);
    Files.writeString(xml, Files.readString(xml).replaceFirst("(?s)<Series>.*</Series>", "$0$0"));
    assertEquals(4, ImageFiles.sliceCount(ImageParts.list(xml).get(1)));
    assertRefused(xml, "holds 2 scans");
  }

  @Test
  void anExportReadsNothingOutsideItsFolder() throws IOException {
    Path xml = RASTER.xml(folder.resolve("export"));
    String text = Files.readString(xml);
    Path image = SourceVolume.files(xml).get(2);
    String name = image.getFileName().toString();
    Path outside = Files.move(image, folder.resolve(name));
    for (String address : List.of("../" + name, outside.toString(), outside.toUri().toString())) {
      Files.writeString(
          xml, text.replace("file:///C:\\" + DeviceExports.PATIENT + "\\" + name, address));
      assertRefused(xml, "is not in its folder");
    }
    Links.create(image, outside);
    assertRefused(xml, "is not in its folder");
    Files.writeString(xml, text.replace(name, "export.xml"));
    assertRefused(xml, "cannot be read");
  }

  @Test
  void aDocumentTypeIsPassedOverAndItsEntitiesAreNotResolved() throws IOException {
    Path xml = RASTER.xml(folder.resolve("export"));
    Path side = Files.writeString(folder.resolve("side.txt"), "R");
    String typed =
        Files.readString(xml)
            .replace(
                "<HEDX>", "<!DOCTYPE HEDX [<!ENTITY side SYSTEM \"" + side.toUri() + "\">]><HEDX>");
    assertEquals(4, ImageFiles.sliceCount(Files.writeString(xml, typed)));
    assertRefused(Files.writeString(xml, typed.replace(">L<", ">&side;<")), "uses entities");
  }

  @Test
  void anXmlFileThatNamesNoImageLeavesItsFolderAsItIs() throws IOException {
    Path xml = RASTER.xml(folder);
    Files.writeString(xml, Files.readString(xml).replaceAll("<ExamURL>.*</ExamURL>", ""));
    assertEquals(5, new FolderScan(folder).images().size());
    assertRefused(xml, "names no file");
  }

  @Test
  void aCubeHasTheSizeAndTheEyeOfItsName() throws IOException {
    Volume volume = new SimulatedOct(SimulatedEye.load()).structure(Scan.of(16, 10, 1024));
    byte[] bytes = DeviceExports.cube(volume);
    Path cube = Files.write(folder.resolve(CUBE), bytes);
    try (SourceVolume source = SourceVolume.open(cube)) {
      assertArrayEquals(
          (byte[]) volume.bScan(3).array(0), (byte[]) source.volume.bScan(3).array(0));
      assertEquals("375.0,600.0,1.953125", source.spacing().toString());
    }
    assertEquals(Optional.of(Laterality.RIGHT), ImageFiles.laterality(cube));
    assertRefused(
        Files.write(cube, Arrays.copyOf(bytes, bytes.length / 2)), "16 x 10 A-scans has 163,840");
    assertRefused(Files.write(folder.resolve("cube.img"), bytes), "its size is unknown");
  }

  @Test
  void closedFormatsAreNamedWithTheWayOut() throws IOException {
    assertRefused(Files.writeString(folder.resolve("a.e2e"), "CMDb and more"), "raw data (.vol)");
    assertRefused(Files.writeString(folder.resolve("a.fda"), "FOCTFDA and more"), "as DICOM");
  }

  @Test
  @Timeout(60)
  void cutAndAlteredFilesAreReadOrRefused() throws IOException {
    Random random = new Random(7);
    DeviceExports line = RASTER.single(false, 1, 1, 6, 6);
    int refused = 0;
    for (Path path :
        List.of(
            Files.write(folder.resolve("a.vol"), RASTER.vol()),
            Files.write(folder.resolve("b.vol"), line.vol()),
            RASTER.xml(folder.resolve("a")),
            line.xml(folder.resolve("b")),
            Files.write(folder.resolve(CUBE), new byte[16 * 10 * 1024]))) {
      byte[] whole = Files.readAllBytes(path);
      for (int i = 0; i < 150; i++) {
        Files.write(path, MutatedFilesTest.mutate(whole, random));
        try (SourceVolume source = SourceVolume.open(path)) {
          source.volume.bScan(source.volume.bScans - 1);
          source.infraredOverRaster();
          ImageFiles.open(path).close();
        } catch (InputException refusal) {
          String message = refusal.getMessage();
          assertTrue(message.contains(path.getFileName().toString()), message);
          assertFalse(
              message.contains(DeviceExports.PATIENT) || message.contains("memory"), message);
          refused++;
        }
      }
    }
    assertTrue(refused > 150 && refused < 700, refused + " were refused");
  }

  private static void assertRefused(Path path, String cause) {
    String message =
        assertThrows(InputException.class, () -> SourceVolume.open(path).close()).getMessage();
    assertTrue(message.contains(cause), message);
    assertFalse(message.contains(DeviceExports.PATIENT), message);
  }
}
