package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.measure.ResultsTable;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.FloatPolygon;
import ij.process.ImageProcessor;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import retinamontage.core.InputException;
import retinamontage.eye.Camera;
import retinamontage.eye.Eye;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.FieldOutline;
import retinamontage.eye.Projection;
import retinamontage.eye.Rotation;
import retinamontage.registration.LocalCorrection;
import retinamontage.registration.PlacedField;
import retinamontage.registration.Registration;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

class RetinaMeasurerTest {
  private static final Eye EYE = new Eye(24);
  private static final double RADIUS_MM = 12;
  private static final double TOLERANCE = 0.005;
  private static final MeasureSettings NOTHING_GIVEN = MeasureSettings.defaults();

  /** The angles at the eye's centre from the pole to the far field's centre, and across a cap. */
  private static final double FAR_RADIANS = Math.toRadians(75);

  private static final double CAP_RADIANS = Math.toRadians(15);

  @ParameterizedTest
  @EnumSource
  void arcsAndCapsHaveTheirClosedFormsOnTheMontageAndOnItsFields(Projection projection) {
    Registration registration = twoFields(1, null).laidOut(projection, 0.7, false);
    for (double tilt : new double[] {0, FAR_RADIANS}) {
      for (String name : List.of("montage", tilt == 0 ? "center" : "far")) {
        SphereImage image = registration.image(name);
        assertClosedForms(
            RetinaMeasurer.on(new PointMapper(registration), name, NOTHING_GIVEN),
            spot -> image.pixel(EYE.directionTo(spot.times(RADIUS_MM))),
            tilt);
      }
    }
  }

  @Test
  void anUltraWidefieldExportIsStereographicByItsHeaderOrOnRequest() {
    double pixelRadians = Math.toRadians(0.8);
    Function<Vector3, Point2> project =
        spot ->
            new Point2(spot.x, spot.y)
                .times(2 / (1 + spot.z) / pixelRadians)
                .plus(new Point2(199.5, 149.5));
    ImagePlus plain = frame();
    ImagePlus dicom = frame();
    dicom.setProperty("Info", "0022,1528  X angle: 0.8\n0022,1529  Y angle: 0.8\n");
    MeasureSettings stereographic = NOTHING_GIVEN.withStereographic(true);
    List<RetinaMeasurer> measurers =
        List.of(
            RetinaMeasurer.on(ImageInput.of(dicom), NOTHING_GIVEN),
            RetinaMeasurer.on(
                ImageInput.of(plain), stereographic.withPixelSpacingMm(pixelRadians * RADIUS_MM)));
    for (RetinaMeasurer measurer : measurers) {
      assertClosedForms(measurer, project, 0);
      assertClosedForms(measurer, project, Math.toRadians(90));
    }
    Optics wide = Optics.defaults().withFieldOfViewDegrees(200);
    ResultsTable across =
        RetinaMeasurer.on(ImageInput.of(plain), stereographic.withOptics(wide))
            .measure(List.of(new Line(-0.5, 149.5, 399.5, 149.5)))
            .table();
    assertNear(RADIUS_MM * Math.toRadians(200), across.getValue("length_mm", 0));
  }

  @Test
  void theStatedFieldSetsTheScaleAndTheFittedOneDoesNot() {
    double nominalMm = centerLengthMm(twoFields(1, null), NOTHING_GIVEN);
    assertNear(nominalMm, centerLengthMm(twoFields(1.06, null), NOTHING_GIVEN));
    MeasureSettings longEye = NOTHING_GIVEN.withOptics(Optics.defaults().withAxialLengthMm(30));
    assertNear(nominalMm * 30 / 24, centerLengthMm(twoFields(1.06, null), longEye));
  }

  @Test
  void aPixelSpacingWinsOverTheField() {
    Registration spaced = twoFields(1.06, new Point2(0.02, 0.02));
    MeasureSettings longEye = NOTHING_GIVEN.withOptics(Optics.defaults().withAxialLengthMm(30));
    assertNear(0.4, centerLengthMm(spaced, longEye));
    assertNear(0.2, centerLengthMm(spaced, NOTHING_GIVEN.withPixelSpacingMm(0.01)));
  }

  @Test
  void opticsReplaceThoseOfTheEyeBeforeAndLeaveAGivenSpacing() {
    Registration registration = twoFields(1, null);
    Optics usual = Optics.defaults();
    for (Optics before :
        List.of(
            usual.withAxialLengthMm(30),
            usual.withFieldOfViewDegrees(20),
            usual.withPixelSpacingMm(0.01))) {
      assertNear(
          centerLengthMm(registration, NOTHING_GIVEN),
          centerLengthMm(registration, NOTHING_GIVEN.withOptics(before).withOptics(usual)));
    }
    assertNear(
        0.2,
        centerLengthMm(registration, NOTHING_GIVEN.withPixelSpacingMm(0.01).withOptics(usual)));
  }

  @Test
  void aFieldAloneSpansItsStatedAngleFromTheNodalPoint() {
    Optics optics = Optics.defaults().withFieldOfViewDegrees(50);
    ResultsTable table =
        RetinaMeasurer.on(ImageInput.of(frame()), NOTHING_GIVEN.withOptics(optics))
            .measure(List.of(new Line(-0.5, 149.5, 399.5, 149.5)))
            .table();
    // The nodal point lies 5 mm in front of the centre: the law of sines.
    double half = Math.toRadians(25);
    double central = half + Math.asin(5 * Math.sin(half) / RADIUS_MM);
    assertNear(2 * RADIUS_MM * central, table.getValue("distance_mm", 0));
    assertEquals("field of view", table.getStringValue("scale_from", 0));
    assertEquals("axial length", table.getStringValue("assumed", 0));
  }

  @Test
  void pixelsThatAreNotSquareStaySoUnderAStatedField() {
    ImagePlus scan = frame();
    scan.getCalibration().setUnit("um");
    scan.getCalibration().pixelWidth = 10;
    scan.getCalibration().pixelHeight = 20;
    MeasureSettings stated = NOTHING_GIVEN.withOptics(Optics.defaults().withFieldOfViewDegrees(20));
    for (MeasureSettings settings : List.of(NOTHING_GIVEN, stated)) {
      ResultsTable table =
          RetinaMeasurer.on(ImageInput.of(scan), settings)
              .measure(List.of(new Line(190, 150, 210, 150), new Line(200, 140, 200, 160)))
              .table();
      assertNear(2 * table.getValue("length_mm", 0), table.getValue("length_mm", 1));
    }
  }

  @Test
  void theTableSaysWhatWasAssumedAndWhatLeavesTheField() {
    ResultsTable table =
        RetinaMeasurer.on(ImageInput.of(frame()), NOTHING_GIVEN.withPixelSpacingMm(0.01))
            .measure(List.of(new OvalRoi(10, 10, 50, 50), new OvalRoi(-10, 10, 50, 50)))
            .table();
    assertEquals("axial length", table.getStringValue("assumed", 0));
    assertEquals("true", table.getStringValue("in_field", 0));
    assertEquals("false", table.getStringValue("in_field", 1));
  }

  @Test
  void holesCrossingsStairsAndAnglesCountAsInImageJ() {
    Roi ring =
        new ShapeRoi(new Roi(150, 100, 100, 100)).not(new ShapeRoi(new Roi(175, 125, 50, 50)));
    Roi bowTie =
        new PolygonRoi(
            new int[] {150, 250, 150, 250}, new int[] {100, 200, 200, 100}, 4, Roi.POLYGON);
    ImageProcessor disc = new ByteProcessor(400, 300);
    disc.setColor(1);
    disc.fill(new OvalRoi(100, 50, 200, 200));
    disc.setThreshold(1, 1);
    Roi angle = new PolygonRoi(new int[] {250, 200, 250}, new int[] {150, 150, 100}, 3, Roi.ANGLE);
    ResultsTable table =
        RetinaMeasurer.on(ImageInput.of(frame()), NOTHING_GIVEN.withPixelSpacingMm(0.001))
            .measure(List.of(ring, bowTie, new ThresholdToSelection().convert(disc), angle))
            .table();
    assertNear(0.0075, table.getValue("area_mm2", 0));
    assertNear(0.005, table.getValue("area_mm2", 1));
    assertEquals(Math.PI * 0.2, table.getValue("length_mm", 2), 0.01 * Math.PI * 0.2);
    assertNear(45, table.getValue("angle_deg", 3));
  }

  @Test
  void aMontageWithoutItsRegistrationAndAForeignRoiAreRefused() {
    ImagePlus montage = frame();
    montage.setTitle("montage.tif");
    assertThrows(
        InputException.class, () -> RetinaMeasurer.on(ImageInput.of(montage), NOTHING_GIVEN));
    RetinaMeasurer measurer =
        RetinaMeasurer.on(ImageInput.of(frame()), NOTHING_GIVEN.withPixelSpacingMm(0.01));
    InputException off =
        assertThrows(InputException.class, () -> measurer.measure(List.of(new Roi(900, 0, 9, 9))));
    assertTrue(off.getMessage().contains("lies off"), off.getMessage());
  }

  /** Draws a cap about a spot that is tilted from the pole, and a great arc across it. */
  private static void assertClosedForms(
      RetinaMeasurer measurer, Function<Vector3, Point2> pixelOf, double tiltRadians) {
    Rotation tilt = Rotation.about(new Vector3(0, tiltRadians, 0));
    FloatPolygon cap = new FloatPolygon();
    FloatPolygon arc = new FloatPolygon();
    for (int i = 0; i < 360; i++) {
      Point2 rim = pixelOf.apply(tilt.apply(spot(CAP_RADIANS, Math.toRadians(i))));
      cap.addPoint(rim.x + 0.5, rim.y + 0.5);
      Point2 along = pixelOf.apply(tilt.apply(spot(CAP_RADIANS * (2 * i / 359.0 - 1), 1)));
      arc.addPoint(along.x, along.y);
    }
    Roi chord = new Line(arc.xpoints[0], arc.ypoints[0], arc.xpoints[359], arc.ypoints[359]);
    ResultsTable table =
        measurer
            .measure(
                List.of(new PolygonRoi(cap, Roi.POLYGON), new PolygonRoi(arc, Roi.POLYLINE), chord))
            .table();
    double circle = 2 * Math.PI * RADIUS_MM;
    assertNear(circle * RADIUS_MM * (1 - Math.cos(CAP_RADIANS)), table.getValue("area_mm2", 0));
    assertNear(circle * Math.sin(CAP_RADIANS), table.getValue("length_mm", 0));
    assertNear(2 * CAP_RADIANS * RADIUS_MM, table.getValue("length_mm", 1));
    assertNear(2 * CAP_RADIANS * RADIUS_MM, table.getValue("distance_mm", 2));
  }

  private static Vector3 spot(double fromPole, double azimuth) {
    double sin = Math.sin(fromPole);
    return new Vector3(sin * Math.cos(azimuth), sin * Math.sin(azimuth), Math.cos(fromPole));
  }

  /** The length of 20 pixels across the centre of the reference. */
  private static double centerLengthMm(Registration registration, MeasureSettings settings) {
    return RetinaMeasurer.on(new PointMapper(registration), "center", settings)
        .measure(List.of(new Line(390, 400, 410, 400)))
        .table()
        .getValue("length_mm", 0);
  }

  private static Registration twoFields(double fittedMagnification, Point2 pixelSizeMm) {
    FieldGeometry geometry =
        new FieldGeometry(
            800,
            800,
            FieldOutline.round(new Point2(400, 400), 390),
            OptionalDouble.of(45),
            pixelSizeMm);
    Camera camera = geometry.nominalCamera(EYE).withMagnification(fittedMagnification);
    Rotation far =
        Rotation.about(new Vector3(0, EYE.fieldAngleRadians(FAR_RADIANS * RADIUS_MM), 0));
    return new Registration(
        EYE,
        List.of(
            new PlacedField("center", geometry, camera, Rotation.IDENTITY, LocalCorrection.NONE),
            new PlacedField("far", geometry, camera, far, LocalCorrection.NONE)));
  }

  private static ImagePlus frame() {
    return new ImagePlus("frame", new ByteProcessor(400, 300));
  }

  private static void assertNear(double expected, double actual) {
    assertEquals(expected, actual, TOLERANCE * expected);
  }
}
