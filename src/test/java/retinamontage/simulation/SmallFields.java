package retinamontage.simulation;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import retinamontage.io.image.PngWriter;
import retinamontage.report.Preview;

/** Writes fields so small that a test can afford a whole study of them. */
public final class SmallFields {
  public static final int SIZE_PX = 256;

  private static final double APART_DEGREES = 14;

  private SmallFields() {}

  /** Writes overlapping PNG files of those names, whose poses and noise vary with the seed. */
  public static void write(SimulatedEye eye, long seed, Path folder, String... names)
      throws IOException {
    Files.createDirectories(folder);
    for (int field = 0; field < names.length; field++) {
      double offDegrees = field == 0 ? 0 : APART_DEGREES;
      double bearing = seed + 2 * field;
      Shot shot =
          Shot.of(SIZE_PX)
              .aimed(offDegrees * Math.cos(bearing), offDegrees * Math.sin(bearing), field)
              .noisy(1, seed * names.length + field);
      try (OutputStream out = Files.newOutputStream(folder.resolve(names[field]))) {
        PngWriter.write(Preview.of(eye.render(shot), SIZE_PX, SIZE_PX), out);
      }
    }
  }
}
