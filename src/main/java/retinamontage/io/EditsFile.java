package retinamontage.io;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import retinamontage.core.Choices;
import retinamontage.core.InputException;
import retinamontage.core.Lists;
import retinamontage.registration.BrushStroke;
import retinamontage.registration.Correspondence;
import retinamontage.registration.Edits;
import retinamontage.surface.Point2;

/**
 * The content of {@code edits.json}: a user's edits, and the images that they were made on.
 *
 * <ul>
 *   <li>{@code formatVersion}: 2 with strokes, else 1.
 *   <li>{@code images}: the {@code name}, {@code width} and {@code height} of each edited image,
 *       and its mean brightness in 8 × 8 blocks ({@code blockMeans}, Base64). So edits are refused
 *       on another eye's images of the same names.
 *   <li>{@code added}, {@code deleted}: pairs: {@code imageA} with the pixel {@code a}, and {@code
 *       imageB} with {@code b}.
 *   <li>{@code droppedLinks}, {@code droppedFields}: {@code imageA} and {@code imageB} of each
 *       link; names.
 *   <li>{@code strokes}: each one's {@code image}, {@code kind} ({@code use} or {@code
 *       not-retina}), {@code radiusPx} across and down, and {@code path} as x, y, x, y...
 * </ul>
 */
public final class EditsFile implements FileContent {
  public static final EditsFile NONE = new EditsFile(Edits.NONE, Collections.emptyMap());

  private static final int FORMAT_VERSION = 2;

  /** Its readers would pass over strokes, and read all else rightly. */
  private static final int UNPAINTED_VERSION = 1;

  public final Edits edits;
  private final Map<String, ImageSignature> images;

  private EditsFile(Edits edits, Map<String, ImageSignature> images) {
    this.edits = edits;
    this.images = images;
  }

  public static EditsFile of(Edits edits, Function<String, ImageSignature> signatures) {
    Map<String, ImageSignature> images = new TreeMap<>();
    edits.images().forEach(name -> images.put(name, signatures.apply(name)));
    return new EditsFile(edits, images);
  }

  /** The edits that are saved in a folder of results, if any. */
  public static EditsFile in(Path folder) {
    Path file = folder.resolve(ResultFile.EDITS.fileName());
    return Files.exists(file) ? read(file) : NONE;
  }

  /** The edits in the file, or an {@link InputException} that says what is wrong with it. */
  public static EditsFile read(Path file) {
    try {
      JsonMembers document = JsonMembers.read(file);
      document.requireVersion(file, FORMAT_VERSION, "Update Retina Montage.");
      Map<String, ImageSignature> images = new TreeMap<>();
      document
          .objects("images")
          .forEach(image -> images.put(image.text("name"), ImageSignature.in(image)));
      List<List<String>> links =
          Lists.map(
              document.objects("droppedLinks"),
              link -> Edits.link(link.text("imageA"), link.text("imageB")));
      Edits edits =
          new Edits(
              pairs(document, "added"),
              pairs(document, "deleted"),
              links,
              document.texts("droppedFields"),
              strokes(document));
      JsonMembers.require(images.keySet().containsAll(edits.images()), "images", "lacks an image");
      return new EditsFile(edits, images);
    } catch (JsonParseException e) {
      String fault = e.getCause() == null ? e.getMessage() : "it is missing, or not complete JSON";
      throw new InputException(
          file + " holds no edits: " + fault + ". Choose the edits.json that a review saved.", e);
    }
  }

  private static List<Correspondence> pairs(JsonMembers document, String name) {
    List<JsonMembers> pairs = document.objects(name);
    Limits.checkLandmarks("The file of edits", pairs.size());
    return Lists.map(
        pairs,
        pair ->
            Edits.pair(pair.text("imageA"), pair.point("a"), pair.text("imageB"), pair.point("b")));
  }

  private static List<BrushStroke> strokes(JsonMembers document) {
    List<BrushStroke> strokes = new ArrayList<>();
    if (document.count("formatVersion") > UNPAINTED_VERSION) {
      for (JsonMembers stroke : document.objects("strokes")) {
        double[] numbers = stroke.numbers("path");
        JsonMembers.require(
            numbers.length > 0 && numbers.length % 2 == 0, "path", "holds no whole points");
        List<Point2> path = new ArrayList<>();
        for (int i = 0; i < numbers.length; i += 2) {
          path.add(new Point2(numbers[i], numbers[i + 1]));
        }
        strokes.add(
            new BrushStroke(
                stroke.text("image"),
                stroke.choice("kind", BrushStroke.Kind.class),
                stroke.positivePoint("radiusPx"),
                path));
      }
    }
    return strokes;
  }

  /** Throws an {@link InputException} unless the edits were made on these images. */
  public void requireImages(Map<String, ImageSignature> given) {
    images.forEach(
        (name, signature) -> {
          ImageSignature found = given.get(name);
          if (found == null ? !edits.droppedFields.contains(name) : !signature.matches(found)) {
            throw InputException.format(
                "The edits were made on %s, which %s. Give the images that were reviewed, or go without that edits.json.",
                name, found == null ? "is not among the images" : "was another image of that name");
          }
        });
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    new JsonBuilder()
        .put("formatVersion", edits.strokes.isEmpty() ? UNPAINTED_VERSION : FORMAT_VERSION)
        .put(
            "images",
            images.entrySet(),
            image -> image.getValue().addTo(new JsonBuilder().put("name", image.getKey())))
        .put("added", edits.added, EditsFile::pairJson)
        .put("deleted", edits.deleted, EditsFile::pairJson)
        .put(
            "droppedLinks",
            edits.droppedLinks,
            link -> new JsonBuilder().put("imageA", link.get(0)).put("imageB", link.get(1)))
        .put("droppedFields", edits.droppedFields)
        .put(
            "strokes",
            edits.strokes.isEmpty() ? null : Lists.map(edits.strokes, EditsFile::strokeJson))
        .writeTo(out);
  }

  private static JsonBuilder pairJson(Correspondence pair) {
    return new JsonBuilder()
        .put("imageA", pair.a().image())
        .put("a", pair.a().pixel())
        .put("imageB", pair.b().image())
        .put("b", pair.b().pixel());
  }

  private static JsonBuilder strokeJson(BrushStroke stroke) {
    return new JsonBuilder()
        .put("image", stroke.image)
        .put("kind", Choices.label(stroke.kind))
        .put("radiusPx", stroke.radiusPx)
        .put(
            "path",
            stroke.path.stream().flatMapToDouble(at -> DoubleStream.of(at.x, at.y)).toArray());
  }
}
