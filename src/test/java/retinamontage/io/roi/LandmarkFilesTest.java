package retinamontage.io.roi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.measure.Measurements;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.process.ByteProcessor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.InputException;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.image.SourceImage;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.table.LandmarkList;
import retinamontage.io.table.TextTable;
import retinamontage.surface.Point2;

@Isolated("Changes the default locale and standard output")
class LandmarkFilesTest {
  private static final List<Point2> POINTS = List.of(new Point2(12.5, 7.25), new Point2(3, 20));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n12.5,7.25\n3,20\n",
        "Y,X\r\n7.25,12.5\r\n20,3",
        "x;y\r12,5;7,25\r3;20\r",
        "x,y\n\"12,5\",\"7,25\"\n3,20",
        "sep=;\nx;y\n12.5;7.25\n3;20",
        "  x    y\n12.5  7.25\n 3   20",
        "12.5\t7.25\n3\t20",
        "12,5 7,25\n3 20",
        "12,5;7,25\n3;20",
        "1,12.5,7.25\n2,3,20",
        "A,12.5,7.25\nB,3,20",
        "0,1\n12.5,7.25\n3,20",
        ",0,1\n0,12.5,7.25\n1,3,20",
        "0\t1\t2\nA\t12.5\t7.25\nB\t3\t20",
        "Y,X, \n7.25,12.5,1\n20,3,2",
        "Left eye\n12.5\t7.25\n3\t20",
        "Left eye, first visit\n12,5;7,25\n3,0;20,0",
        "x,y\npx,px\n12.5,7.25\n3,20",
        "x,y,z\n12.5,7.25,0\n3,20,0.0",
        "LABEL,POSITION_X,POSITION_Y,POSITION_Z,AREA\nLabel,X,Y,Z,Area\nLabel,X,Y,Z,Area\n"
            + ",(pixel),(pixel),(pixel),(pixel^2)\nID0,12.5,7.25,0.0,9\nID1,3,20,0.0,9",
        "Left eye, first visit\n\nx,y,,\n12.5,7.25,,\n,,,\n3,20,,\n\n",
        "Left eye\n12.5,7.25\n\n3,20",
        "# x y\n1.25e+01 7.25e+00\n3.0e+00 2.0e+01",
        "Position X (px),Position Y (px)\n12.5,7.25\n3,20",
        " \tArea\tMean\tX\tY\n1\t0\t88\t12.500\t7.250\n2\t0\t91\t3.000\t20.000",
        "Y\tX\t \n7.25\t12.5\t1\n20\t3\t2",
        "X\tY\n1\t12.5\t7.25\n2\t3\t20",
        " ,X,Y\n1,12.5,7.25\n2,3,20\nMean,7,13\nSD,6,9\nMin,3,7\nMax,12,20",
        "label,x,y\nA,12.5,7.25\nB,3,20\nTotal,15.5,27.25"
      })
  void everyLayoutGivesTheSamePoints(String text) throws IOException {
    assertEquals(POINTS, LandmarkFiles.read(table(text)).points);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true",
    "windows-1252,false"
  })
  void everyEncodingGivesTheSameLabels(String encoding, boolean marked) throws IOException {
    String text = (marked ? "\ufeff" : "") + "x,y,name\n12.5,7.25,Gefäß\n3,20,\"a, b\"\n";
    LandmarkList list =
        LandmarkFiles.read(write("a.xls", text.getBytes(Charset.forName(encoding))));
    assertEquals(POINTS, list.points);
    assertEquals(List.of("Gefäß", "a, b"), list.labels);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR"})
  void theLocaleChangesNothing(String language) throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      LandmarkList list = LandmarkFiles.read(table("ID,X_PIXELS,Y_PIXELS\nI,12.5,7.25\nII,3,20"));
      assertEquals(POINTS, list.points);
      assertEquals(List.of("I", "II"), list.labels);
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x,y/1,2/abc,4     | line 3: x is "abc"
          x,y/1,NaN         | line 2: y is "NaN"
          x,y/1,1e999       | not a number
          x,y/1,            | y is empty
          x,y/12,5,7,25     | the row has 4 cells
          x;y/1,234;5       | decimals or for thousands
          x,y/"1,2/3,4      | never closed
          x,y,z/1,2,3/4,5,6 | 3-D
          x,y,z/1,2,0/end   | line 3: x is "end"
          x,x,y/1,2,3       | 2 columns for x
          row,col/1,2       | known column names
          5,6,7,8/1,2,3,4   | no header
          x,y/(um),(um)/1,2 | size of a pixel is not known
          x,y/(um),(px)/1,2 | different units
          x_mm,y_mm/1,2     | size of a pixel is not known
          """)
  void unclearTablesAreRefusedWithTheCause(String lines, String cause) throws IOException {
    Path path = table(lines.replace('/', '\n'));
    assertRefused(cause, () -> LandmarkFiles.read(path));
    assertRefused(path.toString(), () -> LandmarkFiles.read(path));
  }

  @Test
  void roiFilesGivePointsAndTheCentresOfMarkers() throws IOException {
    assertEquals(
        POINTS, LandmarkFiles.read(write("a.roi", RoiSamples.encode(RoiSamples.points()))).points);
    byte[] zip =
        RoiSamples.zip(
            RoiSamples.marker(),
            new Line(0, 0, 9, 9),
            new Roi(2, 2, 4, 6),
            new OvalRoi(0, 0, 500, 500));
    LandmarkList list = LandmarkFiles.read(write("a.zip", zip));
    assertEquals(List.of(new Point2(12, 6), new Point2(3.5, 4.5)), list.points);
    assertEquals("crossing", list.labels.get(0));
  }

  @Test
  void aGroupedRoiPrintsNothing() throws IOException {
    ByteBuffer roi = ByteBuffer.wrap(RoiSamples.encode(RoiSamples.points()));
    roi.put(roi.getInt(RoiDecoder.HEADER2_OFFSET) + RoiDecoder.GROUP, (byte) 3);
    PrintStream before = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed));
    try {
      assertEquals(POINTS, LandmarkFiles.read(write("a.roi", roi.array())).points);
    } finally {
      System.setOut(before);
    }
    assertEquals("", printed.toString());
  }

  @Test
  void thePluginsOwnDrawingsAreNoLandmarks() throws IOException {
    Roi drawing = RoiSamples.marker();
    drawing.setProperty(RoiLandmarks.OWN_DRAWING_PROPERTY, "pair");
    Path path = write("a.zip", RoiSamples.zip(drawing));
    assertRefused("holds no landmarks", () -> LandmarkFiles.read(path));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Results.csv", "Results.xls"})
  void imageJsMeasurementsGiveWhatTheRoisGive(String name) {
    ImagePlus image = calibrated(0.005, "mm");
    List<Roi> rois =
        List.of(new PointRoi(500, 320), new OvalRoi(700, 100, 6, 6), new Roi(90, 800, 4, 6));
    ResultsTable results = new ResultsTable();
    results.setPrecision(6);
    for (Roi roi : rois) {
      image.setRoi(roi);
      new Analyzer(image, Measurements.AREA | Measurements.CENTROID, results).measure();
    }
    assertTrue(results.save(folder.resolve(name).toString()));
    List<Point2> read =
        LandmarkFiles.read(folder.resolve(name), Side.FIXED, ImagePluses.toSource(image)).points;
    assertClose(RoiLandmarks.from(rois, "").points, read);
  }

  @Test
  void unitsThatTheValuesDoNotSettleMustBeStated() throws IOException {
    SourceImage image = ImagePluses.toSource(calibrated(2, "µm"));
    String rows = "\n401.5,600.5\n801.5,200.5\n100.5,900.5";
    Path unstated = table("x,y" + rows);
    assertRefused(
        "pixels or in the calibrated units", () -> LandmarkFiles.read(unstated, Side.FIXED, image));
    assertEquals(
        new Point2(401.5, 600.5),
        LandmarkFiles.read(table("x_px,y_px" + rows), Side.FIXED, image).points.get(0));
    assertEquals(
        new Point2(200.75, 300.25),
        LandmarkFiles.read(table("x_µm,y_µm" + rows), Side.FIXED, image).points.get(0));
  }

  @Test
  void bigWarpGivesEachSideItsActivePointsInPixels() throws IOException {
    Path path =
        table(
            """
            "Pt-0","true","12.5","7.25","25.0","14.5"
            "Pt-1","false","1.0","1.0","1.0","1.0"
            "Pt-2","true","9.0","9.0","Infinity","Infinity"
            "Pt-3","true","3.0","20.0","6.0","40.0"
            """);
    SourceImage fixed = ImagePluses.toSource(calibrated(2, "µm"));
    assertEquals(POINTS, LandmarkFiles.read(path, Side.MOVING, null).points);
    assertEquals(POINTS, LandmarkFiles.read(path, Side.FIXED, fixed).points);
    assertRefused("two images", () -> LandmarkFiles.read(path));
  }

  @Test
  void theFileBesideAnImageIsFoundByItsBaseName() throws IOException {
    Path image = write("eye.1.tif", new byte[1]);
    write("eye.10.csv", new byte[1]);
    assertNull(LandmarkFiles.beside(image));
    assertEquals(write("eye.1.CSV", new byte[1]), LandmarkFiles.beside(image));
    assertEquals(write("eye.1.roi", new byte[1]), LandmarkFiles.beside(image));
    write("eye.1.zip", new byte[1]);
    assertRefused("Keep one", () -> LandmarkFiles.beside(image));
  }

  @Test
  void aFolderOrANumberedFileKeepsItsWholeName() throws IOException {
    Path other = write("scan.roi", new byte[1]);
    for (Path input :
        List.of(
            write("scan.002", new byte[1]),
            Files.createDirectory(other.resolveSibling("scan.od")))) {
      assertNull(LandmarkFiles.beside(input));
      assertEquals(write(input.getFileName() + ".roi", new byte[1]), LandmarkFiles.beside(input));
    }
  }

  @Test
  void aTableOfTextIsSplitByItsHeader() throws IOException {
    Path path = table("Study\n\nEye;File\n# checked\n007;\"a; b.jpg\"\n8;c, d.jpg\n");
    TextTable table = TextTable.read(path, cells -> cells.contains("File"));
    assertEquals(List.of("Eye", "File"), table.header);
    assertEquals(
        List.of(path + ", line 5: 007 a; b.jpg", path + ", line 6: 8 c, d.jpg"),
        table.rows().stream()
            .map(row -> table.error(row, row.cell(0) + " " + row.cell(1)).getMessage())
            .toList());
  }

  private static ImagePlus calibrated(double pixelSize, String unit) {
    ImagePlus image = new ImagePlus("eye", new ByteProcessor(1000, 1000));
    image.getCalibration().pixelWidth = pixelSize;
    image.getCalibration().pixelHeight = pixelSize;
    image.getCalibration().setUnit(unit);
    return image;
  }

  private static void assertClose(List<Point2> expected, List<Point2> actual) {
    assertEquals(expected.size(), actual.size());
    for (int i = 0; i < expected.size(); i++) {
      assertEquals(expected.get(i).x, actual.get(i).x, 1e-6);
      assertEquals(expected.get(i).y, actual.get(i).y, 1e-6);
    }
  }

  private static void assertRefused(String cause, Executable reading) {
    String message = assertThrows(InputException.class, reading).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("points.csv"), text);
  }

  private Path write(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content);
  }
}
