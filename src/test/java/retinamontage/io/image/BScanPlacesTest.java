package retinamontage.io.image;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static retinamontage.io.image.ImageSamples.HEIGHT;
import static retinamontage.io.image.ImageSamples.WIDTH;
import static retinamontage.io.image.ImageSamples.deepValue;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.plugin.StackReverser;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.surface.Point2;

/** Which slices of a file or folder are a volume's B-scans, and where they lie. */
class BScanPlacesTest {
  @TempDir Path folder;

  /** 40 A-scans, 0.1 mm apart, and a thickness that is not the distance between B-scans. */
  private static DicomSample scan() {
    return DicomSample.explicit()
        .text(0x0028_0030, "DS", "0.004\\0.1")
        .text(0x0018_0050, "DS", "0.015");
  }

  private Path volume(BiConsumer<Integer, DicomSample> frames) throws IOException {
    return Files.write(folder.resolve("scan.dcm"), scan().perFrame(4, frames).deepFrames(4));
  }

  @Test
  void planesOrLocationsGiveTheOrderAndTheSpacing() throws IOException {
    List<BiConsumer<Integer, DicomSample>> upwards =
        List.of(
            (i, frame) -> frame.planeAt(-0.2 * i),
            (i, frame) -> frame.locatedAt(90 - 4 * i, 10, 90 - 4 * i, 88),
            (i, frame) -> frame.planeAt(0).locatedAt(90 - 4 * i, 10, 90 - 4 * i, 88),
            (i, frame) -> frame.planeAt(i).locatedAt(90 - 4 * i, 10, 90 - 4 * i, 88),
            (i, frame) -> frame.locatedAt(10, 4 * i, 88, 4 * i));
    for (BiConsumer<Integer, DicomSample> frames : upwards) {
      try (SourceVolume source = SourceVolume.open(volume(frames))) {
        assertRows(source, 3, 2, 1, 0);
        assertEquals(200, source.spacing().bScanUm.orElseThrow(), 1e-3);
        assertEquals(new Point2(5, 3), source.toEnFace().apply(new Point2(5, 0)));
      }
    }
  }

  @Test
  void placeholdersLeaveTheOrderOfTheFile() throws IOException {
    try (SourceVolume source = SourceVolume.open(volume((i, frame) -> frame.planeAt(0)))) {
      assertRows(source, 0, 1, 2, 3);
      assertTrue(source.layoutNotes().isEmpty());
    }
  }

  @Test
  void linesThatRunBackAreTurned() throws IOException {
    Path file = volume((i, frame) -> frame.locatedAt(4 * i, 78 * (1 - i % 2), 4 * i, 78 * (i % 2)));
    try (SourceVolume source = SourceVolume.open(file)) {
      assertEquals(deepValue(0, WIDTH - 1, 0), source.volume.bScan(0).get(0, 0));
      assertEquals(deepValue(1, 0, 0), source.volume.bScan(1).get(0, 0));
    }
  }

  @Test
  void unevenBScansFillEvenRows() throws IOException {
    double[] rows = {0, 3, 4, 7};
    try (SourceVolume source =
        SourceVolume.open(volume((i, frame) -> frame.planeAt(0.1 * rows[i])))) {
      assertRows(source, 0, 0, 1, 1, 2, 2, 3, 3);
      assertEquals(100, source.spacing().bScanUm.orElseThrow(), 1e-3);
      SourceImage enFace =
          source.enFace(
              Picture.ofFloats(1, 8, new float[] {0, 0, 3, 3, 4, 4, 7, 7}),
              source.spacing(),
              Optional.empty());
      assertArrayEquals(
          new float[] {0, 1, 2, 3, 4, 5, 6, 7}, (float[]) enFace.picture().array(0), 1e-4f);
      assertArrayEquals(rows, enFace.acquisition().bScanRows().rows(), 1e-4);
    }
  }

  @Test
  void whatIsNoRasterIsCalledWhatItIs() throws IOException {
    assertRefused("radial", volume((i, frame) -> frame.locatedAt(50 - 9 * i, 0, 50 + 9 * i, 99)));
    assertRefused(
        "circular", volume((i, frame) -> frame.locatedAt(0, i, 9, 9, 18, i, 9, -9, 1, i)));
    assertRefused("repeated", volume((i, frame) -> frame.locatedAt(9, 0, 9, 99)));
    assertRefused("side by side", volume((i, frame) -> frame.locatedAt(i, 20 * i, i, 99 + 20 * i)));
    Path cine =
        Files.write(folder.resolve("cine.dcm"), scan().text(0x0008_0060, "CS", "OP").deepFrames(3));
    assertRefused("3 photographs", cine);
    assertEquals(
        deepValue(1, 0, 0), ImageFiles.read(folder.resolve("cine.dcm#2")).picture().get(0, 0));
  }

  @Test
  void anOpenStackHasItsFilesPlacesUntilItIsChanged() throws IOException {
    Path file = volume((i, frame) -> frame.planeAt(-0.2 * i));
    ImagePlus stack = ImageSamples.hyperstack(1, 4);
    FileInfo origin = new FileInfo();
    origin.directory = folder.toString();
    origin.fileName = file.getFileName().toString();
    stack.setFileInfo(origin);
    assertRows(SourceVolume.of(stack), 3, 2, 1, 0);
    new StackReverser().flipStack(stack);
    assertRows(SourceVolume.of(stack), 3, 2, 1, 0);
  }

  @Test
  void anImportedSeriesHasThePlacesInItsLabels() {
    ImagePlus stack = ImageSamples.hyperstack(1, 3);
    for (int i = 1; i <= 3; i++) {
      stack
          .getStack()
          .setSliceLabel("a.dcm\n0020,0032  Image Position (Patient): 0\\0\\" + i + "\n", i);
    }
    assertRows(SourceVolume.of(stack), 2, 1, 0);
  }

  @Test
  void aSeriesIsOrderedByPositionElseByInstanceNumber() throws IOException {
    int[] rows = {2, 0, 3, 1};
    series(i -> scan().text(0x0020_0013, "IS", "" + (rows[i] + 1)));
    try (SourceVolume source = SourceVolume.open(folder)) {
      assertRows(source, 1, 3, 0, 2);
    }
    series(i -> scan().text(0x0020_0013, "IS", "" + i).text(0x0020_0032, "DS", "0\\0\\" + rows[i]));
    try (SourceVolume source = SourceVolume.open(folder)) {
      assertRows(source, 2, 0, 3, 1);
    }
    series(i -> scan().text(0x0020_0013, "IS", "" + i * i));
    assertRefused("gap", folder);
  }

  private void series(IntFunction<DicomSample> headers) throws IOException {
    for (int i = 0; i < 4; i++) {
      ByteBuffer pixels = ByteBuffer.allocate(2 * WIDTH * HEIGHT).order(ByteOrder.LITTLE_ENDIAN);
      pixels.asShortBuffer().put(ImageSamples.deepPlane(i));
      Files.write(
          folder.resolve("1.2." + i * i + ".dcm"),
          headers.apply(i).number(0x0028_0100, 16).pixels(pixels.array()));
    }
  }

  @Test
  void onlyThePhotographThatTheBScansReferToIsTheirInfraredImage() throws IOException {
    volume((i, frame) -> frame.locatedAt(2.5 + i, 0.5, 2.5 + i, 39.5));
    DicomSample photograph = DicomSample.explicit().text(0x0008_0060, "CS", "OP");
    Files.write(
        folder.resolve("ir.dcm"), photograph.text(0x0008_0018, "UI", "1.2.3").deepFrames(1));
    try (SourceVolume source = SourceVolume.open(folder)) {
      assertEquals("ir.dcm", source.pattern().infrared().orElseThrow().name());
      assertEquals(List.of(new Point2(0, 3), new Point2(39, 3)), source.pattern().paths.get(1));
    }
    Files.write(
        folder.resolve("ir.dcm"), photograph.text(0x0008_0018, "UI", "1.2.4").deepFrames(1));
    assertRefused("do not refer", folder);
  }

  @ParameterizedTest
  @CsvSource({"png, 0, 64", "jpeg, 0, 80", "png, 96, 64"})
  void thePanelBesideExportedBScansIsTheInfraredImage(String format, int panelLeft, int height)
      throws IOException {
    BufferedImage fundus = ImageIO.read(new File("test-images/center.jpg"));
    Random noise = new Random(1);
    for (int slice = 0; slice < 5; slice++) {
      BufferedImage export = new BufferedImage(160, height, BufferedImage.TYPE_INT_RGB);
      for (int i = 0; i < 160 * 64; i++) {
        int x = i % 160 - panelLeft;
        int y = i / 160;
        boolean inPanel = x >= 0 && x < 64;
        int grey =
            inPanel
                ? 100 + (fundus.getRGB(200 + 6 * x, 200 + 6 * y) >> 8 & 0xff)
                : 10 * slice + noise.nextInt(40);
        export.setRGB(
            i % 160,
            y,
            inPanel && y == 44 - 2 * slice && x >= 10 && x < 54
                ? 0x00ff00
                : Math.min(255, grey) * 0x010101);
      }
      ImageIO.write(export, format, folder.resolve(slice + "." + format).toFile());
    }
    try (SourceVolume source = SourceVolume.open(folder)) {
      assertEquals("5 B-scans of 96 x 64 pixels", source.volume.size());
      assertEquals(4, source.order.slice(0), "The green line climbs");
      SourceImage enFace =
          source.enFace(
              Picture.ofFloats(96, 5, new float[96 * 5]), source.spacing(), Optional.empty());
      assertEquals(2 * 95 / 43.0, enFace.acquisition().pixelAspect().orElseThrow(), 0.5);
      assertEquals(64, source.pattern().infrared().orElseThrow().picture().width());
      assertTrue(source.layoutNotes().get(0).contains("infrared"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "SizeZ='3' SizeT='2' DimensionOrder='XYCZT'|3|4|5",
        "SizeZ='3' SizeT='2' DimensionOrder='XYCTZ'|1|3|5",
        "SizeZ='3'/><Pixels SizeZ='3'|3|4|5"
      })
  void eachVolumeOfAnOmeTiffHasAName(String attributes, int first, int second, int third)
      throws IOException {
    Path file = Files.write(folder.resolve("a.ome.tif"), ImageSamples.omeTiff(6, attributes));
    assertRefused("2 volumes", file);
    assertEquals(
        List.of(folder.resolve("a.ome.tif#1"), folder.resolve("a.ome.tif#2")),
        ImageParts.list(file));
    try (SourceVolume source = SourceVolume.open(folder.resolve("a.ome.tif#2"))) {
      assertRows(source, first, second, third);
    }
    assertRefused("no part 3", folder.resolve("a.ome.tif#3"));
  }

  @Test
  void aFoldersFieldsAndVolumesIncludeEachPartOfAFile() throws IOException {
    Files.write(folder.resolve("a.tif"), ImageSamples.omeTiff(2, "SizeZ='1'/><Pixels SizeZ='1'"));
    ImagePlus visits = ImageSamples.hyperstack(1, 6);
    visits.setDimensions(1, 3, 2);
    Files.write(folder.resolve("b.tif"), ImageSamples.imageJTiff(visits));
    List<StudyFile> fields = ImageFolders.fields(folder);
    assertEquals(
        List.of("a.tif#1", "a.tif#2", "b.tif#1", "b.tif#2"),
        fields.stream().map(StudyFile::name).toList());
    assertEquals(deepValue(1, 0, 0), ImageFiles.read(fields.get(1).image()).picture().get(0, 0));
    assertEquals(3, ImageFiles.sliceCount(fields.get(3).image()));
  }

  @Test
  void aLonePageMayPointPastTheEndAndAStackMayNot() throws IOException {
    int pageBytes = 2 * WIDTH * HEIGHT + 66;
    for (int pages = 1; pages <= 2; pages++) {
      byte[] longer = ImageSamples.omeTiff(pages + 1, "");
      Files.write(folder.resolve(pages + ".tif"), Arrays.copyOf(longer, longer.length - pageBytes));
    }
    assertEquals(
        deepValue(0, WIDTH - 1, HEIGHT - 1),
        ImageFiles.read(folder.resolve("1.tif")).picture().get(0, WIDTH * HEIGHT - 1));
    assertRefused("truncated", folder.resolve("2.tif"));
    byte[] stack = ImageSamples.omeTiff(2, "SizeZ='2'");
    assertRefused(
        "truncated",
        Files.write(folder.resolve("cut.tif"), Arrays.copyOf(stack, stack.length - pageBytes)));
  }

  @Test
  void aStackThatAnnouncesNoPagesIsKnownByTheStartOfItsSecond() throws IOException {
    ByteBuffer tiff = ByteBuffer.allocate(74 + 20_000);
    tiff.put(new byte[] {'M', 'M', 0, '*'}).putInt(8).putShort((short) 5);
    for (int[] tag : new int[][] {{256, 100}, {257, 100}, {258, 8}, {273, 74}, {279, 10_000}}) {
      tiff.putShort((short) tag[0]).putShort((short) 4).putInt(1).putInt(tag[1]);
    }
    tiff.putInt(tiff.capacity());
    Path file = folder.resolve("a.tif");
    assertEquals(
        100,
        ImageFiles.read(Files.write(file, Arrays.copyOf(tiff.array(), 11_000))).picture().width());
    assertRefused("truncated", Files.write(file, Arrays.copyOf(tiff.array(), 18_000)));
  }

  @Test
  void aLonePageMayPointAnywhereButAtTheStartOfAnother() throws IOException {
    byte[] two = ImageSamples.omeTiff(2, "");
    ByteBuffer tiff = ByteBuffer.wrap(two).order(two[0] == 'I' ? LITTLE_ENDIAN : BIG_ENDIAN);
    int first = tiff.getInt(4);
    int pointer = first + 2 + 12 * tiff.getShort(first);
    int second = tiff.getInt(pointer);
    Path file = folder.resolve("a.tif");
    assertRefused("truncated", Files.write(file, Arrays.copyOf(two, second + 30)));
    for (int target = 1; target < two.length; target += 7) {
      if (target != first && target != second) {
        tiff.putInt(pointer, target);
        assertEquals(1, ImageFiles.sliceCount(Files.write(file, two)), "pointing at " + target);
      }
    }
  }

  private static void assertRows(SourceVolume source, int... planes) {
    int[] found =
        IntStream.range(0, source.volume.bScans)
            .map(y -> (int) source.volume.bScan(y).get(0, 0) - deepValue(0, 0, 0))
            .toArray();
    assertArrayEquals(planes, found);
  }

  private static void assertRefused(String cause, Path path) {
    String message = assertThrows(InputException.class, () -> SourceVolume.open(path)).getMessage();
    assertTrue(message.contains(cause), message);
    assertFalse(message.contains(DicomSample.PATIENT), message);
  }
}
