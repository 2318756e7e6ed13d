package retinamontage.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImageStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import retinamontage.io.image.ImageFolders;

/** Whether a folder holds fields, B-scans or volumes. */
class FolderInputsTest {
  private static final int IMAGES = 12;

  @TempDir Path folder;
  private Path eye;
  private Path scan;

  @BeforeEach
  void writeBScans() throws IOException {
    eye = folder.resolve("eye");
    scan = Files.createDirectories(eye.resolve("macula"));
    ImageStack stack = IJ.openImage("test-images/oct/left.tif").getStack();
    for (int i = 1; i <= IMAGES; i++) {
      ImageIO.write(
          stack.getProcessor(i).getBufferedImage(), "png", scan.resolve(i + ".png").toFile());
    }
  }

  @Test
  void bScansWithoutTheVolumesOptionAreRefusedWithAdvice() {
    assertAdvises(2, "montage ~/eye/macula -o ~/out");
    assertAdvises(2, "montage ~/eye -o ~/out");
    assertAdvises(4, "batch ~/eye -o ~/out");
  }

  @Test
  void aFolderOfStacksWithTheVolumesOptionIsRefusedWithAdvice() {
    assertAdvises(2, "montage --volumes test-images/oct -o ~/out");
  }

  @Test
  void manyNumberedPhotographsAreFields() throws IOException {
    for (int i = 1; i <= IMAGES; i++) {
      Files.copy(Path.of("test-images/center.jpg"), eye.resolve(i + ".jpg"));
    }
    assertEquals(IMAGES, ImageFolders.fields(eye).size());
  }

  @Test
  void earlierResultsAndSystemFoldersAreNoVolumes() throws IOException {
    Run.of(folder, "montage test-images/center.jpg test-images/left.jpg --scale 0.2 -o ~/eye");
    Folders.copy(scan, eye.resolve("@eaDir"));
    assertEquals(
        List.of(scan), ImageFolders.volumes(eye).stream().map(file -> file.image()).toList());
  }

  private void assertAdvises(int status, String line) {
    Run run = Run.of(folder, line);
    assertEquals(status, run.status(), run.err());
    assertTrue(run.err().contains("the --volumes option"), run.err());
  }
}
