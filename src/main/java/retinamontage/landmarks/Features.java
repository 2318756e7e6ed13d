package retinamontage.landmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.surface.Point2;

/**
 * The landmarks of a field at one scale, and the means to describe any of its points.
 *
 * <p>A descriptor samples the local strength and direction of the edges on a hexagonal pattern
 * around the point. The pattern and the directions can be rotated and mirrored exactly, so one set
 * of maps serves every orientation, and no point has to guess an orientation of its own.
 */
public final class Features {
  /** The mean distance between landmarks, which gives a whole field about 450 of them. */
  private static final double SPACING_PX = 21;

  /** The pattern has this many rings round its centre, one cell apart. */
  private static final int RINGS = 3;

  private static final double CELL_PX = 9;

  /** The maps are kept at half size, and blurred until neighbouring cells just touch. */
  private static final double POOLING = 2;

  private static final double POOLING_SIGMA = 1.3;

  /** Each cell gives a strength and the two parts of a direction. */
  private static final int VALUES_FOR_EACH_CELL = 3;

  private static final List<Point2> PATTERN = hexagon();

  private final SamplingGrid pooled;
  private final Raster strength;
  private final Raster cosine;
  private final Raster sine;
  private final Raster usable;
  private final double stepPx;
  private final List<Point2> landmarks;
  private final Descriptors upright;

  Features(VesselMap map) {
    Gradients gradients = new Gradients(map);
    SamplingGrid halved = SamplingGrid.over(map.values(), POOLING);
    pooled = map.grid().then(halved);
    strength = pool(gradients.strength, halved);
    cosine = pool(gradients.cosine, halved);
    sine = pool(gradients.sine, halved);
    usable = pool(map.usable(), halved);
    stepPx = map.grid().stepPx();
    int count = (int) (map.areaPx() / (SPACING_PX * SPACING_PX));
    landmarks = Collections.unmodifiableList(Corners.find(map, gradients, count));
    upright = describe(landmarks, Orientation.UPRIGHT);
  }

  private Features(Features all, List<Point2> some) {
    pooled = all.pooled;
    strength = all.strength;
    cosine = all.cosine;
    sine = all.sine;
    usable = all.usable;
    stepPx = all.stepPx;
    landmarks = Collections.unmodifiableList(some);
    upright = describe(landmarks, Orientation.UPRIGHT);
  }

  /** These features with only the landmarks that pass. */
  public Features only(Predicate<Point2> kept) {
    return new Features(this, landmarks.stream().filter(kept).collect(Collectors.toList()));
  }

  public Features strongest(int count) {
    return new Features(this, landmarks.subList(0, count));
  }

  /** The descriptors of the landmarks as they stand. */
  public Descriptors upright() {
    return upright;
  }

  /** In the image's pixels, the strongest first. */
  public List<Point2> landmarks() {
    return landmarks;
  }

  /** The size of a pixel at this scale, in the image's pixels. */
  public double stepPx() {
    return stepPx;
  }

  /** The point with square pixels of this scale, in which distances compare between fields. */
  public Point2 atScale(Point2 pixel) {
    return pooled.fromSource(pixel).times(POOLING);
  }

  /** The descriptors of at least the first {@code count} landmarks, under the orientation. */
  public Descriptors describeLandmarks(int count, Orientation orientation) {
    return orientation.isUpright() ? upright : describe(landmarks.subList(0, count), orientation);
  }

  /** Describes the points as they would look had the image not been given that orientation. */
  public Descriptors describe(List<Point2> pixels, Orientation orientation) {
    Point2[] offsets = new Point2[PATTERN.size()];
    for (int cell = 0; cell < offsets.length; cell++) {
      offsets[cell] = orientation.apply(PATTERN.get(cell)).times(CELL_PX / POOLING);
    }
    float[][] vectors = new float[pixels.size()][];
    for (int point = 0; point < vectors.length; point++) {
      vectors[point] = describe(pooled.fromSource(pixels.get(point)), offsets, orientation);
    }
    return new Descriptors(vectors);
  }

  /** A unit vector, in which cells outside the field are zero and so count for nothing. */
  private float[] describe(Point2 center, Point2[] offsets, Orientation orientation) {
    int cells = offsets.length;
    float[] vector = new float[VALUES_FOR_EACH_CELL * cells];
    float[] weights = new float[cells];
    float strengthSum = 0;
    float weightSum = Float.MIN_NORMAL;
    for (int cell = 0; cell < cells; cell++) {
      double x = center.x + offsets[cell].x;
      double y = center.y + offsets[cell].y;
      Point2 direction = orientation.undoDoubled(new Point2(cosine.at(x, y), sine.at(x, y)));
      vector[cell] = strength.at(x, y);
      vector[cells + cell] = (float) direction.x;
      vector[2 * cells + cell] = (float) direction.y;
      weights[cell] = usable.at(x, y);
      strengthSum += vector[cell];
      weightSum += weights[cell];
    }
    for (int cell = 0; cell < cells; cell++) {
      vector[cell] -= weights[cell] * strengthSum / weightSum;
    }
    float square = Float.MIN_NORMAL;
    for (float value : vector) {
      square += value * value;
    }
    float[] unit = new float[vector.length];
    Raster.addScaled(unit, vector, (float) (1 / Math.sqrt(square)));
    return unit;
  }

  private static Raster pool(Raster raster, SamplingGrid halved) {
    return TentFilter.resample(raster, halved).blurred(POOLING_SIGMA);
  }

  private static List<Point2> hexagon() {
    List<Point2> cells = new ArrayList<>();
    for (int row = -RINGS; row <= RINGS; row++) {
      int length = 2 * RINGS + 1 - Math.abs(row);
      for (int index = 0; index < length; index++) {
        cells.add(new Point2(index - (length - 1) / 2.0, row * Math.sqrt(0.75)));
      }
    }
    return Collections.unmodifiableList(cells);
  }
}
