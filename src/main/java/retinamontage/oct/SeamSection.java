package retinamontage.oct;

import java.util.Collections;
import retinamontage.image.Picture;
import retinamontage.registration.DepthShift;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * The B-scan along the montage's row through a spot that two volumes share. It shows one volume up
 * to that spot and the other from there on, so that no blending hides a step.
 */
public final class SeamSection {
  private final SphereImage canvas;
  public final int row;
  private final int cut;
  private final boolean firstIsLeft;

  /** The section through a pixel of the first field. */
  public SeamSection(SphereImage canvas, SphereImage first, SphereImage second, Point2 spot) {
    Point2 onCanvas = first.mapTo(canvas, spot);
    this.canvas = canvas;
    row = (int) Math.max(0, Math.min(canvas.height() - 1, Math.round(onCanvas.y)));
    cut = (int) Math.max(0, Math.min(canvas.width(), Math.round(onCanvas.x)));
    firstIsLeft = middleX(first, canvas) <= middleX(second, canvas);
  }

  private static double middleX(SphereImage field, SphereImage canvas) {
    return field.mapTo(canvas, new Point2(field.width(), field.height()).times(0.5)).x;
  }

  /** The section with both volumes at the depth at which they were scanned. */
  public Picture unaligned(FusionSource first, FusionSource second) {
    FusionSource a = first.unshifted();
    FusionSource b = second.unshifted();
    return aligned(a, b, Math.max(a.fusedDepth(), b.fusedDepth()));
  }

  /** The section with both volumes aligned, cropped to the columns that they reach. */
  public Picture aligned(FusionSource first, FusionSource second, int depth) {
    FusionSource left = firstIsLeft ? first : second;
    FusionSource right = firstIsLeft ? second : first;
    Picture leftPart = alone(left, depth);
    Picture rightPart = alone(right, depth);
    int start = cut;
    while (start > 0 && left.reaches(start - 1)) {
      start--;
    }
    int end = Math.min(cut + 1, canvas.width());
    while (end < canvas.width() && right.reaches(end)) {
      end++;
    }
    int width = end - start;
    float[] pixels = new float[width * depth];
    float[] line = new float[canvas.width()];
    for (int z = 0; z < depth; z++) {
      leftPart.readRow(0, z, line);
      System.arraycopy(line, start, pixels, z * width, cut - start);
      rightPart.readRow(0, z, line);
      System.arraycopy(line, cut, pixels, z * width + cut - start, end - cut);
    }
    return Picture.ofFloats(width, depth, pixels);
  }

  private Picture alone(FusionSource source, int depth) {
    return new Fusion(Collections.singletonList(source), canvas, DepthShift.none(depth)).bScan(row);
  }
}
