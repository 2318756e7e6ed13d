package retinamontage.workflow;

import ij.ImagePlus;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import retinamontage.core.Finding;
import retinamontage.field.ProjectedVolume;
import retinamontage.image.Picture;
import retinamontage.image.ThicknessColours;
import retinamontage.io.image.NewImages;
import retinamontage.io.image.SourceImage;
import retinamontage.io.roi.SurfaceRois;
import retinamontage.measure.EnFaceMaps;

/** A volume's en-face image and the surfaces that it follows. It shows nothing by itself. */
public final class EnFaceResult {

  private final EnFaceMaps maps;
  private final ProjectedVolume volume;

  EnFaceResult(EnFaceMaps maps) {
    this.maps = maps;
    volume = maps.volume;
  }

  /** A new, calibrated 32-bit image. Lines and circles give their infrared image. */
  public ImagePlus image() {
    SourceImage enFace = volume.front();
    ImagePlus image = NewImages.toImagePlus("En face of " + enFace.name(), enFace.picture());
    image.setCalibration(enFace.calibration());
    return volume.properties(enFace.picture()).putOn(image);
  }

  /** A new imglib2 image of floats, with the axes A-scan and B-scan. */
  public RandomAccessibleInterval<? extends RealType<?>> img() {
    return Intervals.of(image());
  }

  /**
   * Adds both surfaces to the projected stack's overlay in place of earlier ones. Other ROIs stay.
   */
  public void addSurfaces(ImagePlus stack) {
    SurfaceRois.drawOn(
        stack, volume.surfacesAsGiven(), volume.toEnFace, volume.enFace.picture().width());
  }

  /**
   * A new stack of two en-face images: the depths of the inner surface and of the pigment
   * epithelium. They are in voxels from the top of the B-scans, and NaN in blank ones and where the
   * retina leaves them.
   */
  public ImagePlus surfaces() {
    ImagePlus stack =
        NewImages.toStack(
            "Surfaces of " + volume.enFace.name(), EnFaceMaps.SURFACE_NAMES, maps::surface);
    stack.setCalibration(volume.enFace.calibration());
    return volume.properties().putOn(stack);
  }

  /**
   * A new en-face image of the distance between the surfaces, in micrometres. It is NaN where the
   * surfaces are.
   *
   * @throws retinamontage.core.InputException if the depth of a voxel is unknown
   */
  public ImagePlus thickness() {
    Picture thickness = volume.thickness();
    ImagePlus map = NewImages.toImagePlus("Thickness of " + volume.enFace.name(), thickness);
    map.setCalibration(volume.enFace.calibration());
    map.setDisplayRange(0, ThicknessColours.TOP_UM);
    return volume.properties(thickness).ofThickness().putOn(map);
  }

  /** The outcome, then anything to know about it. The wording may change. */
  public List<String> messages() {
    return Finding.texts(maps.findings());
  }
}
