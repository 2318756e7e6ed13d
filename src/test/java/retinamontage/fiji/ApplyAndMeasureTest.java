package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.module.Module;
import retinamontage.io.image.ImageFiles;
import retinamontage.io.image.Slices;

class ApplyAndMeasureTest {
  private static final String REGISTRATION =
      "registration=src/test/resources/retinamontage/io/registration-1.json ";

  @AutoClose private static final HeadlessFiji FIJI = new HeadlessFiji();

  private final ImagePlus center = new ImagePlus("center.jpg", new ByteProcessor(800, 800));
  private final ImagePlus left = new ImagePlus("left.jpg", new ByteProcessor(800, 800));
  private final ImagePlus small = new ImagePlus("small", new ByteProcessor(80, 80));

  @Test
  void aCarriedSelectionMeasuresTheSameAndTheEarlierOneIsKept() {
    left.setRoi(new OvalRoi(550, 350, 100, 100));
    center.setRoi(new Line(1, 2, 3, 4));
    run(ApplyRetinalRegistration.class, "image=left.jpg carry=rois");
    assertEquals(Roi.LINE, center.getOverlay().get(0).getType());
    double areaMm2 = table(MeasureOnRetina.class, "image=left.jpg").getValue("area_mm2", 0);
    assertEquals(
        areaMm2,
        table(MeasureOnRetina.class, "image=center.jpg").getValue("area_mm2", 0),
        areaMm2 / 500);
  }

  @Test
  void aClickedFoveaCarriesTheGridWhichReplacesItsEarlierDrawing() {
    for (int x : new int[] {300, 400}) {
      center.setRoi(new PointRoi(x, 400));
      assertEquals(
          0,
          FIJI.macro(MarkFoveaOrDisc.class, "image=center.jpg spot=fovea", center)
              .getOutput("status"));
      center.setRoi(new OvalRoi(x - 5, 395, 10, 10));
      ResultsTable table = table(MeasureOnRetina.class, "image=center.jpg grid laterality=OS");
      assertEquals(table.getValue("area_mm2", 0), table.getValue("etdrs_center_mm2", 0), 1e-5);
      assertEquals(1 + 9, center.getOverlay().size());
    }
  }

  @Test
  void aWarpedWindowHoldsTheRegistrationForMeasuringAndCarrying() {
    ImagePlus warped =
        (ImagePlus) run(ApplyRetinalRegistration.class, "image=left.jpg").getOutput("warped");
    warped.setTitle("renamed");
    warped.setRoi(new OvalRoi(50, 350, 100, 100));
    center.setRoi(new OvalRoi(50, 350, 100, 100));
    ResultsTable alone =
        (ResultsTable)
            FIJI.macro(MeasureOnRetina.class, "image=renamed", warped).getOutput("table");
    assertEquals(
        table(MeasureOnRetina.class, "image=center.jpg").getValue("area_mm2", 0),
        alone.getValue("area_mm2", 0));
    for (String options : new String[] {"image=left.jpg", "image=left.jpg registration=renamed"}) {
      Module again = FIJI.macro(ApplyRetinalRegistration.class, options, left, warped);
      assertEquals("", again.getOutput("message"));
      assertEquals("left.jpg on center.jpg", ((ImagePlus) again.getOutput("warped")).getTitle());
    }
  }

  @Test
  void pointsFromAFileGiveATable() {
    String options = "rois=test-images/left.roi from=left.jpg to=montage";
    assertEquals(24, table(ApplyRetinalRegistration.class, options).size());
  }

  @Test
  void anImageGoesToThePairsOtherImage() {
    Module module = run(ApplyRetinalRegistration.class, "image=left.jpg");
    assertEquals("left.jpg on center.jpg", ((ImagePlus) module.getOutput("warped")).getTitle());
  }

  @Test
  void theMappingTheAreasAndAFolderAreSaved(@TempDir Path folder) throws IOException {
    String saving = "image=left.jpg output=[" + folder + "/";
    run(ApplyRetinalRegistration.class, saving + "map.tif] carry=Mapping");
    assertEquals(2, IJ.openImage(folder + "/map.tif").getNSlices());

    run(ApplyRetinalRegistration.class, saving + "areas.tif] carry=Areas fieldofview=45");
    left.setRoi(600, 300, 1, 1);
    assertEquals(
        table(MeasureOnRetina.class, "image=left.jpg fieldofview=45").getValue("area_mm2", 0),
        IJ.openImage(folder + "/areas.tif").getProcessor().getf(600, 300),
        1e-6);

    left.getProcessor().set(9);
    IJ.saveAsTiff(left.duplicate(), Files.createDirectory(folder.resolve("in")) + "/left.tif");
    run(ApplyRetinalRegistration.class, saving + "out] input=[" + folder + "/in]");
    assertEquals(9, IJ.openImage(folder + "/out/left.tif").getStatistics().max);
  }

  @Test
  void anExportNeedsNoOpenImage(@TempDir Path folder) {
    Module asked = FIJI.module(ApplyRetinalRegistration.class);
    ((RetinaCommand) asked.getDelegateObject()).prepareDialog();

    String saving = REGISTRATION + "carry=Mapping output=[" + folder + "/map.tif]";
    String refusal =
        (String) FIJI.macro(ApplyRetinalRegistration.class, saving).getOutput("message");
    assertTrue(refusal.contains("the from option to one of center.jpg, left.jpg"), refusal);
    FIJI.macro(ApplyRetinalRegistration.class, saving + " from=left.jpg");
    assertEquals(2, IJ.openImage(folder + "/map.tif").getNSlices());
  }

  @Test
  void anOpenHyperstackKeepsItsAxesInAnOmeTiff(@TempDir Path folder) throws IOException {
    ImagePlus stack = IJ.createHyperStack("left.jpg", 800, 800, 2, 1, 3, 8);
    stack.getStack().getProcessor(stack.getStackIndex(2, 1, 2)).set(5);
    Path file = folder.resolve("a.ome.tif");
    FIJI.macro(
        ApplyRetinalRegistration.class,
        REGISTRATION + "image=left.jpg output=[" + file + "]",
        stack);
    assertTrue(
        Files.readString(file, StandardCharsets.ISO_8859_1)
            .contains("SizeC=\"2\" SizeZ=\"1\" SizeT=\"3\""));
    try (Slices frames = ImageFiles.open(file)) {
      assertEquals(5, frames.read(1).get(1, 400 * 800 + 200));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "true, image=small, no image named",
    "true, image=small from=left.jpg, 80 x 80",
    "true, image=left.jpg carry=rois, no selection",
    "true, image=left.jpg carry=labels interpolation=cubic, no effect",
    "true, image=left.jpg rois=a.zip roimanager, no effect",
    "true, image=left.jpg carry=mapping, needs an output file",
    "true, image=left.jpg carry=mapping labels, no effect",
    "true, image=left.jpg axiallength=25, no effect",
    "false, image=small on=left.jpg, 80 x 80",
    "false, image=left.jpg roimanager, holds no ROI",
    "false, image=left.jpg pixelspacing=12, in mm"
  })
  void aFailureNamesItsCause(boolean apply, String options, String cause) {
    Class<? extends RetinaCommand> command =
        apply ? ApplyRetinalRegistration.class : MeasureOnRetina.class;
    Module module = FIJI.macro(command, REGISTRATION + options, center, left, small);
    String message = (String) module.getOutput("message");
    assertEquals(2, module.getOutput("status"), message);
    assertTrue(message.contains(cause), message);
  }

  private ResultsTable table(Class<? extends RetinaCommand> command, String options) {
    return (ResultsTable) run(command, options).getOutput("table");
  }

  private Module run(Class<? extends RetinaCommand> command, String options) {
    Module module = FIJI.macro(command, REGISTRATION + options, center, left);
    assertEquals("", module.getOutput("message"));
    return module;
  }
}
