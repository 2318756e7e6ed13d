package retinamontage.simulation;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small eyes for a batch, made from the test images. */
public final class SampleStudy {
  private static final int SIDE_PX = 400;

  private SampleStudy() {}

  /** Writes the central field and that other one. */
  public static void addEye(Path study, String eye, String otherField) throws IOException {
    Path folder = Files.createDirectories(study.resolve(eye));
    save(new ImagePlus("test-images/center.jpg"), folder.resolve("a.tif"));
    save(new ImagePlus("test-images/" + otherField), folder.resolve("b.tif"));
  }

  /** Writes an eye whose fields do not match. */
  public static void addHazyEye(Path study, String eye) throws IOException {
    addEye(study, eye, "left.jpg");
    save(
        ReviewSamples.hazy(new ImagePlus("test-images/left.jpg")),
        study.resolve(eye).resolve("b.tif"));
  }

  private static void save(ImagePlus image, Path file) {
    IJ.saveAsTiff(
        new ImagePlus("", image.getProcessor().resize(SIDE_PX, SIDE_PX, true)), file.toString());
  }
}
