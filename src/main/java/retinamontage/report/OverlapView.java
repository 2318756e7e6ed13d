package retinamontage.report;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import retinamontage.image.VectorField;
import retinamontage.montage.Warper;
import retinamontage.registration.Registration;

/**
 * One preview carried onto another, for checking a registration by eye. Outside their overlap the
 * views show the fixed image, dimmed.
 */
public final class OverlapView {
  /** Tiles along the overlap's longer side: every larger vessel crosses several of their edges. */
  private static final int TILES = 8;

  /** The bits that mark a pixel as covered, and those that survive halving each colour. */
  private static final int COVERED = 0xff000000;

  private static final int HALVED = 0x7f7f7f;

  /** The arms of the crosses that show where tiles meet, even if the images look alike. */
  private static final int TICK_PX = 3;

  private static final int TICK_RGB = 0xffffff;

  private final int width;
  private final int height;
  private final int[] fixed;

  /** The moving preview on the fixed one's grid; zero outside the overlap. */
  private final int[] moving;

  private final Rectangle bounds = new Rectangle(-1, -1);

  /** A view of two of the registration's fields, in the frame of the first. */
  public OverlapView(Registration registration, FieldPreview fixed, FieldPreview moving) {
    width = fixed.width();
    height = fixed.height();
    this.fixed = fixed.rgb();
    this.moving = new int[width * height];
    PlacedPreview target = new PlacedPreview(fixed, registration.field(fixed.name()));
    PlacedPreview source = new PlacedPreview(moving, registration.field(moving.name()));
    VectorField grid = Warper.positions(source, target, target.frame());
    float[] xs = new float[width];
    float[] ys = new float[width];
    for (int y = 0; y < height; y++) {
      grid.readRun(0, y, width, xs, ys);
      fillRow(y, target, source, xs, ys);
    }
  }

  private void fillRow(int y, PlacedPreview target, PlacedPreview source, float[] xs, float[] ys) {
    int first = width;
    int last = -1;
    for (int x = target.firstInField(y); x <= target.lastInField(y); x++) {
      if (source.isInField(xs[x], ys[x])) {
        moving[y * width + x] = COVERED | source.rgbAt(xs[x], ys[x]);
        first = Math.min(first, x);
        last = x;
      }
    }
    if (last >= 0) {
      bounds.add(new Rectangle(first, y, last - first + 1, 1));
    }
  }

  /** Tiles from both images in turn: a vessel that jumps at an edge is misaligned. */
  public BufferedImage checkerboard() {
    BufferedImage view = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    int[] rgb = Preview.pixels(view);
    int tilePx = Math.max(bounds.width, bounds.height) / TILES + 1;
    for (int y = 0; y < height; y++) {
      checkerRow(y, tilePx, rgb);
    }
    for (int y = bounds.y + tilePx; y < bounds.getMaxY() - TICK_PX; y += tilePx) {
      for (int x = bounds.x + tilePx; x < bounds.getMaxX() - TICK_PX; x += tilePx) {
        tick(y * width + x, rgb);
      }
    }
    return view;
  }

  /** The part of the checkerboard that holds the overlap, or all of it if there is none. */
  public BufferedImage croppedCheckerboard() {
    BufferedImage whole = checkerboard();
    return bounds.isEmpty()
        ? whole
        : whole.getSubimage(bounds.x, bounds.y, bounds.width, bounds.height);
  }

  /**
   * The detail of the fixed image in green and that of the moving image in magenta: what is aligned
   * is grey. A moving image of opposite contrast, such as an angiogram, is inverted.
   */
  public BufferedImage blend() {
    float[] green = HighPass.of(fixed, moving, width);
    float[] magenta = HighPass.of(moving, moving, width);
    float greenGain = HighPass.gain(green);
    float magentaGain = HighPass.gain(magenta) * (HighPass.areOpposite(green, magenta) ? -1 : 1);
    BufferedImage view = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    int[] rgb = Preview.pixels(view);
    for (int start = 0; start < rgb.length; start += width) {
      blendRow(start, green, greenGain, magenta, magentaGain, rgb);
    }
    return view;
  }

  private void blendRow(
      int start, float[] green, float greenGain, float[] magenta, float magentaGain, int[] rgb) {
    for (int i = start; i < start + width; i++) {
      rgb[i] =
          moving[i] == 0
              ? (fixed[i] >> 9 & 0x7f) * 0x010101
              : HighPass.grey(greenGain * green[i]) * 0x000100
                  + HighPass.grey(magentaGain * magenta[i]) * 0x010001;
    }
  }

  private void checkerRow(int y, int tilePx, int[] rgb) {
    int row = (y - bounds.y) / tilePx;
    for (int x = 0; x < width; x++) {
      int i = y * width + x;
      if (moving[i] == 0) {
        rgb[i] = fixed[i] >> 1 & HALVED;
      } else {
        rgb[i] = (row + (x - bounds.x) / tilePx) % 2 == 0 ? fixed[i] : moving[i] & ~COVERED;
      }
    }
  }

  private void tick(int center, int[] rgb) {
    if (moving[center] != 0 && center >= TICK_PX * width) {
      for (int step = -TICK_PX; step <= TICK_PX; step++) {
        rgb[center + step] = TICK_RGB;
        rgb[center + step * width] = TICK_RGB;
      }
    }
  }
}
