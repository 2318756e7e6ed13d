package retinamontage.io.image;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.io.FileInfo;
import ij.measure.Calibration;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import retinamontage.core.InputException;
import retinamontage.image.LookupTable;
import retinamontage.image.Picture;
import retinamontage.io.InputFile;
import retinamontage.io.Limits;
import retinamontage.io.roi.RoiLandmarks;
import retinamontage.io.table.LandmarkList;

/** Reads the images that are open in ImageJ. Pixels are always copied. */
public final class ImagePluses {
  private static final int RGB_BITS = 24;

  /** Pixels that are all but clear let through this many levels of their own colour. */
  private static final int MAX_PAINT_RANGE = 8;

  private ImagePluses() {}

  /**
   * A snapshot of the user's image, which stays as it is.
   *
   * @throws InputException if the image has no pixels or several slices
   */
  public static SourceImage toSource(ImagePlus image) {
    ImageFiles.requireOneSlice(image.getTitle(), sliceCount(image));
    return firstSlice(image);
  }

  /**
   * The slices of the user's image, each copied when it is read. Closing them leaves it open.
   *
   * @throws InputException if the image has no pixels
   */
  public static Slices toSlices(ImagePlus image) {
    int count = sliceCount(image);
    return new Slices(firstSlice(image), count, slice -> slice(image, slice), () -> {});
  }

  private static int sliceCount(ImagePlus image) {
    if (image.getProcessor() == null || image.getProcessor().getPixels() == null) {
      throw new InputException(
          "The image \"" + image.getTitle() + "\" has no pixels. Check its title.");
    }
    return image.getNSlices() * image.getNFrames();
  }

  private static SourceImage firstSlice(ImagePlus image) {
    Overlay overlay = image.getOverlay();
    SourceImage shown =
        describe(
            image.getTitle(),
            withTransparencyOfFile(image, slice(image, 0)),
            image.getCalibration(),
            info(image),
            image.getRoi(),
            overlay == null ? Collections.emptyList() : Arrays.asList(overlay.toArray()));
    return DeviceImages.restored(image, ImageProperties.of(image).describe(shown));
  }

  /** A copy of all channels of one slice, counted from 0 through depth and time. */
  private static Picture slice(ImagePlus image, int slice) {
    String title = image.getTitle();
    int width = image.getWidth();
    int height = image.getHeight();
    int channels = image.getNChannels();
    Limits.check(title, channels, Limits.MAX_CHANNELS, "channels", "Keep those that you need.");
    Limits.checkImage(title, width, height, channels * image.getBitDepth() / 8.0);
    List<Object> planes = new ArrayList<>();
    for (int channel = 0; channel < channels; channel++) {
      // A virtual stack reads its file through shared state.
      synchronized (image) {
        ImageProcessor plane =
            image.getStackSize() == 1
                ? image.getProcessor()
                : image.getStack().getProcessor(slice * channels + channel + 1);
        planes.addAll(copyChannels(plane, image.getCalibration().isSigned16Bit()));
      }
    }
    Picture picture =
        PictureBuilder.wrap(width, height, planes.toArray(), image.getBitDepth() == RGB_BITS);
    return coloured(image, picture);
  }

  /** The stored samples under the image's palette or lookup tables. */
  private static Picture coloured(ImagePlus image, Picture stored) {
    if (image.isComposite() && stored.channelCount() == image.getNChannels()) {
      List<LookupTable> tables = new ArrayList<>();
      for (LUT table : image.getLuts()) {
        tables.add(new LookupTable(table.getBytes()));
      }
      return stored.withLookupTables(tables);
    }
    ColorModel colours = image.getProcessor().getColorModel();
    if (stored.channelCount() > 1 || !(colours instanceof IndexColorModel)) {
      return stored;
    }
    Palette palette = Palette.of((IndexColorModel) colours);
    if (image.getBitDepth() == 8) {
      return palette.applyUnlessFalseColour(image.getTitle(), stored);
    }
    Picture shown = palette.show(stored);
    if (!Polarity.isShownInverted(shown)) {
      return shown;
    }
    FileInfo file = image.getOriginalFileInfo();
    boolean whiteIsZero =
        file != null && file.whiteIsZero && !String.valueOf(file.description).startsWith("ImageJ");
    return Polarity.ofImageJ(shown, AcquisitionReader.dicomValues(info(image)), whiteIsZero);
  }

  private static String info(ImagePlus image) {
    String info = image.getInfoProperty();
    return info == null ? commentsOfFile(image) : info;
  }

  /** ImageJ drops a JPEG's comments, which may state its field of view. */
  private static String commentsOfFile(ImagePlus image) {
    InputFile.Decoder<String> comments =
        file -> JpegDecoder.comments(file, image.getWidth(), image.getHeight());
    return fromFile(image, ".*\\.jpe?g", path -> InputFile.decode(path, comments)).orElse("");
  }

  /** What a reader finds in the file that the image was opened from, if its name matches. */
  static <T> Optional<T> fromFile(ImagePlus image, String names, Function<Path, T> reader) {
    FileInfo origin = image.getOriginalFileInfo();
    if (origin == null
        || origin.directory == null
        || origin.fileName == null
        || !origin.fileName.matches("(?is)" + names)) {
      return Optional.empty();
    }
    try {
      return Optional.of(reader.apply(Paths.get(origin.directory, origin.fileName)));
    } catch (InputException | InvalidPathException movedOrOfAnotherKind) {
      return Optional.empty();
    }
  }

  /**
   * ImageJ paints over transparent pixels when it opens a PNG or GIF file. They are taken from the
   * file again, as long as the window still shows one colour in all that are wholly clear.
   */
  private static Picture withTransparencyOfFile(ImagePlus image, Picture picture) {
    Picture saved =
        fromFile(image, ".*\\.(png|gif)", file -> ImageFiles.read(file).picture()).orElse(null);
    if (saved == null || saved.width() != picture.width() || saved.height() != picture.height()) {
      return picture;
    }

    IntSummaryStatistics paint =
        saved.transparent().stream()
            .filter(
                pixel ->
                    IntStream.range(0, saved.channelCount())
                        .allMatch(c -> saved.get(c, pixel) == 0))
            .map(pixel -> (int) picture.get(0, pixel))
            .summaryStatistics();
    return paint.getMax() - (long) paint.getMin() <= MAX_PAINT_RANGE && paint.getCount() > 0
        ? picture.withTransparent(saved.transparent())
        : picture;
  }

  private static List<Object> copyChannels(ImageProcessor plane, boolean signed) {
    if (plane instanceof ColorProcessor) {
      byte[][] rgb = new byte[3][plane.getPixelCount()];
      ((ColorProcessor) plane).getRGB(rgb[0], rgb[1], rgb[2]);
      return Arrays.asList(rgb[0], rgb[1], rgb[2]);
    }
    if (!signed) {
      return Collections.singletonList(plane.duplicate().getPixels());
    }
    float[] values = new float[plane.getPixelCount()];
    for (int i = 0; i < values.length; i++) {
      values[i] = plane.get(i) + Short.MIN_VALUE;
    }
    return Collections.singletonList(values);
  }

  /** Joins pixels with what ImageJ keeps about an image, in a window or in a TIFF file. */
  static SourceImage describe(
      String name,
      Picture picture,
      Calibration calibration,
      String info,
      @Nullable Roi selection,
      List<Roi> overlay) {
    LandmarkList landmarks = LandmarkList.of(Collections.emptyList(), name);
    Roi area = null;
    if (selection != null && selection.getType() == Roi.POINT) {
      landmarks =
          RoiLandmarks.from(Collections.singletonList(selection), "the selection of " + name);
    } else if (selection != null && RoiLandmarks.isRegion(selection)) {
      area = (Roi) selection.clone();
    }
    if (landmarks.isEmpty() && !overlay.isEmpty()) {
      landmarks = RoiLandmarks.from(overlay, "the overlay of " + name);
    }
    Acquisition acquisition =
        AcquisitionReader.of(AcquisitionReader.dicomValues(info), calibration, picture);
    Calibration scale = calibration.copy();
    scale.info = null; // Free text, which may name the patient.
    return new SourceImage(name, picture, scale, acquisition, landmarks, area);
  }
}
