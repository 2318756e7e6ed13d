package retinamontage.simulation;

import ij.gui.PointRoi;
import ij.io.RoiEncoder;
import ij.process.ColorProcessor;
import ij.util.ThreadUtil;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import retinamontage.image.Picture;
import retinamontage.surface.Point2;
import retinamontage.surface.Vector3;

/** Writes the fields, landmarks and true positions of {@code test-images/}. */
public final class TestImages {
  private static final int SIZE_PX = 800;

  /** The five fields, the central one first. */
  public static final List<Field> FIELDS =
      List.of(
          new Field("center", Shot.of(SIZE_PX).lit(1, 0.2).noisy(1.5, 1)),
          new Field(
              "left", Shot.of(SIZE_PX).aimed(-21, 1, -4).magnified(1.02).lit(0.9, 0.3).noisy(2, 2)),
          new Field(
              "right",
              Shot.of(SIZE_PX).aimed(18, -2, 5).magnified(0.98).lit(1.08, 0.25).noisy(1.8, 3)),
          new Field(
              "top",
              Shot.of(SIZE_PX).aimed(-2, -19, 3).magnified(1.01).lit(0.85, 0.15).noisy(2.2, 4)),
          new Field(
              "bottom",
              Shot.of(SIZE_PX).aimed(1, 19, -6).magnified(0.99).lit(1.04, 0.35).noisy(1.6, 5)));

  /** Fields of about 30° of the life-sized eye, in which the fovea and the disc can be detected. */
  static final List<Field> LIFE_SIZED =
      List.of(
          new Field("nasal", narrow().aimed(-7.3, -0.5, -2).lit(0.95, 0.2).noisy(1.5, 6)),
          new Field("superior", narrow().aimed(2.5, -6.8, 3).lit(1.02, 0.15).noisy(1.8, 7)),
          new Field("inferior", narrow().aimed(3.5, 6.3, -1).lit(0.9, 0.25).noisy(1.6, 8)));

  private static final int LANDMARKS_PER_FIELD = 24;
  private static final int SHARED_WITH_CENTER = 10;

  /** Nobody clicks beyond this share of the field's radius. */
  private static final double CLICK_REACH = 0.94;

  /** The standard deviation of a careful click, along each axis. */
  private static final double CLICK_NOISE_PX = 0.4;

  private static final float JPEG_QUALITY = 0.92f;

  /** A field and the base name of its files. */
  public record Field(String name, Shot shot) {
    boolean shows(Vector3 feature) {
      return shot.relativeRadius(shot.pixel(feature)) < CLICK_REACH;
    }
  }

  private TestImages() {}

  private static Shot narrow() {
    return Shot.of(SIZE_PX).magnified(1.5);
  }

  /** Run from the project's root. */
  public static void main(String[] args) throws IOException {
    write(Path.of("test-images"));
    // ImageJ's filters leave threads behind that would keep the JVM alive.
    ThreadUtil.threadPoolExecutor.shutdown();
  }

  static void write(Path folder) throws IOException {
    SimulatedEye eye = SimulatedEye.load();
    List<Vector3> features = eye.vesselFeatures();
    Set<Vector3> central = centralLandmarks(features);
    StringBuilder truth = new StringBuilder("id,image,landmark,x,y\n");
    for (Field field : FIELDS) {
      Random random = new Random(field.shot().seed());
      List<Vector3> landmarks =
          new ArrayList<>(
              field == FIELDS.get(0) ? central : outerLandmarks(field, features, central));
      Collections.shuffle(landmarks, random);
      PointRoi clicks = new PointRoi();
      for (Vector3 landmark : landmarks) {
        Point2 spot = field.shot().pixel(landmark);
        clicks.addPoint(
            spot.x + CLICK_NOISE_PX * random.nextGaussian(),
            spot.y + CLICK_NOISE_PX * random.nextGaussian());
        truth.append(
            String.format(
                Locale.ROOT,
                "%d,%s.jpg,%d,%.3f,%.3f\n",
                features.indexOf(landmark) + 1,
                field.name(),
                clicks.size(),
                spot.x,
                spot.y));
      }
      Files.write(folder.resolve(field.name() + ".roi"), RoiEncoder.saveAsByteArray(clicks));
      writeSample(eye.render(field.shot()), folder.resolve(field.name() + ".jpg"));
    }
    Files.writeString(folder.resolve("truth.csv"), truth);
    Path lifeSized = Files.createDirectories(folder.resolve("eye"));
    for (Field field : LIFE_SIZED) {
      writeJpeg(eye.lifeSized().render(field.shot()), lifeSized.resolve(field.name() + ".jpg"));
    }
  }

  /** Enough clear features for every outer field to share, and then the clearest of the rest. */
  private static Set<Vector3> centralLandmarks(List<Vector3> features) {
    Field center = FIELDS.get(0);
    Set<Vector3> chosen = new LinkedHashSet<>();
    for (int shared = 1; shared <= SHARED_WITH_CENTER; shared++) {
      for (Field outer : FIELDS.subList(1, FIELDS.size())) {
        if (chosen.stream().filter(outer::shows).count() < shared) {
          fill(
              chosen, chosen.size() + 1, features, spot -> center.shows(spot) && outer.shows(spot));
        }
      }
    }
    fill(chosen, LANDMARKS_PER_FIELD, features, center::shows);
    return chosen;
  }

  private static Set<Vector3> outerLandmarks(
      Field field, List<Vector3> features, Set<Vector3> central) {
    Set<Vector3> chosen = new LinkedHashSet<>();
    fill(chosen, SHARED_WITH_CENTER, features, spot -> field.shows(spot) && central.contains(spot));
    fill(chosen, LANDMARKS_PER_FIELD, features, field::shows);
    return chosen;
  }

  private static void fill(
      Set<Vector3> chosen, int size, List<Vector3> features, Predicate<Vector3> eligible) {
    for (Vector3 feature : features) {
      if (chosen.size() < size && eligible.test(feature)) {
        chosen.add(feature);
      }
    }
  }

  /** A JPEG file that states its field of view in a comment, after its JFIF segment. */
  static void writeSample(Picture picture, Path file) throws IOException {
    writeJpeg(picture, file);
    byte[] jpeg = Files.readAllBytes(file);
    byte[] text = "0022,000C  Horizontal Field of View: 45".getBytes(StandardCharsets.US_ASCII);
    int at = 4 + ByteBuffer.wrap(jpeg).getShort(4);
    ByteBuffer stated = ByteBuffer.allocate(jpeg.length + 4 + text.length).put(jpeg, 0, at);
    stated.putShort((short) 0xfffe).putShort((short) (2 + text.length)).put(text);
    Files.write(file, stated.put(jpeg, at, jpeg.length - at).array());
  }

  public static void writeJpeg(Picture picture, Path file) throws IOException {
    ColorProcessor colors = new ColorProcessor(picture.width(), picture.height());
    colors.setRGB((byte[]) picture.array(0), (byte[]) picture.array(1), (byte[]) picture.array(2));
    BufferedImage image = colors.getBufferedImage();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionQuality(JPEG_QUALITY);
    try (OutputStream bytes = Files.newOutputStream(file);
        ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(image, null, null), settings);
    } finally {
      writer.dispose();
    }
  }
}
