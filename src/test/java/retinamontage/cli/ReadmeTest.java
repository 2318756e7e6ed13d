package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  @TempDir Path folder;

  @Test
  void theFirstExampleFindsTheFoveaAndTheDiscUnaided() throws IOException {
    Matcher example =
        Pattern.compile("(?m)^\\./retina-montage (.*) -o \\S+$")
            .matcher(Files.readString(Path.of("README.md")));
    assertTrue(example.find());
    Run stitched = Run.of(folder, example.group(1) + " -o ~/eye");
    assertEquals(0, stitched.status(), stitched.err());

    Run measured = Run.of(folder, "measure ~/eye/montage.tif --grid ~/grid.zip");
    List<List<String>> rows = measured.out().lines().map(row -> List.of(row.split(","))).toList();
    List<String> header = rows.get(0);
    List<String> center = rows.get(1);
    assertEquals("detected", center.get(header.indexOf("fovea_from")));
    assertEquals("detected", center.get(header.indexOf("disc_from")));
    assertEquals("OS", center.get(header.indexOf("laterality")));
    // The samples state no scale, so only the right two spots give their true field of view.
    assertEquals(30, Double.parseDouble(center.get(header.indexOf("field_of_view_deg"))), 1.5);
  }
}
