package retinamontage.io.image;

import ij.ImagePlus;
import ij.util.Tools;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.eye.AxialLength;
import retinamontage.eye.BScanRows;
import retinamontage.eye.Eye;
import retinamontage.image.Picture;
import retinamontage.image.PixelBox;
import retinamontage.image.TiledPicture;
import retinamontage.io.InputFile;
import retinamontage.surface.Point2;

/**
 * What this program notes in the images that it makes. These are ImageJ's string properties, which
 * stay with a window through Duplicate and Save As, and which a TIFF keeps in ImageJ's private
 * tags.
 *
 * <p>{@code Retina Montage registration} holds the members of {@code registration.json} that map
 * points, plus {@code pixelsOf}, the image whose pixels these are, and a series' {@code frames}.
 * Beside it or a first row at the bottom, {@code Retina Montage texture} has the {@link
 * Texture#marks} of the first slice. {@code Retina Montage first row} is {@code bottom} or {@code
 * unknown} where an en-face image's first row is not known to be the top. {@code Retina Montage
 * model eye} is the length in mm for which the calibration holds, or {@code none}; without it that
 * is 24.
 */
public final class ImageProperties {
  public static final ImageProperties NONE = new ImageProperties(Collections.emptyMap());

  private static final String PREFIX = "Retina Montage ";
  private static final String FIRST_ROW = PREFIX + "first row";
  private static final String PIT = PREFIX + "foveal pit";
  private static final String REGISTRATION = PREFIX + "registration";

  private static final String TEXTURE = PREFIX + "texture";
  private static final String MODEL_EYE = PREFIX + "model eye";
  private static final String SIDE = PREFIX + "eye";
  private static final String THICKNESS_UNIT = PREFIX + "thickness in";
  private static final String CARRIED_FROM = PREFIX + "carried from";

  private static final String BOTTOM = "bottom";

  /** The checksum of the pixels, then the pit's x and y if there is one. */
  private static final Pattern PIT_VALUE =
      Pattern.compile("(-?\\d+)(?: (\\d{1,9}\\.\\d+) (\\d{1,9}\\.\\d+))?");

  private final Map<String, String> values;

  /** The pixels of the image that they were read from. */
  final PixelBox frame;

  /** Reads its first slice; null if nobody can have changed that. */
  private final @Nullable Supplier<Picture> edited;

  private ImageProperties(Map<String, String> values) {
    this(values, new PixelBox(0, 0, 0, 0), null);
  }

  private ImageProperties(
      Map<String, String> values, PixelBox frame, @Nullable Supplier<Picture> edited) {
    this.values = values;
    this.frame = frame;
    this.edited = edited;
  }

  /** Those of an open image. */
  public static ImageProperties of(ImagePlus image) {
    Map<String, String> values = new TreeMap<>();
    for (String key :
        Arrays.asList(
            FIRST_ROW, PIT, REGISTRATION, TEXTURE, MODEL_EYE, SIDE, THICKNESS_UNIT, CARRIED_FROM)) {
      values.compute(key, (same, absent) -> image.getProp(key));
    }
    return new ImageProperties(
        values,
        new PixelBox(0, 0, image.getWidth(), image.getHeight()),
        () -> ImagePlusPlanes.plane(image, 1));
  }

  /** Those of a TIFF, whose pixels are not read. Any other path has none. */
  public static ImageProperties of(Path path) {
    return isTiff(path) ? InputFile.decode(path, file -> new TiffSlices(file).properties()) : NONE;
  }

  /** Whether the path is a file that starts like a TIFF. */
  public static boolean isTiff(Path path) {
    return Files.isRegularFile(path) && InputFile.head(path, 4).matches(TiffSlices.SIGNATURE);
  }

  /** From a TIFF's texts, in which each key precedes its value. */
  static ImageProperties of(
      List<String> keysAndValues, PixelBox frame, @Nullable Supplier<Picture> edited) {
    Map<String, String> values = new TreeMap<>();
    for (int i = 1; i < keysAndValues.size(); i += 2) {
      values.put(keysAndValues.get(i - 1), keysAndValues.get(i));
    }
    return new ImageProperties(values, frame, edited);
  }

  /** Those of an image that holds the text of a registration. */
  static ImageProperties ofRegistration(String json) {
    return NONE.with(REGISTRATION, json);
  }

  /** Those of an en-face image, which say where its first row lies unless that is the top. */
  public static ImageProperties ofEnFace(BScanRows rows) {
    return rows.areBottomUp() || rows.mayRunEitherWay()
        ? NONE.with(FIRST_ROW, rows.areBottomUp() ? BOTTOM : "unknown")
        : NONE;
  }

  /**
   * These with the length of the eye for which a header's spacing holds, unless it is the usual.
   */
  public ImageProperties withModelEyeOf(Acquisition header) {

    double lengthMm = header.spacingLengthMm().orElse(0);
    return header.pixelWidthMm().isPresent() && lengthMm != Eye.DEFAULT_AXIAL_LENGTH_MM
        ? with(MODEL_EYE, lengthMm == 0 ? "none" : Double.toString(lengthMm))
        : this;
  }

  /**
   * These with the place of a volume's foveal pit, or with its absence. That holds for this very
   * picture of it, and not once it is flipped, cropped or otherwise changed.
   */
  public ImageProperties withPit(Optional<Point2> pixel, Picture picture) {
    return with(
        PIT,
        picture.checksum()
            + pixel.map(at -> String.format(Locale.ROOT, " %.3f %.3f", at.x, at.y)).orElse(""));
  }

  /** These with the eye that a header names. It holds for as long as the pit does. */
  public ImageProperties withSideOf(Acquisition header) {
    return header.laterality().map(side -> with(SIDE, Choices.label(side))).orElse(this);
  }

  /** These for a map of the retina's thickness in micrometres. */
  public ImageProperties ofThickness() {
    return with(THICKNESS_UNIT, "um");
  }

  public boolean areOfThickness() {
    return values.containsKey(THICKNESS_UNIT);
  }

  /** These for an image that was carried from the named one, where it had those properties. */
  public ImageProperties carried(ImageProperties source, String from) {
    if (source.areOfThickness()) {
      return ofThickness();
    }
    Optional<String> first =
        source.registration().isPresent() ? source.carriedFrom() : Optional.of(from);
    return first.map(name -> with(CARRIED_FROM, name)).orElse(this);
  }

  /**
   * The registered image within whose frame a carried map has values, among which 0 is one. In any
   * other image that holds a registration, 0 means that there is none.
   */
  public Optional<String> carriedFrom() {
    return Optional.ofNullable(values.get(CARRIED_FROM));
  }

  private ImageProperties with(String key, String value) {
    Map<String, String> more = new TreeMap<>(values);
    more.put(key, value);
    return new ImageProperties(more);
  }

  /** These for an image that looks so, if they say how its pixels lie and know no look yet. */
  public ImageProperties showing(Supplier<TiledPicture> image) {
    boolean placesPixels = registration().isPresent() || BOTTOM.equals(values.get(FIRST_ROW));
    return placesPixels && !values.containsKey(TEXTURE)
        ? with(TEXTURE, new Texture(image.get()).marks())
        : this;
  }

  /**
   * These, unless the image of that name has been flipped or turned since it got a registration.
   */
  public ImageProperties requireUnturned(String image) {
    if (registration().isPresent() && edited != null && isTurned(edited)) {
      throw InputException.format(
          "%s was flipped or turned after it was made, so its registration no longer fits it. Use the image as it was before.",
          image);
    }
    return this;
  }

  private boolean isTurned(Supplier<Picture> now) {
    String marks = values.get(TEXTURE);
    return marks != null && new Texture(TiledPicture.of(now.get())).isTurnedFrom(marks);
  }

  Optional<String> registration() {
    return Optional.ofNullable(values.get(REGISTRATION));
  }

  /** The image with what these say about its spacing, its rows, its pit and its origin. */
  SourceImage describe(SourceImage image) {
    SourceImage known = describePit(describeLayout(image));
    return registration().isPresent() ? known.with(known.acquisition().resampled()) : known;
  }

  private SourceImage describePit(SourceImage image) {
    Matcher pit = PIT_VALUE.matcher(values.getOrDefault(PIT, ""));
    if (!pit.matches() || !pit.group(1).equals(Long.toString(image.picture().checksum()))) {
      return image;
    }
    Optional<Point2> pixel =
        Optional.ofNullable(pit.group(2))
            .map(x -> new Point2(Double.parseDouble(x), Double.parseDouble(pit.group(3))));
    Acquisition known = image.acquisition().withPit(pixel);
    return image.with(
        Arrays.stream(Acquisition.Laterality.values())
            .filter(side -> Choices.label(side).equals(values.get(SIDE)))
            .findFirst()
            .map(known::of)
            .orElse(known));
  }

  private SourceImage describeLayout(SourceImage image) {
    Acquisition known = image.acquisition();
    if (values.containsKey(MODEL_EYE)) {
      double lengthMm = Tools.parseDouble(values.get(MODEL_EYE), 0);
      known = known.withSpacingLengthMm(lengthMm >= AxialLength.MIN_MM ? lengthMm : 0);
    }
    String firstRow = values.get(FIRST_ROW);
    if (firstRow == null) {
      return image.with(known);
    }
    BScanRows rows =
        firstRow.equals(BOTTOM) && !isTurned(image::picture)
            ? BScanRows.BOTTOM_UP
            : BScanRows.EITHER_WAY;
    return image.with(known.withLayout(known.pixelAspect().orElse(0), false, rows));
  }

  /** Gives an open image these properties, and returns it. */
  public ImagePlus putOn(ImagePlus image) {
    showing(() -> TiledPicture.of(ImagePlusPlanes.plane(image, 1))).values.forEach(image::setProp);
    return image;
  }

  /** The blocks of a little-endian TIFF. */
  List<byte[]> toBlocks() {
    List<byte[]> blocks = new ArrayList<>();
    values.forEach(
        (key, value) -> {
          blocks.add(key.getBytes(StandardCharsets.UTF_16LE));
          blocks.add(value.getBytes(StandardCharsets.UTF_16LE));
        });
    return blocks;
  }
}
