package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Arrow;
import ij.gui.EllipseRoi;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.RotatedRectRoi;
import ij.gui.ShapeRoi;
import ij.gui.TextRoi;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import ij.process.ShortProcessor;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.roi.RoiFiles;
import retinamontage.io.roi.RoiOutline;
import retinamontage.montage.Interpolation;
import retinamontage.montage.Labels;
import retinamontage.surface.Point2;

class RegistrationApplierTest {
  private static final PointMapper MAPPER =
      PointMapper.read(Path.of("src/test/resources/retinamontage/io/registration-1.json"));
  private static final RegistrationApplier TO_CENTER =
      RegistrationApplier.between(MAPPER, "left.jpg", "center.jpg");
  private static final int SIZE = 800;
  private static final float[] XS = {450, 700, 620, 480};
  private static final float[] YS = {250, 300, 520, 480};

  @TempDir Path folder;

  static List<Roi> areas() {
    PolygonRoi spline = new PolygonRoi(XS, YS, Roi.POLYGON);
    spline.fitSpline();
    return List.of(
        new Roi(450, 250, 250, 300),
        new Roi(450, 250, 250, 300, 80),
        new OvalRoi(450, 250, 250, 300),
        new EllipseRoi(450, 250, 700, 500, 0.5),
        new RotatedRectRoi(480, 280, 650, 480, 90),
        new PolygonRoi(XS, YS, Roi.POLYGON),
        new PolygonRoi(XS, YS, Roi.FREEROI),
        spline,
        new ShapeRoi(new Roi(450, 250, 250, 300))
            .xor(new ShapeRoi(new Roi(500, 300, 99, 99)))
            .or(new ShapeRoi(new Roi(450, 600, 50, 50))));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void labelsOfOnePixelAllArrive(boolean numbered) {
    ImageProcessor dots = new ByteProcessor(SIZE, SIZE);
    for (int i = 0; i < 200; i++) {
      dots.set(500 + 13 * (i % 20), 300 + 17 * (i / 20), numbered ? i + 1 : 255);
    }
    int[] counts = warp(TO_CENTER.withMessagesTo(Assertions::fail), dots).getHistogram();
    assertTrue(IntStream.rangeClosed(1, 200).allMatch(label -> !numbered || counts[label] > 0));
    List<Point2> places =
        IntStream.range(0, 200)
            .mapToObj(i -> new Point2(500 + 13 * (i % 20), 300 + 17 * (i / 20)))
            .toList();
    ImageProcessor warped = warp(TO_CENTER, dots);
    for (Point2 at : MAPPER.map(places, "left.jpg", "center.jpg")) {
      warped.setRoi((int) at.x - 1, (int) at.y - 1, 4, 4);
      assertTrue(warped.getStats().max > 0, at.toString());
    }
  }

  @Test
  void labelsThatFindNoRoomAreCounted() {
    ImageProcessor packed = new ShortProcessor(SIZE, SIZE);
    for (int i = 0; i < 2500; i++) {
      packed.set(450 + i % 50, 380 + i / 50, i + 1);
    }
    List<String> messages = new ArrayList<>();
    RegistrationApplier labels =
        TO_CENTER.withInterpolation(Interpolation.NEAREST).withMessagesTo(messages::add);
    long kept =
        IntStream.of(warp(labels, packed).getHistogram()).skip(1).filter(n -> n > 0).count();
    assertEquals(1, messages.size());
    assertTrue(messages.get(0).contains(": " + (2500 - kept) + "."), messages.get(0));
  }

  @ParameterizedTest
  @MethodSource("areas")
  void aSavedAreaCoversWhatItsWarpedMaskCovers(Roi area) {
    Path file = folder.resolve("area.roi");
    TO_CENTER.carry(List.of(area), Output.to(file));
    ImageProcessor byRoi = filled(RoiFiles.read(file).get(0));
    ImageProcessor byMask = warp(TO_CENTER, filled(area));
    int covered = 0;
    int differing = 0;
    for (int i = 0; i < SIZE * SIZE; i++) {
      covered += byMask.get(i);
      differing += byMask.get(i) ^ byRoi.get(i);
    }
    assertTrue(differing < 0.015 * covered, differing + " of " + covered);
    assertEquals(0, centroid(byRoi).distanceTo(centroid(byMask)), 0.25);
  }

  @Test
  void linesAndPointsKeepTheirKindNameAndLook() {
    List<Roi> rois =
        List.of(
            new Line(450, 250, 700, 300),
            new Arrow(450, 250, 700, 300),
            new PointRoi(XS, YS),
            new PolygonRoi(XS, YS, 3, Roi.ANGLE),
            new PolygonRoi(XS, YS, Roi.POLYLINE),
            new PolygonRoi(XS, YS, Roi.FREELINE));
    for (Roi roi : rois) {
      roi.setName("../same name");
      roi.setStrokeColor(Color.CYAN);
      roi.setPosition(3);
      roi.setProperty("grader", "A");
    }
    Path file = folder.resolve("lines.zip");
    TO_CENTER.carry(rois, Output.to(file));
    List<Roi> carried = RoiFiles.read(file);
    Point2 start = MAPPER.map(new Point2(450, 250), "left.jpg", "center.jpg");
    for (int i = 0; i < rois.size(); i++) {
      Roi roi = carried.get(i);
      assertEquals(rois.get(i).getClass(), roi.getClass());
      assertEquals(rois.get(i).getType(), roi.getType());
      assertEquals(0, RoiOutline.vertices(roi).get(0).distanceTo(start), 0.001);
      assertEquals(
          List.of("../same name", Color.CYAN, 3, "A"),
          List.of(
              roi.getName(), roi.getStrokeColor(), roi.getPosition(), roi.getProperty("grader")));
    }
    assertTrue(carried.get(4).size() > XS.length, "A path bends with the mapping");
  }

  @Test
  void textMovesAndStaysText() {
    TextRoi note = new TextRoi(600, 400, "drusen");
    Roi carried = TO_CENTER.carry(List.of(note), Output.NONE).get(0);
    assertEquals(note.getText(), ((TextRoi) carried).getText());
    assertEquals(
        MAPPER.map(new Point2(600, 400), "left.jpg", "center.jpg").x, carried.getXBase(), 5);
    assertEquals(600, note.getXBase());
  }

  @Test
  void aLabelMaskGainsNoLabelsOnTheMontageAndBack() {
    ImageProcessor mask = new ShortProcessor(SIZE, SIZE);
    for (int label = 1; label <= 3; label++) {
      mask.setColor(label * 1000);
      mask.fill(new OvalRoi(300 + 60 * label, 300, 100, 100));
    }
    ImageProcessor onMontage =
        warp(RegistrationApplier.between(MAPPER, "left.jpg", "montage"), mask);
    ImageProcessor back =
        warp(RegistrationApplier.between(MAPPER, "montage", "left.jpg"), onMontage);
    assertEquals(Set.of(0, 1000, 2000, 3000), values(onMontage));
    assertEquals(values(mask), values(back));
    assertEquals(0, centroid(back).distanceTo(centroid(mask)), 0.1);
    assertTrue(values(warp(TO_CENTER.withInterpolation(Interpolation.LINEAR), mask)).size() > 4);
    assertFalse(Labels.looksLikeMask(ImageFiles.read(Path.of("test-images/left.jpg")).picture()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mask.png", "mask.tif"})
  void labelsThatAPaletteColoursKeepTheirNumbers(String name) throws IOException {
    ImageProcessor mask = filled(new OvalRoi(500, 300, 100, 100));
    mask.multiply(7);
    byte[][] colors = new byte[3][256];
    Stream.of(colors).forEach(new Random(1)::nextBytes);
    mask.setLut(new LUT(colors[0], colors[1], colors[2]));
    ImageIO.write(mask.getBufferedImage(), "png", folder.resolve("mask.png").toFile());
    IJ.saveAsTiff(new ImagePlus(name, mask), folder.resolve("mask.tif").toString());
    Path file = folder.resolve("warped.tif");
    TO_CENTER.apply(folder.resolve(name), Output.to(file), Progress.NONE);
    assertEquals(Set.of(0, 7), values(IJ.openImage(file.toString()).getProcessor()));
  }

  @Test
  void aHyperstackKeepsItsFormAndGetsTheTargetsCalibration() {
    ImagePlus image = IJ.createImage("series", "32-bit composite-mode", SIZE, SIZE, 2, 1, 2);
    for (int plane = 1; plane <= 4; plane++) {
      image.getStack().setProcessor(ramp(plane), plane);
    }
    image.getCalibration().frameInterval = 5;
    Path file = folder.resolve("series.tif");
    TO_CENTER.warp(image, Output.to(file), Progress.NONE);
    ImagePlus saved = IJ.openImage(file.toString());
    assertArrayEquals(image.getDimensions(), saved.getDimensions());
    assertEquals(0.017, saved.getCalibration().pixelWidth, 1e-6);
    assertEquals(5, saved.getCalibration().frameInterval);
    double sourceX = MAPPER.map(new Point2(200, 400), "center.jpg", "left.jpg").x;
    assertEquals(4 * sourceX, saved.getStack().getProcessor(4).getf(200, 400), 0.1);
  }

  @Test
  void aTargetOfUnknownScaleGetsTheSourcesTimesTheMagnification() {
    ImagePlus image = new ImagePlus("scaled", ramp(1));
    image.getCalibration().setUnit("um");
    image.getCalibration().pixelWidth = 17;
    ImagePlus warped =
        RegistrationApplier.between(MAPPER, "center.jpg", "left.jpg")
            .warp(image, Output.NONE, Progress.NONE);
    assertEquals(17 / 1.020754, warped.getCalibration().pixelWidth, 0.01);
  }

  @Test
  void aStackFileIsCarriedSliceBySliceAndCancellingLeavesNothing() throws IOException {
    ImagePlus stack = IJ.createImage("stack", "32-bit", SIZE, SIZE, 2);
    stack.getStack().setProcessor(ramp(2), 2);
    Path input = folder.resolve("stack.tif");
    IJ.saveAsTiff(stack, input.toString());
    Path file = folder.resolve("new/warped.tif");
    Progress impatient =
        (step, fraction) -> {
          if (fraction > 0) {
            throw new CancellationException();
          }
        };
    assertThrows(
        CancellationException.class, () -> TO_CENTER.apply(input, Output.to(file), impatient));
    assertFalse(Files.exists(file.getParent()));
    TO_CENTER.apply(input, Output.to(file), Progress.NONE);
    double sourceX = MAPPER.map(new Point2(200, 400), "center.jpg", "left.jpg").x;
    assertEquals(2 * sourceX, IJ.openImage(file.toString()).getStack().getVoxel(200, 400, 1), 0.1);
    byte[] before = Files.readAllBytes(input);
    Output ontoInput = Output.to(input).withOverwrite(true);
    assertThrows(InputException.class, () -> TO_CENTER.apply(input, ontoInput, Progress.NONE));
    assertArrayEquals(before, Files.readAllBytes(input));
  }

  private static ImageProcessor warp(RegistrationApplier applier, ImageProcessor plane) {
    return applier.warp(new ImagePlus("plane", plane), Output.NONE, Progress.NONE).getProcessor();
  }

  private static ImageProcessor filled(Roi area) {
    ImageProcessor mask = new ByteProcessor(SIZE, SIZE);
    mask.setColor(1);
    mask.fill(area);
    return mask;
  }

  private static ImageProcessor ramp(int slope) {
    ImageProcessor ramp = new FloatProcessor(SIZE, SIZE);
    IntStream.range(0, SIZE * SIZE).forEach(i -> ramp.setf(i, slope * (i % SIZE)));
    return ramp;
  }

  private static Set<Integer> values(ImageProcessor plane) {
    return IntStream.range(0, plane.getPixelCount())
        .mapToObj(plane::get)
        .collect(Collectors.toSet());
  }

  private static Point2 centroid(ImageProcessor mask) {
    int[] set = IntStream.range(0, SIZE * SIZE).filter(i -> mask.get(i) != 0).toArray();
    return new Point2(
        IntStream.of(set).map(i -> i % SIZE).average().orElseThrow(),
        IntStream.of(set).map(i -> i / SIZE).average().orElseThrow());
  }
}
