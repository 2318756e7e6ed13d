package retinamontage.montage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import retinamontage.core.InputException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.SamplingGrid;
import retinamontage.image.TiledPicture;
import retinamontage.registration.SphereImage;
import retinamontage.surface.Point2;

/**
 * Renders registered fields on a canvas. Light, quality, seams and the coarse bands are worked out
 * on a grid whose size does not depend on the scale; then each tile resamples its sources once.
 * Where no field shows retina, a result is 0.
 *
 * <pre>{@code
 * Renderer renderer = new Renderer(fields, registration.canvas(), Interpolation.CUBIC);
 * Picture montage = renderer.compose(Blending.MULTIBAND, progress).pixels.whole(progress);
 * }</pre>
 */
public final class Renderer {
  /** A cell is then about as wide as a large vessel. */
  private static final int CELLS_ACROSS_FIELD = 160;

  private static final int MIN_CELL_PX = 2;

  /** The margin of a close-up, which holds some vessels to go by. */
  private static final int CLOSE_UP_CELLS = 7;

  /** The arrays of floats that multi-band blending holds for a layer, and for each channel. */
  private static final int ARRAYS_PER_LAYER = 28;

  private static final int ARRAYS_PER_CHANNEL = 8;

  /**
   * About the side of the square that one task fills. Its sources stay in the processor's cache.
   */
  private static final int TILE_PX = 200;

  private final SphereImage canvas;
  private final Picture format;
  private final Interpolation interpolation;

  private final List<Layer> layers;
  private final Seams central;

  /**
   * Lays the fields out.
   *
   * @throws retinamontage.core.InputException if their channels cannot be combined
   */
  public Renderer(List<FieldImage> fields, SphereImage canvas, Interpolation interpolation) {
    this.interpolation = interpolation;
    this.canvas = canvas;
    format = formatOf(fields);
    SamplingGrid whole = SamplingGrid.around(canvas.frame(), cellPx(fields, canvas));

    layers = Parallel.map(fields.size(), index -> new Layer(fields.get(index), canvas, whole));
    central = Seams.central(layers, whole);
  }

  /** The bytes of one pixel of a montage of these fields. */
  public static int bytesPerPixel(List<FieldImage> fields) {
    Picture format = formatOf(fields);
    return format.channelCount() * format.depth().bytes();
  }

  /** The memory that rendering needs besides its results. */
  public static long workingBytes(List<FieldImage> fields, SphereImage canvas) {
    double cellPx = cellPx(fields, canvas);
    double pixels = canvas.frame().area();
    for (FieldImage field : fields) {
      pixels += Layer.boxOf(field.place, canvas).area();
    }
    int arrays = ARRAYS_PER_LAYER + ARRAYS_PER_CHANNEL * formatOf(fields).channelCount();
    return (long) (pixels / (cellPx * cellPx) * arrays * Float.BYTES);
  }

  private static int cellPx(List<FieldImage> fields, SphereImage canvas) {
    long[] areas =
        fields.stream()
            .mapToLong(each -> Layer.boxOf(each.place, canvas).area())
            .sorted()
            .toArray();
    double typicalSidePx = Math.sqrt((double) areas[areas.length / 2]);
    return (int) Math.max(MIN_CELL_PX, Math.round(typicalSidePx / CELLS_ACROSS_FIELD));
  }

  /** Plans all fields as one picture. No pixel is rendered until it is read. */
  public Composite compose(Blending blending, Progress progress) {
    List<Tone> tones = Collections.nCopies(layers.size(), Tone.UNTOUCHED);
    Seams asked = central.asPainted();
    Seams seams = asked;
    List<Difference> leftOut = Collections.emptyList();
    List<Difference> changes = Collections.emptyList();
    BitSet oddlyColoured = new BitSet();
    if (blending.evensLight()) {
      Lighting lighting = new Lighting(layers, central, format.channelCount());
      if (blending == Blending.MULTIBAND) {
        QualityMap quality = new QualityMap(layers, canvas, lighting, progress);
        seams = SeamCut.of(layers, central, quality, progress).asPainted();
        leftOut = quality.leftOut(central, seams);
        changes = quality.changes();
      }
      progress.checkCancelled();
      tones = Tone.seamless(layers, seams, lighting);
      oddlyColoured = lighting.oddlyColoured;
    }
    List<Contribution> parts = alongSeams(seams, tones);
    Mixer.Rule rule = blending.evensLight() ? Mixer.Rule.SHARP_MEAN : Mixer.Rule.STRONGEST;
    TiledPicture pixels =
        blending == Blending.FEATHER
            ? tiled(
                Parallel.map(layers.size(), i -> untouched(i, asked.featheredWeights(i))),
                Mixer.Rule.MEAN,
                format)
            : tiled(parts, rule, format);
    Picture.Depth depth = layers.size() <= 0xff ? Picture.Depth.BYTE : Picture.Depth.SHORT;
    TiledPicture sources = tiled(parts, Mixer.Rule.SOURCE, Picture.blank(0, 0, depth, 1, false));
    return new Composite(pixels, sources, seams, leftOut, changes, oddlyColoured);
  }

  /** A place with its surroundings as one field shows them, red-free, so many pixels each way. */
  public Picture closeUp(Difference place, int field, int sidePx) {
    Layer layer = layers.get(field);
    return layer.closeUp(place.center, place.radiusPx + CLOSE_UP_CELLS * layer.grid.stepX, sidePx);
  }

  /** The part of the canvas that a field may cover. */
  public PixelBox box(int field) {
    return layers.get(field).box;
  }

  /** The canvas with one field alone, untouched, in the montage's pixel format. */
  public TiledPicture field(int field) {
    return tiled(
        Collections.singletonList(untouched(field, Seams.wideWeights(layers.get(field)))),
        Mixer.Rule.STRONGEST,
        format);
  }

  private List<Contribution> alongSeams(Seams seams, List<Tone> tones) {
    return Parallel.map(
        layers.size(),
        i ->
            new Contribution(
                i, layers.get(i), seams.narrowWeights(i), tones.get(i), interpolation));
  }

  private Contribution untouched(int index, float[] weights) {
    return new Contribution(index, layers.get(index), weights, Tone.UNTOUCHED, interpolation);
  }

  private TiledPicture tiled(List<Contribution> parts, Mixer.Rule rule, Picture type) {
    return new TiledPicture(
        canvas.width(), canvas.height(), type, box -> render(parts, rule, type, box));
  }

  private Picture render(List<Contribution> parts, Mixer.Rule rule, Picture type, PixelBox box) {
    Picture result = type.blank(box.width, box.height);
    List<Contribution.Reader> readers = new ArrayList<>();
    parts.forEach(part -> readers.add(part.readerFor(box, rule != Mixer.Rule.SOURCE)));
    readers.removeIf(Objects::isNull);
    int cellPx = (int) central.whole.stepX;
    SamplingGrid tiles = SamplingGrid.around(box, (TILE_PX / cellPx + 1) * cellPx);
    Parallel.forEach(
        tiles.size(),
        node -> {
          Point2 corner = tiles.node(node);
          int sidePx = (int) tiles.stepX;
          PixelBox tile =
              new PixelBox((int) corner.x, (int) corner.y, sidePx, sidePx).intersection(box);
          if (tile.area() > 0) {
            new Tile(tile, cellPx, readers, rule, format.channelCount()).paint(result, box);
          }
        });
    return result;
  }

  /** An empty picture of the deepest type and the most channels; a grey field fills them all. */
  private static Picture formatOf(List<FieldImage> fields) {
    FieldImage richest =
        Collections.max(fields, Comparator.comparingInt(field -> field.format.channelCount()));
    int channels = richest.format.channelCount();
    Picture.Depth depth = Picture.Depth.BYTE;
    boolean rgb = false;
    for (FieldImage field : fields) {
      Picture picture = field.format;
      if (picture.channelCount() != 1 && picture.channelCount() != channels) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%s has %d channels and %s has %d, so they fit into no one montage. Give them the"
                    + " same channels, or stitch coordinates only.",
                field.place.name(),
                picture.channelCount(),
                richest.place.name(),
                channels));
      }
      depth = picture.depth().compareTo(depth) > 0 ? picture.depth() : depth;
      rgb |= picture.isRgb();
    }
    return Picture.blank(0, 0, depth, channels, rgb);
  }
}
