package retinamontage.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import retinamontage.core.InputException;
import retinamontage.registration.MontageCanvas;

/** The largest inputs that are accepted. Readers ask before they allocate. */
public final class Limits {
  /** Pixels of one image: 25 times a 4000 px ultra-widefield frame. */
  public static final long MAX_PIXELS = 400_000_000L;

  /** Pixels of a montage that is written as a pyramid: in 8-bit colour, a file of 40 GB. */
  public static final long MAX_PYRAMID_PIXELS = 10_000_000_000L;

  /** Channels of one image; multispectral fundus cameras have about a dozen. */
  public static final int MAX_CHANNELS = 64;

  /** Points in one list; people click dozens, and detection finds a few thousand. */
  static final int MAX_LANDMARKS = 100_000;

  /** Images of one eye; clinical protocols take up to nine, adaptive optics some hundreds. */
  static final int MAX_FIELDS = 1_000;

  /** Size of a table: over 300 bytes for each landmark of the longest list. */
  public static final int MAX_TABLE_BYTES = 32 << 20;

  /** Rows of a table: the longest list of landmarks, and room for titles and comments. */
  public static final int MAX_TABLE_ROWS = MAX_LANDMARKS + 1_000;

  /** Entries of a ROI zip: one for each landmark of the longest list. */
  public static final int MAX_ZIP_ENTRIES = MAX_LANDMARKS;

  /** Size of a ROI file, or of all that a ROI zip unpacks to; a point ROI takes 200 bytes. */
  public static final int MAX_ROI_BYTES = 64 << 20;

  /** Nesting of arrays and objects in JSON; a registration file needs fewer than ten levels. */
  static final int MAX_JSON_DEPTH = 64;

  /** Pages or frames of one file; an OCT volume has about a thousand. */
  public static final int MAX_SLICES = 100_000;

  /** Frames of a video: ten minutes at 60 a second. */
  public static final int MAX_FRAMES = 36_000;

  /** Pixels of one of them: 8K video has 33 million. */
  public static final long MAX_FRAME_PIXELS = 36_000_000L;

  /** The longest array that every Java runtime allocates. */
  static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 8;

  private static final long MEGABYTE = 1 << 20;

  /** The collector needs room of its own to place arrays as large as a montage's. */
  private static final double USABLE_HEAP_SHARE = 0.8;

  private static final AtomicLong SHORTAGES = new AtomicLong();

  private Limits() {}

  /** How often any thread has found too little memory free. */
  public static long shortageCount() {
    return SHORTAGES.get();
  }

  /** Refuses an image that is empty or too large, in itself or for the free memory. */
  public static void checkImage(String name, long width, long height, double bytesPerPixel) {
    if (width <= 0 || height <= 0) {
      throw new InputException(name + " has no pixels. Choose another image.");
    }
    if ((double) width * height > MAX_PIXELS) {
      throw InputException.format(
          "%s has %d x %d pixels; the limit is %,d in all. Scale it down or crop it.",
          name, width, height, MAX_PIXELS);
    }
    checkMemory(name, (long) (width * height * bytesPerPixel));
  }

  public static void checkLandmarks(String origin, long count) {
    check(origin, count, MAX_LANDMARKS, "landmarks", "Use fewer.");
  }

  public static void checkSlices(String origin, long count) {
    check(origin, count, MAX_SLICES, "slices", "Split it.");
  }

  public static void checkVideo(String origin, long frames, long width, long height) {
    check(origin, frames, MAX_FRAMES, "frames", "Cut it to the sweep of one eye.");
    check(origin, width * height, MAX_FRAME_PIXELS, "pixels in a frame", "Scale it down.");
  }

  public static void checkFields(String origin, long count) {
    check(origin, count, MAX_FIELDS, "images", "Give the images of one eye only.");
  }

  /** Refuses JSON whose nesting would overflow the stack of a recursive parser. */
  public static void checkJsonDepth(String origin, CharSequence json) {
    int depth = 0;
    boolean inString = false;
    boolean escaped = false;
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (inString) {
        inString = escaped || c != '"';
        escaped = !escaped && c == '\\';
      } else if (c == '"') {
        inString = true;
      } else if (c == '[' || c == '{') {
        check(origin, ++depth, MAX_JSON_DEPTH, "levels of nesting", "Choose another file.");
      } else if (c == ']' || c == '}') {
        depth = Math.max(0, depth - 1);
      }
    }
  }

  /** Refuses work that needs more memory than the heap has left. */
  public static void checkMemory(String name, long bytes) {
    if (bytes > freeBytes() && bytes < Runtime.getRuntime().maxMemory()) {
      // What looks used may be garbage, such as the previous eye of a batch.
      System.gc();
    }
    if (bytes > freeBytes()) {
      throw outOfMemory(name, "about " + (bytes / MEGABYTE + 1) + " MB of memory");
    }
  }

  /**
   * Refuses a montage that is too large, in itself or for the free memory, and names a scale that
   * would fit.
   *
   * @param bytes the memory for a montage of so many pixels
   * @param maxPixels {@link #MAX_PIXELS} or {@link #MAX_PYRAMID_PIXELS}
   */
  public static void checkMontage(MontageCanvas canvas, DoubleUnaryOperator bytes, long maxPixels) {
    double pixels = (double) canvas.width() * canvas.height();
    double fitting = Math.min((double) maxPixels, pixels);
    // The memory is asked first, which clears the garbage that would make the advice too small.
    if (fits(bytes.applyAsDouble(fitting)) && pixels <= maxPixels) {
      return;
    }
    while (fitting >= 1 && bytes.applyAsDouble(fitting) > USABLE_HEAP_SHARE * freeBytes()) {
      fitting *= 0.98;
    }
    String name = "A montage of " + canvas.width() + " x " + canvas.height() + " pixels";
    double needed = bytes.applyAsDouble(pixels) / USABLE_HEAP_SHARE;
    InputException shortage =
        outOfMemory(name, "about " + (long) (needed / MEGABYTE + 1) + " MB of memory");
    if (fitting < 1) {
      throw shortage;
    }
    // A little less, since the next run will not find the very same memory free.
    BigDecimal scale = BigDecimal.valueOf(0.95 * canvas.scale * Math.sqrt(fitting / pixels));
    String advice =
        "the scale " + scale.round(new MathContext(2, RoundingMode.DOWN)) + ", which fits.";
    String other =
        maxPixels == MAX_PIXELS
            ? " A pyramid without a stack, source map or tiles may be larger."
            : "";
    throw fitting == maxPixels
        ? InputException.format(
            "%s is over the limit of %,d. Use %s%s", name, maxPixels, advice, other)
        : new InputException(shortage.getMessage() + " Or use " + advice);
  }

  /** Whether the free memory holds large arrays of so many bytes. */
  public static boolean fits(double bytes) {
    if (bytes > USABLE_HEAP_SHARE * freeBytes()) {
      System.gc();
    }
    boolean fits = bytes <= USABLE_HEAP_SHARE * freeBytes();
    if (!fits) {
      SHORTAGES.incrementAndGet();
    }
    return fits;
  }

  static InputException outOfMemory(String name, String need) {
    SHORTAGES.incrementAndGet();
    return InputException.format(
        "%s needs %s, and %d MB are free. Give Java more with -Xmx (in Fiji: Edit > Options >"
            + " Memory & Threads).",
        name, need, freeBytes() / MEGABYTE);
  }

  public static void check(String origin, long count, long limit, String things, String advice) {
    if (count > limit) {
      throw InputException.format(
          "%s has more than %,d %s, the limit. %s", origin, limit, things, advice);
    }
  }

  private static long freeBytes() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }
}
