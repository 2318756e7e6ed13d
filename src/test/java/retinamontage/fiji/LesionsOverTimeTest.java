package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.measure.ResultsTable;
import ij.plugin.frame.RoiManager;
import ij.text.TextWindow;
import java.awt.GraphicsEnvironment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.module.Module;
import retinamontage.io.roi.RoiFiles;
import retinamontage.option.Options;
import retinamontage.simulation.SimulatedVisits;
import retinamontage.surface.Point2;

/** The command from a macro, and its window, which is skipped without a display. */
class LesionsOverTimeTest {
  private static final Path SERIES = Path.of("test-images", "series").toAbsolutePath();

  @TempDir static Path results;

  @BeforeAll
  static void alignTheVisits() {
    try (HeadlessFiji fiji = new HeadlessFiji()) {
      String options = "manifest=[" + SERIES.resolve("visits.csv") + "] output=[" + results + "]";
      assertEquals(0, fiji.macro(AlignRetinalSeries.class, options).getOutput("status"));
    }
  }

  @Test
  void aMacroGetsTheLesionsAtTheTimesThatItGives() {
    try (HeadlessFiji fiji = new HeadlessFiji()) {
      Module run =
          fiji.macro(
              LesionsOverTime.class,
              "registration=[%s] rois=[%s] times=[0, 1 year, 4 years]"
                  .formatted(results.resolve("registration.json"), SERIES.resolve("lesions")));
      assertEquals("", run.getOutput("message"));
      ResultsTable table = (ResultsTable) run.getOutput("table");
      assertEquals(20, table.getValue("change_percent", 2), 1);
      assertEquals(4, table.getValue("years", 2));
      assertEquals(1, table.getValue("lesion", 2));
    }
  }

  @Test
  void aMaskOfOneImageMeasuresAsItsRoiDoes() {
    Path roi = SERIES.resolve("lesions/visit-1.roi");
    ImagePlus mask = IJ.createImage("mask", "8-bit black", 600, 600, 1);
    mask.getProcessor().setValue(1);
    mask.getProcessor().fill(RoiFiles.read(roi).get(0));
    IJ.saveAsTiff(mask, results.resolve("mask.tif").toString());
    try (HeadlessFiji fiji = new HeadlessFiji()) {
      ToDoubleFunction<Path> areaMm2 =
          file -> {
            String options =
                "registration=[%s] on=visit-1.jpg rois=[%s] results"
                    .formatted(results.resolve("registration.json"), file);
            return ((ResultsTable) fiji.macro(MeasureOnRetina.class, options).getOutput("table"))
                .getValue("area_mm2", 0);
          };
      assertEquals(
          1, areaMm2.applyAsDouble(results.resolve("mask.tif")) / areaMm2.applyAsDouble(roi), 0.01);
    }
  }

  @Test
  void aClickAProposalACorrectionAndAnEditedTimeReachTheTable() throws Exception {
    assumeFalse(GraphicsEnvironment.isHeadless());
    ImagePlus stack = IJ.openImage(results.resolve("aligned.tif").toString());
    stack.show();
    RoiManager.getRoiManager().reset();
    LesionWindow window = LesionWindow.open(stack);
    try {
      stack.setT(2);
      Point2 center = SimulatedVisits.SHOTS.get(0).pixel(SimulatedVisits.CENTER);
      finish(window, () -> window.proposeAt(center));
      finish(window, window::proposeNext);
      assertEquals(3, stack.getT());
      assertEquals(1, window.rows.getValueAt(2, VisitRows.OUTLINES));
      finish(window, () -> window.measure(Optional.empty()));
      assertEquals(20, lesions().getValue("change_percent", 1), 3);

      // As the selection brush does, and without the ROI Manager's Update.
      RoiManager.getRawInstance().select(stack, 1);
      Roi proposed = stack.getRoi();
      Roi half = new ShapeRoi(proposed).not(new ShapeRoi(new Roi(0, 0, (int) center.x + 1, 600)));
      half.copyAttributes(proposed);
      stack.setRoi(half);
      window.rows.setValueAt(true, 0, VisitRows.NO_LESION);
      window.rows.setValueAt("30 months", 2, VisitRows.TIME);
      finish(window, () -> window.measure(Optional.of(results.resolve("growth.csv"))));
      ResultsTable table = lesions();
      assertEquals("absent", table.getStringValue("state", 0));
      assertEquals(0.6, table.getValue("area_mm2", 2) / table.getValue("area_mm2", 1), 0.03);
      assertEquals(2.5, table.getValue("years", 2), 1e-9);
      assertTrue(Files.exists(results.resolve("growth-lesions.csv")));

      window.scale.get(Options.FIELD_OF_VIEW).setText("wide");
      finish(window, () -> window.measure(Optional.empty()));
      assertTrue(window.status.getText().contains("no number"), window.status.getText());
    } finally {
      SwingUtilities.invokeAndWait(
          () -> {
            window.frame.dispose();
            RoiManager.getRawInstance().reset();
            RoiManager.getRawInstance().close();
            Windows.openImages().forEach(ImagePlus::close);
            for (String title : List.of(LesionsOverTime.LESIONS, LesionsOverTime.TOTALS)) {
              Optional.ofNullable((TextWindow) WindowManager.getFrame(title))
                  .ifPresent(table -> table.close(false));
            }
          });
    }
  }

  private static ResultsTable lesions() {
    return ResultsTable.getResultsTable(LesionsOverTime.LESIONS);
  }

  /** Starts a step on the event thread, as a button does, and waits until its outcome is shown. */
  private static void finish(LesionWindow window, Runnable step) throws Exception {
    SwingUtilities.invokeAndWait(step);
    CompletableFuture.runAsync(() -> {}, window.worker).get();
    SwingUtilities.invokeAndWait(() -> {});
  }
}
