package retinamontage.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the volume pair of {@code test-images/oct/}, which shows the eye of the test images. */
public final class TestVolumes {
  public static final Path FOLDER = Path.of("test-images", "oct");
  public static final Scan LEFT = Scan.of(160, 80, 64).aimed(-7, -9, 0).noisy(3, 1);
  public static final Scan RIGHT =
      LEFT.aimed(2, -10, 4).sunk(7, -8, 5).pulsing(1).noisy(3, 2).blinking(60);

  private TestVolumes() {}

  /** Run from the project's root. */
  public static void main(String[] args) throws IOException {
    write(Files.createDirectories(FOLDER));
  }

  static void write(Path folder) {
    SimulatedOct oct = new SimulatedOct(SimulatedEye.load());
    SimulatedOct.save(oct.structure(LEFT), LEFT, folder.resolve("left.tif"));
    SimulatedOct.save(oct.structure(RIGHT), RIGHT, folder.resolve("right.tif"));
  }
}
