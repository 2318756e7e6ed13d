package retinamontage.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import retinamontage.core.InputException;
import retinamontage.core.Progress;
import retinamontage.eye.BScanRows;
import retinamontage.eye.Eye;
import retinamontage.image.ThicknessColours;
import retinamontage.io.image.ImageProperties;
import retinamontage.option.Option;
import retinamontage.option.Options;
import retinamontage.option.Settings;
import retinamontage.simulation.DeviceExports;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;
import retinamontage.simulation.SimulatedOct;
import retinamontage.surface.Vector3;

class MapValuesTest {
  private static final PointMapper MAPPER =
      PointMapper.read(Path.of("src/test/resources/retinamontage/io/registration-1.json"));

  @TempDir Path folder;

  /**
   * The simulated retina is 300 µm thick, less a Gaussian pit of 100 µm. A device's file has its
   * true surfaces. Tracing them adds up to 1 %.
   */
  @ParameterizedTest
  @CsvSource({
    "macula.vol, 160, 0.001",
    "macula.tif, 64, 0.01",
    "macula.tif, 160, 0.005",
    "macula.tif, 256, 0.005"
  })
  void aSimulatedVolumeHasItsClosedForms(String name, int depth, double tolerance)
      throws Exception {
    Scan scan = Scan.of(160, 80, depth).aimed(-0.5, 0.5, 0).noisy(3, 1);
    DeviceExports export = DeviceExports.raster(SimulatedEye.load(), scan, 64);
    Path volume =
        name.endsWith(".vol")
            ? Files.write(folder.resolve(name), export.vol())
            : SimulatedOct.save(export.volume(), scan, folder.resolve(name));
    Path map = thickness(volume);
    MapValues values = measurer(ImageInput.of(map), Map.of()).values(map, List.of());
    ResultsTable table = values.table();
    Eye eye = new Eye(Eye.DEFAULT_AXIAL_LENGTH_MM);
    double sigmaMm = eye.onRetina(new Vector3(0.03, 0, Math.sqrt(1 - 0.03 * 0.03))).x;
    double[] radiiMm = {0, 0.5, 1.5, 3};
    assertEquals(9, table.size());
    for (int row = 0; row < 9; row++) {
      double inner = radiiMm[(row + 3) / 4] / sigmaMm;
      double outer = radiiMm[(row + 3) / 4 + 1] / sigmaMm;
      double pit =
          2
              * (Math.exp(-inner * inner / 2) - Math.exp(-outer * outer / 2))
              / (outer * outer - inner * inner);
      double um = 300 - 100 * pit;
      assertEquals(um, table.getValue("mean", row), tolerance * um, "row " + row);
      double radius = eye.radiusMm();
      double ringMm2 =
          2
              * Math.PI
              * radius
              * radius
              * (Math.cos(inner * sigmaMm / radius) - Math.cos(outer * sigmaMm / radius));
      double mm3 = um / 1000 * ringMm2 / (row == 0 ? 1 : 4);
      assertEquals(
          mm3 * table.getValue("data_share", row),
          table.getValue("volume_mm3", row),
          (tolerance + 0.001) * mm3);
      assertEquals(1, table.getValue("data_share", row), row < 5 ? 0 : 0.1);
    }
    ImagePlus opened = IJ.openImage(map.toString());
    assertEquals(ThicknessColours.TOP_UM, opened.getDisplayRangeMax());
    assertEquals(
        ThicknessColours.rgb(500 / 3.0), opened.getProcessor().getLut().getRGB(85) & 0xffffff);
    values.save(Output.NONE, Output.to(folder.resolve("chart.png")), Output.NONE, List.of());
    assertEquals(896, IJ.openImage(folder.resolve("chart.png").toString()).getWidth());
  }

  @Test
  void theMapKeepsTheEyeThatTheHeaderNames() throws Exception {
    Path file = folder.resolve("left-eye.vol");
    Files.write(file, DeviceExports.raster(SimulatedEye.load(), Scan.of(128, 49, 64), 64).vol());
    Path map = thickness(file);
    ResultsTable table = measurer(ImageInput.of(map), Map.of()).values(map, List.of()).table();
    assertEquals("OS", table.getStringValue("laterality", 0));
    assertEquals("ETDRS inner nasal", table.getStringValue("roi", 2));
  }

  /**
   * From the front, a right eye's nose is on the right. The map rises by 20 to the right and 5
   * upwards.
   */
  @ParameterizedTest
  @CsvSource({"OD, false, 1", "OS, false, -1", "OD, true, 1", "OS, true, -1"})
  void sectorsAndChartAreNotMirrored(String side, boolean bottomUp, int nasalSign) {
    ImagePlus map =
        map(
            (x, y) -> 250 + 20 * (x - 99.5) * 0.035 - 5 * (bottomUp ? -1 : 1) * (y - 24.5) * 0.14,
            200,
            50);
    map.getCalibration().setUnit("mm");
    map.getCalibration().pixelWidth = 0.035;
    map.getCalibration().pixelHeight = 0.14;
    ImageProperties.ofEnFace(bottomUp ? BScanRows.BOTTOM_UP : BScanRows.EVEN)
        .ofThickness()
        .putOn(map);
    MapValues values =
        measurer(ImageInput.of(map), Map.of(Options.LATERALITY, side, Options.FOVEA, "99.5,24.5"))
            .values(map, List.of());
    Map<String, Double> means = new HashMap<>();
    ResultsTable table = values.table();
    for (int row = 0; row < table.size(); row++) {
      means.put(table.getStringValue("roi", row), table.getValue("mean", row));
    }
    // The centroid of a quarter of the ring between 1.5 and 3 mm.
    double awayMm = 4 * Math.sqrt(2) / (3 * Math.PI) * (27 - 3.375) / (9 - 2.25);
    assertEquals(250 + nasalSign * 20 * awayMm, means.get("ETDRS outer nasal"), 0.5);
    assertEquals(250 - nasalSign * 20 * awayMm, means.get("ETDRS outer temporal"), 0.5);
    assertEquals(250 + 5 * awayMm, means.get("ETDRS outer superior"), 0.2);
    assertEquals(250 - 5 * awayMm, means.get("ETDRS outer inferior"), 0.2);

    // Red rises with thickness here, in the map at the left and in the chart at the right.
    ImagePlus chart = values.chart().orElseThrow();
    for (int x : new int[] {200, 696}) {
      assertTrue(chart.getPixel(x + 130, 274)[0] > chart.getPixel(x - 130, 274)[0] + 30);
      assertTrue(chart.getPixel(x + 40, 104)[0] > chart.getPixel(x + 40, 364)[0] + 10);
    }
  }

  @Test
  void pixelsWeighByTheirAreaOnTheRetina() {
    ImagePlus map = map((x, y) -> Math.hypot(x - 199.5, y - 199.5) < 100 ? 1 : 0, 400, 400);
    ImageProperties.NONE.ofThickness().putOn(map);
    RetinaMeasurer measurer =
        measurer(
            ImageInput.of(map),
            Map.of(Options.STEREOGRAPHIC, "true", Options.FIELD_OF_VIEW, "200"));
    List<Roi> discs = List.of(new OvalRoi(100, 100, 200, 200), new OvalRoi(10, 10, 380, 380));
    ResultsTable sizes = measurer.measure(discs).table();
    double share = sizes.getValue("area_mm2", 0) / sizes.getValue("area_mm2", 1);
    assertTrue(share > 1.4 * 200 * 200 / (380 * 380));
    assertEquals(share, measurer.values(map, discs).table().getValue("mean", 1), 0.002);
  }

  @Test
  void whatACarriedMapDoesNotReachHasNoData() {
    RegistrationApplier applier = RegistrationApplier.between(MAPPER, "left.jpg", "center.jpg");
    ImagePlus thickness = ImageProperties.NONE.ofThickness().putOn(map((x, y) -> 300, 800, 800));
    List<Roi> rois =
        List.of(new Roi(0, 300, 800, 200), new Line(0, 400, 799, 400), new PointRoi(790, 400));
    double share = 0;
    for (ImagePlus map : List.of(thickness, map((x, y) -> 0, 800, 800))) {
      ImagePlus carried = applier.warp(map, Output.NONE, Progress.NONE);
      MapValues values =
          measurer(ImageInput.of(carried), Map.of(Options.FIELD_OF_VIEW, "45"))
              .values(carried, rois);
      ResultsTable table = values.table();
      share = share == 0 ? table.getValue("data_share", 0) : share;
      assertTrue(share > 0.3 && share < 0.9);
      for (int row = 0; row < 2; row++) {
        assertEquals(map.getProcessor().getf(0), table.getValue("mean", row), 0.01);
        assertEquals(share, table.getValue("data_share", row), 0.02);
      }
      assertTrue(Double.isNaN(table.getValue("mean", 2)));
      assertEquals(map.equals(thickness), table.getValue("volume_mm3", 0) > 0);
      assertThrows(
          InputException.class,
          () ->
              values.save(Output.NONE, Output.to(folder.resolve("a.png")), Output.NONE, List.of()));
    }
  }

  @Test
  void noLabelCoversTheFoveaUnderTheGrid() {
    ImagePlus image = map((x, y) -> 1, 800, 800);
    image.setOverlay(new Overlay(new Roi(0, 0, 800, 800)));
    image.getOverlay().drawLabels(true);
    MeasureSettings fovea =
        MeasureSettings.of(
            Settings.NONE.withTexts(Map.of(Options.FOVEA, "400,400", Options.FIELD_OF_VIEW, "45")),
            List.of());
    RetinaMeasurer.on(MAPPER, "center.jpg", fovea).drawGrid(image);
    assertEquals(1 + 9, image.getOverlay().size());
    assertFalse(image.getOverlay().getDrawLabels());
  }

  private Path thickness(Path volume) {
    Path map = folder.resolve("thickness.tif");
    VolumeProjector.project(
        VolumeInput.of(volume),
        EnFaceSettings.defaults(),
        Output.NONE,
        Output.NONE,
        Output.to(map),
        Progress.NONE);
    return map;
  }

  private static RetinaMeasurer measurer(ImageInput image, Map<Option<?>, String> options) {
    return RetinaMeasurer.on(
        image, MeasureSettings.of(Settings.NONE.withTexts(options), List.of()));
  }

  private static ImagePlus map(DoubleBinaryOperator value, int width, int height) {
    FloatProcessor pixels = new FloatProcessor(width, height);
    for (int i = 0; i < width * height; i++) {
      pixels.setf(i, (float) value.applyAsDouble(i % width, i / width));
    }
    return new ImagePlus("map", pixels);
  }
}
