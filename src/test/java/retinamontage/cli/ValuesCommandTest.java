package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.simulation.DeviceExports;
import retinamontage.simulation.Scan;
import retinamontage.simulation.SimulatedEye;

class ValuesCommandTest {
  @TempDir Path folder;

  @Test
  void aProjectedThicknessMapIsMeasuredWithNothingElseNamed() throws IOException {
    Scan scan = Scan.of(128, 49, 64);
    Files.write(folder.resolve("a.vol"), DeviceExports.raster(SimulatedEye.load(), scan, 64).vol());
    assertEquals(0, Run.of(folder, "project ~/a.vol -o ~/a.tif --thickness").status());
    Run run = Run.of(folder, "measure ~/a-thickness.tif --values --chart ~/a.png --grid ~/a.zip");
    List<String> lines = run.out().lines().toList();
    assertEquals(1 + 9, lines.size(), run.err());
    assertTrue(lines.get(0).startsWith("image,roi,mean,unit,volume_mm3,data_share,"));
    assertEquals(300, Double.parseDouble(lines.get(9).split(",")[2]), 1);
    assertTrue(Files.exists(folder.resolve("a.png")));

    assertEquals(
        run.out().lines().count(),
        Run.of(folder, "measure ~/a-thickness.tif ~/a.zip --values").out().lines().count());
    Run ofEnFace = Run.of(folder, "measure ~/a.tif --values --chart ~/b.png -o ~/b.csv");
    assertEquals(2, ofEnFace.status());
    assertTrue(ofEnFace.err().contains("thickness map"), ofEnFace.err());
    assertFalse(Files.exists(folder.resolve("b.csv")));
    assertEquals(2, Run.of(folder, "measure ~/a-thickness.tif --values --on montage").status());
  }
}
