package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.scijava.module.Module;
import retinamontage.io.image.ImageProperties;

class MeasureValuesTest {
  @AutoClose private final HeadlessFiji fiji = new HeadlessFiji();

  @Test
  void aMacroGetsTheSectorsOrItsSelection() {
    FloatProcessor um = new FloatProcessor(140, 140);
    um.setValue(300);
    um.setRoi(70, 0, 70, 140);
    um.fill();
    ImagePlus map = ImageProperties.NONE.ofThickness().putOn(new ImagePlus("map", um));
    String options = "image=map values pixelspacing=0.05 fovea=69.5,69.5 laterality=OS";
    ResultsTable sectors = table(options, map);
    assertEquals("ETDRS outer temporal", sectors.getStringValue("roi", 8));
    assertEquals(300, sectors.getValue("mean", 8), 1e-3);
    assertEquals(150, sectors.getValue("mean", 0), 1);

    map.setRoi(60, 65, 40, 10);
    ResultsTable own = table(options, map);
    assertEquals(1, own.size());
    assertEquals(225, own.getValue("mean", 0), 0.5);
    assertEquals(0.225, own.getValue("volume_mm3", 0), 0.001);
  }

  private ResultsTable table(String options, ImagePlus map) {
    Module run = fiji.macro(MeasureOnRetina.class, options, map);
    assertEquals("", run.getOutput("message"));
    return (ResultsTable) run.getOutput("table");
  }
}
