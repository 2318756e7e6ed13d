package retinamontage.workflow;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import retinamontage.core.Progress;
import retinamontage.field.Field;
import retinamontage.image.Picture;
import retinamontage.io.image.NewImages;
import retinamontage.io.roi.LandmarkFiles.Side;
import retinamontage.io.roi.MatchRois;
import retinamontage.registration.MatchQuality;
import retinamontage.registration.PairMatch;
import retinamontage.report.Preview;
import retinamontage.run.PairRendering;
import retinamontage.run.Rendering;

/** An accepted match of two images. It holds both images' pixels. */
public final class MatchResult extends RegistrationResult {
  private final PairRendering pair;

  private final Field fixed;
  private final Field moving;

  MatchResult(Rendering rendering) {
    super(rendering);
    pair = (PairRendering) rendering;
    fixed = registered.read.images.get(0);
    moving = registered.read.images.get(1);
  }

  /** A new image of the side-by-side view. */
  public ImagePlus figure() {
    return view("Matches", pair.views().figure);
  }

  /** A new preview with tiles from both images in turn. */
  public ImagePlus checkerboard() {
    return view("Checkerboard", pair.views().checkerboard);
  }

  /** A new preview with the fixed image's detail in green and the moving image's in magenta. */
  public ImagePlus blend() {
    return view("Blend", pair.views().blend);
  }

  /** A new, calibrated image: the moving one on the fixed one's pixels, in its own pixel type. */
  public ImagePlus warped(Progress progress) {
    ImagePlus image =
        NewImages.toImagePlus(moving.name + " on " + fixed.name, pair.warpMoving(progress));
    image.setCalibration(pair.warpedCalibration());
    return registered.heldOn(fixed.name).putOn(image);
  }

  /** The same as a new imglib2 image, with the axes x, y and channel if there are several. */
  public RandomAccessibleInterval<? extends RealType<?>> warpedImg(Progress progress) {
    return Intervals.of(pair.warpMoving(progress));
  }

  /**
   * A new stack of the fixed and the warped moving image, to flick through. Images of unlike pixel
   * types, or of several channels, are stretched to 8-bit colour.
   */
  public ImagePlus stack(Progress progress) {
    List<Picture> both = Arrays.asList(fixed.source.picture(), pair.warpMoving(progress));
    boolean alike = fitOneStack(both.get(0), both.get(1));
    ImageStack stack = new ImageStack();
    for (Picture picture : both) {
      stack.addSlice(
          registered.registration.fields().get(stack.size()).name(),
          alike
              ? NewImages.toImagePlus("", picture).getProcessor()
              : new ColorProcessor(Preview.of(picture, picture.width(), picture.height())));
    }
    ImagePlus image = new ImagePlus("Stack of " + fixed.name + " and " + moving.name, stack);
    image.setCalibration(pair.warpedCalibration());
    return registered.heldOn(fixed.name).putOn(image);
  }

  /** The overlap and the error estimate; empty if only the landmarks' positions were used. */
  public Optional<MatchQuality> quality() {
    return match().quality();
  }

  /**
   * Adds the match to both overlays in place of an earlier one, and a volume's scan area to the
   * photograph's. The user's own ROIs stay, and a volume gets nothing.
   */
  public void addOverlays(ImagePlus fixedImage, ImagePlus movingImage) {
    addOverlay(fixedImage, fixed.name, Side.FIXED);
    addOverlay(movingImage, moving.name, Side.MOVING);
  }

  private void addOverlay(ImagePlus image, String name, Side side) {
    if (!registered.volumes.isVolume(name)) {
      new MatchRois(pair.points(), side).drawOn(image);
      registered.volumes.drawOn(image, name);
    }
  }

  @Override
  public List<String> notices() {
    return match().notices();
  }

  PairMatch match() {
    return pair.match();
  }

  private ImagePlus view(String kind, BufferedImage picture) {
    ImageProcessor copy = new ColorProcessor(picture);
    return new ImagePlus(kind + " of " + fixed.name + " and " + moving.name, copy);
  }

  private static boolean fitOneStack(Picture one, Picture other) {
    return one.depth() == other.depth()
        && (one.isRgb() ? other.isRgb() : one.channelCount() == 1 && other.channelCount() == 1);
  }
}
