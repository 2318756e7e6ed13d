package retinamontage.montage;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import retinamontage.core.InputException;
import retinamontage.core.Parallel;
import retinamontage.core.Progress;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.SamplingGrid;
import retinamontage.registration.SphereImage;

/**
 * Renders registered fields on a canvas. Seams, exposure and the coarse bands are worked out on a
 * grid; then one pass at full resolution resamples each source once. Where no field shows retina, a
 * result is 0.
 *
 * <pre>{@code
 * Renderer renderer = new Renderer(fields, registration.canvas(), Interpolation.CUBIC);
 * Picture montage = renderer.montage(Blending.MULTIBAND, Progress.NONE);
 * }</pre>
 */
public final class Renderer {
  /** A cell is then about as wide as a large vessel. */
  private static final int CELLS_ACROSS_FIELD = 160;

  private static final int MIN_CELL_PX = 2;

  /** The arrays of floats that multi-band blending holds for a layer, and for each channel. */
  private static final int ARRAYS_PER_LAYER = 20;

  private static final int ARRAYS_PER_CHANNEL = 8;

  /** The rows that one task fills. */
  private static final int BAND_ROWS = 32;

  private final PixelBox frame;
  private final Picture format;
  private final Interpolation interpolation;
  private final SamplingGrid grid;
  private final List<Layer> layers;
  private final Seams seams;

  /**
   * Lays the fields out.
   *
   * @throws retinamontage.core.InputException if their channels cannot be combined
   */
  public Renderer(List<FieldImage> fields, SphereImage canvas, Interpolation interpolation) {
    this.interpolation = interpolation;
    frame = canvas.frame();
    format = formatOf(fields);
    SamplingGrid whole = SamplingGrid.around(frame, cellPx(fields, canvas));
    grid = whole;
    layers = Parallel.map(fields.size(), index -> new Layer(fields.get(index), canvas, whole));
    seams = new Seams(layers, whole);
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

  /** All fields in one picture, whose pixel type and channels can hold those of each. */
  public Picture montage(Blending blending, Progress progress) {
    switch (blending) {
      case MULTIBAND:
        List<Tone> tones = Tone.seamless(layers, seams, grid, format.channelCount());
        return compose(alongSeams(tones), Mixer.Rule.SHARP_MEAN, format, frame, progress);
      case FEATHER:
        List<Contribution> whole = Parallel.map(layers.size(), this::feathered);
        return compose(whole, Mixer.Rule.MEAN, format, frame, progress);
      default:
        return compose(alongSeams(untouched()), Mixer.Rule.STRONGEST, format, frame, progress);
    }
  }

  /** For each pixel, the number from 1 of the field that gives it its detail, or 0 for none. */
  public Picture sourceMap(Progress progress) {
    Picture.Depth depth = layers.size() <= 0xff ? Picture.Depth.BYTE : Picture.Depth.SHORT;
    Picture numbers = Picture.blank(0, 0, depth, 1, false);
    return compose(alongSeams(untouched()), Mixer.Rule.SOURCE, numbers, frame, progress);
  }

  /** The part of the canvas that a field may cover. */
  public PixelBox box(int field) {
    return layers.get(field).box;
  }

  /** A box of the canvas with one field alone, untouched, in the montage's pixel format. */
  public Picture field(int field, PixelBox box, Progress progress) {
    List<Contribution> alone = Collections.singletonList(feathered(field));
    return compose(alone, Mixer.Rule.STRONGEST, format, box, progress);
  }

  private List<Tone> untouched() {
    return Collections.nCopies(layers.size(), Tone.UNTOUCHED);
  }

  private List<Contribution> alongSeams(List<Tone> tones) {
    return Parallel.map(
        layers.size(),
        i ->
            new Contribution(
                i, layers.get(i), seams.narrowWeights(i), tones.get(i), interpolation));
  }

  private Contribution feathered(int index) {
    Layer layer = layers.get(index);
    return new Contribution(index, layer, Seams.wideWeights(layer), Tone.UNTOUCHED, interpolation);
  }

  private Picture compose(
      List<Contribution> parts, Mixer.Rule rule, Picture type, PixelBox box, Progress progress) {
    Picture result = type.blank(box.width, box.height);

    int bands = (box.height + BAND_ROWS - 1) / BAND_ROWS;
    AtomicInteger started = new AtomicInteger();
    Parallel.forEach(
        bands,
        band -> {
          progress.step("Rendering", (double) started.getAndIncrement() / bands);
          Mixer mixer = new Mixer(rule, box.width, type.channelCount());
          Run run = new Run(box.width, format.channelCount());
          for (int y = band * BAND_ROWS; y < Math.min(box.height, (band + 1) * BAND_ROWS); y++) {
            PixelBox row = new PixelBox(box.left, box.top + y, box.width, 1);
            for (Contribution part : parts) {
              part.addTo(mixer, row, run);
            }
            mixer.finishRow(result, y * box.width);
          }
        });
    return result;
  }

  /** An empty picture of the deepest type and the most channels; a grey field fills them all. */
  private static Picture formatOf(List<FieldImage> fields) {
    FieldImage richest =
        Collections.max(fields, Comparator.comparingInt(field -> field.picture.channelCount()));
    int channels = richest.picture.channelCount();
    Picture.Depth depth = Picture.Depth.BYTE;
    boolean rgb = false;
    for (FieldImage field : fields) {
      Picture picture = field.picture;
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
