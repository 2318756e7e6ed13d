package retinamontage.registration;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import retinamontage.image.SamplingGrid;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/**
 * The error bound of one link, on a row-major grid over the box of image A that holds the overlap.
 * A node is one byte on a logarithmic scale. Beyond the box, the bound grows linearly.
 */
public final class ErrorGrid {
  /** Neighbouring codes differ by 4 %. */
  private static final double CODES_PER_DOUBLING = 16;

  /** The code of one unit. Codes then span 1/16 to 4000 units. */
  private static final int UNIT_CODE = 64;

  private static final int MAX_CODE = 255;

  public final String imageA;
  public final String imageB;
  public final SamplingGrid nodes;
  private final byte[] codes;
  private final float[] unsignedCodes;
  public final double unitRadians;
  public final double growth;

  /** Assigned only to the copy that {@link #onClicksAlone} makes. */
  private @Nullable ClicksAlone clicksAlone;

  /**
   * A grid of at least two rows and two columns.
   *
   * @param imageA the field on whose pixels the grid lies
   * @param imageB the link's other field
   * @param origin the first node
   * @param stepPx the distance between nodes, along x and y
   * @param columns the nodes in a row
   * @param codes unsigned bytes; c stands for 2^((c - 64) / 16) units
   * @param unitRadians the angle that one working pixel spans
   * @param growth what the bound gains beyond the box, as a share of the distance
   */
  public ErrorGrid(
      String imageA,
      String imageB,
      Point2 origin,
      Point2 stepPx,
      int columns,
      byte[] codes,
      double unitRadians,
      double growth) {
    this.imageA = imageA;
    this.imageB = imageB;
    nodes = new SamplingGrid(origin, stepPx.x, stepPx.y, columns, codes.length / columns);
    this.codes = codes.clone();
    unsignedCodes = new float[codes.length];
    for (int node = 0; node < codes.length; node++) {
      unsignedCodes[node] = Byte.toUnsignedInt(codes[node]);
    }
    this.unitRadians = unitRadians;
    this.growth = growth;
  }

  /** The same grid, as that of a link which rests on so many of the user's pairs alone. */
  public ErrorGrid onClicksAlone(int pairs, double widestPx) {
    Point2 stepPx = new Point2(nodes.stepX, nodes.stepY);
    ErrorGrid copy =
        new ErrorGrid(
            imageA, imageB, nodes.origin, stepPx, nodes.width, codes, unitRadians, growth);
    copy.clicksAlone = new ClicksAlone(imageA, imageB, pairs, widestPx);
    return copy;
  }

  public Optional<ClicksAlone> clicksAlone() {
    return Optional.ofNullable(clicksAlone);
  }

  public byte[] codes() {
    return codes.clone();
  }

  /** Rounds up, so that a stored bound still holds. */
  public static byte encode(double units) {
    double code = Math.ceil(UNIT_CODE + CODES_PER_DOUBLING * Math.log(units) / Math.log(2));
    return (byte) (int) (code < MAX_CODE ? Math.max(0, code) : MAX_CODE);
  }

  /** The bound in a direction of the common sphere, given the field that is image A. */
  double radiansAt(PlacedField fieldA, Vector3 direction) {
    Point2 pixel = fieldA.pixel(direction);
    double code = nodes.interpolate(unsignedCodes, pixel.x, pixel.y);
    Vector3 inBox = fieldA.direction(nodes.clamp(pixel));
    return unitRadians * Math.pow(2, (code - UNIT_CODE) / CODES_PER_DOUBLING)
        + growth * inBox.distanceTo(direction);
  }
}
