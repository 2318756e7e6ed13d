package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.AxialLength;
import retinamontage.eye.CameraKind;
import retinamontage.eye.Eye;
import retinamontage.eye.EyeLandmark;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.Projection;
import retinamontage.eye.Rotation;
import retinamontage.eye.Sighting;
import retinamontage.eye.Spots;
import retinamontage.field.FrameFinder;
import retinamontage.registration.EyeFrame;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

class EyeFrameTest {
  private static final Eye EYE = new Eye(24);
  private static final Point2 CENTER = new Point2(400, 400);
  private static final Anatomy RIGHT_EYE = Anatomy.defaults().withPlaces("a:400,400", "a:680,400");
  private static final Path PHOTOGRAPH = Path.of("test-images/source/retina.jpg");

  /** Model-labelled on a preview of the photograph. */
  private static final Point2 FOVEA = new Point2(705, 698);

  private static final Point2 DISC = new Point2(206, 642);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void areasDoNotDependOnTheReference(boolean withFovea) {
    Anatomy known = withFovea ? RIGHT_EYE : Anatomy.defaults();
    for (int x = 50; x < 750; x += 160) {
      Roi lesion = new OvalRoi(x, 380, 30, 30);
      double area = measure(pair(false, null, null), "b", known, lesion).getValue("area_mm2", 0);
      assertEquals(
          area,
          measure(pair(true, null, null), "b", known, lesion).getValue("area_mm2", 0),
          area * 0.005);
    }
  }

  @Test
  void aLesionMeasuresTheSameOnWideFieldImagesThatAreBentAgainstEachOther() {
    FieldGeometry wide =
        new FieldGeometry(800, 800, FieldOutline.round(CENTER, 390), OptionalDouble.of(150), null)
            .withCamera(CameraKind.WIDE_FIELD, null);
    PlacedField a =
        new PlacedField(
            "a", wide, wide.nominalCamera(EYE), Rotation.IDENTITY, LocalCorrection.NONE);
    // Stretches the upper left quarter by 15 %.
    float[] shiftsX = {0, 60, 0, 0, 60, 0, 0, 60, 0};
    LocalCorrection bend = new LocalCorrection(Point2.ORIGIN, 400, 3, shiftsX, new float[9]);
    List<PlacedField> fields =
        List.of(a, new PlacedField("b", wide, a.camera(), Rotation.IDENTITY, bend));
    Registration bent = new Registration(EYE, fields).withEyeFrame(EyeFrame.of(EYE, fields));
    Roi lesion = new OvalRoi(250, 300, 30, 30);
    Roi carried =
        RegistrationApplier.between(new PointMapper(bent), "b", "a")
            .carry(List.of(lesion), Output.NONE)
            .get(0);
    assertEquals(1.15, carried.getFloatWidth() / 30, 0.01);
    double areaMm2 = measure(bent, "b", Anatomy.defaults(), lesion).getValue("area_mm2", 0);
    assertEquals(
        areaMm2,
        measure(bent, "a", Anatomy.defaults(), carried).getValue("area_mm2", 0),
        0.005 * areaMm2);
  }

  @Test
  void aRegistrationWithoutAFrameKeepsItsSizesAndGainsTheGrid() {
    Registration framed = pair(true, null, null);
    Registration old = new Registration(EYE, framed.fields());
    Roi lesion = new OvalRoi(385, 385, 30, 30);
    ResultsTable marked = measure(old, "a", RIGHT_EYE, lesion);
    double area = measure(old, "a", Anatomy.defaults(), lesion).getValue("area_mm2", 0);
    assertEquals(area, marked.getValue("area_mm2", 0));
    assertEquals(area, marked.getValue("etdrs_center_mm2", 0), area * 0.001);
    assertTrue(area < 0.97 * measure(framed, "a", RIGHT_EYE, lesion).getValue("area_mm2", 0));
  }

  @Test
  void theScaleIsTheMedianOfWhatIsStatedAndWarnsOfDisagreement() {
    Roi line = new Line(390, 400, 410, 400);
    for (boolean swapped : new boolean[] {false, true}) {
      assertEquals(
          0.4,
          measure(pair(swapped, 0.02, null), "a", RIGHT_EYE, line).getValue("length_mm", 0),
          1e-3);
      Registration atOdds = pair(swapped, 0.016, 0.02);
      assertEquals(
          20 * Math.sqrt(0.016 * 0.02),
          measure(atOdds, "a", RIGHT_EYE, line).getValue("length_mm", 0),
          1e-3);
      assertEquals(2, warnings(atOdds).size());
      assertEquals(List.of(), warnings(pair(swapped, 0.016, 0.0162)));
    }
    assertEquals(24.5, AxialLength.medianMm(new double[] {25, 24}).getAsDouble());
    assertTrue(AxialLength.warning(new double[] {25, 24}).isPresent());
    assertFalse(AxialLength.warning(new double[0]).isPresent());
  }

  @ParameterizedTest
  @CsvSource({"680, OD, 0", "120, OS, 180"})
  void theDiscTellsTheSideAndSoTheDirections(int discX, String side, double toTheRight) {
    Anatomy known = Anatomy.defaults().withFovea("", CENTER).withDisc("", new Point2(discX, 400));
    ResultsTable table =
        measure(
            pair(true, 0.02, null),
            "a",
            known,
            new PointRoi(450.0, 400.0),
            new Line(390, 350, 410, 350),
            new OvalRoi(390.5, 490.5, 20, 20));
    assertEquals(side, table.getStringValue("laterality", 0));
    assertEquals(
        1, Math.cos(Math.toRadians(table.getValue("fovea_direction_deg", 0) - toTheRight)), 1e-4);
    assertEquals(90, table.getValue("fovea_direction_deg", 1), 0.5);
    assertEquals(270, table.getValue("fovea_direction_deg", 2), 0.5);
    assertEquals(180, table.getValue("disc_direction_deg", 0), 0.5);
    assertEquals(1, table.getValue("fovea_distance_mm", 0), 0.01);
    assertEquals(2, table.getValue("fovea_distance_mm", 2), 0.02);
    assertEquals(1.8, table.getValue("fovea_nearest_mm", 2), 0.02);
    assertEquals(
        table.getValue("area_mm2", 2), table.getValue("etdrs_outer_inferior_mm2", 2), 1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "b", "montage"})
  void eachDrawnSectorHasItsClosedFormAreaInItsOwnColumn(String image) {
    Registration registration = pair(false, null, null).laidOut(Projection.EQUAL_AREA, 1, false);
    Anatomy known = Anatomy.defaults().withPlaces("a:620,400", "a:350,370");
    RetinaMeasurer measurer = measurer(registration, image, known);
    List<Roi> grid = measurer.grid();
    assertEquals(9, grid.size());
    ResultsTable table = measurer.measure(grid).table();
    for (int row = 0; row < 9; row++) {
      double expected =
          row == 0 ? cap(0.5) : row <= 4 ? (cap(1.5) - cap(0.5)) / 4 : (cap(3) - cap(1.5)) / 4;
      assertEquals(expected, table.getValue("area_mm2", row), expected * 0.002);
      for (Roi sector : grid) {
        String column = sector.getName().toLowerCase(Locale.ROOT).replace(' ', '_') + "_mm2";
        assertEquals(sector == grid.get(row) ? expected : 0, table.getValue(column, row), 0.005);
      }
    }
    assertEquals(90, table.getValue("fovea_direction_deg", 1), 0.1);
    assertTrue(grid.get(2).getXBase() < grid.get(4).getXBase(), "nasal is on the disc's side");
  }

  @Test
  void theGridStandsOnTheCamerasHorizontalUnlessItIsTurnedToTheDisc() {
    PointMapper mapper = new PointMapper(pair(true, 0.02, null));
    MeasureSettings tilted =
        MeasureSettings.defaults()
            .withAnatomy(Anatomy.defaults().withPlaces("a:400,400", "a:640,360"));
    List<Roi> above = List.of(new PointRoi(400.0, 300.0));
    ResultsTable upright = RetinaMeasurer.on(mapper, "a", tilted).measure(above).table();
    ResultsTable turned =
        RetinaMeasurer.on(mapper, "a", tilted.withHorizontal("disc")).measure(above).table();
    assertEquals(90, upright.getValue("fovea_direction_deg", 0), 0.2);
    assertEquals(
        90 - Math.toDegrees(Math.atan2(40, 240)), turned.getValue("fovea_direction_deg", 0), 0.2);
  }

  @Test
  void aStatedSideStandsAndAContradictingDiscIsADoubt() {
    Measurements measured =
        measurer(pair(false, 0.02, null), "a", RIGHT_EYE.withLaterality("OS"))
            .measure(List.of(new PointRoi(300.0, 400.0)));
    assertEquals("OS", measured.table().getStringValue("laterality", 0));
    assertEquals(
        1, Math.cos(Math.toRadians(measured.table().getValue("fovea_direction_deg", 0))), 1e-4);
    assertTrue(measured.messages().toString().contains("DOUBTFUL. The left eye is stated"));
  }

  @Test
  void withoutASideTheQuadrantsStayEmpty() {
    Roi ring = new ShapeRoi(new Roi(0, 0, 800, 800)).not(new ShapeRoi(new Roi(395, 395, 10, 10)));
    Anatomy fovea = Anatomy.defaults().withFovea("", CENTER);
    ResultsTable table = measure(pair(false, 0.02, null), "a", fovea, ring);
    assertEquals(cap(0.5) - 0.04, table.getValue("etdrs_center_mm2", 0), 0.002);
    assertTrue(Double.isNaN(table.getValue("etdrs_inner_nasal_mm2", 0)));
    table = measure(pair(false, 0.02, null), "a", fovea.withLaterality("os"), ring);
    assertEquals((cap(1.5) - cap(0.5)) / 4, table.getValue("etdrs_inner_nasal_mm2", 0), 0.002);
  }

  @Test
  void badMarksAreRefused() {
    Registration pair = pair(false, null, null);
    for (String fovea : List.of("900,10", "c:1,1", "680,400", "1;2")) {
      assertThrows(
          InputException.class, () -> measurer(pair, "a", RIGHT_EYE.withPlaces(fovea, "")), fovea);
    }
    assertThrows(InputException.class, () -> RIGHT_EYE.withLaterality("both"));
    assertThrows(InputException.class, () -> measurer(pair, "a", Anatomy.defaults()).grid());
  }

  @Test
  void anImpossibleDistanceFromTheDiscWarnsOfTheScale() {
    for (double spacingMm : new double[] {0.017, 0.03}) {
      List<String> messages =
          measurer(pair(false, spacingMm, null), "a", RIGHT_EYE)
              .measure(List.of(new PointRoi(1, 1)))
              .messages();
      assertEquals(spacingMm == 0.03, messages.toString().contains("4.8 mm is usual"));
    }
  }

  @Test
  void sightingsCountOnlyByAMajority() {
    Sighting here = new Sighting(new Vector3(0, 0, 1), false);
    Sighting there = new Sighting(new Vector3(0, 1, 0), false);
    assertFalse(Sighting.ofMajority(List.of(here, there), 0.1).isPresent());
    assertEquals(
        1, Sighting.ofMajority(List.of(there, here, here), 0.1).orElseThrow().position.z, 1e-9);
  }

  @Test
  void aFoveaThatAnotherFieldRulesOutDoesNotCount() {
    Registration registration = pair(false, null, null);
    PlacedField a = registration.fields().get(0);
    PlacedField b = registration.fields().get(1);
    Point2 naevusInA = new Point2(650, 400);
    Point2 naevusInB = b.pixel(a.direction(naevusInA));
    Spots misled = Spots.NONE.withFovea(naevusInA);
    Spots knowing = Spots.NONE.withoutFoveaAt(pixel -> pixel.distanceTo(naevusInB) < 10);
    Function<Spots, Optional<Sighting>> with =
        other ->
            new FrameFinder(registration)
                .detected(List.of(misled, other))
                .finish(
                    EyeFrame.of(EYE, registration.fields()), MeasureSettings.defaults().values, "a")
                .sighting(EyeLandmark.FOVEA);

    assertTrue(with.apply(Spots.NONE).isPresent());
    assertFalse(with.apply(knowing).isPresent());
    Vector3 found = with.apply(knowing.withFovea(CENTER)).orElseThrow().position;
    assertEquals(0, found.angleRadiansTo(b.direction(CENTER)), 1e-6);
  }

  @Test
  void theDetectorFindsBothSpotsOrSaysThatItCannot() {
    ResultsTable table =
        RetinaMeasurer.on(ImageInput.of(PHOTOGRAPH), MeasureSettings.defaults())
            .measure(List.of(new PointRoi(FOVEA.x, FOVEA.y), new PointRoi(DISC.x, DISC.y)))
            .table();
    assertEquals("OS", table.getStringValue("laterality", 0));
    assertTrue(table.getValue("fovea_distance_mm", 0) < 0.2);
    assertTrue(table.getValue("disc_distance_mm", 1) < 0.4);
    table =
        RetinaMeasurer.on(ImageInput.of(Path.of("test-images/top.jpg")), MeasureSettings.defaults())
            .measure(List.of(new PointRoi(1, 1)))
            .table();
    assertEquals("not found", table.getStringValue("disc_from", 0));
    assertEquals("not found", table.getStringValue("fovea_from", 0));
  }

  @Test
  void aMontageLiesAboutTheMarkedFoveaUnlessAReferenceIsNamed(@TempDir Path folder)
      throws IOException {
    PointRoi mark = new PointRoi(395.0, 400.0);
    mark.setName("Fovea");
    List<ImageInput> inputs =
        List.of(
            ImageInput.of(Path.of("test-images/center.jpg")).withLandmarks(List.of(mark)),
            ImageInput.of(Path.of("test-images/left.jpg")));
    Point2 disc = new Point2(215, 325);
    MontageSettings settings =
        MontageSettings.defaults()
            .withCoordinatesOnly(true)
            .withHorizontal("disc")
            .withAnatomy(Anatomy.defaults().withDisc("left.jpg", disc));
    ImageStitcher.stitch(inputs, settings, Output.to(folder), Progress.NONE);
    assertTrue(
        Files.readString(folder.resolve("registration.json")).contains("\"formatVersion\": 2"));
    PointMapper stored = PointMapper.read(folder.resolve("registration.json"));
    Point2 origin = stored.registration.canvas().origin;
    assertEquals(
        0, stored.map(new Point2(395, 400), "center.jpg", "montage").distanceTo(origin), 0.01);
    assertEquals(origin.y, stored.map(disc, "left.jpg", "montage").y, 1);
    ResultsTable table =
        RetinaMeasurer.on(stored, "left.jpg", MeasureSettings.defaults())
            .measure(List.of(new PointRoi(disc.x, disc.y)))
            .table();
    assertEquals("given", table.getStringValue("fovea_from", 0));
    assertEquals(0, table.getValue("disc_distance_mm", 0), 0.001);

    Registration named =
        ImageStitcher.stitch(inputs, settings.withReference("left.jpg"), Output.NONE, Progress.NONE)
            .mapper()
            .registration;
    PlacedField left = named.field("left.jpg");
    assertEquals(
        0,
        left.mapTo(named.canvas(), left.camera().center()).distanceTo(named.canvas().origin),
        0.01);
  }

  private static double cap(double radiusMm) {
    return 2 * Math.PI * 144 * (1 - Math.cos(radiusMm / 12));
  }

  private static List<String> warnings(Registration registration) {
    return registration.eyeFrame().orElseThrow().scale(OptionalDouble.empty()).warnings;
  }

  private static RetinaMeasurer measurer(Registration registration, String image, Anatomy known) {
    return RetinaMeasurer.on(
        new PointMapper(registration), image, MeasureSettings.defaults().withAnatomy(known));
  }

  private static ResultsTable measure(
      Registration registration, String image, Anatomy known, Roi... rois) {
    return measurer(registration, image, known).measure(List.of(rois)).table();
  }

  /** The field b looks 25° to the right of a. Either may be the reference. */
  private static Registration pair(boolean swapped, Double spacingA, Double spacingB) {
    double apart = Math.toRadians(25);
    PlacedField a = field("a", swapped ? -apart : 0, spacingA);
    PlacedField b = field("b", swapped ? 0 : apart, spacingB);
    List<PlacedField> fields = swapped ? List.of(b, a) : List.of(a, b);
    return new Registration(EYE, fields).withEyeFrame(EyeFrame.of(EYE, fields));
  }

  private static PlacedField field(String name, double radians, Double spacingMm) {
    FieldOutline outline = FieldOutline.round(CENTER, 390);
    Point2 sizeMm = spacingMm == null ? null : new Point2(spacingMm, spacingMm);
    return new PlacedField(
        name,
        new FieldGeometry(
            800,
            800,
            outline,
            sizeMm == null ? OptionalDouble.of(45) : OptionalDouble.empty(),
            sizeMm),
        new FieldGeometry(800, 800, outline).nominalCamera(EYE),
        Rotation.about(new Vector3(0, radians, 0)),
        LocalCorrection.NONE);
  }
}
