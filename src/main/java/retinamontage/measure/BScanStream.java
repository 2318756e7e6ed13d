package retinamontage.measure;

import static retinamontage.core.Units.UM_PER_MM;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.io.Limits;
import retinamontage.io.image.ImageProperties;
import retinamontage.io.image.NewImages;
import retinamontage.io.image.OutputStack;
import retinamontage.io.image.TiffWriter;
import retinamontage.oct.Fusion;
import retinamontage.oct.FusionSource;
import retinamontage.registration.DepthFrame;
import retinamontage.registration.DepthShift;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/** The B-scans of a fusion on their way into a calibrated file or stack. */
public final class BScanStream {

  private final Fusion fusion;
  private final SphereImage target;
  private final DepthFrame depths;
  private final String step;
  private final Progress progress;

  /** The sources on the pixels, and at the depth, of a registered volume or of the montage. */
  public BScanStream(
      List<FusionSource> sources,
      SphereImage target,
      DepthFrame depths,
      String step,
      Progress progress) {
    DepthShift shift = depths.shift(target.name());
    Limits.checkImage("A B-scan of " + target.name(), target.width(), shift.depth, Float.BYTES);
    this.fusion = new Fusion(sources, target, shift);
    this.target = target;
    this.depths = depths;
    this.step = step;
    this.progress = progress;
  }

  public void writeTiff(OutputStream out) throws IOException {
    TiffWriter.writeStack(
        target.height(), this::bScan, Collections.emptyList(), calibration(), out);
  }

  OutputStack toOutput() {
    return new OutputStack(target.height(), this::bScan, calibration(), ImageProperties.NONE);
  }

  public ImagePlus toImagePlus(String title) {
    ImageProcessor first = NewImages.toImagePlus("", bScan(0)).getProcessor();
    Limits.checkMemory(
        title + ", unless it is saved to a file,",
        (long) first.getPixelCount() * target.height() * first.getBitDepth() / Byte.SIZE);
    ImageStack stack = new ImageStack();
    stack.addSlice(first);
    for (int y = 1; y < target.height(); y++) {
      stack.addSlice(null, bScan(y).array(0));
    }
    ImagePlus image = new ImagePlus(title, stack);
    image.setCalibration(calibration());
    image.setSlice(target.height() / 2 + 1);
    image.resetDisplayRange();
    return image;
  }

  private Picture bScan(int y) {
    progress.step(step, (double) y / target.height());
    return fusion.bScan(y);
  }

  /** In a stack of B-scans a pixel's height is the voxel's depth, which may stay in pixels. */
  private Calibration calibration() {
    Calibration scale = new Calibration();
    Point2 pixelMm = WarpedCalibration.knownPixelMm(target);
    if (pixelMm != null) {
      scale.setUnit("mm");
      scale.pixelWidth = pixelMm.x;
      scale.pixelDepth = pixelMm.y;
      OptionalDouble voxelUm = depths.voxelDepthUm;
      if (voxelUm.isPresent()) {
        scale.pixelHeight = voxelUm.getAsDouble() * depths.shift(target.name()).scale / UM_PER_MM;
      } else {
        scale.setYUnit("pixel");
      }
    }
    return scale;
  }
}
