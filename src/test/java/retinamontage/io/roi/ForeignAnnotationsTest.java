package retinamontage.io.roi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.gui.TextRoi;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import retinamontage.core.InputException;
import retinamontage.eye.BScanRows;
import retinamontage.io.RegistrationFile;
import retinamontage.io.image.ImagePluses;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;

/** The files of QuPath, napari and elastix. */
class ForeignAnnotationsTest {
  private static final Registration PAIR =
      RegistrationFile.read(Path.of("src/test/resources/retinamontage/io/registration-1.json"));
  private static final String RING =
      """
      {"type": "Feature", "id": "5f0c3c3e-0c7b-4b0e-9d55-3f5a1f0f7a11",
       "geometry": {"type": "Polygon", "plane": {"c": -1, "z": 0, "t": 2}, "coordinates": [
         [[10, 10], [50, 10], [50, 40], [10, 40], [10, 10]],
         [[20, 20], [30, 20], [30, 30], [20, 30], [20, 20]]]},
       "properties": {"objectType": "annotation", "name": "=1+1 \\\\n <b>Läsion 網膜</b>",
         "classification": {"name": "007", "color": [200, 0, 10]}, "metadata": {"by": "a\\nb"}}}
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static byte[] bytes(String ending, List<Roi> rois) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    RoiWriter.as(ending, rois, BScanRows.EVEN).writeTo(out);
    return out.toByteArray();
  }

  private static JsonArray features(List<Roi> rois) throws IOException {
    String text = new String(bytes(RoiWriter.GEOJSON, rois), StandardCharsets.UTF_8);
    return JsonParser.parseString(text).getAsJsonObject().getAsJsonArray("features");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "index,axis-0,axis-1,area\n0.0,200,600,9\n1.0,620,550.25,9\n2.0,300,430,9\n",
        "index\n3\n600 200\n550.25 620\n430 300\n",
        "point\r\n3\r\n600\t200\r\n550.25\t620\r\n430\t300",
        "# By \"QuPath\n// {\r\n/* a\nb */ {\"type\":\"LineString\",\"coordinates\":"
            + "[[600.5,200.5],[550.75,620.5],[430.5,300.5]]}",
        "# {\"by\": 1}\nx,y\n600,200\n550.25,620\n430,300\n",
        "3\n600 200\n550.25 620\n430 300\n",
        "{\"type\":\"MultiPoint\",\"coordinates\":[[600.5,200.5],[550.75,620.5],[430.5,300.5]]}",
        "[{\"type\":\"Feature\",\"properties\":null,\"geometry\":{\"type\":\"Polygon\",\"coordinates\":"
            + "[[[600.5,200.5],[550.75,620.5],[430.5,300.5],[600.5,200.5]]]}}]"
      })
  void eachToolsAxesAndOriginGiveTheSamePixels(String text) throws IOException {
    assertEquals(
        List.of(new Point2(600, 200), new Point2(550.25, 620), new Point2(430, 300)),
        LandmarkFiles.read(file("points", text), PAIR, "left.jpg").points);
  }

  @Test
  void anAnnotationSurvivesCarryingAndImageJsOwnFiles() throws IOException {
    Roi read = RoiFiles.read(file("ring.geojson", RING)).get(0);
    assertEquals(new Color(200, 0, 10), read.getStrokeColor());
    assertEquals(3, read.getTPosition());
    assertTrue(read.contains(10, 10) && read.contains(49, 39) && read.contains(19, 19));
    assertFalse(read.contains(9, 10) || read.contains(50, 39) || read.contains(20, 20));

    Roi moved = RoiMapper.map(read, pixel -> pixel.plus(new Point2(5, 0)));
    Path zip = Files.write(folder.resolve("a.zip"), bytes(RoiWriter.ZIP, List.of(moved)));
    JsonObject written = features(RoiFiles.read(zip)).get(0).getAsJsonObject();
    JsonObject given = JsonParser.parseString(RING).getAsJsonObject();
    assertEquals(given.get("properties"), written.get("properties"));
    assertEquals(given.get("id"), written.get("id"));
    assertEquals(
        given.getAsJsonObject("geometry").get("plane"),
        written.getAsJsonObject("geometry").get("plane"));
    Geometry again = RoiGeometry.of(RoiFiles.read(file("b.json", written.toString())).get(0));
    assertEquals(1100, again.getArea(), 1e-6);
    assertEquals(15, again.getEnvelopeInternal().getMinX(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3 2~2.75 6.2~2.15 3", "600 200~550 620~430 300"})
  void elastixsPhysicalPointsAreMillimetresOrPixels(String rows) throws IOException {
    ImagePlus image = IJ.createImage("a", 800, 800, 1, 8);
    image.getCalibration().setUnit("µm");
    image.getCalibration().pixelWidth = 5;
    image.getCalibration().pixelHeight = 10;
    Path points = file("points.txt", ("point~3~" + rows).replace('~', '\n'));
    Point2 second =
        LandmarkFiles.read(points, Side.FIXED, ImagePluses.toSource(image)).points.get(1);
    assertEquals(0, second.distanceTo(new Point2(550, 620)), 1e-6);
  }

  @Test
  void pointsKeepTheirSlices() throws IOException {
    PointRoi clicked = new PointRoi(new float[] {1, 2, 3}, new float[] {4, 5, 6});
    clicked.setCounters(new int[] {3 << 8, 1 << 8, 3 << 8});
    Path file =
        Files.write(folder.resolve("a.geojson"), bytes(RoiWriter.GEOJSON, List.of(clicked)));
    List<Roi> read = RoiFiles.read(file);
    assertEquals(List.of(3, 1), read.stream().map(Roi::getPosition).toList());
    assertEquals(List.of(new Point2(1, 4), new Point2(3, 6)), RoiOutline.vertices(read.get(0)));
    assertEquals(features(List.of(clicked)), features(read));
  }

  @Test
  void aZipOfGeoJsonIsRead() throws IOException {
    Path file = folder.resolve("ring.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("ring.geojson"));
      zip.write(RING.getBytes(StandardCharsets.UTF_8));
    }
    assertEquals(1100, RoiGeometry.of(RoiFiles.read(file).get(0)).getArea(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"var a = {\"type\":\"Point\",\"coordinates\":[1,2]}", "<svg/>", "# a"})
  void whatIsOnlyNamedLikeGeoJsonIsNotTakenForATable(String text) throws IOException {
    Path bad = file("bad.GeoJSON", text);
    String message =
        assertThrows(InputException.class, () -> LandmarkFiles.read(bad, PAIR, "left.jpg"))
            .getMessage();
    assertTrue(message.contains("does not start as GeoJSON"), message);
  }

  @Test
  void anIslandInAHoleIsAPolygonOfItsOwn() {
    Geometry target =
        RoiGeometry.of(
            new ShapeRoi(new Roi(0, 0, 50, 50))
                .xor(new ShapeRoi(new Roi(10, 10, 30, 30)))
                .or(new ShapeRoi(new Roi(20, 20, 10, 10))));
    assertTrue(target.isValid());
    assertEquals(2, target.getNumGeometries());
    assertEquals(2500 - 900 + 100, target.getArea(), 1e-6);
  }

  @Test
  void aClassNamesItsRoiUntilTheUserDoes() throws IOException {
    List<Roi> rois =
        RoiFiles.read(
            file(
                "cell.geojson",
                """
                {"type": "Feature",
                 "geometry": {"type": "Polygon", "isEllipse": true,
                   "coordinates": [[[0, 5], [5, 0], [10, 5], [5, 10], [0, 5]]]},
                 "properties": {"classification": {"names": ["Drusen", "Soft"]}, "childObjects": [
                   {"type": "Feature",
                    "geometry": {"type": "LineString", "coordinates": [[1, 1], [3, 4]]}}]}}
                """));
    assertEquals(List.of("Drusen: Soft", "Annotation 2"), rois.stream().map(Roi::getName).toList());
    assertTrue(rois.get(0) instanceof OvalRoi);
    assertEquals(new Point2(0.5, 0.5), RoiOutline.vertices(rois.get(1)).get(0));
    rois.get(1).setName("Vessel");
    JsonArray written = features(List.of(rois.get(0), rois.get(1), new TextRoi(5, 5, "Look")));
    assertEquals(
        List.of("null", "\"Vessel\"", "\"Look\""),
        written.asList().stream()
            .map(each -> "" + each.getAsJsonObject().getAsJsonObject("properties").get("name"))
            .toList());
    assertFalse(written.toString().contains("childObjects"));
  }

  @Test
  void outlinesBesideAnImageAreNotItsLandmarks() throws IOException {
    Path image = file("a.png", "");
    file("a.geojson", RING);
    assertNull(LandmarkFiles.beside(image));
    Path points = file("a.geojson", "{\"type\":\"Point\",\"coordinates\":[1,2]}");
    assertEquals(points, LandmarkFiles.beside(image));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"type":"Feature","geometry":{"type":"Circle"},"properties":{"name":"GA"}} | ("GA")
          {"type":"Circle","coordinates":[1,2]} | unknown geometry "Circle"
          {"type":"Feature","geometry":null} | has no geometry
          {"type":"Point","coordinates":[1]} | no pair of numbers
          {"type":"Point","coordinates":[1,"2"]} | no pair of numbers
          {"type":"Point","coordinates":[1,1e30]} | no pair of numbers
          {"type":"Point","coordinates":[[1,2]]} | no valid Point
          {"type":"Polygon","coordinates":[[[0,0],[5,0],[5,5],[0,5]]]} | rings are closed
          {"type":"Polygon","coordinates":[[[0,0],[5,0],[9,0],[0,0]]]} | encloses nothing
          {"type":"FeatureCollection","features":[]} | holds no annotation
          {"type":"FeatureCollection","features":[ | cut short
          {"formatVersion":1} | not GeoJSON
          index~3~600 200~550 620 | 3 points are announced, and 2 follow
          index~1~600 200 5 | 3-D points
          point~3~6 2~5 6~4 3 | unit on left.jpg is unclear
          index,axis-0,axis-1,axis-2~0,0,200,600 | 3-D points
          index,shape-type,vertex-index,axis-0,axis-1~0,ellipse,0,2,6 | shapes
          """)
  void whatCannotBeReadIsNamed(String text, String cause) throws IOException {
    Path bad = file("bad", text.replace('~', '\n'));
    String message =
        assertThrows(InputException.class, () -> LandmarkFiles.read(bad, PAIR, "left.jpg"))
            .getMessage();
    assertTrue(message.contains(cause) && message.contains(bad.toString()), message);
  }
}
