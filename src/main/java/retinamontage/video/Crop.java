package retinamontage.video;

import java.util.BitSet;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.surface.Point2;

/** The pixels about a frame's aperture, at full size. */
final class Crop {
  final Frame frame;
  final Picture pixels;
  final PixelBox box;

  /** In the pixels of the whole frame. */
  final Aperture aperture;

  /** From the scan's pixels to those. */
  final Pose fromScan;

  private final PixelBox whole;

  Crop(Frame frame, Picture full) {
    this.frame = frame;
    double factor = full.width() / (double) frame.scanWidthPx;
    fromScan = Pose.enlarging(factor);
    aperture = frame.aperture.enlarged(factor);
    whole = new PixelBox(0, 0, full.width(), full.height());
    box = aperture.box().intersection(whole);
    pixels = full.crop(box);
  }

  /** The same crop with other pixels. */
  Crop(Crop crop, Picture pixels) {
    this.pixels = pixels;
    frame = crop.frame;
    box = crop.box;
    aperture = crop.aperture;
    fromScan = crop.fromScan;
    whole = crop.whole;
  }

  Point2 corner() {
    return new Point2(box.left, box.top);
  }

  Look look() {
    return new Look(pixels, corner(), aperture);
  }

  /** The whole frame, black and transparent outside the aperture. */
  Picture inFrame() {
    Picture full = pixels.blank(whole.width, whole.height);
    BitSet outside = new BitSet();
    outside.set(0, whole.width * whole.height);
    for (int y = box.top; y < box.bottom(); y++) {
      double[] span = aperture.span(y, 0);
      int from = (int) Math.max(box.left, Math.ceil(span[0]));
      int to = (int) Math.min(box.right(), span[1] + 1);
      if (from < to) {
        full.paste(pixels.crop(new PixelBox(from - box.left, y - box.top, to - from, 1)), from, y);
        outside.clear(y * whole.width + from, y * whole.width + to);
      }
    }
    return full.withLookupTables(pixels.lookupTables()).withTransparent(outside);
  }
}
