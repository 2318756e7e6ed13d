package retinamontage.io.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static retinamontage.io.image.ImageSamples.HEIGHT;
import static retinamontage.io.image.ImageSamples.WIDTH;
import static retinamontage.io.image.ImageSamples.deepPlane;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.core.InputException;
import retinamontage.image.Picture;
import retinamontage.io.roi.RoiSamples;
import retinamontage.surface.Point2;

class ImageFilesTest {
  /** JPEG's error on the scene's ramps; a shift by three pixels or a wrong channel exceeds it. */
  private static final int JPEG_TOLERANCE = 12;

  @TempDir Path folder;

  @Test
  void losslessFormatsGiveTheStoredColours() throws IOException {
    for (Map.Entry<String, byte[]> file : ImageSamples.lossless().entrySet()) {
      assertScene(file.getKey(), read(file.getKey(), file.getValue()).picture(), 0);
    }
  }

  @Test
  void everyKindOfJpegGivesTheColours() throws IOException {
    for (Map.Entry<String, byte[]> file : ImageSamples.lossy().entrySet()) {
      assertScene(file.getKey(), read(file.getKey(), file.getValue()).picture(), JPEG_TOLERANCE);
    }
  }

  @Test
  void sixteenBitsAreKept() throws IOException {
    for (Map.Entry<String, byte[]> file : ImageSamples.deep().entrySet()) {
      Picture picture = read(file.getKey(), file.getValue()).picture();
      assertArrayEquals(deepPlane(0), (short[]) picture.array(0), file.getKey());
    }
  }

  @Test
  void palettesAreAppliedAndTransparencyIsBlack() throws IOException {
    Picture indexed = read("a.png", ImageSamples.encode(ImageSamples.indexed(), "png")).picture();
    assertArrayEquals(new byte[] {-1, 0, 0}, (byte[]) indexed.array(0));
    assertArrayEquals(new byte[] {0, -1, 0}, (byte[]) indexed.array(2));

    BufferedImage image = ImageSamples.scene(BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, 0x00ffffff);
    for (String format : List.of("png", "tiff")) {
      Picture picture = read("b." + format, ImageSamples.encode(image, format)).picture();
      assertEquals(3, picture.channelCount());
      assertArrayEquals(new byte[] {0, 25}, Arrays.copyOf((byte[]) picture.array(0), 2));
    }
  }

  /** The turns are those of Fiji 2.16 on the same kinds of file. */
  @ParameterizedTest
  @CsvSource({"a.jpg,1,0", "a.jpg,3,2", "a.JPG,6,1", "a.jpg,8,3", "a.jpg,5,0", "a.jpeg,6,0"})
  void jpegsAreTurnedAsFijiTurnsThem(String name, int orientation, int rightTurns)
      throws IOException {
    Picture stored = read("stored.jpg", ImageSamples.jpeg()).picture();
    ImageProcessor expected = NewImages.toImagePlus("stored", stored).getProcessor();
    for (int turn = 0; turn < rightTurns; turn++) {
      expected = expected.rotateRight();
    }
    Picture shown = read(name, ImageSamples.jpegWithOrientation(orientation)).picture();
    ImageProcessor actual = NewImages.toImagePlus("shown", shown).getProcessor();
    assertEquals(expected.getWidth(), actual.getWidth());
    assertArrayEquals((int[]) expected.getPixels(), (int[]) actual.getPixels());
  }

  @Test
  void truncatedImagesAreRefusedByName() throws IOException {
    for (Map.Entry<String, byte[]> file : ImageSamples.all().entrySet()) {
      byte[] whole = file.getValue();
      for (int length : new int[] {0, 5, whole.length / 2, whole.length - 20}) {
        Path path = write(file.getKey(), Arrays.copyOf(whole, length));
        assertRefused(path, file.getKey());
      }
    }
  }

  @Test
  void aJpegThatEndsEarlyIsRefusedDespiteItsEndMarker() throws IOException {
    byte[] whole = ImageSamples.jpeg();
    byte[] cut = ImageSamples.join(Arrays.copyOf(whole, whole.length - 40), new byte[] {-1, -39});
    assertRefused(write("a.jpg", cut), "truncated");
  }

  @Test
  void whatIsNoImageIsRefusedWithTheCause() throws IOException {
    assertRefused(folder.resolve("absent.png"), "does not exist");
    assertRefused(folder, "is a folder");
    assertRefused(Files.writeString(folder.resolve("notes.png"), "x,y"), "is not a JPEG");
  }

  @Test
  void theContentDecidesTheFormat() throws IOException {
    assertScene("png", read("left eye.jpg", ImageSamples.lossless().get("rgb.png")).picture(), 0);
    assertTrue(ImageFiles.isImage(write("IM000001", DicomSample.implicit().deepFrames(1))));
    assertFalse(ImageFiles.isImage(write("._a.jpg", new byte[200])));
    assertFalse(ImageFiles.isImage(write("Thumbs.db", new byte[200])));
  }

  @Test
  void aTiffBringsItsSelectionOrElseItsOverlay() throws IOException {
    ImagePlus image = ImageSamples.hyperstack(2, 1);
    image.setOverlay(new Overlay(RoiSamples.marker()));
    SourceImage source = read("a.tif", ImageSamples.imageJTiff(image));
    assertArrayEquals(deepPlane(1), (short[]) source.picture().array(1));
    assertEquals(List.of(new Point2(12, 6)), source.landmarks().points);

    image.setRoi(RoiSamples.points());
    List<Point2> clicks = List.of(new Point2(12.5, 7.25), new Point2(3, 20));
    assertEquals(clicks, read("b.tif", ImageSamples.imageJTiff(image)).landmarks().points);
    assertEquals(clicks, ImagePluses.toSource(image).landmarks().points);
  }

  @Test
  void printResolutionIsNotTakenForTheRetinalScale() {
    ImagePlus image = ImageSamples.hyperstack(1, 1);
    Calibration scale = image.getCalibration();
    scale.setUnit("mm");
    scale.pixelWidth = 25.4 / 300;
    scale.pixelHeight = 25.4 / 300;
    assertEquals(OptionalDouble.empty(), ImagePluses.toSource(image).acquisition().pixelWidthMm());
    scale.pixelWidth = 0.005;
    scale.pixelHeight = 0.005;
    assertEquals(
        OptionalDouble.of(0.005), ImagePluses.toSource(image).acquisition().pixelWidthMm());
  }

  @Test
  void dicomDescribesTheEyeButNotThePatient() throws IOException {
    for (DicomSample sample : List.of(DicomSample.implicit(), DicomSample.explicit())) {
      sample.text(0x0020_0062, "CS", "L").real(0x0022_000c, 45).real(0x0022_1019, 23.5f);
      SourceImage image =
          read("a.dcm", sample.text(0x0028_0030, "DS", "0.004\\0.006").deepFrames(1));
      Acquisition eye = image.acquisition();
      assertEquals(Optional.of(Acquisition.Laterality.LEFT), eye.laterality());
      assertEquals(OptionalDouble.of(45), eye.fieldOfViewDegrees());
      assertEquals(OptionalDouble.of(23.5), eye.axialLengthMm());
      assertEquals(OptionalDouble.of(0.006), eye.pixelWidthMm());
      assertEquals(OptionalDouble.of(0.004), eye.pixelHeightMm());
      assertEquals("a.dcm", image.name());
      assertNull(image.calibration().info);
    }
  }

  @Test
  void aDamagedDicomValueIsNotQuoted() throws IOException {
    byte[] file =
        DicomSample.explicit().text(0x0028_0008, "IS", DicomSample.PATIENT).pixels(new byte[960]);
    assertFalse(assertRefused(write("a.dcm", file), "damaged").contains(DicomSample.PATIENT));
  }

  @Test
  void anIconsSizeIsNotTakenForTheImages() throws IOException {
    DicomSample sample = DicomSample.explicit().number(0x0028_0010, 2);
    sample.nest(0x0008_1140, 0x0028_0010).number(0x0028_0010, HEIGHT);
    assertEquals(HEIGHT, read("a.dcm", sample.deepFrames(1)).picture().height());
  }

  @Test
  void aHyperstackGivesItsSlicesFromAFileAndFromAWindow() throws IOException {
    ImagePlus image = ImageSamples.hyperstack(2, 3);
    image.getCalibration().setUnit("mm");
    image.getCalibration().pixelWidth = 0.01;
    image.getCalibration().pixelDepth = 0.05;
    Path path = write("a.tif", ImageSamples.imageJTiff(image));
    assertRefused(path, "3 slices");
    assertEquals(3, ImageFiles.sliceCount(path));
    try (Slices file = ImageFiles.open(path);
        Slices window = ImagePluses.toSlices(image)) {
      for (Slices slices : List.of(file, window)) {
        assertEquals(3, slices.count);
        assertArrayEquals(deepPlane(5), (short[]) slices.read(2).array(1));
        assertEquals(0.01, slices.calibration().pixelWidth, 1e-9);
        assertEquals(0.05, slices.calibration().pixelDepth, 1e-9);
        assertThrows(IndexOutOfBoundsException.class, () -> slices.read(3));
      }
    }
  }

  @Test
  void omeStatesTheOrderOfPlanes() throws IOException {
    String pixels =
        "DimensionOrder='XYZCT' SizeZ='3' SizeC='2' PhysicalSizeX='5.5' PhysicalSizeZ='30'";
    try (Slices slices = ImageFiles.open(write("a.ome.tif", ImageSamples.omeTiff(6, pixels)))) {
      assertEquals(3, slices.count);
      assertArrayEquals(deepPlane(4), (short[]) slices.read(1).array(1));
      assertEquals(0.0055, slices.acquisition().pixelWidthMm().orElseThrow(), 1e-12);
      assertEquals(30, slices.calibration().pixelDepth);
    }
  }

  @Test
  void dicomFramesAreReadInAnyOrderOnAnyThread() throws IOException {
    DicomSample volume = DicomSample.explicit().text(0x0028_0030, "DS", "0.004\\0.012");
    volume.text(0x0018_0050, "DS", "0.05").nest(0x0028_9110, 0x0018_0050, 0x0028_0030);
    byte[] file = volume.nest(0x5200_9229, 0x0028_9110).deepFrames(40);
    try (Slices slices = ImageFiles.open(write("a.dcm", file))) {
      assertEquals(40, slices.count);
      assertEquals(0.012, slices.calibration().pixelWidth);
      assertEquals(0.05, slices.calibration().pixelDepth);
      IntStream.range(0, 40)
          .parallel()
          .forEach(i -> assertArrayEquals(deepPlane(i), (short[]) slices.read(i).array(0)));
    }
    Path cut = write("b.dcm", Arrays.copyOf(file, file.length - 2));
    assertThrows(InputException.class, () -> ImageFiles.open(cut));
  }

  @Test
  void aSliceUnlikeTheFirstIsRefused() throws IOException {
    byte[] jpeg = ImageSamples.jpeg();
    byte[] grey = ImageSamples.encode(ImageSamples.scene(BufferedImage.TYPE_BYTE_GRAY), "jpeg");
    try (Slices slices =
        ImageFiles.open(write("a.dcm", DicomSample.jpeg().frames(jpeg, grey, jpeg)))) {
      assertScene("third frame", slices.read(2), JPEG_TOLERANCE);
      String message = assertThrows(InputException.class, () -> slices.read(1)).getMessage();
      assertTrue(message.startsWith("Slice 2 of a.dcm differs"), message);
    }
  }

  private static void assertScene(String name, Picture picture, int tolerance) {
    assertTrue(picture.isRgb(), name);
    assertEquals(List.of(WIDTH, HEIGHT), List.of(picture.width(), picture.height()), name);
    for (int channel = 0; channel < 3; channel++) {
      byte[] plane = (byte[]) picture.array(channel);
      for (int i = 0; i < plane.length; i++) {
        assertEquals(
            ImageSamples.value(channel, i % WIDTH, i / WIDTH), plane[i] & 0xff, tolerance, name);
      }
    }
  }

  private static String assertRefused(Path path, String cause) {
    String message =
        assertThrows(InputException.class, () -> ImageFiles.read(path), path.toString())
            .getMessage();
    assertTrue(message.contains(cause), message);
    return message;
  }

  private SourceImage read(String name, byte[] content) throws IOException {
    return ImageFiles.read(write(name, content));
  }

  private Path write(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content);
  }
}
