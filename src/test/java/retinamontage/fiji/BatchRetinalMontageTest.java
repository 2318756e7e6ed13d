package retinamontage.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.module.Module;

class BatchRetinalMontageTest {
  @AutoClose private static final HeadlessFiji FIJI = new HeadlessFiji();

  @TempDir Path folder;

  @Test
  void aBadEyeGivesARowAndAStatusButNoError() throws IOException {
    Path manifest = Files.writeString(folder.resolve("m.csv"), "eye,file\np,a.jpg\nq,b.jpg");
    String options = "manifest=[" + manifest + "] output=[" + folder + "] shard=2/2";
    Module module = FIJI.macro(BatchRetinalMontage.class, options);
    assertEquals(4, module.getOutput("status"));
    assertEquals("", module.getOutput("message"));
    ResultsTable table = (ResultsTable) module.getOutput("table");
    assertEquals(1, table.size());
    assertEquals(
        "q failed", table.getStringValue("eye", 0) + " " + table.getStringValue("status", 0));
  }

  @ParameterizedTest
  @CsvSource({
    "output=~, no study",
    "root=test-images, needs an output folder",
    "root=test-images manifest=m.csv output=~, Keep one",
    "root=test-images output=~ shard=1/2 merge, exclude each other"
  })
  void badOptionsAreNamed(String options, String cause) {
    Module module = FIJI.macro(BatchRetinalMontage.class, options.replace("~", "[" + folder + "]"));
    String message = (String) module.getOutput("message");
    assertEquals(2, module.getOutput("status"), message);
    assertTrue(message.contains(cause), message);
  }
}
