package retinamontage.landmarks;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.core.MemoryCache;
import retinamontage.eye.FieldGeometry;
import retinamontage.eye.WorkingSize;
import retinamontage.image.Picture;
import retinamontage.image.Raster;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TentFilter;
import retinamontage.mask.BurntMarks;
import retinamontage.mask.FieldMask;
import retinamontage.surface.Point2;

/**
 * All that matching needs from one image's pixels. Fields are brought to one size first, so that
 * the same constants suit every camera. Threads may share it.
 *
 * <pre>{@code
 * FieldTexture texture = new FieldTexture("left.jpg", picture, 1, mask, geometry);
 * List<Point2> crossings = texture.detect(100);
 * }</pre>
 */
public final class FieldTexture {
  /** Landmarks are found and described at half the working size. */
  private static final double COARSENING = 2;

  /** A field with a shorter side shows too few vessels to be told from another. */
  private static final int MIN_SIDE_PX = 48;

  /** About 5,000 samples of a field, at a step that no drawn grid is likely to have. */
  private static final double MARK_SAMPLING_ZOOM = 1 / 12.7;

  /** The bytes that a vessel map, and the features found in it, take for each of its pixels. */
  private static final int MAP_BYTES = 2 * Float.BYTES;

  private static final int FEATURE_BYTES = 5;

  /** Marks are drawn on photographs, whose pixels are never higher than so many widths. */
  private static final double MAX_MARKED_ASPECT = 2;

  /** B-scans that lie no more than so many A-scans apart show the vessels unbroken. */
  private static final double MAX_DENSE_ASPECT = 5;

  /** A halved field has at least the area of a square with this side, about 120 patches. */
  private static final int MIN_HALVED_PX = 400;

  /** A frame keeps at least so many pixels across while a sensor's pattern is sought. */
  private static final int SENSOR_SIDE_PX = 768;

  /**
   * A pattern covers the frame, so a window of this size is enough to tell whether there is one.
   */
  private static final int MIDDLE_PX = 192;

  /** Whether the picture was interpolated between the B-scans of a raster. */
  public final boolean isSparse;

  private final FieldPyramid pyramid;
  private final FieldMask mask;
  private final FieldGeometry geometry;
  private final MemoryCache cache;

  /** The pixels that were found to show marks of the camera's. */
  private final Predicate<Point2> marks;

  /** The pixels that are left out because what they show may move over the retina. */
  private final Predicate<Point2> lesionEdges;

  /** What a sensor's pattern adds to the picture, on the {@link #sensorGrid}; null if nothing. */
  private final @Nullable Supplier<Raster> pattern;

  /** The middle of the frame on that grid. */
  private final Raster middle;

  /** The share of the usual working size at which the field is worked on. */
  private final double size;

  private volatile @Nullable Supplier<Raster> stripes;
  private @Nullable FieldTexture halved;
  private final Maps maps;
  private final Map<Double, Supplier<Features>> features = new ConcurrentHashMap<>();

  /**
   * Enhances a picture of one channel. It may cover the frame with finer rows than the geometry
   * has.
   *
   * @param reader gives the picture again if the cache has dropped it
   * @param mayChange whether lesions may have grown since the images that it will be matched with
   * @throws InputException if the field is tiny or blank
   */
  public FieldTexture(
      String name,
      Supplier<Picture> reader,
      FieldMask mask,
      FieldGeometry geometry,
      boolean mayChange,
      MemoryCache cache) {
    Picture given = reader.get();
    isSparse = given.height() == geometry.height() && geometry.pixelAspect() > MAX_DENSE_ASPECT;
    UnaryOperator<Picture> filled =
        rows -> isSparse ? VesselInterpolation.of(rows, geometry.pixelAspect()) : rows;
    Picture read = filled.apply(given);
    this.mask = mask;
    this.geometry = geometry;
    this.cache = cache;
    pattern = null;
    size = 1;
    boolean ownRows = read.height() == geometry.height();
    // Between the B-scans of a raster, the retina itself jumps as a mark does.
    marks =
        geometry.pixelAspect() <= MAX_MARKED_ASPECT && ownRows
            ? BurntMarks.find(mask, read)
            : pixel -> false;
    Point2 extent = WorkingSize.corner(geometry, 1).minus(WorkingSize.corner(geometry, -1));
    if (Math.min(extent.x, extent.y * Math.max(1, geometry.pixelAspect())) < MIN_SIDE_PX) {
      throw new InputException(
          "The field in "
              + name
              + " is too small to find vessels in: it has "
              + Math.round(extent.x)
              + " x "
              + Math.round(extent.y)
              + " pixels, and needs "
              + MIN_SIDE_PX
              + " each way. Use the image at its full size; for an OCT volume, export all its B-scans, or give the spacing option if they lie further apart.");
    }
    Supplier<Picture> picture = cache.hold(read, read.bytes(), () -> filled.apply(reader.get()));
    pyramid = new FieldPyramid(picture, geometry, inScanOrder(grid(1)));
    lesionEdges = mayChange && ownRows ? LesionEdges.find(pyramid, mask, geometry) : pixel -> false;
    middle = pyramid.read(middleOf(sensorGrid()));
    // Every stage reads the small coarse map, so it is always kept.
    maps = new Maps(grid(1), MemoryCache.UNLIMITED);
    if (contrast() == 0) {
      throw new InputException(
          name
              + " is blank: the channel in use shows no detail within the field or its mask."
              + " Check the image, its channel and its mask, or match clicked landmarks with the"
              + " geometry-only option.");
    }
    features(1);
  }

  private FieldTexture(
      FieldTexture whole, Predicate<Point2> more, @Nullable Supplier<Raster> pattern, double size) {
    this.size = size;
    this.pattern = pattern;
    middle = whole.middle;
    pyramid = whole.pyramid;
    isSparse = whole.isSparse;
    mask = whole.mask;
    geometry = whole.geometry;
    marks = whole.marks.or(more);
    cache = whole.cache;
    lesionEdges = whole.lesionEdges;
    maps = new Maps(grid(1), cache);
  }

  /** The texture enhanced anew, as if the pixels that show marks were no part of the field. */
  public FieldTexture without(Predicate<Point2> newMarks) {
    return new FieldTexture(this, newMarks, pattern, size);
  }

  /**
   * The texture at half its size, where faint and wide vessels stand out of the noise; empty if
   * that would leave too few patches to judge an overlap by.
   */
  public synchronized Optional<FieldTexture> halved() {
    if (halved == null && size == 1 && grid(0.5).size() >= MIN_HALVED_PX * MIN_HALVED_PX) {
      halved = new FieldTexture(this, pixel -> false, pattern, 0.5);
    }
    return Optional.ofNullable(halved);
  }

  /** The lattice at this texture's working size times the zoom. */
  public SamplingGrid grid(double zoom) {
    return WorkingSize.grid(geometry, size * zoom);
  }

  private SamplingGrid inScanOrder(SamplingGrid grid) {
    return geometry.bScanRows().areBottomUp() ? grid.turnedOver() : grid;
  }

  /** Whether a sensor's pattern has been taken out. */
  public boolean lacksPattern() {
    return pattern != null;
  }

  /** The texture enhanced anew without a sensor's pattern; empty if the other shares none. */
  public Optional<FieldTexture> withoutPatternOf(FieldTexture other) {
    boolean oneSensor =
        geometry.width() == other.geometry.width() && geometry.height() == other.geometry.height();
    int bands = oneSensor && !lacksPattern() ? SensorPattern.ruledBands(middle, other.middle) : 0;
    if (bands == 0) {
      return Optional.empty();
    }
    SamplingGrid grid = sensorGrid();
    Supplier<Raster> finder =
        () ->
            SensorPattern.in(
                pyramid.read(grid), stripes(), other.pyramid.read(grid), other.stripes(), bands);
    long bytes = (long) Float.BYTES * grid.size();
    return Optional.of(
        new FieldTexture(this, pixel -> false, cache.hold(finder.get(), bytes, finder), size));
  }

  /** They take most of a pattern's time, and are the same in every pair of the field. */
  private Raster stripes() {
    Supplier<Raster> held = stripes;
    if (held == null) {
      Supplier<Raster> finder = () -> SensorPattern.stripes(pyramid.read(sensorGrid()));
      held = cache.hold(finder.get(), (long) Float.BYTES * sensorGrid().size(), finder);
      stripes = held;
    }
    return held.get();
  }

  /** The frame's pixels, binned where they are finer than any that are matched. */
  private SamplingGrid sensorGrid() {
    int bin = Math.max(1, Math.min(geometry.width(), geometry.height()) / SENSOR_SIDE_PX);
    Point2 first = new Point2(bin - 1, bin - 1).times(0.5);
    return new SamplingGrid(first, bin, bin, geometry.width() / bin, geometry.height() / bin);
  }

  private static SamplingGrid middleOf(SamplingGrid grid) {
    int width = Math.min(grid.width, MIDDLE_PX);
    int height = Math.min(grid.height, MIDDLE_PX);
    int left = (grid.width - width) / 2;
    int top = (grid.height - height) / 2;
    return grid.then(new SamplingGrid(new Point2(left, top), 1, 1, width, height));
  }

  /** The pixels that get no landmarks and no votes. */
  private Predicate<Point2> unmatched() {
    return marks.or(lesionEdges).or(mask::reflects);
  }

  /** The share of the field that the user's mask leaves. */
  public double keptShare() {
    return mask.keptShare();
  }

  /** The mean contrast of the field's detail, in the picture's own units. */
  public double contrast() {
    return coarse().contrast();
  }

  /** The map at half the working size. */
  public VesselMap coarse() {
    return maps.coarse();
  }

  /** The maps at the working size times the zoom. Only those of zoom 1 are shared. */
  public Maps maps(double zoom) {
    return zoom == 1 ? maps : new Maps(grid(zoom), cache);
  }

  /** The same within the box between two corners, in the image's pixels. */
  public Maps window(double zoom, Point2 least, Point2 most) {
    SamplingGrid whole = grid(zoom);
    return new Maps(
        SamplingGrid.covering(whole.clamp(least), whole.clamp(most), whole.stepX, whole.stepY),
        cache);
  }

  /** The features at half the working size times the zoom, which is at most 2. */
  public Features features(double zoom) {
    Supplier<Features> finder =
        () -> new Features(zoom == 1 ? coarse() : maps.fine().reduced(COARSENING / zoom));
    long bytes = (long) FEATURE_BYTES * grid(zoom / COARSENING).size();
    return features.computeIfAbsent(zoom, unseen -> cache.hold(finder.get(), bytes, finder)).get();
  }

  /** Up to {@code count} landmarks spread over the field, the strongest first. */
  public List<Point2> detect(int count) {
    return Corners.find(coarse(), new Gradients(coarse()), count);
  }

  private Raster sample(SamplingGrid grid) {
    Raster seen = pyramid.on(grid);
    return pattern == null
        ? seen
        : SensorPattern.minus(seen, TentFilter.resample(pattern.get(), grid.on(sensorGrid())));
  }

  /** The share of the field that is set aside as marks, with their margins. */
  public double markedShare() {
    SamplingGrid samples = WorkingSize.grid(geometry, MARK_SAMPLING_ZOOM);
    int inside = 0;
    int marked = 0;
    for (int node = 0; node < samples.size(); node++) {
      Point2 pixel = samples.node(node);
      if (mask.contains(pixel.x, pixel.y)) {
        inside++;
        marked += marks.test(pixel) ? 1 : 0;
      }
    }
    return marked / (double) inside;
  }

  /** The vessel map at one scale, and at half of it. */
  public final class Maps {
    /** That of the fine map. */
    public final SamplingGrid grid;

    private final Supplier<VesselMap> fine;
    private final Supplier<VesselMap> coarse;

    private Maps(SamplingGrid grid, MemoryCache ofCoarse) {
      this.grid = inScanOrder(grid);
      VesselMap enhanced = enhance();
      long bytes = (long) MAP_BYTES * grid.size();
      fine = cache.hold(enhanced, bytes, this::enhance);
      coarse =
          ofCoarse.hold(
              enhanced.reduced(COARSENING),
              (long) (bytes / COARSENING / COARSENING),
              () -> fine().reduced(COARSENING));
    }

    public VesselMap fine() {
      return fine.get();
    }

    public VesselMap coarse() {
      return coarse.get();
    }

    /**
     * The fine map as a sparse raster would show it: from what lies on its B-scans alone. Where the
     * raster is placed rightly, the two then share the interpolation's mistakes.
     *
     * @param sign -1 if vessels are bright here and dark in the raster, or the reverse; else 1
     */
    public VesselMap scannedBy(
        FieldGeometry raster,
        UnaryOperator<Point2> fromRaster,
        UnaryOperator<Point2> toRaster,
        int sign) {
      Raster seen =
          VesselInterpolation.through(
              sample(grid),
              raster,
              pixel -> grid.fromSource(fromRaster.apply(pixel)),
              node -> toRaster.apply(grid.toSource(node)),
              sign);
      return VesselMap.of(seen, mask, unmatched(), grid);
    }

    private VesselMap enhance() {
      return VesselMap.of(sample(grid), mask, unmatched(), grid);
    }
  }
}
